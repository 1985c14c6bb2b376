"""`concatqec flagmap`."""

import argparse

from concatqec.command import options
from concatqec.errors import InputError
from concatqec.estimates.records import table_text
from concatqec.model.protocols import tables_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    model = options.model_from(arguments)
    if (rows := tables_of(model).get("flagmap.csv")) is None:
        raise InputError(f"the scheme `{model.scheme.name}` has no cycle, and so no flag map", "Use `scheme: cycles`")
    print(table_text(rows()), end="")
