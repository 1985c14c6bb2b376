"""The job of workflow/rules/paired.smk, and that which pairs the shots of other studies."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from concatqec.estimates.paired import COLUMNS, paired_rows
from concatqec.estimates.records import csv_text, read_csv
from concatqec.model.task import Task
from concatqec.planning.folders import STORE
from concatqec.store.files import replacing, stored_or_computed, write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts
from concatqec.studies.paired.estimate import SampledPoint, failed_shots, shared_points


def pair_runs(runs: list[Path], seeds: list[int], seconds: float, output: Path) -> None:
    """Compare every two of the runs in these folders, at each direct point whose faults they share."""
    points = []
    for run, seed in zip(runs, seeds, strict=True):
        model = read_model(run / "model.json")
        for level, by_p in read_counts(run).direct.items():
            tasks = {p: Task(model=model, level=level, p=p, seed=seed) for p in by_p}
            points += [SampledPoint(run.name, tasks[p], counts.shots) for p, counts in by_p.items()]
    rows = [
        row
        for group in shared_points(points, seconds)
        for row in paired_rows(
            group[0].task.level, group[0].task.p or 0.0, {each.label: _failed(each) for each in group}
        )
    ]
    write_text(output, csv_text(COLUMNS, rows))


def _failed(point: SampledPoint) -> np.ndarray:
    """[shot]: whether it failed."""
    path = STORE / "failed" / f"{point.task.strong_id}-{point.shots}.json"
    numbers = stored_or_computed([path], lambda: {"failed": failed_shots(point.task, point.shots)})["failed"]
    return np.isin(np.arange(point.shots), numbers)


def write_failed(path: Path, failed: Iterable[np.ndarray]) -> None:
    """Beside a study's table: for each of its rows, whether each shot failed."""
    with replacing(path) as temporary, temporary.open("wb") as file:
        np.savez_compressed(file, *map(np.packbits, failed))


def pair_tables(parts: list[Path], failed: list[Path], by: str, output: Path) -> None:
    """Compare every two of a study's tables at each level and p. The column `by` names a table's decoder or rule."""
    points: dict[tuple[int, float], dict[str, np.ndarray]] = defaultdict(dict)
    for part, path in zip(parts, failed, strict=True):
        with np.load(path) as arrays:
            for row, bits in zip(read_csv(part), arrays.values(), strict=True):
                shots = np.unpackbits(bits, count=int(row["shots"])).view(bool)
                points[int(row["level"]), float(row["p"])][row[by]] = shots
    write_text(
        output, csv_text(COLUMNS, [row for point in sorted(points) for row in paired_rows(*point, points[point])])
    )
