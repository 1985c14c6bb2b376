"""The key `circuit`: each level's preparations, from the user, shipped or made, and their warnings."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from concatqec.codes.css import CSSCode, spell
from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower
from concatqec.config.config import SavedFile
from concatqec.config.layers import AUTOMATIC, Stack
from concatqec.errors import InputError, located
from concatqec.readers.circuit import notes_of_file, offering_whole
from concatqec.readers.text import read_lines, split_lines
from concatqec.resources import shipped
from concatqec.schemes.towers.teleport.preparation import STATE_NAMES, Preparation
from concatqec.schemes.towers.teleport.propagation import confirm, escapes
from concatqec.schemes.towers.teleport.reading import read_preparation
from concatqec.schemes.towers.teleport.scheme import check_relabellings
from concatqec.schemes.towers.teleport.synthesis.search import MAX_QUBITS, correctable, synthesize

_STATE_KEYS = ("zero", "plus")
_SHIPPED = [
    {"zero": "paper_zero", "plus": "paper_plus"},
    *({"zero": name} for name in ("c4", "c6", "steane", "hypercube")),
    {"zero": "bacon_shor_zero", "plus": "bacon_shor_plus"},
]

Entry = TypeVar("Entry")


class _Text(NamedTuple):
    source: str  # for messages
    lines: tuple[str, ...]

    def __str__(self) -> str:
        return "\n".join(self.lines).rstrip("\n") + "\n"


class Circuits:
    """An entry is a preparation of |0…0⟩, or one for `zero` and one for `plus`. The last entry repeats.

    In place of an entry, `auto` is the first shipped circuit that prepares the code's state, or else a new one.
    """

    def __init__(self, stack: Stack, tower: Tower, given: Any) -> None:
        self._stack, self._tower = stack, tower
        self.files: list[Path] = []
        self.notices: list[str] = []
        entries = [self._texts(entry) for entry in (given if isinstance(given, list) else [given])]
        self._listed = len(entries)
        entries += entries[-1:] * (len(tower.codes) - len(entries))
        entries = [entry or self._made(level) for level, entry in enumerate(entries, start=1)]
        self.preparations = tuple(_without_repeats([self._read(*each) for each in enumerate(entries, start=1)]))
        self.notices = list(dict.fromkeys(self.notices))
        entries = _without_repeats(entries)
        # Plain data that needs no file, and reads back as the same circuits, whatever a later search would find.
        self.setting = [{key: str(text) for key, text in entry.items()} or AUTOMATIC for entry in entries]
        self.saved = {
            f"{key}_{level}": SavedFile(None, str(text))
            for level, entry in enumerate(entries, start=1)
            for key, text in entry.items()
        }

    def _texts(self, entry: str | dict[str, str]) -> dict[str, _Text]:
        if isinstance(entry, str):
            return {} if entry.strip().lower() == AUTOMATIC else self._texts({"zero": entry})
        texts = {}
        for key, given in entry.items():
            with self._stack.blame("circuit"):
                path = None if "\n" in given else self._stack.author("circuit").find(given)
            self.files += [path] if path else []
            with located(file=path or "the circuit's text"):
                lines = read_lines(path) if path else split_lines(given)
            texts[key] = _Text(str(path or "the circuit's text"), tuple(lines))
        return texts

    def _made(self, level: int) -> dict[str, _Text]:
        """Nothing, if a shipped circuit fits."""
        code, group = self._tower.code(level), self._tower.group(level)
        if _shipped_texts(code, group):
            return {}
        name = f"the [[{code.size},{code.k}]] code"
        with self._stack.blame("code"):
            _check_can_be_made(code, group, f"no shipped circuit prepares {name} of level {level}")
        with self._stack.blame("data"):
            if self._stack.values["data"]:
                raise InputError(
                    f"this orders the data of every circuit, but the one that is made for {name} is in order already",
                    "Remove it, and number the data of any circuit of your own in the code's order",
                )
        zero, plus = made = [synthesize(code, state) for state in Basis]
        faults = min(zero.faults, plus.faults)
        self.notices.append(
            f"`circuit: auto` made the preparations of {name}: {zero.cnots} CNOTs for {STATE_NAMES[Basis.X]} and "
            f"{plus.cnots} for {STATE_NAMES[Basis.Z]}. Trying every case showed that they tolerate up to {faults} "
            f"fault{'s' * (faults > 1)}."
            + f" The code corrects {correctable(code)}, so they may lose some distance."
            * (faults < correctable(code))
        )
        return {
            key: _Text(f"the circuit made for {name}", own.lines) for key, own in zip(_STATE_KEYS, made, strict=True)
        }

    def _read(self, level: int, texts: dict[str, _Text]) -> tuple[Preparation, Preparation]:
        code, group, values = self._tower.code(level), self._tower.group(level), self._stack.values
        with self._stack.blame("code"):
            self._tower.check(level)
            options = {"waits": values["waits"], "data": tuple(values["data"] or ()) if texts else ()}
            texts = texts or _shipped_texts(code, group)
        found: list[Preparation] = []
        for state, key in zip(Basis, _STATE_KEYS, strict=True):
            text = texts.get(key, texts["zero"])
            with located(file=text.source), offering_whole(text.lines):
                if key in texts:
                    preparation, notes = self._read_one(text, level, state, options)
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
            return _read_and_test(text.lines, self._tower.code(level), self._tower.group(level), state, **options)
        except InputError as error:
            cause, remedy = f"at level {level}, " * (level > 1) + error.cause, error.remedy
            if self._stack.values["code"] is None and not error.place:
                cause += ". There is no `code`, so it is the [[4,1,2]] code"
            if level > self._listed:
                remedy = "The last `circuit` repeats, so list one for each level whose code differs"
            raise InputError(cause, remedy, place=error.place) from None


def _without_repeats(by_level: list[Entry]) -> list[Entry]:
    """The last entry stands for all levels after it."""
    while len(by_level) > 1 and by_level[-1] == by_level[-2]:
        by_level = by_level[:-1]
    return by_level


def _check_can_be_made(code: CSSCode, group: int, cause: str) -> None:
    remedy = f"Write a Stim circuit that prepares and checks its {STATE_NAMES[Basis.X]}, and name it under `circuit`"
    if group > 1:
        raise InputError(
            f"{cause}, and none is made for groups of {group}, as a gate inside a group must be a symmetry of the "
            "level below",
            f"{remedy}. Or set `group: 1`",
        )
    if code.size > MAX_QUBITS:
        raise InputError(f"{cause}, and none is made for more than {MAX_QUBITS} qubits", remedy)


@cache
def _read_and_test(
    lines: tuple[str, ...], code: CSSCode, group: int, state: Basis, **options: Any
) -> tuple[Preparation, list[str]]:
    preparation, notes = read_preparation(lines, code, group, state, **options)
    return preparation, notes + _warnings(preparation, code, state)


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
def _shipped_texts(code: CSSCode, group: int) -> dict[str, _Text]:
    """Nothing, if none fits."""
    for names in _SHIPPED:
        paths = {key: f"resources/preparations/{name}.stim" for key, name in names.items()}
        texts = {key: _Text(path, tuple(read_lines(shipped(path)))) for key, path in paths.items()}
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
    return {}
