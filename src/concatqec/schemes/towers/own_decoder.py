"""A user's decoder of a whole syndrome, which is plain Python: see docs/guides/own-decoder.md."""

from typing import Any

import numpy as np

from concatqec.errors import InputError
from concatqec.model.decoding import Decoding
from concatqec.model.own_decoder import blaming, function_of
from concatqec.schemes.towers.block import Block, slice_bits, unslice_bits
from concatqec.schemes.towers.check_matrices import operators
from concatqec.schemes.towers.decoders.decoder import Decoded, Measurement, Priors
from concatqec.schemes.towers.decoders.table import OWN

_MAX_CONFIDENCE = 1000  # higher ones, and infinity, count as this


class OwnDecoder:
    """A `BlockDecoder` in one basis. If the function returns no confidence, every result has 1, as under `hard`."""

    def __init__(self, decoding: Decoding, measurement: Measurement) -> None:
        tower, level, (basis,) = measurement.tower, measurement.level, measurement.bases
        self._name, self._decode = decoding.name, function_of(decoding.name, decoding.source, OWN.signature)
        self._block, self._checks = Block(tower, level, basis), operators(tower, level, basis)[0]
        self._chances = measurement.priors[:, 1]
        self.grades = False  # whether the function has returned a confidence

    def decode(
        self,
        results: np.ndarray,
        erased: np.ndarray | None = None,
        ties: np.random.Generator | None = None,
        priors: Priors | None = None,
    ) -> Decoded:
        syndromes = np.ascontiguousarray(unslice_bits(self._block.read(results[0])[0]).T, np.uint8)
        shape = len(syndromes), len(self._chances)
        chances = self._chances if priors is None else np.take(*priors.binned(0, len(syndromes)))
        chances = np.where(False if erased is None else unslice_bits(erased).T, 0.5, chances)
        with blaming(self._name):
            answer = self._decode(self._checks.copy(), np.broadcast_to(chances, shape), syndromes)
            is_pair = isinstance(answer, tuple | list) and len(answer) == 2  # a batch is never as small as two shots
            errors = np.asarray(answer[0] if is_pair else answer)
        self.grades |= is_pair
        if errors.shape != shape or not np.isin(errors, (0, 1)).all():
            raise InputError(
                f"for {shape[0]} syndromes, `decode` returned an array of shape {errors.shape} and type {errors.dtype}",
                f"Return 0 or 1 for each shot and qubit, in the shape {shape}",
                file=self._name,
            )
        values = self._block.read(results[0] ^ slice_bits(errors.T == 1))[1]
        return Decoded(values[None], self._confidence(answer[1] if is_pair else 1, len(syndromes))[None, None])

    def _confidence(self, given: Any, shots: int) -> np.ndarray:
        remedy = f"Return the errors, and then a number from 0 up for each of the {shots} shots"
        try:
            confidence = np.broadcast_to(np.asarray(given, float), shots)
        except (TypeError, ValueError):
            found = f"an array of shape {given.shape}" if isinstance(given, np.ndarray) else f"{given!r:.40}"
            raise InputError(f"`decode` returned {found} as its confidence", remedy, file=self._name) from None
        if not (confidence >= 0).all():
            raise InputError(f"`decode` returned {confidence.min():g} as a confidence", remedy, file=self._name)
        return np.minimum(confidence, _MAX_CONFIDENCE).astype(np.float32)
