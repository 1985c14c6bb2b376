"""Random changes to whole populations of fault sets, shared by the search and the rare-event estimator.

Every location is faulty with one chance, and a fault may have the outcome 0, which does nothing, as in
`sampling.outcomes`. `wander` is reversible under that law, so keeping only the changes that still fail samples
the failing sets fairly. `trim` is not, and serves the search.

Each kernel reads one set's faults from `old`, in rising order, writes the changed set to `new`, and returns its size.
"""

import numpy as np

from concatqec.codes.pauli import OUTCOME_BITS
from concatqec.estimates.places import (
    CYCLE,
    MoveTables,
    carried,
    insert,
    move_tables,
    place_around,
    random_below,
    random_fault,
    random_fraction,
    random_word,
)
from concatqec.kernels.jit import hot_kernel, inline
from concatqec.kernels.randomness import gap, gap_scale, key_words, seed
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.shots import Shots

_SCATTER, _WANDER, _TRIM = range(3)
_REDRAWN = 8  # the most faults that a redrawn stretch holds, on average
_LARGE_SET = 64  # faults; a set with more has plenty to spare, so `trim` mostly drops some
_TRIES = 8  # at finding a place of the right shape


class Mover:
    """Its changes are a function of the key, a hash, alone."""

    def __init__(self, model: Model[FixedLocations], level: int, key: str) -> None:
        self._tables, self._key, self._calls = move_tables(model, level), key_words(key), 0

    def draw(self, count: int, chance: float) -> Shots:
        return self.scatter(Shots(np.zeros(0, np.int64), np.zeros(count + 1, np.int64)), chance)

    def scatter(self, sets: Shots, chance: float) -> Shots:
        """Make each location that has no fault faulty with this chance."""
        return self._change(sets, _SCATTER, chance, chance * self._tables.locations)

    def wander(self, sets: Shots, chance: float) -> Shots:
        """Move a fault, or all faults of a gadget or cycle, to a like place nearby; or redraw a stretch of time."""
        return self._change(sets, _WANDER, chance, _REDRAWN)

    def trim(self, sets: Shots) -> Shots:
        """Drop a run of faults, add one, or move a fault or all faults of a gadget or cycle, near or far."""
        return self._change(sets, _TRIM, 0.0, 1)

    def _change(self, sets: Shots, how: int, chance: float, added: float) -> Shots:
        self._calls += 1
        room = len(sets.events) + int(1.2 * added * sets.size) + 1000
        while True:
            changed = Shots(np.empty(room, np.int64), np.zeros_like(sets.starts))
            scale = gap_scale(chance) if chance else 0.0
            if _change_all(self._tables, self._key, self._calls, how, chance, scale, sets, changed):
                return Shots(changed.events[: changed.starts[-1]], changed.starts)
            room *= 2


@hot_kernel
def _change_all(
    tables: MoveTables, key: np.ndarray, call: int, how: int, chance: float, scale: float, sets: Shots, changed: Shots
) -> bool:
    """Returns whether there was room."""
    seed(tables.generator, key, call)
    for number in range(len(sets.starts) - 1):
        old, new = sets.events[sets.starts[number] : sets.starts[number + 1]], changed.events[changed.starts[number] :]
        if len(new) <= len(old):
            return False
        choice = random_fraction(tables)
        if how == _SCATTER or (how == _WANDER and choice < 0.1):
            start, stop = 0, tables.locations
            if how == _WANDER:
                length = 1 + int(min(_REDRAWN / chance, stop) * random_fraction(tables))
                start = random_below(tables, stop + length) - length
                start, stop = max(start, 0), min(start + length, stop)
            count = _redraw(tables, old, new, start, stop, scale, how == _SCATTER)
        elif len(old) == 0:
            count = 0
        elif how == _WANDER:
            count = _swap(tables, old, new)
        elif choice < (0.9 if len(old) > _LARGE_SET else 0.1):
            count = _drop(tables, old, new)
        else:
            count = _shift(tables, old, new, choice > 0.97)
        if count < 0:
            return False
        changed.starts[number + 1] = changed.starts[number] + count
    return True


@inline
def _redraw(
    tables: MoveTables, old: np.ndarray, new: np.ndarray, start: int, stop: int, scale: float, keep: bool
) -> int:
    """Draw faults from `start` to `stop`, beside the old ones or in their place. Returns the count, or -1."""
    count, drawn = 0, start + gap(random_word(tables), scale)
    for index in range(len(old) + 1):
        location = old[index] >> OUTCOME_BITS if index < len(old) else tables.locations
        stays = index < len(old) and (keep or not start <= location < stop)
        while drawn <= location and drawn < stop:
            if count + len(old) - index + 1 >= len(new):
                return -1
            if drawn < location or not stays:
                new[count] = random_fault(tables, drawn)
                count += 1
            drawn += 1 + gap(random_word(tables), scale)
        if stays:
            new[count] = old[index]
            count += 1
    return count


@inline
def _drop(tables: MoveTables, old: np.ndarray, new: np.ndarray) -> int:
    """Drop neighbouring faults: from one to a sixth of them."""
    length = int(max(1.0, len(old) / 6) ** random_fraction(tables))
    start = random_below(tables, len(old) - length + 1)
    for index in range(len(old) - length):
        new[index] = old[index if index < start else index + length]
    return len(old) - length


@inline
def _swap(tables: MoveTables, old: np.ndarray, new: np.ndarray) -> int:
    """Exchange the faults of the place around a random fault with those of a place of the same shape.

    Both lie in one gadget, so the exchange is its own inverse and as likely from either side.
    """
    location = old[random_below(tables, len(old))] >> OUTCOME_BITS
    level = 0 if random_fraction(tables) < 0.5 else 1 + random_below(tables, tables.channels.level)
    around = _level_above(tables, level, 0.4)
    by_cycle = level > 0 and random_fraction(tables) < 0.5
    start, size, _ = place_around(tables, location, around, False)
    here, length, shape = place_around(tables, location, level, by_cycle)
    there, _, other_shape = place_around(tables, start + random_below(tables, size), level, by_cycle)
    if level > 0 and shape != other_shape:
        length = 0
    redraw = level == 0 and random_fraction(tables) < 0.5
    count = 0
    for fault in old:
        if there <= fault >> OUTCOME_BITS < there + length:
            count = insert(new, count, carried(tables, fault, here - there, redraw))
        elif here <= fault >> OUTCOME_BITS < here + length:
            count = insert(new, count, carried(tables, fault, there - here, redraw))
        else:
            count = insert(new, count, fault)
    return count


@inline
def _shift(tables: MoveTables, old: np.ndarray, new: np.ndarray, copy: bool) -> int:
    """Move the faults of the place around a random fault to a place of the same shape, or `copy` that one fault.

    Every level is as likely as the next, so that faults which work together are often moved together. They go either
    close to another fault, to work with it, or to anywhere in a gadget that holds them, up to the whole experiment.
    """
    location = old[random_below(tables, len(old))] >> OUTCOME_BITS
    level = 0 if copy else random_below(tables, tables.channels.level)
    here, length, shape = place_around(tables, location, level, False)
    if level > 0:
        # A cycle fits into every gadget that has one, so it is the better place wherever it holds the same faults.
        start, size, _ = place_around(tables, location, level, True)
        if size and (_faults_in(old, start, size) == _faults_in(old, here, length) or random_fraction(tables) < 0.5):
            here, length, shape = start, size, CYCLE
    if random_fraction(tables) < 0.3:
        location, around = old[random_below(tables, len(old))] >> OUTCOME_BITS, _level_above(tables, level, 0.1)
    else:
        around = _level_above(tables, level, 0.6)
    start, size, _ = place_around(tables, location, around, False)
    shift = 0
    for _ in range(_TRIES):
        there, _, other_shape = place_around(tables, start + random_below(tables, size), level, shape == CYCLE)
        if level == 0 or other_shape == shape:
            shift = there - here
            break
    redraw = level == 0 and random_fraction(tables) < 0.5
    count = 0
    for fault in old:
        moves = here <= fault >> OUTCOME_BITS < here + length
        if copy or not moves:
            count = insert(new, count, fault)
        if moves:
            count = insert(new, count, carried(tables, fault, shift, redraw))
    return count


@inline
def _level_above(tables: MoveTables, level: int, further: float) -> int:
    """The next level up, and then each one after it with the chance `further`."""
    level += 1
    while level <= tables.channels.level and random_fraction(tables) < further:
        level += 1
    return level


@inline
def _faults_in(faults: np.ndarray, start: int, size: int) -> int:
    count = 0
    for fault in faults:
        count += start <= fault >> OUTCOME_BITS < start + size
    return count
