"""A decoder from a user's Python file. A model holds the file's text, which is run only to get at its function.

In Python a function may stand in for the file. Its decoder is named like `decode()`.
"""

import inspect
import linecache
import sys
import traceback
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import PurePath
from types import ModuleType
from typing import Any, Self

from concatqec.errors import InputError

SUFFIX = ".py"
_CALL = "()"


class FunctionSource(str):
    """In place of a file's text. What a function does cannot be hashed, so this is a text that no other decoder has."""

    function: Callable[..., Any]
    name: str

    @classmethod
    def of(cls, function: Callable[..., Any]) -> Self:
        source = cls(uuid.uuid4())
        source.function, source.name = function, getattr(function, "__name__", type(function).__name__) + _CALL
        return source


def is_own(name: str) -> bool:
    return is_file_name(name) or name.endswith(_CALL)


def is_file_name(decoder: str | PurePath) -> bool:
    return str(decoder).lower().endswith(SUFFIX)


@cache
def function_of(name: str, source: str, signature: Sequence[str]) -> Callable[..., Any]:
    """The function that a file defines. `signature` is its name, and then the parameters that it must take."""
    function, *parameters = signature
    found = source.function if isinstance(source, FunctionSource) else getattr(_module(name, source), function, None)
    wanted = f"def {function}({', '.join(parameters)})"
    if not callable(found):
        raise InputError(f"the file defines no function `{function}`", f"Add `{wanted}`", file=name)
    try:
        inspect.signature(found).bind(*parameters)
    except TypeError:
        raise InputError(
            f"`{function}` does not take {len(parameters)} arguments", f"Write `{wanted}`", file=name
        ) from None
    except ValueError:  # a compiled function may not tell its parameters
        pass
    return found


def _module(name: str, source: str) -> ModuleType:
    module = sys.modules[f"concatqec decoder {name}"] = ModuleType(f"concatqec decoder {name}")  # for its dataclasses
    module.__file__ = name
    linecache.cache[name] = len(source), None, source.splitlines(keepends=True), name
    with blaming(name):
        exec(compile(source, name, "exec"), vars(module))
    return module


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """Turn whatever the user's code raises into one message, with its line. A function keeps its traceback."""
    try:
        yield
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == name]
        cause, remedy = f"{type(error).__name__}: {error}", "Mend the decoder"
        if isinstance(error, SyntaxError) and error.filename == name:
            cause, lines = f"this is not valid Python: {error.msg}", [error.lineno]
        elif isinstance(error, ImportError):
            remedy = "Install that package. A decoder is one file, so code of your own goes inside it"
        refusal = InputError(cause.rstrip(". "), remedy, file=name, place=f"line {lines[-1]}" if lines else "")
        raise refusal from (None if is_file_name(name) else error)
