"""An inner code's counts, from sinter's CSV."""

import csv
import io
import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from concatqec.errors import InputError, located
from concatqec.model.counts import LOGICAL_QUBIT_ERRORS, Counts
from concatqec.readers.numbers import parse_number, parse_whole_number
from concatqec.readers.text import folded

_HISTOGRAM, _METADATA = "custom_counts", "json_metadata"
_COLUMNS = ("shots", "errors", "decoder", _METADATA, _HISTOGRAM)
_OURS = re.compile(r"(pass|fail)_[cxz]\d{1,9}")
_DECIBELS = re.compile(r"([CE])(-?)(\d{1,9}(?:\.\d*)?)")
_NOT_THE_MODEL = ("p", "seed", "accept", "clones", "name")  # rows that differ only in these are of one model
_MOST_SHOTS = 10**15
_FORMS = "Give keys such as `pass_c3` and `fail_c3`, or in decibels `C12` for right answers and `C-12` or `E12`"


class _Row(NamedTuple):
    cells: dict[str, str]
    labels: dict[str, Any]  # its metadata and its decoder
    counts: Counts  # with its histogram under our keys


class CountsFile(NamedTuple):
    by_p: dict[float | None, Counts]  # None for rows that name no p
    text: str  # the rows that were taken
    notices: list[str]


def parse_counts(lines: Sequence[str], where: Mapping[str, str]) -> CountsFile:
    """The rows whose metadata or decoder has the values of `where`. They must be of one model, and add up by p."""
    rows, notices = _matching(list(_rows(lines)), where), []
    usable = [row for row in rows if row.counts.custom and "faults" not in row.labels]
    if not usable:
        raise InputError(f"no row at an error rate p has a histogram of confidences under `{_HISTOGRAM}`", _FORMS)
    if len(usable) < len(rows):
        notices.append(f"{len(rows) - len(usable)} of its rows have no confidences or no error rate, and are left out")
    _check_one_model(usable)
    by_p: dict[float | None, Counts] = defaultdict(Counts)
    for row in usable:
        with located(place="the `p` of the metadata"):
            by_p[parse_number(str(row.labels["p"])) if "p" in row.labels else None] += row.counts
    kinds = {frozenset(key.split("_")[1][0] for key in row.counts.custom) for row in usable}
    if len(kinds) > 1 or (None in by_p and len(by_p) > 1):
        cause = "count each basis apart" if len(kinds) > 1 else "name their p"
        raise InputError(f"some rows {cause}, and others do not", "Leave one kind out of the file")
    if None in by_p:
        notices.append("its metadata names no `p`, so its counts serve every p")
    if kinds == {frozenset("c")}:
        notices.append("it has one histogram, so X and Z are each flipped as often as its shots fail")
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_COLUMNS, *(map(row.cells.get, _COLUMNS) for row in usable)])
    return CountsFile(dict(by_p), text.getvalue(), notices)


def _rows(lines: Sequence[str]) -> Iterator[_Row]:
    """What stands above the header is skipped, and so is the header where it comes again."""
    header, delimiter = list[str](), ","
    for number, line in enumerate(lines, start=1):
        with located(place=f"line {number}"):
            headers = {own: list(map(folded, _cells(line, own))) for own in ",;\t|"}
            if found := next((own for own, names in headers.items() if _HISTOGRAM in names), None):
                header, delimiter = headers[found], found
            elif header and any(cells := _cells(line, delimiter)) and not line.lstrip().startswith("#"):
                if any(cells[len(header) :]) or len(cells) < header.index(_HISTOGRAM):
                    remedy = "Restore the row, with its JSON in double quotes"
                    raise InputError(f"the row has {len(cells)} cells, but the header has {len(header)}", remedy)
                yield _row(dict(zip(header, cells, strict=False)))
    if not header:
        raise InputError(f"it has no header with the column `{_HISTOGRAM}`", "Give counts in sinter's CSV")


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])]
    except csv.Error as error:
        raise InputError(f"it is no row of a CSV ({error})", "Give counts in sinter's CSV") from None


def _row(cells: dict[str, str]) -> _Row:
    metadata, custom = _json(cells, _METADATA), _json(cells, _HISTOGRAM) or {}
    if not isinstance(custom, dict):
        raise InputError(f"`{_HISTOGRAM}` has no keys", _FORMS)
    if LOGICAL_QUBIT_ERRORS in custom:
        raise InputError("these are the counts of a block of several logical qubits", "Give those of a block of one")
    histogram = _histogram({key.strip(): _count(key, value) for key, value in custom.items()})
    # Only a row that counts the bases apart needs its `errors`, to tell how often both failed.
    errors = _count("errors", cells.get("errors") or 0) if any("_z" in key for key in histogram) else 0
    labels = (metadata if isinstance(metadata, dict) else {}) | {"decoder": cells.get("decoder", "")}
    return _Row(cells, labels, Counts(errors=errors, custom=histogram))


def _json(cells: Mapping[str, str], column: str) -> Any:
    try:
        return json.loads(cells.get(column) or "null")
    except (ValueError, RecursionError):
        raise InputError(f"`{column}` is not JSON, or is cut short", "Restore the row as sinter wrote it") from None


def _count(key: str, value: object) -> int:
    if not 0 <= (count := parse_whole_number(str(value))) <= _MOST_SHOTS:
        raise InputError(f"`{key}` is {value}, which is no count", f"Give a number from 0 to {_MOST_SHOTS:.0e}")
    return count


def _histogram(custom: Mapping[str, int]) -> Counter[str]:
    ours = Counter({key: count for key, count in custom.items() if _OURS.fullmatch(key)})
    apart = Counter({key: count for key, count in ours.items() if "_c" not in key})
    matches = [match for key in custom if (match := _DECIBELS.fullmatch(key))]
    if ours and matches:
        raise InputError(f"`{next(iter(ours))}` and `{matches[0][0]}` are keys of two formats", "Give one of them")
    # Where the sign alone tells a wrong answer, 0 has none. It is a tie, so half of those shots are wrong.
    has_ties = any(match[2] for match in matches) and all(m[1] == "C" and m[0] != "C-0" for m in matches)
    for match in matches:
        count, decibels = custom[match[0]], float(match[3])
        wrong = count if match[1] == "E" or match[2] else count // 2 if has_ties and not decibels else 0
        ours.update({f"fail_c{round(decibels)}": wrong, f"pass_c{round(decibels)}": count - wrong})
    return +(apart or ours)


def _matching(rows: list[_Row], where: Mapping[str, str]) -> list[_Row]:
    for key, wanted in where.items():
        matching = [row for row in rows if key in row.labels and _plain(row.labels[key]) == _plain(wanted)]
        if rows and not matching:
            keys = dict.fromkeys(name for row in rows for name in row.labels)
            remedy = f"Choose one of {_values(rows, key)}" if key in keys else f"Choose by one of {', '.join(keys)}"
            raise InputError(f"no row has `{key}: {wanted}`, which `inner.where` asks for", remedy)
        rows = matching
    return rows


def _check_one_model(rows: Sequence[_Row]) -> None:
    keys = dict.fromkeys(key for row in rows for key in row.labels if key not in _NOT_THE_MODEL)
    differing = [key for key in keys if len({_plain(row.labels.get(key)) for row in rows}) > 1]
    if differing:
        listed = "; ".join(f"`{key}` is {_values(rows, key)}" for key in differing)
        key, value = next((key, row.labels[key]) for key in differing for row in rows if key in row.labels)
        raise InputError(
            f"its rows are of several models: {listed}",
            f"Choose one, as in `inner: {{file: FILE, where: {{{key}: {value}}}}}`",
        )


def _values(rows: Sequence[_Row], key: str) -> str:
    return ", ".join(dict.fromkeys(str(row.labels.get(key, "missing")) for row in rows))


def _plain(value: object) -> float | str:
    """So that 1e-3 matches 0.001."""
    with suppress(InputError):
        return parse_number(str(value))
    return str(value).lower()
