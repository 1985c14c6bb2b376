"""Faults as kernels hold them, each in one integer, and the functions that take them apart.

- A *fault* of one shot is a location and an outcome, as in `codes/pauli.py`.
- A *slot* is a location in one shot of a chunk. The shot's place in its chunk is its *lane*.
- A *drawn fault* is a slot and an outcome. Drawn faults sort by their locations, and so in time order.

`part_of` and `fault_outcome` read the outcome of either kind of fault.
"""

from concatqec.codes import pauli
from concatqec.codes.pauli import OUTCOME_BITS
from concatqec.kernels.jit import inline
from concatqec.model.task import CHUNK

LANE_BITS = CHUNK.bit_length() - 1  # a slot is `location << LANE_BITS | lane`
LOCATION_SHIFT = LANE_BITS + OUTCOME_BITS  # a drawn fault is `slot << OUTCOME_BITS | outcome`

fault_at, fault_location = inline(pauli.fault_at), inline(pauli.fault_location)
fault_outcome, part_of = inline(pauli.fault_outcome), inline(pauli.part_of)


@inline
def drawn_location(drawn: int) -> int:
    return drawn >> LOCATION_SHIFT


@inline
def drawn_lane(drawn: int) -> int:
    return (drawn >> OUTCOME_BITS) & (CHUNK - 1)


@inline
def first_drawn_at(location: int) -> int:
    """A drawn fault is less than this exactly if it comes before the location."""
    return location << LOCATION_SHIFT
