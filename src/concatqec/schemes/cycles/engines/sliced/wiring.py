"""Which rows of bits the faults of a window flip. The package says what a window is.

A level-1 correction undoes all that its syndrome saw. So errors need not be followed: a fault flips its own cycle's
syndrome, the next cycle's, or a logical error in the tally above, and never more than two of these rows.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS, SECOND
from concatqec.kernels.vectors import WORDS
from concatqec.schemes.cycles.engines.sliced.steps import (
    AG1,
    AG2,
    BASES,
    CNOT,
    COPIED_FROM,
    FLAGS,
    G1,
    G2,
    MEASURE,
    MEASURE_OTHER,
    PREPARE,
    PREPARE_OTHER,
    SWAP,
    TALLIES,
    A,
    N,
)

NO_ROW = 0
# Every fault flips two rows in each basis, so that marking needs no branch. One that should flip fewer flips *spare*
# rows, which nothing reads. There are many, since the CPU must finish one write to a word before it starts the next.
_SPARE_ROWS = 32
TALLY = _SPARE_ROWS  # the first row of level 2's tallies
_FLAG_ROWS = 3  # of a flag there: its errors, where its weight is above 0, and where it is above 1
_FIRST_ROW = TALLY + TALLIES * FLAGS * _FLAG_ROWS  # of the window in progress

# Columns of `Wiring.flipped`, which has the rows that errors in a step can flip:
SYNDROME = 0  # + block: the syndrome of that block's cycle
_UNSEEN = 2  # + block: the syndrome of the block's next cycle
_LOGICAL = 4  # + part: a logical error, in level 2's tally. Part 0 is no error, and has NO_ROW.
SHARED = 8  # both blocks' syndromes at once
_KINDS = 9

MARKS = np.dtype([("words", np.uint16, (BASES, PARTS, 2))])  # the two rows that a fault flips, times WORDS

Qubit = tuple[int, int]  # block and place


class WindowStep(NamedTuple):
    action: int
    qubits: list[Qubit]
    reports: list[list[int]]  # [basis][part]: FLAGS * tally + flag
    errors: list[list[list[int]]]  # [basis][part][block]: a flag

    @property
    def sources(self) -> list[Qubit]:
        """Where each of its blocks comes from."""
        return self.qubits[::-1] if self.action == SWAP else self.qubits


class Wiring:
    """One window's rows in one basis. `kept` has the places of the sub-blocks whose states outlast a window."""

    def __init__(self, steps: Sequence[WindowStep], kept: set[int], basis: int) -> None:
        self.steps, self.basis = steps, basis
        self.flipped = [[NO_ROW] * _KINDS for _ in steps]
        self.sums: dict[tuple[int, ...], int] = {}  # the row for an error on both level-2 blocks, by their two rows
        self.last_row = _FIRST_ROW - BASES + basis  # the bases take alternate rows
        leaving = sorted({qubit for step in steps for qubit in step.qubits if qubit[1] in kept})
        self.leaving = {qubit: self._new_row() for qubit in leaving}  # errors that the next window will see
        seen = self._wire()
        self.arriving = {qubit: seen[qubit] for qubit in sorted(_arriving(steps))}  # where earlier errors show

    def _new_row(self) -> int:
        self.last_row += BASES
        return self.last_row

    def _wire(self) -> dict[Qubit, int]:
        """Backwards in time, so that `seen` is the row in which an error on each sub-block first shows."""
        basis, seen = self.basis, defaultdict(lambda: NO_ROW, self.leaving)
        for step, rows in zip(reversed(self.steps), reversed(self.flipped), strict=True):
            if step.action == MEASURE_OTHER[basis]:
                continue
            for block, qubit in enumerate(step.qubits):
                rows[_UNSEEN + block] = seen.pop(qubit, NO_ROW)
            if step.action == PREPARE_OTHER[basis]:  # the syndrome is random, and nothing is handed up
                continue
            for block, qubit in enumerate(step.sources):
                rows[SYNDROME + block] = self._new_row()
                seen[qubit] = NO_ROW if step.action == PREPARE + basis else rows[SYNDROME + block]
            if len(step.qubits) == 2:
                rows[SHARED] = self._new_row()
            if step.action == CNOT:  # it copies X errors forward, and Z back
                seen[step.qubits[COPIED_FROM[basis]]] = rows[SHARED]
            rows[_LOGICAL:SHARED] = map(self._logical_row, step.errors[basis])
        return seen

    def _logical_row(self, flags: Sequence[int]) -> int:
        tallies = [FLAGS * (BASES * block + self.basis) + flag for block, flag in enumerate(flags) if flag != N]
        rows = tuple(map(error_row, tallies))
        if len(rows) < 2:
            return rows[0] if rows else NO_ROW
        if rows not in self.sums:
            self.sums[rows] = self._new_row()
        return self.sums[rows]


def error_row(flag: int) -> int:
    """In level 2's tallies. The flag's weight follows."""
    return TALLY + flag * _FLAG_ROWS


def wire(steps: np.ndarray, flags: np.ndarray, windows: list[np.ndarray]) -> list[list[Wiring]]:
    """[window][basis], for windows that are given as the numbers of their steps."""

    def listed(numbers: np.ndarray) -> list[WindowStep]:
        columns = (steps[name][numbers].tolist() for name in ("action", "block", "place", "flag"))
        return [
            WindowStep(action, list(dict.fromkeys(zip(blocks, places, strict=True))), reports, errors)
            for action, blocks, places, reports, errors in zip(*columns, flags[numbers].tolist(), strict=True)
        ]

    own_steps = [listed(window) for window in windows]
    kept = {place for own in own_steps for _, place in _arriving(own)}
    return [[Wiring(own, kept, basis) for basis in range(BASES)] for own in own_steps]


def _arriving(steps: Sequence[WindowStep]) -> set[Qubit]:
    """The sub-blocks whose earlier state counts, since the window does not begin by preparing them."""
    first = {qubit: step.action for step in reversed(steps) for qubit in step.qubits}
    return {qubit for qubit, action in first.items() if not PREPARE <= action < MEASURE}


def marks_of(windows: list[list[Wiring]], flags: np.ndarray, outer: np.ndarray) -> np.ndarray:
    """MARKS for each physical location of each window.

    `outer[location]` is its level-1 location's place among the steps of all windows, and
    `flags[location, basis, part, block]` what a fault does to that.

    A level-1 syndrome is always answered by correcting the first gauge. An error on the second gauge is held as
    one on the first and a logical error. So each flag flips these rows:

        flag   this syndrome   the next syndrome (an error is left *unseen*)   a logical error
        A      yes             yes: the correction was needless
        AG1    yes
        AG2    yes                                                             yes
        G1                     yes
        G2                     yes                                             yes
    """
    each, part = np.arange(FLAGS), np.array([FIRST, SECOND])
    syndrome, unseen, logical = (
        np.isin(each, kinds)[flags] @ part for kinds in ((A, AG1, AG2), (A, G1, G2), (G2, AG2))
    )
    base = (outer[:, None, None] * BASES + np.arange(BASES)[:, None]) * _KINDS
    rows = np.concatenate([np.stack([wiring.flipped for wiring in window], axis=1) for window in windows]).reshape(-1)
    syndrome_row = rows[base + np.array([_LOGICAL, SYNDROME, SYNDROME + 1, SHARED])[syndrome]]
    unseen_row = rows[base + np.array([_LOGICAL, _UNSEEN, _UNSEEN + 1, _LOGICAL])[unseen]]
    logical_row = rows[base + _LOGICAL + logical]
    two = np.stack([np.where(syndrome, syndrome_row, logical_row), np.where(unseen, unseen_row, logical_row)], axis=-1)
    two[(syndrome == 0) & (unseen == 0)] = NO_ROW
    # Neighbouring locations, and the four flips of one fault, get different spare rows.
    spare = (7 * np.arange(len(outer))[:, None, None, None] + np.arange(4).reshape(2, 1, 2)) % _SPARE_ROWS
    marks = np.zeros(len(outer), MARKS)
    marks["words"] = WORDS * np.where(two == NO_ROW, spare, two)
    return marks
