"""The label that names an exported circuit's model, level and p. It is a tag, and so survives into the error model."""

import base64
import json
import re
import zlib
from dataclasses import replace
from pathlib import Path

import stim

from concatqec.errors import InputError, located
from concatqec.interop.export import exporter_of
from concatqec.model.record import digest, from_record, to_record
from concatqec.model.task import Task

FORMAT = 1
MAX_LABEL_BYTES = 1 << 24
_MAX_EXPORT_BYTES = 1 << 30
_PREFIX = "concatqec:"
_REMEDY = "Write the circuit with `concatqec export`, and keep its tags"


def label_of(task: Task) -> str:
    model, decoding = task.model.at_level(task.level), task.model.decoding
    if decoding.source:  # a circuit carries no code, but an edit of the decoder must change sinter's id
        model = replace(model, decoding=replace(decoding, name=f"{digest(decoding.source)}/{decoding.name}", source=""))
    record = json.dumps({"model": to_record(model), **task.point}, separators=(",", ":"))
    return f"{_PREFIX}{FORMAT}:{base64.b64encode(zlib.compress(record.encode())).decode()}"


def task_of(source: stim.Circuit | stim.DetectorErrorModel) -> Task:
    """The model, level and p of an exported circuit, or of its error model. Any other is refused."""
    what = "circuit" if isinstance(source, stim.Circuit) else "detector error model"
    tags = (getattr(source[index], "tag", "") for index in reversed(range(len(source))))
    label = next((tag for tag in tags if tag.startswith(_PREFIX)), None)
    if label is None:
        raise InputError(f"this {what} is not one of concatqec's: no observable has its tag", _REMEDY)
    task = _read(label)
    scheme = exporter_of(task.model)
    detectors, observables = scheme.detector_count(task.model, task.level), scheme.observable_count(task.level)
    if (source.num_detectors, source.num_observables) != (detectors, observables):
        raise InputError(
            f"this {what} has {source.num_detectors} detectors and {source.num_observables} observables, "
            f"but the level-{task.level} experiment that its tag names has {detectors} and {observables}",
            _REMEDY,
        )
    return task


def task_in_file(path: str | Path) -> Task | None:
    """The model, level and p of a file that `export` wrote. None for any other file, or one that cannot be read."""
    try:
        with Path(path).open("rb") as file:
            text = file.read(_MAX_EXPORT_BYTES).replace(b"\0", b"")  # a Windows shell redirects in UTF-16
    except OSError:
        return None
    with located(file=path):
        if tag := re.search(rf"\[({_PREFIX}[^\]]*)\]".encode(), text):
            return _read(tag[1].decode("ascii", "replace"))
        if f"# {_PREFIX} the level-".encode() in text[:100]:
            raise InputError(
                "this exported circuit has no tag that names its model", "Export it whole, with its detectors"
            )
    return None


def _read(label: str) -> Task:
    version, _, payload = label.removeprefix(_PREFIX).partition(":")
    if version != str(FORMAT):
        raise InputError(f"the circuit's tag has format {version[:20]!r}, not {FORMAT}", "Upgrade concatqec")
    try:
        record = json.loads(zlib.decompressobj().decompress(base64.b64decode(payload), MAX_LABEL_BYTES))
        return Task(model=from_record(record["model"], trusted=False), level=record["level"], p=record["p"])
    except (ValueError, LookupError, TypeError, AttributeError, zlib.error):
        raise InputError("the circuit's tag is damaged", _REMEDY) from None
