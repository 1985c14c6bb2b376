"""A failure rate from shots that were cloned when they came close to failing.

A shot and its clones are a *family*. They share their faults up to the moment of cloning, and each then draws the rest
anew. So each member, taken alone, is an ordinary shot, and the share of a family that fails has the failure rate as
its mean. A shot that is never cloned is a family of one: no kind of failure is left out.
"""

import math
import re

from concatqec.estimates.intervals import TAIL, Estimate, binomial
from concatqec.model.counts import FAMILY, Counts

_FAMILY = re.compile(FAMILY.format(r"(\d+)", r"(\d+)"))


def failure_rate(counts: Counts) -> Estimate:
    """The mean share of a family that failed. Without clones, that is the plain rate."""
    shots = counts.shots - counts.discards
    shares = [(failures / size, count) for failures, size, count in _families(counts)]
    if not shares:
        return binomial(counts.errors, shots)
    total = math.fsum(share * count for share, count in shares)
    low, high = _quantile(shares, TAIL), _quantile([*shares, (1.0, 1)], 1 - TAIL)
    return Estimate(total / shots, max(low, 0.0) / shots, min(high / shots, 1.0))


def failing_clones(counts: Counts) -> int | None:
    """How many clones failed, beside the `errors` of the shots themselves. None if the rate is a plain one."""
    families = _families(counts)
    return sum(failures * count for failures, _, count in families) - counts.errors if families else None


def _families(counts: Counts) -> list[tuple[int, int, int]]:
    """The failures and the size of each kind of family that had a failure, and how many there were of it."""
    matches = [(_FAMILY.fullmatch(key), count) for key, count in counts.custom.items()]
    return [(int(match[1]), int(match[2]), count) for match, count in matches if match]


def _quantile(shares: list[tuple[float, int]], chance: float) -> float:
    """Of the sum over all families of share × an exponential variable, by a gamma law with the same three moments.

    If every share is 1, these are the exact limits of a Poisson count. As there, the upper limit takes one more whole
    failure than was seen. It stands for failures that cloning cannot foresee, however well it does on the others.
    """
    from scipy.special import gammaincinv

    mean, variance, cubes = (math.fsum(count * share**power for share, count in shares) for power in (1, 2, 3))
    scale = cubes / variance
    shape = variance / scale**2
    return mean + scale * (float(gammaincinv(shape, chance)) - shape)
