"""The reader of codes: Paulis or matrices of bits, in a config or in files. docs/code-files.md lists the forms."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from concatqec.codes.css import CSSCode
from concatqec.codes.operators import is_operator, parse_operator
from concatqec.config.layers import Layer, Stack
from concatqec.config.schema import SchemaReader
from concatqec.errors import InputError, located
from concatqec.readers.document import read_document
from concatqec.readers.matrices import (
    ARRAY_SUFFIXES,
    blocks_of,
    is_bits,
    named_matrices,
    read_arrays,
    row_of_bits,
    supports,
)
from concatqec.readers.numbers import parse_whole_number
from concatqec.readers.text import folded, read_lines
from concatqec.resources import shipped

Finder = Callable[[str], Path]  # from a path as it was written to the file

PAPERS_CODE = {
    "stabilizers": ["XXXX", "ZZZZ"],
    "gauges": ["XXII", "IIXX", "ZIZI", "IZIZ"],
    "logicals": ["XIXI", "ZZII"],
}

# The names under which published files list each role's operators. With x or z before or after it, a name stands for
# the operators of that type alone: hx, x_checks, logical_z.
_ROLES = {
    "stabilizers": (
        *("stabilizers", "stabilisers", "stabilizer", "stabs", "generators", "stabilizer_generators"),
        *("checks", "parity_checks", "check_matrix", "parity_check_matrix", "h", "s"),
    ),
    "gauges": ("gauges", "gauge", "gauge_operators", "gauge_generators", "g"),
    "logicals": ("logicals", "logical", "logical_operators", "l"),
}
_TYPED_NAMES = ("{name}{kind}", "{name}_{kind}", "{kind}_{name}", "{kind}_type_{name}")
_KEYS = {name: (role, "") for role, names in _ROLES.items() for name in names}  # each key's role, and X or Z if typed
_KEYS |= {
    form.format(name=name, kind=kind.lower()): (role, kind)
    for name, (role, _) in _KEYS.items()
    for form in _TYPED_NAMES
    for kind in "XZ"
}
_OTHER_KEYS = ("n", "k", "d", "name", "group", "file")


@dataclass
class CodeReading:
    """The codes under the key `code`, from the innermost level out."""

    is_list: bool
    codes: list[CSSCode] = field(default_factory=list)
    groups: list[int] = field(default_factory=list)  # each code's `group`
    files: list[Path] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def setting(self) -> Any:
        """Plain data that needs no file, and reads back as the same codes."""
        entries = [
            code.paulis() | ({"group": group} if group > 1 else {})
            for code, group in zip(self.codes, self.groups, strict=True)
        ]
        return entries if self.is_list else entries[0]


def read_tower(stack: Stack) -> CodeReading:
    """Read one code or a list of them. Without the key it is the [[4,1,2]] code."""
    given = PAPERS_CODE if stack.values["code"] is None else stack.values["code"]
    reading = CodeReading(is_list=isinstance(given, list) and not all(map(_is_row, given)))
    with stack.blame("code"):
        for entry in given if reading.is_list else [given]:
            _CodeReader(reading).add(entry, stack.author("code").find)
    return reading


class _CodeReader:
    """Gathers the operators of one code, and adds the code to a reading."""

    def __init__(self, reading: CodeReading) -> None:
        self._reading, self._source = reading, "code"
        self._operators: dict[str, list[str]] = {role: [] for role in _ROLES}
        self._numbers: dict[str, int] = {}

    def add(self, given: Any, find: Finder) -> None:
        if isinstance(given, dict) and "file" in given:
            self._gather({key: value for key, value in given.items() if key != "file"}, find)
            given = str(given["file"])
        if isinstance(given, str) and not _is_inline(given):
            path = find(given)
            self._source = str(path)
            with located(file=path):
                self._gather(self._contents(path), Layer({}, {}, (path.parent, Path(), shipped())).find)
                self._build()
        else:
            self._gather(given, find)
            self._build()

    def _contents(self, path: Path, *, is_whole_code: bool = True) -> Any:
        """What a file or a folder holds, as a config would give it."""
        if path.is_dir():
            return {file.stem: str(file.resolve()) for file in sorted(path.iterdir()) if folded(file.stem) in _KEYS}
        self._reading.files.append(path)
        if path.suffix.lower() in ARRAY_SUFFIXES:
            arrays = read_arrays(path)
            return arrays.get("", arrays)
        lines = read_lines(path)
        is_document = path.suffix.lower() in (".yaml", ".yml", ".json")
        with located(file=path):
            if not is_document and (named := named_matrices(lines, lambda name: folded(name) in _KEYS)):
                return named
            if is_document or any(":" in re.split("#|//", line)[0] for line in lines):
                return SchemaReader().value(read_document(path), {})
            if not (blocks := blocks_of(lines)):
                raise InputError(
                    "the file has no stabilizers or other operators",
                    "Write one a line, or give [] in place of the file",
                )
        rows = [row for block in blocks for row in block]
        return dict(zip(("hx", "hz"), blocks, strict=True)) if is_whole_code and _are_two_matrices(blocks) else rows

    def _gather(self, given: Any, find: Finder) -> None:
        if not isinstance(given, dict):
            given = {"stabilizers": given}
        elif len(given) == 1 and isinstance(inner := given.get("code"), dict):
            given = inner
        given = _with_types_in_keys(given)
        kinds = {_KEYS[folded(key)][1] for key in given if _KEYS.get(folded(key), ("",))[0] == "stabilizers"}
        if kinds in ({"X"}, {"Z"}):
            missing = "hz" if "X" in kinds else "hx"
            raise InputError(f"`{missing}` is missing", f"Give it, or `{missing}: []` if the code has no such checks")
        unused = []
        for key, value in given.items():
            if folded(key) in _KEYS and not _is_parameter(key, value):
                role, kind = _KEYS[folded(key)]
                if kind and (listed := supports(value)):
                    self._note(f"`{key}` holds numbers above 1, so each row is read as a list of qubits.")
                    value = ["*".join(f"{kind}{qubit}" for qubit in support) for support in listed]
                rows = self._rows(value, find)
                self._operators[role] += [_of_type(row, kind, key) for row in rows] if kind else rows
            elif folded(key) in ("n", "k", "group") and value is not None:
                self._numbers.setdefault(folded(key), parse_whole_number(str(value)))
            elif folded(key) not in _OTHER_KEYS:
                if near := get_close_matches(folded(key), [*_ROLES, "group"], n=1, cutoff=0.8):
                    raise InputError(f"unknown key `{key}`", f"Use `{near[0]}`")
                unused.append(f"`{key}`")
        if unused:
            self._note(f"{', '.join(unused)} {'are' if len(unused) > 1 else 'is'} not used.")

    def _rows(self, value: Any, find: Finder) -> list[str]:
        if isinstance(value, str) and _is_inline(value):
            try:
                return [row for block in blocks_of(value.splitlines()) for row in block]
            except InputError as error:  # its line is one of this text, and not of the file
                raise InputError(error.cause, error.remedy) from None
        if isinstance(value, str):
            value = self._contents(find(value), is_whole_code=False)
        if isinstance(value, dict):
            raise InputError("found keys in place of a list of operators", "Give one list or matrix")
        if bits := row_of_bits(value or []):
            return [bits]
        rows = [row_of_bits(entry) if isinstance(entry, list) else entry for entry in value or []]
        for row, entry in zip(rows, value or [], strict=True):
            if not isinstance(row, str):
                shown = " ".join(map(str, entry)) if isinstance(entry, list) else str(entry or "an empty entry")
                raise InputError(f"[{shown[:60]}] is neither a Pauli nor a row of 0 and 1", "Give one or the other")
        return [re.sub(r"[\s,]", "", row) if re.fullmatch(r"[01|\s,]+", row) else row for row in map(str, rows)]

    def _build(self) -> None:
        numbers, operators = self._numbers, self._operators
        code = CSSCode.from_paulis(size=numbers.get("n"), **operators)
        if numbers.get("k", code.k) != code.k:
            raise InputError(
                f"`k` is {numbers['k']}, but the operators leave {code.k} logical qubit{'s' * (code.k > 1)}",
                "Correct `k`, or list the missing stabilizers or gauge operators",
            )
        if numbers.get("group", 1) < 1:
            raise InputError(f"`group` is {numbers['group']}", "Give 1 or more")
        if (redundant := len(operators["stabilizers"]) - sum(map(len, code.stabilizers))) > 0:
            self._note(f"stabilizers that are products of others ({redundant}) are left out.")
        if len(operators["logicals"]) < 2 * code.k:
            shown = ", ".join(code.paulis()["logicals"]) if code.k * code.size <= 100 else "see the saved config.yaml"
            matters = " Another choice of them may change a tower's failure rates." * (code.k > 1)
            self._note(f"the logical operators of this [[{code.size},{code.k}]] code are derived: {shown}.{matters}")
        self._reading.codes.append(code)
        self._reading.groups.append(numbers.get("group", 1))

    def _note(self, text: str) -> None:
        self._reading.notices.append(f"{self._source}: {text}")


def _with_types_in_keys(given: dict[str, Any]) -> dict[str, Any]:
    """`checks: {X: ..., Z: ...}` as `checks_x` and `checks_z`."""
    flat: dict[str, Any] = {}
    for key, value in given.items():
        is_by_type = isinstance(value, dict) and value and all(folded(f"{key}_{kind}") in _KEYS for kind in value)
        flat |= {f"{key}_{kind}": rows for kind, rows in value.items()} if is_by_type else {key: value}
    return flat


def _is_parameter(key: str, value: Any) -> bool:
    """Records of codes also use these letters for a size or a group, as in `l: 6` or `G: C15`."""
    return folded(key) in ("g", "l", "s") and isinstance(value, str) and not re.search(r"^[-+\s]*[IXYZ_]|[./]", value)


def _is_row(entry: Any) -> bool:
    return row_of_bits(entry) is not None if isinstance(entry, list) else isinstance(entry, str) and is_operator(entry)


def _is_inline(text: str) -> bool:
    """Whether this is operators, and not the path of a file."""
    return "\n" in text or (text != "." and all(map(is_operator, re.findall(r"[^\s,;|+-]+", text))))


def _are_two_matrices(blocks: list[list[str]]) -> bool:
    """Whether these are hx and hz, and not the X rows and the Z rows of one matrix with two bits a qubit."""
    if len(blocks) != 2 or not all(is_bits(row) and "|" not in row for block in blocks for row in block):
        return False
    half, odd = divmod(len(blocks[0][0]), 2)
    return bool(odd) or any("1" in row[:half] and "1" in row[half:] for block in blocks for row in block)


def _of_type(row: str, kind: str, key: str) -> str:
    """A row of `hx` or the like, as a Pauli."""
    if is_bits(row) and "|" not in row:
        return row.replace("1", kind).replace("0", "I")
    operator = parse_operator(row)
    if operator.z if kind == "X" else operator.x:
        raise InputError(f"{row[:60]!r} is under `{key}`, but is not made of {kind} and I", "Move it, or correct it")
    return row
