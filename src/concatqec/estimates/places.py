"""What the kernels of `moves.py` are built from: random draws, and the place of a fault in the tree of gadgets.

A *place* is a run of physical locations: one gadget of some level, or one error-correction cycle inside it. Two places
of the same *shape* hold the same locations in the same order, so faults can be carried from one to the other.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import fault_at, fault_location, fault_outcome
from concatqec.kernels.jit import inline, routine
from concatqec.kernels.randomness import draw_words, new_generator, uniform
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.tree import EXPERIMENT, NO_CYCLE
from concatqec.sampling.outcomes import Channels, channel_at, channels_of, outcome_of, window_at

CYCLE = -2  # the shape that all cycles share; a gadget's shape is its number

_fault_at, _location, _outcome = inline(fault_at), inline(fault_location), inline(fault_outcome)


class MoveTables(NamedTuple):
    """All that a move needs to know of a model at one level, and its source of random numbers."""

    channels: Channels  # the tree of gadgets, and the noise at each location
    cycle_location: np.ndarray  # [step]: its number within a cycle, or NO_CYCLE
    cycle_length: int
    locations: int
    generator: np.ndarray  # the state of the random words
    words: np.ndarray  # space for the words that it draws


def move_tables(model: Model[FixedLocations], level: int) -> MoveTables:
    cycle_location = model.scheme.location_tree(model.noise, level).cycle_location
    return MoveTables(
        channels=channels_of(model, level),
        cycle_location=cycle_location,
        cycle_length=int(cycle_location.max()) + 1,
        locations=model.count(level),
        generator=new_generator(),
        words=new_generator()[0],
    )


@routine
def random_word(tables: MoveTables) -> int:
    draw_words(tables.generator, tables.words, 1)
    return tables.words[0]


@inline
def random_fraction(tables: MoveTables) -> float:
    return uniform(random_word(tables))


@inline
def random_below(tables: MoveTables, bound: int) -> int:
    return int(random_fraction(tables) * bound)


@routine
def _channel(tables: MoveTables, location: int) -> int:
    return channel_at(tables.channels, window_at(tables.channels, location), location)


@inline
def random_fault(tables: MoveTables, location: int) -> int:
    return _fault_at(location, outcome_of(tables.channels, _channel(tables, location), random_word(tables)))


@inline
def carried(tables: MoveTables, fault: int, shift: int, redraw: bool) -> int:
    """A fault `shift` locations later. It keeps its Pauli unless told not to, or the noise there is different."""
    location = _location(fault)
    if redraw or _channel(tables, location) != _channel(tables, location + shift):
        return random_fault(tables, location + shift)
    return _fault_at(location + shift, _outcome(fault))


@inline
def insert(ordered: np.ndarray, count: int, fault: int) -> int:
    """Add a fault to the rising `ordered[:count]`, unless its location has one. Returns the new count."""
    place = count
    while place > 0 and _location(ordered[place - 1]) > _location(fault):
        place -= 1
    if place > 0 and _location(ordered[place - 1]) == _location(fault):
        return count
    for index in range(count, place, -1):
        ordered[index] = ordered[index - 1]
    ordered[place] = fault
    return count + 1


@routine
def place_around(tables: MoveTables, location: int, level: int, by_cycle: bool) -> tuple[int, int, int]:
    """The start, size and shape of the gadget or cycle of this level around a location. With no cycle, size 0."""
    structure, numbering = tables.channels.structure, tables.channels.numbering
    gadget, start = EXPERIMENT, 0
    for above in range(tables.channels.level + 1, level - by_cycle, -1):
        step = structure.first_step[gadget]
        while start + numbering.stop[above, step] <= location:
            step += 1
        if above == level:
            if tables.cycle_location[step] == NO_CYCLE:
                return start, 0, NO_CYCLE
            first = step - tables.cycle_location[step]
            offset = numbering.start[level, first]
            return start + offset, numbering.stop[level, first + tables.cycle_length - 1] - offset, CYCLE
        start, gadget = start + numbering.start[above, step], structure.gadget[step]
    return start, numbering.size[level, gadget], gadget
