"""Thinning where ancillas are made again, so that faults are not independent.

Dropping a fault can get an ancilla rejected, if it hid another from a check, and adding faults mostly does. So a shot
is thinned by an *exchange* with a fresh one. Take an accepted shot at p and another at a lower p'. They trade their
faults, but a fault of the first stays behind with the chance 1 - odds(p') / odds(p), unless the second has one there.
That is a Metropolis move on each location. Then, from the lowest ancillas up, any that is rejected in either shot gets
its old faults back in both. So the move is reversible for accepted shots too, and the two results are again fair shots
at p and at p'. One is the thinned first shot, and the other is the second with faults added. No acceptance is needed.
"""

from collections.abc import Callable

import numpy as np

from concatqec.codes.pauli import fault_at, fault_location
from concatqec.estimates.populations import joined, keep_faults, sizes, take
from concatqec.model.shots import Ancillas, Shots

_SPAN = 1 << 32  # more than the locations of a shot, so that set × _SPAN + location sorts all faults of a population


def exchange(
    ancillas: Ancillas, high: Shots, low: Shots, stays: Callable[[np.ndarray], np.ndarray]
) -> tuple[Shots, Shots]:
    """The new populations at the higher and the lower p. `stays` draws which of the faults at some locations stay."""
    origins = fault_at(_SPAN * np.arange(high.size), 0)
    keys = np.concatenate([origins.repeat(sizes(own)) + own.events for own in (high, low)])
    order = keys.argsort(kind="stable")
    both = Shots(np.concatenate([high.events, low.events])[order], high.starts + low.starts)
    places, was_high = fault_location(keys[order]), order < len(high.events)
    is_alone = (np.diff(places, prepend=-1) > 0) & (np.diff(places, append=high.size * _SPAN) > 0)
    is_high = ~was_high | (is_alone & stays(fault_location(both.events)))

    unchecked = np.arange(high.size)
    while True:
        new = keep_faults(both, is_high), keep_faults(both, ~is_high)
        if not len(unchecked):
            return new
        number, start, stop = ancillas.rejected(joined(*(take(own, unchecked) for own in new)))
        owners = unchecked[number % len(unchecked)]
        start, stop = _innermost(owners * _SPAN + start, owners * _SPAN + stop)
        is_undone = start.searchsorted(places, side="right") > stop.searchsorted(places, side="right")
        if len(start) and np.array_equal(is_high[is_undone], was_high[is_undone]):
            raise AssertionError("an ancilla that was accepted is rejected with the same faults")
        is_high, unchecked = np.where(is_undone, was_high, is_high), np.unique(owners)


def _innermost(start: np.ndarray, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of ranges that are nested or apart, those that hold no other, in rising order."""
    order = np.lexsort((-start, stop))
    start, stop = start[order], stop[order]
    holds_none = np.append(0, stop)[:-1] <= start
    return start[holds_none], stop[holds_none]
