"""Take the Hadamards out of a round, by finding the frame in which it has only the gates of a CSS circuit.

A qubit is *conjugated* (by a Hadamard) while the file's X on it is the cycle's Z, and the file's Z the cycle's X. Each
H in the file toggles that. `CX` stays a CX if both its qubits are conjugated or neither is. `CZ` becomes a CX if just
one is, and that qubit is the target. So each two-qubit gate fixes whether its two wires start alike, and the circuit
is CSS if these conditions agree.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from concatqec.model.circuit import Gate, Location
from concatqec.readers.circuit import Operation, one_qubit_action
from concatqec.readers.wires import CROSSTALK, TICK, WAIT, Wire, Wires

OTHER_BASIS = {"R": "RX", "RX": "R", "M": "MX", "MX": "M"}
AS_CNOT = {"CX": (False, False), "CZ": (False, True), "XCX": (True, False)}  # conjugating these makes it a CX


class FramedOperation(NamedTuple):
    """An operation as it is written, and the location that it is in the cycle's frame."""

    operation: Operation
    location: Location
    conjugated: tuple[bool, ...]  # for each of the operation's qubits, where its faults act
    on_data: bool  # whether its first qubit holds data that came into the cycle


def in_css_frame(
    operations: Sequence[Operation], data_qubits: int, prepared: Sequence[int] = ()
) -> tuple[list[FramedOperation], list[bool]]:
    """The round's locations, and which data qubits are conjugated between rounds.

    A circuit that prepares a state has no data from before. Its `prepared` qubits end unconjugated, if they can.
    """
    wires, groups = Wires(operations), _Groups()
    hadamards: dict[Wire, bool] = defaultdict(bool)  # whether an odd number has acted on the wire so far
    so_far = []  # [operation][its qubit]: `hadamards`, just after it
    for operation, own in zip(operations, wires.of, strict=True):
        if one_qubit_action(operation.name) == "H":
            hadamards[own[0]] ^= True
        so_far.append([hadamards[wire] for wire in own])
        differ = sum((*so_far[-1], *AS_CNOT.get(operation.name, ()))) % 2 == 1
        if operation.name in AS_CNOT and not groups.join(own[0], own[1], differ):
            raise operation.error(
                f"with this {operation.name}, no frame of Hadamards makes the circuit CSS: it mixes X and Z errors",
                "Check the H gates before it, or write the circuit with R, RX, CX, M and MX, as any CSS code allows",
            )
    data = [wires.first.get(qubit, Wire()) for qubit in range(data_qubits)]
    for qubit, first in enumerate(data):
        last = wires.last.get(qubit, first)
        if not groups.join(first, last, hadamards[last]):
            turning = [each for each, own in zip(operations, wires.of, strict=True) if last in own]
            raise next((each for each in turning[::-1] if one_qubit_action(each.name) == "H"), turning[-1]).error(
                "a data qubit leaves the cycle with X and Z exchanged, so the next cycle would meet another code",
                "Undo each H on data within the cycle, or give two rounds as one",
            )

    # The conditions still hold if every wire of a group is toggled. Choose so that as few as can be are conjugated:
    # first of the data as it comes in, then of the qubits at two-qubit gates, and last of the wires at their ends.
    wishes = [(wire, False) for wire in data]
    gates = (index for index, operation in enumerate(operations) if operation.name in AS_CNOT)
    groups.settle(wishes + [(wires.last[qubit], hadamards[wires.last[qubit]]) for qubit in prepared])
    groups.settle([(wires.of[index][0], so_far[index][0]) for index in gates])
    groups.settle(list(hadamards.items()))

    framed = []
    for operation, own, odd in zip(operations, wires.of, so_far, strict=True):
        if operation.name != TICK:
            conjugated = tuple(groups.starts_conjugated(wire) ^ flipped for wire, flipped in zip(own, odd, strict=True))
            framed.append(FramedOperation(operation, _location(operation, conjugated), conjugated, own[0] in data))
    return framed, [groups.starts_conjugated(wire) for wire in data]


def _location(operation: Operation, conjugated: tuple[bool, ...]) -> Location:
    name, qubits = operation.name, operation.qubits
    if name in AS_CNOT:
        gate, qubits = Gate.CNOT, qubits if conjugated == AS_CNOT[name] else qubits[::-1]
    elif name in OTHER_BASIS:
        gate = Gate(OTHER_BASIS[name] if conjugated[0] else name)
    else:
        gate = {WAIT: Gate.IDLE, "SWAP": Gate.SWAP, CROSSTALK: Gate.CROSSTALK}.get(name, Gate.ONE_QUBIT)
    return Location(gate, qubits, operation.line)


class _Groups:
    """Wires whose frames at their starts are known to be alike or to differ: a union-find with a parity."""

    def __init__(self) -> None:
        self._parent: dict[Wire, tuple[Wire, bool]] = {}
        self._conjugated: dict[Wire, bool] = {}  # by root

    def join(self, first: Wire, second: Wire, differ: bool) -> bool:
        """Record how two wires start, and say whether that agrees with what is known."""
        (root, odd), (other_root, other_odd) = self._find(first), self._find(second)
        if root is not other_root:
            self._parent[other_root] = root, odd ^ other_odd ^ differ
        return root is not other_root or odd ^ other_odd == differ

    def settle(self, wishes: Sequence[tuple[Wire, bool]]) -> None:
        """Fix each open group as most of its wires wish to start, or on a tie as the first does."""
        votes: dict[Wire, Counter[bool]] = defaultdict(Counter)
        for wire, conjugated in wishes:
            root, odd = self._find(wire)
            votes[root][conjugated ^ odd] += 1
        for root, counted in votes.items():
            self._conjugated.setdefault(root, counted.most_common(1)[0][0])

    def starts_conjugated(self, wire: Wire) -> bool:
        root, odd = self._find(wire)
        return self._conjugated[root] ^ odd

    def _find(self, wire: Wire) -> tuple[Wire, bool]:
        odd = False
        while wire in self._parent:
            wire, step = self._parent[wire]
            odd ^= step
        return wire, odd
