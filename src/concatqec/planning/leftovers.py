"""A folder of results is one run's: as a run starts, what earlier runs left there is moved to results/_earlier/.

Only files with the names of results are moved. Any other file is the user's, and stays.
"""

import contextlib
import os
import re
import shutil
import time
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

import yaml

from concatqec.config.config import Config
from concatqec.planning.folders import RESULTS
from concatqec.planning.snakemake_state import SnakemakeState
from concatqec.store.files import make_folder

EARLIER = RESULTS / "_earlier"

# A wildcard in the name of a result matches any text. These two would then match the user's files, so they are listed.
KNOWN_VALUES = {
    "{file}": ("circuit.stim", "experiment.stim", "decoder.py", "inner.csv"),
    "{scheme}": ("cycle", "tower"),
}


def set_aside(config: Config, targets: Iterable[str], state: SnakemakeState) -> list[str]:
    """Move every result that is not up to date in the plan for `targets`. Returns what to tell the user.

    Those that this run makes again go too, so that a run that stops early leaves no mixture of old and new.
    """
    folder = RESULTS / config.name
    found = set(_results_in(folder, config.compared, state.result_names))
    asked = state.planned_files()  # each file of this run, and whether it is up to date
    is_up_to_date = asked
    if found - asked.keys():  # this run may have been asked for only some of its files
        is_up_to_date = state.planned_files(targets) | asked
    stale = sorted(path for path in found if not is_up_to_date.get(path))
    archive = EARLIER / config.name / time.strftime("%Y-%m-%d_%H.%M.%S")
    for path in stale:
        target = archive / path.relative_to(folder)
        make_folder(target.parent)
        if path.resolve() in config.files:  # the same command must find it again
            shutil.copy2(path, target)
        else:
            shutil.move(path, target)
            with contextlib.suppress(OSError):
                os.removedirs(path.parent)  # only those that are empty now
    others = [path for path in stale if path not in asked and path.suffix != ".log"]
    return [f"Moved {len(others)} of an earlier run's files from {folder}/ to {archive}/."] if others else []


def _results_in(folder: Path, labels: Collection[str], names: Iterable[str]) -> Iterator[Path]:
    """The files that a rule may have written there, under this config or another."""
    compared = [each for each in folder.iterdir() if each.name in labels or _was_compared(each)]
    for pattern in {pattern for name in names for pattern in _patterns(name)}:
        yield from (path for each in (folder, *compared) for path in each.glob(pattern) if path.is_file())


def _patterns(name: str) -> list[str]:
    """Such as `race/*.csv` for `race/{decoder}.csv`."""
    for wildcard, values in KNOWN_VALUES.items():
        if wildcard in name:
            return [name.replace(wildcard, value) for value in values]
    return [re.sub(r"\{\w+\}", "*", name)]


def _was_compared(folder: Path) -> bool:
    """Whether a folder held one model of a comparison.

    A user's copy of one no longer has the name that its config gives, and the folder of a separate run has a lock file.
    """
    if not folder.is_dir() or (folder / ".lock").exists():
        return False
    try:
        return yaml.safe_load((folder / "config.yaml").read_bytes())["name"].endswith(f"/{folder.name}")
    except FileNotFoundError:  # its run may have stopped early
        return (folder / "logs").is_dir()
    except (yaml.YAMLError, LookupError, TypeError, AttributeError):
        return False
