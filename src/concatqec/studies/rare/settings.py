"""The section `rare`: what it can get wrong, the jobs that it asks for, and what they need."""

from collections.abc import Mapping
from typing import Any

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.model.protocols import Retries, check_random_faults
from concatqec.model.task import Task
from concatqec.planning.splitting import START, asked_request, request_key, steps_down_to

_SLOWER = 30  # the general engine, against the estimate for the fastest one
_COMPILING = 60
_RUNS_A_STEP, _SECONDS_A_LOCATION = 100, 2e-8  # with retries: runs of the circuit besides moves, and what one takes


def check(config: Config, stack: Stack) -> None:
    section = config.settings["rare"]
    with stack.blame("rare"):
        for level in section["levels"]:
            check_random_faults(config.model, level, "move faults about, as `rare` does")
            Task(model=config.model, level=level, p=max(section["p"]))


class RarePlan:
    """The repeats of each level. Their files go to a work folder."""

    def __init__(self, runs: Mapping[str, Config], folder: str) -> None:
        self.requests: dict[str, dict[str, Any]] = {}
        self._tasks: dict[str, Task] = {}  # at the lowest p
        self._repeats: dict[str, list[str]] = {name: [] for name in runs}
        for name, run in runs.items():
            section = run.settings["rare"]
            for level in sorted(section["levels"]):
                request = asked_request(run.model, level, section, run.seed)
                key = request_key(run.model, request)
                self.requests[key], self._tasks[key] = request, Task(model=run.model, level=level, p=min(section["p"]))
                self._repeats[name] += [f"{folder}/rare/{key}/{repeat}.json" for repeat in range(section["repeats"])]

    def repeats(self, run: str) -> list[str]:
        return self._repeats[run]

    def seconds(self, key: str) -> float:
        """A generous estimate: as if every step were as dear as the first."""
        request, task = self.requests[key], self._tasks[key]
        steps = steps_down_to(task)
        if isinstance(task.model.scheme, Retries):  # each set costs its whole circuit, however few faults it has
            sets = 2 * steps * (_RUNS_A_STEP + request["moves"]) * max(256, request["population"])
            return _COMPILING + _SECONDS_A_LOCATION * task.model.count(task.level) * sets
        start = Task(model=task.model, level=task.level, p=START / (task.model.peak_rate or 1))
        shots = steps * request["population"] * (8 + request["moves"] / 10)
        return _COMPILING + _SLOWER * start.seconds_per_shot * shots

    def megabytes(self, key: str) -> float:
        task, copies = self._tasks[key], 8
        chance = max(START, self.requests[key]["p"][-1] * task.model.peak_rate)
        return 600 + copies * 8e-6 * chance * task.model.count(task.level) * max(256, self.requests[key]["population"])
