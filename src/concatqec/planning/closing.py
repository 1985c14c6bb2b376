"""What a finished run says last: its thresholds, what its studies have to say, and where its results are."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from concatqec.config.config import Config
from concatqec.config.load import load_config
from concatqec.estimates.records import read_csv
from concatqec.estimates.threshold import read_crossings
from concatqec.planning.job import function_named
from concatqec.resources import shipped

PAPER_COUNTS = "resources/paper_counts.csv"


def closing_lines(config: Config, studies: Mapping[str, str], page: str) -> Iterator[str]:
    """`studies` has, for each `module:function` that gives lines of a study's own, the file that it reads."""
    folder = Path("results", config.name)
    runs = {label: folder / label for label in config.compared} or {"": folder}
    if all(run.settings["overhead"]["p"] for run in config.runs):
        runs = {}  # it asks for costs, and its few points place no crossing
    paragraphs = [_thresholds(runs), *(function_named(name)(Path(file)) for name, file in studies.items())]
    paper = load_config()
    if not config.compared and (config.series, config.direct) == (paper.series, paper.direct):
        paragraphs.append([compared_with_committed(folder / "counts.csv", shipped(PAPER_COUNTS))])
    yield ""
    for lines in filter(None, map(list, paragraphs)):
        yield from (*lines, "")
    yield f"Figures: {folder / 'figures'}/"
    yield f"Summary: {folder / page}"


def compared_with_committed(counts: Path, committed: Path) -> str:
    """Whether every point has the same shots, failures and histogram of confidences. Only the seconds may differ."""

    def by_id(path: Path) -> dict[str, tuple[str, ...]]:
        return {row["strong_id"]: (row["shots"], row["errors"], row["custom_counts"]) for row in read_csv(path)}

    ours, theirs = by_id(counts), by_id(committed)
    points = ours.keys() | theirs.keys()
    if differing := sum(ours.get(point) != theirs.get(point) for point in points):
        return f"The counts of {differing} of {len(points)} points DIFFER from those in {PAPER_COUNTS}."
    return f"The counts of all {len(points)} points are identical to those in {PAPER_COUNTS}."


def _thresholds(runs: dict[str, Path]) -> Iterator[str]:
    found = [(label, each) for label, folder in runs.items() for each in read_crossings(folder / "thresholds.csv")]
    if not found:
        return
    yield "Thresholds, with 2σ intervals"
    for label, crossing in found:
        yield f"  {label + ', ' if label else ''}levels {crossing.levels}: {crossing}"
    if not all(crossing.p for _, crossing in found):
        yield "  A crossing shows only with enough shots on both sides of it. Raise `shots` or `seconds`, or widen `p`."
