"""Bring a round into the form of a cycle: each ancilla prepared before its use, and data first."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from concatqec.errors import InputError
from concatqec.readers.circuit import MEASUREMENT_NAMES, PREPARATION_NAMES, Operation, note, spaced
from concatqec.readers.wires import CROSSTALK, TICK, WAIT, Wires, entangles, joined, lone_qubits, ticks_of, track_live

MAX_QUBITS = 128

# A tag that keeps, in a saved cycle, what its ticks implied.
MEASURE_IDLE = "measure_idle"  # an operation in a tick in which other qubits are measured or reset


def with_crosstalk(operations: Sequence[Operation], pairs: Sequence[Sequence[int]]) -> list[Operation]:
    """Give each pair a crosstalk location after the two-qubit gates of every tick that has any."""
    ticks = ticks_of(operations)
    for tick in ticks:
        if gates := [index for index, operation in enumerate(tick) if _is_two_qubit_gate(operation)]:
            after = gates[-1] + 1
            tick[after:after] = [Operation(CROSSTALK, tuple(pair), tick[gates[-1]].line) for pair in pairs]
    return joined(ticks)


def with_measure_idles(operations: Sequence[Operation]) -> list[Operation]:
    """Tag what shares its tick with a measurement or a reset of other qubits. That needs a circuit with ticks."""
    ticks = ticks_of(operations)
    for tick in ticks if len(ticks) > 1 else ():
        slow = {each.qubits[0] for each in tick if each.name in PREPARATION_NAMES + MEASUREMENT_NAMES}
        for index, operation in enumerate(tick):
            if slow and slow.isdisjoint(operation.qubits) and operation.name != CROSSTALK:
                tick[index] = replace(operation, tags=operation.tags | {MEASURE_IDLE})
    return joined(ticks)


def noiseless_waiting(operations: Sequence[Operation], data: Collection[int]) -> list[str]:
    """A note if data plainly waits where the circuit has no location."""
    ticks = ticks_of(operations)
    if len(ticks) == 1 and not any(operation.name == WAIT for operation in operations):
        return note(operations[:1], "the cycle has no I and no TICK, so all waiting is noiseless.")
    held, first_gates, waiting = set(data), [], set()
    for tick in ticks:
        absent = held.difference(*(operation.qubits for operation in tick if operation.name != CROSSTALK))
        gates = list(filter(_is_two_qubit_gate, tick))
        if gates and absent:
            first_gates.append(gates[0])
            waiting |= absent
        for gate in gates:
            track_live(held, gate)
    return note(
        first_gates,
        f"data qubits ({spaced(sorted(waiting))}) have no location in a tick of two-qubit gates, so that waiting is "
        "noiseless. To make it a location, set `waits: true` or add I on them.",
    )


def without_lone_qubits(
    operations: Sequence[Operation], data: Collection[int], *, keep: bool
) -> tuple[list[Operation], list[str]]:
    """A qubit that meets no other can harm nothing, but as an ancilla it would be a whole block at higher levels."""
    lone = lone_qubits(operations) - set(data)
    own = [each for each in operations if lone.intersection(each.qubits)]
    fate = "They stay, and add to N, since the config goes by the cycle's numbers" if keep else "They are left out"
    kept = [each for each in operations if keep or lone.isdisjoint(each.qubits)]
    return joined(ticks_of(kept)), note(own, f"qubits ({spaced(sorted(lone))}) meet no two-qubit gate. {fate}.")


def with_resets_first(
    operations: Sequence[Operation], data: Collection[int], *, repeats: bool
) -> tuple[list[Operation], list[str]]:
    """Prepare each ancilla within the cycle: by the reset that ends the round before, or as Stim starts it."""
    wires = Wires(operations)
    unprepared = wires.incoming - set(data)
    carried = {wires.last[qubit] for qubit in unprepared & wires.fresh}
    moved: list[Operation] = []
    kept: list[Operation] = []
    for operation, own in zip(operations, wires.of, strict=True):
        if carried.intersection(own) and operation.name != "SWAP":
            moved.append(operation)
        elif operation.name not in (WAIT, CROSSTALK) and any({*each.qubits} & {*operation.qubits} for each in moved):
            raise operation.error(
                f"`{operation}` acts on a qubit that a reset for the next round has reached",
                "Prepare the ancillas at the start of the cycle",
            )
        else:
            kept.append(operation)
    resets = [operation for operation in moved if operation.name in PREPARATION_NAMES]
    notes = note(resets, "these resets serve the next round, so they are moved to the cycle's start.")
    ever_prepared = {operation.qubits[0] for operation in operations if operation.name in PREPARATION_NAMES}
    never = sorted(qubit for qubit in unprepared - ever_prepared if wires.first[qubit].measured)
    if never and not repeats:
        line = next(operation.line for operation in operations if operation.qubits)
        moved[:0] = [Operation("R", (qubit,), line) for qubit in never]
        notes += note(moved[:1], f"R {spaced(never)} is put first, since Stim starts every qubit so.")
    arranged = joined(ticks_of([*moved, *[Operation(TICK)] * (len(ticks_of(operations)) > 1), *kept]))
    _check_prepared(arranged, data, repeats=repeats)
    return arranged, notes


def numbering_of(operations: Sequence[Operation], data: Sequence[int]) -> dict[int, int]:
    """The cycle's number for each of the file's qubits: data first, then ancillas in rising order."""
    ancillas = sorted({qubit for operation in operations for qubit in operation.qubits} - set(data))
    if len(data) + len(ancillas) > MAX_QUBITS:
        raise InputError(
            f"the cycle's {len(data) + len(ancillas)} qubits are past the limit of {MAX_QUBITS}", "Use a smaller code"
        )
    if list(data) == list(range(len(data))) and max(ancillas, default=0) < MAX_QUBITS:
        return {qubit: qubit for qubit in (*data, *ancillas)}  # gaps stay, so that addresses are the file's own
    return {qubit: number for number, qubit in enumerate((*data, *ancillas))}


def renumbered(operations: Sequence[Operation], numbering: Mapping[int, int]) -> list[Operation]:
    return [replace(each, qubits=tuple(numbering[qubit] for qubit in each.qubits)) for each in operations]


def _check_prepared(operations: Sequence[Operation], data: Collection[int], *, repeats: bool) -> None:
    live, measured = set(data), set[int]()
    for operation in operations:
        unprepared = [qubit for qubit in operation.qubits if qubit not in live]
        if unprepared and (entangles(operation) or operation.name in MEASUREMENT_NAMES):
            raise operation.error(
                f"`{operation}` uses qubit {unprepared[0]}, which is not prepared"
                + " again after its measurement" * (repeats or unprepared[0] in measured),
                "Reset an ancilla with R, RX or MR between each measurement and its next use",
            )
        track_live(live, operation)
        measured.update(operation.qubits if operation.name in MEASUREMENT_NAMES else ())


def _is_two_qubit_gate(operation: Operation) -> bool:
    return entangles(operation) or operation.name == "SWAP"
