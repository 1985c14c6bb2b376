"""A model's file, from which jobs read it without Stim or the config, and the other spellings of a model in a store."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from concatqec.errors import InputError, located
from concatqec.model.model import Model
from concatqec.model.record import digest, from_record, model_key, to_record
from concatqec.store.files import damaged, read_json, write_text

_SPELLINGS: dict[tuple[Path, str], list[Model]] = {}  # a plan asks once for each of its hundreds of points


def write_model(path: str | Path, model: Model) -> None:
    write_text(path, json.dumps(to_record(model)) + "\n")


def read_model(path: str | Path) -> Model[Any]:
    with located(file=path):
        return from_record(read_json(path))


def read_stored_model(path: str | Path) -> Model:
    """A model whose file is named by its key."""
    if digest(read_json(path)) != Path(path).stem:
        raise damaged(path, "it does not match the hash that names it, so it was edited")
    return read_model(path)


def spellings(store: Path, model: Model) -> list[Model]:
    """The plainest spelling of a model's decoder, and then each other one that the store may have results under.

    Release 0.1 hashed each spelling apart, and left its models in the store.
    """
    key = store.absolute(), model_key(model)
    if key not in _SPELLINGS:
        found = [model.plainest(), model, *_stored_spellings(store, model)]
        _SPELLINGS[key] = list({model_key(spelling): spelling for spelling in found}.values())
    return _SPELLINGS[key]


def _stored_spellings(store: Path, model: Model) -> Iterator[Model]:
    plainest = model_key(model.plainest())
    for path in sorted(store.glob("models/[!.]*.json")):
        try:
            other = read_stored_model(path)
        except InputError:  # a damaged file of some other study need not stop this one
            continue
        if other.scheme == model.scheme and model_key(other.plainest()) == plainest:
            yield other
