"""From the config to the model's files."""

from pathlib import Path
from typing import Any

from concatqec.errors import InputError
from concatqec.estimates.records import table_text
from concatqec.model.inner import sampled_models
from concatqec.model.model import Model
from concatqec.model.protocols import Kernels, tables_of
from concatqec.model.record import model_key
from concatqec.planning.launch import Sources, folders_of
from concatqec.store.files import write_text
from concatqec.store.models import write_model


def read(sources: dict[str, Any], output: Path) -> None:
    """Build a config's model, with its flag map, and write it under its hash. Later jobs need no config."""
    configs = folders_of(Sources(**sources).load()).values()
    models = (model for config in configs for model in sampled_models(config.model))
    model = next((model for model in models if model_key(model) == output.stem), None)
    if model is None:
        raise InputError("the config or its circuit was edited during the run", "Run again")
    write_model(output, model)


def table(model: Model, name: str, output: Path) -> None:
    """One of the tables that describe a model, such as its flag map."""
    write_text(output, table_text(tables_of(model)[name]()))


def compile_kernels(model: Model, kernels: str) -> None:
    """Compile once, so that the jobs that follow find the kernels in the cache."""
    if isinstance(model.scheme, Kernels):
        model.scheme.compile(model, kernels)
