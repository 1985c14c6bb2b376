"""Each claim of the paper, beside what a run found."""

import math
from collections.abc import Iterable, Sequence
from statistics import fmean, median
from typing import NamedTuple

from concatqec.estimates.certificate import Certificate
from concatqec.estimates.curves import DIRECT, SERIES, Point, select, slope_near
from concatqec.estimates.intervals import binomial, scientific
from concatqec.estimates.results import Results
from concatqec.estimates.series import Series
from concatqec.estimates.threshold import better_and_worse
from concatqec.studies.claims.failing_shots import FailingShot

HOLDS, FAILS, OPEN = "holds", "does not hold", "not settled by this run"
CALIBRATED = f"{HOLDS}, by calibration"
NONE_APPLIES = "none applies"  # for a run of another model
LOW_P = 1e-6
THRESHOLD_RANGE = (1.5e-4, 2.5e-4)  # all that rounds to the paper's one digit
LEVEL_4_P, LEVEL_4_ERRORS = 1e-4, 16


class Claim(NamedTuple):
    paper: str
    found: str
    verdict: str


OTHER_MODEL = Claim("The claims are about the paper's code, noise and decoder", "This model differs", NONE_APPLIES)


def nearest_level_4_p(rates: Iterable[float]) -> float | None:
    """Of the error rates at which level 4 was sampled, the nearest to the paper's 1e-4, within a factor of two."""
    near = [p for p in rates if LEVEL_4_P / 2 <= p <= LEVEL_4_P * 2]
    return min(near, key=lambda p: abs(math.log(p / LEVEL_4_P)), default=None)


def claims(
    results: Results, failing: Sequence[FailingShot], seven_faults_fail: bool | None, level_4: Certificate | None
) -> list[Claim]:
    """`failing` are shots of level 4 near p = 1e-4. `seven_faults_fail` is the replay of the shipped set of seven, or
    None for a cycle that it was not made for."""
    return [
        _threshold(results),
        *(_slope(level, results.series.get(level)) for level in (1, 2, 3)),
        _level_1_above_p(results.points),
        _sixteen_or_more(results.points, failing),
        _seven_or_fewer(seven_faults_fail, level_4, failing),
    ]


def _threshold(results: Results) -> Claim:
    """The two highest levels decide. Lower ones can cross where the scheme has no threshold at all."""
    paper = "The threshold is around 2e-4"
    sampled = [each for each in results.crossings if select(results.points, each.upper, SERIES, DIRECT)]
    if not sampled:
        return Claim(paper, "Fewer than two levels have a curve", OPEN)
    (low, high), top = THRESHOLD_RANGE, sampled[-1]
    better, worse = better_and_worse(results.points, top.lower, top.upper)
    found = f"Levels {top.levels} " + (f"cross at {top.p}" if top.p else f"do not cross: {top.note}")
    if top.p and (top.p.high < low or high < top.p.low):
        return Claim(paper, found, FAILS)
    for side, rates in (("worse", worse[worse < low]), ("better", better[better > high])):
        if len(rates):
            again = f", but level {top.upper} is {side} at p = {scientific(rates[0], 2)}" if top.p else ""
            return Claim(paper, found + again, FAILS)
    inside = top.p and low <= top.p.low and top.p.high <= high
    return Claim(paper, found, CALIBRATED if inside else OPEN)


def _slope(level: int, series: Series | None) -> Claim:
    expected = 2 ** (level - 1)
    paper = f"Level {level} has slope {expected} at low p"
    if series is None:
        return Claim(paper, f"Level {level} has no series", OPEN)
    least, seen = series.least_possible, series.least_failing
    facts = [f"Slope {slope} at p = {scientific(LOW_P, 1)}"] if (slope := series.slope(LOW_P)) else []
    facts += [f"r_i is exactly 0 for i < {least}"] if least > 1 else []
    facts += [f"r_{seen} = {series.terms[seen].rate}" if seen else "no shot failed"]
    if least > expected or (seen and seen < expected):
        verdict = FAILS
    elif seen == expected:
        verdict = f"{HOLDS}, proved" if least == expected else f"{HOLDS} as far as sampling shows"
    else:
        verdict = OPEN
    return Claim(paper, "; ".join(facts), verdict)


def _level_1_above_p(points: Sequence[Point]) -> Claim:
    paper = "Level 1 always fails more often than p"
    curve = [point for point in select(points, 1, SERIES, DIRECT) if 0 < point.p < 0.5]
    if below := [point for point in curve if point.rate.high < point.p]:
        return Claim(paper, f"At p = {scientific(below[0].p, 2)}, p_L is {below[0].rate}", FAILS)
    if not (curve := [point for point in curve if point.rate.value]):
        return Claim(paper, "Level 1 has no point with a failure", OPEN)
    least = min(curve, key=lambda point: point.rate.low / point.p)
    found = (
        f"From p = {scientific(curve[0].p, 2)} to {scientific(curve[-1].p, 2)}, "
        f"p_L is at least {scientific(least.rate.low / least.p)} p"
    )
    return Claim(paper, found, HOLDS if least.rate.low > least.p else OPEN)


def _sixteen_or_more(points: Sequence[Point], failing: Sequence[FailingShot]) -> Claim:
    """Any shot there has hundreds of faults. The claim explains a slope, so it is about those that failure needs."""
    paper = f"Level 4 near p = 1e-4 is dominated by {LEVEL_4_ERRORS} or more errors"
    if not failing:
        return Claim(paper, "No failing shot of level 4 near there was examined", OPEN)
    needed = [shot.needed for shot in failing]
    many = sum(count >= LEVEL_4_ERRORS for count in needed)
    share = binomial(many, len(needed))
    facts = [
        f"At p = {scientific(failing[0].p, 2)} a failing shot has {fmean(shot.faults for shot in failing):.0f} faults "
        f"on average, and needs {min(needed)} to {max(needed)} of them (median {median(needed):g})",
        f"{many} of {len(needed)} shots need {LEVEL_4_ERRORS} or more, a share of {share}",
    ]
    measured = slope_near(select(points, 4, DIRECT), LEVEL_4_P)
    if measured and nearest_level_4_p([measured[1].p]):
        slope, left, right = measured
        facts.append(f"the slope from p = {scientific(left.p, 2)} to {scientific(right.p, 2)} is {slope}")
    # Dropping faults gives a part that is enough, and not always the smallest, so it refutes better than it confirms.
    verdict = FAILS if share.high < 0.5 else f"{HOLDS} as far as dropping faults shows" if share.low > 0.5 else OPEN
    return Claim(paper, "; ".join(facts), verdict)


def _seven_or_fewer(
    replay_fails: bool | None, certificate: Certificate | None, failing: Sequence[FailingShot]
) -> Claim:
    facts, fails, proved = [], bool(replay_fails), False
    if replay_fails is not None:
        facts.append(f"The set in `resources/seven_faults.txt` {'fails' if replay_fails else 'passes'} when replayed")
    if certificate:
        facts.append(f"`certify` proves that fewer than {certificate.proved} faults never fail")
        facts += [f"its search met {certificate.found} that do"] if certificate.found else []
        fails, proved = fails or (certificate.found or 8) < 8, certificate.proved >= 8
    if (fewest := min((shot.needed for shot in failing), default=8)) < 8:
        facts, fails = [*facts, f"A sampled shot needs only {fewest} of its faults"], True
    found = "; ".join(facts) or "The known set of seven is for the standard cycle; `concatqec certify` searches"
    verdict = FAILS if fails else f"{HOLDS}, proved" if proved else OPEN
    return Claim("Level 4 never fails with seven or fewer errors", found, verdict)
