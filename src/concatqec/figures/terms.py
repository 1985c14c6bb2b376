"""The terms of the series: r_i against i."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from concatqec.estimates.series import Series
from concatqec.figures.style import GREY, draw_rates, journal_figure, look, say_empty


def draw_terms(stem: Path, levels: Sequence[Series]) -> None:
    with journal_figure(stem, height=2.6) as figure:
        plot_terms(figure.subplots(), levels)


def plot_terms(axes: Axes, levels: Sequence[Series]) -> None:
    """Sampled terms are filled and exact ones open. An exact zero has no place on a log axis: the key gives it."""
    if not levels:
        say_empty(axes, "this run has no series")
        return
    axes.set(yscale="log", xlabel="number of faults $i$", ylabel="failure rate $r_i$")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    keys, lowest = [], 0.1
    for series in levels:
        style = look(series.level - 1)
        for sampled, face in ((True, style["color"]), (False, "white")):
            rates = {i: term.rate for i, term in series.terms.items() if term.rate.is_exact != sampled}
            draw_rates(axes, list(rates), list(rates.values()), markerfacecolor=face, markersize=3, **style)
            lowest = min([lowest, *(rate.value or rate.high or 1 for rate in rates.values())])
        zeros = f", 0 for $i < {series.least_possible}$" if series.least_possible > 1 else ""
        keys.append(Line2D([], [], linestyle="none", label=f"level {series.level}{zeros}", **style))
    keys.append(Line2D([], [], linestyle="none", label="exact", color=GREY, marker="o", markerfacecolor="white"))
    axes.set_xlim(left=0)
    axes.set_ylim(lowest / 5, 1.5)
    axes.legend(handles=keys, loc="lower right" if any(series.least_failing for series in levels) else "best")
