"""The threshold against the swept value, as a table and a figure."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from concatqec.errors import InputError
from concatqec.estimates.intervals import Estimate, scientific
from concatqec.estimates.records import Row, csv_text, read_csv
from concatqec.estimates.threshold import Crossing, highest, read_crossings, width_columns
from concatqec.figures.style import GREY, draw_rates, journal_figure, look, plain
from concatqec.readers.numbers import parse_number
from concatqec.store.files import write_text

COLUMNS = ("value", "levels", "threshold", "low", "high", "note")
_LOG_FROM = 20  # values, or thresholds, that span this factor get a logarithmic axis


def draw(sweep: dict[str, list[str]], thresholds: list[Path], table: Path, figure: Path) -> None:
    """`thresholds` has a file for each of the sweep's values, in their order."""
    ((key, values),) = sweep.items()
    rows = [_row(value, read_crossings(path)) for value, path in zip(values, thresholds, strict=True)]
    columns = (*COLUMNS, *width_columns(rows))
    write_text(table, csv_text(columns, (dict.fromkeys(columns) | dict(row) for row in rows)))
    with journal_figure(figure.with_suffix(""), height=2.7) as canvas:
        plot_sweep(canvas.subplots(), key, read_csv(table))


def _row(value: str, crossings: Sequence[Crossing]) -> Row:
    """From the highest pair of levels that cross. If none do, the note says what the highest pair shows."""
    if not crossings:
        return {"value": value, "note": "fewer than two levels have a curve"}
    top = crossings[-1]
    found = highest(crossings) or top
    cells = (value, found.levels, *(found.p or [None] * 3), top.note)
    return dict(zip(COLUMNS, cells, strict=True)) | found.width_cells()


def plot_sweep(axes: Axes, key: str, rows: Sequence[Mapping[str, str]]) -> None:
    """`rows` are those of `sweep.csv`. Each pair of levels has its own marker, since their crossings differ."""
    places, are_numbers = _place_values(axes, [row["value"] for row in rows])
    found: dict[str, dict[float, Estimate]] = {}  # by the pair of levels, and then by place
    for place, row in zip(places, rows, strict=True):
        if row["threshold"]:
            found.setdefault(row["levels"], {})[place] = Estimate.read(row, "threshold")
        else:
            text = f"no crossing of levels {row['levels']}" if row["levels"] else "fewer than two levels"
            axes.text(place, 0.03, text, rotation=90, color=GREY, transform=axes.get_xaxis_transform())
    axes.set(xlabel=plain(key, 48), ylabel="threshold")
    if not found:
        return
    values = {place: threshold.value for own in found.values() for place, threshold in own.items()}
    if are_numbers:
        axes.plot(sorted(values), [values[place] for place in sorted(values)], ":", color=GREY)
    for index, (levels, own) in enumerate(sorted(found.items())):
        draw_rates(axes, list(own), list(own.values()), label=f"levels {levels}", **look(index))
    _scale_thresholds(axes, list(values.values()))
    axes.legend(title="crossing of")


def _place_values(axes: Axes, values: Sequence[str]) -> tuple[list[float], bool]:
    """Where each value stands, and whether they are numbers, which a line may join."""
    try:
        places, are_numbers = [parse_number(value) for value in values], True
    except InputError:
        places, are_numbers = [float(index) for index in range(len(values))], False
    if not are_numbers:
        axes.set_xticks(places, [plain(Path(value).name, 16) for value in values], rotation=30, ha="right")
    elif 0 < _LOG_FROM * min(places) <= max(places):
        axes.set_xscale("log")
    axes.update_datalim([(place, 1) for place in places], updatey=False)  # also those with no crossing
    return places, are_numbers


def _scale_thresholds(axes: Axes, thresholds: Sequence[float]) -> None:
    if max(thresholds) >= _LOG_FROM * min(thresholds):
        axes.set_yscale("log")
        return
    axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    axes.yaxis.set_major_formatter(lambda value, _: scientific(value, 2))
    axes.yaxis.set_minor_locator(NullLocator())
