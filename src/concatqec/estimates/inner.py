"""From an inner code's counts to what a tower draws from them, and to the error that they add to its rate."""

import math
import re
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.estimates.intervals import SIGMAS, Estimate, binomial
from concatqec.estimates.logistic import fitted_weights
from concatqec.model.counts import Counts
from concatqec.model.inner import OverInner
from concatqec.noise.soft_values import BINS, SoftValues

FOLDS = 4  # of the inner shots. A soft value is FOLDS × the number of a confidence, plus the fold of its shot.
DRAWN = "drawn_"  # before a key of the inner counts: how often the qubits of the tower's failing shots drew that
_SMOOTHING = 10  # failures at one confidence, with which its own odds count as much as the fitted line
_SPREADS = np.array([30.0, 1.0])  # in bits: of the line's height and slope, before any count


class ConfidenceCounts(NamedTuple):
    """The inner shots in one basis."""

    letter: str  # of its keys: x or z, or c if one histogram stands for both bases
    confidences: np.ndarray  # rising. The last also stands for any above it.
    shots: np.ndarray  # [failed, confidence]


def by_basis(counts: Counts) -> dict[Basis, ConfidenceCounts]:
    """A basis is left out if the inner code has no observable for it."""
    x, z, both = (_histogram(counts, letter) for letter in "xzc")
    return {basis: own for basis, own in zip(Basis, (x, z) if x or z else (both, both), strict=True) if own}


def _histogram(counts: Counts, letter: str) -> ConfidenceCounts | None:
    matches = filter(None, (re.fullmatch(rf"(pass|fail)_{letter}(\d+)", key) for key in +counts.custom))
    entries = [(match[1] == "fail", int(match[2]), counts.custom[match[0]]) for match in matches]
    if not entries:
        return None
    failed, confidence, count = np.array(entries).T
    confidences = np.unique(confidence)[: BINS // FOLDS]
    shots = np.zeros((2, len(confidences)), np.int64)
    np.add.at(shots, (failed, confidences.searchsorted(confidence, side="right") - 1), count)
    return ConfidenceCounts(letter, confidences, shots)


def describe_inner(counts: Counts) -> str:
    flips = {basis.name: int(own.shots[1].sum()) for basis, own in by_basis(counts).items()}
    if not any(flips.values()):
        return f"none of the {counts.shots:,} inner shots failed, so the tower never meets a flip"
    listed = " and ".join(f"{count:,} {name} errors" for name, count in flips.items())
    return f"the {counts.shots:,} inner shots had {listed}"


def soft_values(counts: ConfidenceCounts, seed: int) -> SoftValues:
    """A qubit draws any one of the shots. They are dealt into folds, and each takes its priors from the others."""
    random, folds = np.random.RandomState(seed), list[np.ndarray]()  # this generator never changes
    for left in range(FOLDS, 0, -1):
        folds.append(random.binomial(counts.shots - sum(folds), 1 / left))
    chances, priors, size = np.zeros((2, BINS)), np.zeros(BINS), FOLDS * len(counts.confidences)
    chances[:, :size] = np.stack(folds, axis=-1).reshape(2, -1) / counts.shots.sum()
    priors[:size] = np.ravel([smoothed_priors(counts._replace(shots=counts.shots - fold)) for fold in folds], "F")
    return SoftValues(chances, priors)


def smoothed_priors(counts: ConfidenceCounts) -> np.ndarray:
    """[confidence]: the share that failed, or where failures run out, a straight line through the log odds."""
    (passes, failures), seen = counts.shots, counts.shots.sum(axis=0)
    evidence = np.column_stack([np.ones(len(seen)), counts.confidences - counts.confidences[0]])
    spare = seen / max(2 * seen.sum(), 1)  # half a failure and half a pass, so that no odds are endless
    line = evidence @ fitted_weights(evidence, passes + spare, failures + spare, np.zeros(2), _SPREADS)
    odds = (failures + _SMOOTHING) / (passes + _SMOOTHING * np.exp2(np.minimum(line, 100)))
    return 1 / (1 + np.exp2(-np.log2(odds).round(3)))  # rounded, to be the same on every machine


class InnerError(NamedTuple):
    """How far a tower's rate may be off at 2σ, because the inner counts are a sample too."""

    reach: float = 0.0  # as a natural logarithm
    bound: float = 0.0  # on the rate, if no inner shot failed

    def widen(self, rate: Estimate) -> Estimate:
        """The two errors add in quadrature, on a log scale."""
        value, low, high = rate
        if not self.reach:
            return Estimate(value, low, max(high, self.bound))
        if not value:
            return Estimate(0.0, 0.0, min(high * math.exp(min(self.reach, 100)), 1.0))
        down, up = (math.hypot(math.log(end / value), self.reach) if end else math.inf for end in (low, high))
        return Estimate(value, value * math.exp(-down), min(value * math.exp(min(up, 100)), 1.0))


def inner_error(scheme: OverInner, level: int, inner: Counts, outer: Counts) -> InnerError:
    """By the delta method, and wider by the effect of one more inner failure, which matters while they are few."""
    bases = {basis: own for basis, own in by_basis(inner).items() if own.shots[1].any()}
    is_shared = any(own.letter == "c" for own in by_basis(inner).values())
    if not bases:  # a tower cannot fail unless one of its blocks does
        return InnerError(bound=min(binomial(0, inner.shots).high * scheme.count(level) * (1 + is_shared), 1.0))
    flips = [int(own.shots[1].sum()) for own in bases.values()]
    if not outer.errors:  # take the rate to go as a power of the flips
        power = scheme.fewest_flips(level)
        return InnerError(power * (SIGMAS / math.sqrt(min(flips)) + 1 / min(flips)))
    sigmas, most = np.array([_error_of_basis(own, outer, basis) for basis, own in bases.items()]).T
    # An inner shot that fails in both bases moves them together.
    together = 1.0 if is_shared else min(max(sum(flips) - inner.errors, 0) / math.sqrt(math.prod(flips)), 1.0)
    variance = together * sigmas.sum() ** 2 + (1 - together) * (sigmas**2).sum()
    return InnerError(SIGMAS * math.sqrt(variance) + float(most.sum() if is_shared else most.max()))


def drawn_keys(counts: ConfidenceCounts, basis: Basis) -> list[str]:
    """In the order of `counts.shots.ravel()`."""
    letter = basis.name.lower()
    return [f"{DRAWN}{verdict}_{letter}{each}" for verdict in ("pass", "fail") for each in counts.confidences]


def _error_of_basis(inner: ConfidenceCounts, outer: Counts, basis: Basis) -> tuple[float, float]:
    """The σ of log p_L, and the most that one more inner failure adds to it.

    Say that m inner shots failed at some confidence, and that a failing shot of the tower holds on average e more
    qubits that drew one of them than any other shot does. Then p_L goes as m^e, and m has the variance m.
    """
    drawn = np.reshape([outer.custom[key] for key in drawn_keys(inner, basis)], inner.shots.shape) / outer.errors
    share, shots = inner.shots / inner.shots.sum(), np.maximum(inner.shots, 1)
    excess = drawn - drawn.sum() * share
    noise = drawn * (1 - share) / outer.errors  # the variance of each excess, which its square would also hold
    least = excess[1].sum() ** 2 / inner.shots[1].sum()  # as if all failures counted alike
    return math.sqrt(max(((excess**2 - noise) / shots).sum(), least)), max(float((excess / shots)[1].max()), 0.0)
