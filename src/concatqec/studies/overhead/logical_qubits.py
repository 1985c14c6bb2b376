"""The logical error rates of a block and of one of its logical qubits, at every direct point."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes

from concatqec.estimates.intervals import Estimate, binomial
from concatqec.estimates.logical_qubits import rate_of_a_logical_qubit
from concatqec.estimates.records import csv_text
from concatqec.figures.failure_rate import P_LABEL
from concatqec.figures.style import PAGE, draw_rates, journal_figure, label_narrow_axis, look, say_empty
from concatqec.store.files import write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts, read_inner_errors

COLUMNS = (
    *("level", "p", "logical_qubits", "shots", "failures"),
    *("p_block", "block_low", "block_high", "p_qubit", "qubit_low", "qubit_high"),
)
_LABELS = {"block": "logical error rate of a block", "qubit": "logical error rate of a logical qubit"}


def draw(folder: Path, table: Path, figure: Path) -> None:
    model, rows = read_model(folder / "model.json"), []
    errors = read_inner_errors(folder, model)
    for level, by_p in sorted(read_counts(folder).direct.items()):
        for p, counts in sorted(by_p.items()):
            size, widen = model.scheme.logical_qubits(level), errors[level, p].widen
            rates = (*widen(binomial(counts.errors, counts.shots)), *widen(rate_of_a_logical_qubit(counts, size)))
            cells = (level, p, size, counts.shots, counts.errors, *rates)
            rows.append(dict(zip(COLUMNS, cells, strict=True)))
    write_text(table, csv_text(COLUMNS, rows))
    with journal_figure(figure.with_suffix(""), width=PAGE, height=2.8) as canvas:
        for axes, whose in zip(canvas.subplots(1, 2, sharey=True), _LABELS, strict=True):
            plot_logical_qubits(axes, rows, whose)


def plot_logical_qubits(axes: Axes, rows: Sequence[Mapping[str, Any]], whose: str) -> None:
    """The rates of a `block`, or of a `qubit`."""
    rows = [row for row in rows if float(row["p"]) > 0]
    if not rows:
        say_empty(axes, "no p above 0 was sampled")
        return
    ps = [float(row["p"]) for row in rows]
    axes.set(xscale="log", yscale="log", xlabel=P_LABEL, ylabel=_LABELS[whose])
    if min(ps) == max(ps):  # matplotlib would leave the axis no width
        axes.set_xlim(ps[0] / 2, ps[0] * 2)
    for level, group in groupby(rows, lambda row: int(row["level"])):
        own = list(group)
        rates = [Estimate.read(row, f"p_{whose}", f"{whose}_low", f"{whose}_high") for row in own]
        draw_rates(
            axes, [float(row["p"]) for row in own], rates, linestyle=":", label=f"level {level}", **look(level - 1)
        )
    label_narrow_axis(axes)
    axes.legend(loc="lower right")
