"""The one entry point of every rule: call a function of this package, with the command line as its arguments.

    python -m concatqec.planning.job studies.race.figure:draw --parts a.csv b.csv --table out.csv --figure out.png

Each parameter is an option, and its annotation says how to read it:

    Path, int, float, str    as typed
    list[...]                any number of words
    Model                    the path of a model's JSON file
    dict[...]                JSON, or `-` for JSON on standard input, which may be of any length
"""

import argparse
import gc
import inspect
import json
import sys
from collections.abc import Callable, Sequence
from pkgutil import resolve_name
from typing import Any, get_args, get_origin

from concatqec.errors import INTERRUPTED, InputError
from concatqec.model.model import Model
from concatqec.store.models import read_model


def function_named(name: str) -> Callable[..., Any]:
    """The function `module:function`, whose module is named from the top of the package."""
    return resolve_name(f"concatqec.{name}")


def call(name: str, words: Sequence[str]) -> None:
    function = function_named(name)
    parameters = inspect.signature(function).parameters
    parser = argparse.ArgumentParser(prog=name, description=function.__doc__, allow_abbrev=False)
    for key, parameter in parameters.items():
        if get_origin(parameter.annotation) is list:
            parser.add_argument(f"--{key}", nargs="*", default=[])
        else:
            parser.add_argument(f"--{key}", required=True)
    given = vars(parser.parse_args(words))
    function(**{key: _read(given[key], parameter.annotation) for key, parameter in parameters.items()})


def _read(text: Any, annotation: Any) -> Any:
    kind = get_origin(annotation) or annotation
    if kind is list:
        return [_read(word, get_args(annotation)[0]) for word in text]
    readers: dict[type, Callable[[str], Any]] = {Model: read_model, dict: _read_json}
    return readers.get(kind, kind)(text)


def _read_json(text: str) -> Any:
    return json.load(sys.stdin) if text == "-" else json.loads(text)


def main() -> None:
    """What is not a bug of ours ends a job with one line in its log, and no traceback."""
    gc.set_threshold(200_000)  # collecting while numba loads, and again at exit, is a quarter of a short job
    try:
        call(sys.argv[1], sys.argv[2:])
        gc.freeze()
    except InputError as error:
        sys.exit(str(error))
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        sys.exit(f"{where}{error.strerror or error}. Mend that and run the same command again: finished work is kept.")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)


if __name__ == "__main__":
    main()
