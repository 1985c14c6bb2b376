"""The job of workflow/rules/costs.smk."""

from pathlib import Path

from concatqec.estimates.records import csv_text
from concatqec.schemes.towers.teleport.scheme import Teleport
from concatqec.store.files import write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts
from concatqec.studies.costs.estimate import Cost
from concatqec.studies.costs.figure import draw_costs


def draw(folder: Path, runs: list[Path]) -> None:
    """Tabulate and draw the costs of the direct points in the given folders."""
    costs = [
        Cost.of(run.name, scheme, level, p, counts)
        for run in runs
        if isinstance(scheme := read_model(run / "model.json").scheme, Teleport)
        for level, by_p in sorted(read_counts(run).direct.items())
        for p, counts in sorted(by_p.items())
    ]
    rows = [cost.row() for cost in costs]
    columns = list(max(rows, key=len, default=["model"]))  # the highest level has every stage
    write_text(folder / "costs.csv", csv_text(columns, ({name: row.get(name) for name in columns} for row in rows)))
    draw_costs(folder / "figures" / "costs", costs)
