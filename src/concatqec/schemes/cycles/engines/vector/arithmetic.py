"""The arithmetic of `decoders/weights.py` on traced vectors, with a shot's weight in each lane.

A lane is as narrow as the weights allow, and one large number stands for infinity. `None` is a weight that is
known to be infinite in every shot, and costs no instruction.
"""

import numpy as np

from concatqec.kernels.tracing import Trace, Traced, TracedFloat, called, maximum, minimum, saturating_add, where
from concatqec.schemes.cycles.decoders.weights import INFINITE, NEGLIGIBLE, SOFT_BITS, SOFT_UNIT, unrounded_log

Weight = Traced | None


def lane_types(soft: bool) -> list[np.dtype]:
    """Narrowest first. Soft weights can be negative."""
    return [np.dtype(each) for each in ((np.int32, np.int64) if soft else (np.uint8, np.uint16, np.uint32))]


def infinity(dtype: np.dtype) -> int:
    """Unsigned sums stop at the largest number. Signed ones need room for infinity twice."""
    return int(np.iinfo(dtype).max) // (1 if dtype.kind == "u" else 2)


def heaviest_allowed(dtype: np.dtype, terms: int) -> int:
    """The largest weight of which this many add up to something that is plainly finite."""
    return (min(infinity(dtype), INFINITE) - 1) // (terms if dtype.kind == "u" else 2 * terms)


class IntegerArithmetic:
    """Weights that keep only the leading order, so that chances add by `min`."""

    def __init__(self, trace: Trace) -> None:
        self.infinite, self.zero = trace.constant(infinity(trace.dtype)), trace.constant(0)

    def known(self, weight: Weight) -> Traced:
        return self.infinite if weight is None else weight

    def plus(self, a: Weight, b: Weight) -> Weight:
        """The weight that both of two things happen."""
        if a is None or b is None:
            return None
        return b if a == self.zero else self._sum(a, b)

    def either(self, a: Weight, b: Weight) -> Weight:
        if a is None or b is None:
            return b if a is None else a
        return self._either(a, b)

    def updated(self, weight: Weight, report: Weight) -> Weight:
        return self.either(weight, report)

    def relative(self, weight: Weight, lightest: Traced) -> Weight:
        return None if weight is None else where(weight.equals(self.infinite), self.infinite, weight - lightest)

    def _sum(self, a: Traced, b: Traced) -> Traced:
        return saturating_add(a, b)

    def _either(self, a: Traced, b: Traced) -> Traced:
        return self.zero if self.zero in (a, b) else minimum(a, b)


class SoftArithmetic(IntegerArithmetic):
    """Weights that add as odds do. Each result is rounded, so the order of operations matters."""

    def updated(self, weight: Weight, report: Weight) -> Weight:
        either = self.either(weight, report)
        if either is None:
            return None
        if weight is not None and report is not None:
            total = weight + report
            negative_part = maximum(self.zero - total, 0)  # log(1 + 2^w) = w + log(1 + 2^-w)
            either = either + log_one_plus(maximum(total, negative_part)) + negative_part
        return maximum(either, 0)

    def _sum(self, a: Traced, b: Traced) -> Traced:
        return where(maximum(a, b).equals(self.infinite), self.infinite, a + b)

    def _either(self, a: Traced, b: Traced) -> Traced:
        lighter = minimum(a, b)
        total = lighter - log_one_plus(maximum(a, b) - lighter)
        return where(lighter.equals(self.infinite), self.infinite, total)


def log_one_plus(weight: Traced) -> Traced:
    """As in `decoders/weights.py`, for weights of 0 or more."""
    return called(_log_one_plus, minimum(weight, NEGLIGIBLE + 1), zero_from=NEGLIGIBLE + 1)


def _log_one_plus(weight: Traced) -> Traced:
    remainder, twice_power = weight & (SOFT_UNIT - 1), weight.like(2) << (weight >> SOFT_BITS)
    logarithm: TracedFloat = unrounded_log(remainder.as_float(), twice_power.as_float())
    return (logarithm + 0.5).whole_part()
