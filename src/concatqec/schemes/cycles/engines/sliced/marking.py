"""Each fault's effect, as flipped bits. It comes from the flag map: nothing is propagated."""

import numpy as np

from concatqec.kernels.jit import inline, prefetch, routine, stand_alone, unsigned
from concatqec.kernels.vectors import WORD_BITS
from concatqec.sampling.packing import drawn_lane, drawn_location, first_drawn_at, part_of
from concatqec.sampling.stream import LOOK_AHEAD, MORE, Stream, refill
from concatqec.schemes.cycles.engines.sliced.plan import SlicedPlan
from concatqec.schemes.cycles.engines.sliced.steps import X, Z


@inline
def mark_window(plan: SlicedPlan, stream: Stream, window: int, start: int, cursor: int) -> int:
    """Mark the faults of the window that begins at location `start`, and return the cursor after them."""
    first = plan.window_start[window]
    stop = first_drawn_at(start + plan.window_start[window + 1] - first)
    while True:
        cursor = _mark_faults(plan.bits, plan.marks, stream.buffer, cursor, first - start, stop)
        if stream.buffer[cursor] != MORE:
            return cursor
        refill(stream)
        cursor = 0


@routine
def _mark_faults(bits: np.ndarray, marks: np.ndarray, faults: np.ndarray, cursor: int, offset: int, stop: int) -> int:
    stand_alone()
    while faults[unsigned(cursor)] < stop:
        prefetch(marks, offset + drawn_location(faults[unsigned(cursor + LOOK_AHEAD)]))
        fault = faults[unsigned(cursor)]
        words, lane = marks[unsigned(offset + drawn_location(fault))].words, drawn_lane(fault)
        x, z = words[X, part_of(fault, X)], words[Z, part_of(fault, Z)]
        first, second, third, fourth = x[0], x[1], z[0], z[1]
        bit, word = 1 << (lane & (WORD_BITS - 1)), unsigned(lane // WORD_BITS)
        bits[word + first] ^= bit
        bits[word + second] ^= bit
        bits[word + third] ^= bit
        bits[word + fourth] ^= bit
        cursor += 1
    return cursor
