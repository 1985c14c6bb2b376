"""The threshold against the swept value."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from concatqec.errors import InputError
from concatqec.estimates.intervals import Estimate, scientific
from concatqec.figures.style import GREY, draw_rates, journal_figure, look, plain
from concatqec.readers.numbers import parse_number

_LOG_FROM = 20  # values, or thresholds, that span this factor get a logarithmic axis


def draw_sweep(stem: Path, key: str, rows: Sequence[Mapping[str, str]]) -> None:
    with journal_figure(stem, height=2.7) as figure:
        plot_sweep(figure.subplots(), key, rows)


def plot_sweep(axes: Axes, key: str, rows: Sequence[Mapping[str, str]]) -> None:
    """`rows` are those of `sweep.csv`. Each pair of levels has its own marker, since their crossings differ."""
    places, are_numbers = _place_values(axes, [row["value"] for row in rows])
    found: dict[str, dict[float, Estimate]] = {}  # by the pair of levels, and then by place
    for place, row in zip(places, rows, strict=True):
        if row["threshold"]:
            threshold = Estimate(*(float(row[column]) for column in ("threshold", "low", "high")))
            found.setdefault(row["levels"], {})[place] = threshold
        else:
            axes.text(place, 0.03, "no crossing", rotation=90, color=GREY, transform=axes.get_xaxis_transform())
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
