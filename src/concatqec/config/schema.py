"""The schemas of workflow/schemas/, and typed values from a document that follows them.

jsonschema checks a config. It cannot convert, so `SchemaReader` first gives each value the type that the schema asks
for, and each key its one spelling. What does not convert stays as it was written, for jsonschema to refuse.
"""

from collections.abc import Iterator
from copy import deepcopy
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import yaml
from jsonschema import Draft202012Validator, validators
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from concatqec.config.inheritance import MODEL_KEYS
from concatqec.config.refusals import explain
from concatqec.errors import InputError
from concatqec.readers.document import is_empty, node_of, pairs_of, with_decimal_comma
from concatqec.readers.numbers import parse_number, parse_whole_number
from concatqec.readers.text import folded
from concatqec.resources import shipped, study_files

Schema = dict[str, Any]
Key = tuple[str | float, ...]  # the way to a value, such as ("noise", "idle", "rate")

_TYPED_DEFAULT = "x-typed-default"
_BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_TYPES = {str: "string", bool: "boolean", int: "integer", float: "number", type(None): "null"}
# A config inside a config (`x-config`) stays a node, to be read as a layer of its own.
_Validator = validators.extend(
    Draft202012Validator,
    type_checker=Draft202012Validator.TYPE_CHECKER.redefine("object", lambda _, value: isinstance(value, dict | Node)),
)


class Place(NamedTuple):
    file: str
    line: int  # 0 for a value that came from no file

    @classmethod
    def of(cls, node: Node) -> "Place":
        return cls(node.start_mark.name, node.start_mark.line + 1)


@cache
def config_schema() -> Schema:
    """config.schema.yaml, with a key for each other schema beside it, and for each study."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)  # far quicker than ruamel.yaml, and no lines are needed
    paths = {path.name.split(".")[0]: path for path in sorted(shipped("workflow/schemas").glob("*.schema.yaml"))}
    paths |= {path.name.split(".")[0]: path for path in study_files("*.schema.yaml")}
    schemas = {}
    for name, path in paths.items():
        schema = yaml.load(path.read_text(encoding="utf-8"), loader)
        schemas[name] = _without_references(schema, schema)
    whole = schemas.pop("config")
    keys = whole["properties"]
    keys["inner"]["properties"] |= {name: _without_defaults(keys[name]) for name in MODEL_KEYS if name != "inner"}
    return {**whole, "properties": keys | schemas}


def _without_defaults(schema: Schema) -> Schema:
    """For the keys under `inner`, which take their defaults when they are read as a config of their own."""
    parts = {name: _without_defaults(part) for name, part in schema.get("properties", {}).items()}
    return {word: parts if word == "properties" else rule for word, rule in schema.items() if word != "default"}


def with_defaults(value: Any, schema: Schema) -> Any:
    """The value, with the schema's default for every key that it leaves out."""
    if not isinstance(value, dict):
        return value
    filled = dict(value)
    for name, part in schema.get("properties", {}).items():
        if name in value:
            filled[name] = with_defaults(value[name], part)
        elif "default" in part:
            filled[name] = with_defaults(deepcopy(_typed_default(name, part)), part)
        elif part.get("type") == "object" and (inner := with_defaults({}, part)):
            filled[name] = inner
    return filled


def _typed_default(name: str, schema: Schema) -> Any:
    """Read once, since a run lays its config over the defaults a hundred times."""
    if _TYPED_DEFAULT not in schema:
        schema[_TYPED_DEFAULT] = SchemaReader().value(node_of(schema["default"], "the schema"), schema, (name,))
    return schema[_TYPED_DEFAULT]


def needs_of(key: Key) -> str:
    """When a key of the model has an effect: the `x-needs` of the key, or else of the nearest key above it."""
    schema, needs = config_schema(), "Leave it out"
    for name in key:
        schema = schema.get("properties", {}).get(name, {})
        needs = f"It needs {schema['x-needs']}" if "x-needs" in schema else needs
    return needs


@cache
def switches_of(section: str) -> tuple[Key, ...]:
    """The keys that turn a section on: its lists that are empty by default, or else such tables, or else `levels`."""

    def with_default(empty: Any, key: Key, schema: Schema) -> Iterator[Key]:
        for name, part in schema.get("properties", {}).items():
            yield from [(*key, name)] if part.get("default") == empty else with_default(empty, (*key, name), part)

    schema = config_schema()["properties"][section]
    lists, tables = (tuple(with_default(empty, (section,), schema)) for empty in (list[Any](), dict[Any, Any]()))
    return lists or tables or ((section, "levels"),) * ("levels" in schema.get("properties", {}))


def refusal(place: Place, key: Key, cause: str, remedy: str) -> InputError:
    names = [f"{name:.12g}" if isinstance(name, float) else str(name) for name in key]
    where = [f"line {place.line}"] * bool(place.line) + [".".join(names)] * bool(key)
    return InputError(cause, remedy, file=place.file, place=", ".join(where))


class SchemaReader:
    """Types and checks a document, and notes where each of its keys was written."""

    def __init__(self) -> None:
        self.nodes: dict[Key, Place] = {}
        # These two go by the whole path of a value, which unlike its key counts the items of lists.
        self._written: dict[Key, tuple[Place, Key]] = {}
        self._meant: dict[Key, Schema] = {}  # which of the schema's alternatives the value was read as

    def value(self, node: Node, schema: Schema, key: Key = ()) -> Any:
        value = self._typed(node, schema, key, ())
        self._check(value, schema, ())
        return value

    def _check(self, value: Any, schema: Schema, path: Key) -> None:
        if error := next(_Validator(schema).iter_errors(value), None):
            path = (*path, *error.path)
            if error.context and path in self._meant:
                self._check(error.instance, self._meant[path], path)
            cause, remedy, culprit = explain(error, list(_forms(error.schema)))
            place, key = self._written[path]
            raise refusal(self.nodes.get((*key, *culprit), place) if culprit else place, key, cause, remedy)

    def _typed(self, node: Node, schema: Schema, key: Key, path: Key) -> Any:
        self.nodes.setdefault(key, Place.of(node))
        self._written[path] = Place.of(node), key
        if "x-shorthand" in schema and isinstance(node, ScalarNode) and not is_empty(node):
            name = ScalarNode(None, schema["x-shorthand"], node.start_mark, node.end_mark)
            node = MappingNode(None, [(name, node)], node.start_mark)
        errors: list[InputError] = []
        for form in sorted((form for form in _forms(schema) if _fits(node, form)), key=lambda f: _unlikely(node, f)):
            if errors and "enum" in form and _unlikely(node, form):
                break  # a mistyped number is no attempt at `auto`
            try:
                value = self._converted(node, form, key, path)
            except InputError as error:
                errors.append(error if error.file else refusal(Place.of(node), key, error.cause, error.remedy))
            else:
                self._meant[path] = form
                return value
        if errors:
            raise errors[0]
        return self._typed(node, {}, key, path)

    def _converted(self, node: Node, form: Schema, key: Key, path: Key) -> Any:
        if form.get("x-config"):
            return node
        if form["type"] == "object":
            return self._mapping(node, form, key, path)
        if form["type"] != "array":
            return _scalar(node.value, form)
        items = node.value if isinstance(node, SequenceNode) else [] if is_empty(node) else [node]
        schema = form.get("items", {})
        if any(each["type"] == "number" for each in _forms(schema)):
            items = [with_decimal_comma(item, after) or item for item, after in pairwise(items)] + items[-1:]
        return [self._typed(item, schema, key, (*path, index)) for index, item in enumerate(items)]

    def _mapping(self, node: Node, form: Schema, key: Key, path: Key) -> dict[Any, Any]:
        found: dict[Any, Any] = {}
        lines: dict[Any, int] = {}
        inherited, own = pairs_of(node)
        for index, (written, value) in enumerate(inherited + own):
            name, schema = _named(written, form, key)
            if name in lines:
                first = f", here and on line {lines[name]}" if lines[name] else ""
                raise refusal(Place.of(written), key, f"duplicate key `{written.value}`{first}", "Give it once")
            if index >= len(inherited):
                lines[name] = Place.of(written).line
            self.nodes[*key, name] = Place.of(written)
            found[name] = self._typed(value, schema, (*key, name), (*path, name))
        return found


def _named(written: Node, form: Schema, key: Key) -> tuple[Any, Schema]:
    """A key in its one spelling, and the schema of its value."""
    for name, schema in form.get("properties", {}).items():
        if folded(name) == folded(str(written.value)):
            return name, schema
    others = form.get("additionalProperties")
    name = SchemaReader().value(written, form.get("propertyNames", {"type": "string"}), key)
    return name, others if isinstance(others, dict) else {}


def _forms(schema: Any) -> Iterator[Schema]:
    """The alternatives that a schema allows, each with one type. A value that may be anything stays text."""
    if choices := schema.get("anyOf") or schema.get("oneOf"):
        for choice in choices:
            yield from _forms(choice)
        return
    constants = [schema["const"]] if "const" in schema else schema.get("enum", ())
    types = schema.get("type") or list(dict.fromkeys(_TYPES[type(value)] for value in constants))
    for name in [types] if isinstance(types, str) else types or ("null", "string", "array", "object"):
        yield {**schema, "type": name}


def _fits(node: Node, form: Schema) -> bool:
    if is_empty(node):
        return form["type"] in ("null", "object", "array")
    if form["type"] == "array":  # a single value stands for a list of one
        items = _forms(form.get("items", {"type": "null"}))
        return isinstance(node, SequenceNode) or any(_fits(node, item) for item in items)
    return form["type"] != "null" and isinstance(node, MappingNode if form["type"] == "object" else ScalarNode)


def _unlikely(node: Node, form: Schema) -> bool:
    """Whether to try this form after the others, so that a message is about the form that the user meant."""
    if is_empty(node):
        return form["type"] != "null"
    if form["type"] == "array":
        return not isinstance(node, SequenceNode)
    if "enum" in form:
        return folded(node.value) not in [folded(str(word)) for word in form["enum"]]
    names = {folded(str(name.value)) for pairs in pairs_of(node) for name, _ in pairs}
    return form.get("additionalProperties") is False and names.isdisjoint(form["properties"])


def _scalar(text: str, form: Schema) -> Any:
    match form["type"]:
        case "null":
            return None
        case "integer":
            return parse_whole_number(text)
        case "number":
            return parse_number(text)
        case "boolean":
            if folded(text) not in _BOOLEANS:
                raise InputError(f"{text!r} is neither true nor false", "Write true or false")
            return _BOOLEANS[folded(text)]
    if form.get("x-multiline") and "\n" in text:  # its line ending tells a circuit of one line from a path
        return text.rstrip() + "\n"
    return next((word for word in form.get("enum", ()) if folded(str(word)) == folded(text)), text.strip())


def _without_references(part: Any, root: Schema) -> Any:
    """The schema with each `$ref` written out, since merging and converting walk it too."""
    if isinstance(part, list):
        return [_without_references(item, root) for item in part]
    if not isinstance(part, dict):
        return part
    own = {word: _without_references(rule, root) for word, rule in part.items() if word not in ("$ref", "$defs")}
    if "$ref" not in part:
        return own
    return _without_references(root["$defs"][part["$ref"].removeprefix("#/$defs/")], root) | own
