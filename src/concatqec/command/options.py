"""The arguments that subcommands share."""

import argparse
import sys
from typing import Any

from concatqec.config.config import Config
from concatqec.config.load import load_config
from concatqec.config.unused import model_notices
from concatqec.errors import InputError
from concatqec.interop.label import task_in_file
from concatqec.model.model import Model
from concatqec.readers.numbers import parse_number, parse_whole_number


def add_model_arguments(parser: argparse.ArgumentParser, *, priors: bool = False) -> None:
    """With `priors`, --p sets the error rate at which the decoder's weights and priors are fixed."""
    group = parser.add_argument_group("the model (by default, the paper's)")
    group.add_argument(
        "--config", action="append", default=[], metavar="F", help="a config like the workflow's; later ones win"
    )
    group.add_argument("--circuit", metavar="F", help="a cycle in Stim's format, in place of the config's")
    group.add_argument(
        "--decoder", metavar="NAME", help="a name such as joint, or a Python file, in place of the config's"
    )
    if priors:
        group.add_argument(
            "--p", type=number, dest="prior_p", metavar="P", help="the error rate of the decoder's priors"
        )


def add_level_argument(parser: argparse.ArgumentParser, *, required: bool = True) -> None:
    parser.add_argument("--level", type=whole_number, required=required, metavar="L", help="the level of concatenation")


def config_from(arguments: argparse.Namespace) -> Config:
    """The config that the arguments give. Notices about how it was read go to standard error."""
    if arguments.circuit and task_in_file(arguments.circuit):
        raise InputError(
            "this is a whole exported experiment, and not one cycle",
            "Only `predict` takes it. Give the cycle or the config that it was exported from",
            file=arguments.circuit,
        )
    overrides: dict[str, Any] = {
        key: value for key in ("circuit", "decoder", "seed") if (value := getattr(arguments, key, None)) is not None
    }
    if getattr(arguments, "prior_p", None) is not None:
        overrides["confidences"] = {"p": arguments.prior_p}
    config = load_config(arguments.config, overrides, source="the command line")
    others = ["only `concatqec run` runs the models of `compare` or `sweep`. This is the config's own model."]
    for notice in model_notices(config) + others * bool(config.compared):
        print(f"concatqec: warning: {notice}", file=sys.stderr)
    return config


def model_from(arguments: argparse.Namespace) -> Model:
    return config_from(arguments).model


def number(text: str) -> float:
    try:
        return parse_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def whole_number(text: str) -> int:
    """0 or more, in any spelling that a config takes, such as 1e6."""
    try:
        if (value := parse_whole_number(text)) < 0:
            raise InputError(f"{text} is negative", "Give 0 or more")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return value
