"""The compiled loops of the simulation: faults, and single lanes of sliced bits.

A *lane* is one bit position of the words of a row: lane s is bit s % 64 of word s // 64.
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from concatqec.codes.pauli import ERASED
from concatqec.kernels.jit import hot_kernel, inline
from concatqec.kernels.randomness import draw_words, make_strides, new_generator, seed
from concatqec.sampling.outcomes import alias_entry, pick_outcome
from concatqec.sampling.soft_values import draw_bin
from concatqec.schemes.towers.teleport.blocks import FLIPS, LOST

_FAULTS_AT_ONCE = 128


class Randomness(NamedTuple):
    generator: np.ndarray
    strides: np.ndarray  # from one faulty lane to the next
    picks: np.ndarray  # words that choose the faults' outcomes


def new_randomness() -> Randomness:
    return Randomness(new_generator(), np.zeros(_FAULTS_AT_ONCE, np.int64), np.zeros(_FAULTS_AT_ONCE, np.int64))


@hot_kernel
def start_stream(generator: np.ndarray, key: np.ndarray, number: int) -> None:
    seed(generator, key, number)


@hot_kernel
def add_faults(
    generator: np.ndarray,
    strides: np.ndarray,
    picks: np.ndarray,
    scale: float,
    alias: np.ndarray,
    first: np.ndarray,
    second: np.ndarray,
) -> None:
    """One location in every lane of every qubit, on the bits of two `Blocks`. One on a single block names it twice.

    `scale` is the `gap_scale` of the chance of a fault, and `alias` the `alias_table` of its outcomes.
    """
    _, rows, qubits, words = first.shape
    size, lane = qubits * words, -1
    one, other = first.reshape(first.size), second.reshape(first.size)
    while True:
        draw_words(generator, strides, len(strides))
        make_strides(strides, picks, scale)
        draw_words(generator, picks, len(picks))
        for index in range(len(strides)):
            lane += strides[index]
            word = lane >> 6
            if word >= size:
                return
            outcome = pick_outcome(alias_entry(alias, 0, picks[index]), picks[index])
            for basis in range(2):
                one[np.uint64(basis * size + word)] ^= _in_lane(outcome >> (2 * basis), lane)
                other[np.uint64(basis * size + word)] ^= _in_lane(outcome >> (2 * basis + 1), lane)
                if outcome & ERASED:
                    one[np.uint64((rows + basis) * size + word)] |= _in_lane(1, lane)
                    other[np.uint64((rows + basis) * size + word)] |= _in_lane(1, lane)


@hot_kernel
def add_losses(generator: np.ndarray, strides: np.ndarray, picks: np.ndarray, scale: float, bits: np.ndarray) -> None:
    """Lose each qubit in the bits of `Blocks`, in each lane, with the chance whose `gap_scale` is `scale`."""
    lost, lane = bits[FLIPS, LOST].reshape(bits[FLIPS, LOST].size), -1
    while True:
        draw_words(generator, strides, len(strides))
        make_strides(strides, picks, scale)
        for index in range(len(strides)):
            lane += strides[index]
            if lane >> 6 >= len(lost):
                return
            lost[np.uint64(lane >> 6)] |= _in_lane(1, lane)


@hot_kernel
def randomize_lost(generator: np.ndarray, picks: np.ndarray, bits: np.ndarray, basis: int) -> None:
    """Give each lost qubit in the bits of `Blocks` a random error of this basis."""
    size = bits[FLIPS, LOST].size
    lost, flips = bits[FLIPS, LOST].reshape(size), bits[FLIPS, basis].reshape(size)
    for first in range(0, size, len(picks)):
        draw_words(generator, picks, len(picks))
        mask, row = lost[first : first + len(picks)], flips[first:]
        for index in range(np.uint64(len(mask))):
            row[index] ^= mask[index] & np.uint64(picks[index])


@inline
def _in_lane(bit: int, lane: int) -> np.uint64:
    return np.uint64(bit & 1) << np.uint64(lane & 63)


@inline
def _lowest(word: np.uint64) -> np.uint64:
    return trailing_zeros(word)  # type: ignore[call-arg]


@inline
def _at(row: np.ndarray, lane: int) -> int:
    return np.int64(row[np.uint64(lane >> 6)] >> np.uint64(lane & 63)) & 1  # type: ignore[return-value]


def lanes_of(mask: np.ndarray) -> np.ndarray:
    """The lanes in which a row has a 1."""
    lanes = np.empty(int(np.bitwise_count(mask).sum()), np.int64)
    _list_lanes(mask, lanes)
    return lanes


@hot_kernel
def _list_lanes(mask: np.ndarray, lanes: np.ndarray) -> None:
    count = 0
    for word in range(len(mask)):
        rest = mask[word]
        while rest:
            lanes[np.uint64(count)] = 64 * word + np.int64(_lowest(rest))
            rest &= rest - np.uint64(1)
            count += 1


def move_lanes(source: np.ndarray, taken: np.ndarray, target: np.ndarray, filled: np.ndarray) -> int:
    """In every row, copy the lanes of the mask `taken` to the lanes listed in `filled`, which must hold zeros.

    It ends when either runs out, and gives the number of lanes.
    """
    return _move_lanes(source, taken, target, filled, np.empty(64, np.int64))


@hot_kernel
def _move_lanes(source: np.ndarray, taken: np.ndarray, target: np.ndarray, filled: np.ndarray, to: np.ndarray) -> int:
    """Frames are mostly zeros, so it visits only the ones."""
    count = 0
    for word in range(len(taken)):
        rest = taken[word]
        while rest and count < len(filled):
            to[_lowest(rest)] = filled[np.uint64(count)]
            rest, count = rest & (rest - np.uint64(1)), count + 1
        moved = taken[word] ^ rest
        for row in range(len(source) if moved else 0):
            ones = source[row, word] & moved
            while ones:
                lane = to[_lowest(ones)]
                target[row, np.uint64(lane >> 6)] |= _in_lane(1, lane)
                ones &= ones - np.uint64(1)
    return count


@hot_kernel
def look_up(
    syndrome: np.ndarray, lanes: np.ndarray, flips: np.ndarray, values: np.ndarray, numbers: np.ndarray
) -> None:
    """Read each lane's syndrome into `numbers`, and flip its `values` by that row of `flips` [number, value]."""
    for index in range(len(lanes)):
        lane, number = lanes[index], 0
        for check in range(len(syndrome)):
            number |= _at(syndrome[check], lane) << check
        for row in range(len(values)):
            values[row, np.uint64(lane >> 6)] ^= _in_lane(flips[np.uint64(number), row], lane)
        numbers[index] = number


@hot_kernel
def draw_bins(
    table: np.ndarray, unclear: np.ndarray, flipped: np.ndarray, lanes: np.ndarray, words: np.ndarray, bins: np.ndarray
) -> None:
    """Fill `bins` [listed lane, qubit] from as many random `words`, and the `table` [2 × unclear + flipped, bin]."""
    for index in range(len(lanes)):
        for qubit in range(len(flipped)):
            row = 2 * _at(unclear[qubit], lanes[index]) + _at(flipped[qubit], lanes[index])
            bins[index, qubit] = draw_bin(table, row, words[index, qubit])


@hot_kernel
def set_lanes(mask: np.ndarray, lanes: np.ndarray) -> None:
    for index in range(len(lanes)):
        mask[np.uint64(lanes[index] >> 6)] |= _in_lane(1, lanes[index])
