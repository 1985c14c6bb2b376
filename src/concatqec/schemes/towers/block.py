"""A batch of measured blocks, and the parities of their results.

Bits are *sliced*: an array of uint64 has a row for each qubit or parity, and shot s is bit s % 64 of the row's
word s // 64. So one XOR of two rows serves every shot. A `basis` is a kind of error: X errors flip the results of
a measurement in Z, and so the parities of Z stabilizers and logical Z operators.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode
from concatqec.codes.tower import Tower

WORD = 64


def slice_bits(bits: np.ndarray) -> np.ndarray:
    """Booleans [..., shot] as sliced bits [..., word]. The last word is filled up with zeros."""
    packed = np.packbits(bits, axis=-1, bitorder="little")
    words = np.zeros((*bits.shape[:-1], -(-bits.shape[-1] // WORD)), np.uint64)
    words.view(np.uint8)[..., : packed.shape[-1]] = packed
    return words


def unslice_bits(words: np.ndarray, shots: int | None = None) -> np.ndarray:
    """Sliced bits [..., word] as booleans [..., shot]."""
    return np.unpackbits(np.ascontiguousarray(words).view(np.uint8), axis=-1, count=shots, bitorder="little").view(bool)


def parities(rows: np.ndarray, masks: Sequence[int]) -> np.ndarray:
    """From [qubit, ...] to [mask, ...]: the XOR of the rows in each mask."""
    sums = np.zeros((len(masks), *rows.shape[1:]), rows.dtype)
    for total, mask in zip(sums, masks, strict=True):
        for qubit in _support(mask):
            total ^= rows[qubit]
    return sums


_support = cache(gf2.support)


def by_node(rows: np.ndarray) -> np.ndarray:
    """From [row of a node, node, word] to one list of rows, node by node."""
    return rows.transpose(1, 0, 2).reshape(-1, rows.shape[2])


@cache
def checks_and_logicals(code: CSSCode, basis: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """The stabilizers and the logical operators that errors of this basis flip."""
    return code.stabilizers[1 - basis], code.logicals[1 - basis]


class Block:
    """The parities of a tower's block in one basis. Its checks are numbered level by level, and then node by node."""

    def __init__(self, tower: Tower, level: int, basis: int) -> None:
        levels = range(1, level + 1)
        self._rows = [checks_and_logicals(tower.code(lower), basis) for lower in levels]
        self._wirings = [np.ascontiguousarray(tower.wiring(lower, level).T) for lower in levels]
        self._sizes = [
            len(checks) * wiring.shape[1] for (checks, _), wiring in zip(self._rows, self._wirings, strict=True)
        ]
        self.checks, self.logical_qubits = sum(self._sizes), tower.logical_qubits(level)

    def read(self, results: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From [qubit, word] to the syndrome [check, word] and the uncorrected logical values [logical qubit, word]."""
        syndrome = []
        for (checks, logicals), wiring in zip(self._rows, self._wirings, strict=True):
            inputs = results[wiring]
            syndrome.append(by_node(parities(inputs, checks)))
            results = by_node(parities(inputs, logicals))
        return np.concatenate(syndrome), results

    def results_with(self, syndrome: np.ndarray) -> np.ndarray:
        """Results [qubit, word] that have this syndrome, and logical values of 0 before any correction.

        What a decoder makes of them is the logical flip that it infers from the syndrome alone.
        """
        words = syndrome.shape[1]
        values = np.zeros((self.logical_qubits, words), np.uint64)
        by_level = np.split(syndrome, np.cumsum(self._sizes)[:-1])
        for (checks, logicals), wiring, own in reversed(list(zip(self._rows, self._wirings, by_level, strict=True))):
            size, nodes = wiring.shape
            wanted = np.concatenate(
                [own.reshape(nodes, len(checks), words), values.reshape(nodes, len(logicals), words)], axis=1
            )
            values = np.empty((wiring.size, words), np.uint64)
            values[wiring] = parities(wanted.transpose(1, 0, 2), _solution(checks + logicals, size))
        return values


@cache
def _solution(rows: tuple[int, ...], size: int) -> tuple[int, ...]:
    """A right inverse of the rows: the word with the bits `parities(s, solution)` has the parities s."""
    reduced: dict[int, tuple[int, int]] = {}  # a pivot's row, and the given rows that add up to it
    for number, row in enumerate(rows):
        used = 1 << number
        for pivot, (known, known_used) in reduced.items():
            if (row >> pivot) & 1:
                row, used = row ^ known, used ^ known_used
        new = row.bit_length() - 1
        reduced = {
            pivot: (known ^ row, known_used ^ used) if (known >> new) & 1 else (known, known_used)
            for pivot, (known, known_used) in reduced.items()
        } | {new: (row, used)}
    return tuple(reduced[qubit][1] if qubit in reduced else 0 for qubit in range(size))
