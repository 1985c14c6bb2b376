"""Figure 2, p_L against p for each level, and the same for several models side by side."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from concatqec.errors import InputError
from concatqec.estimates.curves import DIRECT, RARE, SERIES, Point, levels_of, per_round, select
from concatqec.estimates.threshold import Crossing, highest
from concatqec.figures.style import (
    COLUMN,
    GREY,
    PAGE,
    draw_band,
    draw_rates,
    journal_figure,
    label_narrow_axis,
    look,
    plain,
    say_empty,
)

P_LABEL, RATE_LABEL = "physical error rate $p$", r"logical error rate $p_\mathrm{L}$"
PER_ROUND_LABEL = "logical error rate per round"
LOWEST_RATE = 1e-24  # that is shown unasked
PANELS_ACROSS = 4
LOOSEST_SERIES = 10  # how far a band may reach above its line, as a factor


class Limits(NamedTuple):
    """The config's `plot` settings. What is None follows the data."""

    p_min: float | None = None
    p_max: float | None = None
    rate_min: float | None = None

    @classmethod
    def of(cls, plot: Mapping[str, Any]) -> "Limits":
        return cls(*(plot[key] for key in cls._fields))


class Curves(NamedTuple):
    points: Sequence[Point]
    crossings: Sequence[Crossing]

    @property
    def has_rounds(self) -> bool:
        return any(point.per_round for point in self.points)

    def per_round(self) -> "Curves":
        return self._replace(points=per_round(self.points))


def draw_failure_rate(stem: Path, curves: Curves, limits: Limits) -> None:
    """An experiment with rounds gets a second panel, with the rate per round."""
    with journal_figure(stem, width=PAGE if curves.has_rounds else COLUMN, height=3.4) as figure:
        per_shot, *others = figure.subplots(1, 1 + curves.has_rounds, squeeze=False).flat
        plot_failure_rate(per_shot, curves, limits)
        for axes in others:
            plot_failure_rate(axes, curves.per_round(), limits)
            per_shot.set_ylabel(f"{RATE_LABEL} per shot")
            axes.set_ylabel(PER_ROUND_LABEL)


def plot_failure_rate(axes: Axes, curves: Curves, limits: Limits) -> None:
    curves = _as_drawn(curves)
    if not _frame(axes, curves.points, limits):
        return
    keys = []
    for level in levels_of(curves.points):
        _draw_level(axes, curves.points, level, look(level - 1))
        keys.append(_key(f"level {level}", curves.points, level - 1))
    keys += _method_keys(curves.points)
    if (threshold := highest(curves.crossings)) and threshold.p:
        draw_band(axes, threshold.p)
        axes.set_title(f"levels {threshold.levels} cross at {_with_interval(*threshold.p)}", fontsize="small")
    axes.legend(handles=keys, loc="lower right")


def draw_comparison(stem: Path, models: Mapping[str, Curves], limits: Limits) -> None:
    """A panel for each level with every model in it, and below them each model's crossings.

    If any experiment has rounds, the rates are per round, since shots of different lengths cannot be compared.
    """
    levels = levels_of([point for curves in models.values() for point in curves.points])
    across = min(max(len(levels), 1), PANELS_ACROSS if len(levels) <= PANELS_ACROSS else 3)
    down = math.ceil(max(len(levels), 1) / across)
    heights = [2.5 * down, 0.75 + 0.2 * len(models)]
    with journal_figure(stem, width=PAGE if across > 1 else COLUMN * 1.3, height=sum(heights)) as figure:
        top, bottom = figure.subfigures(2, height_ratios=heights, squeeze=False).flat
        panels = list(top.subplots(down, across, sharex=True, sharey=True, squeeze=False).flat)
        for axes in panels[max(len(levels), 1) :]:
            axes.remove()
        for axes, level in zip(panels, levels or [1], strict=False):
            keys = _draw_models(axes, models, limits, level)
            axes.label_outer()
        top.legend(handles=keys, loc="outside upper center", ncols=min(across + 2, 5))
        _draw_crossings(bottom.subplots(), models)


def plot_comparison(axes: Axes, models: Mapping[str, Curves], limits: Limits, level: int | None) -> None:
    """One panel of that figure, by default the highest level's."""
    levels = levels_of([point for curves in models.values() for point in curves.points])
    if level is not None and level not in levels:
        raise InputError(f"no model has a level {level}", f"Give one of {levels}", place="level")
    axes.legend(handles=_draw_models(axes, models, limits, level or max(levels, default=1)), loc="lower right")


def _draw_models(axes: Axes, models: Mapping[str, Curves], limits: Limits, level: int) -> list[Line2D]:
    """One level of every model, in a frame that would hold all levels. Returns the keys for a legend."""
    rate_label = PER_ROUND_LABEL if any(curves.has_rounds for curves in models.values()) else RATE_LABEL
    points = {label: _as_drawn(curves.per_round()).points for label, curves in models.items()}
    everything = [point for own in points.values() for point in own]
    if _frame(axes, everything, limits):
        axes.set(title=f"level {level}", ylabel=rate_label)
        for index, own in enumerate(points.values()):
            _draw_level(axes, own, level, look(index))
    keys = [_key(plain(label), own, index) for index, (label, own) in enumerate(points.items())]
    return keys + _method_keys(everything)


def _as_drawn(curves: Curves) -> Curves:
    """Where terms with no failure could outweigh the rest, a series says little more than its upper limit."""
    points = []
    for point in curves.points:
        is_loose = point.method == SERIES and point.rate.high > LOOSEST_SERIES * point.rate.value
        points.append(point._replace(rate=point.rate._replace(value=0.0, low=0.0)) if is_loose else point)
    return curves._replace(points=points)


def _frame(axes: Axes, points: Sequence[Point], limits: Limits) -> bool:
    """Log axes that hold the points, with the line p_L = p. False if there is nothing to hold."""
    shown = [point for point in points if point.p > 0 and (limits.p_min or 0) <= point.p <= (limits.p_max or 1)]
    if not shown:
        say_empty(axes, "no p was sampled in this range, and no series holds there")
        return False
    left, right = _with_two_decades(min(point.p for point in shown) / 1.15, max(point.p for point in shown) * 1.15)
    left, right = limits.p_min or left, limits.p_max or min(right, 1.15)
    lowest = min(point.rate.value or point.rate.high for point in shown)
    axes.set(xscale="log", yscale="log", xlabel=P_LABEL, ylabel=RATE_LABEL, xlim=(left, right))
    label_narrow_axis(axes)
    bottom = limits.rate_min or max(lowest / 5, LOWEST_RATE)
    axes.set_ylim(bottom, max(1.5, bottom**-0.02))  # room for a marker at 1, however many decades there are
    axes.plot([left, right], [left, right], color=GREY, linestyle="--", linewidth=0.7, zorder=1)
    return True


def _with_two_decades(left: float, right: float) -> tuple[float, float]:
    """A range that holds two powers of ten. With fewer, matplotlib labels the small ticks too, and they collide."""
    while math.floor(math.log10(right)) <= math.ceil(math.log10(left)):
        left, right = left / 1.05, right * 1.05
    return left, right


def _draw_level(axes: Axes, points: Sequence[Point], level: int, style: dict[str, Any]) -> None:
    colour = style["color"]
    series, direct, rare = (select(points, level, method) for method in (SERIES, DIRECT, RARE))
    if series:
        p, (value, low, high) = [point.p for point in series], np.array([point.rate for point in series]).T
        axes.fill_between(p, low.clip(1e-300), high, color=colour, alpha=0.25, linewidth=0)
        axes.plot(p, np.where(value > 0, value, np.nan), color=colour)
        bounds = [point for point in series[::10] if point.rate.is_bound]
        draw_rates(axes, [point.p for point in bounds], [point.rate for point in bounds], **style)
    # A thin dotted line leads the eye from the end of the series through the points beyond it.
    beyond = [point for point in select(points, level, DIRECT, RARE) if not series or point.p > series[-1].p]
    guide = [point for point in series[-1:] + beyond if point.rate.value]
    axes.plot([point.p for point in guide], [point.rate.value for point in guide], ":", color=colour, linewidth=0.7)
    for sampled, face in ((rare, "white"), (direct, colour)):
        places, rates = [point.p for point in sampled], [point.rate for point in sampled]
        draw_rates(axes, places, rates, markerfacecolor=face, markeredgewidth=0.6, markersize=3, **style)


def _key(label: str, points: Sequence[Point], index: int) -> Line2D:
    """Its line is solid only if there is a series, as in the plot."""
    has_series = any(point.method == SERIES for point in points)
    return Line2D([], [], label=label, linestyle="-" if has_series else ":", **look(index))


def _method_keys(points: Sequence[Point]) -> list[Line2D]:
    styles: dict[str, dict[str, Any]] = {
        SERIES: {"label": "series"},
        DIRECT: {"label": "direct", "marker": "o", "linestyle": "none"},
        RARE: {"label": "rare events", "marker": "o", "linestyle": "none", "markerfacecolor": "white"},
    }
    used = {point.method for point in points}
    keys = [Line2D([], [], color=GREY, **style) for method, style in styles.items() if method in used]
    keys = [] if used == {DIRECT} else keys  # with nothing to tell it from
    return [*keys, Line2D([], [], color=GREY, linestyle="--", linewidth=0.7, label=r"$p_\mathrm{L} = p$")]


def _draw_crossings(axes: Axes, models: Mapping[str, Curves]) -> None:
    """Each model's crossing of its highest two levels that have one, with the value written beside it."""
    axes.set_yticks(range(len(models)), [plain(label, 48) for label in models])
    axes.set(xscale="log", xlabel="threshold", ylim=(len(models) - 0.5, -0.5))
    limits = []
    for index, curves in enumerate(models.values()):
        found = highest(curves.crossings)
        text = "no crossing was found" if curves.crossings else "fewer than two levels"
        if found and found.p:
            value, low, high = found.p
            axes.errorbar(value, index, xerr=[[value - low], [high - value]], elinewidth=0.7, **look(index))
            text = f"{_with_interval(value, low, high)}, levels {found.levels}"
            limits += [low, high]
        axes.annotate(text, (1.02, index), xycoords=("axes fraction", "data"), va="center", fontsize=7)
    if limits:
        axes.set_xlim(min(limits) / 1.5, max(limits) * 1.5)
        label_narrow_axis(axes)
    else:
        axes.xaxis.set_visible(False)


def _with_interval(value: float, low: float, high: float) -> str:
    exponent = math.floor(math.log10(value))
    middle, down, up = (number / 10**exponent for number in (value, value - low, high - value))
    digits = max(2, math.ceil(-math.log10(min(down, up, 1) or 1)))
    return rf"${middle:.{digits}f}^{{+{up:.{digits}f}}}_{{-{down:.{digits}f}}} \times 10^{{{exponent}}}$"
