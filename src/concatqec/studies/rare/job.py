"""The jobs of workflow/rules/rare.smk. The method is in `estimates/splitting.py`."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from concatqec.estimates.curves import RARE
from concatqec.estimates.intervals import Estimate, scientific
from concatqec.estimates.records import Row, csv_text, markdown_section, markdown_text, read_csv
from concatqec.estimates.repeats import RareEstimate, combine, slope
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.planning.splitting import stored_repeat
from concatqec.store.files import read_record, write_record, write_text

COLUMNS = ("level", "method", "p", "p_L", "low", "high", "repeats", "slope", "slope_low", "slope_high", "warning")


def run_repeat(model: Model[FixedLocations], request: dict[str, Any], repeat: int, output: Path) -> None:
    write_record(output, stored_repeat(model, request, repeat))


def tabulate(repeats: list[Path], output: Path) -> None:
    estimates: dict[int, dict[float, list[RareEstimate]]] = defaultdict(lambda: defaultdict(list))
    for record in map(read_record, repeats):
        for p, estimate in zip(record["p"], record["readings"], strict=True):
            estimates[record["level"]][p].append(RareEstimate(*estimate))
    rows = [row for level in sorted(estimates) for row in _rows(level, estimates[level])]
    for row in rows:
        if row["warning"]:
            print(f"Rare events at level {row['level']}, p = {row['p']:g}: {row['warning']}.")
    write_text(output, csv_text(COLUMNS, rows))


def _rows(level: int, estimates: dict[float, list[RareEstimate]]) -> Iterator[Row]:
    """A row for each p, with the slope from there to the next higher p."""
    ps = sorted(estimates)
    for p, above in zip(ps, [*ps[1:], None], strict=True):
        rate, warning = combine(estimates[p])
        rise = slope(estimates[p], estimates[above], above / p) if above else None
        cells = (level, RARE, p, *rate, len(estimates[p]), *(rise or [None] * 3), warning)
        yield dict(zip(COLUMNS, cells, strict=True))


def section(table: Path) -> str:
    """Of a run's summary page."""
    rows = [
        {
            "level": row["level"],
            "p": scientific(float(row["p"])),
            "p_L": Estimate.read(row, "p_L"),
            "slope": row["slope"] and Estimate.read(row, "slope", "slope_low", "slope_high"),
            "warning": markdown_text(row["warning"]),
        }
        for row in read_csv(table)
    ]
    lead = "The intervals come from independent repeats, and the slope runs to the next higher p."
    return markdown_section("Rare events", lead, rows)
