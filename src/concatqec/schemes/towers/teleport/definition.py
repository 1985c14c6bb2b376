"""Knill's scheme as data. `scheme.py` adds what runs it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple, Self

from concatqec.codes.pauli import Basis
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate, Location
from concatqec.model.experiment import Experiment
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.teleport.preparation import Preparation, PreparationStep
from concatqec.schemes.towers.teleport.waits import waits_between_blocks


class Teleportations(NamedTuple):
    """The step that `refresh: gates` adds to a preparation: each of these sub-blocks is teleported."""

    groups: tuple[int, ...]


@dataclass(frozen=True)
class KnillScheme(TowerScheme):
    preparations: tuple[tuple[Preparation, Preparation], ...]  # of |0…0⟩ and |+…+⟩ by level; the last entry repeats
    experiment: Experiment
    verify: float = 1.0
    hands_on_weights: bool = False
    refreshes_gates: bool = False
    verify_is_automatic: bool = False  # `auto` raised it above 1
    waits: bool = False  # live qubits idle in the gadgets. The preparations hold their own idles.

    def preparation(self, level: int, state: Basis) -> Preparation:
        return self.preparations[min(level, len(self.preparations)) - 1][state]

    def steps(self, level: int, state: Basis) -> tuple[PreparationStep | Teleportations, ...]:
        """All that an attempt at this preparation does, in order."""
        preparation = self.preparation(level, state)
        return _with_refreshed_gates(preparation) if self.refreshes_gates and level > 1 else preparation.steps

    def at_level(self, level: int) -> Self:
        """Level 1 has no sub-blocks to trust or to refresh, so `auto` changes nothing there."""
        plain = replace(self, verify_is_automatic=False)
        if level > 1:
            return plain
        return replace(plain, verify=1.0 if self.verify_is_automatic else self.verify, refreshes_gates=False)

    def has_loss(self, noise: Noise) -> bool:
        return any(channel.loss for channel in self.channels(noise))

    def peak_rate(self, noise: Noise) -> float:
        return max(super().peak_rate(noise), *(channel.loss for channel in self.channels(noise)))

    @property
    def waiting_blocks(self) -> dict[int, list[int]]:
        """Those that idle for a tick before each location of the experiment, and before its end."""
        return waits_between_blocks(self.experiment) if self.waits else {}

    @property
    def logical_gates(self) -> int:
        """The noisy gates and idles of the experiment, which share its cost."""
        counted = (not each.noiseless and each.gate is not Gate.LEADING_CYCLE for each in self.experiment.one_round)
        return sum(counted) * self.experiment.rounds


@cache
def _with_refreshed_gates(preparation: Preparation) -> tuple[PreparationStep | Teleportations, ...]:
    steps: list[PreparationStep | Teleportations] = []
    live: set[int] = set()
    for tick in _ticks(preparation):
        locations = [step for step in tick if isinstance(step, Location)]
        live.update(group for each in locations for group in each.qubits)
        live.difference_update(each.qubits[0] for each in locations if each.gate in MEASUREMENTS)
        steps += tick
        if any(each.gate.width == 2 for each in locations):
            steps.append(Teleportations(tuple(sorted(live))))
    return tuple(steps)


def _ticks(preparation: Preparation) -> Iterator[list[PreparationStep]]:
    """A tick ends just before a gate, an idle or a measurement on a group that has already had one in it.

    A sub-block is prepared just when it is needed, so its `R` goes with the step that follows.
    """
    tick: list[PreparationStep] = []
    resets: list[PreparationStep] = []
    busy: set[int] = set()
    for step in preparation.steps:
        if isinstance(step, Location) and step.gate in PREPARATIONS:
            resets.append(step)
            continue
        groups = step.qubits if isinstance(step, Location) else ()
        if not busy.isdisjoint(groups):
            yield tick
            tick, busy = [], set()
        tick, resets = [*tick, *resets, step], []
        busy.update(groups)
    yield tick
    yield resets
