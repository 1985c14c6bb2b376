"""`concatqec predict`."""

import argparse
import sys
from contextlib import ExitStack, suppress
from dataclasses import replace
from io import BufferedIOBase
from pathlib import Path
from typing import BinaryIO, cast

import numpy as np

from concatqec.command import options
from concatqec.config.decoder import decoding_of
from concatqec.errors import InputError, located
from concatqec.interop.export import exporter_of
from concatqec.interop.formats import FORMATS, format_bits, joined, lines_of, read_events
from concatqec.interop.label import task_in_file
from concatqec.model.model import Model
from concatqec.model.shots import Outcomes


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
    parser.add_argument(
        "--rejected-out",
        metavar="FILE",
        help="write a bit for each shot, 1 if it was rejected, in place of printing `rejected` as its answer",
    )
    options.add_model_arguments(parser, priors=True)


def run(arguments: argparse.Namespace) -> None:
    if arguments.confidence and arguments.out_format == "b8":
        raise InputError("the b8 format has no room for a confidence", "Choose --out-format 01 or dets")
    model, level = _model_and_level(arguments)
    scheme, piped = exporter_of(model), arguments.source == "-"
    detectors, observables = scheme.detector_count(model, level), scheme.observable_count(level)
    shots = rejected = 0
    with ExitStack() as files:
        stream = sys.stdin.buffer if piped else files.enter_context(Path(arguments.source).open("rb"))
        _widen_pipe(stream)
        marks = files.enter_context(_new_file(arguments)) if arguments.rejected_out else None
        engine = scheme.predictor(model, level)
        with located(file="standard input" if piped else arguments.source):
            for events in read_events(cast(BufferedIOBase, stream), arguments.in_format, detectors):
                outcomes = engine.predict(events)
                if marks:
                    marks.write(format_bits(outcomes.rejected[:, None], arguments.out_format))
                    marks.flush()
                sys.stdout.buffer.write(_answers(outcomes, observables, arguments))
                sys.stdout.buffer.flush()
                shots, rejected = shots + events.size, rejected + int(outcomes.rejected.sum())
    if rejected:
        _warn(f"{rejected:,} of {shots:,} shots were rejected, as an ancilla failed its checks. They have no answer.")


def _widen_pipe(stream: BinaryIO) -> None:
    """Shots are decoded as they arrive, and far faster in large batches. A pipe holds only 64 KB unless it is asked."""
    with suppress(ImportError, AttributeError, OSError):  # this is not Linux, or it is no pipe
        import fcntl

        fcntl.fcntl(stream.fileno(), fcntl.F_SETPIPE_SZ, 1 << 20)


def _answers(outcomes: Outcomes, observables: int, arguments: argparse.Namespace) -> bytes:
    """A rejected shot is marked by its confidence, by the file of --rejected-out, or else by a word in its place."""
    flips, form = outcomes.observables(observables), arguments.out_format
    if arguments.confidence:
        return joined(map("{} {}".format, lines_of(flips, form), outcomes.confidence.tolist()))
    if arguments.rejected_out or not outcomes.rejected.any():
        return format_bits(flips, form)
    if form == "b8":
        raise InputError(
            "some shots were rejected and have no answer, which the b8 format cannot show",
            "Give --rejected-out FILE for a bit that marks each, or choose --out-format 01",
        )
    return joined(np.where(outcomes.rejected, "rejected", lines_of(flips, form)).tolist())


def _new_file(arguments: argparse.Namespace) -> BufferedIOBase:
    path = Path(arguments.rejected_out)
    inputs = [Path(name) for name in (arguments.source, arguments.circuit, *arguments.config) if name]
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise InputError("--rejected-out would overwrite this input", "Give it another name", file=str(path))
    return path.open("wb")


def _warn(text: str) -> None:
    print(f"concatqec: warning: {text}", file=sys.stderr)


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
    model = replace(exported.model, decoding=replace(decoding, p=arguments.prior_p or decoding.p))
    for warning in exporter_of(model).decoder_warnings(model, exported.level):
        _warn(warning)
    return model, exported.level
