"""Tables of possibilities, each with the faults it has to spare, and the two things done to them: join and merge."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from concatqec.kernels.jit import inline, kernel, prefetch, signed
from concatqec.kernels.randomness import scramble
from concatqec.model.limits import Allowance, Exhausted, TooLarge

CELL = np.int32
MAX_CELLS = 40_000_000  # in one table, which keeps a proof under 1 GB
_CELL_SECONDS, _JOIN_SECONDS, _KEY_SECONDS = 7e-9, 1e-4, 1e-6  # fixed, so that a time limit is reproducible
_COST_RANGE = 1 << 16  # a cost is in faults and may be negative, so it is stored plus half of this
_AHEAD = 16  # rows, by which the fetching of a hash table's entries runs ahead of their use


class Table(NamedTuple):
    rows: np.ndarray  # [row, column] of CELL
    spare: np.ndarray  # [row]: faults not yet spent

    def merged(self) -> "Table":
        """The table without repeats. Of equal rows it keeps the one with the most faults to spare."""
        group, first = number_rows(self.rows)
        return Table(self.rows.take(first, axis=0), _largest(group, self.spare, len(first)))


class Relation:
    """All that can follow from a key, and its least cost. It is worked out when first asked for, and remembered.

    `follow(table)` is given rows of a key's number and the key, and returns rows of that number and an outcome.
    """

    def __init__(self, follow: Callable[[Table], Table], allowance: Allowance) -> None:
        self._follow, self._allowance = follow, allowance
        self._known: dict[bytes, tuple[int, int]] = {}  # a key's entry, and the budget that it covers
        self._entries = 0
        self._order = np.zeros(0, np.int64)  # rising: entry * _COST_RANGE + cost, for each outcome
        self._outcomes: list[np.ndarray] = []

    def join(self, table: Table, keys: np.ndarray) -> tuple[Table, np.ndarray]:
        """Each row once for every outcome of its key that it can afford, and beside them those outcomes."""
        group, first = number_rows(np.ascontiguousarray(keys))
        budgets = _largest(group, table.spare, len(first))
        entries = self._look_up(keys[first], budgets)[:, None] * _COST_RANGE + _COST_RANGE // 2
        start = np.searchsorted(self._order, entries[:, 0] - _COST_RANGE // 2)
        stop = np.searchsorted(self._order, entries + np.arange(budgets.max() + 1), side="right")
        counts = (stop - start[:, None])[group, table.spare]
        cells = int(counts.sum()) * (table.rows.shape[1] + self._outcomes[0].shape[1])
        if cells > MAX_CELLS:
            raise TooLarge
        self._allowance.spend(_JOIN_SECONDS + _KEY_SECONDS * len(first) + _CELL_SECONDS * cells)
        row = np.repeat(np.arange(len(counts)), counts)
        outcome = np.arange(len(row)) + (start[group] + counts - counts.cumsum())[row]
        cost = (self._order[outcome] & (_COST_RANGE - 1)) - _COST_RANGE // 2
        return Table(table.rows.take(row, axis=0), table.spare[row] - cost), self._outcomes[0].take(outcome, axis=0)

    def _look_up(self, keys: np.ndarray, budgets: np.ndarray) -> np.ndarray:
        entries, covered = np.array([self._known.get(key.tobytes(), (0, -1)) for key in keys]).T
        missing = np.flatnonzero(covered < budgets)
        entries[missing] = self._entries + np.arange(len(missing))
        if len(missing):
            self._work_out(keys[missing], budgets[missing])
        return entries

    def _work_out(self, keys: np.ndarray, budgets: np.ndarray) -> None:
        pending, orders = [(0, len(keys))], [self._order]
        while pending:
            start, stop = pending.pop()
            numbered = np.column_stack([np.arange(start, stop, dtype=CELL), keys[start:stop]])
            try:
                found = self._follow(Table(numbered, budgets[start:stop])).merged()
            except TooLarge:
                if stop - start == 1:
                    raise Exhausted("memory") from None
                pending += [((start + stop) // 2, stop), (start, (start + stop) // 2)]
                continue
            number = found.rows[:, 0].astype(np.int64)
            order = (self._entries + number) * _COST_RANGE + _COST_RANGE // 2 + budgets[number] - found.spare
            rising = np.argsort(order, kind="stable")
            orders.append(order[rising])
            self._outcomes.append(found.rows[rising, 1:])
        self._order, self._outcomes = np.concatenate(orders), [np.concatenate(self._outcomes)]
        for key, budget in zip(keys, budgets.tolist(), strict=True):
            self._known[key.tobytes()] = self._entries, budget
            self._entries += 1


def _largest(group: np.ndarray, values: np.ndarray, groups: int) -> np.ndarray:
    largest = np.zeros(groups, np.int64)
    np.maximum.at(largest, group, values)
    return largest


@kernel
def number_rows(rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For `rows[row, column]`: a number for each row, equal for equal rows, and the first row that has each number."""
    count, size, codes = len(rows), 4, _hashes(rows)
    while size < 2 * count:
        size *= 2
    table = np.zeros(size, np.int32)  # with linear probing. An entry is 1 + a row's number, or 0 if it is empty.
    group, first, groups = np.empty(count, np.int64), np.empty(count, np.int64), 0
    for row in range(count):
        prefetch(table, codes[min(row + _AHEAD, count - 1)] & (size - 1))
        entry = codes[row] & (size - 1)
        while table[entry] and not _are_equal(rows, codes, table[entry] - 1, row):
            entry = (entry + 1) & (size - 1)
        if table[entry]:
            group[row] = group[table[entry] - 1]
        else:
            table[entry], group[row], first[groups] = row + 1, groups, row
            groups += 1
    return group, first[:groups]


@kernel
def _hashes(rows: np.ndarray) -> np.ndarray:
    """[row]: its hash. The rows far outgrow the CPU's caches, so only those with equal hashes are compared."""
    factors, codes = np.empty(rows.shape[1], np.int64), np.empty(len(rows), np.int64)
    for column in range(len(factors)):
        factors[column] = scramble(column + 1) | 1
    for row in range(len(rows)):
        code = 0
        for column in range(len(factors)):
            code += signed(rows[row, column]) * factors[column]
        codes[row] = scramble(code)
    return codes


@inline
def _are_equal(rows: np.ndarray, codes: np.ndarray, one: int, other: int) -> bool:
    if codes[one] != codes[other]:
        return False
    difference = 0
    for column in range(rows.shape[1]):
        difference |= signed(rows[one, column] ^ rows[other, column])
    return difference == 0
