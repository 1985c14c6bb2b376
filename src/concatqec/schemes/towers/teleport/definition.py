"""Knill's scheme as data. `scheme.py` adds what runs it."""

from dataclasses import dataclass

from concatqec.codes.pauli import Basis
from concatqec.model.circuit import Gate
from concatqec.model.experiment import Experiment
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.teleport.preparation import Preparation


@dataclass(frozen=True)
class KnillScheme(TowerScheme):
    preparations: tuple[tuple[Preparation, Preparation], ...]  # of |0…0⟩ and |+…+⟩ by level; the last entry repeats
    experiment: Experiment
    verify: float = 1.0
    hands_on_weights: bool = False

    def preparation(self, level: int, state: Basis) -> Preparation:
        return self.preparations[min(level, len(self.preparations)) - 1][state]

    @property
    def logical_gates(self) -> int:
        """The noisy gates and idles of the experiment, which share its cost."""
        counted = (not each.noiseless and each.gate is not Gate.LEADING_CYCLE for each in self.experiment.one_round)
        return sum(counted) * self.experiment.rounds
