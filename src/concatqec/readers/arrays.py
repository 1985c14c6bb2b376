"""Matrices in formats of their own: numpy's, MatrixMarket and alist."""

import io
import re
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.operators import MAX_QUBITS
from concatqec.errors import InputError, located
from concatqec.readers.roles import role_of_key
from concatqec.readers.rows import row_of_bits
from concatqec.readers.text import numbered

NUMPY_SUFFIXES = (".npy", ".npz")


def read_numpy(path: Path) -> list[str] | dict[str, Any]:
    """The rows of one matrix, or what a .npz file holds by name. An array that is no part of a code is None."""
    try:
        loaded = np.load(path, mmap_mode="r", allow_pickle=False)
        if isinstance(loaded, np.ndarray):
            return _rows_of(loaded)
        with loaded:
            if "format" in loaded and "shape" in loaded:
                from scipy.sparse import load_npz

                return _rows_of(load_npz(path))
            return {name: _entry(loaded, name) for name in loaded}
    except InputError:
        raise
    except Exception:  # a damaged file raises errors of numpy, zipfile, zlib and tokenize alike
        raise InputError(
            "numpy cannot read the file as plain arrays",
            "Write it with numpy.save or numpy.savez, or a sparse matrix with scipy.sparse.save_npz",
        ) from None


def _entry(arrays: Any, name: str) -> list[str] | str | None:
    if not role_of_key(name) and name not in ("n", "k"):
        return None
    with located(place=name):
        return _rows_of(arrays[name]) if arrays[name].ndim else str(arrays[name])


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) not in (1, 2) or max(shape) > 2 * MAX_QUBITS:
        raise InputError(f"the array has the shape {shape}", f"Give a matrix, of up to {MAX_QUBITS:,} qubits")


def _rows_of(array: Any) -> list[str]:
    _check_shape(array.shape)
    rows = (array.toarray() if hasattr(array, "toarray") else array).tolist()
    if array.dtype.kind == "U" and array.ndim == 1:
        return rows
    found = [row_of_bits(row) for row in (rows if array.ndim == 2 else [rows]) if row]
    if None in found:
        raise InputError(f"row {found.index(None)}, counted from 0, holds more than 0 and 1", "Give it modulo 2")
    return [row for row in found if row]


def is_matrix_market(lines: Sequence[str]) -> bool:
    return "".join(lines).lstrip().lower().startswith("%%matrixmarket")


def read_matrix_market(texts: Sequence[str]) -> list[str]:
    """A complex matrix is X + iZ."""
    from scipy.io import mminfo, mmread

    banner, *lines = [line for line in numbered(texts) if line.text]
    lines = [line._replace(text=text) for line in lines if (text := re.split("[%#]", line.text)[0].strip())]
    words = banner.text.lower().split()
    # scipy would pass over the rest of a line, and over the fraction of an integer.
    width = 2 * ("coordinate" in words) + ("pattern" not in words) + ("complex" in words)
    number = r"-?\d+(\.\d*)?(e[+-]?\d+)?" if {"real", "complex"} & set(words) else r"-?\d+"
    for line in lines[1:]:
        cells = line.text.lower().split()
        if len(cells) != width or not all(re.fullmatch(number, cell, re.ASCII) for cell in cells):
            raise line.error(
                f"{line.text[:60]!r} is not an entry of the matrix that line {banner.number} declares",
                f"Write {width} whole number{'s' * (width > 1)} on each line",
            )
    lines = [banner._replace(text=" ".join(["%%MatrixMarket", *words[1:]])), *lines]
    data = "".join(f"{line.text}\n" for line in lines).encode()
    try:
        rows, columns, entries, *_ = mminfo(io.BytesIO(data))
        _check_shape((rows, columns))
        if "coordinate" in words and entries != len(lines) - 2:
            cause = f"{entries} entries are declared, but {len(lines) - 2} follow"
            raise lines[1].error(cause, "Copy the whole file, or correct the number")
        if not rows * columns:
            return []
        if "general" not in words and rows != columns:
            raise banner.error("only a square matrix can be symmetric", "Write `general`")
        matrix = mmread(io.BytesIO(data))
    except InputError:
        raise
    except (ValueError, OverflowError) as error:
        at, cause = re.findall(r"(?:Line (\d+): )?(.+)", str(error))[0]
        line = lines[min(int(at or 1), len(lines)) - 1]
        raise line.error(
            f"this is not valid MatrixMarket ({cause.rstrip('.')})", "Count rows and columns from 1"
        ) from None
    if "complex" in words:
        return [f"{x}|{z}" for x, z in zip(_rows_of(matrix.real), _rows_of(matrix.imag), strict=True)]
    return _rows_of(matrix)


def is_alist(lines: Sequence[str]) -> bool:
    """Its first two lines have two numbers each, and the third has one for each column."""
    top = [words for line in lines if (words := line.partition("#")[0].split())][:3]
    return len(top) == 3 and len(top[0]) == len(top[1]) == 2 < len(top[2]) and top[0][0] == str(len(top[2]))


def read_alist(texts: Sequence[str], notes: list[str]) -> list[str]:
    """MacKay's format: the numbers of columns and rows, their largest weights, every weight, and then the places of
    the ones in each column and in each row. Places count from 1, and zeros may pad them.
    """
    numbers = []
    for line in numbered(texts):
        for word in line.text.partition("#")[0].split():
            if not re.fullmatch("[0-9]{1,9}", word):
                raise line.error(f"{word[:60]!r} is not a whole number", "An alist file holds nothing else")
            numbers.append(int(word))
    width, height = [*numbers, 0, 0][:2]
    if not width * height or len(numbers) < 4 + width + height:
        raise InputError("the alist file ends before its lists", "Copy the whole file")
    _check_shape((height, width))
    weights, places = numbers[4 : 4 + width + height], [place for place in numbers[4 + width + height :] if place]
    if len(places) != sum(weights):
        raise InputError(
            f"the weights in this alist file call for {sum(weights)} places of ones, but it lists {len(places)}",
            "Copy the whole file, and count rows and columns from 1",
        )
    remaining = iter(places)
    lists = [list(islice(remaining, weight)) for weight in weights]
    ones = {(row - 1, column) for column, rows in enumerate(lists[:width]) for row in rows}
    again = {(row, column - 1) for row, columns in enumerate(lists[width:]) for column in columns}
    if ones != again:
        row, column = min(ones ^ again)
        cause = f"the lists of column {column + 1} and of row {row + 1} disagree on whether they share a one"
        raise InputError(cause, "Correct one of them")
    matrix = np.zeros((height, width), np.uint8)
    for place in ones:
        matrix[place] = 1
    if height > width and gf2.rank(int(row, 2) for row in _rows_of(matrix)) == width:  # it would leave no logical qubit
        notes.append(f"the rows come first in this alist file, so it is read as {width} checks on {height} qubits")
        matrix = matrix.T
    return _rows_of(matrix)
