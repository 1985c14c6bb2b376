"""The operators in lines of text. Each becomes a row: a Pauli such as `XXII`, or bits such as `1100`."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from statistics import mode
from typing import Any

from concatqec.codes.operators import is_operator
from concatqec.readers.text import NumberedLine

BIT = re.compile(r"(?P<one>1(\.0*)?(e\+?0+)?|true)|-?0(\.0*)?(e\+?0+)?|false", re.IGNORECASE)

_ONE_QUBIT = re.compile(r"[+-]?[IXYZ_.](_?\d+)?|[+*⊗-]", re.IGNORECASE)
_SCREEN_WIDTH = 60  # a program wraps no line that is shorter


def cells_of(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text)


def is_bits(row: str) -> bool:
    return bool(re.fullmatch(r"[01|]+", row))


def row_of_bits(cells: Sequence[Any]) -> str | None:
    """The row of cells such as 1, 0.0 or True, or None if one is no bit."""
    matches = [BIT.fullmatch(str(cell)) for cell in cells]
    return "".join("1" if match["one"] else "0" for match in matches if match) if cells and all(matches) else None


def blocks_of(lines: Sequence[NumberedLine], notes: list[str]) -> list[list[str]]:
    """The rows, in the blocks that blank lines or closing brackets part. A guess is told in `notes`."""
    lines = list(_without_brackets(lines))
    is_alone = sum(bool(cells_of(line.text)) for line in lines) == 1
    blocks = [
        [line._replace(text=row) for line in block for row in _checked_rows(line, is_alone, notes)]
        for is_filled, block in groupby(lines, lambda line: bool(cells_of(line.text)))
        if is_filled
    ]
    for block in blocks:
        _check_lengths([row for row in block if row.text.isdigit()])
    return [[row.text for row in block] for block in blocks]


def _check_lengths(rows: Sequence[NumberedLine]) -> None:
    usual = mode(len(row.text) for row in rows) if rows else 0
    for row in rows:
        if len(row.text) != usual:
            raise row.error(
                f"the row {row.text[:60]} has {len(row.text)} bits, but others have {usual}",
                "Write 0 or 1 for every qubit. A spreadsheet drops leading zeros, unless its cells are text",
            )


def _without_brackets(lines: Sequence[NumberedLine]) -> Iterator[NumberedLine]:
    """A line for each row in brackets, and a blank one after a matrix of such rows."""
    opened: list[NumberedLine] = []
    pending: list[NumberedLine] = []  # the text since the last bracket
    for line in lines:
        if "[" not in line.text and "]" not in line.text and not opened:
            yield line
            continue
        for piece in re.split(r"([\[\]])", line.text):
            if piece == "[":
                opened.append(line)
                yield from pending
                pending = []
            elif piece == "]":
                if not opened:
                    raise line.error("a bracket closes that was never opened", "Copy the whole matrix")
                opened.pop()
                if pending or not opened:
                    yield from _unwrapped(pending, is_nested=bool(opened)) or [line._replace(text="")]
                pending = []
            elif cells_of(piece):
                pending.append(line._replace(text=piece.strip()))
        if not opened:
            yield from pending
            pending = []
    if opened:
        raise opened[0].error("a bracket opens and is never closed", "Copy the whole matrix")


def _unwrapped(lines: list[NumberedLine], is_nested: bool) -> list[NumberedLine]:
    """The lines within one pair of brackets. MATLAB ends a row with its line, but numpy and Magma wrap a long row."""
    if len(lines) < 2:
        return lines
    text = " ".join(line.text for line in lines)
    is_ragged = len(cells_of(lines[0].text)) != len(cells_of(lines[-1].text)) and len(lines[0].text) >= _SCREEN_WIDTH
    is_wrapped = is_nested or is_ragged or lines[0].text.endswith(",") or text.count("|") == 1
    return [lines[0]._replace(text=text)] if is_wrapped and ";" not in text else lines


def _checked_rows(line: NumberedLine, is_alone: bool, notes: list[str]) -> list[str]:
    rows = _rows_in(line.text, is_alone, notes)
    if bad := [row for row in rows if not is_operator(row)]:
        if re.search(r"\d[ ,]+(\.\.\.|…)[ ,]", line.text):
            raise line.error("the matrix was printed with ... in place of some bits", "Save it with numpy.savetxt")
        raise line.error(
            f"{(bad[0] if len(rows) == 1 else line.text.strip())[:60]!r} is neither a Pauli nor a row of 0 and 1",
            "Write one operator a line, and put # before any other text",
        )
    return rows


def _rows_in(text: str, is_alone: bool, notes: list[str]) -> list[str]:
    """A line holds one operator, perhaps with a cell for each qubit, or else several."""
    text = text.strip(" \t,;")
    if re.fullmatch(r"([01],0+;){2,}[01],0+", text):  # decimal commas
        text = re.sub(",0+", "", text)
    if ";" in text and any(len(cells_of(piece)) > 1 for piece in text.split(";")):
        return [row for piece in text.split(";") if cells_of(piece) for row in _rows_in(piece, False, notes)]
    cells = cells_of(text.replace("|", " | "))
    zero = (".", "⋅") if "1" in cells else ("⋅",)  # as GAP and Julia print it
    bits = ["0" if cell in zero else row_of_bits([cell]) or cell for cell in cells]
    if all(bit in ("0", "1", "|") for bit in bits):
        return ["".join(bits)]
    if all(map(_ONE_QUBIT.fullmatch, cells)) and not re.search(r"\d[\s*]+\w[^,;]*[,;]", text):
        return [" ".join(cells)]
    if len(pieces := [piece for piece in re.split("[,;]", text) if piece.strip()]) > 1:
        is_mixed = any(BIT.fullmatch(piece.strip()) for piece in pieces)
        return [text] if is_mixed else [row for piece in pieces for row in _rows_in(piece, False, notes)]
    words = re.sub(r"\s*\|\s*", "|", re.sub(r"([+-])\s+", r"\1", text)).split()
    if len(words) == 1 or not all(map(is_bits, words)):
        return [text] if any(map(BIT.fullmatch, words)) else words
    # `1010101 0110011` is two rows if the matrix has no other line. Otherwise the spaces only group a row's bits.
    if is_alone and min(map(len, words)) > 1 and text.count("|") in (0, len(words)):
        return words
    notes.append("the groups of bits on each line are read as one row")
    return ["".join(words)]
