"""`concatqec export`."""

import argparse
import sys

from concatqec.command import options
from concatqec.interop.export import NO_VALUES, experiment_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_level_argument(parser)
    parser.add_argument("--p", type=options.number, required=True, metavar="P", help="the physical error rate")
    parser.add_argument(
        "--no-detectors",
        action="store_true",
        help="only the noisy locations: no encoding, readout, detectors or observables",
    )
    options.add_model_arguments(parser)


def run(arguments: argparse.Namespace) -> None:
    model = options.model_from(arguments)
    for line in experiment_lines(model, arguments.level, arguments.p, detectors=not arguments.no_detectors):
        print(line)
    if model.sees_analog:
        print(f"concatqec: warning: {NO_VALUES}", file=sys.stderr)
