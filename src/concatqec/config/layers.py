"""A config is a stack of layers: the shipped file, the user's files, and then overrides."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from concatqec.config.inheritance import METHODS
from concatqec.config.schema import Key, Place, Schema, SchemaReader, config_schema, refusal, with_defaults
from concatqec.errors import InputError
from concatqec.readers.document import Node, read_document
from concatqec.resources import shipped

DEFAULT = "default"  # in a table by level or by point: the value for all that the table does not name


@dataclass(frozen=True)
class Layer:
    values: dict[str, Any]
    nodes: dict[Key, Place]  # where each key was written
    folders: tuple[Path, ...]  # where its relative paths are looked for

    @classmethod
    def of(cls, document: Node, folders: tuple[Path, ...], key: Key = ()) -> "Layer":
        reading = SchemaReader()
        values = reading.value(document, config_schema(), key)
        return cls(values, {name[len(key) :]: node for name, node in reading.nodes.items()}, folders)

    @classmethod
    def read(cls, path: Path) -> "Layer":
        return cls.of(read_document(path), (path.parent, Path(), shipped()))

    def find(self, name: str) -> Path:
        """The file that a path in this layer means."""
        for folder in self.folders:
            for spelling in (name, name.replace("\\", "/")):
                try:
                    if (path := folder / Path(spelling).expanduser()).exists():
                        return path
                except (OSError, RuntimeError):  # too long a name, or an unknown user after ~
                    continue
        raise InputError(f"there is no file {name}", "Give its path from this config's folder or the current one")


class Stack:
    """The merged values of some layers, and who wrote each."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        self.layers = layers
        merged: dict[str, Any] = {}
        for layer in layers:
            merged = _merge(_without_old_stops(merged, layer.values), layer.values, config_schema())
        self.values: dict[str, Any] = with_defaults(merged, config_schema())

    def author(self, *key: str | float) -> Layer:
        """The last layer that gives this key, or else the nearest key above it."""
        return next((layer for layer in reversed(self.layers) if key in layer.nodes), None) or self.author(*key[:-1])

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
            nodes = self.author(*key).nodes
            node = next(nodes[key[:length]] for length in range(len(key), -1, -1) if key[:length] in nodes)
            raise refusal(node, key, error.cause, error.remedy) from None


def look_up(table: Any, *keys: float) -> Any:
    """The entry of a table by level, or by level and point. A value that is no table holds for all."""
    for key in keys:
        if _is_table(table):
            table = table.get(key, table.get(DEFAULT))
    return table


def _merge(old: Any, new: Any, schema: Schema) -> Any:
    """Mappings merge key by key, unless their schema has an `x-merge` of `replace` or `table`."""
    rule = schema.get("x-merge")
    if rule == "table":
        return _overlay(schema["default"] if old is None else old, new)
    if rule == "replace" or not isinstance(new, dict):
        return new
    old = old if isinstance(old, dict) else {}
    others = schema.get("additionalProperties")
    parts = dict.fromkeys(new, others if isinstance(others, dict) else {}) | schema.get("properties", {})
    return old | {name: _merge(old.get(name), value, parts[name]) for name, value in new.items()}


def _is_table(value: Any) -> bool:
    return isinstance(value, dict) and "from" not in value  # a range of p is one value


def _overlay(old: Any, new: Any) -> Any:
    """A table changes only the entries that it names."""
    if not _is_table(new) or DEFAULT in new:
        return new
    kept = old if _is_table(old) else {DEFAULT: old}
    return kept | {key: _overlay(look_up(old, key), value) for key, value in new.items()}


def _without_old_stops(merged: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """Whoever gives shots means exactly those, so an earlier layer's `failures` no longer holds there."""

    def blank(shots: Any) -> Any:
        return {key: blank(value) for key, value in shots.items()} if _is_table(shots) else None

    return merged | {
        method: merged[method] | {"failures": _overlay(merged[method].get("failures"), blank(new[method]["shots"]))}
        for method in METHODS
        if method in merged and "shots" in new.get(method, {})
    }
