"""The jobs of workflow/rules/claims.smk."""

from pathlib import Path
from typing import Any

from concatqec.config.load import load_config
from concatqec.estimates.records import csv_text, read_csv, table_text
from concatqec.model.model import Model
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.planning.folders import STORE
from concatqec.readers.faults import read_fault_sets
from concatqec.resources import shipped
from concatqec.store.files import stored_or_computed, write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_certificates, read_counts, read_results
from concatqec.studies.claims.estimate import OTHER_MODEL, claims, nearest_level_4_p
from concatqec.studies.claims.failing_shots import MOST_SHOTS, VERSION, FailingShot, failing_shots
from concatqec.studies.claims.papers_model import is_papers_model


def examine(folder: Path, seed: int, output: Path) -> None:
    """Examine the failing shots of a run's level 4 near p = 1e-4."""
    sampled, rows = read_counts(folder).direct.get(4, {}), []
    if (p := nearest_level_4_p(sampled)) and sampled[p].errors:
        task = Task(model=read_model(folder / "model.json"), level=4, p=p, seed=seed)
        shots = min(sampled[p].shots, MOST_SHOTS)
        path = STORE / "failing_shots" / str(VERSION) / f"{task.strong_id}-{shots}.json"
        stored = stored_or_computed([path], lambda: {"rows": [row._asdict() for row in failing_shots(task, shots)]})
        rows = stored["rows"]
    write_text(output, csv_text(FailingShot._fields, rows))


def judge(folder: Path, certificates: list[Path], examined: list[Path]) -> None:
    """Set a run's results beside the paper's claims."""
    results, level_4 = read_results(folder), read_certificates(certificates).get(4)
    model = results.model
    failing = [
        FailingShot(float(row["p"]), int(row["shot"]), int(row["faults"]), int(row["needed"]), row["witness"])
        for path in examined
        for row in read_csv(path)
    ]
    verdicts = claims(results, failing, seven_faults_fail(model), level_4) if is_papers_model(model) else [OTHER_MODEL]
    write_text(folder / "claims.csv", table_text([claim._asdict() for claim in verdicts]))


def seven_faults_fail(model: Model[Any]) -> bool | None:
    """The verdict on the shipped set of seven faults, or None for a cycle that its addresses were not made for."""
    if model.scheme != load_config().model.scheme:
        return None
    [seven] = read_fault_sets(shipped("resources/seven_faults.txt"), model.scheme, 4)
    return bool(model.scheme.engine(model, 4).run(Shots.of([seven])).failed[0])
