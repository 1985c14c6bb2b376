"""Counts the shots of a whole circuit, whose faults come from the stream."""

from collections.abc import Iterator

import numpy as np

from concatqec.model.shots import Engine
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.sampler import Batch, EngineSampler

_BATCH_SECONDS = 0.05  # the most that is decoded in vain after the last failure that was asked for


class CircuitSampler(EngineSampler):
    def __init__(self, task: Task, engine: Engine, accept: int) -> None:
        super().__init__(task, engine, accept)
        self._size = CHUNK * int(np.clip(_BATCH_SECONDS / task.seconds_per_shot // CHUNK, 1, 16))

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        for first in range(start, stop, self._size):
            yield from super().batches(first, min(first + self._size, stop))
