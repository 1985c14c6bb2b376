"""The gadgets with given faults, where nothing is made again: a set of faults passes, fails or is rejected."""

from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOME_BITS, Basis, fault_at, fault_location, fault_outcome
from concatqec.errors import InputError
from concatqec.estimates.populations import sizes, take
from concatqec.kernels.jit import hot_kernel
from concatqec.model.circuit import Gate
from concatqec.model.model import Model
from concatqec.model.shots import GUESSED, REJECTED, Outcomes, Shots
from concatqec.schemes.towers.block import WORD, unslice_bits
from concatqec.schemes.towers.decoders.table import DECODERS, OWN
from concatqec.schemes.towers.teleport.analog import Misreadings
from concatqec.schemes.towers.teleport.blocks import Blocks
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.frames import Frames
from concatqec.schemes.towers.teleport.kernels import lanes_of
from concatqec.schemes.towers.teleport.locations import PairsFirst, Shot, parts_in, size_of
from concatqec.schemes.towers.teleport.readout import ROUNDING, Reading
from concatqec.schemes.towers.teleport.stages import Stage

DRAWS = 128  # of the guesses of a set that meets any
_LOCATIONS_AT_ONCE = 1 << 28  # in all lanes


class _Schedule(NamedTuple):
    """How a gadget runs. All copies of a part run at once, each in words of its own."""

    turn: np.ndarray  # [location]: its place in the order of running: by gate, then by qubit, and then by copy
    ancillas: list[tuple[np.ndarray, int]]  # for each request for ancillas, as it is met: their starts and their size


def _schedule(scheme: KnillScheme, whole: Shot | Stage) -> _Schedule:
    schedule, turns = _Schedule(np.empty(size_of(scheme, whole), np.int32), []), 0

    def visit(gadget: Shot | Stage, origins: np.ndarray) -> None:
        nonlocal turns
        for part in parts_in(scheme, gadget):
            starts = np.add.outer(part.starts, origins).ravel()
            if isinstance(part.gadget, Stage):
                visit(part.gadget, starts)
                schedule.ancillas.append((starts, part.size))
            else:
                locations = np.add.outer(np.arange(part.size), starts).ravel()
                schedule.turn[locations] = np.arange(turns, turns + len(locations))
                turns += len(locations)

    visit(whole, np.zeros(1, np.int64))
    return schedule


class OneAttempt(PairsFirst, Frames):
    """An `Engine` whose guesses are random. A rejected set flips nothing."""

    def __init__(self, model: Model[KnillScheme], level: int, ties: np.random.Generator) -> None:
        super().__init__(model, level)
        self.ties, self._shot = ties, Shot(level)
        self._schedule = cache(partial(_schedule, self.scheme))
        decoder = DECODERS.get(model.decoding.name, OWN)
        self._hides_guesses = decoder.repeats or not decoder.sends_messages  # its confidence need not be 0 then
        self._draws_lots = decoder is not OWN  # the answer of a user's own follows from the syndrome, even in a tie
        self._unused = np.zeros(0, np.int64)  # the faults of the gates that are still to run

    def run(self, faults: Shots) -> Outcomes:
        """A set that is accepted, and in which the decoder may have guessed, has the confidence GUESSED."""
        parts = [self._outcomes(sets) for _, sets in self._batches(self._shot, faults)]
        return Outcomes(*map(np.concatenate, zip(*parts, strict=True)))

    def accepts(self, stage: Stage, faults: Shots) -> np.ndarray:
        """[set], for faults that are numbered within one attempt at this stage, and whose own ancillas pass."""
        parts = []
        for _, sets in self._batches(stage, faults):
            self._load(stage, sets)
            parts.append(unslice_bits(~self.attempt(stage, self._words).rejected, sets.size))
        return np.concatenate(parts)

    def rejected_ancillas(self, faults: Shots) -> np.ndarray:
        """Three rows: the set of each, its first location, and the first location after it."""
        found = [np.zeros((3, 0), np.int64)]
        for first, sets in self._batches(self._shot, faults):
            self._load(self._shot, sets)
            self._pairs(self.level, self._words)
            for (starts, size), mask in zip(self._schedule(self._shot).ancillas, self._rejected, strict=True):
                if mask.any():
                    copy, number = np.divmod(lanes_of(mask), self._words * WORD)
                    found.append(np.array([first + number, starts[copy], starts[copy] + size]))
        return np.concatenate(found, axis=1)

    def accepted(self, stage: Stage, words: int) -> list[Blocks]:
        blocks, rejected = self.attempt(stage, words)
        self._rejected.append(rejected)
        return blocks

    def add_noise(self, gate: Gate, blocks: list[Blocks]) -> None:
        self._unused = self._unused[_put_faults(self._unused, self._lanes_done, blocks[0].bits, blocks[-1].bits) :]
        self._lanes_done += blocks[0].bits[0, 0].size * WORD

    def _read(self, blocks: Blocks, basis: Basis, misreadings: Misreadings | None, *, verified: bool) -> Reading:
        before = self._hides_guesses and self.ties.bit_generator.state
        reading = super()._read(blocks, basis, misreadings, verified=verified)
        has_drawn = self._hides_guesses and self.ties.bit_generator.state != before
        if self._draws_lots:
            self._guessed[reading.lanes[has_drawn | (reading.confidence < ROUNDING)] % len(self._guessed)] = True
        return reading

    def _batches(self, gadget: Shot | Stage, faults: Shots) -> Iterator[tuple[int, Shots]]:
        size = max(1, _LOCATIONS_AT_ONCE // len(self._schedule(gadget).turn) // WORD) * WORD
        for first in range(0, max(faults.size, 1), size):
            starts = faults.starts[first : first + size + 1]
            yield first, Shots(faults.events[starts[0] : starts[-1]], starts - starts[0])

    def _load(self, gadget: Shot | Stage, sets: Shots) -> None:
        """Sort the faults by the lanes that they strike, counted through all the gates that are to run."""
        self._words, self._lanes_done = max(1, -(-sets.size // WORD)), 0
        turns = self._schedule(gadget).turn[fault_location(sets.events)].astype(np.int64)
        lanes = turns * self._words * WORD + np.repeat(np.arange(sets.size), sizes(sets))
        self._unused = np.sort(fault_at(lanes, fault_outcome(sets.events)))
        self._rejected: list[np.ndarray] = []  # for each request for ancillas
        self._guessed = np.zeros(self._words * WORD, bool)

    def _outcomes(self, sets: Shots) -> Outcomes:
        self._load(self._shot, sets)
        flips, confidence = self.run_shots(self._words)
        rejected = np.bitwise_or.reduce(np.concatenate(self._rejected).reshape(-1, self._words))
        wrong = unslice_bits(flips.reshape(-1, self._words) & ~rejected, sets.size)
        confidence = np.select([unslice_bits(rejected), self._guessed], [REJECTED, GUESSED], confidence)
        return Outcomes(np.packbits(wrong.T, axis=1, bitorder="little"), confidence[: sets.size])


class WorstGuesses:
    """An `Engine` under which a set fails if any draw of its guesses does, and is rejected if all are."""

    def __init__(self, model: Model[KnillScheme], level: int, *, guesses_in_ancillas: bool) -> None:
        self._attempt = OneAttempt(model, level, np.random.default_rng(0))
        self._guesses_in_ancillas = guesses_in_ancillas
        self._has_erasure = model.noise.has_erasure

    def run(self, faults: Shots) -> Outcomes:
        if not self._has_erasure and (faults.events & ERASED).any():
            raise InputError("a fault ends in `!`, but this noise has no heralds", "Give the noise an `erasure` rate")
        self._attempt.ties = np.random.default_rng(0)
        flips, confidence = outcomes = self._attempt.run(faults)
        unsettled = np.flatnonzero((confidence == GUESSED) | (outcomes.rejected & self._guesses_in_ancillas))
        if len(unsettled):
            again = self._attempt.run(take(faults, unsettled.repeat(DRAWS)))
            badness = (2 * again.failed + ~again.rejected).reshape(-1, DRAWS)
            worst = DRAWS * np.arange(len(unsettled)) + badness.argmax(axis=1)
            flips[unsettled], confidence[unsettled] = again.flips[worst], again.confidence[worst]
        return outcomes


@hot_kernel
def _put_faults(faults: np.ndarray, origin: int, first: np.ndarray, second: np.ndarray) -> int:
    """Apply the leading faults to the bits of two `Blocks`, whose first lane is `origin`. Returns how many it took."""
    planes, _, qubits, words = first.shape
    size = qubits * words
    one, other = first.reshape(planes * 2 * size), second.reshape(planes * 2 * size)
    for index in range(len(faults)):
        fault = faults[index]
        lane = (fault >> OUTCOME_BITS) - origin
        word, bit = lane >> 6, np.uint64(1) << np.uint64(lane & 63)
        if word >= size:
            return index
        for basis in range(2):
            one[basis * size + word] ^= bit * np.uint64((fault >> (2 * basis)) & 1)
            other[basis * size + word] ^= bit * np.uint64((fault >> (2 * basis + 1)) & 1)
            if fault & ERASED:
                one[(2 + basis) * size + word] |= bit
                other[(2 + basis) * size + word] |= bit
    return len(faults)
