"""A run's results as one Markdown page, and several runs' thresholds as another."""

from collections.abc import Mapping, Sequence

from concatqec.estimates.certificate import Certificate
from concatqec.estimates.curves import DIRECT, SERIES, Point, levels_of, per_round, select
from concatqec.estimates.intervals import Estimate, binomial, ratio, scientific, sigmas_apart
from concatqec.estimates.paired import better_of
from concatqec.estimates.records import Row, markdown_table, markdown_text
from concatqec.estimates.results import NONE_APPLIES, Results
from concatqec.estimates.series import ENUMERATED, TOLERANCE, Series
from concatqec.estimates.threshold import Crossing
from concatqec.model.counts import PHYSICAL_CNOTS

_INTERVALS = "Brackets hold 2σ intervals, and `<` is an upper bound where no shot failed."
_PAIRED = (
    "Runs that differ only in their decoder meet the same faults, and mostly fail together. "
    "So they are compared by the shots that only one of them fails, and not by their own intervals."
)
_CROSSINGS = "Below the interval the higher level is better by 2σ, and above it worse."
_PER_ROUND = (
    "The rate per round is the one that gives p_L if each round flips each logical result independently. It is about "
    "p_L / rounds while p_L is small."
)
_NO_PAIR = {"levels": "", "cross at p": "none: fewer than two levels have a curve", "where p_L is": "", "from": ""}


def summary_page(
    name: str,
    results: Results,
    claims: Sequence[Mapping[str, str]],
    certificates: Sequence[Certificate],
    rare: Sequence[Mapping[str, str]],
) -> str:
    """Every section that the run has something for. `claims` and `rare` hold the rows of those CSV files."""
    model, points = results.model, results.points
    levels = sorted({*levels_of(points), *results.series})
    sizes = ", ".join(f"{model.count(level):,} at level {level}" for level in levels)
    unless = ", if no ancilla is rejected. `costs.csv` counts the retries too" * (
        PHYSICAL_CNOTS in model.scheme.counters
    )
    return _page(
        f"# Results: {markdown_text(name)}",
        f"The decoder is `{model.decoding.name}`. "
        + (
            f"The locations of the {model.scheme.describe()} number {sizes}{unless}. {_INTERVALS}"
            if levels
            else "Nothing was run."
        ),
        "![Logical failure rate against physical error rate](figures/failure_rate.png)",
        _section(
            "The paper's claims",
            "The paper does not say where qubits wait. The standard cycle was chosen because it gives the paper's "
            "threshold, so that agreement is a calibration and not a confirmation.",
            [
                {"the paper": row["paper"], "this run": row["found"], "verdict": f"**{row['verdict']}**"}
                for row in claims
                if row["verdict"] != NONE_APPLIES
            ],
        ),
        _section("Thresholds", _CROSSINGS, [_crossing_row(crossing) for crossing in results.crossings]),
        _section(
            "The series",
            f"A series is used where its cut drops less than {TOLERANCE:.0%} of the value. As p → 0 its slope is the "
            "fewest faults that can fail. `r_i.csv` has every term with its counts.",
            [_series_row(series, select(points, level, SERIES)) for level, series in results.series.items()],
        ),
        _section(
            "Fault distance",
            "A proof gives the first number. The second comes with a witness, which `distance.csv` holds.",
            [
                {"level": each.level, "no failure with fewer than": each.proved, "smallest failing set met": each.found}
                for each in certificates
            ],
        ),
        _section(
            "Rare events",
            "The intervals come from independent repeats, and the slope runs to the next higher p.",
            [_rare_row(row) for row in rare],
        ),
        _section(
            "Exact terms",
            "Found by enumeration, and sampled too as a check.",
            [row for series in results.series.values() for row in _exact_rows(series)],
        ),
        _section(
            "Direct simulation",
            "The series is given where it holds too. The last column is the gap between the two; by chance, about "
            "one in twenty is past 2σ." + f" {_PER_ROUND}" * bool(model.scheme.rounds),
            [_direct_row(point, results.series) for level in levels for point in select(points, level, DIRECT)],
        ),
    )


def comparison_page(
    name: str,
    crossings: Mapping[str, Sequence[Crossing]],
    points: Mapping[str, Sequence[Point]],
    paired: Sequence[Mapping[str, str]],
) -> str:
    """`crossings` and `points` are by the models' labels, and `paired` holds the rows of paired.csv."""
    rows = [
        {"model": markdown_text(label), **row}
        for label, found in crossings.items()
        for row in [_crossing_row(crossing) for crossing in found] or [_NO_PAIR]
    ]
    return _page(
        f"# Comparison: {markdown_text(name)}",
        "![Logical failure rate of each model, level by level](figures/comparison.png)",
        _section("Thresholds", f"Brackets hold 2σ intervals. {_CROSSINGS}", rows),
        _section("Decoders on the same shots", _PAIRED, [_paired_row(row) for row in paired]),
        _section(
            "Rates per round",
            f"From the direct points that all models share. {_PER_ROUND} An extended rectangle counts as one round. "
            "The last columns divide the first model's rate by each other's.",
            per_round_rows(points) if any(point.per_round for own in points.values() for point in own) else [],
        ),
    )


def per_round_rows(points: Mapping[str, Sequence[Point]]) -> list[Row]:
    """For each direct point that all models share: their rates per round, and the first model's over each other's."""
    rates = {
        markdown_text(label): {(point.level, point.p): point.rate for point in per_round(own) if point.method == DIRECT}
        for label, own in points.items()
    }
    first, *others = rates
    return [
        {
            "level": level,
            "p": scientific(p),
            **{f"{label}, per round": str(own[level, p]) for label, own in rates.items()},
            **{
                f"{first} / {label}": str(ratio(rates[first][level, p], rates[label][level, p]) or "")
                for label in others
            },
        }
        for level, p in sorted(set(rates[first]).intersection(*rates.values()))
    ]


def _paired_row(row: Mapping[str, str]) -> Row:
    difference, low, high = (float(row[column]) for column in ("difference", "low", "high"))
    first, second = markdown_text(row["first"]), markdown_text(row["second"])
    return {
        "level": row["level"],
        "p": scientific(float(row["p"]), 2),
        "first": first,
        "second": second,
        "shots": f"{int(row['shots']):,}",
        "both fail": f"{int(row['both']):,}",
        "only the first": f"{int(row['only_first']):,}",
        "only the second": f"{int(row['only_second']):,}",
        "first's p_L − second's": f"{scientific(difference, 2)} [{scientific(low, 2)}, {scientific(high, 2)}]",
        "better by 2σ": markdown_text(better_of(row) or ""),
    }


def _page(*blocks: str) -> str:
    return "\n\n".join(block for block in blocks if block) + "\n"


def _section(title: str, lead: str, rows: Sequence[Row]) -> str:
    return f"## {title}\n\n{lead}\n\n{markdown_table(rows)}" if rows else ""


def _crossing_row(crossing: Crossing) -> Row:
    rate = scientific(crossing.failure_rate, 2) if crossing.failure_rate else ""
    cells = (f"{crossing.lower} and {crossing.upper}", str(crossing), rate, crossing.method)
    return dict(zip(_NO_PAIR, cells, strict=True))


def _series_row(series: Series, curve: Sequence[Point]) -> Row:
    least, seen = series.least_possible, series.least_failing
    fewest = f"{seen}, proved" if least == seen else f"{least} to {seen}" if seen else f"{least} or more"
    slope = series.slope(curve[0].p) if curve else None
    return {
        "level": series.level,
        "cut at i": max(series.terms),
        "drawn up to p": scientific(curve[-1].p, 2) if curve else "nowhere in the range",
        "fewest faults that fail": fewest,
        "first term with a failure": f"r_{seen} = {series.terms[seen].rate}" if seen else "",
        "slope": f"{slope} at p = {scientific(curve[0].p, 1)}" if slope else "",
    }


def _exact_rows(series: Series) -> list[Row]:
    return [
        {
            "level": series.level,
            "i": faults,
            "r_i": str(term.rate),
            "failures / shots": f"{term.failures:,} / {term.shots:,}",
            "sampled": str(sampled := binomial(term.failures, term.shots)),
            "gap": f"{sigmas_apart(term.rate, sampled):.1f}σ",
        }
        for faults, term in series.terms.items()
        if term.source == ENUMERATED and term.shots
    ]


def _direct_row(point: Point, series: Mapping[int, Series]) -> Row:
    expected = series[point.level].at(point.p) if point.level in series else None
    return {
        "level": point.level,
        "p": scientific(point.p),
        "failures / shots": f"{point.failures:,} / {point.shots:,}",
        "p_L": str(point.rate),
        **({"per round": str(point.per_round)} if point.per_round else {}),
        "series": str(expected) if expected else "",
        "gap": f"{sigmas_apart(point.rate, expected):.1f}σ" if expected else "",
    }


def _rare_row(row: Mapping[str, str]) -> Row:
    def estimate(*columns: str) -> str:
        return str(Estimate(*(float(row[column]) for column in columns))) if row[columns[0]] else ""

    return {
        "level": row["level"],
        "p": scientific(float(row["p"])),
        "p_L": estimate("p_L", "low", "high"),
        "slope": estimate("slope", "slope_low", "slope_high"),
        "warning": markdown_text(row["warning"]),
    }
