"""Decodes the detection events of an exported circuit.

That circuit applies its logical Paulis from results as they were measured, before any decoding. So the frames here hold
only what decoding changes about those Paulis, and the detectors of a measurement stand in for its faults.
"""

from functools import cached_property

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.interop.export import check_size
from concatqec.model.circuit import Gate
from concatqec.model.model import Model
from concatqec.model.shots import REJECTED, Outcomes, Shots
from concatqec.schemes.towers.block import WORD, slice_bits, unslice_bits
from concatqec.schemes.towers.teleport.analog import GivenMisreadings, Misreadings
from concatqec.schemes.towers.teleport.blocks import FLIPS, HERALDS, Blocks
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.frames import Frames
from concatqec.schemes.towers.teleport.stages import Stage, detector_count

_BITS_AT_ONCE, _BITS_A_CHANCE = 1 << 28, 64


class TeleportPredictor(Frames):
    """Each row of a gadget's blocks holds the shots of its first instance in the circuit, then of its second, ..."""

    def __init__(self, model: Model[KnillScheme], level: int) -> None:
        check_size(model, level)
        self._count, self._noise = detector_count(model.scheme, model.noise, level), model.noise
        super().__init__(model, level)
        self._unread = np.zeros((0, 1), np.uint64)  # sliced [detector, word]
        self._rejected = np.zeros(1, np.uint64)
        self._readout: np.ndarray | None = None  # [result that is still to come, shot]
        self._record: list[tuple[bool, int]] = []  # runs of Stim's results so far: whether measured, and how many

    @cached_property
    def is_measured(self) -> np.ndarray:
        """[result]. The circuit begins with its blocks' X stabilizers, and ends with all their operators."""
        self.predict(Shots.of([[]]))
        checks = [self.scheme.experiment.blocks * self.tower.syndrome_bits(self.level, basis) for basis in Basis]
        runs = [
            (False, checks[Basis.Z]),
            *self._record,
            (False, sum(checks) + self.scheme.observable_count(self.level)),
        ]
        return np.concatenate([np.full(count, is_measured) for is_measured, count in runs])

    def predict(self, detection_events: Shots, readout: np.ndarray | None = None) -> Outcomes:
        """A shot whose ancillas would not all have been accepted has the confidence REJECTED."""
        bits = self._count if readout is None else _BITS_A_CHANCE * readout.shape[1]
        size, (events, starts), parts = max(1, _BITS_AT_ONCE // (bits * WORD)) * WORD, detection_events, []
        for first in range(0, max(detection_events.size, 1), size):
            self._readout = None if readout is None else readout[first : first + size, self.is_measured].T
            parts.append(self._decode(events, starts[first : first + size + 1]))
        flips, confidence = (np.concatenate(part) for part in zip(*parts, strict=True))
        return Outcomes(np.ascontiguousarray(flips[:, 0] if flips.shape[1] == 1 else flips), confidence)

    def _decode(self, events: np.ndarray, starts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        shots = len(starts) - 1
        words, shot = max(1, -(-shots // WORD)), np.repeat(np.arange(shots), np.diff(starts))
        self._unread, self._rejected = np.zeros((self._count, words), np.uint64), np.zeros(words, np.uint64)
        bits = np.uint64(1) << (shot % WORD).astype(np.uint64)
        np.bitwise_xor.at(self._unread, (events[starts[0] : starts[-1]], shot // WORD), bits)
        self._record = []
        flips, confidence = self.run_shots(words)
        packed = np.packbits(unslice_bits(flips.reshape(-1, words), shots).T, axis=1, bitorder="little")
        return packed, np.where(unslice_bits(self._rejected), REJECTED, confidence)[:shots]

    def accepted(self, stage: Stage, words: int) -> list[Blocks]:
        blocks, rejected = self.attempt(stage, words)
        self._rejected |= np.bitwise_or.reduce(rejected.reshape(-1, len(self._rejected)))
        return blocks

    def add_noise(self, gate: Gate, blocks: list[Blocks]) -> None:
        if self._noise.channel(gate.kind).erasure:
            heralds = self._next(self.tower.qubits(blocks[0].level), blocks[0].words)
            self._record.append((False, heralds.size // len(self._rejected)))
            for each in blocks:
                each.bits[HERALDS] |= heralds

    def misread(self, blocks: Blocks, basis: Basis) -> Misreadings | None:
        super().misread(blocks, basis)
        results = blocks.bits[FLIPS, basis]
        count = results.size // len(self._rejected)
        self._record.append((True, count))
        if self._readout is None:
            return None
        given = np.zeros((count, len(self._rejected) * WORD), self._readout.dtype)
        given[:, : self._readout.shape[1]], self._readout = np.split(self._readout, [count])
        if blocks.level == 0:  # no decoder reads it, so it takes its likelier value
            results ^= slice_bits(given > 0.5).reshape(results.shape)
        return GivenMisreadings(given.reshape(len(results), -1))

    def results_of(self, blocks: Blocks, basis: Basis) -> np.ndarray:
        block = self.readouts[blocks.level, basis].block
        return blocks.bits[FLIPS, basis] ^ block.results_with(self._next(block.checks, blocks.words))

    def check(self, level: int, basis: Basis, sums: np.ndarray) -> np.ndarray:
        return super().check(level, basis, sums ^ self._next(*sums.shape))

    def _next(self, rows: int, words: int) -> np.ndarray:
        taken, self._unread = np.split(self._unread, [rows * words // len(self._rejected)])
        return taken.reshape(rows, words)
