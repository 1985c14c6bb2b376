"""A circuit that prepares a code's |0…0⟩ or |+…+⟩ and checks it, as steps on groups of qubits.

At level l each group is a block of level l - 1. The data groups come first, in the code's order. Results are numbered
in time, so with groups of g, qubit j of the m-th measurement gives result mg + j.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from concatqec.codes import gf2
from concatqec.codes.pauli import Basis
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate, Location

STATE_NAMES = ("|0…0⟩", "|+…+⟩")  # by the basis of the errors that spoil each, as are `PREPARATIONS`


class Correction(NamedTuple):
    """A noiseless Pauli on a group. Its qubit j is flipped by the sum of the results in the mask `results[j]`."""

    group: int
    basis: Basis
    results: tuple[int, ...]


@dataclass(frozen=True)
class Relabelling:
    """Noiseless gates inside a group. They take an X on its qubit j to Xs on the mask `images[j]`."""

    group: int
    images: tuple[int, ...]
    line: int = field(default=0, compare=False)  # in the user's file, for messages

    def images_in(self, basis: Basis) -> tuple[int, ...]:
        """Z errors go by the inverse transpose, since commutation is kept."""
        if basis is Basis.X:
            return self.images
        by_overlaps = {gf2.overlaps(mask, self.images): mask for mask in range(1 << len(self.images))}
        return tuple(by_overlaps[1 << qubit] for qubit in range(len(self.images)))


PreparationStep = Location | Correction | Relabelling  # the qubits of a location are whole groups

_DUAL_GATES = dict(zip(PREPARATIONS + MEASUREMENTS, PREPARATIONS[::-1] + MEASUREMENTS[::-1], strict=True))


@dataclass(frozen=True)
class Preparation:
    steps: tuple[PreparationStep, ...]
    group: int  # qubits in each

    @cached_property
    def locations(self) -> list[Location]:
        return [step for step in self.steps if isinstance(step, Location)]

    def count(self, *gates: Gate) -> int:
        return sum(location.gate in gates for location in self.locations)

    def dual(self) -> "Preparation":
        """The circuit with X and Z exchanged, and so with every CX reversed."""
        return Preparation(tuple(map(_dual, self.steps)), self.group)

    def record(self) -> list[Any]:
        return list(map(_record_of, self.steps))

    @classmethod
    def from_record(cls, record: list[Any], group: int) -> "Preparation":
        return cls(tuple(map(_step_of, record)), group)


def _dual(step: PreparationStep) -> PreparationStep:
    match step:
        case Correction():
            return step._replace(basis=step.basis.other)
        case Relabelling():
            return replace(step, images=step.images_in(Basis.Z))
    qubits = step.qubits[::-1] if step.gate is Gate.CNOT else step.qubits
    return Location(_DUAL_GATES.get(step.gate, step.gate), qubits, step.line)


def _record_of(step: PreparationStep) -> Any:
    match step:
        case Correction():
            return [step.group, int(step.basis), list(step.results)]
        case Relabelling():
            return [step.group, list(step.images)]
    return str(step)


def _step_of(record: Any) -> PreparationStep:
    if isinstance(record, str):
        return Location.parse(record)
    group, *basis, masks = record
    return Correction(group, Basis(*basis), tuple(masks)) if basis else Relabelling(group, tuple(masks))
