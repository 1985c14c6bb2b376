"""`concatqec replay`."""

import argparse

from concatqec.command import options
from concatqec.errors import InputError
from concatqec.model.protocols import Explanations, FixedLocations, can_explain, offering
from concatqec.model.shots import Shots
from concatqec.readers.faults import read_fault_sets

BATCH = 256  # sets; verdicts appear as they are made, and Ctrl-C is heard between batches


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a fault set a line, such as b5/a14:XI A3/t0:Z; - is standard input"
    )
    options.add_level_argument(parser)
    parser.add_argument("--explain", action="store_true", help="before each verdict, tell what each cycle decided")
    options.add_model_arguments(parser, priors=True)


def run(arguments: argparse.Namespace) -> None:
    model, level = options.model_from(arguments), arguments.level
    scheme = offering(model, FixedLocations, "replay faults").scheme
    if arguments.explain and not can_explain(model):
        raise InputError(
            f"the decoder {model.decoding.name} of the scheme {scheme.name} does not decide cycle by cycle",
            "Leave out --explain",
        )
    scheme.check_fault_sets(model, level)
    sets = read_fault_sets(arguments.file, scheme, level)
    engine = scheme.engine(model, level)
    for start in range(0, len(sets), BATCH):
        batch = sets[start : start + BATCH]
        for faults, verdict in zip(batch, engine.run(Shots.of(batch)).verdicts, strict=True):
            if arguments.explain and isinstance(scheme, Explanations):  # as comments, so the other lines are verdicts
                decisions = (f"#   {line}" for line in scheme.explain(model, level, faults))
                print(f"# {scheme.format_faults(level, faults)}", *decisions, sep="\n")
            print(verdict)
