"""Rates with their intervals. Every interval in the project is 2σ: it misses with chance 2.3% on each side."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

SIGMAS = 2
TAIL = math.erfc(SIGMAS / math.sqrt(2)) / 2


class Estimate(NamedTuple):
    """A value and its interval. An exact value has no width."""

    value: float
    low: float
    high: float

    @classmethod
    def exactly(cls, value: float) -> "Estimate":
        return cls(value, value, value)

    @classmethod
    def read(cls, row: Mapping[str, str], value: str, low: str = "low", high: str = "high") -> "Estimate":
        """From these columns of a table's row."""
        return cls(float(row[value]), float(row[low]), float(row[high]))

    def cells(self, value: str, low: str = "low", high: str = "high") -> dict[str, float]:
        """As these columns of a table's row."""
        return {value: self.value, low: self.low, high: self.high}

    @property
    def is_exact(self) -> bool:
        return self.low == self.high

    @property
    def is_bound(self) -> bool:
        """Whether no failure was seen, so that only `high` says anything."""
        return self.value == 0 < self.high

    def __str__(self) -> str:
        if self.is_exact:
            return f"{self.value:.10g}"
        if self.is_bound:
            return f"< {scientific(self.high, 2)}"
        return f"{scientific(self.value)} [{scientific(self.low)}, {scientific(self.high)}]"


def scientific(value: float, digits: int = 3) -> str:
    """A number as a config would spell it, such as `2.05e-4`. Numbers near 1 stay plain."""
    if value == 0 or 0.1 <= abs(value) < 10**digits or not math.isfinite(value):
        return f"{value:#.{digits}g}".rstrip(".") if value else "0"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa}e{int(exponent)}"


def binomial(failures: float, shots: float) -> Estimate:
    """A failure rate with Clopper and Pearson's interval, which keeps its coverage down to no failures at all."""
    from scipy.special import betaincinv

    if not 0 <= failures <= shots:
        raise ValueError(f"{failures} failures in {shots} shots")
    low = betaincinv(failures, shots - failures + 1, TAIL) if failures else 0.0
    high = betaincinv(failures + 1, shots - failures, 1 - TAIL) if failures < shots else 1.0
    return Estimate(failures / shots if shots else 0.0, float(low), float(high))


def student_reach(deviation: float, count: int) -> float:
    """Half the width of Student's interval for the mean of `count` values with this sample standard deviation."""
    from scipy.special import stdtrit

    return float(stdtrit(count - 1, 1 - TAIL) * deviation / math.sqrt(count))


def weighted_sum(terms: Iterable[tuple[float, Estimate]]) -> Estimate:
    """Σ weight × estimate, for independent estimates and weights of 0 or more.

    Distances to the limits add in quadrature, each side by itself, which for many failures is plain 2σ.
    An upper bound has no σ, and is added whole.
    """
    terms = list(terms)
    value = math.fsum(weight * term.value for weight, term in terms)
    below = math.hypot(*(weight * (term.value - term.low) for weight, term in terms))
    above = math.hypot(*(weight * (term.high - term.value) for weight, term in terms if not term.is_bound))
    bounds = math.fsum(weight * term.high for weight, term in terms if term.is_bound)
    return Estimate(value, max(value - below, 0.0), value + above + bounds)


def ratio(above: Estimate, below: Estimate) -> Estimate | None:
    """Of two independent estimates, with their errors added in quadrature on a log scale. None if either may be 0."""
    if not (above.low and below.low):
        return None
    value = above.value / below.value
    down = math.hypot(math.log(above.value / above.low), math.log(below.high / below.value))
    up = math.hypot(math.log(above.high / above.value), math.log(below.value / below.low))
    return Estimate(value, value * math.exp(-down), value * math.exp(up))


def sigmas_apart(one: Estimate, other: Estimate) -> float:
    """How far apart two independent estimates are, each judged by the side of its interval that faces the other."""
    lower, upper = sorted((one, other))
    reach = math.hypot(lower.high - lower.value, upper.value - upper.low)
    if lower.value == upper.value:
        return 0.0
    return SIGMAS * (upper.value - lower.value) / reach if reach else math.inf
