"""From counts, exact terms, certificates and rare points to r_i.csv, curves.csv and thresholds.csv."""

from pathlib import Path

from concatqec.errors import located
from concatqec.estimates import curves, series, threshold
from concatqec.estimates.curves import SERIES, Point
from concatqec.estimates.intervals import Estimate
from concatqec.estimates.records import csv_text, read_csv
from concatqec.estimates.span import grid, span
from concatqec.estimates.widths import has_squeezing, sigma_at, squeezing_at
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.store.files import write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_certificates, read_counts, read_inner_errors


def exact_terms(model: Model[FixedLocations], levels: list[int], output: Path) -> None:
    """Enumerate the r_i that are cheap."""
    rows = [
        {"level": level, "faults": faults, "r": rate}
        for level in levels
        for faults, rate in model.scheme.exact_rates(model, level).items()
    ]
    write_text(output, csv_text(("level", "faults", "r"), rows))


def write_curves(folder: Path, plot: dict[str, float | None], certificates: list[Path], rare: list[Path]) -> None:
    proved = {level: certificate.proved for level, certificate in read_certificates(certificates).items()}
    write_curves_with(folder, plot, proved, rare)


def write_curves_with(folder: Path, plot: dict[str, float | None], proved: dict[int, int], rare: list[Path]) -> None:
    """`proved` has, by level, a number of faults below which every set is known to pass."""
    model, sampled, exact = read_model(folder / "model.json"), read_counts(folder), read_csv(folder / "exact.csv")
    levels = []
    for level, counts in sorted(sampled.series.items()):
        enumerated = {int(row["faults"]): float(row["r"]) for row in exact if int(row["level"]) == level}
        with located(file=folder / "counts.csv"):
            levels.append(series.Series.of(model, level, counts, enumerated, proved.get(level, 0)))

    points = [Point.counted(level, p, counts) for level, by_p in sampled.direct.items() for p, counts in by_p.items()]
    errors = read_inner_errors(folder, model)
    points = [point._replace(rate=errors[point.level, point.p].widen(point.rate)) for point in points]
    points += [point for path in rare for point in curves.read_curves(path)]
    everywhere = grid(point.p for point in points)
    points += [point for level in levels for point in level.points(everywhere)]

    # The crossings come first, so that no plot setting can move them.
    crossings = threshold.crossings(points)
    low, high = span(points, crossings, plot["p_min"], plot["p_max"])
    kept = sorted(point for point in points if point.method != SERIES or low <= point.p <= high)
    columns: tuple[str, ...] = curves.COLUMNS
    if rounds := model.scheme.rounds:
        kept = [point.with_rounds(rounds, model.scheme.observable_count(point.level)) for point in kept]
        columns += curves.PER_ROUND_COLUMNS
    if any(point.failing_clones is not None for point in kept):
        columns += (curves.CLONES_COLUMN,)
    crossing_columns: tuple[str, ...] = threshold.COLUMNS
    if model.noise.analog:
        kept = [each._replace(sigma=sigma_at(model, each.p), squeezing=squeezing_at(model, each.p)) for each in kept]
        crossings = [_with_width(model, crossing) for crossing in crossings]
        squeezing = (curves.SQUEEZING_COLUMN,) * has_squeezing(model)
        columns += (curves.SIGMA_COLUMN, *squeezing)
        crossing_columns += (*threshold.SIGMA_COLUMNS, *squeezing)
    write_text(folder / "r_i.csv", csv_text(series.COLUMNS, (row for level in levels for row in level.rows())))
    write_text(folder / "curves.csv", csv_text(columns, map(Point.row, kept)))
    found = ({**crossing.row(), **crossing.width_cells()} for crossing in crossings)
    write_text(folder / "thresholds.csv", csv_text(crossing_columns, found))


def _with_width(model: Model, crossing: threshold.Crossing) -> threshold.Crossing:
    if not crossing.p:
        return crossing
    sigma = Estimate(*(sigma_at(model, p) for p in crossing.p))
    return crossing._replace(sigma=sigma, squeezing=squeezing_at(model, crossing.p.value))
