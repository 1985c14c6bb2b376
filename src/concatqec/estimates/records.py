"""Small tables as CSV and Markdown. The same rows always give the same bytes."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

Row = Mapping[str, object]

DIGITS = 10  # fewer than a float holds, so that the last bits of a CPU's logarithm do not show


def csv_text(columns: Sequence[str], rows: Iterable[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows([_cell(row[column]) for column in columns] for row in rows)
    return text.getvalue()


def table_text(rows: Sequence[Row]) -> str:
    """Rows with the same keys as CSV. There must be at least one."""
    return csv_text(list(rows[0]), rows)


def read_csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, skipinitialspace=True))


def markdown_table(rows: Sequence[Row]) -> str:
    """Rows with the same keys as a table. Cells are Markdown: pass users' text through `markdown_text`."""
    lines = [list(rows[0]), ["---"] * len(rows[0]), *([_cell(cell) for cell in row.values()] for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def markdown_section(title: str, lead: str, rows: Sequence[Row]) -> str:
    """A heading, a paragraph and a table; or nothing, if there are no rows."""
    return f"## {title}\n\n{lead}\n\n{markdown_table(rows)}" if rows else ""


def markdown_page(*blocks: str) -> str:
    return "\n\n".join(block for block in blocks if block) + "\n"


def markdown_text(text: str) -> str:
    """Text that shows as it was typed."""
    return re.sub(r"([\\`*_\[\]<>|$&#~])", r"\\\1", " ".join(text.split()))


def _cell(value: object) -> str:
    if value is None:
        return ""
    return f"{value:.{DIGITS}g}" if isinstance(value, float) else str(value)
