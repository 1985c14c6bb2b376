"""The keys `experiment` and `rounds`."""

from pathlib import Path

from concatqec.config.config import SavedFile
from concatqec.config.layers import Stack
from concatqec.errors import InputError, located
from concatqec.model.circuit import NOISELESS_TAG, Gate, Location
from concatqec.model.experiment import EXREC, ROUNDS, Experiment
from concatqec.readers.circuit import CHANNEL_NAMES, Operation, Repeat, parse_circuit
from concatqec.readers.text import read_lines, split_lines, suggest

MAX_LOCATIONS = 20_000  # in a file, with its REPEAT blocks written out

_NAMES = ("exrec", *ROUNDS)
_GATES = {gate.value: gate for gate in (Gate.IDLE, Gate.CNOT, Gate.SWAP)}
_NOISELESS = NOISELESS_TAG.strip("[]")


def read_experiment(stack: Stack) -> tuple[Experiment, dict[str, SavedFile]]:
    """The experiment, and the file to save beside the results if it came from one."""
    given = stack.values["experiment"]
    name = given.strip().lower()
    if name in _NAMES:
        return EXREC if name == "exrec" else Experiment(ROUNDS[name], stack.values["rounds"]), {}
    path = None if _is_stim_text(given) else _find(stack)
    with located(file=path or "the experiment's text"):
        lines = read_lines(path) if path else split_lines(given)
        return _experiment_of(parse_circuit(lines)), {"experiment": SavedFile(path, "\n".join(lines))}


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


def _experiment_of(circuit: Repeat) -> Experiment:
    locations = _locations(circuit)
    if all(location.noiseless for location in locations):
        raise InputError(
            "the experiment has no noisy location, so nothing can fail",
            f"Give an I, CX or SWAP that is not tagged {NOISELESS_TAG}",
        )
    return Experiment.of(locations)


def _locations(block: Repeat) -> list[Location]:
    """One pass through a REPEAT block, with the blocks inside it written out."""
    locations: list[Location] = []
    for part in block.body:
        if isinstance(part, Repeat):
            added, times = _locations(part), part.repeats
        else:
            added, times = [] if part.name == "TICK" else [_location(part)], 1
        if len(locations) + len(added) * times > MAX_LOCATIONS:
            raise InputError(
                f"the experiment is past the limit of {MAX_LOCATIONS:,} locations",
                "Give fewer repeats: the rate per round says what more would do",
                place=f"line {part.line}",
            )
        locations += added * times if added else []
    return locations


def _location(operation: Operation) -> Location:
    if operation.name in CHANNEL_NAMES:
        raise operation.error(
            f"an experiment takes no noise, such as {operation.name}, as its qubits are whole blocks",
            "Remove it, and give the physical noise under `noise` or in the `circuit`",
        )
    if operation.name not in _GATES or operation.refusal:
        cause = operation.refusal[0] if operation.name in _GATES and operation.refusal else None
        raise operation.error(
            cause or f"an experiment has only the gates I, CX and SWAP, and not {operation.name}",
            "Remove it: the blocks start perfect and are measured at the end. A circuit of physical qubits goes "
            "under `circuit`",
        )
    if max(operation.qubits) > 1:
        raise operation.error(
            f"`{operation}` names block {max(operation.qubits)}, but an experiment has at most two",
            "Number the blocks 0 and 1. A circuit of physical qubits goes under `circuit`",
        )
    tags = {tag.lower() for tag in operation.tags}
    if unknown := sorted(tags - {_NOISELESS}):
        raise operation.error(f"unknown tag [{unknown[0]}]", f"Write {NOISELESS_TAG}, or no tag")
    return Location(_GATES[operation.name], operation.qubits, operation.line, noiseless=bool(tags))
