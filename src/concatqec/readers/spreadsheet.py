"""What a spreadsheet or pandas puts around a code's operators: a header, row numbers, and columns of names."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from concatqec.errors import InputError

BIT = re.compile(r"(?P<one>1(\.0*)?(e\+?0+)?|true)|-?0(\.0*)?(e\+?0+)?|false", re.IGNORECASE)

_ERROR_CELL = re.compile(r"(^|[,;\t])\"?(?P<cell>#(N/A|NAME\?|(DIV/0|VALUE|REF|NUM|NULL)!))")
_OPERATOR_COLUMN = re.compile(r"(pauli|stabili[sz]er|generator|operator|check|logical|gauge)s?", re.IGNORECASE)
_QUBIT_COLUMN = re.compile(r"([a-z]*)_?(\d{1,9})")


class NumberedLine(NamedTuple):
    number: int
    text: str

    def error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, place=f"line {self.number}")


def cells_of(text: str) -> list[str]:
    return re.findall(r"[^\s,;]+", text)


def refuse_error_cells(lines: Sequence[NumberedLine]) -> None:
    """A cell such as #REF! would pass for a comment, and its row would be lost."""
    for line in lines:
        if match := _ERROR_CELL.search(line.text):
            raise line.error(f"a cell holds the spreadsheet's error {match['cell']}", "Correct it, and export again")


def without_labels(lines: Sequence[NumberedLine]) -> list[NumberedLine]:
    """The lines of operators alone. A text that has no header stays as it is."""
    lines = [line for line in lines if not re.fullmatch(r"sep=.?", line.text)]  # Excel's hint
    filled = [line for line in lines if cells_of(line.text)]
    for line in filled:
        if re.search(r"\w\s*([,;])\s*\1+\s*\w", line.text) and all(map(BIT.fullmatch, cells_of(line.text))):
            raise line.error("a cell in this row of bits is empty", "Write 0 or 1 in every cell")
    if len(filled) < 2:
        return lines
    header, first = filled[:2]
    names, body = cells_of(header.text), [line for line in lines if line.number > header.number]
    named = [index for index, name in enumerate(_columns(header.text)) if _OPERATOR_COLUMN.fullmatch(name)]
    if len(named) == 1:
        return [_one_column(line, named[0]) for line in body]
    # pandas writes its row numbers below an empty name.
    skipped = int(len(cells_of(first.text)) > len(names) and header.text.startswith((",", ";", "\t")))
    is_header = not any(map(BIT.fullmatch, names)) or names == list(map(str, range(max(len(names), 3))))
    if not (is_header and len(names) > 1 and all(map(BIT.fullmatch, cells_of(first.text)[skipped : skipped + 2]))):
        return lines
    _check_order(header)
    for line in filled[1:]:
        if (count := len(cells_of(line.text)) - skipped) != len(names):
            raise line.error(
                f"this row has {count} cells, but the header on line {header.number} has {len(names)}",
                "Write 0 or 1 in every cell, and put # before any text that is no header",
            )
    return [NumberedLine(line.number, ",".join(cells_of(line.text)[skipped:])) for line in body]


def _columns(text: str) -> list[str]:
    return [cell.strip() for cell in re.split("[,;\t]", text)]


def _one_column(line: NumberedLine, column: int) -> NumberedLine:
    cell = "".join(_columns(line.text)[column : column + 1])
    if cells_of(line.text) and not cell:
        raise line.error(f"this row has no operator in column {column + 1}", "Write one, or remove the row")
    return NumberedLine(line.number, cell)


def _check_order(header: NumberedLine) -> None:
    """Columns are taken by their place, so names such as q1, q0 or x0, z0, x1 would mislead."""
    matches = [_QUBIT_COLUMN.fullmatch(name.lower()) for name in cells_of(header.text)]
    order = [(match[1], int(match[2])) for match in matches if match]
    if all(matches) and order != sorted(order):
        raise header.error("the columns are not in the qubits' order", "Sort them by qubit, with all X before all Z")
