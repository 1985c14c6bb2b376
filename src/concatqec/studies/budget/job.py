"""The jobs of workflow/rules/budget.smk."""

from pathlib import Path
from typing import Any

from concatqec.estimates.records import csv_text, read_csv
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.task import Task
from concatqec.store.files import write_text
from concatqec.studies.budget.estimate import COLUMNS, error_budget


def sample(model: Model[FixedLocations], level: int, settings: dict[str, Any], seed: int, output: Path) -> None:
    task = Task(model=model, level=level, p=settings["p"], seed=seed)
    write_text(output, csv_text(COLUMNS, error_budget(task, settings["shots"], settings["failures"])))


def draw(parts: list[Path], table: Path, figure: Path) -> None:
    """The budgets of all levels, as one table and one figure."""
    from concatqec.studies.budget.figure import draw_budget  # seaborn is slow to import

    rows = [row for part in parts for row in read_csv(part)]
    write_text(table, csv_text(COLUMNS, rows))
    draw_budget(figure.with_suffix(""), rows)
