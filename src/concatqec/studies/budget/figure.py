"""The error budget as bars, a panel for each level."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes

from concatqec.estimates.intervals import scientific
from concatqec.estimates.records import read_csv, table_text
from concatqec.figures.style import COLUMN, GREY, PAGE, journal_figure, look, say_empty
from concatqec.store.files import write_text
from concatqec.studies.budget.estimate import ALL


def draw(parts: list[Path], table: Path, figure: Path) -> None:
    """The budgets of all levels, as one table and one figure."""
    rows = [row for part in parts for row in read_csv(part)]
    write_text(table, table_text(rows))
    levels, kinds = sorted({int(row["level"]) for row in rows}), {row["kind"] for row in rows}
    width = min(PAGE, max(COLUMN, 0.9 + 1.9 * len(levels)))
    with journal_figure(figure.with_suffix(""), width=width, height=0.8 + 0.25 * len(kinds)) as canvas:
        for level, axes in zip(levels, canvas.subplots(1, len(levels), squeeze=False, sharey=True)[0], strict=True):
            plot_budget(axes, rows, level)


def plot_budget(axes: Axes, rows: Sequence[Mapping[str, str]], level: int | None = None) -> None:
    """One level of the rows of `budget.csv`, by default the highest."""
    level = level or max(int(row["level"]) for row in rows)
    kinds = list(dict.fromkeys(row["kind"] for row in rows if row["kind"] != ALL))
    own = {row["kind"]: row for row in rows if int(row["level"]) == level and row["budget"]}
    if not own:
        say_empty(axes, f"level {level} has too few failures for a budget")
        return
    total = own.pop(ALL)
    values, highs = ([float(row[column]) for row in own.values()] for column in ("budget", "high"))
    reach = [high - value for value, high in zip(values, highs, strict=True)]
    colour = look(level - 1)["color"]
    axes.barh([kinds.index(kind) for kind in own], values, 0.65, xerr=reach, color=colour, error_kw={"lw": 0.7})
    axes.axvline(0, color=GREY, linewidth=0.5)
    axes.set_yticks(range(len(kinds)), kinds)
    axes.set(ylim=(len(kinds) - 0.4, -0.6), xlabel=r"d log $p_\mathrm{L}$ / d log rate")
    axes.set_title(f"level {level}, $p$ = {scientific(float(total['p']), 2)}", loc="left")
