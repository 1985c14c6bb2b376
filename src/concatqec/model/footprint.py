"""What a logical gate takes in qubits and in time. A *tick* is one layer of physical operations."""

from abc import abstractmethod
from dataclasses import replace
from typing import NamedTuple

from concatqec.model.circuit import Gate
from concatqec.model.counts import Counts
from concatqec.model.experiment import Experiment
from concatqec.model.scheme import Scheme


class Footprint(NamedTuple):
    """Of one gate and its correction."""

    data_qubits: float | None  # n / k, unless a whole circuit does not show its data
    volume: float  # qubit-ticks for each logical qubit. A qubit counts from its preparation to its measurement.
    ticks: float  # how long the data takes

    @property
    def qubits(self) -> float:
        """The physical qubits that one logical qubit keeps busy."""
        return self.volume / self.ticks


class Footprints(Scheme):
    """A scheme whose circuits take time."""

    @abstractmethod
    def gates(self, level: int) -> float:
        """How many logical gates, or rounds of a memory, each logical qubit meets in a shot."""

    @abstractmethod
    def footprint(self, level: int, counts: Counts) -> Footprint:
        """Of a scheme that was read with `waits: true`, so that its circuits show their ticks.

        Direct `counts` of this level, or of a lower one, say how often ancillas are made again.
        """


def without_leading_cycles(experiment: Experiment) -> Experiment:
    """Those stand for the gate before, and are no cost of this one."""
    return replace(
        experiment, one_round=tuple(each for each in experiment.one_round if each.gate != Gate.LEADING_CYCLE)
    )


def gates_a_block(experiment: Experiment) -> float:
    noisy = (each for each in without_leading_cycles(experiment).locations if not each.noiseless)
    return sum(len(location.qubits) for location in noisy) / experiment.blocks
