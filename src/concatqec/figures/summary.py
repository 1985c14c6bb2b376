"""A run's results as one Markdown page."""

from collections.abc import Iterable, Mapping, Sequence

from concatqec.estimates.curves import DIRECT, SERIES, Point, levels_of, select
from concatqec.estimates.intervals import binomial, scientific, sigmas_apart
from concatqec.estimates.records import Row, markdown_page, markdown_section, markdown_text
from concatqec.estimates.results import Results
from concatqec.estimates.series import ENUMERATED, TOLERANCE, Series
from concatqec.estimates.threshold import Crossing
from concatqec.model.counts import PHYSICAL_CNOTS

_INTERVALS = "Brackets hold 2σ intervals, and `<` is an upper bound where no shot failed."
ABOUT_CROSSINGS = "At any p below the interval, the higher level is better by 2σ. Above it, that level is worse."
ABOUT_ROUNDS = (
    "The rate per round is the one that gives p_L if each round flips each logical result independently. It is about "
    "p_L / rounds while p_L is small."
)


def summary_page(name: str, results: Results, studies: Iterable[str]) -> str:
    """Every section that the run has something for. `studies` are those that its studies wrote."""
    model, points = results.model, results.points
    levels = sorted({*levels_of(points), *results.series})
    sizes = ", ".join(f"{model.count(level):,} at level {level}" for level in levels)
    if PHYSICAL_CNOTS in model.scheme.counters:
        sizes += ", if no ancilla is rejected"
    return markdown_page(
        f"# Results: {markdown_text(name)}",
        f"The decoder is `{model.decoding.name}`. "
        + (
            f"Experiment: {model.scheme.describe()}. Its locations number {sizes}. {_INTERVALS}"
            if levels
            else "Nothing was run."
        ),
        "![Logical error rate against physical error rate](figures/failure_rate.png)",
        markdown_section("Thresholds", ABOUT_CROSSINGS, [crossing_row(crossing) for crossing in results.crossings]),
        *studies,
        markdown_section(
            "The series",
            f"A series is used where its cut drops less than {TOLERANCE:.0%} of the value. As p → 0 its slope is the "
            "fewest faults that can fail. `r_i.csv` has every term with its counts.",
            [_series_row(series, select(points, level, SERIES)) for level, series in results.series.items()],
        ),
        markdown_section(
            "Exact terms",
            "Found by enumeration, and sampled too as a check.",
            [row for series in results.series.values() for row in _exact_rows(series)],
        ),
        markdown_section(
            "Direct simulation",
            "The series is given where it holds too. The last column is the gap between the two; by chance, about "
            "one in twenty is past 2σ." + f" {ABOUT_ROUNDS}" * bool(model.scheme.rounds),
            [_direct_row(point, results.series) for level in levels for point in select(points, level, DIRECT)],
        ),
    )


def crossing_row(crossing: Crossing) -> Row:
    rate = scientific(crossing.failure_rate, 2) if crossing.failure_rate else ""
    return {"levels": crossing.levels, "cross at p": str(crossing), "where p_L is": rate, "from": crossing.method}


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
    clones = "" if point.failing_clones is None else f", and {point.failing_clones:,} clones"
    return {
        "level": point.level,
        "p": scientific(point.p),
        **({} if point.sigma is None else {"σ": scientific(point.sigma)}),
        **({} if point.squeezing is None else {"squeezing, dB": f"{point.squeezing:.2f}"}),
        "failures / shots": f"{point.failures:,} / {point.shots:,}{clones}",
        "p_L": str(point.rate),
        **({"per round": str(point.per_round)} if point.per_round else {}),
        "series": str(expected) if expected else "",
        "gap": f"{sigmas_apart(point.rate, expected):.1f}σ" if expected else "",
    }
