"""Each function makes one kind of table from a run's folder. Its other parameters are the keys of a page's comment."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean

from concatqec.estimates.clones import failing_clones, failure_rate
from concatqec.estimates.curves import read_curves
from concatqec.estimates.inner import InnerError
from concatqec.estimates.intervals import Estimate, ratio, scientific
from concatqec.estimates.records import Row, read_csv
from concatqec.estimates.threshold import read_crossings
from concatqec.model.counts import Counts
from concatqec.store.models import read_model
from concatqec.store.results import read_counts, read_inner_errors
from concatqec.studies.comparison.side_by_side import per_round_rows
from docs.generate.figures import draw
from docs.generate.runs import models_of, rebuilt


def thresholds(
    run: Path, header: str = "model", labels: Mapping[str, str] | None = None, over_paper: bool = False
) -> list[Row]:
    """A row for each model, and a column for each pair of levels. `labels` chooses models, and words their rows.

    `over_paper` adds the last column's ratio to the paper's crossing of the same levels.
    """
    found = {label: _crossings(folder) for label, folder in _chosen(run, labels).items()}
    pairs = sorted({pair for crossings in found.values() for pair in crossings})
    papers = _crossings(rebuilt("paper", run.parent))[pairs[-1]] if over_paper else None
    rows: list[Row] = []
    for label, crossings in found.items():
        cells = {pair: str(p or "no crossing") for pair, p in crossings.items()}
        row = {header: label} | {f"levels {low} and {high}": cells.get((low, high)) for low, high in pairs}
        if over_paper:
            own, (low, high) = crossings.get(pairs[-1]), pairs[-1]
            row[f"ratio to the paper's, levels {low} and {high}"] = str(ratio(own, papers)) if own and papers else None
        rows.append(row)
    return rows


def rates(
    run: Path,
    p: Sequence[str | float] = (),
    levels: Sequence[int] = (),
    header: str = "model",
    labels: Mapping[str, str] | None = None,
) -> list[Row]:
    """Direct points, with a row for each model and p, and a column for each level. By default there are all of them."""
    folders = _chosen(run, labels)
    models = {label: read_counts(folder).direct for label, folder in folders.items()}
    levels = levels or sorted({level for direct in models.values() for level in direct})
    rows: list[Row] = []
    for label, direct in models.items():
        errors = read_inner_errors(folders[label], read_model(folders[label] / "model.json"))
        for rate in map(float, p or sorted({rate for level in levels for rate in direct.get(level, ())})):
            row = ({header: label} if len(models) > 1 else {}) | ({"p": _short(rate)} if len(p) != 1 else {})
            cells = {level: _rate(direct.get(level, {}).get(rate), errors[level, rate]) for level in levels}
            rows.append(row | {f"level {level}": cell for level, cell in cells.items()})
    return rows


def per_round(run: Path, p: Sequence[str | float]) -> list[Row]:
    """Each model's rate per round at these p, and the first model's over each other's."""
    wanted = set(map(float, p))
    curves = {label: read_curves(folder / "curves.csv") for label, folder in models_of(run).items()}
    return per_round_rows({label: [point for point in own if point.p in wanted] for label, own in curves.items()})


def leading_terms(run: Path, header: str = "model", labels: Mapping[str, str] | None = None) -> list[Row]:
    """For each model: N at level 1, and each level's exact failure rate as p → 0."""
    rows: list[Row] = []
    for label, folder in _chosen(run, labels).items():
        model = read_model(folder / "model.json")
        row: dict[str, object] = {header: label, "N at level 1": model.count(1)}
        for term in read_csv(folder / "exact.csv"):
            level, faults, rate = int(term["level"]), int(term["faults"]), float(term["r"])
            if rate:
                factor = math.comb(model.count(level), faults) * rate
                text = f"{factor:.2f} p" if faults == 1 else f"{factor:,.0f} p^{faults}"
                row.setdefault(f"p_L at level {level}", text)
        rows.append(row)
    return rows


def csv(
    table: Path,
    columns: Mapping[str, str | Sequence[str]],
    where: Mapping[str, object] | None = None,
    across: str | None = None,
    labels: Mapping[str, str] | None = None,
) -> list[Row]:
    """Some rows and columns of a file. `where` gives a column the value, or the list of values, that it must have.

    `columns` maps each header to one column, to [failures, shots], to [value, low, high], or to a text such as
    "{proved}, {found}" or "{discarded:.1%}". A timed table also has the column `microseconds`, for one shot.

    A header with `{}` in it is repeated for each value of the column `across`, and rows that agree under all other
    headers become one. `labels` rewords whole cells.
    """
    if not table.exists():  # it follows from the counts, and is written with the figure of its name
        draw(table.parent, table.stem)

    def is_wanted(row: Mapping[str, str]) -> bool:
        choices = {key: value if isinstance(value, list) else [value] for key, value in (where or {}).items()}
        return all(_shown(row[key]) in [_shown(str(value)) for value in values] for key, values in choices.items())

    merged: dict[tuple[str, ...], dict[str, str]] = {}
    for row in filter(is_wanted, read_csv(table)):
        if "seconds" in row:
            row["microseconds"] = str(float(f"{1e6 * float(row['seconds']) / int(row['shots']):.2g}"))
        cells = {header: _cell(row, names) for header, names in columns.items()}
        cells = {header: (labels or {}).get(text, text) for header, text in cells.items()}
        shared = tuple(text for header, text in cells.items() if "{}" not in header)
        value = _shown(row[across]) if across else ""
        merged.setdefault(shared, {}).update({header.format(value): text for header, text in cells.items()})
    headers = dict.fromkeys(header for row in merged.values() for header in row)
    return [{header: row.get(header) for header in headers} for row in merged.values()]


def faults_needed(run: Path) -> list[Row]:
    """The failing shots that a run examined, by how many of their faults were enough to fail."""
    faults: dict[int, list[int]] = defaultdict(list)
    for row in read_csv(run / "failing_shots.csv"):
        faults[int(row["needed"])].append(int(row["faults"]))
    return [
        {"faults left after dropping": left, "shots": len(had), "faults that they had, on average": round(mean(had))}
        for left, had in sorted(faults.items())
    ]


def _cell(row: Mapping[str, str], names: str | Sequence[str]) -> str:
    def filled(field: re.Match[str]) -> str:
        return format(float(row[field[1]]), field[2]) if field[2] else _shown(row[field[1]])

    if isinstance(names, str):
        return _shown(row[names]) if names in row else re.sub(r"\{(\w+):?(.*?)\}", filled, names)
    if not row[names[0]]:
        return ""
    if len(names) == 2:
        return _rate(Counts(errors=int(row[names[0]]), shots=int(row[names[1]])))
    return str(Estimate(*(float(row[name] or "inf") for name in names)))


def _crossings(folder: Path) -> dict[tuple[int, int], Estimate | None]:
    return {(each.lower, each.upper): each.p for each in read_crossings(folder / "thresholds.csv")}


def _chosen(run: Path, labels: Mapping[str, str] | None) -> dict[str, Path]:
    models = models_of(run)
    return {text: models[str(label)] for label, text in labels.items()} if labels else models


def _rate(counts: Counts | None, inner: InnerError | None = None) -> str:
    if not counts:
        return ""
    clones = "" if (failing := failing_clones(counts)) is None else f", and {failing:,} clones"
    return f"{(inner or InnerError()).widen(failure_rate(counts))}<br>{counts.errors:,} / {counts.shots:,}{clones}"


def _shown(text: str) -> str:
    try:
        number = float(text)
    except ValueError:
        return text
    return f"{int(number):,}" if number.is_integer() else _short(number)


def _short(number: float) -> str:
    """Three digits at most, such as 2e-4 or 0.055."""
    if abs(number) >= 1000:
        return f"{float(f'{number:.3g}'):,.0f}"
    mantissa, _, exponent = scientific(number).partition("e")
    return f"{number:.3g}" if abs(number) >= 0.01 else f"{mantissa.rstrip('0').rstrip('.')}e{exponent}"


TABLES = {function.__name__: function for function in (thresholds, rates, per_round, leading_terms, csv, faults_needed)}
