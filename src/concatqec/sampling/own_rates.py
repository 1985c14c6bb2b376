"""Faults drawn at each location's own rate, for `thinning: false`.

A slot that fails with chance q has the *hazard* -ln(1 - q). Lay the hazards of all slots of a chunk end to end, in
time order, and walk along them in steps whose lengths are exponentially distributed with mean 1. The walk then
stops in each slot with chance q, independently of all others. Its cost follows the faults, however uneven the rates.

To find the slot at a point of the walk, the tree of gadgets is descended to a *leaf*: a gadget of level 2, or of
level 1 if that is the top level. A leaf's slots are cut into *runs* of equal hazard.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from concatqec.kernels.jit import inline, routine, signed, stand_alone, unsigned
from concatqec.kernels.randomness import as_float
from concatqec.model.task import CHUNK
from concatqec.model.tree import LocationTree
from concatqec.sampling.outcomes import WINDOW_LEVEL, Channels, alias_entry
from concatqec.sampling.placed_gadgets import PlacedGadget, steps_of, whole_experiment

_CERTAIN = 40.0  # the hazard that stands for q = 1: the walk misses the slot once in 10^17 times
_GUIDES_PER_RUN = 4  # a *guide* names the run at one of evenly spaced points of a leaf's hazard, to spare a search

_GADGET = np.dtype(
    [
        ("hazard", float),  # of all its slots together
        ("slots", np.int64),
        ("first", np.int64),  # of its steps in `children`; for a leaf, of its part of `guides`
        ("first_channel", np.int64),  # for a leaf: where its part of `channels` begins
        ("guide_scale", float),  # for a leaf: guides per unit of hazard; 0 if it is one run
    ]
)
# A run. Its hazards span `start` to `stop`, and its slots `first` to `last`, all counted from the start of its leaf.
# Its `density` is slots per unit of hazard.
_RUN = np.dtype([("start", float), ("stop", float), ("density", float), ("first", np.int32), ("last", np.int32)])
# Where the walk is at one depth. It is in the gadget `children[child]`, whose siblings end at `children[stop]` and
# whose first slot is `slot`. For the leaf, `behind` is how much of its hazard the walk has passed.
_PLACE = np.dtype([("child", np.int64), ("stop", np.int64), ("slot", np.int64), ("behind", float)])


class Hazards(NamedTuple):
    gadgets: np.ndarray  # [number], of _GADGET
    children: np.ndarray  # numbers of gadgets: the experiment, and then for each gadget a count and its steps
    runs: np.ndarray  # [run], of _RUN
    guides: np.ndarray  # [guide]: a run; for one leaf after another
    channels: np.ndarray  # [location]: for one leaf after another
    path: np.ndarray  # [depth], of _PLACE: from the experiment down to the leaf


def no_hazards() -> Hazards:
    """For a stream that is thinned."""
    return _packed([], [], [], [], [], 0)


def hazards_of(tree: LocationTree, channels: Channels, p: float) -> Hazards:
    leaf_level = min(WINDOW_LEVEL, tree.level)
    chances = np.zeros(channels.of_step.max() + 1)
    chances[channels.of_step] = p * tree.rates.sum(axis=2)
    hazard_of = np.array([_CERTAIN if chance >= 1 else -math.log1p(-chance) for chance in chances])
    numbers: dict[PlacedGadget, int] = {}
    located: dict[PlacedGadget, list[int]] = {}
    gadgets: list[Any] = []
    runs: list[Any] = []
    children, guides, leaf_channels = [0], list[int](), list[int]()

    def channels_in(placed: PlacedGadget) -> list[int]:
        if placed not in located:
            located[placed] = []
            for step, inner in steps_of(tree, placed).items():
                located[placed] += channels_in(inner) if inner.level else [max(channels.of_step[inner.sites, step])]
        return located[placed]

    def add_leaf(own: list[int]) -> tuple[float, int, int, int, float]:
        hazards = hazard_of[own]
        edges = np.flatnonzero(np.diff(hazards, prepend=-1, append=-1))
        first, slots, each = edges[:-1] * CHUNK, np.diff(edges) * CHUNK, hazards[edges[:-1]]
        first, slots, each = first[each > 0], slots[each > 0], each[each > 0]
        bounds = np.cumsum([0, *slots * each])
        shares = _GUIDES_PER_RUN * len(each)
        scale = shares / bounds[-1] if len(each) > 1 else 0
        leaf = (bounds[-1], len(own) * CHUNK, len(guides), len(leaf_channels), scale)
        # A guide's point is moved back a little, so that no rounding can lead past the right run.
        starts = (np.arange(shares + 1) - 1e-6) * (bounds[-1] / max(shares, 1))
        guides.extend(len(runs) + bounds[1:].searchsorted(starts, side="right"))
        runs.extend(zip(bounds[:-1], bounds[1:], 1 / each, first, first + slots - 1, strict=True))
        leaf_channels.extend(own)
        return leaf

    def number(placed: PlacedGadget) -> int:
        if placed not in numbers:
            if placed.level == leaf_level:
                gadgets.append(add_leaf(channels_in(placed)))
            else:
                inner = [number(each) for each in steps_of(tree, placed).values()]
                hazard, slots = (sum(gadgets[each][field] for each in inner) for field in range(2))
                gadgets.append((hazard, slots, len(children) + 1, 0, 0))
                children.extend([len(inner), *inner])
            numbers[placed] = len(gadgets) - 1
        return numbers[placed]

    children[0] = number(whole_experiment(tree))
    return _packed(gadgets, children, runs, guides, leaf_channels, tree.level + 2 - leaf_level)


def _packed(gadgets: list, children: list, runs: list, guides: list, channels: list, depths: int) -> Hazards:
    return Hazards(
        np.array(gadgets, _GADGET),
        np.array(children, np.int64),
        np.array(runs, _RUN),
        np.array(guides, np.uint32),
        np.array(channels, np.uint32),
        np.zeros(depths, _PLACE),
    )


@routine
def walk_hazards(
    hazards: Hazards, alias: np.ndarray, slots: np.ndarray, words: np.ndarray, entries: np.ndarray, last: int
) -> tuple[int, bool]:
    """Take one step for each of `slots`, which holds their lengths as the bits of floats.

    The slots that fail replace the lengths, and `entries` gets the entry of the alias table that each one's word
    picks. `last` is the slot that failed before, or -1 at the start of a chunk. Returns how many slots fail, and
    whether the chunk goes on.
    """
    stand_alone()
    place, done, count = hazards.path[-1], 0, 0
    if last < 0:
        hazards.path[0].child, hazards.path[0].stop, hazards.path[0].slot = 0, 1, 0
    depth, behind = (0, 0.0) if last < 0 else (len(hazards.path) - 1, place.behind)
    while done < len(slots):
        behind = _find_leaf(hazards, depth, behind + as_float(slots[unsigned(done)]))
        if behind < 0:
            return count, False
        depth, leaf = len(hazards.path) - 1, hazards.gadgets[hazards.children[place.child]]
        channels, guides = hazards.channels[leaf.first_channel :], hazards.guides[leaf.first :]
        first_slot, hazard, guide_scale, run = place.slot, leaf.hazard, leaf.guide_scale, hazards.runs[guides[0]]
        while True:
            if guide_scale:
                run = _run_at(hazards.runs, guides[unsigned(signed(behind * guide_scale))], behind)
            slot = min(run.first + signed((behind - run.start) * run.density), run.last)
            if first_slot + slot != last:  # a second stop in one slot is no second fault
                last = slots[unsigned(count)] = first_slot + slot
                entries[unsigned(count)] = alias_entry(alias, channels[unsigned(slot // CHUNK)], words[unsigned(count)])
                count += 1
            done += 1
            if done == len(slots) or behind + as_float(slots[unsigned(done)]) >= hazard:
                break
            behind += as_float(slots[unsigned(done)])
    place.behind = behind
    return count, True


@inline
def _run_at(runs: np.ndarray, guide: int, behind: float) -> np.record:
    number = unsigned(guide) + unsigned(runs[guide].stop <= behind)  # mostly the right run, with no branch
    while runs[number].stop <= behind:
        number += unsigned(1)
    return runs[number]


@inline
def _find_leaf(hazards: Hazards, depth: int, behind: float) -> float:
    """Move the path to the point that lies this far from the start of its gadget at `depth`.

    Returns how far that is from the start of its leaf, or -1 if it is past the end of the chunk.
    """
    path = hazards.path
    while True:
        place = path[depth]
        if place.child == place.stop:
            if depth == 0:
                return -1.0
            depth -= 1
            path[depth].child, path[depth].slot = path[depth].child + 1, place.slot
            continue
        gadget = hazards.gadgets[hazards.children[place.child]]
        if behind >= gadget.hazard:
            behind -= gadget.hazard
            place.child, place.slot = place.child + 1, place.slot + gadget.slots
        elif depth == len(path) - 1:
            return behind
        else:
            depth += 1
            path[depth].child, path[depth].slot = gadget.first, place.slot
            path[depth].stop = gadget.first + hazards.children[gadget.first - 1]
