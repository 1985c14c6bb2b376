"""What a `sweep` needs, which compared runs meet the same faults, and what it costs to pair them."""

from collections import defaultdict

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.protocols import has_independent_faults
from concatqec.model.task import Task

_POINTS_A_LEVEL = 20  # generous
_COMPILING_SECONDS = 120


def check(config: Config, stack: Stack) -> None:
    """`config/sweep.py` reads the section `sweep` itself."""
    if config.settings["sweep"] and len({*config.series_levels, *config.direct_levels}) < 2:
        with stack.blame("sweep"):
            raise InputError("a threshold is where two levels cross", "Give `direct.levels` two levels or more")


def paired_runs(config: Config) -> list[Config]:
    """The compared runs that share their faults with a run of another decoder."""
    runs = [run for run in config.compared.values() if run.direct_levels and config.settings["paired"]["seconds"]]
    runs = [run for run in runs if has_independent_faults(run.model.scheme)]
    tasks = [Task(model=run.model, level=1, p=0.0, seed=run.seed) for run in runs]  # any point tells
    decoders = defaultdict(set)
    for task in tasks:
        decoders[task.fault_key].add(task.strong_id)
    return [run for run, task in zip(runs, tasks, strict=True) if len(decoders[task.fault_key]) > 1]


def seconds_for(config: Config) -> float:
    """A generous estimate for the job."""
    a_level = _POINTS_A_LEVEL * config.settings["paired"]["seconds"]
    return sum(_COMPILING_SECONDS + a_level * len(run.direct_levels) for run in paired_runs(config))
