"""The keys `experiment` and `rounds`."""

from pathlib import Path

from concatqec.config.config import SavedFile
from concatqec.config.layers import Stack
from concatqec.errors import InputError, located
from concatqec.model.experiment import EXREC, ROUNDS, Experiment
from concatqec.readers.circuit import notes_of_file, offering_whole
from concatqec.readers.experiment import parse_experiment
from concatqec.readers.text import read_lines, split_lines, suggest

_NAMES = ("exrec", *ROUNDS)


def read_experiment(stack: Stack) -> tuple[Experiment, dict[str, SavedFile], list[str]]:
    """The experiment and, if it came from a file, what to save beside the results and what to tell the user."""
    given = stack.values["experiment"]
    name = given.strip().lower()
    if name in _NAMES:
        return EXREC if name == "exrec" else Experiment(ROUNDS[name], stack.values["rounds"]), {}, []
    path = None if _is_stim_text(given) else _find(stack)
    source = path or "the experiment's text"
    with located(file=source):
        lines = read_lines(path) if path else split_lines(given)
        with offering_whole(lines):
            experiment, notes = parse_experiment(lines)
    return experiment, {"experiment": SavedFile(path, "\n".join(lines))}, notes_of_file(source, notes)


def _is_stim_text(given: str) -> bool:
    """One line of Stim, such as `CX 0 1`, ends in a qubit, as no name of a file is likely to."""
    first, *others = given.split() or [""]
    return "\n" in given or (bool(others) and others[-1].isdigit() and first.isascii() and "/" not in first)


def _find(stack: Stack) -> Path:
    given = stack.values["experiment"]
    try:
        if given.strip():
            return stack.find("experiment")
    except InputError:
        if set(given) & set("./\\"):
            raise
    with stack.blame("experiment"):
        raise InputError(f"unknown experiment `{given}`", f"{suggest(given.lower(), _NAMES)}, or a Stim file")
