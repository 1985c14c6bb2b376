"""Rates past the measured ones. A law is first tried on a measured point that it is not given.

Where it predicts that point too low, the upper end of its intervals is raised to match, and likewise the lower end.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count

import numpy as np

from concatqec.errors import InputError
from concatqec.estimates.intervals import Estimate
from concatqec.model.model import Model
from concatqec.model.task import Task
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.teleport.scheme import Teleport
from concatqec.studies.overhead.rates import ENOUGH_FAILURES, Rate, sampled

EXTRAPOLATED = "extrapolated"
WIDEST = 30  # the most that an interval's ends may differ by, for a law to rest on it

_STEP = 4  # in p, between the points of a code that is run alone
_SECONDS_A_POINT = 2


def extrapolated(model: Model, measured: Sequence[Rate], seed: int, seconds: float) -> Iterator[Rate]:
    """Level by level from the last measured one, while the rate falls. Each takes the law that missed least."""
    known = [each for each in measured if each.width <= WIDEST]
    if len(known) < 2:
        return
    laws = [_Exponential(model, known), _Reduction(model, known, seed, seconds)]
    last, measured_distance = known[-1], model.scheme.code_distance(known[-1].level)
    for level in count(last.level + 1):
        try:
            reach = model.scheme.code_distance(level) / measured_distance
        except InputError:  # the config has no circuit for this level
            return
        rates = [rate for law in laws if reach <= law.farthest and (rate := law.after(last))]
        best = min(rates, key=lambda rate: abs(math.log(rate.missed_by or 1)), default=None)
        if best is None or best.rate.high >= last.rate.high:
            return
        yield (last := best)


class _Law(ABC):
    farthest: int  # it is trusted up to this many times the distance of the last measured level

    def __init__(self, model: Model, known: Sequence[Rate]) -> None:
        self._model, self._known, self._p = model, known, known[0].p

    @abstractmethod
    def after(self, below: Rate) -> Rate | None:
        """The next level's rate, if the law holds there and could be tried."""


class _Exponential(_Law):
    """log p_L is linear in the distance, as long as the code stays the same. That is so for the surface code."""

    farthest = 4

    def after(self, below: Rate) -> Rate | None:
        *before, last = self._known
        scheme, level = self._model.scheme, below.level + 1
        if len(before) < 2:
            return None
        if isinstance(scheme, TowerScheme) and len(set(map(scheme.tower.code, range(before[-1].level, level + 1)))) > 1:
            return None
        miss = self._fitted(before, last.level).value / last.rate.value
        distances = [scheme.code_distance(each) for each in (before[-1].level, last.level, level)]
        if not distances[0] < distances[1] < distances[2]:
            return None
        steps = (distances[2] - distances[1]) / (distances[1] - distances[0])  # the miss is that of one
        rate = _widened(self._fitted(self._known, level), miss**steps)
        law = f"exponential in the distance, tried on level {last.level}"
        return Rate(level, self._p, EXTRAPOLATED, rate, law=law, missed_by=miss)

    def _fitted(self, known: Sequence[Rate], level: int) -> Estimate:
        """By weighted least squares, through the last two points and any with half the last one's distance."""
        distance = self._model.scheme.code_distance
        near = [each for each in known[:-2] if 2 * distance(each.level) >= distance(known[-1].level)] + [*known[-2:]]
        reaches = np.array([max(math.log(each.width) / 2, 1e-3) for each in near])
        design = np.array([[1, distance(each.level) - distance(level)] for each in near]) / reaches[:, None]
        weights = np.linalg.pinv(design)[0]  # of the points, each in units of its own reach
        value, reach = weights @ (np.log([each.rate.value for each in near]) / reaches), np.linalg.norm(weights)
        return Estimate(*np.exp(np.minimum([value, value - reach, value + reach], 0)).tolist())


class _Reduction(_Law):
    """Under `teleport`, a level's code is run alone, with the logical error rate of the level below as its p."""

    farthest = 27  # three codes of distance 3. It goes further because it errs on the high side.

    def __init__(self, model: Model, known: Sequence[Rate], seed: int, seconds: float) -> None:
        super().__init__(model, known)
        self._seed, self._seconds = seed, seconds

    def after(self, below: Rate) -> Rate | None:
        level = below.level + 1
        if not (rate := self._reduced(level, below.rate)) or not (trial := self._trial):
            return None
        miss, point = trial
        return Rate(
            level, self._p, EXTRAPOLATED, _widened(rate, miss), law=f"reduced, tried on {point}", missed_by=miss
        )

    @cached_property
    def _trial(self) -> tuple[float, str] | None:
        """On the last measured level. If its code cannot run alone, the next that can is put on a shorter tower."""
        *_, before, last = self._known
        if before.level + 1 == last.level and (predicted := self._reduced(last.level, before.rate)):
            return predicted.value / last.rate.value, f"level {last.level}"
        top = next(level for level in count(last.level + 1) if self._stacked([level]))
        for base in self._known[::-1]:
            model, predicted = self._stacked([*range(1, base.level + 1), top]), self._reduced(top, base.rate)
            if not (model and predicted):
                continue
            task = Task(model=model, level=base.level + 1, p=self._p, seed=self._seed)
            if predicted.value * self._seconds / task.seconds_per_shot < ENOUGH_FAILURES:
                continue
            if (truth := sampled(task, self._seconds)).width <= WIDEST:
                return predicted.value / truth.rate.value, f"the code of level {top} on level {base.level}"
        return None

    def _stacked(self, levels: list[int]) -> Model[Teleport] | None:
        """The model with just these levels' codes, if that can run."""
        if not isinstance(scheme := self._model.scheme, Teleport):
            return None
        try:
            model = Model(scheme.of_levels(levels), self._model.noise, self._model.decoding)
            model.scheme.seconds_per_shot(task := Task(model=model, level=len(levels), p=self._p))
        except InputError:
            return None
        return model if model.scheme.is_within_reach(task) else None

    def _reduced(self, level: int, below: Estimate) -> Estimate | None:
        """Every location fails at that rate. Below what can be sampled, the rate goes as a whole power of it."""
        if not (self._seconds and (alone := self._stacked([level]))):
            return None
        points: list[Rate] = []
        alone = replace(alone, noise=Noise())
        start = alone.scheme.logical_gates / alone.count(1)  # one fault a gate
        while len(points) < 2 or points[-1].p > below.value:
            task = Task(model=alone, level=1, p=start / _STEP ** len(points), seed=self._seed)
            if ((point := sampled(task, _SECONDS_A_POINT)).failures or 0) < ENOUGH_FAILURES:
                break
            points.append(point)
        if len(points) < 2:
            return None
        *_, higher, lower = points
        slope = math.log(higher.rate.value / lower.rate.value, _STEP)
        slope = round(slope) if below.value < lower.p else slope
        return Estimate(*(min(1.0, own * (p / lower.p) ** slope) for own, p in zip(lower.rate, below, strict=True)))


def _widened(rate: Estimate, miss: float) -> Estimate:
    return rate._replace(low=rate.low / max(miss, 1), high=min(1.0, rate.high / min(miss, 1)))
