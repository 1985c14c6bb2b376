"""Analog values, against plain draws from the normal distribution."""

import numba
import numpy as np
import pytest
from scipy import stats

from concatqec.noise.analog import BINS_A_BIT, analog_values, flip_chance, sigma_of, squeezing
from concatqec.sampling.soft_values import alias_table, draw_bin


def plain_draws(analog, sigma, shots):
    """Whether each value is flipped, and its log odds against that, in bits."""
    shift = np.random.default_rng(1).normal(0, sigma, shots)
    if analog == "gaussian":
        return 1 + shift < 0, 2 * abs(1 + shift) / sigma**2 / np.log(2)
    nearest = np.round(shift / np.sqrt(np.pi))
    densities = stats.norm.pdf(
        (shift / np.sqrt(np.pi) - nearest)[:, None] + np.arange(-6, 7), 0, sigma / np.sqrt(np.pi)
    )
    return nearest % 2 == 1, np.log2(densities[:, ::2].sum(axis=1) / densities[:, 1::2].sum(axis=1))


@pytest.mark.parametrize(
    ("analog", "sigma", "p"), [("gkp", 0.55, 0.10711), ("gkp", 0.45, 0.048908), ("gaussian", 0.8, 0.10565)]
)
def test_values_follow_from_normal_noise(analog, sigma, p):
    assert (flip_chance(analog, sigma), sigma_of(analog, p)) == pytest.approx((p, sigma), rel=1e-4)
    flipped, bits = plain_draws(analog, sigma, 200_000)
    values = analog_values(analog, p)
    bins = np.minimum(bits * BINS_A_BIT, 255).astype(int)
    for side, chances in enumerate(values.chances):
        drawn = np.bincount(bins[flipped == side], minlength=256) / len(bins)
        assert np.cumsum(drawn) == pytest.approx(np.cumsum(chances), abs=0.004)
    assert np.log2(1 / values.priors[bins[bins < 255]] - 1) == pytest.approx(bits[bins < 255], abs=1 / BINS_A_BIT)


def test_the_vacuum_has_no_squeezing():
    assert (squeezing(0.5**0.5), squeezing(0.05**0.5)) == pytest.approx((0, 10))


@numba.njit
def draws(table, flipped, words):
    return np.array([draw_bin(table, flipped, word) for word in words])


@pytest.mark.parametrize("flipped", [0, 1])
def test_values_are_drawn_with_their_chances(flipped):
    values = analog_values("gkp", 0.05)
    bins = draws(alias_table(values), flipped, np.random.default_rng(2).integers(2**64, size=10**6, dtype=np.uint64))
    drawn, chances = np.bincount(bins, minlength=256), values.chances[flipped]
    assert not drawn[chances == 0].any()
    assert stats.chisquare(drawn[chances > 0], chances[chances > 0] / chances.sum() * len(bins)).pvalue > 1e-3
