"""Counts each basis' confidence apart, for a memory that is an inner code. Only two engines keep them apart."""

from collections.abc import Iterator

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.model.shots import Outcomes
from concatqec.model.task import Task
from concatqec.sampling.by_basis import counter_by_basis
from concatqec.sampling.sampler import Batch, EngineSampler
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.engines.joint import JointEngine


def batch_by_basis(engine: GeneralEngine | JointEngine, outcomes: Outcomes) -> Batch:
    """From the engine's last outcomes."""
    costs = counter_by_basis(outcomes.observables(len(Basis)).T, np.hstack(engine.last_confidences))
    return Batch(outcomes.failed, outcomes.confidence, costs=costs)


class BasisSampler(EngineSampler):
    def __init__(self, task: Task[Concatenation], accept: int) -> None:
        self._own = (GeneralEngine if task.model.decoder.step_by_step else JointEngine)(task.model, task.level)
        super().__init__(task, self._own, accept)

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        return (batch_by_basis(self._own, self._own.run(faults)) for faults in self._faults.batches(start, stop))
