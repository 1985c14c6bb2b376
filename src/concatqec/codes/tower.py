"""Towers: concatenated codes with many logical qubits a block, and a code for each level."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import gcd, prod
from operator import index

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode
from concatqec.errors import InputError


@dataclass(frozen=True)
class Tower:
    """CSS codes from the innermost level out, each with a group size. The last entry repeats.

    Say a level's code is [[n, k]] with group size g, and a block of the level below holds K logical qubits. The
    level's block is made of n / g such sub-blocks, and holds K / g copies of the code. Copy j takes the logical
    qubits jg to jg + g - 1 of every sub-block, in the order of the sub-blocks. Its logical qubit m is the new
    block's number jk + m. A block of level 0 is a physical qubit.

    A copy of a code is a *node*. Within one block of the top level, the nodes of a level are numbered block by block.
    """

    codes: tuple[CSSCode, ...]
    groups: tuple[int, ...]

    @classmethod
    def of(cls, codes: Sequence[CSSCode], groups: Sequence[int]) -> "Tower":
        """The tower in its one spelling, without repeats of the last entry, and checked as far as it is listed."""
        entries = list(zip(codes, map(index, groups), strict=True))
        if not entries or min(groups) < 1:
            raise InputError("a tower needs at least one code, and groups of 1 or more", "List a code under `code`")
        while len(entries) > 1 and entries[-1] == entries[-2]:
            entries.pop()
        tower = cls(tuple(code for code, _ in entries), tuple(group for _, group in entries))
        tower.check(len(entries))
        return tower

    def code(self, level: int) -> CSSCode:
        return self.codes[min(level, len(self.codes)) - 1]

    def group(self, level: int) -> int:
        return self.groups[min(level, len(self.groups)) - 1]

    def check(self, top: int) -> None:
        """Refuse groups that do not fit, at any level up to `top`."""
        for level in range(1, top + 1):
            size, group, below = self.code(level).size, self.group(level), self.logical_qubits(level - 1)
            if size % group:
                raise InputError(
                    f"the code of level {level} has {size} qubits, which do not make groups of {group}",
                    f"Give a `group` that divides {size}",
                )
            if below % group:
                raise InputError(
                    f"the code of level {level} takes groups of {group} qubits from each block of the level below, "
                    + ("which is one physical qubit" if level == 1 else f"which holds {below}"),
                    f"List a code before it whose blocks hold a multiple of {group} logical qubits, or set `group: 1`",
                )

    def check_size(self, level: int, *, max_level: int, max_qubits: int) -> None:
        """Refuse a level that does not exist, or whose block is past a scheme's limits."""
        if not 1 <= level <= max_level or level != int(level):
            raise InputError(f"there is no level {level}", f"Choose a level from 1 to {max_level}")
        self.check(level)
        if (qubits := self.qubits(level)) > max_qubits:
            raise InputError(
                f"a block of level {level} has {qubits:,} qubits, past the limit of {max_qubits:,}",
                "Choose a lower level",
            )

    def sub_blocks(self, level: int) -> int:
        """How many blocks of the level below make one of this level."""
        return self.code(level).size // self.group(level)

    def copies(self, level: int) -> int:
        """How many copies of its code a block of this level holds."""
        return self.logical_qubits(level - 1) // self.group(level)

    def qubits(self, level: int) -> int:
        """The physical qubits of a block."""
        return prod(self.sub_blocks(lower) for lower in range(1, level + 1))

    def logical_qubits(self, level: int) -> int:
        """The logical qubits of a block."""
        return self.copies(level) * self.code(level).k if level else 1

    def nodes(self, level: int, top: int) -> int:
        """How many nodes of this level a block of level `top` holds."""
        return self.qubits(top) // self.qubits(level) * self.copies(level)

    def checks(self, level: int, top: int, basis: int) -> int:
        """How many stabilizers of those nodes see errors of this basis."""
        return self.nodes(level, top) * len(self.code(level).stabilizers[1 - basis])

    def syndrome_bits(self, top: int, basis: int) -> int:
        """The same for the nodes of all levels."""
        return sum(self.checks(level, top, basis) for level in range(1, top + 1))

    def wiring(self, level: int, top: int) -> np.ndarray:
        """[node, qubit of its code]: which output of the level below it takes, within a block of level `top`.

        Logical qubit m of node i is output ik + m. The outputs of level 0 are the physical qubits.
        """
        size = self.code(level).size
        outputs = np.arange(self.nodes(level, top) * size)
        by_sub_block = outputs.reshape(-1, self.sub_blocks(level), self.copies(level), self.group(level))
        return by_sub_block.transpose(0, 2, 1, 3).reshape(-1, size)

    def message_width(self, level: int) -> int:
        """How many qubits share one message into a node of this level.

        It is the level's group, unless a group spans several nodes of the level below. Each then sends its own part.
        """
        return gcd(self.group(level), self.code(level - 1).k) if level > 1 else 1

    def has_loops(self, top: int) -> bool:
        """Whether the nodes of a block of level `top`, joined by their messages, make anything but trees."""
        return any(self.code(level).k > self.message_width(level + 1) for level in range(1, top))

    def distance(self, level: int, basis: int) -> int:
        """No logical error of this kind has fewer qubits: the product of the codes' distances, counted in groups."""
        return prod(_distance(self.code(lower), basis, self.group(lower)) for lower in range(1, level + 1))


def group_errors(code: CSSCode, basis: int, group: int) -> list[tuple[int, int]]:
    """The distinct effects of the errors within one group of qubits, each as a syndrome and logical flips."""
    checks, logicals = code.stabilizers[1 - basis], code.logicals[1 - basis]
    errors = (value << first for first in range(0, code.size, group) for value in range(1, 1 << group))
    return list(dict.fromkeys((gf2.overlaps(error, checks), gf2.overlaps(error, logicals)) for error in errors))


@cache
def _distance(code: CSSCode, basis: int, group: int) -> int:
    """A lightest logical error is two halves with one syndrome and different flips. Errors grow until two such meet."""
    steps = group_errors(code, basis, group)
    lightest, newest = {0: (0, 0)}, [0]  # for each syndrome, the weight and the flips of one error
    found: list[int] = []
    while not found:
        older, newest = newest, []
        for syndrome in older:
            weight, flips = lightest[syndrome]
            for more_syndrome, more_flips in steps:
                if syndrome ^ more_syndrome not in lightest:
                    lightest[syndrome ^ more_syndrome] = weight + 1, flips ^ more_flips
                    newest.append(syndrome ^ more_syndrome)
                other_weight, other_flips = lightest[syndrome ^ more_syndrome]
                if other_flips != flips ^ more_flips:
                    found.append(weight + 1 + other_weight)
    return min(found)
