"""Other logical operators for a node, which give `joint` another graph of the same code.

Replace a level's logical operators by independent sums of them. If all levels above take single qubits, each of their
checks becomes a sum of checks of other copies. So the tower's stabilizers generate the same group, and a word passes
the new checks exactly if it passes the old. Messages meet other loops there, and get stuck in other places.
"""

import random
from collections.abc import Sequence
from functools import cache

from concatqec.codes import gf2
from concatqec.codes.tower import Tower
from concatqec.schemes.towers.block import checks_and_logicals
from concatqec.schemes.towers.decoders.trellis import NodeCode

_ELIMINATIONS = 64  # random Gaussian eliminations, in the search for light operators
_DEAREST = 4  # a variant's trellis may be so many times that of the tower's own operators
_DRAWS = 8  # sets of operators that are drawn for a variant, which keeps the one with the smallest trellis


def node_code(tower: Tower, level: int, top: int, bases: tuple[int, ...], variant: int | None) -> NodeCode:
    """A level's nodes, with the tower's own logical operators or with a numbered variant. The top has no outputs."""
    own = NodeCode.at(tower, level, top, bases)
    if level == top:
        return own.checks_alone
    # The operators may be replaced if the next level has no groups, and no higher group spans several nodes.
    free = tower.group(level + 1) == 1 and all(
        tower.group(higher) == tower.message_width(higher) for higher in range(level + 2, top + 1)
    )
    if variant is None or not free:
        return own
    rows = tuple(checks_and_logicals(tower.code(level), basis) for basis in bases)
    other = _variant(rows, tower.code(level).size, tower.message_width(level), variant)
    return other if other.edges <= _DEAREST * own.edges else own


@cache
def _variant(rows: tuple[tuple[tuple[int, ...], tuple[int, ...]], ...], size: int, width: int, number: int) -> NodeCode:
    """Light operators, since the parity of few inputs is the surest. Bases with equal rows get equal operators."""
    codes = []
    for draw in range(number * _DRAWS, (number + 1) * _DRAWS):
        drawn = []
        for checks, logicals in rows:
            lightest_first = sorted(_shuffled(light_sums(checks + logicals, size), draw), key=int.bit_count)
            drawn.append((checks, gf2.independent(lightest_first, checks)))
        codes.append(NodeCode.of(drawn, size, width, 1))
    return min(codes, key=lambda code: code.edges)


@cache
def light_sums(rows: tuple[int, ...], size: int) -> list[int]:
    """The rows, and the sparse sums of them that Gaussian elimination leaves when qubits come in random orders."""
    found = set(rows)
    for seed in range(_ELIMINATIONS):
        pending: list[int] = list(rows)
        reduced: list[int] = []
        for qubit in _shuffled(range(size), seed):
            if pivot := next((row for row in pending if (row >> qubit) & 1), 0):
                pending = [row ^ pivot if (row >> qubit) & 1 else row for row in pending if row != pivot]
                reduced = [row ^ pivot if (row >> qubit) & 1 else row for row in reduced] + [pivot]
        found.update(reduced)
    return sorted(found)


def _shuffled(items: Sequence[int], seed: int) -> list[int]:
    """Unlike `random.shuffle`, this is the same in every version of Python."""
    generator = random.Random(seed)
    return sorted(items, key=lambda _: generator.random())
