"""Repeats of the rare-event estimator: their settings, and the mean and the slope that several give. No numba here."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from concatqec.estimates.intervals import Estimate, student_reach
from concatqec.model.model import Model

VERSION = 1  # raise it when the same model, seed and effort would give other estimates
_MOST_UNMOVED = 0.75
_FEWEST_EFFECTIVE = 0.5  # as a share of the repeats


class Effort(NamedTuple):
    """How much work one repeat does."""

    population: int  # failing sets in each basis
    moves: int  # tried on each set after each step


class RareEstimate(NamedTuple):
    """What one repeat found at one p."""

    rate: float
    unmoved: float  # the share of faults that the last step's moves left in place
    wrong_share: float = 1.0  # of a block's logical qubits, in a shot that fails


def step_length(model: Model, level: int) -> float:
    """A step in ln p that about half the thinnings survive, if the code's full distance counts."""
    return min(0.35, 1.5 / (model.scheme.code_distance(level) + 1))


def combine(estimates: Sequence[RareEstimate]) -> tuple[Estimate, str]:
    """The mean of the repeats, with Student's 2σ interval for its logarithm, and a warning if it needs one."""
    rates, unmoved, _ = np.array(estimates).T
    mean, repeats = float(rates.mean()), len(rates)
    if mean == 0:
        return Estimate(0.0, 0.0, 1.0), "no repeat kept a failing set, so nothing is known: raise rare.population"
    reach = student_reach((rates / mean).std(ddof=1), repeats)
    warnings = []
    if unmoved.mean() > _MOST_UNMOVED:
        warnings.append(f"the chains do not mix, as {unmoved.mean():.0%} of faults stay in place: raise rare.moves")
    if (effective := repeats**2 / ((rates / mean) ** 2).sum()) < _FEWEST_EFFECTIVE * repeats:
        warnings.append(
            f"about {effective:.1f} of {repeats} repeats carry the mean, so the interval may be too narrow: "
            "raise rare.population"
        )
    return Estimate(mean, mean * math.exp(-reach), min(1.0, mean * math.exp(reach))), "; ".join(warnings)


def slope(lower: Sequence[RareEstimate], higher: Sequence[RareEstimate], ratio: float) -> Estimate | None:
    """Of log p_L against log p, between two p in this ratio. Each repeat saw both, so most of its error cancels."""
    below, above = np.array(lower)[:, 0], np.array(higher)[:, 0]
    if not below.any():
        return None
    value = math.log(above.mean() / below.mean()) / math.log(ratio)
    reach = student_reach((above / above.mean() - below / below.mean()).std(ddof=1), len(below)) / math.log(ratio)
    return Estimate(value, value - reach, value + reach)
