"""Files that are whole or absent, and records that tell when they have been damaged."""

import json
import os
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from concatqec.errors import InputError
from concatqec.model.record import digest

FORMAT = 1


def check_folder(folder: Path) -> Path:
    """Refuse what stands where this folder, or one above it, is needed. Returns the nearest of them that exists."""
    nearest = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
    if not nearest.exists():
        raise InputError("this is a broken link, where a folder is needed", "Mend or remove it", file=str(nearest))
    if not nearest.is_dir():
        raise InputError("this is a file, where a folder is needed", "Rename it, or work elsewhere", file=str(nearest))
    return nearest


def make_folder(folder: Path) -> None:
    """Make sure that files can be written there, or name what is in the way."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    if not os.access(folder, os.W_OK | os.X_OK) or not folder.is_dir():
        remedy = "Check its permissions and its disk, or work elsewhere"
        raise InputError("nothing can be written in this folder", remedy, file=str(check_folder(folder).absolute()))


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Give a temporary path, and rename it to `path` if the block ends well."""
    path = Path(path)
    make_folder(path.parent)
    temporary = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        yield temporary
        temporary.replace(path)
    except OSError as error:
        if error.filename in (None, str(temporary)):
            error.filename = str(path)
        raise
    finally:
        temporary.unlink(missing_ok=True)


def write_text(path: str | Path, text: str) -> None:
    with replacing(path) as temporary, temporary.open("w", encoding="utf-8", newline="") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())  # a network disk may report that it is full only now


def write_record(path: str | Path, record: dict[str, Any]) -> None:
    """Write JSON with a format number and a checksum."""
    record = {"format": FORMAT, **record}
    write_text(path, json.dumps({**record, "checksum": digest(record)}) + "\n")


def read_record(path: str | Path) -> dict[str, Any]:
    """Read what `write_record` wrote, and refuse anything else."""
    record = read_json(path)
    if record.pop("checksum", None) != digest(record):
        raise damaged(path, "its checksum does not match, so it was edited")
    if (found := record.pop("format", None)) != FORMAT:
        raise InputError(f"the file has format {found!r}, not {FORMAT}", "Upgrade concatqec", file=str(path))
    return record


def stored_or_computed(paths: Sequence[Path], compute: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    """The record in the first of these files that exists. Without one it is computed, and kept in the first."""
    for path in paths:
        if path.exists():
            return read_record(path)
    record = compute()
    write_record(paths[0], record)
    return record


def read_json(path: str | Path) -> dict[str, Any]:
    try:
        record = json.loads(Path(path).read_bytes())
    except ValueError:
        record = None
    if not isinstance(record, dict):
        raise damaged(path, "it is cut short, or is not the JSON that was written")
    return record


def damaged(path: str | Path, cause: str) -> InputError:
    return InputError(
        f"the file is damaged: {cause}",
        "Delete it and run again: what it held is computed anew when it is needed",
        file=str(path),
    )
