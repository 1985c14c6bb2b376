"""Counts the shots of a whole circuit, whose faults come from the stream."""

from collections.abc import Iterator

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.by_basis import counter_by_basis
from concatqec.sampling.sampler import Batch, BatchSampler
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.stim.engine import CircuitEngine

_BATCH_SECONDS = 0.05  # the most that is decoded in vain after the last failure that was asked for


class CircuitSampler(BatchSampler):
    """One or two observables are those of a logical qubit, and are also counted apart, as its bases."""

    def __init__(self, task: Task, engine: CircuitEngine, accept: int) -> None:
        super().__init__(task, accept)
        self._engine, self._faults = engine, FaultStream(task)
        self._size = CHUNK * int(np.clip(_BATCH_SECONDS / task.seconds_per_shot // CHUNK, 1, 16))
        engine.run(self._faults.between(0, 1))  # so that loading the kernels is not counted as sampling

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        for first in range(start, stop, self._size):
            for faults in self._faults.batches(first, min(first + self._size, stop)):
                outcomes, odds = self._engine.run_with_odds(faults)
                by_basis, count = None, odds.shape[1]
                if count <= len(Basis):
                    by_basis = counter_by_basis(np.array([(outcomes.flips >> own) & 1 for own in range(count)]), odds.T)
                yield Batch(outcomes.failed, outcomes.confidence, costs=by_basis)
