"""Hands the doubts of analog readout to the engines that take one shot at a time: drawn ones, or a user's."""

from collections.abc import Iterator

import numpy as np

from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.task import Task
from concatqec.sampling.sampler import Batch, BatchSampler
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.engines.by_basis import batch_by_basis
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.engines.joint import JointEngine
from concatqec.schemes.cycles.engines.values import draw_doubts, values_of
from concatqec.schemes.cycles.engines.walk import READOUT
from concatqec.schemes.cycles.export.circuit import result_locations
from concatqec.schemes.cycles.readout import reading_doubts

_DOUBTS_AT_ONCE = 1 << 16


class DoubtDecoder:
    """Its engine takes `doubts[shot, measurement]`, with the measurements in the order of their locations."""

    def __init__(self, model: Model[Concatenation], level: int) -> None:
        model, locations = reading_doubts(model), result_locations(model, level)
        self.is_measured = locations >= 0
        self._results = np.argsort(locations)[np.count_nonzero(~self.is_measured) :]
        self.locations, self.shots_at_once = locations[self._results], _DOUBTS_AT_ONCE // len(self._results) + 1
        self.engine = (
            GeneralEngine(model, level, READOUT)
            if model.decoder.step_by_step
            else JointEngine(model, level, self.locations)
        )

    def predict(self, detection_events: Shots, readout: np.ndarray) -> Outcomes:
        outcomes = Outcomes(np.zeros(len(readout), np.uint8), np.zeros(len(readout), np.int64))
        for first in range(0, len(readout), self.shots_at_once):
            batch = slice(first, first + self.shots_at_once)
            starts, doubts = detection_events.starts[first : batch.stop + 1], readout[batch, self._results]
            events = Shots(detection_events.events[starts[0] : starts[-1]], starts - starts[0])
            outcomes.flips[batch], outcomes.confidence[batch] = self.engine.predict(events, doubts.astype(float))
        return outcomes


class DoubtSampler(BatchSampler):
    def __init__(self, task: Task[Concatenation], accept: int) -> None:
        super().__init__(task, accept)
        self._decoder = decoder = DoubtDecoder(task.model, task.level)
        self._faults, self._values = FaultStream(task), values_of(task)
        self._measurements = np.column_stack([decoder.locations, *task.location_tree.place(decoder.locations)])
        self._is_by_basis = task.model.decoding.by_basis
        next(self.batches(0, 1))  # so that loading the kernels is not counted as sampling

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        for first in range(start, stop, self._decoder.shots_at_once):
            faults = self._faults.between(first, min(first + self._decoder.shots_at_once, stop))
            doubts = np.empty((faults.size, len(self._measurements)))
            draw_doubts(self._values, self._measurements, faults, first, doubts)
            outcomes = self._decoder.engine.run(faults, doubts)
            plain = Batch(outcomes.failed, outcomes.confidence)
            yield batch_by_basis(self._decoder.engine, outcomes) if self._is_by_basis else plain
