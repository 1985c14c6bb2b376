"""The wires of a circuit: what each qubit holds from a preparation to a measurement, followed through swaps."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import groupby

from concatqec.errors import InputError
from concatqec.readers.circuit import CHANNEL_NAMES, MEASUREMENT_NAMES, PREPARATION_NAMES, Operation

WAIT, CROSSTALK, TICK = "I", "II", "TICK"
IMPLIED = "implied"  # the tag of a wait that the file did not write


@dataclass(eq=False)
class Wire:
    prepared: bool = False  # if not, it came from before the circuit, or is what a measurement left
    entangled: bool = False
    measured: bool = False


class Wires:
    def __init__(self, operations: Sequence[Operation]) -> None:
        self.first = {qubit: Wire() for operation in operations for qubit in operation.qubits}
        self.last = dict(self.first)
        self.of: list[tuple[Wire, ...]] = []  # [operation][its qubit]; for a swap, as the swap leaves them
        for operation in operations:
            qubits, now = operation.qubits, self.last
            if operation.name in PREPARATION_NAMES:
                now[qubits[0]] = Wire(prepared=True)
            elif operation.name == "SWAP":
                now[qubits[0]], now[qubits[1]] = now[qubits[1]], now[qubits[0]]
            self.of.append(tuple(now[qubit] for qubit in qubits))
            for qubit in qubits:
                now[qubit].entangled |= entangles(operation)
                if operation.name in MEASUREMENT_NAMES:
                    now[qubit].measured, now[qubit] = True, Wire()

    @property
    def incoming(self) -> set[int]:
        """The qubits that are used as they come."""
        return {qubit for qubit, wire in self.first.items() if wire.entangled or wire.measured}

    @property
    def outgoing(self) -> set[int]:
        """The qubits that end in use."""
        return {qubit for qubit, wire in self.last.items() if wire.entangled}

    @property
    def data(self) -> set[int]:
        return self.incoming & self.outgoing

    @property
    def fresh(self) -> set[int]:
        """The qubits that end prepared, for the next round."""
        return {qubit for qubit, wire in self.last.items() if wire.prepared and not wire.entangled}


def entangles(operation: Operation) -> bool:
    return len(operation.qubits) > 1 and operation.name not in ("SWAP", CROSSTALK, *CHANNEL_NAMES)


def lone_qubits(operations: Sequence[Operation]) -> set[int]:
    """The qubits that never meet another."""
    met = {qubit for operation in operations if len(operation.qubits) > 1 for qubit in operation.qubits}
    return {qubit for operation in operations for qubit in operation.qubits} - met


def ticks_of(operations: Sequence[Operation]) -> list[list[Operation]]:
    """The operations between one TICK and the next. Empty ticks take no time."""
    return [list(tick) for is_tick, tick in groupby(operations, lambda each: each.name == TICK) if not is_tick]


def joined(ticks: Sequence[Sequence[Operation]]) -> list[Operation]:
    return [operation for tick in ticks if tick for operation in (Operation(TICK), *tick)][1:]


def with_waits(
    operations: Sequence[Operation], data: Collection[int], takes_time: Callable[[Operation], bool] = lambda _: True
) -> list[Operation]:
    """Let each qubit that is in use wait through every tick in which it has no operation."""
    ticks = ticks_of(operations)
    if len(ticks) == 1:
        raise InputError("`waits` is true, but the circuit has no TICK", "Put TICK between its layers, or write I")
    live = set(data) | Wires(operations).incoming
    for tick in ticks:
        timed = list(filter(takes_time, tick))
        busy = {qubit for operation in timed if operation.name != CROSSTALK for qubit in operation.qubits}
        waiting = sorted(live - busy, key=lambda qubit: (qubit not in data, qubit)) if timed else []
        for operation in tick:
            track_live(live, operation)
        tick += [Operation(WAIT, (qubit,), tick[0].line, tags=frozenset([IMPLIED])) for qubit in waiting]
    return joined(ticks)


def track_live(live: set[int], operation: Operation) -> None:
    if operation.name in PREPARATION_NAMES:
        live.update(operation.qubits)
    elif operation.name in MEASUREMENT_NAMES:
        live.difference_update(operation.qubits)
    elif operation.name == "SWAP" and len(live.intersection(operation.qubits)) == 1:
        live.symmetric_difference_update(operation.qubits)
