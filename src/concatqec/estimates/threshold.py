"""The threshold, as the p at which the curves of two named levels cross."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from concatqec.estimates.curves import DIRECT, SERIES, SIGMA_COLUMN, SQUEEZING_COLUMN, Point, levels_of, select
from concatqec.estimates.intervals import Estimate, scientific
from concatqec.estimates.records import Row, read_csv

COLUMNS = ("lower_level", "upper_level", "threshold", "low", "high", "p_L", "method", "note")
SIGMA_COLUMNS = (SIGMA_COLUMN, "sigma_low", "sigma_high")
SATURATED = 0.45  # where both levels fail more often than this, which is better is only noise
_STEPS = 4000  # in log p, on which the two curves are compared


class Crossing(NamedTuple):
    """Below `p.low` the upper level is better by 2σ, and above `p.high` it is worse by 2σ.

    Where the counts show no such change, `p` is None and `note` says what they do show.
    """

    lower: int
    upper: int
    p: Estimate | None
    failure_rate: float | None = None  # of both levels, at the crossing
    method: str = ""
    note: str = ""
    sigma: Estimate | None = None  # `p` as a width of analog noise
    squeezing: float | None = None

    @property
    def levels(self) -> str:
        return f"{self.lower} and {self.upper}"

    def row(self) -> Row:
        cells = (self.lower, self.upper, *(self.p or [None] * 3), self.failure_rate, self.method, self.note)
        return dict(zip(COLUMNS, cells, strict=True))

    def width_cells(self) -> dict[str, float | None]:
        return dict(zip(SIGMA_COLUMNS, self.sigma or [None] * 3, strict=True)) | {SQUEEZING_COLUMN: self.squeezing}

    def __str__(self) -> str:
        if not self.p:
            return f"none: {self.note}"
        squeezing = "" if self.squeezing is None else f" or {self.squeezing:.2f} dB"
        return f"{self.p}, at the width σ = {self.sigma}{squeezing}" if self.sigma else str(self.p)


def width_columns(rows: Sequence[Row]) -> list[str]:
    """Those columns of `Crossing.width_cells` that any row fills."""
    return [name for name in (*SIGMA_COLUMNS, SQUEEZING_COLUMN) if any(row.get(name) is not None for row in rows)]


def read_crossings(path: Path) -> list[Crossing]:
    return [
        Crossing(
            int(row["lower_level"]),
            int(row["upper_level"]),
            Estimate.read(row, "threshold") if row["threshold"] else None,
            float(row["p_L"]) if row["p_L"] else None,
            row["method"],
            row["note"],
            Estimate.read(row, *SIGMA_COLUMNS) if row.get(SIGMA_COLUMN) else None,
            float(row[SQUEEZING_COLUMN]) if row.get(SQUEEZING_COLUMN) else None,
        )
        for row in read_csv(path)
    ]


def crossings(points: Sequence[Point]) -> list[Crossing]:
    """The crossing of each pair of neighbouring levels."""
    return [crossing(points, lower, upper) for lower, upper in pairwise(levels_of(points))]


def highest(found: Sequence[Crossing]) -> Crossing | None:
    """The crossing of the highest levels that have one, which is the nearest to the asymptotic threshold."""
    return next((each for each in reversed(found) if each.p), None)


def crossing(points: Sequence[Point], lower: int, upper: int) -> Crossing:
    """Where two levels' curves cross. A curve is the level's series as far as it reaches, and direct points beyond.

    That rule is fixed in advance: the tighter of two intervals would miss more often than either.

    >>> failures = {1: (4500, 9000, 18000), 2: (2000, 8000, 32000)}
    >>> rates = (1e-4, 2e-4, 4e-4)
    >>> points = [Point.direct(level, p, k, 10**6) for level in (1, 2) for p, k in zip(rates, failures[level])]
    >>> print(crossing(points, 1, 2))
    2.25e-4 [2.18e-4, 2.32e-4]
    """
    below, above = _curve(points, lower), _curve(points, upper)
    if (found := _gap(below, above)) is None:
        return Crossing(lower, upper, None, note=f"levels {lower} and {upper} share no range of p")
    p, y_lower, gap, better, worse = found
    if not len(better) or not len(worse) or worse[-1] < better[0]:
        return Crossing(lower, upper, None, note=_what_is_seen(lower, upper, p[better], p[worse], p))

    last = worse[worse > better[0]][0]
    first = better[better < last][-1]
    # Noise can make the curves meet more than once between the limits: take the middle meeting.
    meetings = first + np.flatnonzero(np.diff(gap[first : last + 1] > 0))
    at = meetings[len(meetings) // 2]
    value = p[at] + (p[at + 1] - p[at]) * gap[at] / (gap[at] - gap[at + 1])
    nearest = {min(curve, key=lambda point: abs(np.log(point.p / value))).method for curve in (below, above)}
    return Crossing(
        lower,
        upper,
        Estimate(float(value), float(p[first]), float(p[last])),
        float(-np.expm1(-np.exp(y_lower[at]))),
        " and ".join(sorted(nearest, reverse=True)),
    )


def better_and_worse(points: Sequence[Point], lower: int, upper: int) -> tuple[np.ndarray, np.ndarray]:
    """The values of p at which the upper level is better by 2σ, and those at which it is worse."""
    found = _gap(_curve(points, lower), _curve(points, upper))
    return (found.p[found.better], found.p[found.worse]) if found else (np.zeros(0), np.zeros(0))


def _curve(points: Sequence[Point], level: int) -> list[Point]:
    series = select(points, level, SERIES)
    beyond = [
        point for point in select(points, level, DIRECT) if not series or not series[0].p <= point.p <= series[-1].p
    ]
    by_p = {point.p: point for point in series + beyond if point.p > 0}
    return [by_p[p] for p in sorted(by_p)]


class _Gap(NamedTuple):
    """Two levels' straightened curves on a fine grid of the p that both cover."""

    p: np.ndarray
    lower: np.ndarray  # the lower level's curve
    gap: np.ndarray  # the upper level's minus that
    better: np.ndarray  # the indices at which the upper level is better by 2σ
    worse: np.ndarray


def _gap(below: list[Point], above: list[Point]) -> _Gap | None:
    if min(len(below), len(above)) < 2:
        return None
    start, stop = max(below[0].p, above[0].p), min(below[-1].p, above[-1].p)
    if start >= stop:
        return None
    nodes = [point.p for point in below + above if start <= point.p <= stop]
    p = np.union1d(np.geomspace(start, stop, _STEPS), nodes)
    (y_lower, down_lower, up_lower), (y_upper, down_upper, up_upper) = _read(below, p), _read(above, p)
    gap = y_upper - y_lower
    unsaturated = np.minimum(y_lower, y_upper) < _straighten(SATURATED)
    better = np.flatnonzero((gap + np.hypot(up_upper, down_lower) < 0) & unsaturated)
    return _Gap(p, y_lower, gap, better, np.flatnonzero(gap - np.hypot(down_upper, up_lower) > 0))


def _read(curve: list[Point], p: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A straightened curve at each p, with the distances to its limits.

    What a cubic through the points adds to straight lines between them is taken as the error of interpolating, and
    widens the limits. Two points show no bend, so there the error is the whole rise from the nearer one.
    """
    from scipy.interpolate import PchipInterpolator  # slow to import, and most jobs only read crossings

    rates = np.array([point.rate for point in curve])
    rates[:, 0] = np.where(rates[:, 0] > 0, rates[:, 0], rates[:, 2])  # a bound stands in for its value
    value, low, high = _straighten(rates).T
    known, wanted = np.log([point.p for point in curve]), np.log(p)
    smooth = PchipInterpolator(known, value)(wanted)
    bend = abs(smooth - np.interp(wanted, known, value)) if len(curve) > 2 else abs(smooth - value[:, None]).min(axis=0)
    return smooth, np.interp(wanted, known, value - low) + bend, np.interp(wanted, known, high - value) + bend


def _straighten(rate: np.ndarray | float) -> np.ndarray:
    """log(-log(1 - p_L)), which stays near a straight line in log p for longer than log p_L does."""
    return np.log(-np.log1p(-np.clip(rate, 1e-300, 1 - 1e-12)))


def _what_is_seen(lower: int, upper: int, better: np.ndarray, worse: np.ndarray, p: np.ndarray) -> str:
    def span(values: np.ndarray) -> str:
        return f"from p = {scientific(values[0], 2)} to {scientific(values[-1], 2)}"

    if len(better):
        return f"level {upper} is better than level {lower} {span(better)}, and not worse by 2σ at any higher p"
    if len(worse):
        return f"level {upper} is worse than level {lower} {span(worse)}, and nowhere better by 2σ"
    return f"the counts cannot tell level {upper} from level {lower} {span(p)}"
