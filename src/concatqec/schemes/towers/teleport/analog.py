"""Analog readout: for each physical result of a measured block, the chance that it was misread.

Most results are read clearly, and a block of those with no syndrome never meets the decoder. So the simulation first
draws only which results are *unclear*, and then the values of the few blocks that are decoded.
"""

import math
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np

from concatqec.noise.analog import analog_values
from concatqec.noise.soft_values import SoftValues
from concatqec.sampling.soft_values import alias_table
from concatqec.schemes.towers.block import WORD, slice_bits
from concatqec.schemes.towers.decoders.decoder import Priors
from concatqec.schemes.towers.teleport.kernels import draw_bins, lanes_of, set_lanes


class Misreadings(Protocol):
    """Of one transversal measurement. Each method is called once, in this order."""

    def unclear(self, limit: float) -> np.ndarray:
        """Sliced [word]: the lanes in which some result's chance is above the limit."""

    def chances(self, lanes: np.ndarray) -> Priors:
        """Those of these lanes."""


class GivenMisreadings(NamedTuple):
    given: np.ndarray  # [qubit, lane]

    def unclear(self, limit: float) -> np.ndarray:
        return slice_bits(self.given.max(axis=0) > limit)

    def chances(self, lanes: np.ndarray) -> Priors:
        return Priors(self.given.T[lanes].astype(float))


class DrawnMisreadings:
    """Gaussian values, given which results [qubit, word] were `flipped`, and the `chance` of that."""

    def __init__(self, flipped: np.ndarray, chance: float, random: np.random.Generator) -> None:
        self._flipped, self._values, self._random = flipped, analog_values("gaussian", chance), random

    def unclear(self, limit: float) -> np.ndarray:
        (if_right, if_flipped), self._table = _split(self._values, limit)
        random, flipped = self._random, self._flipped.ravel()
        # A Poisson number of hits at uniform places leaves each place hit with its chance, apart from all others.
        places, unclear = flipped.size * WORD, np.zeros_like(flipped)
        hits = random.poisson(-math.log1p(-min(if_right, 1 - 1e-9)) * places)
        set_lanes(unclear, random.integers(places, size=hits))
        unclear &= ~flipped
        flips = lanes_of(flipped)
        set_lanes(unclear, flips[random.random(len(flips)) < if_flipped])
        self._unclear = unclear.reshape(self._flipped.shape)
        return np.bitwise_or.reduce(self._unclear)

    def chances(self, lanes: np.ndarray) -> Priors:
        bins = np.empty((len(lanes), len(self._flipped)), np.uint8)
        words = self._random.bit_generator.random_raw(bins.shape)
        draw_bins(self._table, self._unclear, self._flipped, lanes, words, bins)
        return Priors(self._values.priors, bins)


@lru_cache(maxsize=256)
def _split(values: SoftValues, limit: float) -> tuple[np.ndarray, np.ndarray]:
    """The chance [flipped] that a result is unclear, and the alias table [2 × unclear + flipped, bin]."""
    is_unclear = values.priors > limit
    tables = [alias_table(SoftValues(values.chances * own, values.priors)) for own in (~is_unclear, is_unclear)]
    return values.chances[:, is_unclear].sum(axis=1) / values.chances.sum(axis=1), np.concatenate(tables)
