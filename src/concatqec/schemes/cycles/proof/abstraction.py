"""Abstract states: all that the level above is told of a block's state.

A block's state includes its sub-blocks' states, so there are far too many to list. The proof therefore treats similar
states as one *abstract state*, and lets the next location start from any of them. So that this does not give away
rare states for nothing, each state has a *potential*, in faults:

    a location that leaves its block in a state gets that state's potential back, and
    a location that starts from a state spends its potential.

A real run starts each location from the state that the last one left, so the two cancel. Every real run is thus among
those that the proof tries, at no more than its real number of faults, whatever the abstract states and the potentials
are. They can make a bound weak, but never wrong. A state that was not listed in advance is an abstract state by itself.
"""

import math
from collections.abc import Callable

import numpy as np

from concatqec.schemes.cycles.proof.gadgets import ERROR
from concatqec.schemes.cycles.proof.relations import CELL, Table, number_rows

FRESH = 0  # the abstract state of a perfect block, of a block that is not live, and of every physical qubit
_UNLISTED = -1

# From states [state, column] to the logical errors [state] and the reports [state] of a perfect measurement.
Readout = Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]


class Abstraction:
    """The abstract states of one level's blocks, which are known by their numbers."""

    def __init__(self, fresh: np.ndarray, logical: int, readout: Readout) -> None:
        self._logical, self._readout = logical, readout
        self.faults = [0]  # [abstract state]: about how many it takes to make
        self._states = [fresh]  # [abstract state][state, column]
        self._potentials = [np.zeros(1, np.int64)]  # [abstract state][state]
        self._alone = {fresh.tobytes(): FRESH}  # for a state that is an abstract state by itself: its number
        self._listed: dict[bytes, tuple[int, int]] = {}  # for any other: its abstract state and its potential
        self._budget = math.inf

    def settle(self, states: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Hand up the logical error that a perfect measurement would find. Returns the states left, and the errors.

        No state then hides a logical error from the level above, so any state can stand in for any other.
        """
        flips = self._readout(states)[0]
        settled = states.copy()
        settled[:, ERROR] ^= flips * self._logical
        return settled, flips

    def define(self, reached: Table, budget: int, inside: np.ndarray, shown: int) -> None:
        """Make one abstract state of the settled states that report alike, and agree in their first `shown` columns.

        Say that a state takes `faults` faults to reach, that its sub-blocks' states take `inside[state]`, and that the
        cheapest state of its group takes `least`. Its potential is min(inside, faults) - least, or 0 if that is less.
        A block's own weights add nothing, since a CNOT copies them with no fault. States that need no fault form
        groups of their own. Otherwise the proof would reach the others of their group for free.
        """
        states, faults, self._budget = reached.rows, budget - reached.spare, budget
        groups = number_rows(np.column_stack([self._readout(states)[1], faults == 0, states[:, :shown]]))[0]
        for group in range(groups.max() + 1):
            alike = groups == group
            least = int(faults[alike].min())
            potentials = np.clip(inside[alike], least, faults[alike]) - least
            number = self._add(states[alike], potentials, least)
            for state, potential in zip(states[alike], potentials, strict=True):
                self._listed[state.tobytes()] = number, potential

    def abstract(self, states: Table) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Arrays [state]: its abstract state, its logical error, and the faults to spare with its potential added."""
        group, first = number_rows(states.rows)
        settled, flips = self.settle(states.rows[first])
        numbers, potentials = np.array([self._listed.get(state.tobytes(), (_UNLISTED, 0)) for state in settled]).T
        # A state that took fewer faults than its potential stands alone, or budgets would grow from nothing.
        alone = numbers == _UNLISTED
        alone[group[states.spare + potentials[group] > self._budget]] = True
        numbers[alone], potentials[alone] = [self._by_itself(state) for state in settled[alone]], 0
        return numbers[group], flips[group], states.spare + potentials[group]

    def concrete(self, start: Table) -> Table:
        """For a `Relation`: from an abstract state to each of its states, at the cost of that state's potential."""
        origins, numbers = start.rows.T
        counts = [len(self._states[number]) for number in numbers]
        rows = np.column_stack([origins.repeat(counts), np.concatenate([self._states[number] for number in numbers])])
        spare = start.spare.repeat(counts) - np.concatenate([self._potentials[number] for number in numbers])
        return Table(rows[spare >= 0].astype(CELL), spare[spare >= 0])

    def _by_itself(self, state: np.ndarray) -> int:
        if state.tobytes() not in self._alone:
            self._alone[state.tobytes()] = self._add(state[None].copy(), np.zeros(1, np.int64), 0)
        return self._alone[state.tobytes()]

    def _add(self, states: np.ndarray, potentials: np.ndarray, faults: int) -> int:
        self.faults.append(faults)
        self._states.append(states)
        self._potentials.append(potentials)
        return len(self._states) - 1
