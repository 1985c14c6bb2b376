"""From the model to counts.csv. A `work` is a `Work` as JSON."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from concatqec.model.model import Model
from concatqec.model.record import model_key
from concatqec.model.task import versions
from concatqec.planning.folders import STORE
from concatqec.planning.work import Work
from concatqec.store.collect import inner_spans
from concatqec.store.files import read_record, stored_or_computed, write_record
from concatqec.store.models import spellings
from concatqec.store.pieces import Pieces
from concatqec.store.table import counts_csv, write_table


def pilot(model: Model, seed: int, output: Path) -> None:
    """Find roughly where a model's threshold lies, so that its direct points can be put around it."""
    from concatqec.estimates.pilot import rough_threshold  # scipy, which sampling jobs do without

    stored = [STORE / f"pilots/{model_key(each)}-{seed}-{versions(model)}.json" for each in spellings(STORE, model)]
    write_record(output, stored_or_computed(stored, lambda: {"threshold": rough_threshold(model, seed)}))


def sample(work: dict[str, Any]) -> None:
    """Sample one job's shots into the store."""
    job = Work.of(work)
    for span in job.spans:
        collector = job.collector(span)
        collector.cover(span.start, span.stop, span.failures)
        print(f"{span.task.point}, shots {span.start} to {span.stop}: sampled {collector.sampled}", file=sys.stderr)


def review(work: dict[str, Any], output: Path) -> None:
    """Record how far the tasks that stop at a number of failures have come, for the planning of the next round."""
    write_record(output, {"counts": [[counts.shots, counts.errors] for _, counts in Work.of(work).totals()]})


def gather(work: dict[str, Any], name: str, output: Path) -> None:
    """Add up the stored pieces into a table."""
    job = Work.of(work)
    inner, totals = replace(job, spans=tuple(inner_spans(job.spans))).totals(), job.totals()
    pieces = [record for task, counts in (*totals, *inner) for record in Pieces(STORE, task).records(counts.shots)]
    tables = {"csv": counts_csv(totals, name=name), "inner": counts_csv(inner, name=name)}
    write_record(output, {**tables, "pieces": pieces})


def inner_counts(table: Path, output: Path) -> None:
    write_table(output, read_record(table)["inner"])


def counts(table: Path, output: Path, pieces: Path) -> None:
    """Put a gathered table in a folder of results. With its pieces, the folder can go on without this store."""
    gathered = read_record(table)
    write_record(pieces, {"pieces": gathered["pieces"]})
    write_table(output, gathered["csv"])
