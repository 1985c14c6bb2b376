"""The key `sweep`, as a layer for each of its values. From there on, a sweep is a comparison."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import takewhile
from pathlib import PurePosixPath
from typing import Any

from concatqec.config.checks import check_label
from concatqec.config.config import Config
from concatqec.config.inheritance import MODEL_KEYS
from concatqec.config.layers import Layer, Stack
from concatqec.config.model import effect_of
from concatqec.config.schema import Key
from concatqec.config.unused import model_findings
from concatqec.errors import InputError
from concatqec.readers.document import node_of
from concatqec.readers.text import suggest


def swept_layers(stack: Stack) -> Iterator[tuple[str, Layer]]:
    """For each value, in order: the label of its folder, and the layer that sets it."""
    if not stack.values["sweep"]:
        return
    ((key, values),) = stack.values["sweep"].items()
    path, author = key.split("."), stack.author("sweep")
    with stack.blame("sweep", key):
        if path[0].lower() not in MODEL_KEYS:
            raise InputError(f"`{path[0]}` is not a key of the model", suggest(path[0], MODEL_KEYS))
    written = author.nodes["sweep", key]
    source, labels = f"{written.file}, {f'line {written.line}, ' if written.line else ''}sweep", set()
    for value in values:
        with stack.blame("sweep", key):
            label = _label(value)
            check_label(label)
            if label.lower() in labels:
                raise InputError(f"two values would share the folder {label}", "Give each once, or rename a file")
        labels.add(label.lower())
        yield label, Layer.of(node_of(_setting(stack.values, path, value), source), author.folders)


def check_swept_models(stack: Stack, runs: Mapping[str, Config]) -> list[str]:
    """Refuse a sweep whose key has no effect. Values that merely happen to give one model get a notice."""
    alike: dict[str, list[str]] = {}
    for key, values in stack.values["sweep"].items():
        with stack.blame("sweep", key):
            if set(runs) != set(map(_label, values)):
                raise InputError("a config cannot both sweep and compare", "Run the sweep once for each model")
            for label, run in runs.items():
                alike.setdefault(effect_of(run.model), []).append(label)
            if len(alike) == 1 < len(runs):
                _check_effect(stack, _folded(key.split(".")), runs.values())
    return [f"The sweep's values {' and '.join(own)} give one model." for own in alike.values() if len(own) > 1]


def _check_effect(stack: Stack, key: Key, runs: Iterable[Config]) -> None:
    cause = "every value gives the same model"
    whole = key[:-1] if "paulis" in key else key  # a later `paulis` replaces all the weights
    for layer in takewhile(lambda layer: layer is not stack.author("sweep"), reversed(stack.layers)):
        for place in (place for own, place in layer.nodes.items() if _folded(own) == whole):
            raise InputError(f"{cause}, as {place.file} sets this key later", "Leave it out there")
    for finding in (finding for run in runs for finding in model_findings(run) if finding.cause):
        if _folded(finding.key) == key[: len(finding.key)]:
            raise InputError(f"{cause}, as {finding.cause}", finding.remedy)
    if "paulis" in key:
        raise InputError(
            f"{cause}, as weights are relative and no other Pauli has one",
            f"Give the others under `{'.'.join(map(str, whole))}`, such as {{X: 1, Y: 1}}",
        )


def _folded(key: Iterable[object]) -> Key:
    return tuple(str(name).lower() for name in key)


def model_labels(saved: dict[str, Any]) -> list[str]:
    """The folders of a run's swept or compared models, in order, from the config that it saved."""
    swept = [_label(value) for values in saved.get("sweep", {}).values() for value in values]
    return swept or list(saved["compare"])


def _label(value: str) -> str:
    return PurePosixPath(value.replace("\\", "/")).name.lstrip("+-.") or value


def _setting(given: Any, path: list[str], value: str) -> dict[str, Any]:
    """Nested keys that set one value. A later `paulis` replaces an earlier one whole, so its other weights come too."""
    name, *rest = path
    if not rest:
        return {name: value}
    inner = {str(key): each for key, each in given.items()}.get(name.lower()) if isinstance(given, dict) else None
    others = inner if name.lower() == "paulis" and inner else {}
    kept = {pauli: weight for pauli, weight in others.items() if pauli.upper() != rest[0].upper()}
    return {name: kept | _setting(inner, rest, value)}
