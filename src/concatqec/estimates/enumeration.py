"""Plain enumeration of fault sets: the proof for any decoder where sets are few, and the check on the other proof."""

from collections.abc import Iterator

import numpy as np

from concatqec.codes.pauli import fault_location, fault_outcome
from concatqec.estimates.single_faults import every_fault
from concatqec.model.limits import Allowance, Exhausted
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.shots import GUESSED, Shots

MAX_LOCATIONS = 1_000_000
_BATCH = 1 << 15


def first_failure(model: Model[FixedLocations], level: int, size: int, allowance: Allowance) -> np.ndarray | None:
    """A failing set of exactly this size, if there is one. It does not start what it could not finish."""
    if model.count(level) > MAX_LOCATIONS:
        raise Exhausted("memory")
    faults, seconds = every_fault(model, level).code, size * model.scheme.seconds_per_fault(model, level)
    seconds += model.scheme.seconds_per_set(model, level)
    faults = faults[fault_outcome(faults) != 0]
    if np.prod((len(faults) - np.arange(size)) / (1 + np.arange(size))) * seconds > allowance.seconds:
        raise Exhausted("work")
    engine, has_guessed = model.scheme.engine(model, level), False
    for sets in _sets(faults, size):
        allowance.spend(len(sets) * seconds)
        outcomes = engine.run(Shots(sets.ravel(), size * np.arange(len(sets) + 1)))
        if outcomes.failed.any():
            return sets[outcomes.failed.argmax()]
        has_guessed |= GUESSED in outcomes.confidence
    if has_guessed:  # the engine draws guesses at random, so it may have missed the worst
        raise Exhausted("guesses")
    return None


def _sets(faults: np.ndarray, size: int) -> Iterator[np.ndarray]:
    """Every set of this many faults at different locations, a row each, in batches."""
    if size == 1:
        yield from np.array_split(faults[:, None], 1 + len(faults) // _BATCH)
        return
    for smaller in _sets(faults, size - 1):
        for part in np.array_split(smaller, 1 + len(smaller) * len(faults) // _BATCH):
            row, last = np.nonzero(fault_location(part[:, -1:]) < fault_location(faults))
            yield np.column_stack([part[row], faults[last]])
