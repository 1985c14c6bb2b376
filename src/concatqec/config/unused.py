"""A key that the user gives either has an effect, or gets a warning.

No scheme lists what it ignores. A key of the model is tried instead: the config is read again without it, and then with
other values. If the model is the same each time, the key changes nothing. The schema's `x-needs` says what it needs.
"""

from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from concatqec.config.config import Config
from concatqec.config.fairness import idle_notices
from concatqec.config.inheritance import METHODS, MODEL_KEYS
from concatqec.config.layers import AUTOMATIC, DEFAULT, Stack, is_table, value_at
from concatqec.config.model import effect_of, has_other_effect, read_model
from concatqec.config.schema import Key, Schema, config_schema, needs_of, refusal, switches_of
from concatqec.errors import InputError
from concatqec.model.protocols import FixedLocations
from concatqec.noise.presets import PRESETS

_OLD_DEFAULTS: dict[Key, Any] = {("verify",): 1}  # every config that release 0.2 saved holds these
_OPTIONAL_GATES = ("gate", "swap")  # a circuit without them still meets all of a preset's noise


class Finding(NamedTuple):
    key: Key
    cause: str = ""  # empty if the key is used
    remedy: str = ""
    part: str = ""  # of the key's value, if the finding is not about all of it


def model_notices(config: Config) -> list[str]:
    """All there is to tell about the config's own model."""
    return [*config.notices, *(_notice(config, finding) for finding in model_findings(config) if finding.cause)]


def run_notices(config: Config) -> list[str]:
    """The same for a whole run. A key that several models share is named only if none of them uses it."""
    used: set[tuple[int, Key, str]] = set()
    unused = {}
    for run in config.runs:
        known = {key for layer, key, part in used if layer == id(run.stack.author(*key)) and not part}
        for finding in (*model_findings(run, known), *_of_sections(run)):
            name = (id(run.stack.author(*finding.key)), finding.key, finding.part)
            if finding.cause:
                unused[name] = _notice(run, finding)
            else:
                used.add(name)
    named = [notice for name, notice in unused.items() if name not in used]
    return [*config.notices, *config.run_notices, *named, *idle_notices(config)]


def _notice(config: Config, finding: Finding) -> str:
    return str(refusal(config.stack.place(*finding.key), finding.key, finding.cause, finding.remedy))


def _given(stack: Stack, name: str) -> Iterator[tuple[Key, Any, Schema]]:
    """The innermost keys under a top-level one that the user gave a value other than the default."""

    def walk(key: Key, value: Any, default: Any, schema: Schema) -> Iterator[tuple[Key, Any, Schema]]:
        if "properties" in schema:
            for inner, each in (value or {}).items():
                yield from walk((*key, inner), each, (default or {}).get(inner), schema["properties"][inner])
        elif stack.is_given(*key) and value not in (default, _OLD_DEFAULTS.get(key, default), [], {}):
            yield key, value, schema

    defaults = Stack(stack.layers[:1]).values
    return walk((name,), stack.values[name], defaults[name], config_schema()["properties"][name])


# The keys of the model.


def model_findings(config: Config, known_used: Container[Key] = ()) -> Iterator[Finding]:
    stack, effect = config.stack, effect_of(config.model)

    def matters(changed: Stack) -> bool:
        return has_other_effect(changed, effect)

    for key, value, schema in (given for name in MODEL_KEYS for given in _given(stack, name)):
        # An old default also stands for the old behaviour of other keys, so it says nothing about this one.
        others = [other for other in _other_values(value, schema) if other != _OLD_DEFAULTS.get(key)]
        is_used = (
            key in known_used
            or (key[0] == "noise" and value == 0 and not isinstance(value, bool))  # no noise is lost if it is 0
            or (key == ("noise", "measure", "paulis") and config.model.noise.analog)  # it repeats what `analog` says
            or matters(without := stack.without(key))
            or value == value_at(read_model(without).settings, key)  # the scheme's own default
            or any(matters(stack.with_value(key, other)) for other in others)
        )
        yield Finding(key, "" if is_used else "this changes nothing", _needs(config, key))

    above = ("inner", "noise") if config.model.scheme.has_inner else ("noise",)
    noise = value_at(stack.values, above) or {}
    for kind in PRESETS[noise["preset"]]() if "preset" in noise else ():
        if kind not in (*_OPTIONAL_GATES, *noise):
            reaches = matters(stack.with_value((*above, kind, "rate"), 1e-3))
            cause = "" if reaches else f"its noise for `{kind}` reaches no location"
            yield Finding((*above, "preset"), cause, needs_of((*above, kind)), kind)
    yield from _of_qubits(config)


def _needs(config: Config, key: Key) -> str:
    if not config.model.scheme.has_inner or key[0] == "inner" or key == ("confidences", "analog"):
        return needs_of(key)
    return "A tower over an inner code has only its `code` and its `decoder`. Move this under `inner`"


def _other_values(value: Any, schema: Schema) -> list[Any]:
    if "enum" in schema:
        return [word for word in schema["enum"] if word != value]
    match value:
        case bool():
            return [not value]
        case int() | float():
            return [value / 2 if isinstance(value, float) and value else value + 1]
        case str():
            return [f"{value}?"]
        case list():
            return [value[::-1], value[:-1]]
        case dict() if value:
            name, first = next(iter(value.items()))
            return [value | {name: other} for other in _other_values(first, {})]
    return []


def _of_qubits(config: Config) -> Iterator[Finding]:
    """A qubit with a rate of its own may have no location, as one of block B has none in a memory."""
    scheme, noise = config.model.scheme, config.model.noise
    if not isinstance(scheme, FixedLocations):
        return
    names = dict(zip(noise.qubits, config.stack.values["noise"].get("qubits", {}), strict=True))
    for level in {len(qubit) - 1 for qubit in names}:
        qubits = sorted(qubit for qubit in names if len(qubit) - 1 == level)
        # A two-qubit gate is counted for its noisier qubit, so these are made the noisiest.
        worst = replace(noise, qubits=dict.fromkeys(qubits, 1 + config.model.peak_rate))
        with suppress(InputError):  # a level past the limits
            scheme.count(level)
            counts = scheme.location_tree(worst, level).location_counts().sum(axis=1)
            for qubit, count in zip(qubits, counts[1:], strict=True):
                cause = "" if count else "the experiment has no location on this qubit"
                yield Finding(("noise", "qubits", names[qubit]), cause, "Name another qubit", "qubit")


# The keys that say what to sample and study.


def _of_sections(config: Config) -> Iterator[Finding]:
    for name, schema in config_schema()["properties"].items():
        if name in MODEL_KEYS or not (switches := switches_of(name)):
            continue
        is_on = config.stack.is_on(name)
        for key, value, _ in _given(config.stack, name):
            if not is_on and key not in switches:
                switch = ".".join(map(str, switches[0]))
                yield Finding(key, f"this changes nothing, as `{switch}` is empty", f"Give `{switch}` too")
            elif name in METHODS and key[1] == "seconds" and not config.has_automatic_shots(name):
                yield Finding(key, "this changes nothing, as no shots are automatic", "Give `shots: auto`")
            else:
                yield Finding(key)
            if is_on and name in METHODS and schema["properties"][key[1]].get("x-merge") == "table":
                yield from _of_table(config, key, value)


def _of_table(config: Config, key: Key, table: Any) -> Iterator[Finding]:
    """An entry by level, or by level and point, may match no point."""
    points = config.known_points(str(key[0]))
    for level, entry in _entries(config.stack, key, table).items():
        cause = "" if level in points else f"this matches no point, as level {level} is not sampled"
        yield Finding((*key, level), cause, f"Add it to `{key[0]}.levels`")
        for point in _entries(config.stack, (*key, level), entry) if level in points else ():
            listed = ", ".join(f"{each:g}" for each in points[level])
            remedy = f"Level {level} has {listed}" if listed else f"List the points under `direct.p`, not `{AUTOMATIC}`"
            yield Finding((*key, level, point), "" if point in points[level] else "this matches no point", remedy)


def _entries(stack: Stack, key: Key, table: Any) -> Mapping[Any, Any]:
    own = table if is_table(table) else {}
    return {name: entry for name, entry in own.items() if name != DEFAULT and stack.is_given(*key, name)}
