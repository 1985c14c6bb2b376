"""The physical gates of every direct point, and how often its ancillas were accepted."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import NullFormatter

from concatqec.errors import InputError
from concatqec.estimates.intervals import Estimate, binomial, scientific
from concatqec.estimates.records import csv_text
from concatqec.figures.style import (
    COLOURS,
    COLUMN,
    GREY,
    PAGE,
    draw_rates,
    journal_figure,
    label_narrow_axis,
    look,
    plain,
    say_empty,
)
from concatqec.model.counts import PHYSICAL_CNOTS, PHYSICAL_PREPARATIONS, Counts
from concatqec.model.task import Task
from concatqec.schemes.towers.teleport.scheme import Teleport
from concatqec.schemes.towers.teleport.stages import acceptance_in
from concatqec.store.files import write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts
from concatqec.studies.overhead.rates import direct_rate

_QUBIT_RATE = ("p_qubit_gate", "qubit_gate_low", "qubit_gate_high")
_PANELS = 3
_DASHES = ("-", "--", ":", "-.")  # for lines past the eight colours

Rows = Sequence[Mapping[str, Any]]


def draw(runs: list[Path], table: Path, figure: Path) -> None:
    """One model has a line for each p. Several have a line each, in a panel for each of the best-sampled p."""
    rows = _rows(runs)
    columns = list(max(rows, key=len, default=["model"]))  # the highest level has every stage
    write_text(table, csv_text(columns, ({name: row.get(name) for name in columns} for row in rows)))
    panels = _panels(rows, most=_PANELS)
    with journal_figure(figure.with_suffix(""), width=PAGE if len(panels) > 1 else 1.4 * COLUMN, height=3.6) as canvas:
        if not panels:
            say_empty(canvas.subplots(), "no p above 0 was sampled")
            return
        row = canvas.subplots(1, len(panels), sharey=True, squeeze=False)[0]
        for axes, (title, lines) in zip(row, panels.items(), strict=True):
            keys = _draw_lines(axes, title, lines)
            axes.label_outer()
        canvas.legend(handles=keys + _level_keys(rows), loc="outside lower center", ncols=4)


def plot_costs(axes: Axes, runs: Sequence[Path], p: float | None) -> None:
    """One panel. For several models it is by default that of the best-sampled p."""
    rows = [row for row in _rows(runs) if p in (None, row["p"])]
    if not (panels := _panels(rows, most=1)):
        raise InputError("there is no direct point at this p", "Choose a p of costs.csv that is above 0")
    axes.legend(handles=_draw_lines(axes, *panels.popitem()) + _level_keys(rows), fontsize="small")


def _level_keys(rows: Rows) -> list[Line2D]:
    levels = sorted({row["level"] for row in rows})
    return [Line2D([], [], label=f"level {n}", color=GREY, marker=look(n - 1)["marker"], lw=0) for n in levels]


def _rows(runs: Sequence[Path]) -> Rows:
    return [
        {"model": run.name, **_row(Task(model=model, level=level, p=p), model.scheme, counts)}
        for run in runs
        if isinstance((model := read_model(run / "model.json")).scheme, Teleport)
        for level, by_p in sorted(read_counts(run).direct.items())
        for p, counts in sorted(by_p.items())
    ]


def _row(task: Task, scheme: Teleport, counts: Counts) -> dict[str, Any]:
    """`p_L` is of a shot, and `cnots` and `preparations` are for a gate on whole blocks."""
    gates = counts.shots * scheme.logical_gates
    qubit_gates = counts.shots * scheme.gates(task.level) * scheme.experiment.blocks * scheme.logical_qubits(task.level)
    return {
        **{"level": task.level, "p": task.p, "shots": counts.shots, "failures": counts.errors},
        **binomial(counts.errors, counts.shots).cells("p_L"),
        "cnots": counts.custom[PHYSICAL_CNOTS] / gates,
        "preparations": counts.custom[PHYSICAL_PREPARATIONS] / gates,
        **{f"accepted_{stage.name}": share for stage, share in acceptance_in(counts, task.level).items()},
        **direct_rate(task, counts).rate.cells(*_QUBIT_RATE),
        "cnots_qubit_gate": counts.custom[PHYSICAL_CNOTS] / qubit_gates,
    }


def _panels(rows: Rows, *, most: int) -> dict[str, dict[str, Rows]]:
    """By title, and then by the label of a line."""

    def select(model: str, p: float) -> Rows:
        return [row for row in rows if (row["model"], row["p"]) == (model, p)]

    models, sampled = dict.fromkeys(row["model"] for row in rows), Counter(row["p"] for row in rows if row["p"])
    if len(models) > 1:
        best = sorted(p for p, _ in sampled.most_common(most))
        return {f"p = {scientific(p, 2)}": {model: select(model, p) for model in models} for p in best}
    lines = {f"p = {scientific(p, 2)}": select(model, p) for model in models for p in sorted(sampled)}
    return {"": lines} if lines else {}


def _draw_lines(axes: Axes, title: str, lines: Mapping[str, Rows]) -> list[Line2D]:
    """Gives their keys for a legend. No line goes to an upper bound."""
    axes.set(title=title, xscale="log", yscale="log", xlabel="physical CNOTs\nfor one logical qubit and gate")
    axes.set_ylabel("logical error rate\nfor one logical qubit and gate")
    keys = []
    for index, (label, rows) in enumerate(lines.items()):
        style = {"color": look(index)["color"], "linestyle": _DASHES[index // len(COLOURS) % len(_DASHES)], "lw": 0.7}
        points = [(row["cnots_qubit_gate"], Estimate.read(row, *_QUBIT_RATE)) for row in rows]
        for (left, first), (right, second) in pairwise(points):
            if first.value and second.value:
                axes.plot([left, right], [first.value, second.value], **style)
        for row, (cnots, rate) in zip(rows, points, strict=True):
            draw_rates(axes, [cnots], [rate], color=style["color"], marker=look(row["level"] - 1)["marker"])
        keys.append(Line2D([], [], label=plain(label), **style))
    axes.xaxis.set_minor_formatter(NullFormatter())
    label_narrow_axis(axes)
    return keys
