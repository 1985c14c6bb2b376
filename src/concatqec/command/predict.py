"""`concatqec predict`."""

import argparse
import sys
from contextlib import nullcontext
from dataclasses import replace
from io import BufferedIOBase
from pathlib import Path
from typing import cast

from concatqec.command import options
from concatqec.config.decoder import decoding_of
from concatqec.errors import InputError, located
from concatqec.interop.export import exporter_of
from concatqec.interop.formats import FORMATS, format_flips, read_events
from concatqec.interop.label import task_in_file
from concatqec.model.model import Model


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "With --circuit F, where F came from `export`, the model and the level are those of F."
    options.add_level_argument(parser, required=False)
    parser.add_argument(
        "--in", dest="source", required=True, metavar="FILE", help="detection events; - is standard input"
    )
    for side in ("in", "out"):
        parser.add_argument(
            f"--{side}-format",
            f"--{side}_format",  # as Stim spells it
            choices=FORMATS,
            default="01",
            help=f"Stim's format for the {side}put (default: 01)",
        )
    parser.add_argument("--confidence", action="store_true", help="end each line with the top-level confidence")
    options.add_model_arguments(parser, priors=True)


def run(arguments: argparse.Namespace) -> None:
    if arguments.confidence and arguments.out_format == "b8":
        raise InputError("the b8 format has no room for a confidence", "Choose --out-format 01 or dets")
    model, level = _model_and_level(arguments)
    piped = arguments.source == "-"
    detectors = exporter_of(model).detector_count(model, level)
    with nullcontext(sys.stdin.buffer) if piped else Path(arguments.source).open("rb") as stream:
        engine = exporter_of(model).predictor(model, level)
        with located(file="standard input" if piped else arguments.source):
            for events in read_events(cast(BufferedIOBase, stream), arguments.in_format, detectors):
                outcomes, observables = engine.predict(events), model.scheme.observable_count(level)
                sys.stdout.buffer.write(
                    format_flips(outcomes, observables, arguments.out_format, with_confidence=arguments.confidence)
                )
                sys.stdout.buffer.flush()


def _model_and_level(arguments: argparse.Namespace) -> tuple[Model, int]:
    exported = task_in_file(arguments.circuit) if arguments.circuit else None
    if exported is None:
        if arguments.level is None:
            raise InputError("the level is not known", "Give the exported circuit with --circuit, or give --level")
        return options.model_from(arguments), arguments.level
    with located(file=arguments.circuit):
        if arguments.level not in (None, exported.level):
            raise InputError(f"it was exported at level {exported.level}, not {arguments.level}", "Leave out --level")
        if arguments.config:
            raise InputError(
                "an exported circuit holds its whole model", "Leave out --config; --decoder and --p still apply"
            )
    decoding = exported.model.decoding
    if arguments.prior_p is not None and not 0 < arguments.prior_p <= 1:
        raise InputError(f"--p {arguments.prior_p:g} is not a probability", "Give a number above 0, up to 1")
    if arguments.decoder:
        decoding = decoding.with_decoder(decoding_of(arguments.decoder, exported.model.scheme))
    return replace(exported.model, decoding=replace(decoding, p=arguments.prior_p or decoding.p)), exported.level
