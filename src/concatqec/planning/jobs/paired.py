"""For a study whose jobs meet the same shots: which shots each failed, and the table that compares every two."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from concatqec.estimates.paired import COLUMNS, paired_rows
from concatqec.estimates.records import csv_text, read_csv
from concatqec.store.files import replacing, write_text


def write_failed(path: Path, failed: Iterable[np.ndarray]) -> None:
    """Beside a study's table: for each of its rows, whether each shot failed."""
    with replacing(path) as temporary, temporary.open("wb") as file:
        np.savez_compressed(file, *map(np.packbits, failed))


def pair_tables(parts: list[Path], failed: list[Path], by: str, output: Path) -> None:
    """Compare every two of a study's tables at each level and p. The column `by` names a table's decoder or rule."""
    points: dict[tuple[int, float], dict[str, np.ndarray]] = defaultdict(dict)
    for part, path in zip(parts, failed, strict=True):
        with np.load(path) as arrays:
            for row, bits in zip(read_csv(part), arrays.values(), strict=True):
                shots = np.unpackbits(bits, count=int(row["shots"])).view(bool)
                points[int(row["level"]), float(row["p"])][row[by]] = shots
    rows = [row for point in sorted(points) for row in paired_rows(*point, points[point])]
    write_text(output, csv_text(COLUMNS, rows))
