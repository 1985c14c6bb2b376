"""Cost against target, with a curve for each model."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from concatqec.errors import InputError
from concatqec.estimates.intervals import scientific
from concatqec.estimates.records import read_csv
from concatqec.figures.style import COLUMN, GREY, LIGHT_GREY, PAGE, journal_figure, look, plain, say_empty
from concatqec.readers.text import suggest
from concatqec.studies.overhead.laws import EXTRAPOLATED

LABELS = {
    "data_qubits": "data qubits",
    "qubits": "qubits, with ancillas and retries",
    "volume": "qubit-ticks for one gate",
}
_TARGET_LABEL = "logical error rate for one gate"
_BOUND: dict[str, Any] = {
    "marker": "$|\\!\\!\\!\\rightarrow$",
    "markersize": 7,
    "markeredgewidth": 0.1,
    "linestyle": "none",
}

Rows = Sequence[Mapping[str, str]]


def draw(table: Path, figure: Path) -> None:
    """A row of panels for each p, and a column for each cost."""
    rows, targets = read_csv(table), _targets(table)
    ps, costs = _values(rows, "p"), _costs(rows)
    width, height = min(PAGE, 1.2 * COLUMN * max(len(costs), 1)), 0.6 + 2.5 * max(len(ps), 1)
    with journal_figure(figure.with_suffix(""), width=width, height=height) as canvas:
        if not costs:
            say_empty(canvas.subplots(), "no level could be sampled at this p")
            return
        panels = canvas.subplots(len(ps), len(costs), squeeze=False, sharex=True)
        for p, row in zip(ps, panels, strict=True):
            for cost, axes in zip(costs, row, strict=True):
                _draw_panel(axes, rows, float(p), cost, targets)
                axes.set(xlabel="", title="")
            row[0].set_title(_title(float(p)), loc="left")
        panels[-1, len(costs) // 2].set_xlabel(_TARGET_LABEL)
        canvas.supylabel("for each logical qubit", fontsize="medium")
        canvas.legend(handles=_keys(rows), loc="outside upper center", ncols=2 * len(costs) - (len(costs) > 1))


def plot_overhead(axes: Axes, table: Path, p: float | None, cost: str | None) -> None:
    """One panel. By default it is the full cost, at the first p."""
    rows = read_csv(table)
    ps, costs = [float(each) for each in _values(rows, "p")], _costs(rows)
    if p is not None and p not in ps:
        raise InputError(f"the overhead has no p = {p:g}", f"Choose from {', '.join(map(str, ps))}")
    if cost is not None and cost not in costs:
        raise InputError(f"the overhead has no cost `{cost}`", suggest(cost, costs))
    if not costs:
        say_empty(axes, "no level could be sampled at this p")
        return
    _draw_panel(axes, rows, p or ps[0], cost or costs[-1], _targets(table))
    axes.legend(handles=_keys(rows), fontsize="small")


def _targets(table: Path) -> list[float]:
    return [float(target) for target in _values(read_csv(table.with_name("cheapest.csv")), "target")]


def _draw_panel(axes: Axes, rows: Rows, p: float, cost: str, targets: Sequence[float]) -> None:
    axes.set(xscale="log", yscale="log", xlabel=_TARGET_LABEL, ylabel=LABELS[cost], title=_title(p))
    for index, model in enumerate(_values(rows, "model")):
        own = [row for row in rows if (row["model"], float(row["p"])) == (model, p) and row[cost]]
        _draw_model(axes, own, cost, look(index))
    rates = [float(row["p_L"]) or float(row["high"]) for row in rows]
    # The last level of a concatenated code may overshoot the lowest target by twenty decades.
    axes.set_xlim(3 * max(rates), min(*targets, max(rates)) / 100)
    axes.vlines(targets, 0, 1, LIGHT_GREY, linewidth=0.5, zorder=0, transform=axes.get_xaxis_transform())


def _draw_model(axes: Axes, rows: Rows, cost: str, style: dict[str, Any]) -> None:
    """A line joins two levels only if the higher is better. It is dashed if that is extrapolated."""
    points = [(float(row["p_L"]), float(row[cost]), row) for row in rows]
    for rate, size, row in points:
        if not rate:
            axes.plot(float(row["high"]), size, color=style["color"], **_BOUND)
            continue
        face = "white" if row["method"] == EXTRAPOLATED else style["color"]
        axes.plot(rate, size, markerfacecolor=face, markeredgewidth=0.7, **style)
        axes.hlines(size, float(row["low"]), float(row["high"]), style["color"], linewidth=0.6, alpha=0.45, zorder=1)
    for (first, lower, _), (second, higher, row) in pairwise(points):
        if 0 < second < first:
            dashes = "--" if row["method"] == EXTRAPOLATED else "-"
            axes.plot([first, second], [lower, higher], dashes, color=style["color"], linewidth=0.8, zorder=1)


def _keys(rows: Rows) -> list[Line2D]:
    keys = [Line2D([], [], label=plain(model), **look(index)) for index, model in enumerate(_values(rows, "model"))]
    if EXTRAPOLATED in _values(rows, "method"):
        keys.append(Line2D([], [], label=EXTRAPOLATED, color=GREY, marker="o", linestyle="--", markerfacecolor="white"))
    if "upper bound" in _values(rows, "kind"):
        keys.append(Line2D([], [], label="upper bound on the rate", color=GREY, **_BOUND))
    return keys


def _title(p: float) -> str:
    return f"$p$ = {scientific(p, 2)}"


def _costs(rows: Rows) -> list[str]:
    return [cost for cost in LABELS if any(row[cost] for row in rows)]


def _values(rows: Rows, column: str) -> list[str]:
    return list(dict.fromkeys(row[column] for row in rows))
