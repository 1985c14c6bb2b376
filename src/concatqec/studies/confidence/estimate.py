"""What the top-level confidence is worth: its calibration, and post-selection on it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from concatqec.estimates.inner import InnerError
from concatqec.estimates.intervals import Estimate, binomial
from concatqec.estimates.records import Row
from concatqec.model.counts import Counts
from concatqec.model.model import Model

COLUMNS = (
    *("level", "p", "confidence", "shots", "failures", "rate", "low", "high", "promised"),
    *("kept_shots", "kept_failures", "kept_rate", "kept_low", "kept_high", "discarded"),
)


class Bin(NamedTuple):
    """The shots of one direct point that ended with one confidence, and those that accepting it would keep."""

    level: int
    p: float
    confidence: int
    shots: int
    failures: int
    promised: float  # the failure rate that this confidence stands for
    kept_shots: int  # with this confidence or more
    kept_failures: int
    discarded: float  # the share of all shots with less
    inner_error: InnerError = InnerError()  # of the whole point, which stands in for the bin's own

    @property
    def rate(self) -> Estimate:
        return self.inner_error.widen(binomial(self.failures, self.shots))

    @property
    def kept_rate(self) -> Estimate:
        return self.inner_error.widen(binomial(self.kept_failures, self.kept_shots))

    def row(self) -> Row:
        cells = (*self[:5], *self.rate, self.promised, self.kept_shots, self.kept_failures, *self.kept_rate)
        return dict(zip(COLUMNS, (*cells, self.discarded), strict=True))


def is_in_bits(model: Model) -> bool:
    """Whether a confidence c stands for 2^-c, and not for p^c."""
    return model.uses_rates or model.sees_analog


def bins_of(model: Model, level: int, p: float, counts: Counts) -> list[Bin]:
    """A bin for each confidence that occurred, from the lowest up."""
    seen = sorted({int(match[1]) for key in counts.custom if (match := re.fullmatch(r"(?:pass|fail)_c(\d+)", key))})
    found, kept_shots, kept_failures = [], counts.shots, counts.errors
    for confidence in seen:
        failures = counts.custom[f"fail_c{confidence}"]
        shots = failures + counts.custom[f"pass_c{confidence}"]
        promised = (0.5 if is_in_bits(model) else p) ** confidence
        discarded = (counts.shots - kept_shots) / counts.shots
        found.append(Bin(level, p, confidence, shots, failures, promised, kept_shots, kept_failures, discarded))
        kept_shots, kept_failures = kept_shots - shots, kept_failures - failures
    return found


def at_one_p(found: Iterable[Bin]) -> dict[int, list[Bin]]:
    """Each level's bins at the p that most levels share; of several, the middle one."""
    found = [each for each in found if each.p > 0]
    levels = {p: {each.level for each in found if each.p == p} for p in sorted({each.p for each in found})}
    shared = [p for p in levels if len(levels[p]) == max(map(len, levels.values()))]
    if not shared:
        return {}
    p = shared[(len(shared) - 1) // 2]
    return {level: [each for each in found if (each.level, each.p) == (level, p)] for level in sorted(levels[p])}
