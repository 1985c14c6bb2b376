"""Published failure rates beside ours, point by point, and their ratio."""

import math
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from matplotlib.lines import Line2D

from concatqec.estimates.inner import InnerError
from concatqec.estimates.intervals import Estimate, binomial, sigmas_apart
from concatqec.estimates.records import Row, csv_text
from concatqec.figures.failure_rate import P_LABEL
from concatqec.figures.style import COLUMN, GREY, draw_rates, journal_figure, label_narrow_axis, look, plain
from concatqec.model.counts import FIRST_QUBIT_ERRORS
from concatqec.store.files import write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts, read_inner_errors

COLUMNS = (
    *("model", "level", "p", "shots", "failures", "rate", "low", "high"),
    *("source", "published", "published_low", "published_high", "sigmas_apart"),
)
_STAGGER = 1.04  # between the ratios of one p, so that their bars do not hide each other
_HOLLOW: dict[str, Any] = {"fillstyle": "none", "markeredgewidth": 0.6, "markersize": 7}


class PublishedPoint(NamedTuple):
    model: str
    level: int
    p: float
    shots: int
    failures: int  # of the first logical qubit
    rounds: int
    source: str
    published: float
    sigma: float
    inner_error: InnerError = InnerError()

    @property
    def ours(self) -> Estimate:
        return Estimate(*(each / self.rounds for each in self.inner_error.widen(binomial(self.failures, self.shots))))

    @property
    def theirs(self) -> Estimate:
        return Estimate(self.published, max(self.published - 2 * self.sigma, 0), self.published + 2 * self.sigma)

    @property
    def sigmas_apart(self) -> float:
        """Positive if ours is the higher."""
        theirs = self.theirs._replace(low=self.published - 2 * self.sigma)  # the whole 2σ, even if that is below 0
        return math.copysign(sigmas_apart(self.ours, theirs), self.ours.value - self.published)

    def row(self) -> Row:
        cells = (*self[:5], *self.ours, self.source, *self.theirs, round(self.sigmas_apart, 1))
        return dict(zip(COLUMNS, cells, strict=True))


def draw(runs: dict[str, Any], table: Path, figure: Path) -> None:
    """`runs` has the section `published_rates` for each run's folder."""
    pairs = []
    for run, section in zip(map(Path, runs), runs.values(), strict=True):
        model, direct = read_model(run / "model.json"), read_counts(run).direct
        scheme, errors = model.scheme, read_inner_errors(run, model)
        given = [(int(level), float(p), own) for level, by_p in section["points"].items() for p, own in by_p.items()]
        for level, p, point in sorted(given, key=lambda each: each[:2]):
            counts = direct[level][p]
            failures = counts.custom[FIRST_QUBIT_ERRORS] if scheme.logical_qubits(level) > 1 else counts.errors
            ours = run.name, level, p, counts.shots, failures, scheme.rounds or 1
            pairs.append(PublishedPoint(*ours, section["source"], point["rate"], point["sigma"], errors[level, p]))
    write_text(table, csv_text(COLUMNS, map(PublishedPoint.row, pairs)))
    _draw_pairs(figure.with_suffix(""), pairs)


def _draw_pairs(stem: Path, pairs: Sequence[PublishedPoint]) -> None:
    with journal_figure(stem, width=1.3 * COLUMN, height=4.6) as figure:
        rates, ratios = figure.subplots(2, sharex=True, height_ratios=[3, 1.2])
        rates.set(xscale="log", yscale="log", ylabel="failures of the first logical qubit, a round")
        ratios.set(xlabel=P_LABEL, ylabel="theirs / ours")
        ratios.axhline(1, color=GREY, linewidth=0.5)
        keys = []
        for index, ((model, level), group) in enumerate(groupby(pairs, lambda pair: (pair.model, pair.level))):
            own, style = list(group), look(index)
            ps = [pair.p for pair in own]
            draw_rates(rates, ps, [pair.ours for pair in own], linestyle=":", **style)
            draw_rates(rates, ps, [pair.theirs for pair in own], **style, **_HOLLOW)
            seen = [pair for pair in own if pair.failures]
            draw_rates(ratios, [pair.p * _STAGGER**index for pair in seen], list(map(_ratio, seen)), **style)
            keys.append(Line2D([], [], label=plain(f"{model}, level {level}"), linestyle=":", **style))
        sources = "; ".join(dict.fromkeys(pair.source for pair in pairs))
        keys.append(Line2D([], [], label=plain(sources), color=GREY, marker="o", linestyle="none", **_HOLLOW))
        label_narrow_axis(ratios)
        figure.legend(handles=keys, loc="outside lower center", ncols=2)


def _ratio(pair: PublishedPoint) -> Estimate:
    """The relative widths of the two intervals add in squares."""
    ours, ratio = pair.ours, pair.published / pair.ours.value
    width = ((2 * pair.sigma / pair.published) ** 2 + ((ours.high - ours.low) / 2 / ours.value) ** 2) ** 0.5
    return Estimate(ratio, ratio * max(1 - width, 0), ratio * (1 + width))
