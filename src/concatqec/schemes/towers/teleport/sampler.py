"""Counts a task's shots, and what their ancillas cost.

Shots are simulated in batches, whose size follows from the task. A batch has a stream and ancillas of its own, and is
always simulated whole, so no count depends on how the shots are divided among jobs.
"""

import math
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from concatqec.model.counts import PHYSICAL_CNOTS, PHYSICAL_PREPARATIONS
from concatqec.model.task import Task
from concatqec.sampling.by_basis import counter_by_basis
from concatqec.sampling.sampler import Batch, BatchSampler
from concatqec.schemes.towers.block import WORD, unslice_bits
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.loss import SimulationWithLoss
from concatqec.schemes.towers.teleport.simulation import Simulation
from concatqec.schemes.towers.teleport.stages import locations_of_a_shot

_BATCH_LOCATIONS = 1 << 29  # at most, unless that leaves less than a word of shots
_BATCH_SHOTS = 1 << 16


class _Simulated(NamedTuple):
    number: int  # of the batch
    wrong_qubits: np.ndarray  # sliced [logical qubit, word]: in any block and either basis
    confidence: np.ndarray  # [shot]
    costs: Counter[str]  # of all its shots
    first_qubit: np.ndarray  # sliced [basis, word]: the wrong results of the first block's first logical qubit


class TeleportSampler(BatchSampler):
    def __init__(self, task: Task[KnillScheme], accept: int) -> None:
        super().__init__(task, accept)
        has_loss = task.model.scheme.has_loss(task.model.noise)
        self._simulation = SimulationWithLoss(task) if has_loss else Simulation(task)
        locations = sum(self._locations().values())
        self._size = int(np.clip(2 ** math.floor(math.log2(_BATCH_LOCATIONS / locations)), WORD, _BATCH_SHOTS))
        self._is_by_basis = task.model.decoding.by_basis
        self._last: _Simulated | None = None

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        while start < stop:
            number, first = divmod(start, self._size)
            if self._last is None or self._last.number != number:
                self._last = self._simulate(number)
            wrong_qubits = self._last.wrong_qubits[:, first // WORD :]
            failed = unslice_bits(np.bitwise_or.reduce(wrong_qubits))
            costs = partial(self._share, self._last, first)
            yield Batch(failed, self._last.confidence[first:], wrong_qubits, costs)
            start += self._size - first

    def _share(self, batch: _Simulated, first: int, shots: int) -> Counter[str]:
        """Each shot has an equal share of its batch's costs, rounded so that the shares add up."""
        size = self._size
        share = Counter({key: n * (first + shots) // size - n * first // size for key, n in batch.costs.items()})
        if self._is_by_basis:  # a shot has one confidence, which serves both bases
            share.update(counter_by_basis(unslice_bits(batch.first_qubit)[:, first:], batch.confidence[first:])(shots))
        return share

    def _simulate(self, number: int) -> _Simulated:
        simulation = self._simulation
        simulation.start(1 + number)
        flips, confidence = simulation.run_shots(self._size // WORD)
        locations = self._locations()
        counted = {PHYSICAL_CNOTS: locations["cnot"], PHYSICAL_PREPARATIONS: locations["prepare"]}
        costs = Counter({key: round(each * self._size) for key, each in counted.items()})
        for stage, tried in simulation.tried.items():
            costs[stage.accepted_key] = simulation.passed[stage]
            costs[stage.rejected_key] = tried - simulation.passed[stage]
        return _Simulated(number, np.bitwise_or.reduce(flips, axis=(0, 1)), confidence, costs, flips[:, 0, 0])

    def _locations(self) -> dict[str, float]:
        """Of a shot, by the acceptance in this stream. Spare ancillas are the simulation's own, and cost nothing."""
        return locations_of_a_shot(self._simulation.scheme, self._simulation.level, self._simulation.acceptance)
