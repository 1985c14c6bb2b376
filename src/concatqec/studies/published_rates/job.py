"""The job of workflow/rules/published_rates.smk."""

from pathlib import Path
from typing import Any

from concatqec.estimates.records import csv_text
from concatqec.model.counts import FIRST_QUBIT_ERRORS
from concatqec.store.files import write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts
from concatqec.studies.published_rates.estimate import COLUMNS, PublishedPoint
from concatqec.studies.published_rates.figure import draw_pairs


def draw(folder: Path, sections: dict[str, Any]) -> None:
    """Tabulate and draw the section `published_rates` of each run's folder, beside the run's own points."""
    pairs = []
    for run, section in zip(map(Path, sections), sections.values(), strict=True):
        scheme, direct = read_model(run / "model.json").scheme, read_counts(run).direct
        given = [(int(level), float(p), own) for level, by_p in section["points"].items() for p, own in by_p.items()]
        for level, p, point in sorted(given, key=lambda each: each[:2]):
            counts = direct[level][p]
            failures = counts.custom[FIRST_QUBIT_ERRORS] if scheme.logical_qubits(level) > 1 else counts.errors
            ours = run.name, level, p, counts.shots, failures, scheme.rounds or 1
            pairs.append(PublishedPoint(*ours, section["source"], point["rate"], point["sigma"]))
    write_text(folder / "published_rates.csv", csv_text(COLUMNS, map(PublishedPoint.row, pairs)))
    draw_pairs(folder / "figures" / "published_rates", pairs)
