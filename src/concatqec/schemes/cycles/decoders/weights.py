"""Arithmetic on weights. A weight w stands for a chance of order p^w, or for odds of 2^-w.

Integer decoders keep only the leading order, so chances add by `min`. *Soft* weights count in 1/SOFT_UNIT of a
bit and add as odds do. They too are integers, so that states which settle become exactly equal.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.extending import register_jitable
from numpy.polynomial import Chebyshev, Polynomial

from concatqec.kernels.jit import inline, routine

INFINITE = 1 << 40
SOFT_BITS = 20
SOFT_UNIT = 1 << SOFT_BITS
NEGLIGIBLE = 22 * SOFT_UNIT  # odds that are this much smaller add less than half a unit


def _polynomial(function: Callable[[np.ndarray], np.ndarray], degree: int, stop: float) -> tuple[float, ...]:
    """The coefficients, highest first, of a polynomial that is close to a function from 0 to `stop`."""
    return tuple(Chebyshev.interpolate(function, degree, [0, stop]).convert(kind=Polynomial).coef[::-1].tolist())


_ODDS = _polynomial(lambda weight: 2 ** (-weight / SOFT_UNIT), 9, SOFT_UNIT)
_ATANH = _polynomial(lambda square: 2 * SOFT_UNIT / math.log(2) * np.arctanh(square**0.5) / square**0.5, 8, 1 / 9)


@register_jitable
def _value_at(x: Any, coefficients: tuple[float, ...]) -> Any:
    value = x * coefficients[0] + coefficients[1]
    for coefficient in coefficients[2:]:
        value = value * x + coefficient
    return value


@register_jitable
def unrounded_log(remainder: Any, twice_power: Any) -> Any:
    """`log_one_plus` of the weight k * SOFT_UNIT + remainder, from 2^(k + 1). It takes floats, or traced vectors.

    It uses ln(1 + x) = 2 atanh(x / (2 + x)). Its error is too small to change any rounding: a test tries every weight.
    """
    odds = _value_at(remainder, _ODDS)
    ratio = odds / (twice_power + odds)
    return _value_at(ratio * ratio, _ATANH) * ratio


@routine
def log_one_plus(weight: int) -> int:
    """log2(1 + the odds of a soft weight), as a soft weight."""
    size, negative_part = abs(weight), max(-weight, 0)  # log(1 + x) = log x + log(1 + 1 / x)
    if size > NEGLIGIBLE:
        return negative_part
    return negative_part + int(unrounded_log(float(size & (SOFT_UNIT - 1)), float(2 << (size >> SOFT_BITS))) + 0.5)


@inline
def either(a: int, b: int, soft: bool) -> int:
    """The weight that one of two exclusive explanations holds."""
    if soft and max(a, b) < INFINITE:
        return min(a, b) - log_one_plus(abs(a - b))
    return min(a, b)


@inline
def updated(weight: int, report: int, soft: bool) -> int:
    """A flag's weight, once it has one more independent cause. Two causes at once would cancel."""
    if soft:
        return max(0, either(weight, report, soft) + log_one_plus(weight + report))
    return min(weight, report)


@inline
def relative(weight: int, lightest: int) -> int:
    """A match's weight, given that the syndrome was seen."""
    return weight - lightest if weight < INFINITE else INFINITE
