"""The files of compiled code.

numba's own cache misses edits in other files, races when jobs share a disk, and needs a writable folder.
Here each compiled kernel is one file, named by a hash of its sources, the versions and the CPU. It is written
under another name and renamed, and a file that cannot be read or written only costs a compilation.
"""

import contextlib
import hashlib
import os
import re
import sys
import uuid
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from llvmlite import binding

_PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^from (concatqec[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def cache_folder() -> Path:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return Path(chosen) / "concatqec"
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "concatqec"  # noqa: PTH111


@cache
def target_cpu() -> tuple[str, str]:
    """The name and the features of the CPU to compile for: this one, unless numba's variables name another."""
    name, features = (getattr(numba.config, setting) for setting in ("CPU_NAME", "CPU_FEATURES"))
    return (
        binding.get_host_cpu_name() if name is None else name,
        binding.get_host_cpu_features().flatten() if features is None else features,
    )


def cache_path(function: Callable[..., Any], variant: str) -> Path:
    """The file for one variant of a function, such as its code for one signature."""
    settings = [os.environ.get(name) for name in ("NUMBA_BOUNDSCHECK", "NUMBA_ENABLE_AVX")]
    machine = (binding.get_process_triple(), target_cpu(), sys.version, numba.__version__, np.__version__, settings)
    key = (_sources_digest(function.__module__), function.__module__, function.__qualname__, variant, machine)
    return cache_folder() / f"{function.__name__}-{hashlib.sha256(repr(key).encode()).hexdigest()[:32]}.kernel"


def read(path: Path) -> bytes | None:
    """None if the file is missing or damaged."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    checksum, payload = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
    return payload if hashlib.sha256(payload).digest() == checksum else None


def write(path: Path, payload: bytes) -> None:
    temporary = path.with_suffix(f".{uuid.uuid4().hex}")
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            temporary.write_bytes(hashlib.sha256(payload).digest() + payload)
            temporary.replace(path)
        finally:
            temporary.unlink(missing_ok=True)


def _path(module: str) -> Path:
    path = _PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")


def read_sources() -> None:
    """Now, for a process that compiles long after its imports: an edit in between must not name the old code."""
    for module in list(sys.modules):
        if module.startswith("concatqec."):
            _imports(module)


@cache
def _source(module: str) -> str:
    return _path(module).read_text(encoding="utf-8") if _path(module).is_file() else ""


@cache
def _imports(module: str) -> list[str]:
    found = []
    for parent, names in _IMPORT.findall(_source(module)):
        found += [parent, *(f"{parent}.{name}" for name in re.findall(r"\b[a-z]\w*", names))]
    return [name for name in dict.fromkeys(found) if _source(name)]


@cache
def _sources_digest(module: str) -> str:
    """A hash of a module and of all that it imports from this package, at any depth."""
    modules = [module]
    for current in modules:
        modules += [name for name in _imports(current) if name not in modules]
    return hashlib.sha256("".join(map(_source, modules)).encode()).hexdigest()
