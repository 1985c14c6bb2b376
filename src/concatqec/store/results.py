"""Reading a result folder back: its counts, and the tables made from them."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from concatqec.estimates.certificate import Certificate
from concatqec.estimates.curves import read_curves
from concatqec.estimates.inner import InnerError, inner_error
from concatqec.estimates.records import read_csv
from concatqec.estimates.results import Results
from concatqec.estimates.series import read_series
from concatqec.estimates.threshold import read_crossings
from concatqec.model.counts import Counts
from concatqec.model.inner import InnerFile, OverInner, inner_of
from concatqec.model.model import Model
from concatqec.store.files import read_record
from concatqec.store.models import read_model
from concatqec.store.table import check_table

INNER_COUNTS = "inner_counts.csv"


class Sampled(NamedTuple):
    """The counts of a run, by level and then by the number of faults or by p. Discarded shots are left out."""

    series: dict[int, dict[int, Counts]]
    direct: dict[int, dict[float, Counts]]


def read_counts(folder: Path, table: str = "counts.csv") -> Sampled:
    check_table(folder / table)
    sampled = Sampled({}, {})
    for row in read_csv(folder / table):
        point, custom = json.loads(row["json_metadata"]), Counter(json.loads(row["custom_counts"] or "{}"))
        counts = Counts(int(row["shots"]) - int(row["discards"]), int(row["errors"]), custom=custom)
        method, key = (sampled.direct, "p") if "p" in point else (sampled.series, "faults")
        if counts.shots:
            method.setdefault(point["level"], {})[point[key]] = counts
    return sampled


def read_inner_counts(folder: Path, model: Model) -> dict[float, Counts]:
    """By p. A model with no inner code has none."""
    inner = inner_of(model)
    if isinstance(inner, InnerFile):
        return {p: inner.at(p) for by_p in read_counts(folder).direct.values() for p in by_p}
    return read_counts(folder, INNER_COUNTS).direct.get(inner.level, {}) if inner else {}


def read_inner_errors(folder: Path, model: Model) -> defaultdict[tuple[int, float], InnerError]:
    """By level and p: what widens the interval of any rate from a direct point's counts."""
    errors: defaultdict[tuple[int, float], InnerError] = defaultdict(InnerError)
    if isinstance(model.scheme, OverInner):
        inner = read_inner_counts(folder, model)
        for level, by_p in read_counts(folder).direct.items():
            errors.update({(level, p): inner_error(model.scheme, level, inner[p], own) for p, own in by_p.items()})
    return errors


def read_certificates(paths: Iterable[Path]) -> dict[int, Certificate]:
    """By level."""
    records = map(read_record, paths)
    return {record["level"]: Certificate(*(record[field.name] for field in fields(Certificate))) for record in records}


def read_results(folder: Path) -> Results:
    model = read_model(folder / "model.json")
    series = read_series(folder / "r_i.csv", model)
    return Results(model, series, read_curves(folder / "curves.csv"), read_crossings(folder / "thresholds.csv"))
