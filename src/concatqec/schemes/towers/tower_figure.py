"""Figure 1 of a tower: its physical qubits, its nodes, and which logical qubit goes where."""

from pathlib import Path

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.patches import Rectangle

from concatqec.codes.tower import Tower
from concatqec.errors import InputError
from concatqec.figures.style import COLOURS, GREY, PAGE, journal_figure

_MOST_QUBITS = 110  # for a third level or more, which is then still legible
_MOST_LEVELS = 4
_BOX_HEIGHT, _BOX_WIDTH, _WIDEST = 0.16, 0.8, 0.3  # in levels, in a node's share of the row, and in rows


def _levels_shown(tower: Tower) -> int:
    shown = 1
    while shown < _MOST_LEVELS and (shown == 1 or tower.qubits(shown + 1) <= _MOST_QUBITS):
        try:
            tower.check(shown + 1)
        except InputError:
            break
        shown += 1
    return shown


def _ports(nodes: int, count: int) -> np.ndarray:
    """[node, port]: the x of so many evenly spaced points on each box of a row."""
    offsets = ((np.arange(count) + 0.5) / count - 0.5) * min(_BOX_WIDTH / nodes, _WIDEST)
    return (np.arange(nodes)[:, None] + 0.5) / nodes + offsets


def draw_tower(stem: Path, tower: Tower) -> None:
    """One block. A box is a copy of a code, and the copies within a block differ in colour."""
    top = _levels_shown(tower)
    with journal_figure(stem, width=PAGE, height=0.8 * top + 1.0) as figure:
        axes = figure.subplots()
        axes.set_axis_off()
        below = _ports(tower.nodes(1, top), tower.code(1).size).ravel()
        dot = min(3.0, 280 / len(below))
        axes.plot(below, np.full_like(below, 0.5), "o", color="black", markersize=dot, markeredgewidth=0)
        axes.text(-0.01, 0.5, f"{len(below)} physical qubits", ha="right", va="center")
        for level in range(1, top + 1):
            code, wiring, group = tower.code(level), tower.wiring(level, top), tower.group(level)
            nodes, copies = len(wiring), tower.copies(level)
            colours = [COLOURS[node % copies % len(COLOURS)] if copies > 1 else GREY for node in range(nodes)]
            start = 0.5 if level == 1 else level - 1 + _BOX_HEIGHT / 2
            ends = zip(below[wiring].ravel(), _ports(nodes, code.size).ravel(), strict=True)
            wires = [[(low, start), (high, level - _BOX_HEIGHT / 2)] for low, high in ends]
            shades = [colour for colour in colours for _ in range(code.size)]
            axes.add_collection(LineCollection(wires, colors=shades, linewidths=min(0.7, 50 / len(wires))))
            width = min(_BOX_WIDTH / nodes, _WIDEST)
            for (centre,), colour in zip(_ports(nodes, 1), colours, strict=True):
                corner = (centre - width / 2, level - _BOX_HEIGHT / 2)
                axes.add_patch(Rectangle(corner, width, _BOX_HEIGHT, color=colour, linewidth=0))
            label = f"level {level}: {nodes} × [[{code.size},{code.k}]]" + f"\nin groups of {group}" * (group > 1)
            axes.text(-0.01, level, label, ha="right", va="center")
            below = _ports(nodes, code.k).ravel()
        axes.vlines(below, top + _BOX_HEIGHT / 2, top + 0.4, color=GREY, linewidth=min(0.7, 50 / len(below)))
        axes.plot(below, np.full_like(below, top + 0.4), "o", color="black", markersize=dot, markeredgewidth=0)
        axes.text(-0.01, top + 0.4, f"{len(below)} logical qubit{'s' * (len(below) > 1)}", ha="right", va="center")
        axes.set_title(f"One block of level {top}. Any higher levels are wired in the same way.")
        axes.set(xlim=(0, 1), ylim=(0.35, top + 0.55))
