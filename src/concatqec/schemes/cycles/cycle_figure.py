"""Figure 1: the cycle, with the region of each flag, for X errors and for Z errors."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch

from concatqec.codes.pauli import BOTH, FIRST, SECOND, Basis
from concatqec.figures.style import COLOURS, COLUMN, GREY, PAGE, journal_figure
from concatqec.model.circuit import MEASUREMENTS, Gate, Location
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.flag_map import FlagMap
from concatqec.schemes.cycles.flag_table import flags_of, incoming_effect

COLUMN_INCHES, WIRE_INCHES = 0.196, 0.22
LANE, TICK = 0.6, 1.3  # columns between gates that fan out, and between ticks
MARGIN = 1.3  # columns before the first location and after the last
MOST_COLUMNS = 30  # in a row; a longer cycle goes on in the next
MOST_INCHES = 12  # of height for one basis; a cycle that needs more is cut short
LONGEST_NAME = 3  # letters; past that, flags are labelled with their numbers in Table 1
LINKS = {Gate.CNOT: "-", Gate.SWAP: "-x", Gate.CROSSTALK: ":."}  # matplotlib's formats for two-qubit locations
FLAG_KINDS = {
    (True, True): "syndrome and data",
    (True, False): "syndrome only",
    (False, True): "data only (transitive)",
}


class Region(NamedTuple):
    """A stretch of one wire on which an error has one effect."""

    qubit: int
    start: float
    stop: float
    effect: int


def draw_cycle(stem: Path, scheme: Concatenation) -> None:
    flag_map = scheme.flag_map
    order = scheme.line or range(flag_map.block_size)
    wires = {qubit: wire for wire, qubit in enumerate(order)}
    columns = _columns(flag_map.cycle, wires)
    length = max(columns) + MARGIN
    rows = math.ceil(length / MOST_COLUMNS)
    across = length / rows
    row_inches = len(wires) * WIRE_INCHES + 0.25
    shown = min(rows, max(1, int(MOST_INCHES / row_inches)))
    width = min(max(COLUMN, across * COLUMN_INCHES + 0.4), PAGE)
    with journal_figure(stem, width=width, height=2 * shown * row_inches + 0.25) as figure:
        panels = figure.subplots(2 * shown, squeeze=False).reshape(2, shown)
        for basis in Basis:
            painter = _Painter(flag_map, basis, wires, columns, length)
            part = f" (the first {shown / rows:.0%} of the cycle)" if shown < rows else ""
            panels[basis][0].set_title(f"{basis.name} errors{part}", loc="left", pad=2)
            for row, axes in enumerate(panels[basis]):
                painter.paint(axes, row * across, (row + 1) * across)
        if not _has_short_names(flag_map):
            keys = [Patch(color=_tint(index), label=text) for index, text in enumerate(FLAG_KINDS.values())]
            title = "Numbers are the flags of Table 1. An error there flips"
            figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), title=title)


def _columns(cycle: Sequence[Location], wires: dict[int, int]) -> list[float]:
    """Where each location stands. Locations on different qubits share a tick, in which two-qubit gates fan out."""
    ticks: list[list[Location]] = [[]]
    for location in cycle:
        if any(set(location.qubits) & set(other.qubits) for other in ticks[-1]):
            ticks.append([])
        ticks[-1].append(location)
    columns, start = [], MARGIN
    for tick in ticks:
        gates = [location for location in tick if location.gate.width == 2]
        spans = [sorted(wires[qubit] for qubit in gate.qubits) for gate in gates]
        for location in tick:
            wire = wires[location.qubits[0]]
            clear = (lane for lane, (top, bottom) in enumerate(spans) if not top < wire < bottom)
            lane = gates.index(location) if location in gates else next(clear, len(gates))
            columns.append(start + LANE * lane)
        start = max(columns) + TICK
    return columns


def _has_short_names(flag_map: FlagMap) -> bool:
    names = [flag_map.name(basis, effect) for basis in Basis for effect in flags_of(flag_map, basis)]
    return max(map(len, names)) <= LONGEST_NAME


def _tint(index: int, strength: float = 0.45) -> Any:
    return tuple(1 - strength * (1 - np.array(to_rgb(COLOURS[index]))))


class _Painter:
    """Draws one basis' view of the cycle."""

    def __init__(
        self, flag_map: FlagMap, basis: Basis, wires: dict[int, int], columns: list[float], length: float
    ) -> None:
        self.flag_map, self.basis, self.wires, self.columns, self.length = flag_map, basis, wires, columns, length
        self.flags, self.named = flags_of(flag_map, basis), _has_short_names(flag_map)

    def paint(self, axes: Axes, left: float, right: float) -> None:
        axes.set(xlim=(left, right), ylim=(len(self.wires) - 0.55, -0.65), xticks=[])
        axes.set_yticks(list(self.wires.values()), list(map(str, self.wires)))
        axes.tick_params(length=0)
        axes.spines[:].set_visible(False)
        axes.text(left, len(self.wires) - 0.5, "both:", fontsize=5.5, color=GREY, ha="right", va="top")
        for region in self._regions():
            wire, start, stop = self.wires[region.qubit], max(region.start, left), min(region.stop, right)
            if start < stop:
                band, colour = (wire - 0.64, wire + 0.3), self._colour(region.effect)
                axes.fill_between([start, stop], *band, facecolor=colour, edgecolor="white", lw=0.5)
                axes.plot([start, stop], [wire, wire], color="black", linewidth=0.6)
                if (place := self._room_for_label(wire, start, stop)) is not None:
                    axes.text(place, wire - 0.37, self._label(region.effect), fontsize=5.5, va="center")
        for number, column in enumerate(self.columns):
            if left <= column < right:
                self._gate(axes, number, column)

    def _room_for_label(self, wire: int, start: float, stop: float) -> float | None:
        """The first place on a stretch of wire where no gate's line runs through a label."""
        lines = []
        for location, column in zip(self.flag_map.cycle, self.columns, strict=True):
            ends = [self.wires[qubit] for qubit in location.qubits]
            if min(ends) < wire <= max(ends) and start < column < stop:
                lines.append(column)
        needed = 1.15 if self.named else LANE - 0.01
        gaps = pairwise([start, *sorted(lines), stop])
        return next((left + 0.14 for left, right in gaps if right - left >= needed), None)

    def _regions(self) -> list[Region]:
        """A fault acts after its location, so a location's flag holds up to the next location on its wire."""
        regions = []
        for qubit in self.wires:
            is_data = qubit < self.flag_map.code.size
            marks = [(0.0, incoming_effect(self.flag_map, self.basis, qubit) if is_data else None)]
            for location, column, effects in zip(
                self.flag_map.cycle, self.columns, self.flag_map.effects[self.basis], strict=True
            ):
                if qubit in location.qubits:
                    part = FIRST if qubit == location.qubits[0] else SECOND
                    marks.append((column, None if location.gate in MEASUREMENTS else effects[part]))
            starts = [next(run) for _, run in groupby(marks, key=lambda mark: mark[1])]
            stops = [column for column, _ in starts[1:]] + [self.length]
            regions += [
                Region(qubit, start, stop, effect)
                for (start, effect), stop in zip(starts, stops, strict=True)
                if effect is not None
            ]
        return regions

    def _gate(self, axes: Axes, number: int, column: float) -> None:
        location = self.flag_map.cycle[number]
        ends = [self.wires[qubit] for qubit in location.qubits]
        ink: dict[str, Any] = {"color": "black", "markeredgewidth": 0.6, "linewidth": 0.6, "zorder": 3}
        if location.gate is Gate.IDLE:
            axes.plot(column, ends[0], "s", markersize=2.5, markerfacecolor="white", **ink)
        elif location.gate is Gate.ONE_QUBIT:
            axes.plot(column, ends[0], "D", markersize=2.5, markerfacecolor="white", **ink)
        elif location.gate.width == 1:
            box = {"boxstyle": "square,pad=0.18", "facecolor": "white", "edgecolor": "black", "linewidth": 0.5}
            axes.text(column, ends[0] + 0.05, location.gate.value, fontsize=5, ha="center", va="center", bbox=box)
        else:
            axes.plot([column, column], ends, LINKS[location.gate], markersize=4, **ink)
            if location.gate is Gate.CNOT:
                axes.plot(column, ends[0], "o", markersize=3, **ink)
                axes.plot(column, ends[1], "o", markersize=5, markerfacecolor="white", **ink)
                axes.plot(column, ends[1], "+", markersize=5, **ink)
            both = self._label(self.flag_map.effects[self.basis][number][BOTH])
            axes.text(column, len(self.wires) - 0.6, both, fontsize=5, color=GREY, ha="center", va="top", rotation=90)

    def _label(self, effect: int) -> str:
        return self.flag_map.name(self.basis, effect) if self.named or not effect else str(self.flags.index(effect) + 1)

    def _colour(self, effect: int) -> Any:
        if not effect:
            return (0.93, 0.93, 0.93)
        syndrome, error_class = self.flag_map.layout(self.basis).unpack(effect)
        if not self.named:
            return _tint(list(FLAG_KINDS).index((syndrome > 0, error_class > 0)))
        # A hue for each data error, paler where the flag is transitive.
        hues = [*self.flag_map.code.detectable_classes(self.basis), 0, self.flag_map.layout(self.basis).logical]
        return _tint(hues.index(error_class) % len(COLOURS), 0.55 if syndrome else 0.22)
