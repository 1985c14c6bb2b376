"""A failing set as a tree: the cycles that its faults pass through, with what each saw and decided."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from concatqec.codes.pauli import Basis
from concatqec.figures.style import COLOURS, GREY, journal_figure
from concatqec.model.model import Model
from concatqec.model.shots import Shots
from concatqec.schemes.cycles.address import format_faults
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.engines.explain import Explanation, explain
from concatqec.schemes.cycles.engines.general import GeneralEngine

MAX_FAULTS = 24
_MOST_FLAGS = 5
_CHARACTERS = 34  # in a line of a box
_WIDTH, _GAP, _LINE, _PADDING = 1.6, 0.18, 0.105, 0.04  # inches
_FONT = 6
_SEEN, _FAULT = (*COLOURS[1], 0.22), COLOURS[0]


@dataclass
class Box:
    """A location, with the records of its blocks, its own faults if it is at level 1, and the locations inside it."""

    address: str
    blocks: list[Explanation] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    children: list["Box"] = field(default_factory=list)

    @property
    def saw_syndrome(self) -> bool:
        return any("1" in block.syndrome for block in self.blocks)

    def lines(self) -> list[str]:
        unusual = [block for block in self.blocks if _is_unusual(block)]
        lines = [f"{self.address}  ({self.blocks[0].gate})"]
        for block in unusual or self.blocks[:1]:
            if len(self.blocks) > 1:
                names = ("control", "target") if block.gate == "CX" else ("first", "second")
                lines.append(f"{names[block.block]}:" if unusual else "both blocks:")
            lines += _account(block)
        return [part for line in lines for part in textwrap.wrap(line, _CHARACTERS + 4)]

    def fault_lines(self) -> list[str]:
        return textwrap.wrap("faults  " + "  ".join(self.faults), _CHARACTERS) if self.faults else []

    @property
    def height(self) -> float:
        return _LINE * (len(self.lines()) + len(self.fault_lines())) + 2 * _PADDING

    @property
    def span(self) -> float:
        """The height that it takes with all inside it."""
        return max(self.height + 2 * _PADDING, sum(child.span for child in self.children))


def witness_tree(model: Model[Concatenation], level: int, faults: Sequence[int], basis: Basis) -> list[Box]:
    """The top-level locations. Lower ones are kept if they hold a fault or see a syndrome."""
    boxes: dict[str, Box] = {}
    for record in explain(model, level, faults):
        if record.basis is basis:
            boxes.setdefault(record.address, Box(record.address)).blocks.append(record)
    for name in format_faults(model.scheme, level, faults).split():
        address, pauli = name.split(":")
        if _parent(address) in boxes:
            boxes[_parent(address)].faults.append(f"{address.rpartition('/')[2]}:{pauli}")
    roots = []
    for box in boxes.values():  # in time order, so each comes after all inside it
        depth = level - box.blocks[0].level
        if depth == 0:
            roots.append(box)
        elif box.faults or box.children or box.saw_syndrome:
            boxes[_parent(box.address)].children.append(box)
    return roots


def draw_witness(stem: Path, model: Model[Concatenation], level: int, faults: Sequence[int]) -> None:
    """Time runs down the page, and reports travel from right to left."""
    (is_wrong,) = model.scheme.wrong_blocks(GeneralEngine(model, level).run(Shots.of([faults])))
    if not is_wrong.any() or len(faults) > MAX_FAULTS:
        with journal_figure(stem, height=0.5) as figure:
            figure.text(0.5, 0.5, f"No failing set of {MAX_FAULTS} or fewer faults was found.", ha="center")
        return
    basis = Basis.X if is_wrong[Basis.X].any() else Basis.Z
    roots = witness_tree(model, level, faults, basis)
    wrong = " and ".join("AB"[block] for block in is_wrong[basis].nonzero()[0])
    width, height = max(2, level) * (_WIDTH + _GAP) - _GAP, sum(root.span for root in roots)
    with journal_figure(stem, width=width + 0.1, height=height + 0.6) as figure:
        axes = figure.add_axes((0.05 / (width + 0.1), 0, width / (width + 0.1), 1))
        if isinstance(figure, Figure):  # and not a part of the user's
            figure.set_layout_engine(None)
        axes.set(xlim=(0, width), ylim=(height + 0.2, -0.4))
        axes.axis("off")
        count = f"{len(faults)} faults leave" if len(faults) > 1 else "1 fault leaves"
        axes.text(0, -0.25, f"{count} a logical {basis.name} error on {wrong}", fontweight="bold")
        for column in range(level):
            axes.text(column * (_WIDTH + _GAP), -0.05, f"level {level - column}", color=GREY)
        axes.text(0, height + 0.12, "Shaded: a syndrome was seen. Time runs down; reports go left.", size=_FONT)
        list(_draw(axes, roots, 0, 0))


def _draw(axes: Axes, boxes: list[Box], left: float, top: float) -> Iterator[float]:
    """Draw boxes one below another. Yields the height of the middle of each."""
    for box in boxes:
        middle, right = top + box.span / 2, left + _WIDTH
        start = middle - box.height / 2
        colour = _SEEN if box.saw_syndrome else "white"
        axes.add_patch(Rectangle((left, start), _WIDTH, box.height, fc=colour, ec=GREY, lw=0.5, clip_on=False))
        lines = box.lines()
        for row, line in enumerate(lines + box.fault_lines()):
            is_fault = row >= len(lines)
            style = {"fontweight": "bold" if row == 0 or is_fault else "normal", "color": _FAULT if is_fault else "k"}
            axes.text(left + _PADDING, start + _PADDING + (row + 0.55) * _LINE, line, style, size=_FONT, va="center")
        inset = (box.span - sum(child.span for child in box.children)) / 2
        for end in _draw(axes, box.children, right + _GAP, top + inset):
            bend = right + _GAP / 2
            axes.plot([right, bend, bend, right + _GAP], [middle, middle, end, end], color=GREY, linewidth=0.5)
        top += box.span
        yield middle


def _account(block: Explanation) -> Iterator[str]:
    yield _lightest(block.weights)
    decision = f"corrects {block.correction}" if "1" in block.syndrome else "no syndrome"
    yield decision.replace("none", "nothing") + (f", reports {block.confidence:g}" * math.isfinite(block.confidence))
    if block.outgoing and min(block.outgoing.values()) < max(block.weights.values()):
        yield f"leaves {_lightest(block.outgoing)}"


def _lightest(weights: dict[str, float]) -> str:
    shown = sorted(sorted(weights, key=weights.__getitem__)[:_MOST_FLAGS])
    return " ".join(f"{flag}={weights[flag]:g}" for flag in shown) + " …" * (len(weights) > _MOST_FLAGS)


def _is_unusual(block: Explanation) -> bool:
    return "1" in block.syndrome or block.error != "none" or len(set(block.weights.values())) > 1


def _parent(address: str) -> str:
    """`r3/b5` lies in `r3`. In the extended rectangle `b5` lies in the CNOT, and `A7` in the leading cycle `A`."""
    if "/" in address:
        return address.rpartition("/")[0]
    return address[0] if address[0] in "AB" else "CNOT"
