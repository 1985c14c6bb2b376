"""Analog noise: a value is read with normal noise of width σ, and so tells how likely it is that it was flipped.

Under `gaussian` the value is ±1, and it is flipped if its sign is wrong. Under `gkp` it is a quadrature, and it is
flipped if the nearest multiple of √π is odd (Gottesman, Kitaev and Preskill, quant-ph/0008040).
"""

from functools import lru_cache

import numpy as np
from scipy.optimize import brentq
from scipy.special import logsumexp, ndtr

from concatqec.noise.soft_values import BINS, SoftValues

BINS_A_BIT = 8  # a value is kept as its log odds against a flip, in steps of an eighth of a bit

_SPACING = float(np.sqrt(np.pi))
_WIDEST = 3.0  # the σ at which a GKP qubit is flipped half of the time, to six digits
_MULTIPLES = np.arange(-20, 21)


def flip_chance(analog: str, sigma: float) -> float:
    return float(_chances(analog, sigma, np.array([0, _farthest(analog, sigma)]))[1, 0])


def sigma_of(analog: str, chance: float) -> float:
    """The inverse of `flip_chance`, for a chance between 0 and one half."""
    widest = _WIDEST if analog == "gkp" else 1e9
    if chance >= flip_chance(analog, widest):
        return widest
    return float(np.exp(brentq(lambda log: flip_chance(analog, np.exp(log)) - chance, -5, np.log(widest), xtol=1e-14)))


def squeezing(sigma: float) -> float:
    """Of a GKP qubit, in dB."""
    return float(-10 * np.log10(2 * sigma**2))


@lru_cache(maxsize=64)
def analog_values(analog: str, chance: float) -> SoftValues:
    """The values whose flip has this chance. Bin b holds log odds from b / BINS_A_BIT bits, and the last all above."""
    sigma = sigma_of(analog, chance)
    distances = np.linspace(0, _farthest(analog, sigma), 4097)
    right, wrong = (
        logsumexp(-(((distances[:, None] - centres) / sigma) ** 2) / 2, axis=1) for centres in _centres(analog)
    )
    edges = np.interp(np.arange(BINS) / BINS_A_BIT, (right - wrong) / np.log(2), distances)
    return SoftValues.calibrated(_chances(analog, sigma, np.append(edges, distances[-1])))


def _centres(analog: str) -> tuple[np.ndarray, np.ndarray]:
    """The true value's place, if it is read right and if it is flipped.

    What is read is measured by its distance from the boundary between the two answers. A GKP value stands for all that
    differ from it by 2√π or by their sign, so it has many centres.
    """
    if analog == "gaussian":
        return np.array([1.0]), np.array([-1.0])
    right = np.repeat((2 * _MULTIPLES + 0.5) * _SPACING, 2)
    return right, -right


def _farthest(analog: str, sigma: float) -> float:
    return _SPACING / 2 if analog == "gkp" else 1 + 10 * sigma


def _chances(analog: str, sigma: float, edges: np.ndarray) -> np.ndarray:
    """[flipped, bin]: the chance of a distance between each two edges."""
    rows = []
    for centres in _centres(analog):
        low, high = ((ends[:, None] - centres) / sigma for ends in (edges[:-1], edges[1:]))
        rows.append(np.where(low > 0, ndtr(-low) - ndtr(-high), ndtr(high) - ndtr(low)).sum(axis=1))  # exact in a tail
    return np.array(rows)
