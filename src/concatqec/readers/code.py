"""The reader of codes: Paulis or matrices of bits, as plain data or in files. See docs/reference/code-files.md."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from concatqec.codes.css import CSSCode
from concatqec.codes.operators import is_operator, parse_operator
from concatqec.errors import InputError, located
from concatqec.readers import arrays
from concatqec.readers.document import plain_data, read_document
from concatqec.readers.matrices import is_symplectic, read_operators
from concatqec.readers.numbers import parse_whole_number
from concatqec.readers.roles import NAMES, Role, role_of_key
from concatqec.readers.rows import blocks_of, is_bits, row_of_bits
from concatqec.readers.text import find_file, folded, numbered, read_lines, split_lines
from concatqec.resources import shipped

_NUMBERS = ("n", "k", "group")  # the keys of a code that hold a number, and no operators


@dataclass
class CodeReading:
    """The codes of a tower, from the innermost level out."""

    is_list: bool
    codes: list[CSSCode] = field(default_factory=list)
    groups: list[int] = field(default_factory=list)  # how many logical qubits each code takes from a sub-block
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


def read_codes(given: Any, folders: Sequence[Path]) -> CodeReading:
    """Read one code or a list of them. A relative path is looked for in each of the folders."""
    reading = CodeReading(is_list=isinstance(given, list) and not all(map(_is_row, given)))
    for entry in given if reading.is_list else [given]:
        _CodeReader(reading, folders).add(entry)
    return reading


class _CodeReader:
    """Gathers the operators of one code, and adds the code to a reading."""

    def __init__(self, reading: CodeReading, folders: Sequence[Path]) -> None:
        self._reading, self._folders, self._source = reading, folders, "code"
        self._operators: dict[str, list[str]] = {name: [] for name in NAMES}
        self._numbers: dict[str, int] = {}
        self._notices: list[str] = []

    def add(self, given: Any) -> None:
        if isinstance(given, dict) and "file" in given:
            self._gather({key: value for key, value in given.items() if key != "file"})
            given = str(given["file"])
        if path := self._path_of(given):
            with self._inside(path):
                self._gather(self._contents(path))
                self._build()
        else:
            self._gather(given)
            self._build()
        self._reading.notices += dict.fromkeys(self._notices)

    def _note(self, *texts: str) -> None:
        self._notices += [f"{self._source}: {text}." for text in texts]

    @contextmanager
    def _inside(self, path: Path) -> Iterator[None]:
        """Messages name this file, and the paths that it holds start from its folder."""
        outside = self._source, self._folders
        self._source, self._folders = str(path), (path.parent, Path(), shipped())
        with located(file=path):
            yield
        self._source, self._folders = outside

    def _path_of(self, value: Any) -> Path | None:
        """The file that a value names, or None if the value is operators."""
        if not isinstance(value, str) or "\n" in value:
            return None
        words = re.findall(r"[^\s,;|+\[\]{}-]+", value)
        if value not in (".", "..") and all(map(is_operator, words)):
            return None
        try:
            return find_file(value, self._folders)
        except InputError:
            if re.search(r"\[.*\]", value) or (len(words) > 1 and any(len(w) > 2 and is_operator(w) for w in words)):
                return None
            raise

    def _contents(self, path: Path, *, is_whole_code: bool = True) -> Any:
        """What a file or a folder holds, as a config would give it."""
        if path.is_dir():
            return self._folder(path)
        self._reading.files.append(path)
        suffix, notes = path.suffix.lower(), list[str]()
        if suffix in arrays.NUMPY_SUFFIXES:
            return arrays.read_numpy(path)
        if suffix in (".yaml", ".yml", ".json"):
            return plain_data(read_document(path))
        if suffix in (".xlsx", ".xls", ".ods", ".mat", ".pkl", ".pickle", ".pdf"):
            raise InputError(f"{suffix} files are not read", "Save the operators as CSV, as text or with numpy.save")
        lines = read_lines(path)
        if arrays.is_matrix_market(lines):
            return arrays.read_matrix_market(lines)
        if suffix == ".mtx" and any(re.search("[2-9]", line) for line in lines):
            raise InputError("the file does not start with %%MatrixMarket", "Make that header its first line")
        if suffix == ".alist" or arrays.is_alist(lines):
            rows = arrays.read_alist(lines, notes)
            self._note(*notes)
            return rows
        return _yaml_in(path, lines) or self._text(lines, is_whole_code)

    def _text(self, lines: Sequence[str], is_whole_code: bool) -> list[str] | dict[str, list[str]]:
        notes: list[str] = []
        if not (found := read_operators(lines, notes)):
            raise InputError("the file has no stabilizers or other operators", "Write one a line, or give [] for none")
        self._note(*notes)
        if isinstance(found, dict):
            return found
        rows = [row for block in found for row in block]
        if is_whole_code and len(found) == 2 and all(map(_has_a_bit_a_qubit, rows)) and not is_symplectic(rows):
            return {"hx": found[0], "hz": found[1]}
        return rows

    def _folder(self, path: Path) -> dict[str, list[str]]:
        """The rows of each file that is named by a key. Two files for one role must agree."""
        files = [file for file in sorted(path.iterdir()) if not file.name.startswith(".")]
        first: dict[Role, Path] = {}
        found: dict[str, list[str]] = {}
        for file in files:
            if role := role_of_key(file.stem):
                rows, other = self._rows(str(file.resolve()), file.stem, role), first.setdefault(role, file)
                if found.setdefault(other.stem, rows) != rows:
                    raise InputError(f"{other.name} and {file.name} give different operators", "Remove one of them")
        if unused := [file.name for file in files if not role_of_key(file.stem)]:
            self._note(f"{_listed(unused)} not used, as only files with names such as hx.txt and hz.txt are")
        return found

    def _gather(self, given: Any) -> None:
        if isinstance(given, str):
            with _without_line():
                given = self._text(split_lines(given), is_whole_code=True) if given.strip() else []
        given = _flattened(given) if isinstance(given, dict) else {"stabilizers": given}
        roles = {
            key: role for key, value in given.items() if (role := role_of_key(key)) and not _is_parameter(key, value)
        }
        kinds = {role.kind for role in roles.values() if role.name == "stabilizers"}
        if kinds in ({"X"}, {"Z"}):
            missing = "hz" if "X" in kinds else "hx"
            raise InputError(f"`{missing}` is missing", f"Give it, or `{missing}: []` if the code has no such checks")
        absent = {*NAMES, "group"} - {role.name for role in roles.values()} - set(given)
        unused = []
        for key, value in given.items():
            if role := roles.get(key):
                self._operators[role.name] += [_of_type(row, role.kind, key) for row in self._rows(value, key, role)]
            elif folded(key) in _NUMBERS:
                if value is not None:
                    self._numbers.setdefault(folded(key), _number(key, value))
            elif near := get_close_matches(folded(key), absent, n=1, cutoff=0.8):
                raise InputError(f"unknown key `{key}`", f"Use `{near[0]}`")
            else:
                unused.append(f"`{key}`")
        if unused:
            self._note(f"{_listed(unused)} not used")

    def _rows(self, value: Any, key: str, role: Role) -> list[str]:
        """The operators under one key."""
        if path := self._path_of(value):
            with self._inside(path):
                return self._listed_rows(self._one_list(self._contents(path, is_whole_code=False), role), key, role)
        return self._listed_rows(value, key, role)

    def _one_list(self, contents: Any, role: Role) -> Any:
        """From a file that names its lists: the only one, or else the one for this role."""
        if not isinstance(contents, dict):
            return contents
        keys = [key for key in contents if role_of_key(key) == role or len(contents) == 1]
        if len(keys) != 1 or contents[keys[0]] is None:
            raise InputError(
                f"it is not clear which list is meant for `{role.key}`",
                "Give it as the whole `code`, or name its lists",
            )
        if (named := role_of_key(keys[0])) and named not in (role, Role("stabilizers")):
            self._note(f"the list that is called `{keys[0]}` is taken for `{role.key}`")
        if others := [f"`{key}`" for key in contents if key != keys[0]]:
            self._note(f"{_listed(others)} not used for `{role.key}`")
        return contents[keys[0]]

    def _listed_rows(self, value: Any, key: str, role: Role) -> list[str]:
        if role.kind and (supports := _supports(value)):
            self._note(f"`{key}` holds numbers above 1, so each row is read as a list of qubits")
            return ["*".join(f"{role.kind}{qubit}" for qubit in support) for support in supports]
        entries = [value] if isinstance(value, str) else value or []
        if isinstance(entries, list) and (bits := row_of_bits(entries)):
            return [bits]
        if isinstance(entries, dict) or not all(isinstance(entry, str | list) and entry for entry in entries):
            found = "keys" if isinstance(entries, dict) or all(entries) else "an empty entry"
            raise InputError(f"`{key}` holds {found} in place of operators", "Give one list or matrix")
        notes: list[str] = []
        with _without_line():
            if len(entries) == 1 and isinstance(entries[0], str):  # it may be a whole matrix, as in [1 0 1; 0 1 1]
                return self._one_list(self._text(split_lines(entries[0]), is_whole_code=False), role)
            blocks = blocks_of(numbered("\n".join(map(_as_line, entries)).splitlines()), notes)
        self._note(*notes)
        return [row for block in blocks for row in block]

    def _build(self) -> None:
        numbers, operators = self._numbers, self._operators
        try:
            code = CSSCode.from_paulis(size=numbers.get("n"), **operators)
        except InputError as error:  # what was left out, or how a file was read, may be the cause
            notices = [notice.removeprefix(f"{self._source}: ")[:-1] for notice in dict.fromkeys(self._notices)]
            raise InputError(error.cause + f" ({'; '.join(notices)})" * bool(notices), error.remedy) from None
        if numbers.get("k", code.k) != code.k:
            raise InputError(
                f"`k` is {numbers['k']}, but the operators leave {code.k} logical qubit{'s' * (code.k > 1)}",
                "Correct `k`, or list the missing stabilizers or gauge operators",
            )
        if numbers.get("group", 1) < 1:
            raise InputError(f"`group` is {numbers['group']}", "Give 1 or more")
        if any(row.lstrip().startswith("-") for rows in operators.values() for row in rows):
            self._note("minus signs are left out, as they make no difference to errors")
        if (redundant := len(operators["stabilizers"]) - sum(map(len, code.stabilizers))) > 0:
            self._note(f"stabilizers that are products of others ({redundant}) are left out")
        if len(operators["logicals"]) < 2 * code.k:
            shown = ", ".join(code.paulis()["logicals"]) if code.k * code.size <= 100 else "see the saved config.yaml"
            matters = ". Another choice of them may change a tower's logical error rates" * (code.k > 1)
            self._note(f"the logical operators of this [[{code.size},{code.k}]] code are derived: {shown}{matters}")
        self._reading.codes.append(code)
        self._reading.groups.append(numbers.get("group", 1))


@contextmanager
def _without_line() -> Iterator[None]:
    """For the text of a value, whose lines are not those of its file."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause.replace("the file has", "there are"), error.remedy) from None


def _number(key: str, value: Any) -> int:
    try:
        return parse_whole_number(str(value))
    except InputError as error:
        raise InputError(f"under `{key}`, {error.cause}", "Give a whole number") from None


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - 20} more" * (len(names) > 20)
    return f"{', '.join(names[:20])}{more} {'are' if len(names) > 1 else 'is'}"


def _yaml_in(path: Path, lines: Sequence[str]) -> dict[str, Any] | None:
    """The keys of a code, if a file with any suffix is YAML or JSON that has some."""
    if not any(":" in line.partition("#")[0] for line in lines):
        return None
    try:
        data = plain_data(read_document(path))
    except InputError:
        if any(re.match(r'\s*\{\s*"|\s*- [\w\[]', line) for line in lines):  # it was meant as JSON or YAML
            raise
        return None
    return data if isinstance(data, dict) and any(map(role_of_key, _flattened(data))) else None


def _flattened(given: dict[str, Any]) -> dict[str, Any]:
    """`checks: {X: ..., Z: ...}` as `checks_x` and `checks_z`, and the keys under `code` beside it."""
    flat: dict[str, Any] = {}
    for key, value in given.items():
        if isinstance(value, dict) and key == "code" and not any(map(role_of_key, given)):
            flat |= _flattened(value)
        elif isinstance(value, dict) and value and all(role_of_key(f"{key}_{kind}") for kind in value):
            flat |= {f"{key}_{kind}": rows for kind, rows in value.items()}
        else:
            flat[key] = value
    return flat


def _as_line(entry: str | list[Any]) -> str:
    """An entry of a list of operators. A Pauli there is one operator, whatever spaces it has."""
    if isinstance(entry, list):
        return row_of_bits(entry) or " ".join(map(str, entry))
    return "".join(entry.split()) if re.search("[XYZ]", entry.upper()) and is_operator(entry) else entry


def _supports(rows: Any) -> list[list[int]] | None:
    """The rows as lists of qubits, if they can be that and cannot be a matrix of bits."""
    if not (isinstance(rows, list) and all(isinstance(row, list) for row in rows)):
        return None
    if not all(re.fullmatch("[0-9]{1,9}", str(cell)) for row in rows for cell in row):
        return None
    listed = [list(map(int, row)) for row in rows if row]
    is_distinct = all(len(set(row)) == len(row) for row in listed)
    return listed if is_distinct and any(max(row) > 1 for row in listed) else None


def _is_parameter(key: str, value: Any) -> bool:
    """Records of codes also use these letters for a size or a group, as in `l: 6` or `G: C15`."""
    return folded(key) in ("g", "l", "s") and isinstance(value, str) and not re.search(r"^[-+\s]*[IXYZ_]|[./]", value)


def _is_row(entry: Any) -> bool:
    return row_of_bits(entry) is not None if isinstance(entry, list) else isinstance(entry, str) and is_operator(entry)


def _has_a_bit_a_qubit(row: str) -> bool:
    return is_bits(row) and "|" not in row


def _of_type(row: str, kind: str, key: str) -> str:
    """A row of `hx` or the like, as a Pauli. Without a type it stays as it is."""
    if not kind:
        return row
    if _has_a_bit_a_qubit(row):
        return row.replace("1", kind).replace("0", "I")
    operator = parse_operator(row)
    if operator.z if kind == "X" else operator.x:
        raise InputError(f"{row[:60]!r} is under `{key}`, but is not made of {kind} and I", "Move it, or correct it")
    return row
