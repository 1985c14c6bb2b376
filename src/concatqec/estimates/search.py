"""The search for a small failing set: shrink random failing sets, move their faults about, and shrink again.

A *walker* is a fault set that keeps each random change under which it still fails. Left alone, walkers settle among
the commonest small sets, and a set that beats the decoder is far rarer. Three things lead them to it.

- In such a set one fault does two jobs, so its faults lie close together. A set's *spread* is the number of gadgets
  that it touches two levels below the top, and a smaller spread is favoured.
- Ties are commoner than failures, since a failure also needs each tie on its way to be broken wrongly. So half of
  the walkers also keep a change that leaves the top level with a confidence of 0, and meet failures as they wander.
- Walkers are copied and dropped so that every size, spread and choice of top-level gadgets keeps its share.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import OUTCOME_BITS, Basis
from concatqec.estimates.moves import Mover
from concatqec.estimates.populations import differ, joined, sizes, take, where
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.record import digest
from concatqec.model.shots import Shots

WALKERS = 256  # in each basis
_TIE_MARGIN = 2  # a tie that has more than this many faults fewer than the smallest failing set is no guide to one
_WEAKEST_PULL, _STRONGEST_PULL = 1.0, 20.0  # a move that adds 1 to the spread is tried once in e^pull times
_SIZE_POWER, _SPREAD_POWER = 8, 4  # the share of the walkers of one size and spread falls with these powers of them
_FAULTS_AT_ONCE = 20_000  # there are fewer walkers while they are large
_ROUNDS_A_SELECTION = 100


class SearchRound(NamedTuple):
    smallest: np.ndarray | None  # the smallest failing set so far, in the round's basis
    decoded: int  # how many faults the round decoded


def search(model: Model[FixedLocations], level: int, seed: int) -> Iterator[SearchRound]:
    """Rounds of the two bases in turn, without end unless neither basis ever fails."""
    searches = [
        _BasisSearch(model, level, basis, digest(["search", seed, level, int(basis)])).rounds() for basis in Basis
    ]
    while searches:
        for each in list(searches):
            if (result := next(each, None)) is None:
                searches.remove(each)
            else:
                yield result


class _BasisSearch:
    """The search in one basis."""

    def __init__(self, model: Model[FixedLocations], level: int, basis: Basis, key: str) -> None:
        self._locations, tree = model.count(level), model.scheme.location_tree(model.noise, level)
        self._low_starts, self._top_starts = tree.gadget_starts(max(1, level - 2)), tree.gadget_starts(level)
        self._mover, self._test = Mover(model, level, key), model.scheme.failure_test(model, level, basis)
        self._random = np.random.default_rng(int(key, 16))
        self._given = model.scheme.likely_failures(model, level, basis, self._random)

    def rounds(self) -> Iterator[SearchRound]:
        """First draw ever denser sets until enough of them fail. After that, a round changes every walker once."""
        walkers, chance, draws = self._given, 1 / self._locations, 64
        if walkers.size:
            walkers = take(walkers, np.flatnonzero(self._test(walkers).failed))
        while walkers.size < draws / 2:
            if chance > 1:
                return
            draws = int(np.clip(_FAULTS_AT_ONCE / (chance * self._locations), 2, draws))
            drawn = self._mover.draw(draws, chance)
            walkers, chance = joined(walkers, take(drawn, np.flatnonzero(self._test(drawn).failed))), 1.3 * chance
            yield SearchRound(None, len(drawn.events))

        smallest, failing = walkers.shot(int(sizes(walkers).argmin())), np.ones(walkers.size, bool)
        while True:
            walkers, failing = self._select(joined(walkers, Shots.of([smallest.tolist()])), np.append(failing, True))
            takes_ties = np.arange(walkers.size) >= walkers.size // 2
            pull = self._random.permutation(np.geomspace(_WEAKEST_PULL, _STRONGEST_PULL, walkers.size))
            spread = _touched(walkers, self._low_starts)
            for _ in range(_ROUNDS_A_SELECTION):
                changed = self._mover.trim(walkers)
                size, new_spread = sizes(changed), _touched(changed, self._low_starts)
                grew = size > sizes(walkers)  # worth trying only if it can turn a tie into the smallest failure yet
                pulled_back = pull * (new_spread - spread) > self._random.exponential(size=walkers.size)
                wanted = np.where(grew, size < len(smallest), ~pulled_back & differ(changed, walkers)) & (size > 0)
                tried = take(changed, np.flatnonzero(wanted))
                outcomes, (fails, ties) = self._test(tried), np.zeros((2, walkers.size), bool)
                fails[wanted], ties[wanted] = outcomes.failed, outcomes.confidence == 0
                kept = fails | (ties & takes_ties & ~grew & (size >= len(smallest) - _TIE_MARGIN))
                walkers = where(kept, changed, walkers)
                spread, failing = np.where(kept, new_spread, spread), np.where(kept, fails, failing)
                if len(better := np.flatnonzero(fails & (size < len(smallest)))):
                    smallest = changed.shot(better[size[better].argmin()])
                yield SearchRound(smallest, len(tried.events))

    def _select(self, sets: Shots, failing: np.ndarray) -> tuple[Shots, np.ndarray]:
        """The next walkers, and which of them fail. All of the first half do."""
        half = max(1, min(WALKERS // 2, sets.size, _FAULTS_AT_ONCE // 2 // int(sizes(sets).max())))
        names = self._random.integers(1 << 40, size=len(self._top_starts))  # their sum names a choice of gadgets
        traits = np.column_stack(
            [sizes(sets), _touched(sets, self._low_starts), _touched(sets, self._top_starts, names)]
        )
        chosen = np.append(np.flatnonzero(failing)[self._resample(traits[failing], half)], self._resample(traits, half))
        return take(sets, chosen), failing[chosen]

    def _resample(self, traits: np.ndarray, count: int) -> np.ndarray:
        """The numbers of `count` walkers. `traits` is [walker, 3]: its size, spread and choice of top-level gadgets.

        The rows of one size and spread share a weight. It is split evenly between their choices of gadgets, so that
        a choice which has just been met is not crowded out by an old one.
        """
        distinct, row, copies = np.unique(traits, axis=0, return_inverse=True, return_counts=True)
        _, group, choices = np.unique(distinct[:, :2], axis=0, return_inverse=True, return_counts=True)
        size, spread = distinct[:, :2].T.astype(float)
        weights = (size**-_SIZE_POWER * spread**-_SPREAD_POWER / choices[group] / copies)[row].cumsum()
        return np.searchsorted(weights, (np.arange(count) + self._random.random()) / count * weights[-1])


def _touched(sets: Shots, starts: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
    """For each set, how many of the gadgets that start at these locations it touches, or the sum of their values."""
    gadgets = np.searchsorted(starts, sets.events >> OUTCOME_BITS, side="right") - 1
    is_first = np.ones(len(gadgets) + 1, bool)  # of a set's faults in its gadget
    is_first[1:-1] = gadgets[1:] != gadgets[:-1]
    is_first[sets.starts] = True
    counted = is_first[:-1] if values is None else is_first[:-1] * values[gadgets]
    return np.diff(np.append(0, counted.cumsum())[sets.starts])
