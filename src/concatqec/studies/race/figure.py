"""Decoders on the same shots: the logical error rate against p, and against the time that a shot takes."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter

from concatqec.estimates.intervals import Estimate, binomial, scientific
from concatqec.estimates.records import read_csv, table_text
from concatqec.figures.style import COLUMN, PAGE, draw_rates, journal_figure, look, plain
from concatqec.store.files import write_text


def draw(parts: list[Path], table: Path, figure: Path) -> None:
    """The timings of all decoders, as one table and a column of panels for each level. Times are at the middle p."""
    timings = [row for part in parts for row in read_csv(part)]
    write_text(table, table_text([{**row, **_rate(row).cells("p_L")} for row in timings]))
    decoders = list(dict.fromkeys(row["decoder"] for row in timings))
    levels = sorted({int(row["level"]) for row in timings})
    rates = sorted({float(row["p"]) for row in timings})
    timed_p = rates[len(rates) // 2]
    with journal_figure(figure.with_suffix(""), width=PAGE if len(levels) > 1 else COLUMN, height=5.2) as canvas:
        columns = canvas.subplots(2, len(levels), squeeze=False, sharex="row").T
        for level, (by_p, by_time) in zip(levels, columns, strict=True):
            for index, decoder in enumerate(decoders):
                own = [row for row in timings if (row["decoder"], int(row["level"])) == (decoder, level)]
                own.sort(key=lambda row: float(row["p"]))
                _draw(by_p, [float(row["p"]) for row in own], own, index)
                timed = [row for row in own if float(row["p"]) == timed_p]
                _draw(by_time, [float(row["seconds"]) / int(row["shots"]) for row in timed], timed, index)
            by_p.set(title=f"level {level}", xlabel="physical error rate $p$", ylabel="logical error rate $p_L$")
            by_p.set_xticks(rates[:: 1 + len(rates) // 6], [scientific(p, 2) for p in rates[:: 1 + len(rates) // 6]])
            by_time.set(xlabel="seconds to decode a shot", ylabel=f"$p_L$ at $p$ = {scientific(timed_p, 2)}")
        keys = [columns[0][0].plot([], [], **look(index))[0] for index in range(len(decoders))]
        canvas.legend(keys, map(plain, decoders), loc="outside upper center", ncols=5 if len(levels) > 1 else 3)


def _draw(axes: Axes, x: list[float], timings: Sequence[Mapping[str, str]], index: int) -> None:
    axes.set(xscale="log", yscale="log")
    axes.xaxis.set_minor_formatter(NullFormatter())
    draw_rates(axes, x, [_rate(row) for row in timings], linestyle="-", **look(index))


def _rate(row: Mapping[str, str]) -> Estimate:
    return binomial(int(row["failures"]), int(row["shots"]))
