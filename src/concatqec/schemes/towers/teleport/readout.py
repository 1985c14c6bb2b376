"""From a measured block to its logical results, and whether they are trusted.

Most lanes never meet the decoder. One with no syndrome, no herald and no doubt is *quiet*: its results stand, with the
confidence that a block has without faults. A short syndrome is looked up in a table, unless it calls for a guess.
Under loss, a small block's heralds are looked up too, as more bits of its syndrome.

With analog readout nothing is looked up, and a quiet lane must also have been read clearly. A confidence stays in units
of a flip whose value is not known, and "without faults" stays what it is without values. So `verify` asks for the same
odds against a logical error either way.
"""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.schemes.towers.base import decoder_of
from concatqec.schemes.towers.block import WORD, Block, slice_bits, unslice_bits
from concatqec.schemes.towers.decoders.decoder import SMALLEST_PRIOR, Decoded, Measurement, Priors
from concatqec.schemes.towers.decoders.table import DECODERS, OWN
from concatqec.schemes.towers.teleport.analog import Misreadings
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.kernels import lanes_of, look_up, move_lanes, set_lanes
from concatqec.schemes.towers.teleport.stages import MAX_TABLE_CHECKS, flip_rate, misread_rate

ROUNDING = 1e-3  # confidences that differ by less are equal
_MAX_TABLE_BITS = 10  # of a syndrome with its heralds: enough for Steane's code
_NO_LANES = np.zeros(0, np.int64)


class Reading(NamedTuple):
    values: np.ndarray  # sliced [logical qubit, word]
    untrusted: np.ndarray  # sliced [word]
    lanes: np.ndarray  # those that are not quiet, and have a use for their confidence
    confidence: np.ndarray  # of each of those, in physical flips


class _SyndromeTable(NamedTuple):
    """By syndrome."""

    flips: np.ndarray  # uint8 [syndrome, logical qubit], or zeros if they are drawn at random
    is_random: np.ndarray
    confidence: np.ndarray  # the highest that it can have


class _AnalogScale(NamedTuple):
    unit: float  # of confidence, in what the decoder reports when it has priors
    limits: tuple[float, ...]  # [verified]: the chance of a misreading up to which a result counts as clear


class Readout:
    """Of one level and one basis."""

    def __init__(self, model: Model[KnillScheme], level: int, basis: Basis) -> None:
        tower, description = model.scheme.tower, DECODERS.get(model.decoding.name, OWN)
        chance = min(model.decoding.p * flip_rate(model, basis), 0.4)
        self._model, self._qubits, self._chance = model, tower.qubits(level), chance
        other_rate = flip_rate(model, basis) - misread_rate(model.noise, basis)
        self._other_errors = min(model.decoding.p * other_rate, 0.4)  # the prior of a result that is read clearly
        measurement = Measurement(tower, level, (basis,), np.tile([1 - chance, chance], (tower.qubits(level), 1)))
        self.block, self._decoder = Block(tower, level, basis), decoder_of(model, measurement)
        self._flip_weight = measurement.flip_weight if description.uses_probabilities else 1.0
        quiet = self._decoder.decode(np.zeros((1, tower.qubits(level), 1), np.uint64))
        if description is OWN and quiet.values.any():
            cause = f"`decode` flips a logical qubit of a level-{level} block that has no syndrome"
            raise InputError(cause, "Return no error then", file=model.decoding.name)
        self.grades: bool = getattr(self._decoder, "grades", description.grades)  # a user's own tells by its answer
        self.full_confidence = float(self._confidence(quiet)[0])
        needed = min(model.scheme.verify, self.full_confidence) if self.grades else self.full_confidence
        self._least_trusted = needed - ROUNDING
        has_loss, qubits = model.scheme.has_loss(model.noise), tower.qubits(level)
        self._heralds_in_table = qubits if has_loss and self.block.checks + qubits <= _MAX_TABLE_BITS else 0
        lanes = 1 if description is OWN else WORD  # a user's decoder is slow, and draws no lots
        self._table = self._tabulate(lanes) if self.block.checks <= MAX_TABLE_CHECKS else None
        # Then a measurement is trusted just if its syndrome is 0, as long as nothing is erased.
        self.trusts_no_syndrome = bool(self._table and (self._table.confidence[1:] < self._least_trusted).all())
        can_doubt = model.noise.has_erasure or has_loss or not self.trusts_no_syndrome
        self.trusts_doubtful = can_doubt and needed < self.full_confidence  # which leaves a weight to hand on

    def read(
        self,
        results: np.ndarray,
        heralds: np.ndarray | None,
        weights: Mapping[int, np.ndarray],
        ties: np.random.Generator,
        *,
        verified: bool,
        misreadings: Misreadings | None = None,
    ) -> Reading:
        """`results` and `heralds` are sliced [qubit, word]. If `verified`, values that are not trusted mean nothing."""
        syndrome, values = self.block.read(results)
        untabled = heralds
        if heralds is not None and self._heralds_in_table:
            syndrome, untabled = np.concatenate([syndrome, heralds]), None
        fired = np.bitwise_or.reduce(syndrome)
        if verified and self.trusts_no_syndrome and untabled is None and not weights and misreadings is None:
            return Reading(values, fired, _NO_LANES, _NO_LANES)
        unusual = np.zeros_like(fired) if untabled is None else np.bitwise_or.reduce(untabled)
        for own in weights.values():
            unusual |= slice_bits(np.isfinite(own.min(axis=0)))
        looked_up, known = _NO_LANES, np.zeros(0, np.float32)
        if misreadings is not None:
            unusual |= fired | misreadings.unclear(self._analog.limits[verified])
        elif self._table is None:
            unusual |= fired
        else:
            lanes = lanes_of(fired & ~unusual)
            numbers = np.empty_like(lanes)
            look_up(syndrome, lanes, self._table.flips, values, numbers)
            is_used = (self._table.confidence >= self._least_trusted) | (not verified)
            drawn = (self._table.is_random & is_used)[numbers]
            set_lanes(unusual, lanes[drawn])
            looked_up, known = lanes[~drawn], self._table.confidence[numbers[~drawn]]
        decoded, found = lanes_of(unusual), known[:0]
        if len(decoded):
            answers, found = self._decode(unusual, decoded, results, heralds, weights, ties, misreadings)
            values &= ~unusual
            move_lanes(answers, np.full(answers.shape[1], ~np.uint64(0)), values, decoded)
        lanes, confidence = np.concatenate([looked_up, decoded]), np.concatenate([known, found])
        untrusted = np.zeros_like(fired)
        set_lanes(untrusted, lanes[confidence < self._least_trusted])
        return Reading(values, untrusted, lanes, confidence)

    def _decode(
        self,
        mask: np.ndarray,
        lanes: np.ndarray,
        results: np.ndarray,
        heralds: np.ndarray | None,
        weights: Mapping[int, np.ndarray],
        ties: np.random.Generator,
        misreadings: Misreadings | None,
    ) -> tuple[np.ndarray, np.ndarray]:
        """The decoder's values and its confidence, side by side for the `lanes` of this mask."""
        places, words = np.arange(len(lanes)), -(-len(lanes) // WORD)

        def gathered(rows: np.ndarray) -> np.ndarray:
            dense = np.zeros((len(rows), words), np.uint64)
            move_lanes(rows, mask, dense, places)
            return dense

        extra: dict[str, Any] = {}
        padded, unit = np.resize(lanes, words * WORD), self._flip_weight
        if weights:
            extra["doubts"] = {level: own[:, padded] for level, own in weights.items()}
        if misreadings is not None:
            own, other, unit = misreadings.chances(padded), self._other_errors, self._analog.unit
            extra["priors"] = Priors(other * (1 - own.chances) + own.chances * (1 - other), own.bins)
        erased = None if heralds is None else gathered(heralds)
        decoded = self._decoder.decode(gathered(results)[None], erased, ties, **extra)
        return np.ascontiguousarray(decoded.values[0]), self._confidence(decoded, unit)[: len(lanes)]

    def _confidence(self, decoded: Decoded, unit: float | None = None) -> np.ndarray:
        return decoded.confidence.min(axis=(0, 1)) / np.float32(unit or self._flip_weight)

    @cached_property
    def _analog(self) -> _AnalogScale:
        """From blocks with no syndrome, at rising priors. Lowering any prior only makes such a block surer."""
        qubits, other = self._qubits, self._other_errors
        priors = np.geomspace(max(self._chance, SMALLEST_PRIOR), 0.5, WORD, endpoint=False)
        uniform = Priors(priors, np.arange(WORD, dtype=np.uint8).repeat(qubits).reshape(WORD, qubits))
        found = self._confidence(self._decoder.decode(np.zeros((1, qubits, 1), np.uint64), priors=uniform), 1.0)
        unit = float(found[0] / self.full_confidence) if found[0] and self.full_confidence else 1.0
        # A shot's own confidence is rounded down, and a weight is handed on if it is below the full one.
        for_the_shot = math.floor(self.full_confidence + ROUNDING) - ROUNDING
        for_trust = self.full_confidence - ROUNDING if self._model.scheme.hands_on_weights else self._least_trusted
        highest = (priors[found >= unit * needed].max(initial=priors[0]) for needed in (for_the_shot, for_trust))
        return _AnalogScale(unit, tuple((float(prior) - other) / (1 - 2 * other) for prior in highest))

    def _tabulate(self, lanes: int) -> _SyndromeTable:
        """Each syndrome fills so many lanes. If the decoder drew lots for it, they would not all agree."""
        width = self.block.checks + self._heralds_in_table
        count = 1 << width
        bits = (np.arange(count).repeat(lanes) >> np.arange(width)[:, None]) & 1
        syndrome, heralds = np.split(slice_bits(bits.astype(bool)), [self.block.checks])
        results = self.block.results_with(syndrome)
        decoded = self._decoder.decode(results[None], heralds if len(heralds) else None, np.random.default_rng(0))
        flips = unslice_bits(decoded.values[0], count * lanes).reshape(-1, count, lanes)
        confidence = self._confidence(decoded)[: count * lanes].reshape(count, lanes)
        is_random = (flips != flips[..., :1]).any(axis=(0, 2)) | (np.ptp(confidence, axis=1) > ROUNDING)
        fixed = np.ascontiguousarray((flips[..., 0] & ~is_random).T, np.uint8)
        return _SyndromeTable(fixed, is_random, confidence.max(axis=1))
