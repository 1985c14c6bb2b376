"""A short, seeded search for the scale of p at which a model is interesting."""

import math
from dataclasses import replace

from concatqec.errors import InputError
from concatqec.estimates.threshold import SATURATED
from concatqec.model.model import Model
from concatqec.model.task import CHUNK, Task

FAILURES = 200  # at which a point stops
TOO_FEW = 10  # failures, for a point to be used
SECONDS = 0.25  # for a point, by the cost model and not by the clock, so that the answer is reproducible
TYPICAL_GAIN = 2  # powers of p that level 2 is taken to gain, where only one point could be measured
STEPS = 10  # of a factor of 2 each
TYPICAL_RATE = 0.01  # level 1's failure rate near the threshold of the paper's model


def rough_threshold(model: Model, seed: int) -> float:
    """Where two low levels cross, 1 and 2 as a rule, to about a factor of 1.5, as two digits.

    Without a crossing it is the p at which the lower fails one shot in a hundred: the curves are worth drawing there.
    """
    if model.peak_rate == 0:
        return model.decoding.p
    largest = min(1.0, 0.5 / model.peak_rate)
    # One bad qubit can rule level 1, but it does not move the threshold.
    even = replace(model, noise=replace(model.noise, qubits={}))
    model = even if even.peak_rate else model
    level = model.scheme.pilot_level
    start = _starting_point(model, seed, level, largest)
    return float(f"{min(_crossing(model, seed, level, start, largest) or start, largest):.2g}")


def _starting_point(model: Model, seed: int, level: int, largest: float) -> float:
    """The p, within a factor of 2, at which the level fails at the typical rate."""
    p = min(TYPICAL_RATE / (model.count(1) * model.peak_rate), largest)  # with so few faults, fewer shots still fail
    while 2 * p <= largest and (_failure_rate(model, seed, level, p) or 0) < TYPICAL_RATE / math.sqrt(2):
        p *= 2
    return p


def _crossing(model: Model, seed: int, level: int, p: float, largest: float) -> float | None:
    """Walk from p towards the crossing, until the next level's advantage changes sign or failures become too rare."""
    gaps: list[tuple[float, float]] = []  # p, and log2 of the next level's failure rate over this one's
    while len(gaps) < STEPS and p <= largest:
        first, second = (_failure_rate(model, seed, own, p) for own in (level, level + 1))
        if first is None or first > SATURATED or (second is None and gaps):
            break
        if second is not None:
            gaps.append((p, math.log2(second / first)))
            if gaps[-1][1] * gaps[0][1] <= 0:
                break
        p *= 0.5 if gaps and gaps[0][1] > 0 else 2
    if not gaps:
        return None
    last, gap = gaps[-1]
    if len(gaps) == 1:
        return last * 2 ** (-gap / TYPICAL_GAIN)
    before, gap_before = gaps[-2]
    gain = (gap - gap_before) / math.log2(last / before)
    # A level that corrects more faults gains a whole power of p. Less than half of one is noise.
    return last * 2 ** (-gap / gain) if gain > 0.5 or gap * gap_before < 0 else None


def _failure_rate(model: Model, seed: int, level: int, p: float) -> float | None:
    """None if too few shots failed to tell, or if they would take too long."""
    try:
        task = Task(model=model, level=level, p=p, seed=seed)
    except InputError:  # the model has no such level
        return None
    if not model.scheme.is_within_reach(task):
        return None
    shots = max(int(SECONDS / task.seconds_per_shot), CHUNK // 8)
    counts = model.scheme.sampler(task).count(0, shots, max_errors=FAILURES)
    return counts.errors / counts.shots if counts.errors >= TOO_FEW else None
