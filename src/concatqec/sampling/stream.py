"""A task's faults, a chunk of 512 shots at a time, in time order and in memory that does not grow with N.

A *slot* is one location in one of the chunk's shots, and has the number `location * 512 + lane`, where the *lane* says
which shot. Each slot fails with chance p, so the gaps between failing slots are geometric, and only they are drawn.
The gaps 700 and 900 give the slots 700 and 1601: location 1 of shot 188, and location 3 of shot 65.

A chunk's faults depend on the task's `fault_key` and the chunk's number alone.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import OUTCOME_BITS, OUTCOME_MASK
from concatqec.kernels.jit import hot_kernel, inline, routine, signed, stand_alone, unsigned
from concatqec.kernels.randomness import (
    draw_words,
    gap_scale,
    key_words,
    make_exponentials,
    make_strides,
    new_generator,
    seed,
    uniform,
)
from concatqec.kernels.vectors import WORDS, new_vectors
from concatqec.model.shots import Shots
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.outcomes import Channels, Window, alias_entry, channels_in_tree, pick_outcome, window_after
from concatqec.sampling.own_rates import Hazards, hazards_of, no_hazards, walk_hazards
from concatqec.sampling.packing import LANE_BITS, LOCATION_SHIFT, drawn_lane, drawn_location, fault_at, fault_outcome

# One of these follows the last fault in the buffer. Both are larger than any fault, so they end a reader's loop.
MORE, END = (1 << 62) - 1, 1 << 62
LOOK_AHEAD = 16  # a reader may peek this far past any fault

BY_RATE = -1  # in place of a number of faults: each location fails with chance p
GIVEN = -1  # in place of a chunk's number: its faults are already in the buffer
_BATCH = 512  # faults drawn at once, so that all buffers stay in the first-level cache
_DIGIT_BITS = LANE_BITS  # of the radix sort: even with one fault a shot, the buffer has a place for each digit
_SHOTS_BUDGET = 1 << 21  # faults in one batch of `Shots`


class Stream(NamedTuple):
    """A kernel calls `start_chunk`, reads `buffer` up to MORE, calls `refill` and reads it again, until END."""

    channels: Channels
    hazards: Hazards  # empty if the stream is thinned
    key: np.ndarray  # [3]: from the task's `fault_key`
    generator: np.ndarray  # [4, WORDS]: the state of the chunk's random generator
    locations: int
    faults: int  # in each shot, or BY_RATE
    scale: float  # `gap_scale` of the chance that a slot fails
    batch: int  # faults drawn at once
    last_slot: np.ndarray  # [0]: the last that was drawn
    window: np.ndarray  # the fields of the Window that holds it
    words: np.ndarray  # [fault of the batch]: the random word that picks its outcome
    slots: np.ndarray  # [fault of the batch]: its slot
    buffer: np.ndarray  # the drawn faults of the batch, then MORE or END, and room for LOOK_AHEAD more


def new_stream(task: Task) -> Stream:
    chance = (task.p or 0.0) * task.model.peak_rate
    faults = BY_RATE if chance else task.faults or 0
    expected = task.mean_faults * CHUNK
    batch = WORDS * int(min(_BATCH, expected + expected**0.5 + WORDS) // WORDS) if chance else faults * CHUNK
    words, slots, buffer = new_vectors(np.int64, 3, (batch + LOOK_AHEAD) // WORDS + 1).reshape(3, -1)
    tree, thinned = task.location_tree, task.is_thinned or not chance
    channels = channels_in_tree(tree, task.model.peak_rate if thinned else None)
    return Stream(
        channels=channels,
        hazards=no_hazards() if thinned else hazards_of(tree, channels, task.p or 0.0),
        key=key_words(task.fault_key),
        generator=new_generator(),
        locations=task.model.count(task.level),
        faults=faults,
        scale=gap_scale(chance) if chance else 0.0,
        batch=batch,
        last_slot=np.zeros(1, np.int64),
        window=np.zeros(len(Window._fields), np.int64),
        words=words,
        slots=slots,
        buffer=buffer,
    )


def given_chunks(stream: Stream, faults: Shots) -> Iterator[Stream]:
    """For each chunk of these shots, a stream that has all their faults in its buffer. Start it as chunk GIVEN."""
    for first in range(0, max(faults.size, 1), CHUNK):
        starts = faults.starts[first : first + CHUNK + 1]
        events = faults.events[starts[0] : starts[-1]]
        lanes = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        given = ((events >> OUTCOME_BITS) << LOCATION_SHIFT) | (lanes << OUTCOME_BITS) | (events & OUTCOME_MASK)
        yield stream._replace(buffer=np.append(np.sort(given), [END] * LOOK_AHEAD))


@inline
def start_chunk(stream: Stream, chunk: int) -> None:
    if chunk == GIVEN:
        return
    seed(stream.generator, stream.key, chunk)
    stream.last_slot[0], stream.buffer[0] = -1, MORE
    stream.window[:] = 0


@routine
def refill(stream: Stream) -> None:
    """Put the chunk's next faults in the buffer, in rising order, and then MORE or END."""
    stand_alone()
    slots, words, faults, channels = stream.slots, stream.words, stream.buffer, stream.channels
    if len(stream.hazards.path):
        _refill_at_own_rates(stream)
        return
    draw_words(stream.generator, slots, stream.batch)
    if stream.faults == BY_RATE:
        stream.last_slot[0] = _slots_by_gaps(slots[: stream.batch], words, stream.scale, stream.last_slot[0])
    elif stream.faults:
        _draw_exactly(slots[: stream.batch], words[: stream.batch], faults, stream.faults, stream.locations)
    slots[stream.batch] = END
    draw_words(stream.generator, words, stream.batch)
    last = stream.window
    done, window = 0, Window(last[0], last[1], last[2], last[3], last[4])
    while (slots[done] >> LANE_BITS) < stream.locations:
        window = window_after(channels, window, slots[done] >> LANE_BITS)
        done = _look_up(slots, words, faults, done, window, channels.in_window, channels.alias)
    last[0], last[1], last[2], last[3], last[4] = window
    kept = _give_outcomes(slots, words, faults[:done])
    faults[kept] = MORE if stream.faults == BY_RATE and done == stream.batch else END


@inline
def _refill_at_own_rates(stream: Stream) -> None:
    slots, words, faults = stream.slots[: stream.batch], stream.words, stream.buffer
    draw_words(stream.generator, slots, stream.batch)
    make_exponentials(slots, words)
    draw_words(stream.generator, words, stream.batch)
    count, goes_on = walk_hazards(stream.hazards, stream.channels.alias, slots, words, faults, stream.last_slot[0])
    if count:
        stream.last_slot[0] = slots[count - 1]
    faults[_give_outcomes(slots, words, faults[:count])] = MORE if goes_on else END


@routine
def _slots_by_gaps(words: np.ndarray, scratch: np.ndarray, scale: float, slot: int) -> int:
    """Turn random words into the slots that fail after this one."""
    stand_alone()
    make_strides(words, scratch, scale)
    for index in range(unsigned(len(words))):
        slot += words[index]
        words[index] = slot
    return slot


@routine
def _look_up(
    slots: np.ndarray,
    words: np.ndarray,
    entries: np.ndarray,
    done: int,
    window: Window,
    in_window: np.ndarray,
    alias: np.ndarray,
) -> int:
    """Fetch an entry of the alias table for each slot in one window. Only this part cannot run in vectors."""
    stand_alone()
    offset, stop = window.first - window.start, window.stop << LANE_BITS
    while slots[unsigned(done)] < stop:
        channel = in_window[unsigned(offset + (slots[unsigned(done)] >> LANE_BITS))]
        entries[unsigned(done)] = alias_entry(alias, channel, words[unsigned(done)])
        done += 1
    return done


@routine
def _give_outcomes(slots: np.ndarray, words: np.ndarray, entries: np.ndarray) -> int:
    """Turn entries of the alias table into drawn faults, and drop those with the outcome 0. Returns how many stay."""
    stand_alone()
    kept = 0
    for index in range(unsigned(len(entries))):
        outcome = pick_outcome(entries[index], words[index])
        entries[index] = (slots[index] << OUTCOME_BITS) | outcome
        kept += outcome != 0
    if kept < len(entries):
        kept = 0
        for fault in entries:
            entries[unsigned(kept)] = fault
            kept += (fault & OUTCOME_MASK) != 0
    return kept


@routine
def _draw_exactly(slots: np.ndarray, spare: np.ndarray, places: np.ndarray, faults: int, locations: int) -> None:
    """Turn random words into distinct locations for every lane, and then put all lanes in one rising order."""
    stand_alone()
    _choose_locations(slots, faults, locations)
    shift = LANE_BITS  # the lanes are in order already
    while locations >> (shift - LANE_BITS):
        _sort_by_digit(slots, spare, places, shift)
        _sort_by_digit(spare, slots, places, shift + _DIGIT_BITS)
        shift += 2 * _DIGIT_BITS


@routine
def _choose_locations(words: np.ndarray, faults: int, locations: int) -> None:
    """Turn random words into slots, so many for each lane in turn, by Floyd's method."""
    stand_alone()
    for lane in range(CHUNK):
        own, seen = words[lane * faults :], 0
        for index in range(unsigned(faults)):
            highest = locations - faults + signed(index)
            location = signed(uniform(own[index]) * (highest + 1))
            if (seen >> (location & 63)) & 1:  # only then can it have been taken
                for earlier in range(index):
                    location = highest if own[earlier] >> LANE_BITS == location else location
            own[index], seen = (location << LANE_BITS) | lane, seen | (1 << (location & 63))


@routine
def _sort_by_digit(values: np.ndarray, ordered: np.ndarray, places: np.ndarray, shift: int) -> None:
    """One pass of a radix sort. Values that have the same digit from bit `shift` on keep their order."""
    stand_alone()
    digits, total = 1 << _DIGIT_BITS, 0
    for digit in range(unsigned(digits)):
        places[digit] = 0
    for index in range(unsigned(len(values))):
        places[unsigned((values[index] >> shift) & (digits - 1))] += 1
    for digit in range(unsigned(digits)):
        places[digit], total = total, total + places[digit]
    for index in range(unsigned(len(values))):
        digit = unsigned((values[index] >> shift) & (digits - 1))
        ordered[unsigned(places[digit])] = values[index]
        places[digit] += 1


@hot_kernel
def collect(stream: Stream, first_shot: int, shots: Shots, unordered: np.ndarray) -> int:
    """Fill `shots`, whose starts must be zero, from `first_shot` on. Returns how many faults they have.

    If that is more than there is room for, `shots` is left unusable.
    """
    count, total = len(shots.starts) - 1, 0
    for chunk in range(first_shot // CHUNK, (first_shot + count + CHUNK - 1) // CHUNK):
        start_chunk(stream, chunk)
        cursor, begun, offset = 0, total, chunk * CHUNK - first_shot
        while stream.buffer[cursor] != END:
            fault = stream.buffer[cursor]
            cursor += 1
            if fault == MORE:
                refill(stream)
                cursor = 0
            elif 0 <= offset + drawn_lane(fault) < count:
                shots.starts[offset + drawn_lane(fault) + 1] += 1
                unordered[min(total, len(unordered) - 1)] = fault
                total += 1
        if total <= len(unordered):
            _group_by_lane(unordered[begun:total], shots, offset, begun)
    return total


@inline
def _group_by_lane(faults: np.ndarray, shots: Shots, offset: int, begun: int) -> None:
    """A counting sort of a chunk's faults by shot. They go into `shots.events` from the index `begun` on.

    `shots.starts[shot + 1]` arrives as the number of the shot's faults. It then serves as the index at which the shot's
    next fault is written, and so ends as the start of the next shot: counts [2, 0, 1] become [0, 2, 2], then [2, 2, 3].
    """
    for shot in range(max(offset, 0), min(offset + CHUNK, len(shots.starts) - 1)):
        shots.starts[shot + 1], begun = begun, begun + shots.starts[shot + 1]
    for fault in faults:
        shot = offset + drawn_lane(fault)
        shots.events[shots.starts[shot + 1]] = fault_at(drawn_location(fault), fault_outcome(fault))
        shots.starts[shot + 1] += 1


class FaultStream:
    """A task's faults shot by shot, for the engines that take one shot at a time."""

    def __init__(self, task: Task) -> None:
        self._stream, self._mean_faults = new_stream(task), task.mean_faults

    def shots(self, first_chunk: int, chunks: int) -> Shots:
        return self.between(first_chunk * CHUNK, (first_chunk + chunks) * CHUNK)

    def between(self, start: int, stop: int) -> Shots:
        expected = self._mean_faults * (stop - start)
        room = int(expected + 6 * expected**0.5) + 16
        while True:
            shots = Shots(np.empty(room, np.int64), np.zeros(stop - start + 1, np.int64))
            total = collect(self._stream, start, shots, np.empty(room, np.int64))
            if total <= room:
                return Shots(shots.events[:total], shots.starts)
            room = total

    def batches(self, start: int, stop: int) -> Iterator[Shots]:
        """`between`, in batches of bounded memory. If a batch is less than a chunk, the chunk is drawn for each."""
        size = 1 << int(np.log2(max(1, _SHOTS_BUDGET / (self._mean_faults + 16))))
        for first in range(start, stop, size):
            yield self.between(first, min(first + size, stop))
