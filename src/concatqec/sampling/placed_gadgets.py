"""Gadgets as the noise tells them apart: by their level, and by which of their qubits have own rates."""

from typing import NamedTuple

import numpy as np

from concatqec.model.tree import EXPERIMENT, LocationTree


class PlacedGadget(NamedTuple):
    """All gadgets that agree in these have the same rates at all their locations."""

    level: int
    gadget: int
    sites: tuple[int, int]  # of its blocks; at level 0, the labels of its qubits


def whole_experiment(tree: LocationTree) -> PlacedGadget:
    return PlacedGadget(tree.level + 1, EXPERIMENT, (tree.sites.root, 0))


def steps_of(tree: LocationTree, placed: PlacedGadget) -> dict[int, PlacedGadget]:
    """Its steps that hold physical locations, in time order and by their numbers."""
    structure = tree.structure
    steps = np.arange(*structure.first_step[placed.gadget : placed.gadget + 2])
    steps = steps[tree.numbering.size[placed.level - 1, structure.gadget[steps]] > 0]
    sites = np.zeros((len(steps), 2), np.int64)
    if any(placed.sites):
        blocks, places = structure.blocks_and_places()
        sites = tree.sites.child[np.array(placed.sites)[blocks[steps]], places[steps]]
    return {
        step: PlacedGadget(placed.level - 1, gadget, (first, second))
        for step, gadget, (first, second) in zip(
            steps.tolist(), structure.gadget[steps].tolist(), sites.tolist(), strict=True
        )
    }
