"""The top-level confidence: is it calibrated, and what does discarding on it buy?"""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from concatqec.estimates.intervals import scientific
from concatqec.estimates.records import csv_text
from concatqec.figures.style import GREY, PAGE, draw_rates, journal_figure, look, plain, say_empty
from concatqec.store.files import write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts, read_inner_errors
from concatqec.studies.confidence.estimate import COLUMNS, Bin, at_one_p, bins_of, is_in_bits

LINEAR_BELOW = 1e-3  # the share discarded starts at 0, so its axis is logarithmic only above this


def draw(runs: list[Path], table: Path, figure: Path) -> None:
    """A row of panels for each run: the rate at each confidence, and against the share of shots discarded."""
    rows = []
    with journal_figure(figure.with_suffix(""), width=PAGE, height=2.5 * len(runs)) as canvas:
        for run, (calibration, selection) in zip(runs, canvas.subplots(len(runs), 2, squeeze=False), strict=True):
            model, direct = read_model(run / "model.json"), read_counts(run).direct
            points = [(level, p) for level in sorted(direct) for p in sorted(direct[level])]
            found = [each for level, p in points for each in bins_of(model, level, p, direct[level][p])]
            errors = read_inner_errors(run, model)
            found = [each._replace(inner_error=errors[each.level, each.p]) for each in found]
            rows += [{"model": run.name, **each.row()} for each in found]
            levels = {level: _informative(own) for level, own in at_one_p(found).items()}
            if not levels:
                say_empty(calibration, f"{plain(run.name)}: confidences come from direct points, and there are none")
                selection.set_axis_off()
                continue
            p = next(iter(levels.values()))[0].p
            calibration.set_title(f"{plain(run.name, 40)}, p = {scientific(p, 2)}", loc="left")
            _draw_calibration(calibration, levels, 0.5 if is_in_bits(model) else p, is_in_bits(model))
            _draw_selection(selection, levels)
    write_text(table, csv_text(("model", *COLUMNS), rows))


def _informative(bins: Sequence[Bin]) -> Sequence[Bin]:
    """Up to the first confidence above every failure. Higher ones only repeat that bound with fewer shots."""
    return bins[: 1 + sum(each.kept_failures > 0 for each in bins)]


def _draw_calibration(axes: Axes, levels: Mapping[int, Sequence[Bin]], base: float, in_bits: bool) -> None:
    keys = []
    for level, bins in levels.items():
        draw_rates(axes, [each.confidence for each in bins], [each.rate for each in bins], **look(level - 1))
        keys.append(Line2D([], [], linestyle="none", label=f"level {level}", **look(level - 1)))
    drawn = [each for bins in levels.values() for each in bins]
    highest = max(1, *(each.confidence for each in drawn))
    label = "$2^{-c}$" if in_bits else "$p^c$"
    keys += axes.plot([0, highest], [1, base**highest], "--", color=GREY, linewidth=0.7, label=label)
    axes.set(yscale="log", xlabel="confidence $c$", ylabel="logical error rate at confidence $c$")
    axes.set_ylim(min(each.rate.value or each.rate.high for each in drawn) / 30, 1.5)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.legend(handles=keys, loc="upper right")


def _draw_selection(axes: Axes, levels: Mapping[int, Sequence[Bin]]) -> None:
    for level, bins in levels.items():
        shares, rates = [each.discarded for each in bins], [each.kept_rate for each in bins]
        draw_rates(axes, shares, rates, linestyle=":", linewidth=0.7, **look(level - 1))
    axes.set_xscale("symlog", linthresh=LINEAR_BELOW, linscale=0.4)
    axes.set(yscale="log", xlabel="share of shots discarded", ylabel="logical error rate of the shots kept")
    axes.set_xlim(-LINEAR_BELOW / 5, 1.2)
    axes.set_ylim(bottom=min(each.kept_rate.value or each.kept_rate.high for b in levels.values() for each in b) / 8)
