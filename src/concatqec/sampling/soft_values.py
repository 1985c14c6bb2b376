"""Draws a bit's soft value, given whether it was flipped. So the flips are drawn first, as they are without values."""

import numpy as np

from concatqec.kernels.jit import inline, signed, unsigned
from concatqec.noise.soft_values import BINS, SoftValues

_BIN_BITS = 8
_CERTAIN = (1 << (64 - _BIN_BITS)) - 1


def alias_table(values: SoftValues) -> np.ndarray:
    """[flipped, bin], for Walker's alias method.

    A draw picks a bin uniformly, and keeps it with the chance in the entry's high bits. Otherwise it takes the entry's
    alias, which is in the low byte.
    """
    table = np.zeros((2, BINS), np.uint64)
    for row, chances in zip(table, values.chances, strict=True):
        kept = chances * BINS / chances.sum() if chances.any() else np.ones(BINS)
        aliases = np.full(BINS, kept.argmax())  # it takes what rounding leaves over
        rare, common = (list(np.flatnonzero(side)) for side in (kept < 1, kept >= 1))
        while rare and common:
            own, alias = rare.pop(), common.pop()
            aliases[own] = alias
            kept[alias] -= 1 - kept[own]
            (rare if kept[alias] < 1 else common).append(alias)
        row[:] = [
            (min(int(share * _CERTAIN), _CERTAIN) << _BIN_BITS) | int(alias)
            for share, alias in zip(kept, aliases, strict=True)
        ]
    return table


@inline
def draw_bin(table: np.ndarray, flipped: int, random_word: int) -> int:
    """From an `alias_table` and 64 random bits."""
    return pick_bin(entry_of(table, flipped, random_word), random_word)


@inline
def entry_of(table: np.ndarray, flipped: int, random_word: int) -> int:
    """The first half of `draw_bin`. Many values are drawn several times as fast with a loop for each half."""
    return table.flat[(unsigned(flipped) << unsigned(_BIN_BITS)) | (unsigned(random_word) & unsigned(BINS - 1))]


@inline
def pick_bin(entry: int, random_word: int) -> int:
    word, low_byte, shift = unsigned(random_word), unsigned(BINS - 1), unsigned(_BIN_BITS)
    return signed((word if (word >> shift) < (entry >> shift) else entry) & low_byte)
