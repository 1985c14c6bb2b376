"""jsonschema's errors in plain words, each with a remedy."""

from typing import Any, NamedTuple

from jsonschema import ValidationError

from concatqec.readers.text import folded, suggest

_SHAPES = {"object": "keys with values", "array": "a list", "integer": "a whole number", "number": "a number"}
_SHAPES |= {"boolean": "true or false", "string": "text", "null": "nothing"}


class SchemaComplaint(NamedTuple):
    cause: str
    remedy: str
    culprit: tuple[str, ...] = ()  # the key inside the value that is at fault, if it is not the whole value


def explain(error: ValidationError, forms: list[dict[str, Any]]) -> SchemaComplaint:
    """`forms` are the alternatives that the schema allows for the value, each with one type."""
    value: Any = error.instance
    rule: Any = error.validator_value
    shown = f"{value:g}" if isinstance(value, float) else value
    match error.validator:
        case "enum" if isinstance(value, str | int):
            return SchemaComplaint(f"unknown value `{value}`", suggest(str(value), map(str, rule)))
        case "type" | "anyOf" | "oneOf" | "enum":
            return _wrong_shape(value, forms)
        case "additionalProperties":
            known = forms[0]["properties"]
            name = next(name for name in value if name not in known)
            remedy = "Put a space after the colon" if ":" in name else suggest(folded(name), known)
            return SchemaComplaint(f"unknown key `{name}`", remedy, (name,))
        case "required":
            return SchemaComplaint(f"`{next(name for name in rule if name not in value)}` is missing", "Add it")
        case "minimum":
            return SchemaComplaint(f"{shown} is {'negative' if value < 0 else 'too small'}", f"Give {rule} or more")
        case "exclusiveMinimum":
            return SchemaComplaint(f"{shown} is {'negative' if value < 0 else 'too small'}", f"Give more than {rule}")
        case "maximum":
            return SchemaComplaint(f"{shown} is past the limit of {rule:,}", f"Give {rule:,} or less")
        case "exclusiveMaximum":
            return SchemaComplaint(f"{shown} is too large", f"Give less than {rule:,}")
        case "maxItems" | "maxProperties":
            return SchemaComplaint(f"{len(value):,} entries are past the limit of {rule:,}", "Give fewer")
        case "minItems" | "minProperties":
            return SchemaComplaint(f"{len(value):,} entries are too few", f"Give {rule} or more")
        case "uniqueItems":
            twice = next(item for index, item in enumerate(value) if item in value[:index])
            return SchemaComplaint(f"{twice} is listed twice", "Give it once")
    return SchemaComplaint(error.message, "See config/README.md")


def _wrong_shape(value: Any, forms: list[dict[str, Any]]) -> SchemaComplaint:
    shapes = {dict: "object", list: "array", type(None): "null"}
    found = _SHAPES[shapes[type(value)]] if type(value) in shapes else repr(str(value)[:60])
    wanted = " or ".join(dict.fromkeys(_SHAPES[form["type"]] for form in forms))
    if isinstance(value, str) and ":" in value:
        wanted += ", with a space after each colon"
    elif example := next(iter(forms[0].get("properties", ())), None):
        wanted += f", such as {{{example}: ...}}"
    return SchemaComplaint(f"found {found}", f"Give {wanted}")
