"""The compared runs' thresholds as a table and a page, and their curves as a figure."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from concatqec.estimates.curves import DIRECT, Point, per_round, read_curves
from concatqec.estimates.intervals import Estimate, ratio, scientific
from concatqec.estimates.paired import better_of
from concatqec.estimates.records import Row, csv_text, markdown_page, markdown_section, markdown_text, read_csv
from concatqec.estimates.threshold import COLUMNS, read_crossings, width_columns
from concatqec.figures.failure_rate import Curves, Limits, draw_comparison
from concatqec.figures.summary import ABOUT_CROSSINGS, ABOUT_ROUNDS, crossing_row
from concatqec.store.files import write_text

_PAIRED = (
    "Runs that differ only in their decoder meet the same faults, and mostly fail together. "
    "So they are compared by the shots that only one of them fails, and not by their own intervals."
)
_NO_PAIR = {"levels": "", "cross at p": "none: fewer than two levels have a curve", "where p_L is": "", "from": ""}


def draw(runs: list[Path], plot: dict[str, Any], paired: list[Path], table: Path, figure: Path) -> None:
    """`runs` are folders. `paired` holds the table of their shots, if any share faults."""
    models = {run.name: Curves(read_curves(run / "curves.csv"), read_crossings(run / "thresholds.csv")) for run in runs}
    rows = [
        {"model": label, **crossing.row(), **crossing.width_cells()}
        for label, own in models.items()
        for crossing in own.crossings
    ]
    write_text(table, csv_text(("model", *COLUMNS, *width_columns(rows)), rows))
    write_text(table.with_suffix(".md"), _page(table.parent.name, models, paired))
    draw_comparison(figure.with_suffix(""), models, Limits.of(plot))


def _page(name: str, models: Mapping[str, Curves], paired: Sequence[Path]) -> str:
    thresholds = [
        {"model": markdown_text(label), **row}
        for label, own in models.items()
        for row in [crossing_row(crossing) for crossing in own.crossings] or [_NO_PAIR]
    ]
    pairs = [_paired_row(row) for table in paired for row in read_csv(table)]
    has_rounds = any(own.has_rounds for own in models.values())
    return markdown_page(
        f"# Comparison: {markdown_text(name)}",
        "![Logical error rate of each model, level by level](figures/comparison.png)",
        markdown_section("Thresholds", f"Brackets hold 2σ intervals. {ABOUT_CROSSINGS}", thresholds),
        markdown_section("Decoders on the same shots", _PAIRED, pairs),
        markdown_section(
            "Rates per round",
            f"From the direct points that all models share. {ABOUT_ROUNDS} An extended rectangle counts as one round. "
            "The last columns divide the first model's rate by each other's.",
            per_round_rows({label: own.points for label, own in models.items()}) if has_rounds else [],
        ),
    )


def per_round_rows(points: Mapping[str, Sequence[Point]]) -> list[Row]:
    """For each direct point that all models share: their rates per round, and the first model's over each other's."""
    rates = {
        markdown_text(label): {(point.level, point.p): point.rate for point in per_round(own) if point.method == DIRECT}
        for label, own in points.items()
    }
    first, *others = rates
    return [
        {
            "level": level,
            "p": scientific(p),
            **{f"{label}, per round": str(own[level, p]) for label, own in rates.items()},
            **{
                f"{first} / {label}": str(ratio(rates[first][level, p], rates[label][level, p]) or "")
                for label in others
            },
        }
        for level, p in sorted(set(rates[first]).intersection(*rates.values()))
    ]


def _paired_row(row: Mapping[str, str]) -> Row:
    difference, low, high = Estimate.read(row, "difference")
    first, second = markdown_text(row["first"]), markdown_text(row["second"])
    return {
        "level": row["level"],
        "p": scientific(float(row["p"]), 2),
        "first": first,
        "second": second,
        "shots": f"{int(row['shots']):,}",
        "both fail": f"{int(row['both']):,}",
        "only the first": f"{int(row['only_first']):,}",
        "only the second": f"{int(row['only_second']):,}",
        "first's p_L − second's": f"{scientific(difference, 2)} [{scientific(low, 2)}, {scientific(high, 2)}]",
        "better by 2σ": markdown_text(better_of(row) or ""),
    }
