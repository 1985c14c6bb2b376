"""Every single fault that a model allows, as the start of an enumeration."""

from functools import cache
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import OUTCOME_BITS
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.tree import EXPERIMENT, NO_QUBIT


class Faults(NamedTuple):
    """Every fault that can happen, in time order. Each array is [fault]."""

    code: np.ndarray  # its location and its outcome, as `Shots` holds them
    chance: np.ndarray  # of this outcome, if its location is drawn; the outcome 0, which does nothing, has the rest
    step: np.ndarray  # which step of its level-1 gadget it strikes
    gadget: np.ndarray  # that gadget's number, counted through the experiment


def every_fault(model: Model[FixedLocations], level: int) -> Faults:
    tree = model.scheme.location_tree(model.noise, level)
    structure, totals = tree.structure, tree.rates.sum(axis=2)

    @cache
    def locations_in(gadget: int, level: int, blocks: tuple[int, ...]) -> np.ndarray:
        """Three rows: each location's step, its label, and whether it is the first of its level-1 gadget."""
        parts = [np.zeros((3, 0), np.int64)]
        for step in range(structure.first_step[gadget], structure.first_step[gadget + 1]):
            places = (divmod(qubit, structure.block_size) for qubit in structure.qubits[step] if qubit != NO_QUBIT)
            inside = tuple(tree.sites.child[blocks[block], qubit] for block, qubit in places)
            if level > 1:
                parts.append(locations_in(structure.gadget[step], level - 1, inside))
            elif tree.numbering.size[0, structure.gadget[step]]:
                parts.append(np.array([[step], [inside[np.argmax(totals[inside, step])]], [len(parts) == 1]]))
        return np.concatenate(parts, axis=1)

    steps, labels, is_first = locations_in(EXPERIMENT, tree.level + 1, (tree.sites.root,))
    chances = tree.rates / model.peak_rate
    chances[..., 0] += np.round(1 - totals / model.peak_rate, 14)  # or rounding errors would pass for thinning
    location, outcome = np.nonzero((chances > 0)[labels, steps])
    chance = chances[labels[location], steps[location], outcome]
    return Faults(location << OUTCOME_BITS | outcome, chance, steps[location], is_first.cumsum()[location])
