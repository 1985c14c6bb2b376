"""What the user is told about how a cycle was read: all that was assumed, and all that was left out."""

from collections.abc import Sequence

from concatqec.errors import InputError
from concatqec.readers.circuit import (
    CHANNEL_NAMES,
    FIRST_ADDED_QUBIT,
    MEASUREMENT_NAMES,
    Operation,
    Repeat,
    note,
    one_qubit_action,
)
from concatqec.readers.wires import CROSSTALK, IMPLIED
from concatqec.schemes.cycles.flag_map import FlagMap
from concatqec.schemes.cycles.reading.arranging import MEASURE_IDLE
from concatqec.schemes.cycles.reading.channels import GATE, MEASUREMENT
from concatqec.schemes.cycles.reading.measured_code import describe, measured_code, operators_of
from concatqec.schemes.cycles.reading.noise import RoundNoise


def on_numbering(numbering: dict[int, int], size: int) -> list[str]:
    if all(new == old or old >= FIRST_ADDED_QUBIT for old, new in numbering.items()):
        return []
    names = [str(old) if old < FIRST_ADDED_QUBIT else "(added)" for old in numbering]
    return [
        f"the file's data qubits {' '.join(names[:size])} and ancillas {' '.join(names[size:])} are numbered from 0, "
        "in that order."
    ]


def on_gates(operations: Sequence[Operation], noise: RoundNoise) -> list[str]:
    hadamards = [each for each in operations if one_qubit_action(each.name) == "H"]
    quiet = [each for each in operations if not noise.is_location(each)]
    notes = note(
        hadamards,
        "R then H is read as RX, H then M as MX, and any other H as exchanging X and Z from there on."
        + " An H without noise is no location." * (not set(quiet).isdisjoint(hadamards)),
    )
    for name in ("CZ", "XCX"):
        own = [each for each in operations if each.name == name]
        notes += note(own, f"{name} is read as CX, with X and Z exchanged on one qubit.")
    paulis = [each for each in quiet if one_qubit_action(each.name) == "Pauli"]
    notes += note(paulis, "a Pauli gate moves no error and has no noise here, so it is left out.")
    marks = [each for each in quiet if each.instruction == CROSSTALK]
    return notes + note(marks, "II has no noise here, so it is left out. `noise.crosstalk` gives it some.")


def on_file(circuit: Repeat, operations: Sequence[Operation], *, takes_noise: bool) -> list[str]:
    notes = note(
        (each for each in operations if max(each.qubits, default=0) >= FIRST_ADDED_QUBIT),
        "each product of Paulis is measured by an ancilla of its own, which meets the qubits in the order written.",
    )
    notes += note(
        (channel for each in operations if each.name not in MEASUREMENT_NAMES for channel in each.strays),
        "a TICK is missing before this noise, so it joins the qubit's last gate or wait, and is no wait of its own. "
        "Higher levels then have fewer waits, and other failure rates. Put TICK between the circuit's layers.",
    )
    notes += note(
        (channel for each in operations if each.name in MEASUREMENT_NAMES for channel in each.strays),
        "noise just after a measurement is left out, as the qubit is reset before its next use.",
    )
    if takes_noise and not any(each.noise for each in operations):
        noisy = [each for each in circuit.written_out(at_most=1) if each.noise or each.name in CHANNEL_NAMES]
        notes += note(noisy, "none of this noise reaches the cycle, so the config's noise is the model.")
    return notes + circuit.note_on_skipped({GATE, MEASUREMENT, IMPLIED, MEASURE_IDLE})


def on_gauges(circuit: Repeat, flag_map: FlagMap, *, is_given: bool) -> list[str]:
    """A cycle of one code also fits any code that makes gauge operators of some of its logicals or stabilizers."""
    code = flag_map.code
    observables = {each.arguments for each in circuit.skipped if each.name == "OBSERVABLE_INCLUDE"}
    if is_given and len(observables) < 2:
        return []  # the user chose these gauges
    try:
        own = measured_code(flag_map.cycle, code.size)
    except InputError:
        return []
    if own.k > 1:
        lost = f"all but one of its {own.k} logical qubits become gauge qubits, whose errors are no failures"
        remedy = "A cycle protects one logical qubit: `scheme: teleport` protects them all"
    elif not is_given and sum(map(len, own.stabilizers)) > sum(map(len, code.stabilizers)):
        lost, remedy = "some of its stabilizers become gauge operators", "To keep them, give its own `code`"
    else:
        return []
    return [
        f"the circuit measures a [[{own.size},{own.k}]] code, with {operators_of(own)}. It runs as {describe(code)}. "
        f"So {lost}. {remedy}."
    ]
