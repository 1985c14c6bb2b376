"""Counts a tower's shots over an inner code, and which of the inner shots its failing ones drew."""

from collections import Counter
from collections.abc import Mapping
from functools import partial

import numpy as np

from concatqec.estimates.inner import FOLDS, by_basis, drawn_keys, soft_values
from concatqec.model.counts import Counts
from concatqec.model.task import Task
from concatqec.sampling.sampler import Batch
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.block import WORD
from concatqec.schemes.towers.capacity.sampler import CapacitySampler, batch_of
from concatqec.schemes.towers.capacity.soft_values import ValueStream
from concatqec.schemes.towers.decoders.decoder import Priors


class InnerSampler(CapacitySampler):
    def __init__(self, task: Task[TowerScheme], accept: int, inner: Counts) -> None:
        counts = by_basis(inner)
        values = {basis: soft_values(own, seed=basis) for basis, own in counts.items()}
        self._keys = {int(basis): drawn_keys(own, basis) for basis, own in counts.items()}
        # The interval needs the confidences, even if the decoder is not shown them.
        self._drawn = {int(basis): ValueStream(task, basis, own) for basis, own in values.items()}
        self._is_shown = task.model.decoding.analog
        super().__init__(task, accept, values)

    def _decode(self, start: int, faults: np.ndarray) -> Batch:
        priors = {basis: values.priors(start, faults[basis]) for basis, values in self._drawn.items()}
        batch = batch_of(*self._engine.wrong_results(faults, priors if self._is_shown else {}))
        errors = np.flatnonzero(batch.failed & (batch.confidence >= self._accept))
        return batch._replace(costs=partial(self._count_drawn, faults, priors, errors))

    def _count_drawn(
        self, faults: np.ndarray, priors: Mapping[int, Priors], errors: np.ndarray, shots: int
    ) -> Counter[str]:
        errors, drawn = errors[errors < shots], Counter[str]()
        for basis, keys in self._keys.items() if len(errors) else ():
            flipped = (faults[basis].view(np.int64)[:, errors // WORD] >> (errors % WORD)).T & 1
            confidences = priors[basis].binned(0, shots)[1][errors] // FOLDS
            tally = np.bincount((flipped * (len(keys) // 2) + confidences).ravel())
            drawn.update({keys[index]: int(tally[index]) for index in np.flatnonzero(tally)})
        return drawn
