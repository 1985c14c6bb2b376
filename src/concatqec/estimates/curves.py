"""Curves of p_L against p: the rows of `curves.csv`."""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from concatqec.estimates.clones import failing_clones, failure_rate
from concatqec.estimates.intervals import Estimate, binomial, ratio
from concatqec.estimates.records import Row, read_csv
from concatqec.model.counts import Counts

SERIES, DIRECT, RARE = "series", "direct", "rare"
COLUMNS = ("level", "method", "p", "p_L", "low", "high", "kind", "shots", "failures")
PER_ROUND_COLUMNS = ("per_round", "per_round_low", "per_round_high")  # for an experiment that has rounds
CLONES_COLUMN = "failing_clones"  # for a run that has any
SIGMA_COLUMN, SQUEEZING_COLUMN = "sigma", "squeezing_db"  # under analog noise, and for GKP qubits
LEAST_STEP = 1.3  # between two values of p that give a slope, where the points allow it


class Point(NamedTuple):
    """p_L, the chance that a shot fails, at one level and one p. Only a direct point has counts of its own."""

    level: int
    method: str
    p: float
    rate: Estimate
    shots: int | None = None
    failures: int | None = None
    per_round: Estimate | None = None  # if the experiment has rounds
    failing_clones: int | None = None  # if the rate counts clones too, so that it is not failures / shots
    sigma: float | None = None  # of analog noise
    squeezing: float | None = None

    @classmethod
    def direct(cls, level: int, p: float, failures: int, shots: int) -> "Point":
        return cls(level, DIRECT, p, binomial(failures, shots), shots, failures)

    @classmethod
    def counted(cls, level: int, p: float, counts: Counts) -> "Point":
        """A direct point that may have clones."""
        return cls(level, DIRECT, p, failure_rate(counts), counts.shots, counts.errors, None, failing_clones(counts))

    def row(self) -> Row:
        kind = "upper bound" if self.rate.is_bound else "estimate"
        cells = (self.level, self.method, self.p, *self.rate, kind, self.shots, self.failures, *(self.per_round or ()))
        optional = {CLONES_COLUMN: self.failing_clones, SIGMA_COLUMN: self.sigma, SQUEEZING_COLUMN: self.squeezing}
        return dict(zip(COLUMNS + PER_ROUND_COLUMNS, cells, strict=False)) | optional

    def with_rounds(self, rounds: int, observables: int) -> "Point":
        return self._replace(per_round=Estimate(*(rate_per_round(rate, rounds, observables) for rate in self.rate)))


def rate_per_round(per_shot: float, rounds: float, observables: int) -> float:
    """The failure rate of one round that gives this rate per shot, if rounds flip each observable independently.

    Two flips cancel, so even endless rounds fail only 1 - 2^-observables of the shots. A rate at or past that says
    nothing of one round, and is returned as it is. This is sinter's `shot_error_rate_to_piece_error_rate`.

    >>> round(rate_per_round(0.01, rounds=10, observables=2), 6)
    0.001007
    """
    if rounds == 1 or not 0 < per_shot < 1 - 0.5**observables:
        return per_shot
    flip_per_shot = -math.expm1(math.log1p(-per_shot) / observables)
    flip_per_round = -math.expm1(math.log1p(-2 * flip_per_shot) / rounds) / 2 if flip_per_shot < 0.5 else 0.5
    return -math.expm1(math.log1p(-flip_per_round) * observables)


def per_round(points: Iterable[Point]) -> list[Point]:
    """The points with their rates per round in place of those per shot. A shot without rounds counts as one round."""
    return [point._replace(rate=point.per_round or point.rate) for point in points]


def select(points: Iterable[Point], level: int, *methods: str) -> list[Point]:
    """One level's points by the given methods, in rising order of p."""
    chosen = (point for point in points if point.level == level and point.method in methods)
    return sorted(chosen, key=lambda point: point.p)


def levels_of(points: Iterable[Point]) -> list[int]:
    return sorted({point.level for point in points})


def slope_near(points: Sequence[Point], p: float) -> tuple[Estimate, Point, Point] | None:
    """The slope of log p_L against log p between the two independent points with failures that best flank p."""

    def distance(pair: tuple[Point, ...]) -> tuple[bool, float]:
        return pair[1].p < LEAST_STEP * pair[0].p, sum(abs(math.log(point.p / p)) for point in pair)

    usable = sorted((point for point in points if point.rate.low > 0), key=lambda point: point.p)
    pairs = [(left, right) for left, right in combinations(usable, 2) if left.p < right.p]
    if not pairs:
        return None
    left, right = min(pairs, key=distance)
    rise, run = ratio(right.rate, left.rate), math.log(right.p / left.p)
    return (Estimate(*(math.log(each) / run for each in rise)), left, right) if rise else None


def read_curves(path: Path) -> list[Point]:
    """The points of `curves.csv`, or of any table with its first six columns."""
    return [
        Point(
            int(row["level"]),
            row["method"],
            float(row["p"]),
            Estimate.read(row, "p_L"),
            int(row["shots"]) if row.get("shots") else None,
            int(row["failures"]) if row.get("failures") else None,
            Estimate.read(row, *PER_ROUND_COLUMNS) if row.get("per_round") else None,
            int(row[CLONES_COLUMN]) if row.get(CLONES_COLUMN) else None,
            *(float(row[column]) if row.get(column) else None for column in (SIGMA_COLUMN, SQUEEZING_COLUMN)),
        )
        for row in read_csv(path)
    ]
