"""Cloning the shots that come close to failing. `estimates/clones.py` says why, and makes a rate of the counts.

A chunk's last lanes are *spare*: they meet faults like the others, but are not counted as shots. To clone a shot is to
copy its bit of every row into some spare lanes. These then have its past, and go on with faults of their own.
"""

import numpy as np

from concatqec.kernels.jit import inline, routine, stand_alone, unsigned
from concatqec.kernels.vectors import WORD_BITS, WORDS, count_ones, load, new_vectors, repeated, store
from concatqec.model.task import CHUNK, SPARE_LANES
from concatqec.sampling.packing import LANE_BITS
from concatqec.sampling.stream import BY_RATE, Stream
from concatqec.schemes.cycles.engines.sliced.plan import Cloning, SlicedPlan
from concatqec.schemes.cycles.engines.sliced.steps import BASES, FLAGS, TALLIES, A
from concatqec.schemes.cycles.engines.sliced.upper_levels import flag_row, state_row

_UNUSED = -1  # the origin of a spare lane that holds no clone
_UNCLONED, _CLOSE, _CHOSEN = range(3)  # masks of lanes: shots not yet cloned, those to clone now, and one's clones


def new_cloning(clones: int) -> Cloning:
    return Cloning(
        clones=clones,
        shots=CHUNK - SPARE_LANES if clones else CHUNK,
        masks=new_vectors(np.int64, 3),
        origin=np.zeros(CHUNK, np.int64),
        faults=np.zeros(CHUNK + 1, np.int64),
        families=np.zeros((clones + 2, clones + 2), np.int64),
    )


@inline
def start_cloning(cloning: Cloning) -> None:
    for word in range(WORDS):
        cloning.masks[_UNCLONED, word] = -1 if word * WORD_BITS < cloning.shots else 0
    for lane in range(CHUNK):
        cloning.origin[lane] = lane if lane < cloning.shots else _UNUSED
    cloning.faults[:] = 0


@inline
def clone_close_shots(plan: SlicedPlan, stream: Stream, location: int) -> None:
    """Clone the shots in which a flag of the top level has the weight 0, unless they were cloned before."""
    if plan.level > 3 and plan.stack[3].step > plan.first_step[plan.stack[3].gadget]:
        return  # the top level hears nothing new within a level-3 location
    cloning, level, width = plan.cloning, plan.level, 1 << (plan.level - 1)
    above_zero = repeated(-1)
    for tally in range(TALLIES):
        state = state_row(plan, level, width, tally // BASES, tally % BASES)
        above_zero &= load(plan.bits, state + 1) & load(plan.bits, state + 1 + width)
        for flag in range(A, FLAGS):
            above_zero &= load(plan.bits, flag_row(plan, level, width, FLAGS * tally + flag) + 1)
    close = ~above_zero & load(cloning.masks, _UNCLONED)
    if count_ones(close):
        store(cloning.masks, _CLOSE, close)
        store(cloning.masks, _UNCLONED, load(cloning.masks, _UNCLONED) ^ close)
        if stream.faults != BY_RATE:
            _count_faults(cloning.faults, stream.slots, location)
        _clone(cloning, plan.bits)


@inline
def _count_faults(faults: np.ndarray, slots: np.ndarray, location: int) -> None:
    """Bring each lane's count up to a location. With a fixed number of faults, `slots` holds all those of the chunk."""
    done = faults[CHUNK]
    while (slots[unsigned(done)] >> LANE_BITS) < location:
        faults[unsigned(slots[unsigned(done)] & (CHUNK - 1))] += 1
        done += 1
    faults[CHUNK] = done


@routine
def _clone(cloning: Cloning, bits: np.ndarray) -> None:
    stand_alone()
    for word in range(WORDS):
        for bit in range(WORD_BITS if cloning.masks[_CLOSE, word] else 0):
            if (cloning.masks[_CLOSE, word] >> bit) & 1 and _choose_lanes(cloning, word * WORD_BITS + bit):
                chosen = load(cloning.masks, _CHOSEN)
                for row in range(unsigned(len(bits) // WORDS)):
                    value = repeated(-((bits[row * unsigned(WORDS) + unsigned(word)] >> bit) & 1))
                    store(bits, row, (load(bits, row) & ~chosen) | (value & chosen))


@inline
def _choose_lanes(cloning: Cloning, shot: int) -> int:
    """Take unused spare lanes that have as many faults still to come as the shot. Returns how many there were."""
    store(cloning.masks, _CHOSEN, repeated(0))
    taken = 0
    for lane in range(cloning.shots, CHUNK):
        if cloning.origin[lane] == _UNUSED and cloning.faults[lane] == cloning.faults[shot]:
            cloning.origin[lane] = shot
            cloning.masks[_CHOSEN, lane // WORD_BITS] |= 1 << (lane % WORD_BITS)
            taken += 1
            if taken == cloning.clones:
                break
    return taken


@routine
def count_families(cloning: Cloning, failed: np.ndarray, shots: int) -> None:
    """Add to `families` those of the chunk's first shots. `failed` has a bit for each lane."""
    stand_alone()
    origin = cloning.origin
    for word in range(WORDS):
        for bit in range(WORD_BITS if failed[word] else 0):
            shot = origin[word * WORD_BITS + bit]
            if (failed[word] >> bit) & 1 and 0 <= shot < shots:
                failures = size = 0
                for lane in range(CHUNK):
                    if origin[lane] == shot:
                        failures += (failed[lane // WORD_BITS] >> (lane % WORD_BITS)) & 1
                        size += 1
                        origin[lane] = _UNUSED  # so that the family is counted once
                cloning.families[failures, size] += 1
