"""The reader of configs: a user's files, laid over the shipped config/config.yaml."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from concatqec.config.checks import check_config, check_folder_name, check_label, check_sigma
from concatqec.config.config import Config
from concatqec.config.inheritance import METHODS, MODEL_KEYS, Inheritance, inherited_keys
from concatqec.config.layers import Layer, Stack, value_at
from concatqec.config.model import read_model
from concatqec.config.sweep import check_swept_models, model_labels, swept_layers
from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.model.own_decoder import FunctionSource
from concatqec.readers.document import Node, node_of, read_document
from concatqec.resources import shipped

_SMALL_RATE = 0.05  # if every rate is below this, they were probably meant as chances


def load_config(
    files: Iterable[str | Path] = (), overrides: Mapping[str, Any] | None = None, *, source: str = "the overrides"
) -> Config:
    """Read and check a config. Later files win, and `overrides` win over all; messages call them `source`."""
    layers = [Layer.read(here_or_shipped(Path(file))) for file in files]
    empty = [f"{layer.nodes[()].file} sets nothing, so it changes nothing." for layer in layers if not layer.values]
    if overrides:
        layers.append(Layer.of(node_of(overrides, source), (Path(), shipped())))
        for above in ((), ("inner",)):  # the reader has made plain text of a function
            if isinstance(function := value_at(dict(overrides), (*above, "decoder")), FunctionSource):
                value_at(layers[-1].values, above)["decoder"] = function
    stack = Stack([_shipped_layer(), *layers])
    with stack.blame("name"):
        check_folder_name(stack.values["name"])
    varied = "compare" if stack.values["compare"] else "sweep"  # a saved sweep has both
    config = _resolve(layers, is_compared=bool(stack.values[varied]))

    compared, run_notices = dict[str, Config](), []
    # A compared config goes just after the layer that names it, so that later layers hold for all of them.
    position = next((index + 1 for index, layer in enumerate(layers) if layer is stack.author(varied)), 0)
    for label, layer in swept_layers(stack) if varied == "sweep" else _compared_layers(stack):
        try:
            child = _resolve([*layers[:position], layer, *layers[position:]], is_compared=True)
        except InputError as error:
            if label not in error.place:  # the key may be one that all models share
                error.cause += f", in the model `{label}`"
            raise
        alone = {"name": f"{config.name}/{label}", "compare": {}, "sweep": {}}
        compared[label] = replace(child, settings=child.settings | alone)
        for key in ("compare", "sweep"):
            if layer.values.get(key):
                run_notices.append(f"{label} has a `{key}` of its own, which is left out: comparisons do not nest.")
    run_notices += check_swept_models(stack, compared)
    compared = {label: compared[label] for label in model_labels({**stack.values, "compare": compared})}
    for run in compared.values() or [config]:
        check_sigma(run)
    family = [config, *compared.values()]
    if stack.author("name") is _shipped_layer() and (compared or not _is_papers(config.model)):
        run_notices.append(
            f"This config is not the paper's model but has no `name`, so it redraws results/{config.name}/. "
            "Give it a `name` to keep both. Stored counts are kept either way."
        )
    return replace(
        config,
        settings=config.settings | {"compare": {label: child.settings for label, child in compared.items()}},
        compared=compared,
        files=tuple(dict.fromkeys(file for member in family for file in member.files)),
        notices=(*empty, *dict.fromkeys(notice for member in family for notice in member.notices)),
        run_notices=tuple(run_notices),
    )


def here_or_shipped(path: Path) -> Path:
    """So that config/studies/biased.yaml works in any folder."""
    return shipped(path) if not os.path.exists(path) and os.path.exists(shipped(path)) else path  # noqa: PTH110


@cache
def _shipped_layer() -> Layer:
    path = shipped("config/config.yaml")
    return Layer.of(read_document(path), (path.parent, shipped()))


@cache
def _shipped_model() -> Model:
    return read_model(Stack([_shipped_layer()])).model


def _resolve(layers: Sequence[Layer], *, is_compared: bool) -> Config:
    base = _shipped_layer()
    reading = read_model(Stack([base, *layers]))
    given = {key for layer in layers for key in layer.values}
    is_other_model = not given.isdisjoint(MODEL_KEYS) and not _is_papers(reading.model)
    if is_compared or is_other_model or Stack([base, *layers]).is_on("overhead"):
        inheritance = Inheritance.LEVELS
    else:
        inheritance = Inheritance.WHOLE if given.isdisjoint(METHODS) else Inheritance.SAMPLING
    stack = Stack([replace(base, values=inherited_keys(base.values, inheritance, reading.model)), *layers])
    files = [Path(layer.nodes[()].file) for layer in stack.layers if layer.nodes[()].line]
    files += [*reading.files, *(file.path for file in reading.saved.values() if file.path)]
    whole = {key: file for key, file in reading.saved.items() if key in stack.values}
    paths = {key: str(file.path.resolve()) if file.path else file.text for key, file in whole.items()}
    config = Config(
        model=reading.model,
        settings=stack.values | {"decoder": reading.model.decoding.name} | reading.settings | paths,
        saved=reading.saved,
        compared={},
        files=tuple(file.resolve() for file in files),
        stack=stack,
        inheritance=inheritance,
        notices=(*reading.notices, *_on_small_rates(reading.model)),
    )
    check_config(config, stack)
    return config


def _on_small_rates(model: Model) -> list[str]:
    notice = (
        f"No location's `rate` is above {model.peak_rate:.2g}. A rate is a multiple of p, not a chance: divide each "
        "by the error of your two-qubit gate, which is then your p."
    )
    return [notice] * (0 < model.peak_rate < _SMALL_RATE and not model.scheme.has_inner)


def _is_papers(model: Model) -> bool:
    return model.plainest() == _shipped_model()


def _compared_layers(stack: Stack) -> Iterator[tuple[str, Layer]]:
    author, given = stack.author("compare"), stack.values["compare"]
    labels = set()
    for label, entry in given.items() if isinstance(given, dict) else (("", entry) for entry in given):
        with stack.blame("compare", *filter(None, [label])):
            if isinstance(entry, Node):
                layer = Layer.of(entry, author.folders, ("compare", label))
            else:
                layer = Layer.read(author.find(entry))
            if isinstance(given, list):
                label = layer.values.get("name", Path(entry).stem).split("/")[-1]
            check_label(label)
            if label.lower() in labels:
                raise InputError(f"two compared configs are called {label}", "Write `compare` as label: file")
        labels.add(label.lower())
        yield label, layer
