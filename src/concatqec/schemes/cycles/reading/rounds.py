"""Find the round of a whole memory experiment: one that prepares its data, repeats a round, and reads the data out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from concatqec.errors import InputError
from concatqec.readers.circuit import (
    FIRST_ADDED_QUBIT,
    MEASUREMENT_NAMES,
    PREPARATION_NAMES,
    Operation,
    Repeat,
    note,
    one_qubit_action,
    spaced,
)
from concatqec.readers.wires import TICK, WAIT, Wires, entangles, joined, ticks_of
from concatqec.schemes.cycles.reading.channels import attach_channels

_LONGEST_ROUND = 1000  # two-qubit gates


class SyndromeRound(NamedTuple):
    operations: list[Operation]  # with their noise attached
    notes: Sequence[str] = ()  # on what was left out, if it is not the whole file
    repeats: bool = False  # whether the file runs it more than once


def possible_rounds(circuit: Repeat, data: Sequence[int]) -> Iterator[SyndromeRound]:
    """The file's round, which is the whole file unless that is an experiment.

    There are several only if one round stands between a preparation and a readout of all the qubits. Nothing then
    marks the data, so the caller takes the first guess that is a cycle of some code.
    """
    inner = _between_perfect_measurements(circuit)
    experiment = inner or circuit
    sketch = experiment.written_out(at_most=2)
    passes_data_on = bool(Wires(sketch).data)  # nothing prepares the data or reads it out
    if inner is None and (passes_data_on or not _gates(sketch)):
        yield SyndromeRound(_supported(circuit.written_out()))
    elif blocks := [part for part in experiment.body if isinstance(part, Repeat) and _is_round(part)]:
        yield _repeated_block(blocks)
    elif (period := _period(operations := _supported(experiment.written_out()))) is not None:
        yield _last_round(operations, period)
    elif passes_data_on:
        text = "this is a whole experiment, so its encoding and its readout by MPP are left out."
        yield SyndromeRound(operations, [text])
    else:
        for guess in [set(data)] if data else _guesses_at_data(operations):
            yield _between_preparation_and_readout(operations, guess)


def _between_perfect_measurements(circuit: Repeat) -> Repeat | None:
    """The rounds of an experiment that starts or ends with perfect `MPP`s, without those or a block that encodes.

    Such an experiment never resets or measures a data qubit, so only its observable tells it from a long cycle.
    The result is None for any other file.
    """
    body: list[Operation | Repeat] = []
    for part in circuit.body:
        if isinstance(part, Operation):
            body.append(part)
        elif _is_round(part):
            body += part.written_out() if part.repeats == 1 else [part]
    mpp_lines = {part.line for part in body if isinstance(part, Operation) and _has_added_qubit(part)}
    if not (mpp_lines and any(each.name == "OBSERVABLE_INCLUDE" for each in circuit.skipped)):
        return None
    inside = [
        index
        for index, part in enumerate(body)
        if isinstance(part, Repeat) or (entangles(part) and part.line not in mpp_lines)
    ]
    if not inside:  # its rounds are made of MPP too
        return circuit if _period(circuit.written_out()) else None
    kept = [part for index, part in enumerate(body) if inside[0] <= index <= inside[-1] or part.line not in mpp_lines]
    return replace(circuit, body=kept)


def _has_added_qubit(operation: Operation) -> bool:
    return max(operation.qubits, default=0) >= FIRST_ADDED_QUBIT


def _is_round(block: Repeat) -> bool:
    operations = block.written_out(at_most=1)
    return bool(_gates(operations) and _after_measurements(operations))


def _supported(operations: Sequence[Operation]) -> list[Operation]:
    for operation in operations:
        if operation.refusal:
            raise operation.error(*operation.refusal)
    return attach_channels(operations)


def _gates(operations: Sequence[Operation]) -> list[tuple[str, tuple[int, ...]]]:
    return [(operation.name, operation.qubits) for operation in operations if entangles(operation)]


def _repeated_block(blocks: Sequence[Repeat]) -> SyndromeRound:
    block = max(blocks, key=lambda block: block.repeats)
    operations = _supported(block.written_out())
    for other in blocks:
        if _gates(other.written_out(at_most=1)) != _gates(block.written_out(at_most=1)):
            raise InputError(
                f"this block repeats another round than the one on line {block.line}",
                "Give an experiment with one kind of round, or that round alone",
                place=f"line {other.line}",
            )
    # A block that starts by measuring what the pass before it entangled is rotated, to end with that.
    first_gate = next(index for index, operation in enumerate(operations) if entangles(operation))
    cut = _after_measurements(operations[:first_gate])
    text = (
        f"lines {block.line} to {block.last_line}: this is a whole experiment, so the round that it repeats is the "
        "cycle. All outside that block, with the data's preparation and readout, is left out."
    )
    return SyndromeRound(operations[cut:] + operations[:cut], [text], repeats=True)


def _after_measurements(operations: Sequence[Operation]) -> int:
    """The index just past the last measurement, or 0 if there is none."""
    return max((index + 1 for index, each in enumerate(operations) if each.name in MEASUREMENT_NAMES), default=0)


def _period(operations: Sequence[Operation]) -> int | None:
    """The two-qubit gates in a round, if most of the file is one round that is written out several times."""
    gates = _gates(operations)[::-1]
    places = [index for index, operation in enumerate(operations) if entangles(operation)][::-1]
    results = list(accumulate(operation.name in MEASUREMENT_NAMES for operation in operations))
    best, most = None, len(gates) // 2
    for period in range(1, min(len(gates) // 2, _LONGEST_ROUND) + 1):
        covered = period
        while gates[covered : covered + period] == gates[:period]:
            covered += period
        if covered > max(most, period) and results[places[0]] > results[places[period]]:
            best, most = period, covered
    return best


def _last_round(operations: list[Operation], period: int) -> SyndromeRound:
    """The last `period` two-qubit gates, with the operations that lie between two rounds' gates put around them.

    Those that also follow the last round end the cycle, up to the end of the measurements' tick at least. The others
    start it.
    """
    places = [index for index, operation in enumerate(operations) if entangles(operation)]
    start, stop = places[-period], places[-1] + 1
    between, after = operations[places[-period - 1] + 1 : start], operations[stop:]
    alike = next((index for index, pair in enumerate(zip(between, after, strict=False)) if pair[0] != pair[1]), None)
    measured = _after_measurements(between)
    tick_ends = next((index for index in range(measured, len(between)) if between[index].name == TICK), measured)
    cut = max(min(len(between), len(after)) if alike is None else alike, tick_ends if measured else 0)
    text = (
        f"lines {operations[start].line} to {operations[stop - 1].line}: this is a whole experiment, so the last of "
        "its rounds is the cycle. The others, and the data's preparation and readout, are left out."
    )
    return SyndromeRound(between[cut:] + operations[start:stop] + between[:cut], [text], repeats=True)


def _guesses_at_data(operations: Sequence[Operation]) -> list[set[int]]:
    """Sets of qubits that may be the data, the likeliest first. docs/reference/circuits.md lists them."""
    wires = Wires(operations)
    used = {qubit for _, qubits in _gates(operations) for qubit in qubits}
    measurements = [operation for operation in operations if operation.name in MEASUREMENT_NAMES]
    last_lines = sorted({operation.line for operation in measurements}, reverse=True)[:2]
    read_last = [{each.qubits[0] for each in measurements if each.line >= line} for line in last_lines]
    side = _one_side(operations)
    guesses = [wires.outgoing, used - wires.fresh, wires.incoming, *read_last, side, used - side]
    return [guess for guess in guesses if guess and guess < used]


def _one_side(operations: Sequence[Operation]) -> set[int]:
    """The qubits at an even distance from the first, along two-qubit gates. Bare ancillas touch only data."""
    pairs = [qubits for _, qubits in _gates(operations)]
    is_even: dict[int, bool] = {}
    for start, _ in pairs:
        frontier = [] if start in is_even else [start]
        is_even.setdefault(start, True)
        for qubit in frontier:
            for other in {sum(pair) - qubit for pair in pairs if qubit in pair} - set(is_even):
                is_even[other] = not is_even[qubit]
                frontier.append(other)
    return {qubit for qubit, even in is_even.items() if even}


def _between_preparation_and_readout(operations: Sequence[Operation], data: set[int]) -> SyndromeRound:
    """Leave out the data's preparation, encoding and readout, and a first reset that an `MR` repeats at the end."""
    two_qubit = [index for index, operation in enumerate(operations) if entangles(operation)]
    with_ancilla = [index for index in two_qubit if not data.issuperset(operations[index].qubits)] or two_qubit
    dropped = {index for index in two_qubit if not with_ancilla[0] <= index <= with_ancilla[-1]}
    fresh = Wires(operations).fresh
    for qubit in data | fresh:
        own = [index for index, operation in enumerate(operations) if qubit in operation.qubits]
        gates = [index for index in own if entangles(operations[index]) and index not in dropped] or [len(operations)]
        resets = [index for index in own if operations[index].name in PREPARATION_NAMES]
        if qubit not in data:
            if resets and resets[0] < min(gates[0], resets[-1]) and operations[resets[0]] == operations[resets[-1]]:
                dropped.add(resets[0])
            continue
        outside = [index for index in own if not gates[0] <= index <= gates[-1]]
        hadamards = [index for index in own if one_qubit_action(operations[index].name) == "H"]
        # Hadamards at the ends choose the experiment's basis, but for one that the round needs to restore its frame.
        needed = [index for index in hadamards if index in outside][: len(set(hadamards) - set(outside)) % 2]
        dropped |= {index for index in outside if len(operations[index].qubits) == 1} - set(needed)
        dropped -= {index for index in outside if operations[index].name == WAIT}
    gone = {id(operations[index]) for index in dropped}
    ticks = []
    for tick in ticks_of(operations):
        kept = [operation for operation in tick if id(operation) not in gone]
        ticks.append(kept if kept == tick or any(operation.name not in (WAIT, TICK) for operation in kept) else [])
    text = f"the preparation and the readout of the data (qubits {spaced(sorted(data))}) are left out."
    left_out = [operations[index] for index in dropped] or operations[:1]
    return SyndromeRound(joined(ticks), note(left_out, f"this is a whole experiment, so {text}"))
