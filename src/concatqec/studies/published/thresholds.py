"""The curves where they cross, with published thresholds beside ours."""

import math
from collections.abc import Mapping
from itertools import cycle
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from concatqec.estimates.curves import DIRECT, SERIES, levels_of, select
from concatqec.estimates.records import Row, csv_text
from concatqec.estimates.results import Results
from concatqec.estimates.threshold import highest
from concatqec.figures.failure_rate import P_LABEL, RATE_LABEL
from concatqec.figures.style import COLUMN, LIGHT_GREY, draw_band, draw_rates, journal_figure, look, plain
from concatqec.store.files import write_text
from concatqec.store.results import read_results

COLUMNS = ("model", "source", "published", "lower_level", "upper_level", "threshold", "low", "high")
_PANELS_ACROSS = 2
_REACH = 1.6  # p is shown to this factor on either side of the thresholds


def draw(runs: dict[str, dict[str, float]], table: Path, figure: Path) -> None:
    """`runs` has the published thresholds for each run's folder. Each run gets a panel."""
    rows: list[Row] = []
    across, down = min(len(runs), _PANELS_ACROSS), math.ceil(len(runs) / _PANELS_ACROSS)
    with journal_figure(figure.with_suffix(""), width=COLUMN * across, height=3.3 * down) as canvas:
        for place, (run, published) in enumerate(runs.items(), start=1):
            label, results = Path(run).name, read_results(Path(run))
            ours = crossing.row() if (crossing := highest(results.crossings)) else dict.fromkeys(COLUMNS)
            rows += [{**ours, "model": label, "source": source, "published": p} for source, p in published.items()]
            axes = canvas.add_subplot(down, across, place, title=plain(label), xlabel=P_LABEL, ylabel=RATE_LABEL)
            _draw_run(axes, results, published)
    write_text(table, csv_text(COLUMNS, rows))


def _draw_run(axes: Axes, results: Results, published: Mapping[str, float]) -> None:
    ours = highest(results.crossings)
    marked = [*published.values(), *(ours.p if ours and ours.p else ())]
    near = [point for point in results.points if min(marked) / _REACH <= point.p <= max(marked) * _REACH]
    shown = near or results.points
    keys: list[Line2D | Patch] = []
    for level in levels_of(shown):
        style, direct, series = look(level - 1), select(shown, level, DIRECT), select(shown, level, SERIES)
        draw_rates(axes, [point.p for point in direct], [point.rate for point in direct], **style)
        line = series or direct
        axes.plot([point.p for point in line], [point.rate.value for point in line], color=style["color"], lw=0.7)
        keys.append(Line2D([], [], label=f"level {level}", **style))
    if ours and ours.p:
        draw_band(axes, ours.p)
        interval = f"{ours.p.value:.3g} [{ours.p.low:.3g}, {ours.p.high:.3g}]"
        keys.append(Patch(color=LIGHT_GREY, label=f"ours, levels {ours.levels}:\n{interval}"))
    elif results.crossings:
        keys.append(Patch(color="none", label=f"ours: no crossing of\nlevels {results.crossings[-1].levels}"))
    for (source, value), dashes in zip(published.items(), cycle(["--", ":", "-."]), strict=False):
        label = plain(f"{source}: {value:g}", 28)
        keys.append(axes.axvline(value, color="black", linestyle=dashes, linewidth=0.7, label=label))
    axes.set_ylim(bottom=0)
    axes.ticklabel_format(axis="x", scilimits=(-3, 3))  # or the labels of small p collide
    axes.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2)
