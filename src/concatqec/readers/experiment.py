"""An experiment from Stim's text, in which qubits 0 and 1 stand for whole blocks."""

from collections.abc import Sequence

from concatqec.errors import InputError
from concatqec.model.circuit import NOISELESS_TAG, Gate, Location
from concatqec.model.experiment import Experiment
from concatqec.readers.circuit import CHANNEL_NAMES, Operation, parse_circuit

MAX_LOCATIONS = 20_000  # with REPEAT blocks written out
_TOO_LONG = f"the experiment is past the limit of {MAX_LOCATIONS:,} locations", "Give fewer repeats"


def parse_experiment(lines: Sequence[str]) -> tuple[Experiment, list[str]]:
    """The experiment, and a note on what was left out."""
    circuit = parse_circuit(lines)
    try:
        operations = [operation for operation in circuit.written_out() if operation.name != "TICK"]
    except InputError as error:
        raise InputError(*_TOO_LONG, place=error.place) from None
    if len(operations) > MAX_LOCATIONS:
        raise operations[MAX_LOCATIONS].error(*_TOO_LONG)
    locations = list(map(_location, operations))
    if all(location.noiseless for location in locations):
        raise InputError(
            "the experiment has no noisy location, so nothing can fail",
            f"Give an I, CX or SWAP that is not tagged {NOISELESS_TAG}",
        )
    return Experiment.of(locations), circuit.note_on_skipped({tag for each in operations for tag in each.tags})


def _location(operation: Operation) -> Location:
    name = operation.instruction
    if operation.name in CHANNEL_NAMES or name in ("E", "ELSE_CORRELATED_ERROR"):
        raise operation.error(
            f"an experiment takes no noise, such as {name}, as its qubits are whole blocks",
            "Remove it, and give the physical noise under `noise` or in the `circuit`",
        )
    if operation.refusal and name in ("CX", "XCZ", "CXSWAP", "SWAPCX"):
        raise operation.error(*operation.refusal)
    if name in ("CX", "XCZ") and len(operation.qubits) < 2:
        raise operation.error(f"{name} is controlled by a sweep bit", "Remove it: a Pauli gate changes no error")
    if name not in ("I", "CX", "XCZ", "SWAP"):
        raise operation.error(
            f"an experiment has only the gates I, CX and SWAP, and not {name}",
            "Remove it: the blocks start perfect and are measured at the end. A circuit of physical qubits goes "
            "under `circuit`",
        )
    if max(operation.qubits) > 1:
        raise operation.error(
            f"`{operation}` names block {max(operation.qubits)}, but an experiment has at most two",
            "Number the blocks 0 and 1. A circuit of physical qubits goes under `circuit`",
        )
    if unknown := sorted(tag for tag in operation.tags if f"[{tag.lower()}]" != NOISELESS_TAG):
        raise operation.error(f"unknown tag [{unknown[0]}]", f"Write {NOISELESS_TAG}, or no tag")
    return Location(Gate(operation.name), operation.qubits, operation.line, noiseless=bool(operation.tags))
