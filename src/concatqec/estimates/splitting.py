"""One repeat of the rare-event estimator: carry a population of failing sets down in p, one basis at a time.

*Thinning* a shot at p keeps each of its faults with chance p' / p, and gives a shot at a lower p'. If F says that the
shot fails, and F' that the thinned shot does, then

    P(F') = P(F) · P(F' | F) / P(F | F').

This needs no monotonicity: a set may fail and pass again with more faults. Each set estimates P(F' | F) by its
thinnings that still fail, and 1 / P(F | F') by how often faults must be added back at random until it fails.
Sets are resampled by the product, so the estimate is unbiased for any population and any number of moves.
The moves only keep its variance down. docs/explanation/rare.md has a worked example.

Where ancillas are made again, all this holds for accepted shots, and `exchange.py` thins them and adds faults back.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from concatqec.codes.pauli import Basis, fault_location
from concatqec.estimates.exchange import exchange
from concatqec.estimates.moves import Mover
from concatqec.estimates.populations import differ, joined, keep_faults, sizes, take, where
from concatqec.estimates.repeats import Effort, RareEstimate, step_length
from concatqec.model.model import Model
from concatqec.model.protocols import FailureTest, FixedLocations, Retries, in_one_basis
from concatqec.model.record import digest
from concatqec.model.shots import Shots

_THINNINGS = 6  # of each set at each step
_COMMON = 1 / 16  # splitting starts where one basis fails at least this often
_BATCH = 256
_MOST_OVERHEAD = 3  # of retries, at the chance where splitting starts


def split(
    model: Model[FixedLocations], level: int, ps: Sequence[float], effort: Effort, seed: int, repeat: int
) -> list[RareEstimate]:
    """An estimate for each p. A shot that fails in both bases counts half in each."""
    scheme, kind = model.scheme, _Splitting
    if isinstance(scheme, Retries):
        guesses = np.random.default_rng(int(digest(["guesses", seed, level, repeat]), 16))
        engine, kind = scheme.guessing_engine(model, level, guesses), _SplittingWithRetries
        tests = [in_one_basis(engine, scheme.observable_count(level), basis) for basis in Basis]
    else:
        tests = [scheme.failure_test(model, level, basis) for basis in Basis]
    chances = sorted({p * model.peak_rate for p in ps}, reverse=True)
    rates, unmoved, shares = np.zeros((3, len(Basis), len(chances)))
    for basis in Basis:
        splitting = kind(model, level, tests[basis], effort, digest(["rare", seed, level, repeat, int(basis)]))
        for place, (rate, sets) in enumerate(splitting.through(chances)):
            rates[basis, place] = rate * (1 - tests[basis.other](sets).failed.mean() / 2)
            unmoved[basis, place] = splitting.unmoved
            shares[basis, place] = _wrong_share(model, level, sets)
    total = rates.sum(axis=0)
    found = np.column_stack([total, unmoved.max(axis=0), (rates * shares).sum(axis=0) / np.where(total, total, 1)])
    return [RareEstimate(*found[chances.index(p * model.peak_rate)].tolist()) for p in ps]


def _wrong_share(model: Model[FixedLocations], level: int, failing: Shots) -> float:
    """Of a block's logical qubits. Guesses are drawn anew, so some of the sets may pass now."""
    scheme, qubits = model.scheme, model.scheme.logical_qubits(level)
    if qubits == 1:
        return 1.0
    guesses = np.random.default_rng(0)
    engine = (
        scheme.guessing_engine(model, level, guesses) if isinstance(scheme, Retries) else scheme.engine(model, level)
    )
    results = engine.run(failing).observables(scheme.observable_count(level))
    shares = results.reshape(failing.size, -1, qubits).max(axis=1).mean(axis=1)
    return float(shares[shares > 0].mean()) if shares.any() else 1.0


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

    def _draw(self, count: int, chance: float) -> Shots:
        return self._mover.draw(count, chance)

    def _thinnings(self, sets: Shots, higher: float, lower: float) -> Iterator[tuple[Shots, np.ndarray]]:
        """Thinned copies of the population, and which of their sets still fail."""
        for _ in range(_THINNINGS):
            trial = keep_faults(sets, self._random.random(len(sets.events)) < lower / higher)
            yield trial, self._fails(trial)

    def _restorations(self, sets: Shots, higher: float, lower: float) -> np.ndarray:
        """[set, try]: whether it fails with faults added back at random."""
        return self._fails(self._mover.scatter(sets, (higher - lower) / (1 - lower)))[:, None]

    def _moved(self, sets: Shots, chance: float) -> Shots:
        return self._mover.wander(sets, chance)

    def _start(self, least: float) -> float | None:
        """A chance at which failure is common. The shots that find it are used for nothing else."""
        chance = max(least, 1 / self._locations)
        while self._fails(self._draw(_BATCH // 4, chance)).mean() < _COMMON:
            if chance >= 1:
                return None
            chance = min(1.0, 1.25 * chance)
        return chance

    def _draw_failures(self, chance: float) -> tuple[float, Shots]:
        """Sample until the population is full. Leaving out the last failure makes the rate unbiased."""
        population, drawn, numbers, failures = self._effort.population, 0, np.zeros(0), Shots.of([])
        while len(numbers) <= population:
            sets = self._draw(_BATCH, chance)
            failing = np.flatnonzero(self._fails(sets))
            numbers, failures = np.append(numbers, drawn + failing), joined(failures, take(sets, failing))
            drawn += _BATCH
        return population / numbers[population], take(failures, np.arange(population))

    def _thin(self, sets: Shots, higher: float, lower: float) -> tuple[float, Shots]:
        """The ratio of the two rates, and a population at the lower chance."""
        thinned, survivals = sets, np.zeros(sets.size)
        for trial, survived in self._thinnings(sets, higher, lower):
            thinned, survivals = where(survived & (survivals == 0), trial, thinned), survivals + survived

        tries, waiting = np.zeros(sets.size), np.flatnonzero(survivals)
        while len(waiting):
            fails = self._restorations(take(thinned, waiting), higher, lower)
            tries[waiting] += np.where(fails.any(axis=1), 1 + fails.argmax(axis=1), fails.shape[1])
            waiting = waiting[~fails.any(axis=1)]

        weights = np.cumsum(survivals * tries) / _THINNINGS / sets.size
        if not weights[-1]:
            return 0.0, sets
        marks = (np.arange(sets.size) + self._random.random()) / sets.size * weights[-1]
        return weights[-1], take(thinned, np.searchsorted(weights, marks, side="right"))

    def _mix(self, sets: Shots, chance: float) -> Shots:
        """Metropolis moves that keep each set failing, so that the copies made by resampling drift apart."""
        before = sets
        for _ in range(self._effort.moves):
            moved = self._moved(sets, chance)
            accepted = differ(moved, sets)
            accepted[accepted] = self._fails(take(moved, np.flatnonzero(accepted)))
            sets = where(accepted, moved, sets)
        self.unmoved = float(np.isin(self._places(sets), self._places(before)).mean())
        return sets

    def _places(self, sets: Shots) -> np.ndarray:
        """[fault]: one number for its set and its location."""
        return np.repeat(np.arange(sets.size), sizes(sets)) * self._locations + fault_location(sets.events)


class _SplittingWithRetries(_Splitting):
    """The same for accepted shots. Retries grow dear before failure is common, so ancillas have a *ceiling* on their
    chance of a fault. Above it, only the locations outside them get noisier.
    """

    def __init__(self, model: Model[Any], level: int, test: FailureTest, effort: Effort, key: str) -> None:
        super().__init__(model, level, test, effort, key)
        self._ancillas, self._ceiling = model.scheme.ancillas(model, level, self._random), 1.0

    def _start(self, least: float) -> float | None:
        self._ceiling = max(least, 1 / self._locations)
        while self._ceiling < 1 and self._fails(self._draw(_BATCH // 4, self._ceiling)).mean() < _COMMON:
            if self._ancillas.overhead > _MOST_OVERHEAD:
                break
            self._ceiling = min(1.0, 1.25 * self._ceiling)
        return super()._start(self._ceiling)

    def _draw(self, count: int, chance: float) -> Shots:
        return self._ancillas.draw(count, min(chance, self._ceiling), chance)

    def _thinnings(self, sets: Shots, higher: float, lower: float) -> Iterator[tuple[Shots, np.ndarray]]:
        """All in one batch, since a call runs the whole circuit however few sets it has."""
        copies = joined(*[sets] * _THINNINGS)
        trials = self._exchange(copies, self._draw(copies.size, lower), higher, lower)[1]
        fails = self._fails(trials)
        for numbers in np.arange(trials.size).reshape(_THINNINGS, -1):
            yield take(trials, numbers), fails[numbers]

    def _restorations(self, sets: Shots, higher: float, lower: float) -> np.ndarray:
        copies = take(sets, np.arange(sets.size).repeat(max(1, _BATCH // sets.size)))
        restored = self._exchange(self._draw(copies.size, higher), copies, higher, lower)[0]
        return self._fails(restored).reshape(sets.size, -1)

    def _exchange(self, high: Shots, low: Shots, higher: float, lower: float) -> tuple[Shots, Shots]:
        inside = _odds(min(lower, self._ceiling)) / _odds(min(higher, self._ceiling))

        def stays(locations: np.ndarray) -> np.ndarray:
            goes = np.where(locations < self._ancillas.locations, inside, _odds(lower) / _odds(higher))
            return self._random.random(len(locations)) >= goes

        return exchange(self._ancillas, high, low, stays)

    def _moved(self, sets: Shots, chance: float) -> Shots:
        """`wander` is fair for one chance everywhere. Above the ceiling, Metropolis's rule makes up the difference."""
        moved = self._mover.wander(sets, min(chance, self._ceiling))
        if chance <= self._ceiling:
            return moved
        before, after = (
            sizes(keep_faults(own, fault_location(own.events) >= self._ancillas.locations)) for own in (sets, moved)
        )
        loss = (before - after) * math.log(_odds(chance) / _odds(self._ceiling))
        return where(loss <= self._random.exponential(size=sets.size), moved, sets)


def _odds(chance: float) -> float:
    return chance / max(1 - chance, 1e-300)
