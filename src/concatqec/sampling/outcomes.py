"""From a location and a random word to the outcome of a fault there.

With *thinning*, faults are drawn at the model's peak rate everywhere. A location with a lower rate then gives the
outcome 0, which does nothing, with the remaining chance. A *channel* is a distinct list of the rates of all outcomes.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import OUTCOME_BITS, OUTCOME_MASK, OUTCOMES
from concatqec.kernels.jit import inline, routine, stand_alone, unsigned
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.tree import EXPERIMENT, NO_QUBIT, LocationTree, Numbering, Sites, Structure

WINDOW_LEVEL = 2  # a *window* is one gadget of this level: a table gives the channel of each location in it
_NEAR_STEPS = 8  # the next fault's window is sought among so many steps, before a search from the top level
_THRESHOLD_BITS = 56
_THRESHOLD_MASK = ((1 << _THRESHOLD_BITS) - 1) << OUTCOME_BITS


class Channels(NamedTuple):
    level: int
    structure: Structure
    numbering: Numbering
    sites: Sites
    of_step: np.ndarray  # [label, step]: a channel; those with larger rates have larger numbers
    window_start: np.ndarray  # [gadget]: where its part of `in_window` begins
    in_window: np.ndarray  # the channels of every level-2 gadget's locations, and then each channel once
    alias: np.ndarray  # [channel * OUTCOMES + outcome]: Walker's alias table, as threshold << OUTCOME_BITS | alias


class Window(NamedTuple):
    """A run of locations whose channels are those of `in_window` from `first` on."""

    start: int
    stop: int
    first: int
    step: int  # which step it is of the gadget above
    stop_step: int  # where that gadget's steps end; 0 if one of its qubits has a rate of its own


def channels_of(model: Model[FixedLocations], level: int) -> Channels:
    return channels_in_tree(model.scheme.location_tree(model.noise, level), model.peak_rate)


def channels_in_tree(tree: LocationTree, peak_rate: float | None) -> Channels:
    """Without a peak rate nothing is thinned, and every fault that is drawn has an outcome."""
    rates, structure, numbering = tree.rates, tree.structure, tree.numbering
    by_total = np.concatenate([rates.sum(axis=2, keepdims=True), rates], axis=2).reshape(-1, 1 + OUTCOMES)
    distinct, numbers = np.unique(by_total, axis=0, return_inverse=True)
    of_step = numbers.reshape(rates.shape[:2]).astype(np.uint32)
    return Channels(
        level=tree.level,
        structure=structure,
        numbering=numbering,
        sites=tree.sites,
        of_step=of_step,
        window_start=window_starts(numbering),
        in_window=np.append(
            of_step[0, window_steps(structure, numbering)[1]], np.arange(len(distinct), dtype=np.uint32)
        ),
        alias=np.concatenate([alias_table(row[1:] / (peak_rate or row[0] or 1)) for row in distinct]),
    )


def window_starts(numbering: Numbering) -> np.ndarray:
    return np.cumsum([0, *numbering.size[WINDOW_LEVEL]])


def window_steps(structure: Structure, numbering: Numbering) -> tuple[np.ndarray, np.ndarray]:
    """For the physical locations of one level-2 gadget after another: their step in it, and their step in that."""
    sizes = numbering.size[1, structure.gadget]
    outer = np.repeat(np.arange(len(sizes)), sizes)
    return outer, np.arange(len(outer)) + (structure.first_step[structure.gadget] - sizes.cumsum() + sizes)[outer]


def alias_table(chances: np.ndarray) -> list[int]:
    """Walker's alias table, by Vose's method in integers.

    A random word picks a column evenly. Its other bits then pick the column's own outcome if they are below the
    column's threshold, and else the column's *alias*.
    """
    whole = 1 << _THRESHOLD_BITS
    shares = [int(chance * OUTCOMES * whole) for chance in chances]
    shares[0] = max(0, OUTCOMES * whole - sum(shares[1:]))
    table = [(whole << OUTCOME_BITS) | outcome for outcome in range(OUTCOMES)]
    open_columns = set(range(OUTCOMES))
    while len(open_columns) > 1:
        small, *_, large = sorted(open_columns, key=lambda outcome: (shares[outcome], outcome))
        table[small] = (min(shares[small], whole) << OUTCOME_BITS) | large
        shares[large] -= whole - min(shares[small], whole)
        open_columns.remove(small)
    return table


@inline
def outcome_of(channels: Channels, channel: int, word: int) -> int:
    return pick_outcome(alias_entry(channels.alias, channel, word), word)


@inline
def alias_entry(alias: np.ndarray, channel: int, word: int) -> int:
    return alias[unsigned(channel * OUTCOMES + (word & OUTCOME_MASK))]


@inline
def pick_outcome(entry: int, word: int) -> int:
    return (word if ((word & _THRESHOLD_MASK) | OUTCOME_MASK) < entry else entry) & OUTCOME_MASK


@inline
def channel_at(channels: Channels, window: Window, location: int) -> int:
    return channels.in_window[unsigned(window.first + location - window.start)]


@inline
def window_after(channels: Channels, window: Window, location: int) -> Window:
    """`window_at`, for a location in this window or past it. Unless faults are sparse, it is within a few steps."""
    if location < window.stop:
        return window
    start = window.stop
    for step in range(window.step + 1, min(window.stop_step, window.step + _NEAR_STEPS)):
        gadget = channels.structure.gadget[step]
        stop = start + channels.numbering.size[WINDOW_LEVEL, gadget]
        if location < stop:
            return Window(start, stop, channels.window_start[gadget], step, window.stop_step)
        start = stop
    return window_at(channels, location)


@routine
def window_at(channels: Channels, location: int) -> Window:
    """The level-2 gadget that holds a location; or the location alone, if a qubit there has a rate of its own."""
    stand_alone()
    structure, numbering, child = channels.structure, channels.numbering, channels.sites.child
    level, gadget, start, step = channels.level + 1, EXPERIMENT, 0, 0
    first, second, stop_step = channels.sites.root, 0, 0
    while level > WINDOW_LEVEL or (level > 0 and (first or second or level < WINDOW_LEVEL)):
        # Steps are of like sizes, so the share of the gadget that has passed is a close first guess.
        offset, steps = location - start, structure.first_step[gadget + 1] - structure.first_step[gadget]
        step = structure.first_step[gadget] + offset * steps // numbering.size[level, gadget]
        while numbering.start[level, step] > offset:
            step -= 1
        while numbering.stop[level, step] <= offset:
            step += 1
        stop_step = 0 if first or second else structure.first_step[gadget + 1]
        if first or second:
            a, b, size = structure.qubits[step, 0], structure.qubits[step, 1], structure.block_size
            b = a if b == NO_QUBIT else b
            first, second = (
                child[first if a < size else second, a % size],
                child[first if b < size else second, b % size],
            )
        start += numbering.start[level, step]
        level, gadget = level - 1, structure.gadget[step]
    if level == WINDOW_LEVEL:
        return Window(start, start + numbering.size[level, gadget], channels.window_start[gadget], step, stop_step)
    channel = max(channels.of_step[first, step], channels.of_step[second, step])
    return Window(start, start + 1, channels.window_start[-1] + channel, 0, 0)
