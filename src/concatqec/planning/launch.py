"""What the Snakefile needs before its first rule: the user's config, the command of a job, and its folder to itself."""

import atexit
import contextlib
import json
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from typing import Any

import concatqec
from concatqec.config.config import Config
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.model.record import digest, model_key
from concatqec.planning import fork_client, fork_server
from concatqec.planning.folders import pilot_path
from concatqec.planning.snakemake_state import SnakemakeState
from concatqec.store.files import make_folder

# `concatqec run` names config files here, since Snakemake cannot parse all that we can. Slurm hands it to the jobs.
CONFIG_FILES = "CONCATQEC_CONFIG_FILES"

_PYTHON, _PYTHON_PATH = "CONCATQEC_PYTHON", "CONCATQEC_PYTHONPATH"  # set by `choose_python` for the rules' shells


@dataclass(frozen=True)
class Sources:
    """The user's config files, and the values that go on top of them. Messages call those values `origin`."""

    files: list[str]
    overrides: dict[str, Any]
    origin: str

    @classmethod
    def of(cls, state: SnakemakeState, config: Mapping[str, Any]) -> "Sources":
        """Snakemake's `config` has lost line numbers and duplicate keys, and has made 1.1 of the name 1.10.

        So where it holds just what the command line gave, the files and the words of `--config` are read again.
        """
        ours = json.loads(os.environ.get(CONFIG_FILES, "[]"))
        if config == state.command_line_config:
            return cls([*state.config_files, *ours], state.config_words, "--config")
        origin = "the importing workflow's config"
        _check_names_are_text(config, origin)
        return cls(ours, json.loads(json.dumps(config, default=str)), origin)

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    def load(self) -> Config:
        return load_config(self.files, self.overrides, source=self.origin)


def _check_names_are_text(config: Mapping[str, Any], origin: str) -> None:
    compared = config.get("compare")
    for name in (config.get("name", ""), *(compared if isinstance(compared, Mapping) else ())):
        if not isinstance(name, str):
            raise InputError(f"a name was read as the value {name}, and not as text", "Put it in quotes", file=origin)


def folders_of(config: Config) -> dict[str, Config]:
    """A config and those that it compares, each by its folder under results/."""
    return {each.name: each for each in (config, *config.compared.values())}


def pilots_of(config: Config, work: str) -> dict[str, str]:
    """The file of the pilot run of each of the config's runs that has automatic p, by the run's name."""
    return {run.name: pilot_path(work, model_key(run.model), run.seed) for run in config.runs if run.needs_pilot}


def content_key(config: Config) -> str:
    """A hash that changes with any setting, and with any edit of a Stim file."""
    return digest([repr(config.settings), [file.text for file in config.saved.values()]])


def check_labels(config: Config, state: SnakemakeState) -> None:
    """Refuse a label of `compare` whose folder would take the place of a file that some rule writes."""
    for label in config.compared:
        if state.is_output(f"results/{config.name}/{label.lower()}"):
            raise InputError(
                f"{label!r} cannot be a label, as it names a file of results", "Choose another", place="compare"
            )


def tell(lines: Iterable[str], state: SnakemakeState) -> None:
    """Print now, or in a dry run below its long list of jobs."""
    if text := "\n".join(lines):
        show = partial(print, text, file=sys.stderr)
        if state.is_dry_run:
            atexit.register(show)
        else:
            show()


def job(function: str, arguments: str) -> str:
    """The shell command of a rule. It holds no path, since Snakemake runs a rule again when its command changes."""
    python = f'PYTHONPATH="${_PYTHON_PATH}" "${_PYTHON}" -P'  # -P keeps the user's files from standing in for modules
    return f"{python} -m concatqec.planning.fork_client {function} {arguments} 2> {{log:q}}"


def choose_python(state: SnakemakeState) -> None:
    """Have jobs run in an interpreter that has this package, whatever is on the PATH."""
    os.environ[_PYTHON], os.environ[_PYTHON_PATH] = sys.executable, os.environ.get("PYTHONPATH", "")
    if state.uses_conda:
        # The conda environment has all but concatqec, which must be the very one that plans the jobs.
        package = Path(concatqec.__file__).parent
        link = Path(".snakemake", "packages", digest(str(package))[:16], "concatqec").absolute()
        link.parent.mkdir(parents=True, exist_ok=True)
        with contextlib.suppress(FileExistsError):
            link.symlink_to(package)
        os.environ[_PYTHON], os.environ[_PYTHON_PATH] = "python", str(link.parent)


def start_fork_server(state: SnakemakeState, *, on_cluster: bool) -> None:
    """For jobs that run on this machine, in this very environment. It loads while Snakemake plans."""
    if state.is_main_process and not (on_cluster or state.is_dry_run or state.deploys_software):
        os.environ[fork_client.ADDRESS] = fork_server.start()
    else:
        os.environ.pop(fork_client.ADDRESS, None)
        fork_server.stop()  # `concatqec run` starts it before any of this is known


def first_seen(work: str) -> str:
    """A file as old as Snakemake's records of a run, and an input of its first job.

    Without records, Snakemake takes any results for up to date, such as a folder from another machine under a config
    that asks for more shots. This file is newer than those, so they are made again.
    """
    path = Path(".snakemake", "first_seen", Path(work).name)
    if not (path.exists() and Path(work).exists()):  # a dry run leaves no records, and no work folder
        make_folder(path.parent)
        path.touch()
    return str(path)


def claim(folder: Path) -> None:
    """Keep a second run out of a folder. Unlike Snakemake's lock, this one ends with the process, even a killed one."""
    make_folder(folder)
    if os.name != "posix":
        return
    import fcntl

    try:
        fcntl.flock(os.open(folder / ".lock", os.O_CREAT | os.O_RDWR, 0o666), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        sys.exit(f"{folder}: another run is writing here. Wait for it, or give this one another name.")
    except OSError:
        pass  # some network disks have no locks, and the counts are safe without one
