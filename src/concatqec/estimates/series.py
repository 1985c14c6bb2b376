"""The paper's series, p_L = Σ r_i C(N, i) q^i (1 - q)^(N - i), where q is p times the model's peak rate."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import betainc, xlog1py, xlogy

from concatqec.errors import InputError
from concatqec.estimates.clones import failing_clones, failure_rate
from concatqec.estimates.curves import SERIES, Point
from concatqec.estimates.intervals import Estimate, weighted_sum
from concatqec.estimates.records import Row, read_csv
from concatqec.model.counts import Counts
from concatqec.model.model import Model

SAMPLED, CLONED, ENUMERATED, PROVED = "sampled", "cloned", "enumerated", "proved"
COLUMNS = ("level", "faults", "r", "low", "high", "source", "shots", "failures")
TOLERANCE = 0.01  # the most that the cut may drop, as a share of the value
CONTRADICTION = 1e-9  # counts that an exact term makes less likely than this, about 6σ, stop the run

_REMEDY = (
    "If a decoder was edited, raise its version, so that no stored result is reused. Otherwise report this as a bug"
)


class Term(NamedTuple):
    """One r_i. The counts are kept beside an exact value too, as a check on it."""

    rate: Estimate
    source: str
    shots: int = 0
    failures: int = 0


@dataclass(frozen=True)
class Series:
    level: int
    locations: int
    peak_rate: float
    terms: Mapping[int, Term]  # by the number of faults; r_0 is 0, and any other that is missing is dropped

    @classmethod
    def of(
        cls, model: Model, level: int, sampled: Mapping[int, Counts], enumerated: Mapping[int, float], proved: int = 0
    ) -> "Series":
        """The best that is known of each r_i. Every set of fewer than `proved` faults is known to pass."""
        exact = {faults: Term(Estimate.exactly(0.0), PROVED) for faults in range(1, proved)}
        for faults, rate in enumerated.items():
            if rate and faults in exact:
                raise InputError(f"at level {level}, r_{faults} is proved to be 0 but enumerated as {rate}", _REMEDY)
            exact[faults] = Term(Estimate.exactly(rate), ENUMERATED)
        terms = dict(exact)
        for faults, counts in sampled.items():
            source = SAMPLED if failing_clones(counts) is None else CLONED
            term = exact.get(faults) or Term(failure_rate(counts), source)
            if faults in exact and _chance_of(counts, term.rate.value) < CONTRADICTION:
                seen = f"{counts.errors:,} of {counts.shots:,} shots failed"
                raise InputError(f"at level {level}, r_{faults} is {term.source} to be {term.rate} but {seen}", _REMEDY)
            terms[faults] = term._replace(shots=counts.shots, failures=counts.errors)
        return cls(level, model.count(level), model.peak_rate, {i: terms[i] for i in sorted(terms) if i})

    def chances(self, p: float) -> np.ndarray:
        """The chance of exactly i faults, for i from 0 to the cut."""
        faults, q = np.arange(max(self.terms, default=0) + 1), self.peak_rate * p
        # A running sum keeps the digits that a difference of log-gammas loses when N is large.
        log_choices = np.concatenate([[0], np.cumsum(np.log((self.locations - faults[:-1]) / faults[1:]))])
        return np.exp(log_choices + xlogy(faults, q) + xlog1py(self.locations - faults, -q))

    def dropped(self, p: float) -> float:
        """The most that the cut drops: the chance of a number of faults that has no r_i."""
        chances = self.chances(p)
        cut = len(chances) - 1
        beyond = betainc(cut + 1, self.locations - cut, self.peak_rate * p) if cut < self.locations else 0.0
        return float(beyond + sum(chances[faults] for faults in range(1, cut) if faults not in self.terms))

    def at(self, p: float) -> Estimate | None:
        """p_L with its 2σ band, which covers the dropped part too. None where the cut is not valid."""
        if not 0 < self.peak_rate * p <= 1:
            return None
        chances, dropped = self.chances(p), self.dropped(p)
        kept = weighted_sum((chances[faults], term.rate) for faults, term in self.terms.items())
        if not dropped < TOLERANCE * (kept.value or kept.high):
            return None
        return kept._replace(high=min(kept.high + dropped, 1.0))

    def slope(self, p: float) -> Estimate | None:
        """d log p_L / d log p, which is how many more faults a failing shot holds than an average one.

        The limits are the mean numbers of faults in a failing shot that the r_i's intervals allow.
        """
        if not ((rate := self.at(p)) and rate.value and (q := self.peak_rate * p) < 1):
            return None
        chances = self.chances(p)

        def pull(mean: float, sign: int) -> Estimate:
            terms = self.terms.items()
            return weighted_sum((max(sign * (i - mean), 0) * chances[i], term.rate) for i, term in terms)

        means = np.arange(0, len(chances), 0.001)
        low = means[bisect_left(means, True, key=lambda mean: pull(mean, 1).low <= pull(mean, -1).high)]
        high = means[bisect_left(means, True, key=lambda mean: pull(mean, 1).high <= pull(mean, -1).low)]
        mean = sum(i * chances[i] * term.rate.value for i, term in self.terms.items()) / rate.value
        return Estimate(*(float(each - self.locations * q) / (1 - q) for each in (mean, min(low, mean), high)))

    def points(self, grid: Iterable[float]) -> list[Point]:
        return [Point(self.level, SERIES, p, rate) for p in grid if (rate := self.at(p))]

    def rows(self) -> Iterator[Row]:
        for faults, term in self.terms.items():
            yield dict(zip(COLUMNS, (self.level, faults, *term.rate, *term[1:]), strict=True))

    @property
    def least_failing(self) -> int | None:
        """The fewest faults that were seen to fail. The slope as p → 0 is at most this."""
        return next((faults for faults, term in self.terms.items() if term.rate.value), None)

    @property
    def least_possible(self) -> int:
        """The fewest faults that are not known to pass always. The slope as p → 0 is at least this."""
        faults = 1
        while faults in self.terms and self.terms[faults].rate.high == 0:
            faults += 1
        return faults


def _chance_of(counts: Counts, rate: float) -> float:
    """The chance, at this true rate, of a number of failures at least as far out on its side as the one counted."""
    failures, passes, rate = counts.errors, counts.shots - counts.errors, min(max(rate, 0.0), 1.0)
    at_least = betainc(failures, passes + 1, rate) if failures else 1.0
    at_most = betainc(passes, failures + 1, 1 - rate) if passes else 1.0
    return float(min(at_least, at_most))


def read_series(path: Path, model: Model) -> dict[int, Series]:
    """Each level's series, from `r_i.csv`."""
    terms: dict[int, dict[int, Term]] = {}
    for row in read_csv(path):
        term = Term(Estimate.read(row, "r"), row["source"], int(row["shots"]), int(row["failures"]))
        terms.setdefault(int(row["level"]), {})[int(row["faults"])] = term
    return {level: Series(level, model.count(level), model.peak_rate, terms[level]) for level in terms}
