"""Feedback: the logical error rate against the number of cycles seen, a panel for each device."""

from pathlib import Path

from concatqec.estimates.intervals import Estimate
from concatqec.estimates.records import read_csv
from concatqec.figures.style import COLUMN, PAGE, draw_rates, journal_figure, look

_DECODERS = {"nothing": "knows nothing", "learned": "learns from syndromes", "truth": "knows the truth"}


def draw(parts: list[Path], figure: Path) -> None:
    rows = [row for part in parts for row in read_csv(part)]
    devices = list(dict.fromkeys(row["device"] for row in rows))
    with journal_figure(figure.with_suffix(""), width=PAGE if len(devices) > 1 else COLUMN, height=2.8) as canvas:
        panels = canvas.subplots(1, len(devices), squeeze=False, sharey=True)[0]
        for device, axes in zip(devices, panels, strict=True):
            for index, (knowledge, label) in enumerate(_DECODERS.items()):
                own = [row for row in rows if (row["device"], row["decoder_knows"]) == (device, knowledge)]
                cycles, rates = [float(row["cycles"]) for row in own], [Estimate.read(row, "p_L") for row in own]
                draw_rates(axes, cycles, rates, linestyle="-", label=label, **look(index))
            scale = "log" if device == "steady" else "linear"
            axes.set(title=f"{device} device", xlabel="level-1 cycles seen", xscale=scale)
        panels[0].set(ylabel="level-2 logical error rate $p_L$", ylim=(0, None))
        canvas.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=len(devices) + 1)
