"""Many blocks of one level at once, a block a lane. `towers/block.py` says how bits are sliced."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower
from concatqec.schemes.towers.block import WORD, parities
from concatqec.schemes.towers.teleport.propagation import transposed

FLIPS, HERALDS = 0, 1  # the planes of `Blocks.bits`
LOST = len(Basis)  # the row that follows the bases


@dataclass
class Blocks:
    """Their Pauli frames: how they differ from what a run without faults would hold.

    `bits` is uint64 [plane, basis, physical qubit, word]. The plane of heralds exists only if the noise has erasure,
    and marks the qubits whose flips in that basis may be random. Under loss the flips have a third row, which
    marks the lost qubits.

    `weights[l]` is float32 [basis, sub-block of level l, lane]: the weight, in physical flips, against a logical error
    on that sub-block. It is infinite where nothing casts doubt on it, and a level without any doubt is left out.
    """

    level: int
    bits: np.ndarray
    weights: dict[int, np.ndarray] = field(default_factory=dict)

    @property
    def words(self) -> int:
        return self.bits.shape[-1]

    def part(self, start: int, stop: int) -> "Blocks":
        """A view of the blocks in these words. Kernels take only whole arrays, and no views."""
        weights = {level: own[..., start * WORD : stop * WORD] for level, own in self.weights.items()}
        return Blocks(self.level, self.bits[..., start:stop], weights)

    def parts(self, count: int) -> list["Blocks"]:
        size = self.words // count
        return [self.part(start, start + size) for start in range(0, self.words, size)]

    def pieces(self, count: int) -> Iterator["Blocks"]:
        """A copy of each of the `parts`, made just when it is needed, so that it is still in the cache."""
        return (Blocks(self.level, np.ascontiguousarray(part.bits), part.weights) for part in self.parts(count))

    @classmethod
    def in_a_row(cls, pieces: Sequence["Blocks"]) -> "Blocks":
        """The inverse of `pieces`."""
        return pieces[0] if len(pieces) == 1 else cls._joined(pieces, pieces[0].level, axis=-1)

    @classmethod
    def made_of(cls, sub_blocks: Sequence["Blocks"]) -> "Blocks":
        return cls._joined(sub_blocks, sub_blocks[0].level + 1, axis=-2)

    @classmethod
    def _joined(cls, parts: Sequence["Blocks"], level: int, axis: int) -> "Blocks":
        weights = {lower: np.concatenate([part.weights[lower] for part in parts], axis) for lower in parts[0].weights}
        return cls(level, np.concatenate([part.bits for part in parts], axis), weights)

    def sub_blocks(self, count: int) -> list["Blocks"]:
        """The inverse of `made_of`, as views."""

        def of(rows: np.ndarray, number: int) -> np.ndarray:
            size = rows.shape[-2] // count
            return rows[..., number * size : (number + 1) * size, :]

        return [
            Blocks(self.level - 1, of(self.bits, number), {low: of(own, number) for low, own in self.weights.items()})
            for number in range(count)
        ]

    def relabel(self, moves: Sequence[int]) -> None:
        """Physical qubit q goes to `moves[q]`, and each sub-block goes with its qubits."""
        origins = np.argsort(moves)
        self.bits = self.bits.take(origins, axis=-2)
        for level, own in self.weights.items():
            size = len(moves) // own.shape[1]
            self.weights[level] = own.take(origins[::size] // size, axis=1)

    def cnot(self, target: "Blocks", *, has_heralds: bool) -> None:
        """X errors spread to the target and Z errors to the control, and so do the doubts about them."""
        for basis, source, copy in ((Basis.X, self, target), (Basis.Z, target, self)):
            copy.bits[FLIPS, basis] ^= source.bits[FLIPS, basis]
            if has_heralds:
                copy.bits[HERALDS, basis] |= source.bits[HERALDS, basis]
            for level, own in source.weights.items():
                if level not in copy.weights:
                    copy.weights[level] = np.full_like(own, np.inf)
                np.minimum(copy.weights[level][basis], own[basis], out=copy.weights[level][basis])

    def swap(self, other: "Blocks") -> None:
        self.bits, other.bits, self.weights, other.weights = other.bits, self.bits, other.weights, self.weights


def logical_pauli(tower: Tower, level: int, basis: Basis, values: np.ndarray) -> np.ndarray:
    """From flips of the logical qubits [logical qubit, word] to flips of the physical ones [qubit, word]."""
    for wiring, logicals_on_qubit in _encoding(tower, level, basis):
        by_logical = values.reshape(wiring.shape[1], -1, values.shape[-1]).swapaxes(0, 1)
        values = np.empty((wiring.size, values.shape[-1]), values.dtype)
        values[wiring] = parities(by_logical, logicals_on_qubit)
    return values


@cache
def _encoding(tower: Tower, top: int, basis: Basis) -> list[tuple[np.ndarray, list[int]]]:
    return [
        (tower.wiring(level, top).T, transposed(tower.code(level).logicals[basis], tower.code(level).size))
        for level in range(top, 0, -1)
    ]
