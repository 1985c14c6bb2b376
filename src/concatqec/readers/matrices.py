"""Lists of operators and matrices of bits, as text, CSV and numpy's files hold them.

Every reader here returns rows as text: a Pauli such as `XXII`, or bits such as `1100`.
"""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np

from concatqec.codes.operators import MAX_QUBITS, is_operator
from concatqec.errors import InputError, located
from concatqec.readers.spreadsheet import BIT, NumberedLine, cells_of, refuse_error_cells, without_labels

ARRAY_SUFFIXES = (".npy", ".npz")

_ONE_QUBIT = re.compile(r"[+-]?[IXYZ_.](_?\d+)?|[+*-]", re.IGNORECASE)
_HEADING = re.compile(r"\s*(?P<name>[A-Za-z][\w -]*?)\s*[:=](?P<rest>.*)")
_PYTHON = re.compile(r"stim\.PauliString|(np\.|numpy\.)?array|,\s*dtype=[\w.]+|[()\"']")


def is_bits(row: str) -> bool:
    return bool(re.fullmatch(r"[01|]+", row))


def row_of_bits(cells: Sequence[Any]) -> str | None:
    """The row of cells such as 1, 0.0 or True, or None if one is no bit."""
    matches = [BIT.fullmatch(str(cell)) for cell in cells]
    return "".join("1" if match["one"] else "0" for match in matches if match) if cells and all(matches) else None


def blocks_of(lines: Sequence[str]) -> list[list[str]]:
    """The rows of a text, in the blocks that blank lines or closing brackets part."""
    blocks: list[list[str]] = [[]]
    numbered = [NumberedLine(number, text) for number, text in enumerate(lines, start=1)]
    refuse_error_cells(numbered)
    for number, line in without_labels(_rows_unwrapped(numbered)):
        if not cells_of(line):
            blocks.append([])
            continue
        rows = _rows_in(line)
        if bad := [row for row in rows if not is_operator(row)]:
            raise InputError(
                f"{(bad[0] if len(rows) == 1 else line.strip())[:60]!r} is neither a Pauli nor a row of 0 and 1",
                "Write one operator a line, and put # before any other text",
                place=f"line {number}",
            )
        blocks[-1] += rows
    return [block for block in blocks if block]


def named_matrices(lines: Sequence[str], is_known: Callable[[str], bool]) -> dict[str, list[str]]:
    """The rows below each heading, such as `hx =` or `X-type parity checks:`. Above the first, a title may stand.

    The result is empty unless every heading is known, and has operators below it.
    """
    headings = {index: match for index, line in enumerate(lines) if (match := _HEADING.fullmatch(line))}
    names = [match["name"] for match in headings.values()]
    above = [line for line in lines[: min(headings, default=0)] if line.strip()]
    if not all(map(is_known, names)) or len(set(names)) < len(names) or any(map(is_operator, above)):
        return {}
    found = {}
    for (start, match), stop in zip(headings.items(), [*headings, len(lines)][1:], strict=True):
        body = [""] * start + [match["rest"], *lines[start + 1 : stop]]  # so that lines keep their numbers
        if any(line.lstrip().startswith("- ") for line in body) or re.search(
            r"\.(txt|csv|np[yz]|json)\b", match["rest"]
        ):
            return {}  # YAML, with a list or the path of a file
        found[match["name"]] = [row for block in blocks_of(body) for row in block]
    return found


def supports(rows: Any) -> list[list[int]] | None:
    """The rows as lists of qubits, if they can be that and cannot be a matrix of bits."""
    if not (isinstance(rows, list) and all(isinstance(row, list) for row in rows)):
        return None
    if not all(re.fullmatch("[0-9]{1,9}", str(cell)) for row in rows for cell in row):
        return None
    listed = [list(map(int, row)) for row in rows if row]
    is_distinct = all(len(set(row)) == len(row) for row in listed)
    return listed if is_distinct and any(max(row) > 1 for row in listed) else None


def read_arrays(path: Path) -> dict[str, list[str]]:
    """The matrices of a .npz file by name. That of a .npy file, or a sparse one of scipy's, has the name ""."""
    with located(file=path):
        try:
            loaded = np.load(path, mmap_mode="r", allow_pickle=False)
            if isinstance(loaded, np.ndarray):
                return {"": _rows_of_array(loaded)}
            with loaded:
                if "format" in loaded and "shape" in loaded:
                    from scipy.sparse import load_npz

                    return {"": _rows_of_array(load_npz(path))}
                return {name: _rows_of_array(array) for name, array in loaded.items() if array.ndim}
        except InputError:
            raise
        except (OSError, ValueError, EOFError, BadZipFile):
            raise InputError("numpy cannot read the file as plain arrays", "Write it with numpy.save") from None


def _rows_of_array(array: Any) -> list[str]:
    if array.ndim not in (1, 2) or max(array.shape) > 2 * MAX_QUBITS:
        raise InputError(f"the array has the shape {array.shape}", f"Give a matrix, of up to {MAX_QUBITS:,} qubits")
    rows = (array.toarray() if hasattr(array, "toarray") else array).tolist()
    if array.dtype.kind == "U" and array.ndim == 1:
        return rows
    found = [row_of_bits(row) for row in (rows if array.ndim == 2 else [rows]) if row]
    if None in found:
        raise InputError(f"row {found.index(None)} holds more than 0 and 1", "Give the matrix modulo 2")
    return [row for row in found if row]


def _rows_unwrapped(lines: Sequence[NumberedLine]) -> list[NumberedLine]:
    """The lines without comments. In brackets, as numpy prints a matrix, a row ends at ] and not with its line."""
    plain = [line for line in lines if not line.text.lstrip().startswith(("#", "//"))]
    plain = [NumberedLine(number, _PYTHON.sub("", re.split("#|//", line)[0])) for number, line in plain]
    if not any("[" in line for _, line in plain):
        return plain
    rows, pending, depth = [], "", 0
    for number, line in plain:
        for piece in re.split(r"([\[\]])", line):
            depth += (piece == "[") - (piece == "]")
            if piece not in ("[", "]"):
                pending += piece
            elif cells_of(pending) or (piece == "]" and not depth):
                rows.append(NumberedLine(number, pending))
                pending = ""
        if not depth and cells_of(pending):
            rows.append(NumberedLine(number, pending))
            pending = ""
        pending += " "
    return [*rows, NumberedLine(len(lines), pending)]


def _rows_in(line: str) -> list[str]:
    """A line holds one row of bits or one Pauli, perhaps a qubit a cell, or else several Paulis."""
    cells = cells_of(line.replace("|", " | "))
    bits = [row_of_bits([cell]) or cell for cell in cells]
    if all(map(is_bits, bits)):
        words = re.split(r"[,;]", line.strip(" ,;"))
        if len(words) > 1 and all(re.fullmatch(r"\s*[01|]{3,}\s*", word) for word in words):
            return [word.strip() for word in words]
        return ["".join(bits)]
    if all(map(_ONE_QUBIT.fullmatch, cells)) and not re.search(r"\d[\s*]+\w[^,;]*[,;]", line):
        return [" ".join(cells)]
    pieces = [piece for piece in re.split("[,;]", line) if piece.strip()]
    if len(pieces) > 1:
        return [row for piece in pieces for row in _rows_in(piece)]
    return cells_of(re.sub(r"([+-])\s+", r"\1", line))
