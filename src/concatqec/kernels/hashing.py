"""Finding equal rows of an array, by a hash table with linear probing."""

import numpy as np

from concatqec.kernels.jit import inline, signed
from concatqec.kernels.randomness import GOLDEN_RATIO, scramble


@inline
def first_equal(rows: np.ndarray, row: int, table: np.ndarray) -> int:
    """The row in the table that equals `rows[row]`. If there is none, `row` is entered in the table and returned.

    An entry of `table` is 1 + a row's number, or 0 if it is empty. Its length is a power of two, and it must not fill.
    """
    code = 0
    for column in range(rows.shape[1]):
        code = (code + signed(rows[row, column])) * GOLDEN_RATIO
    entry = scramble(code) & (len(table) - 1)
    while table[entry]:
        known, difference = table[entry] - 1, 0
        for column in range(rows.shape[1]):
            difference |= signed(rows[known, column] ^ rows[row, column])
        if difference == 0:
            return known
        entry = (entry + 1) & (len(table) - 1)
    table[entry] = row + 1
    return row
