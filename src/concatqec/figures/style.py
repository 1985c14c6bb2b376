"""The journal style: one column wide, safe for colour-blind readers, and the same bytes on every run."""

import io
import textwrap
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import seaborn as sns
from fontTools import subset
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.path import Path as Strokes
from matplotlib.ticker import MaxNLocator, NullLocator

from concatqec.estimates.intervals import Estimate, scientific

COLUMN = 3.4  # inches
PAGE = 7.0
GREY, LIGHT_GREY = "0.45", "0.85"
FORMATS = {"pdf": {"CreationDate": None}, "png": {}}  # and the metadata that would otherwise vary

# Seaborn's colour-blind palette, most distinct hues first, and then two dark ones. Markers repeat at another period.
COLOURS = [sns.color_palette("colorblind")[index] for index in (0, 1, 2, 4, 3, 9, 7, 5)] + ["black", "darkred"]
MARKERS = "os^DvPX<>"
_BAR, _SHAFT, _HEAD = [(-0.35, 0), (0.35, 0)], [(0, 0), (0, -1)], [(-0.25, -0.65), (0, -1), (0.25, -0.65)]
_UPPER_BOUND = Strokes.make_compound_path(Strokes(_BAR), Strokes(_SHAFT), Strokes(_HEAD))

_SETTINGS: dict[Any, Any] = {
    **sns.axes_style("ticks"),
    **sns.plotting_context("paper"),
    **dict.fromkeys(("font.size", "axes.labelsize", "axes.titlesize"), 8),
    **dict.fromkeys(("xtick.labelsize", "ytick.labelsize", "legend.fontsize", "legend.title_fontsize"), 7),
    **dict.fromkeys(("axes.linewidth", "xtick.major.width", "ytick.major.width"), 0.6),
    **dict.fromkeys(("xtick.minor.width", "ytick.minor.width"), 0.4),
    **dict.fromkeys(("xtick.major.size", "ytick.major.size"), 3),
    **dict.fromkeys(("xtick.minor.size", "ytick.minor.size"), 1.5),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "figure.dpi": 300,
    "font.sans-serif": ["DejaVu Sans"],  # ships with matplotlib, so every machine draws the same
    "legend.frameon": False,
    "legend.handlelength": 1.8,
    "legend.labelspacing": 0.3,
    "lines.linewidth": 1.0,
    "lines.markersize": 3.5,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
}

# A PDF has no use for a font's tables of typesetting rules, and cutting them down to its letters is slow.
getattr(subset.Options, "_drop_tables_default", []).extend(["GSUB", "GPOS", "GDEF", "MATH"])


_ON_SCREEN: ContextVar[Callable[[float, float], Any] | None] = ContextVar("on_screen", default=None)


@contextmanager
def on_screen(place: Axes | None) -> Iterator[list[Any]]:
    """In this block a `journal_figure` is not saved. It is pyplot's, or takes the place of some axes, and is listed."""
    canvases: list[Any] = []

    def new_canvas(width: float, height: float) -> Any:
        if place is None:
            from matplotlib import pyplot

            canvases.append(pyplot.figure(figsize=(width, height), layout="constrained"))
        else:
            canvases.append(place.figure.add_subfigure(place.get_subplotspec() or place.figure.add_gridspec()[0]))
            place.remove()
        return canvases[-1]

    token = _ON_SCREEN.set(new_canvas)
    try:
        with mpl.rc_context(_SETTINGS):
            yield canvases
    finally:
        _ON_SCREEN.reset(token)


@contextmanager
def journal_figure(stem: Path, *, width: float = COLUMN, height: float = 3.0) -> Iterator[Figure]:
    """An empty figure to draw on. It is saved as `stem`.pdf and `stem`.png when the block ends."""
    if new_canvas := _ON_SCREEN.get():
        yield new_canvas(width, height)
        return
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update(_SETTINGS)
        figure = Figure(figsize=(width, height), layout="constrained")
        FigureCanvasAgg(figure)
        yield figure
        if figure.axes and (layout := figure.get_layout_engine()):
            layout.execute(figure)
        figure.set_layout_engine(None)  # or each format would lay it out again, and be drawn twice
        stem.parent.mkdir(parents=True, exist_ok=True)
        for suffix, metadata in FORMATS.items():
            image = io.BytesIO()
            figure.savefig(image, format=suffix, metadata=metadata)
            stem.with_name(f"{stem.name}.{suffix}").write_bytes(image.getvalue())


def look(index: int) -> dict[str, Any]:
    """The colour and the marker of the index-th set of data. Level l has index l - 1 in every figure."""
    return {"color": COLOURS[index % len(COLOURS)], "marker": MARKERS[index % len(MARKERS)]}


def plain(text: str, width: int = 32) -> str:
    """A user's label, which is wrapped, never read as mathtext, and never left out of a legend for its `_`."""
    wrapped = "\n".join(textwrap.wrap(text, width, max_lines=3, placeholder="…")).replace("$", r"\$")
    return "\N{ZERO WIDTH SPACE}" + wrapped if wrapped.startswith("_") else wrapped


def label_narrow_axis(axes: Axes) -> None:
    """On a log axis of p that spans less than a decade, matplotlib labels every tick, and the labels collide."""
    left, right = axes.get_xlim()
    if right < 10 * left:
        axes.xaxis.set_major_locator(MaxNLocator(4))
        axes.xaxis.set_major_formatter(lambda value, _: f"{value:g}" if right > 0.1 else scientific(value, 2))
        axes.xaxis.set_minor_locator(NullLocator())


def draw_rates(axes: Axes, x: Sequence[float], rates: Sequence[Estimate], **style: Any) -> None:
    """Rates as markers with error bars, on a log axis. An upper bound is a bar with an arrow down from it."""
    places = np.asarray(x, float)
    value, low, high = np.array(rates, float).reshape(-1, 3).T
    seen, bounded = value > 0, (value == 0) & (high > 0)
    errors = [(value - low)[seen], (high - value)[seen]]
    axes.errorbar(places[seen], value[seen], errors, **{"linestyle": "none", "elinewidth": 0.7, **style})
    arrow: dict[str, Any] = {"color": style.get("color"), "linestyle": "none", "markeredgewidth": 0.7}
    axes.plot(places[bounded], high[bounded], marker=_UPPER_BOUND, markersize=13, fillstyle="none", **arrow)


def draw_band(axes: Axes, p: Estimate) -> None:
    """A vertical line at a crossing, on a band that is its interval."""
    axes.axvspan(p.low, p.high, color=LIGHT_GREY, linewidth=0, zorder=0)
    axes.axvline(p.value, color=GREY, linewidth=0.5, zorder=1)


def say_empty(axes: Axes, reason: str) -> None:
    """Put the reason why there is nothing to draw in place of the axes."""
    axes.set_axis_off()
    axes.text(0.5, 0.5, textwrap.fill(reason, 40), ha="center", va="center", color=GREY, transform=axes.transAxes)
