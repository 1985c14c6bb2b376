"""From the faults or the syndromes of a batch of shots to their verdicts. `block.py` says how bits are sliced.

Detectors are the checks that see X errors, then those that see Z errors, and then, if the noise has erasure, a herald
for each qubit. Observables are the logical qubits' X flips, and then their Z flips.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOME_BITS, Basis, parse_pauli
from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.schemes.towers.base import APART, TowerScheme, decoder_of
from concatqec.schemes.towers.block import WORD, Block, unslice_bits
from concatqec.schemes.towers.capacity.priors import error_chances, independent, marginal
from concatqec.schemes.towers.decoders.decoder import Decoded, Measurement, Priors

HERALDS = len(Basis)  # faults are sliced as [X flips, Z flips or heralds, qubit, word]
MAX_CONFIDENCE = 100  # of a block. Higher ones are counted as this, to keep a histogram short.
_BITS_AT_ONCE = 1 << 24
_ROUNDING = 1e-3  # a confidence is rounded down, but not for an error in its last digits


class CapacityEngine:
    def __init__(self, model: Model[TowerScheme], level: int, flips: Sequence[float] | None = None) -> None:
        """With `flips`, X and Z are flipped independently with these chances. Only then can a shot have `Priors`."""
        tower = model.scheme.tower
        self.qubits, self.logical_qubits = model.count(level), tower.logical_qubits(level)
        chances = error_chances(model, level) if flips is None else np.tile(independent(*flips), (self.qubits, 1))
        self._blocks = [Block(tower, level, basis) for basis in Basis]
        self._has_heralds = model.noise.has_erasure
        self._decoders = {
            bases: decoder_of(model, Measurement(tower, level, bases, marginal(chances, bases)))
            for bases in (model.scheme.bases_to_decode(model, level) if flips is None else APART)
        }
        self._quiet: dict[tuple[int, ...], Decoded] = {}

    def decode(
        self, syndromes: list[np.ndarray | None], erased: np.ndarray | None, words: int, priors: Mapping[int, Priors]
    ) -> list[Decoded]:
        """The flips that are inferred from each basis' sliced syndrome. None stands for a syndrome of zeros."""
        parts = []
        for bases, decoder in self._decoders.items():
            seen = priors.get(bases[0])
            if erased is None and all(syndromes[basis] is None for basis in bases) and (not seen or seen.is_shared):
                parts.append(self._decode_quiet(bases, words, seen))
                continue
            results = np.zeros((len(bases), self.qubits, words), np.uint64)
            for own, basis in zip(results, bases, strict=True):
                if (syndrome := syndromes[basis]) is not None:
                    own[:] = self._blocks[basis].results_with(syndrome)
            parts.append(decoder.decode(results, erased, priors=seen))
        return parts

    def _decode_quiet(self, bases: tuple[int, ...], words: int, priors: Priors | None) -> Decoded:
        """The answer to a syndrome of zeros. Under bit flips every shot has that for Z errors, so it is kept."""
        if priors or bases not in self._quiet:
            zeros = np.zeros((len(bases), self.qubits, 1), np.uint64)
            self._quiet[bases] = self._decoders[bases].decode(zeros, priors=priors)
        values, confidence = self._quiet[bases]
        return Decoded(np.repeat(values, words, axis=-1), confidence[..., :1])

    def wrong_results(self, faults: np.ndarray, priors: Mapping[int, Priors]) -> tuple[np.ndarray, np.ndarray]:
        """From sliced faults to the wrong results, sliced [basis, logical qubit, word], and the confidence [shot]."""
        flipped, parts = self._read_and_decode(faults, priors)
        inferred, confidence = _joined(parts)
        return flipped ^ inferred, confidence

    def wrong_by_basis(self, faults: np.ndarray, priors: Mapping[int, Priors]) -> tuple[np.ndarray, ...]:
        """The same, and then the confidence [basis, shot] of the first logical qubit."""
        flipped, parts = self._read_and_decode(faults, priors)
        inferred, confidence = _joined(parts)
        apart = [np.broadcast_to(own[0], confidence.shape) for part in parts for own in part.confidence]
        return flipped ^ inferred, confidence, np.minimum(apart, MAX_CONFIDENCE)

    def _read_and_decode(self, faults: np.ndarray, priors: Mapping[int, Priors]) -> tuple[np.ndarray, list[Decoded]]:
        words = faults.shape[-1]
        flipped = np.zeros((len(Basis), self.logical_qubits, words), np.uint64)
        syndromes: list[np.ndarray | None] = [None] * len(Basis)
        for basis in Basis:
            if faults[basis].any():
                syndromes[basis], flipped[basis] = self._blocks[basis].read(faults[basis])
        return flipped, self.decode(syndromes, _unless_zero(faults[HERALDS]), words, priors)

    def decode_detectors(self, detectors: np.ndarray, priors: Mapping[int, Priors]) -> list[Decoded]:
        """From sliced detection events [detector, word]."""
        x, z, heralds = map(_unless_zero, np.split(detectors, np.cumsum([block.checks for block in self._blocks])))
        return self.decode([x, z], heralds, detectors.shape[1], priors)

    def run(self, faults: Shots) -> Outcomes:
        parts = []
        for events, shot, words in self._batches(faults):
            sliced = np.zeros((HERALDS + 1, self.qubits, words), np.uint64)
            for rows, outcome in zip(sliced, (parse_pauli("X", 1), parse_pauli("Z", 1), ERASED), strict=True):
                hit = (events & outcome) != 0
                _set_bits(rows, events[hit] >> OUTCOME_BITS, shot[hit])
            parts.append(self.wrong_results(sliced, {}))
        return _outcomes(parts, faults.size)

    def predict(self, detection_events: Shots) -> Outcomes:
        parts = []
        count = sum(block.checks for block in self._blocks) + self.qubits * self._has_heralds
        for events, shot, words in self._batches(detection_events):
            sliced = np.zeros((count, words), np.uint64)
            _set_bits(sliced, events, shot)
            parts.append(_joined(self.decode_detectors(sliced, {})))
        return _outcomes(parts, detection_events.size)

    @property
    def shots_at_once(self) -> int:
        """As many as keep the memory small, in whole words."""
        return max(1, _BITS_AT_ONCE // (self.qubits * WORD)) * WORD

    def _batches(self, shots: Shots) -> list[tuple[np.ndarray, np.ndarray, int]]:
        """For each batch its events, the shot of each within the batch, and its words. There is at least one."""
        batches = []
        for first in range(0, max(shots.size, 1), self.shots_at_once):
            starts = shots.starts[first : first + self.shots_at_once + 1]
            shot = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
            batches.append((shots.events[starts[0] : starts[-1]], shot, max(1, -(-(len(starts) - 1) // WORD))))
        return batches


def _unless_zero(rows: np.ndarray) -> np.ndarray | None:
    return rows if rows.any() else None


def _set_bits(rows: np.ndarray, row: np.ndarray, shot: np.ndarray) -> None:
    np.bitwise_xor.at(rows, (row, shot // WORD), np.uint64(1) << (shot % WORD).astype(np.uint64))


def _joined(parts: list[Decoded]) -> tuple[np.ndarray, np.ndarray]:
    """The values of both bases, and the block's confidence as a whole number."""
    values = np.concatenate([part.values for part in parts])
    confidence = np.full(values.shape[-1] * WORD, MAX_CONFIDENCE, np.float32)
    for part in parts:
        np.minimum(confidence, part.confidence.min(axis=(0, 1)), out=confidence)
    return values, (confidence + _ROUNDING).astype(np.int64)


def _outcomes(parts: list[tuple[np.ndarray, np.ndarray]], shots: int) -> Outcomes:
    flips = np.concatenate(
        [np.packbits(unslice_bits(rows.reshape(-1, rows.shape[-1])).T, axis=1, bitorder="little") for rows, _ in parts]
    )[:shots]
    flips = np.ascontiguousarray(flips[:, 0] if flips.shape[1] == 1 else flips)
    return Outcomes(flips, np.concatenate([confidence for _, confidence in parts])[:shots])
