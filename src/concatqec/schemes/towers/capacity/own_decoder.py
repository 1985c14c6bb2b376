"""A user's decoder of a whole syndrome, which is plain Python: see docs/own-decoder.md."""

import numpy as np

from concatqec.errors import InputError
from concatqec.model.decoding import Decoding
from concatqec.model.own_decoder import blaming, function_of
from concatqec.schemes.towers.block import Block, slice_bits, unslice_bits
from concatqec.schemes.towers.check_matrices import operators
from concatqec.schemes.towers.decoders.decoder import Decoded, Measurement
from concatqec.schemes.towers.decoders.table import OWN


class OwnDecoder:
    """A `BlockDecoder` in one basis. Like `hard`, it gives every result the confidence 1."""

    def __init__(self, decoding: Decoding, measurement: Measurement) -> None:
        tower, level, (basis,) = measurement.tower, measurement.level, measurement.bases
        self._name, self._decode = decoding.name, function_of(decoding.name, decoding.source, OWN.signature)
        self._block, self._checks = Block(tower, level, basis), operators(tower, level, basis)[0]
        self._chances = measurement.priors[:, 1]

    def decode(
        self, results: np.ndarray, erased: np.ndarray | None = None, ties: np.random.Generator | None = None
    ) -> Decoded:
        syndromes = np.ascontiguousarray(unslice_bits(self._block.read(results[0])[0]).T, np.uint8)
        shape = len(syndromes), len(self._chances)
        chances = np.where(False if erased is None else unslice_bits(erased).T, 0.5, self._chances)
        with blaming(self._name):
            errors = np.asarray(self._decode(self._checks.copy(), np.broadcast_to(chances, shape), syndromes))
        if errors.shape != shape or not np.isin(errors, (0, 1)).all():
            raise InputError(
                f"for {shape[0]} syndromes, `decode` returned an array of shape {errors.shape} and type {errors.dtype}",
                f"Return 0 or 1 for each shot and qubit, in the shape {shape}",
                file=self._name,
            )
        values = self._block.read(results[0] ^ slice_bits(errors.T == 1))[1]
        return Decoded(values[None], np.ones((1, 1, len(syndromes)), np.float32))
