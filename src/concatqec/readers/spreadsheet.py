"""What a spreadsheet or pandas puts around a code's operators: a header, row numbers, and columns of labels."""

import csv
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from concatqec.codes.operators import is_operator
from concatqec.readers.roles import Role, role_of_label
from concatqec.readers.rows import BIT, cells_of, is_bits, row_of_bits
from concatqec.readers.text import NumberedLine, folded

_ERROR_CELL = re.compile(r"(^|[,;\t])\"?(?P<cell>#(N/A|NAME\?|(DIV/0|VALUE|REF|NUM|NULL)!))")
_NO_ROW = re.compile(r"sep=.?|\|[-:| ]+")  # Excel's hint, and the rule below a header in Markdown
_LETTER = re.compile(r"[+-]?[IXYZ_.]", re.IGNORECASE)
_PAULI_COLUMN = re.compile(r"(pauli|operator)s?(_strings?)?")
_QUBIT_COLUMN = re.compile(r"([a-z]*)_?(\d{1,9})")
_LABEL_COLUMN = re.compile(r"|unnamed.*|(.*_)?(row|index|idx|id|no|nr|number|name|label|type|weight|sign|phase)\.?")


class Column(NamedTuple):
    name: str
    cells: list[str]

    def __str__(self) -> str:
        return f"`{self.name}`" if self.name else "without a name"


def refuse_error_cells(lines: Sequence[NumberedLine]) -> None:
    """A cell such as #REF! would pass for a comment, and an empty one would shift the bits after it."""
    for line in lines:
        if match := _ERROR_CELL.search(line.text):
            raise line.error(f"a cell holds the spreadsheet's error {match['cell']}", "Correct it, and export again")
        if re.search(r"\w *([,;]) *\1[ ,;]*\w", line.text) and all(map(BIT.fullmatch, cells_of(line.text))):
            raise line.error("a cell in this row of bits is empty", "Write 0 or 1 in every cell")


def without_row_numbers(lines: Sequence[NumberedLine], notes: list[str]) -> Sequence[NumberedLine]:
    """Where there is no header, a first column that counts the rows and cannot be bits is left out."""
    matches = [re.fullmatch(r"\s*(\d{1,9})[.:]?[\s,;]+(\S.*)", line.text) for line in lines if cells_of(line.text)]
    numbers, rests = ([match[part] for match in matches if match] for part in (1, 2))
    if not (matches and all(matches) and _counts_rows(numbers)):
        return lines
    if int(numbers[-1]) < 2 and not re.search("[XYZ]", rests[0]):
        return lines
    notes.append("the first column counts the rows, and is left out")
    kept = iter(rests)
    return [line._replace(text=next(kept)) if cells_of(line.text) else line for line in lines]


def without_header(lines: Sequence[NumberedLine], notes: list[str]) -> list[NumberedLine]:
    """A table as a line for each operator, after its key if the table tells its role. Other text stays as it is."""
    lines = [_without_bars(line) for line in lines if not _NO_ROW.fullmatch(line.text)]
    filled = [line for line in lines if cells_of(line.text)]
    header = next((line for line, below in pairwise(filled) if _is_header(line, below)), None)
    if header is None:
        return lines
    rows, columns = _table(header, [line for line in filled if line.number > header.number])
    operators = _operator_columns(columns, header)
    used = operators or _qubit_columns(columns, header, notes)
    labels = [column for column in columns if column not in used and any(column.cells)]
    telling = [column for column in labels if _tells_roles(column, used)]
    if any(all(map(role_of_label, column.cells)) for column in telling):  # then free names beside it do not matter
        telling = [
            column for column in telling if all(map(_role_of_cell, column.cells)) or "type" in column.name.lower()
        ]
    notes += [f"the column {each} {'gives the roles' if each in telling else 'is left out'}" for each in labels]

    new = {line: [line._replace(text="")] for line in filled if line.text == header.text}
    for index, row in enumerate(rows):
        told = _role_in(telling, index, row)
        if operators:
            entries = [(told or _role_of_column(each, used), each.cells[index].replace(",", " ")) for each in used]
        else:
            entries = [(told, _joined(used, index, row))]
        if not any(text for _, text in entries):
            raise row.error(f"this row has no operator in the column {used[0]}", "Write one, or remove the row")
        new[row] = [row._replace(text=f"{role.key}: {text}" if role else text) for role, text in entries if text]
    return [each for line in lines for each in new.get(line, [line])]


def _without_bars(line: NumberedLine) -> NumberedLine:
    """A row of a table in Markdown, with tabs between its cells."""
    match = re.fullmatch(r"\|(.*)\|", line.text)
    return line._replace(text=match[1].replace("|", "\t")) if match else line


def _table(header: NumberedLine, below: Sequence[NumberedLine]) -> tuple[list[NumberedLine], list[Column]]:
    """The lines that are rows of the table under this header, and its columns."""
    delimiter = _delimiter(header)
    names = _cells(header, delimiter)
    rows = {line: cells for line in below if (cells := _cells(line, delimiter)) and not _is_caption(cells, names)}
    if {len(cells) for cells in rows.values()} == {len(names) + 1} and _counts_rows([row[0] for row in rows.values()]):
        names = ["", *names]  # R writes no name above the row numbers, nor does pandas print one
    for line, cells in rows.items():
        if len(cells) > len(names):
            raise line.error(
                f"this row has {len(cells)} cells, but the header on line {header.number} has {len(names)}",
                "Give it a cell for each column, and put # before any text that is no header",
            )
    padded = [cells + [""] * (len(names) - len(cells)) for cells in rows.values()]
    return list(rows), [Column(name, [cells[index] for cells in padded]) for index, name in enumerate(names)]


def _delimiter(line: NumberedLine) -> str:
    return max(" \t;,", key=lambda mark: mark != " " and re.sub('"[^"]*"', "", line.text).count(mark))


def _cells(line: NumberedLine, delimiter: str) -> list[str]:
    """The cells of a line, without the empty ones at its end."""
    text = line.text.strip() if delimiter == " " else line.text
    try:
        cells = [cell.strip() for cell in next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error as error:
        raise line.error(f"this is not a row of a table ({error})", "Write one operator a line") from None
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_header(line: NumberedLine, below: NumberedLine) -> bool:
    delimiter = _delimiter(line)
    if re.search(r"[\[{=]|:\s*$", line.text):
        return False
    names, cells = ([cell for cell in _cells(each, delimiter) if cell] for each in (line, below))
    if len(names) > 2 and _counts_rows(names):  # pandas' names for a matrix's columns
        return True
    if line.text.startswith(delimiter) and len(names) == 1:  # pandas writes its row numbers below an empty name
        return delimiter != " " and len(cells) == 2 and (_names_operators(names[0]) or names == ["0"])
    if len(names) < 2 or any(map(BIT.fullmatch, names)):
        return False
    has_bits, has_letters = (2 * len([*filter(one.fullmatch, cells)]) >= len(cells) > 1 for one in (BIT, _LETTER))
    if has_bits or (has_letters and 2 * len([*filter(_LETTER.fullmatch, names)]) < len(names)):
        is_numbered = 2 * sum(bool(_QUBIT_COLUMN.fullmatch(folded(name))) for name in names) > len(names)
        if is_numbered or (len(names) == len(cells) and (delimiter != " " or max(map(len, names)) < 3)):
            return True
    if delimiter == " " or delimiter not in below.text or len(cells) > len(names) + 1:
        return False
    return not any(map(_is_whole_operator, names)) and (
        any(map(_names_operators, names)) or any(map(_is_whole_operator, cells))
    )


def _is_caption(cells: list[str], names: list[str]) -> bool:
    """Whether a line below the header is no row of the table: the header again, a heading or a footnote."""
    is_heading = role_of_label(cells[0].rstrip(":")) and not cells[0][-1].isdigit()
    return cells == names or (len(cells) == 1 and bool(is_heading or re.search("[a-z]{3}.* ", cells[0])))


def _counts_rows(cells: Sequence[str]) -> bool:
    return any(list(cells) == [str(first + row) for row in range(len(cells))] for first in (0, 1))


def _is_whole_operator(cell: str) -> bool:
    is_label = re.fullmatch(r"[XZxz]_?\d*|[01]{1,2}|\.+", cell) or BIT.fullmatch(cell)
    return len(cell) > 1 and is_operator(cell.replace(",", " ")) and not is_label


def _names_operators(name: str) -> bool:
    return bool(role_of_label(name) or _PAULI_COLUMN.fullmatch(folded(name)))


def _operator_columns(columns: Sequence[Column], header: NumberedLine) -> list[Column]:
    """The columns with a whole operator in each cell. If the names of some say so, the others are left out."""
    found = [
        column
        for column in columns
        if any(map(_is_whole_operator, column.cells))
        and not (_counts_rows(column.cells) or (_QUBIT_COLUMN.fullmatch(column.name) and len(columns) > 2))
    ]
    if named := [column for column in found if _names_operators(column.name)]:
        return named
    if len(found := [column for column in found if not _LABEL_COLUMN.fullmatch(folded(column.name))]) > 1:
        raise header.error(
            f"it is not clear what the operators in the columns {found[0]} and {found[1]} are",
            "Name each column by its role, such as `stabilizers`, `hx`, `hz`, `gauges` or `logicals`",
        )
    return found


def _role_of_column(column: Column, used: Sequence[Column]) -> Role | None:
    """A table's only column of stabilizers needs no key, and so a heading between its rows still holds."""
    role = role_of_label(column.name) or Role("stabilizers")
    return None if role == Role("stabilizers") and len(used) == 1 else role


def _qubit_columns(columns: Sequence[Column], header: NumberedLine, notes: list[str]) -> list[Column]:
    """The columns with a cell for each qubit, or two: all the X bits and then all the Z bits."""
    one = BIT if any(BIT.fullmatch(cell) for column in columns[1:] for cell in column.cells) else _LETTER
    numbered = [column for column in columns if _QUBIT_COLUMN.fullmatch(folded(column.name))]
    others = [
        column
        for column in columns
        if column not in numbered
        and not (_LABEL_COLUMN.fullmatch(folded(column.name)) or (len(column.name) > 2 and role_of_label(column.name)))
        and not (len(column.cells) > 2 and _counts_rows(column.cells))
        and any(map(one.fullmatch, column.cells))
    ]
    if numbered and others:
        raise header.error(f"the column {others[0]} may be a qubit or a label", "Number it as the others, or remove it")
    if not numbered + others:
        raise header.error("no column under this header holds operators", "Write Paulis, or a bit in each cell")
    places = [_place_of(column) for column in numbered]
    if places != sorted(places):
        letters = {letter for letter, _ in places}
        if len(set(places)) < len(places) or (len(letters) > 1 and letters != {"x", "z"}):
            raise header.error("the columns' names give the qubits no one order", "Number them as q0, q1, q2")
        notes.append("the columns are taken in the order of their numbers")
    return sorted(numbered, key=_place_of) or others


def _place_of(column: Column) -> tuple[str, int]:
    return re.sub(r"[\d_]", "", folded(column.name)), int(re.sub(r"\D", "", column.name))


def _joined(columns: Sequence[Column], index: int, line: NumberedLine) -> str:
    """One row of the qubits' columns, with a bar before the first Z bit if the names set the X and Z bits apart."""
    for column in columns:
        if not (BIT.fullmatch(cell := column.cells[index]) or _LETTER.fullmatch(cell)):
            cause = f"holds {cell[:60]!r}" if cell else "is empty"
            raise line.error(f"the column {column} {cause}", "Write 0 or 1 in every cell")
    cells, kinds = [column.cells[index] for column in columns], "".join(name[0].lower() for name, _ in columns)
    if kinds == "x" * (half := len(kinds) // 2) + "z" * half:
        cells.insert(half, "|")
    return " ".join(cells)


def _tells_roles(column: Column, used: Sequence[Column]) -> bool:
    """Whether labels change what a row means: some row is no stabilizer, or they give the type of rows of bits."""
    if any(re.search("logical|gauge|destab", cell.lower()) and len(cell.split()) < 4 for cell in column.cells):
        return True
    if re.fullmatch("(is_)?(logical|gauge)", folded(column.name)) and "1" in (row_of_bits(column.cells) or ""):
        return True
    has_bits = any(is_bits(cell) or BIT.fullmatch(cell) for cell in used[0].cells)
    roles = [role for cell in column.cells if (role := _role_of_cell(cell))]
    return any(role.name != "stabilizers" or (role.kind and has_bits) for role in roles)


def _role_of_cell(cell: str) -> Role | None:
    kind = re.fullmatch(r"([xz])(_type|_?\d+)?", folded(cell))
    return Role("stabilizers", kind[1].upper()) if kind else role_of_label(cell)


def _role_in(columns: Sequence[Column], index: int, line: NumberedLine) -> Role | None:
    """A row's role. One column may say `logical`, and another `X`."""
    name, kind = "stabilizers", ""
    for column in columns:
        if not (role := _role_of_cell(column.cells[index])):
            raise line.error(
                f"{column.cells[index][:60]!r} in the column {column} does not tell what this operator is",
                "Write `stabilizer`, `gauge` or `logical`, with X or Z for a row of bits, or remove the column",
            )
        name, kind = role.name if name == "stabilizers" else name, role.kind or kind
    return Role(name, kind) if columns else None
