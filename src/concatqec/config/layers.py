"""A config is a stack of layers: the shipped file, the user's files, and then overrides."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from concatqec.config.inheritance import METHODS
from concatqec.config.schema import Key, Place, Schema, SchemaReader, config_schema, refusal, switches_of, with_defaults
from concatqec.errors import InputError
from concatqec.readers.document import Node, read_document
from concatqec.readers.text import find_file
from concatqec.resources import shipped

AUTOMATIC = "auto"
DEFAULT = "default"  # in a table by level or by point: the value for all that the table does not name

_NOT_GIVEN = object()
# A config that release 0.1 or 0.2 saved is known by having all these keys, and no `refresh`.
_ALWAYS_SAVED = {"name", "seed", "circuit", "decoder", "ties", "correlated", "compare", "plot", "jobs", *METHODS}


@dataclass(frozen=True)
class Layer:
    values: dict[str, Any]
    nodes: dict[Key, Place]  # where each key was written
    folders: tuple[Path, ...]  # where its relative paths are looked for

    @classmethod
    def of(cls, document: Node, folders: tuple[Path, ...], key: Key = ()) -> "Layer":
        reading = SchemaReader()
        values = reading.value(document, config_schema(), key)
        if set(values) >= _ALWAYS_SAVED and "refresh" not in values:
            # Those releases stopped automatic shots even with `failures: null`, as `failures: auto` does.
            for section in (values[method] for method in METHODS if "failures" in values[method]):
                section["failures"] = _each_entry(section["failures"], lambda failures: failures or AUTOMATIC)
        return cls(values, {name[len(key) :]: node for name, node in reading.nodes.items()}, folders)

    @classmethod
    def read(cls, path: Path) -> "Layer":
        return cls.of(read_document(path), (path.parent, Path(), shipped()))

    def without(self, key: Key) -> "Layer":
        nodes = {own: place for own, place in self.nodes.items() if own[: len(key)] != key}
        return Layer(_without(self.values, key), nodes, self.folders)

    def find(self, name: str) -> Path:
        """The file that a path in this layer means."""
        return find_file(name, self.folders)


class Stack:
    """The merged values of some layers, and who wrote each."""

    def __init__(self, layers: Sequence[Layer], above: Key = ()) -> None:
        """Messages put the keys `above` before each of its own."""
        self.layers, self._above = layers, above
        merged: dict[str, Any] = {}
        for layer in layers:
            merged = _merge(_without_earlier_budget(merged, layer.values), layer.values, config_schema())
        self.values: dict[str, Any] = with_defaults(merged, config_schema())

    def author(self, *key: str | float) -> Layer:
        """The last layer that gives this key, or else the nearest key above it."""
        return next((layer for layer in reversed(self.layers) if key in layer.nodes), None) or self.author(*key[:-1])

    def is_given(self, *key: str | float) -> bool:
        """Whether the user gives this key. The first layer is the shipped one."""
        return any(key in layer.nodes for layer in self.layers[1:])

    def is_on(self, section: str) -> bool:
        """A method or a study is off while all the keys that would turn it on are empty."""
        switches = switches_of(section)
        return not switches or any(value_at(self.values, key) for key in switches)

    def place(self, *key: str | float) -> Place:
        nodes = self.author(*key).nodes
        return next(nodes[key[:length]] for length in range(len(key), -1, -1) if key[:length] in nodes)

    def without(self, key: Key) -> "Stack":
        """As if the user had left this key out."""
        return Stack([self.layers[0], *(layer.without(key) for layer in self.layers[1:])])

    def with_value(self, key: Key, value: Any) -> "Stack":
        """As if the user had written this value instead."""
        for name in reversed(key):
            value = {name: value}
        nodes = {key[:length]: self.place(*key) for length in range(len(key) + 1)}
        return Stack([*self.layers, Layer(value, nodes, self.author(*key).folders)])

    def under(self, name: str) -> "Stack":
        """What the user gives under this key, as a config of its own."""
        layers = [
            Layer(own, {key[1:]: place for key, place in layer.nodes.items() if key[:1] == (name,)}, layer.folders)
            for layer in self.layers[1:]
            if (own := layer.values.get(name))
        ]
        return Stack([self.layers[0], *layers], (name,))

    def find(self, key: str) -> Path:
        with self.blame(key):
            return self.author(key).find(self.values[key])

    @contextmanager
    def blame(self, *key: str | float) -> Iterator[None]:
        """Give the file, the line and the name of this key to an InputError that has no file."""
        try:
            yield
        except InputError as error:
            if error.file:
                raise
            raise refusal(self.place(*key), (*self._above, *key), error.cause, error.remedy) from None


def value_at(values: Any, key: Key) -> Any:
    """None if there is no such key."""
    for name in key:
        values = values.get(name) if isinstance(values, dict) else None
    return values


def look_up(table: Any, *keys: float) -> Any:
    """The entry of a table by level, or by level and point. A value that is no table holds for all."""
    for key in keys:
        if is_table(table):
            table = table.get(key, table.get(DEFAULT, AUTOMATIC))
    return table


def is_table(value: Any) -> bool:
    return isinstance(value, dict) and "from" not in value  # a range of p is one value


def _each_entry(table: Any, change: Callable[[Any], Any]) -> Any:
    return {key: _each_entry(entry, change) for key, entry in table.items()} if is_table(table) else change(table)


def _without(values: dict[Any, Any], key: Key) -> dict[Any, Any]:
    name, rest = key[0], key[1:]
    if rest and name in values:
        return values | {name: values[name] and _without(values[name], rest)}
    return {own: value for own, value in values.items() if own != name}


def _merge(old: Any, new: Any, schema: Schema) -> Any:
    """Mappings merge key by key, unless their schema has an `x-merge` of `replace` or `table`."""
    rule = schema.get("x-merge")
    if rule == "table":
        return _overlay(schema["default"] if old is _NOT_GIVEN else old, new)
    if rule == "replace" or not isinstance(new, dict):
        return new
    old = old if isinstance(old, dict) else {}
    others = schema.get("additionalProperties")
    parts = dict.fromkeys(new, others if isinstance(others, dict) else {}) | schema.get("properties", {})
    return old | {name: _merge(old.get(name, _NOT_GIVEN), value, parts[name]) for name, value in new.items()}


def _overlay(old: Any, new: Any) -> Any:
    """A table changes only the entries that it names."""
    if not is_table(new) or DEFAULT in new:
        return new
    kept = old if is_table(old) else {DEFAULT: old}
    return kept | {key: _overlay(look_up(old, key), value) for key, value in new.items()}


def _without_earlier_budget(merged: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """Whoever gives shots means exactly those, so an earlier layer's `failures` and `clones` no longer hold there."""

    merged = dict(merged)
    for method in METHODS:
        if method in merged and "shots" in new.get(method, {}):
            blank = _each_entry(new[method]["shots"], lambda _: AUTOMATIC)
            reset = {key: _overlay(merged[method].get(key, AUTOMATIC), blank) for key in ("failures", "clones")}
            merged[method] = merged[method] | reset
    return merged
