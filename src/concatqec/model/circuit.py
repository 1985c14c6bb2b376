"""Locations, and how an error of one basis runs through a list of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum

from concatqec.codes.pauli import Basis

NOISELESS_TAG = "[noiseless]"


class Gate(Enum):
    """What a location does. The values are Stim's names, but for the last five."""

    IDLE = "I"
    PREPARE_Z = "R"
    PREPARE_X = "RX"
    MEASURE_Z = "M"
    MEASURE_X = "MX"
    CNOT = "CX"
    SWAP = "SWAP"
    # These do nothing but fail, and exist only as physical locations of a level-1 cycle.
    ONE_QUBIT = "gate"
    CROSSTALK = "crosstalk"
    # These exist only as parts of the experiment, and never as physical locations.
    LEADING_CYCLE = "cycle"
    READOUT = "readout"
    EXPERIMENT = "experiment"

    @property
    def width(self) -> int:
        return 2 if self in (Gate.CNOT, Gate.SWAP, Gate.CROSSTALK, Gate.EXPERIMENT) else 1

    @property
    def kind(self) -> str:
        """The name under which a config gives this gate's noise."""
        return "gate" if self is Gate.ONE_QUBIT else self.name.split("_")[0].lower()


# Indexed by basis: the preparation whose state that kind of error spoils, and the measurement that sees it.
PREPARATIONS = (Gate.PREPARE_Z, Gate.PREPARE_X)
MEASUREMENTS = (Gate.MEASURE_Z, Gate.MEASURE_X)

PHYSICAL_ONLY = (Gate.ONE_QUBIT, Gate.CROSSTALK)  # a cycle of level 2 or more passes over these


@dataclass(frozen=True)
class Location:
    gate: Gate
    qubits: tuple[int, ...]
    line: int = field(default=0, compare=False)  # in the user's file, for messages
    noiseless: bool = False  # in an experiment: the gate is transversal and perfect, and no correction follows it

    def __str__(self) -> str:
        return " ".join((self.gate.value + NOISELESS_TAG * self.noiseless, *map(str, self.qubits)))

    @classmethod
    def parse(cls, text: str) -> "Location":
        """The inverse of `str`."""
        name, *qubits = text.split()
        gate = Gate(name.removesuffix(NOISELESS_TAG))
        return cls(gate, tuple(map(int, qubits)), noiseless=name.endswith(NOISELESS_TAG))

    def error_of(self, part: int) -> int:
        """The mask of qubits that a fault with this part flips."""
        return sum(1 << qubit for index, qubit in enumerate(self.qubits) if part >> index & 1)


def propagate(locations: Sequence[Location], basis: Basis, error: int, start: int = 0) -> tuple[int, int]:
    """Run an error from just before location `start` to the end.

    Returns the mask of locations whose results it flips, and the mask of qubits that it is left on.
    """
    flipped = 0
    for number in range(start, len(locations)):
        gate, qubits = locations[number].gate, locations[number].qubits
        if gate is Gate.CNOT:
            source, copy = qubits if basis is Basis.X else qubits[::-1]
            error ^= (error >> source & 1) << copy
        elif gate is Gate.SWAP:
            differ = (error >> qubits[0] ^ error >> qubits[1]) & 1
            error ^= differ << qubits[0] | differ << qubits[1]
        elif gate not in (Gate.IDLE, *PHYSICAL_ONLY):
            if gate is MEASUREMENTS[basis]:
                flipped |= (error >> qubits[0] & 1) << number
            error &= ~(1 << qubits[0])
    return flipped, error


def propagate_fault(locations: Sequence[Location], basis: Basis, number: int, part: int) -> tuple[int, int]:
    """Like `propagate`, for a fault: it acts after its location, but before a measurement."""
    location = locations[number]
    start = number if location.gate in MEASUREMENTS else number + 1
    return propagate(locations, basis, location.error_of(part), start)


def track_live(live: set[int], location: Location) -> None:
    """Update the set of *live* qubits: those that hold data, or were prepared and not yet measured."""
    if location.gate in PREPARATIONS:
        live.update(location.qubits)
    elif location.gate in MEASUREMENTS:
        live.difference_update(location.qubits)
    elif location.gate is Gate.SWAP and len(live.intersection(location.qubits)) == 1:
        live.symmetric_difference_update(location.qubits)
