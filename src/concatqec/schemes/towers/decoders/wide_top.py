"""`joint` on a tree whose top node has too many logical qubits to weigh every value that they can take together.

One pass up a tree is exact, so only the top's decision is left. A *class* is all matches with the same logical values,
and the best answer is the likeliest class. There are two quick guesses at it:

- Each logical qubit takes its own likeliest value, as under `soft`. That finds any class with a chance above 1/2.
  But one flip in the [[12,10,2]] code has twelve explanations, and "no logical qubit flipped" may be none of them.
- The likeliest single match, as under `flags`. It overlooks a class that is likelier by having many matches.

Where the two differ, this decoder sums both classes and takes the likelier.
"""

import numpy as np

from concatqec.codes import gf2
from concatqec.kernels.vectors import SHOTS, new_vectors
from concatqec.schemes.towers.decoders.decoder import Measurement
from concatqec.schemes.towers.decoders.nodes import LIGHTEST, SUM_ODDS, pass_up
from concatqec.schemes.towers.decoders.trellis import grouped
from concatqec.schemes.towers.decoders.upward import (
    TIE,
    SoftDecoder,
    Weighing,
    by_shot,
    gaps,
    lightest_matches,
    weights_of,
)

_GRID = 2.0**-30  # weights are rounded to this, so that their sums are exact and equally light matches tie


class WideTopDecoder(SoftDecoder):
    def __init__(self, measurement: Measurement, *, sums_classes: bool) -> None:
        """Without `sums_classes` it always takes the likeliest match."""
        super().__init__(measurement)
        self._top = self._levels[-1]
        self._one_class = self._top.code.with_outputs_zero().sections if sums_classes else []
        code, width = measurement.tower.code(measurement.level), measurement.tower.message_width(measurement.level)
        # [basis, logical qubit, input]: the values of a match that flips just this logical result.
        self._flipping = np.zeros((len(measurement.bases), code.k, code.size // width), np.int64)
        for place, basis in enumerate(measurement.bases):
            for values, logical in zip(self._flipping[place], code.logicals[basis], strict=True):
                for qubit in gf2.support(logical):
                    values[qubit // width] |= 1 << (place * width + qubit % width)

    def _decide(
        self, heard: np.ndarray, weights: np.ndarray, ties: np.random.Generator | None, weighing: Weighing
    ) -> tuple[np.ndarray, np.ndarray]:
        top, heard = self._top, weights_of(heard) if weighing.rules[-1] == SUM_ODDS else heard
        lightest = new_vectors(heard.dtype, len(heard), *top.sent.shape[1:3])
        pass_up(top.sums, LIGHTEST, top.wiring, heard, lightest, top.workspace)
        # [basis, logical qubit, shot]: the weight against a 1, from all matches and from the lightest.
        against_one = np.array([gaps(weights), gaps(by_shot(lightest))])
        values = against_one[0] < 0
        (shots,) = np.nonzero((np.where(values, -against_one[1], against_one[1]) < TIE).any(axis=(0, 1)))
        if len(shots):
            inputs = heard[shots // SHOTS, top.wiring.T, :, shots % SHOTS]
            values[..., shots] = self._likelier(inputs, values[..., shots], ties)
        confidence = np.where(values, -against_one, against_one).min(axis=0)
        return values, np.where(confidence < TIE, 0, confidence / weighing.unit)

    def _likelier(self, inputs: np.ndarray, apart: np.ndarray, ties: np.random.Generator | None) -> np.ndarray:
        """The logical values of a lightest match, or those decided `apart`. `inputs` is [input, shot, value]."""
        matched = lightest_matches(self._top.code, np.round(inputs / _GRID) * _GRID, ties)
        if not self._one_class:
            return matched
        odds = np.exp(-inputs)
        is_likelier = self._odds_of_class(odds, apart) > (1 + TIE) * self._odds_of_class(odds, matched)
        return np.where(is_likelier, apart, matched)

    def _odds_of_class(self, odds: np.ndarray, values: np.ndarray) -> np.ndarray:
        """[shot]. The matches of a class are any one of them, plus each match whose logical values are 0."""
        one_match = np.bitwise_xor.reduce(self._flipping[..., None] * values[:, :, None], axis=(0, 1))
        shots = np.arange(values.shape[-1])
        total = np.ones((1, len(shots)))
        for edges, own, shift in zip(self._one_class, odds, one_match, strict=True):
            into = grouped(edges, 2)
            total = (total[into[..., 0]] * own[shots, into[..., 1, None] ^ shift]).sum(axis=1)
        return total[0]
