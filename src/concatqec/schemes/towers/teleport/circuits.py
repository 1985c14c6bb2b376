"""The key `circuit`: each level's preparations, from the user's files or the shipped ones, and their warnings."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from concatqec.codes.css import CSSCode, spell
from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower
from concatqec.config.layers import Stack
from concatqec.errors import InputError, located
from concatqec.readers.circuit import notes_of_file
from concatqec.readers.text import read_lines, split_lines
from concatqec.resources import shipped
from concatqec.schemes.towers.teleport.preparation import STATE_NAMES, Preparation
from concatqec.schemes.towers.teleport.propagation import confirm, escapes
from concatqec.schemes.towers.teleport.reading import read_preparation
from concatqec.schemes.towers.teleport.scheme import check_relabellings

AUTOMATIC = "auto"  # in place of a circuit: the first of the shipped ones that prepares the code's state
_STATE_KEYS = ("zero", "plus")
_SHIPPED = [
    {"zero": "paper_zero", "plus": "paper_plus"},
    *({"zero": name} for name in ("c4", "c6", "steane", "hypercube")),
]


class _Text(NamedTuple):
    source: str  # for messages
    lines: Sequence[str]


class Circuits:
    """An entry is a preparation of |0…0⟩, or one for `zero` and one for `plus`. The last entry repeats."""

    def __init__(self, stack: Stack, tower: Tower, given: Any) -> None:
        self._stack, self._tower = stack, tower
        self.files: list[Path] = []
        self.notices: list[str] = []
        entries = [self._texts(entry) for entry in (given if isinstance(given, list) else [given])]
        # Plain data that needs no file, and reads back as the same circuits.
        self.setting = [
            {key: "\n".join([*text.lines, ""]) for key, text in entry.items()} or AUTOMATIC for entry in entries
        ]
        self._listed = len(entries)
        levels = range(1, max(len(entries), len(tower.codes)) + 1)
        pairs = [self._read(level, entries[min(level, len(entries)) - 1]) for level in levels]
        while len(pairs) > 1 and pairs[-1] == pairs[-2]:
            pairs.pop()
        self.preparations, self.notices = tuple(pairs), list(dict.fromkeys(self.notices))

    def _texts(self, entry: str | dict[str, str]) -> dict[str, _Text]:
        if isinstance(entry, str):
            return {} if entry.strip().lower() == AUTOMATIC else self._texts({"zero": entry})
        texts = {}
        for key, given in entry.items():
            with self._stack.blame("circuit"):
                path = None if "\n" in given else self._stack.author("circuit").find(given)
            self.files += [path] if path else []
            with located(file=path or "the circuit's text"):
                texts[key] = _Text(str(path or "the circuit's text"), read_lines(path) if path else split_lines(given))
        return texts

    def _read(self, level: int, texts: dict[str, _Text]) -> tuple[Preparation, Preparation]:
        code, group, values = self._tower.code(level), self._tower.group(level), self._stack.values
        with self._stack.blame("code"):
            self._tower.check(level)
            options = {"waits": values["waits"], "data": values["data"]} if texts else {}
            texts = texts or _shipped_texts(code, group, level)
        found: list[Preparation] = []
        for state, key in zip(Basis, _STATE_KEYS, strict=True):
            text = texts.get(key, texts["zero"])
            with located(file=text.source):
                if key in texts:
                    preparation, notes = self._read_one(text, level, state, options)
                    notes += _warnings(preparation, code, state)
                else:
                    preparation = _dual(found[0], code)
                    notes = [] if any(escapes(found[0], code, Basis.X)) else _warnings(preparation, code, state)
                check_relabellings(self._tower, level, preparation)
            self.notices += notes_of_file(text.source, notes)
            found.append(preparation)
        return found[0], found[1]

    def _read_one(
        self, text: _Text, level: int, state: Basis, options: dict[str, Any]
    ) -> tuple[Preparation, list[str]]:
        try:
            return read_preparation(text.lines, self._tower.code(level), self._tower.group(level), state, **options)
        except InputError as error:
            cause, remedy = f"at level {level}, " * (level > 1) + error.cause, error.remedy
            if self._stack.values["code"] is None and not error.place:
                cause += ". There is no `code`, so it is the [[4,1,2]] code"
            if level > self._listed:
                remedy = "The last `circuit` repeats, so list one for each level whose code differs"
            raise InputError(cause, remedy, place=error.place) from None


def _dual(zero: Preparation, code: CSSCode) -> Preparation:
    try:
        confirm(zero.dual(), code, Basis.Z)
    except InputError as error:
        raise InputError(
            f"with X and Z exchanged, {error.cause}",
            f"Give a second circuit for {STATE_NAMES[Basis.Z]}, as in circuit: {{zero: FILE, plus: FILE}}",
        ) from None
    return zero.dual()


def _warnings(preparation: Preparation, code: CSSCode, state: Basis) -> list[str]:
    found = list(escapes(preparation, code, state))
    if not found:
        return []
    location, basis, error = found[0]
    others = len({id(each.location) for each in found}) - 1
    return [
        f"line {location.line}: warning: the preparation of {STATE_NAMES[state]} is not fault-tolerant. One fault in "
        f"this line's {location.gate.value} can pass the checks and leave the error {spell(basis, error, code.size)}"
        + f", and {others} more location{'s' * (others > 1)} can do as much harm" * bool(others)
        + ". Add a check that sees it."
    ]


@cache
def _shipped_texts(code: CSSCode, group: int, level: int) -> dict[str, _Text]:
    for names in _SHIPPED:
        paths = {key: f"resources/preparations/{name}.stim" for key, name in names.items()}
        texts = {key: _Text(path, read_lines(shipped(path))) for key, path in paths.items()}
        try:
            found = [
                read_preparation(each.lines, code, group, state)
                for state, each in zip(Basis, texts.values(), strict=False)
            ]
            if len(found) == 1:
                _dual(found[0][0], code)
        except InputError:
            continue
        return texts
    raise InputError(
        f"no shipped circuit prepares the [[{code.size},{code.k}]] code of level {level}",
        f"Write a Stim circuit that prepares and checks its {STATE_NAMES[Basis.X]}, and name it under `circuit`",
    )
