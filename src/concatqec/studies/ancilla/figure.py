"""Post-selected ancillas: the threshold against the expected number of preparations."""

from pathlib import Path
from typing import Any

from concatqec.estimates.records import read_csv, table_text
from concatqec.figures.style import journal_figure, look
from concatqec.store.files import write_text
from concatqec.studies.ancilla.estimate import threshold_row

_SCALE = 1e4
_RULES = {"0": "all", "quiet": "no detection event"}


def draw(parts: list[Path], table: Path, figure: Path) -> None:
    """All the rules, as one table of thresholds and one figure. Their crossings need not be of the same levels."""
    rows: list[dict[str, Any]] = [dict(threshold_row(read_csv(part))) for part in parts]
    write_text(table, table_text(rows))
    levels = [f"levels {row['lower_level']} and {row['upper_level']}" for row in rows]
    with journal_figure(figure.with_suffix(""), height=3.3) as canvas:
        axes = canvas.subplots()
        for index, row in enumerate(rows):
            label = _RULES.get(row["accept"], f"confidence ≥ {row['accept']}")
            if levels[index] != levels[0]:
                label += f"\n({levels[index]})"
            if row["threshold"] is None:
                axes.plot([], [], linestyle="none", label=f"{label}: no crossing", **look(index))
                continue
            x, y = row["preparations"], row["threshold"] * _SCALE
            across = [[max(x - row["preparations_low"], 0)], [max(row["preparations_high"] - x, 0)]]
            up = [[y - row["low"] * _SCALE], [row["high"] * _SCALE - y]]
            axes.errorbar(x, y, up, across, linestyle="none", elinewidth=0.7, label=label, **look(index))
        axes.set(xlabel="expected preparations for one ancilla", ylabel=f"crossing of {levels[0]}, $p \\times 10^4$")
        canvas.legend(title="accept", loc="outside upper center", ncols=2)
