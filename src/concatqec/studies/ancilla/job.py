"""The jobs of workflow/rules/ancilla.smk."""

from pathlib import Path
from typing import Any

from concatqec.estimates.records import read_csv, table_text
from concatqec.model.model import Model
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.store.files import write_text
from concatqec.studies.ancilla.estimate import sample_points, threshold_row
from concatqec.studies.paired.job import write_failed


def sample(
    model: Model[Concatenation], accept: str, settings: dict[str, Any], seed: int, table: Path, failed: Path
) -> None:
    """One rule for accepting ancillas: its counts, and which shots failed."""
    rule = int(accept) if accept.isdigit() else accept
    rows, failures = zip(*sample_points(model, rule, settings, seed), strict=True)
    write_text(table, table_text(rows))
    write_failed(failed, failures)


def draw(parts: list[Path], table: Path, figure: Path) -> None:
    """All the rules, as one table of thresholds and one figure."""
    from concatqec.studies.ancilla.figure import draw_ancilla  # seaborn is slow to import

    rows = [threshold_row(read_csv(part)) for part in parts]
    write_text(table, table_text(rows))
    draw_ancilla(rows, figure.with_suffix(""))
