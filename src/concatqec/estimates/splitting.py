"""One repeat of the rare-event estimator: carry a population of failing sets down in p, one basis at a time.

*Thinning* a shot at p keeps each of its faults with chance p' / p, and gives a shot at a lower p'. If F says that the
shot fails, and F' that the thinned shot does, then

    P(F') = P(F) · P(F' | F) / P(F | F').

This needs no monotonicity: a set may fail and pass again with more faults. Each set estimates P(F' | F) by its
thinnings that still fail, and 1 / P(F | F') by how often faults must be added back at random until it fails.
Sets are resampled by the product, so the estimate is unbiased for any population and any number of moves.
The moves only keep its variance down. docs/rare.md has a worked example.
"""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from concatqec.codes.pauli import Basis, fault_location
from concatqec.estimates.moves import Mover
from concatqec.estimates.populations import differ, joined, keep_faults, sizes, take, where
from concatqec.estimates.repeats import Effort, RareEstimate, step_length
from concatqec.model.model import Model
from concatqec.model.protocols import FailureTest, FixedLocations
from concatqec.model.record import digest
from concatqec.model.shots import Shots

_THINNINGS = 6  # of each set at each step
_COMMON = 1 / 16  # splitting starts where one basis fails at least this often
_BATCH = 256


def split(
    model: Model[FixedLocations], level: int, ps: Sequence[float], effort: Effort, seed: int, repeat: int
) -> list[RareEstimate]:
    """An estimate for each p. A shot that fails in both bases counts half in each."""
    tests = [model.scheme.failure_test(model, level, basis) for basis in Basis]
    chances = sorted({p * model.peak_rate for p in ps}, reverse=True)
    rates, unmoved = np.zeros((2, len(Basis), len(chances)))
    for basis in Basis:
        splitting = _Splitting(model, level, tests[basis], effort, digest(["rare", seed, level, repeat, int(basis)]))
        for place, (rate, sets) in enumerate(splitting.through(chances)):
            rates[basis, place] = rate * (1 - tests[basis.other](sets).failed.mean() / 2)
            unmoved[basis, place] = splitting.unmoved
    places = [chances.index(p * model.peak_rate) for p in ps]
    return [RareEstimate(float(rates[:, place].sum()), float(unmoved[:, place].max())) for place in places]


class _Splitting:
    """One basis of one repeat. A `chance` is that of a fault at any one location: p times the model's peak rate."""

    def __init__(self, model: Model[FixedLocations], level: int, test: FailureTest, effort: Effort, key: str) -> None:
        self._test, self._effort, self._step = test, effort, step_length(model, level)
        self._locations, self._mover = model.count(level), Mover(model, level, key)
        self._random = np.random.default_rng(int(key, 16))
        self.unmoved = 0.0

    def through(self, chances: Sequence[float]) -> Iterator[tuple[float, Shots]]:
        """At each of these falling chances, the rate and the population. It ends early if the population dies out."""
        chance = self._start(chances[0])
        if chance is None:
            return
        rate, sets = self._draw_failures(chance)
        for goal in chances:
            steps = math.ceil(math.log(chance / goal) / self._step)
            for higher, lower in itertools.pairwise(np.geomspace(chance, goal, steps + 1)):
                ratio, sets = self._thin(sets, higher, lower)
                if not ratio:
                    return
                rate, sets = rate * ratio, self._mix(sets, lower)
            chance = goal
            yield rate, sets

    def _fails(self, sets: Shots) -> np.ndarray:
        return self._test(sets).failed

    def _start(self, least: float) -> float | None:
        """A chance at which failure is common. The shots that find it are used for nothing else."""
        chance = max(least, 1 / self._locations)
        while self._fails(self._mover.draw(_BATCH // 4, chance)).mean() < _COMMON:
            if chance >= 1:
                return None
            chance = min(1.0, 1.25 * chance)
        return chance

    def _draw_failures(self, chance: float) -> tuple[float, Shots]:
        """Sample until the population is full. Leaving out the last failure makes the rate unbiased."""
        population, drawn, numbers, failures = self._effort.population, 0, np.zeros(0), Shots.of([])
        while len(numbers) <= population:
            sets = self._mover.draw(_BATCH, chance)
            failing = np.flatnonzero(self._fails(sets))
            numbers, failures = np.append(numbers, drawn + failing), joined(failures, take(sets, failing))
            drawn += _BATCH
        return population / numbers[population], take(failures, np.arange(population))

    def _thin(self, sets: Shots, higher: float, lower: float) -> tuple[float, Shots]:
        """The ratio of the two rates, and a population at the lower chance."""
        thinned, survivals = sets, np.zeros(sets.size)
        for _ in range(_THINNINGS):
            trial = keep_faults(sets, self._random.random(len(sets.events)) < lower / higher)
            survived = self._fails(trial)
            thinned, survivals = where(survived & (survivals == 0), trial, thinned), survivals + survived

        tries, waiting = np.zeros(sets.size), np.flatnonzero(survivals)
        while len(waiting):
            tries[waiting] += 1
            restored = self._mover.scatter(take(thinned, waiting), (higher - lower) / (1 - lower))
            waiting = waiting[~self._fails(restored)]

        weights = np.cumsum(survivals * tries) / _THINNINGS / sets.size
        if not weights[-1]:
            return 0.0, sets
        marks = (np.arange(sets.size) + self._random.random()) / sets.size * weights[-1]
        return weights[-1], take(thinned, np.searchsorted(weights, marks, side="right"))

    def _mix(self, sets: Shots, chance: float) -> Shots:
        """Metropolis moves that keep each set failing, so that the copies made by resampling drift apart."""
        before = sets
        for _ in range(self._effort.moves):
            moved = self._mover.wander(sets, chance)
            accepted = differ(moved, sets)
            accepted[accepted] = self._fails(take(moved, np.flatnonzero(accepted)))
            sets = where(accepted, moved, sets)
        self.unmoved = float(np.isin(self._places(sets), self._places(before)).mean())
        return sets

    def _places(self, sets: Shots) -> np.ndarray:
        """[fault]: one number for its set and its location."""
        return np.repeat(np.arange(sets.size), sizes(sets)) * self._locations + fault_location(sets.events)
