"""The key `inner`: the keys of another model, which are read as a config of their own, or a file of counts."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from concatqec.codes.pauli import Basis
from concatqec.config.config import SavedFile
from concatqec.config.layers import Stack
from concatqec.config.model import read_model
from concatqec.errors import InputError, located
from concatqec.model.inner import InnerFile, InnerModel
from concatqec.model.model import Model
from concatqec.model.task import Task
from concatqec.readers.counts import parse_counts
from concatqec.readers.text import read_lines, split_lines

_DEFAULTS = {"level": 1, "shots": 100_000}
_MEGABYTES = 64


class InnerReading(NamedTuple):
    inner: InnerModel | InnerFile
    setting: Any  # plain values, to stand in for the key
    saved: dict[str, SavedFile]
    files: list[Path]
    notices: list[str]


def read_inner(stack: Stack) -> InnerReading:
    """Where one layer gives a model and another a file, the later holds."""
    latest = set(stack.author("inner").values["inner"])
    is_file = "file" in stack.values["inner"] and ("file" in latest or latest <= {"where"})
    return _read_file(stack) if is_file else _read_keys(stack)


def _read_file(stack: Stack) -> InnerReading:
    given = stack.values["inner"]
    for key in (key for key in stack.author("inner").values["inner"] if key not in ("file", "where")):
        with stack.blame("inner", key):
            raise InputError("this describes a model to sample, but `file` holds counts already", "Give one of the two")
    with stack.blame("inner"):
        path = None if "\n" in given["file"] else stack.author("inner", "file").find(given["file"])
    with located(file=(source := path or "the counts under `inner`")):
        lines = read_lines(path, megabytes=_MEGABYTES) if path else split_lines(given["file"])
        counts = parse_counts(lines, given.get("where", {}))
    saved, notices = {"inner": SavedFile(None, counts.text, ".csv")}, [f"{source}: {own}." for own in counts.notices]
    return InnerReading(InnerFile.of(counts.by_p), counts.text, saved, [path] if path else [], notices)


def _read_keys(stack: Stack) -> InnerReading:
    given, own = _DEFAULTS | stack.values["inner"], stack.under("inner")
    with stack.blame("inner", "where"):
        if "where" in stack.author("inner").values["inner"]:
            raise InputError("this chooses among the rows of a file, but none is given", "Give `inner.file` too")
    reading, level = read_model(own), given["level"]
    with stack.blame("inner", "level"):
        Task(model=reading.model, level=level, p=0.0).seconds_per_shot  # noqa: B018  it refuses a level past the limits
    with stack.blame("inner"):
        _check_block(reading.model, level)
    model, notices = reading.model.plainest(), []
    decoding = replace(model.decoding, p=reading.model.decoding.p)  # which is also the tower's default p
    model = replace(model, decoding=model.scheme.decoding_as_inner(decoding, level))
    if model.scheme.observable_count(level) < len(Basis):
        notices.append("inner: the circuit has one observable, so the tower's qubits get X errors and no Z errors.")
    if not (model.decoding.by_basis or model.decoding.from_rates):
        notices.append(f"inner: `{model.decoding.name}` has no confidence here, so all the tower's priors are equal.")
    # A folder of results must not depend on the files that these keys named.
    plain: dict[str, Any] = {key: reading.settings[key] for key in ("code", "circuit") if key in reading.settings}
    for key, file in reading.saved.items():
        plain[key] = str(file.path.resolve()) if file.path and key == "decoder" else file.text
    setting = {key: plain.get(key, value) for key, value in given.items() if key not in ("file", "where")}
    files = [*reading.files, *(file.path for file in reading.saved.values() if file.path)]
    return InnerReading(InnerModel(model, level, given["shots"]), setting, {}, files, [*reading.notices, *notices])


def _check_block(model: Model, level: int) -> None:
    scheme = model.scheme
    if model.peak_rate == 0:
        raise InputError("every rate of the inner code is zero, so nothing ever fails", "Give one a positive rate")
    if (qubits := scheme.logical_qubits(level)) > 1:
        raise InputError(
            f"an inner code has one logical qubit, but a block of this one has {qubits}",
            "Choose a code with one, or list this code first under the tower's own `code`",
        )
    if (count := scheme.observable_count(level)) > len(Basis):
        raise InputError(
            f"an inner code has one logical qubit, and so at most two observables, but this experiment has {count}",
            "Run one block, with `experiment: memory` under `inner`, or a circuit with one observable for each basis",
        )
