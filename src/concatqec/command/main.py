"""Find the subcommand, run it, and end without a traceback when the user's input or the system is at fault."""

import argparse
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from concatqec.errors import KILLED_BY, InputError
from concatqec.resources import package_version

# Only the module of the chosen command is imported, so a command never pays for another's libraries.
COMMANDS = {
    "flagmap": "print the cycle's flag map as CSV",
    "count": "print N, the number of physical locations",
    "replay": "decode given fault sets, and print pass or fail for each",
    "sample": "count failures at an error rate or a number of faults, as sinter's CSV",
    "export": "print the noisy experiment as a Stim circuit",
    "predict": "decode that circuit's detection events into observable flips",
    "certify": "prove how many faults always pass, and find a small set that fails",
    "run": "run the Snakemake workflow, writing under the current folder",
    "copy": "copy out the shipped configs and circuits",
}


def main(words: Sequence[str] | None = None) -> int:
    try:
        _check_streams()
        status = _run(sys.argv[1:] if words is None else list(words))
        sys.stdout.flush()
    except InputError as error:
        print(f"concatqec: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("concatqec: interrupted", file=sys.stderr)
        _flush_or_drop_output()
        # Dying of the signal stops a shell's loop too, and does not wait for a thread that is compiling.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.raise_signal(signal.SIGINT)
        return KILLED_BY + signal.SIGINT
    except BrokenPipeError:
        _flush_or_drop_output()
        return KILLED_BY + signal.SIGPIPE
    except OSError as error:
        print(f"concatqec: {error.filename or 'cannot go on'}: {error.strerror or error}.", file=sys.stderr)
        _flush_or_drop_output()
        return 1
    return status or 0


def _check_streams() -> None:
    """Python leaves a stream as None if the shell closed it."""
    sys.stdin, sys.stderr = sys.stdin or Path(os.devnull).open(), sys.stderr or Path(os.devnull).open("w")  # noqa: SIM115
    if sys.stdout is None:
        raise InputError("standard output is closed", "Send it to a file, or to /dev/null")


def _run(words: list[str]) -> int | None:
    parser = argparse.ArgumentParser(
        prog="concatqec", description="Simulate and decode concatenated fault-tolerant quantum codes."
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    choices = parser.add_subparsers(dest="command", metavar="COMMAND")
    parsers = {
        name: choices.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        for name, summary in COMMANDS.items()
    }
    if not words or words[0] not in COMMANDS:
        if not parser.parse_args(words).version:
            parser.error(f"choose a command: {', '.join(COMMANDS)}")
        print("concatqec", package_version())
        return 0
    name, *rest = words
    command = import_module(f"concatqec.command.{name}")
    if name == "run":  # its words are Snakemake's, --help included
        return command.run_workflow(rest)
    command.add_arguments(parsers[name])
    return command.run(parsers[name].parse_args(rest))


def _flush_or_drop_output() -> None:
    """Python flushes once more as it exits, and would report the same failure with a traceback."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
