"""The order of a block's physical qubits that acts as given gates on its logical qubits.

A gate is given by its `images`: for each qubit, the mask of Xs that an X on it becomes. A relabelling permutes the
sub-blocks, and relabels each of them alike. The first that fits is taken, so it moves no sub-block unless it must.
"""

from collections.abc import Iterator
from functools import cache
from itertools import permutations

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode
from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower

MAX_SUB_BLOCKS = 7  # whose orders are all tried. Those of a larger block stay in place.

Images = tuple[int, ...]
Moves = tuple[int, ...]  # where each physical qubit goes


def relabelling(tower: Tower, level: int, images: Images) -> Moves | None:
    """The one that acts so on each run of `len(images)` logical qubits of a block, if there is any."""
    return _relabellings(tower, level, len(images)).get(images)


@cache
def _relabellings(tower: Tower, level: int, width: int) -> dict[Images, Moves]:
    """All gates that relabellings give on runs of `width` logical qubits."""
    found: dict[Images, Moves] = {tuple(1 << qubit for qubit in range(width)): tuple(range(tower.qubits(level)))}
    if level and width > 1:
        for on_logicals, moves in _symmetries(tower, level):
            images = _repeated(on_logicals, tower.copies(level))
            if images == _repeated(images[:width], len(images) // width):
                found.setdefault(images[:width], moves)
    return found


def _symmetries(tower: Tower, level: int) -> Iterator[tuple[Images, Moves]]:
    """The relabellings that keep the level's code, each with what it does to the logical qubits of one copy."""
    code, group, count, size = tower.code(level), tower.group(level), tower.sub_blocks(level), tower.qubits(level - 1)
    for order in permutations(range(count)) if count <= MAX_SUB_BLOCKS else [tuple(range(count))]:
        for inside, inner_moves in _relabellings(tower, level - 1, group).items():
            images = [image << place * group for place in order for image in inside]
            if on_logicals := _logical_images(code, images):
                yield on_logicals, tuple(place * size + move for place in order for move in inner_moves)


def _logical_images(code: CSSCode, images: list[int]) -> Images | None:
    """None unless the gate keeps the code. If it keeps these three spaces of Xs, it keeps their duals of Zs too."""
    stabilizers = code.stabilizers[Basis.X]
    for others in ((), code.gauges[Basis.X], code.logicals[Basis.X]):
        if gf2.independent((gf2.combine(images, row) for row in stabilizers + others), stabilizers + others):
            return None
    return tuple(gf2.overlaps(gf2.combine(images, row), code.logicals[Basis.Z]) for row in code.logicals[Basis.X])


def _repeated(images: Images, times: int) -> Images:
    return tuple(image << copy * len(images) for copy in range(times) for image in images)
