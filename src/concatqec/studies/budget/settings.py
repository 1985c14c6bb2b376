"""The section `budget`: what it costs, and what it can get wrong."""

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.protocols import Retries, check_random_faults
from concatqec.model.task import Task

_SLOWER = 10  # than plain sampling, at most: each shot's faults are set apart, and those of a failing one are placed
_SLOWER_WITH_RETRIES = 200  # those of every shot are placed, and those of every attempt are set apart


def task_of(config: Config, level: int) -> Task:
    return Task(model=config.model, level=level, p=config.settings["budget"]["p"], seed=config.seed)


def seconds_for(config: Config, level: int) -> float:
    """A generous estimate for one level's job."""
    slower = _SLOWER_WITH_RETRIES if isinstance(config.model.scheme, Retries) else _SLOWER
    return 60 + slower * config.settings["budget"]["shots"] * task_of(config, level).seconds_per_shot


def check(config: Config, stack: Stack) -> None:
    for level in config.settings["budget"]["levels"]:
        with stack.blame("budget"):
            task = task_of(config, level)
            check_random_faults(config.model, level, "say where the faults of a shot were")
            if (task.p or 0) * config.model.peak_rate >= 1:
                raise InputError("a location that always fails has no rate to raise", "Lower `budget.p`")
