"""Repeats of splitting, kept in the store. A *request* is all that defines the repeats of one level."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from concatqec.estimates.repeats import VERSION, Effort, step_length
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations, Retries
from concatqec.model.record import digest, model_key
from concatqec.model.task import Task, versions
from concatqec.planning.folders import STORE
from concatqec.store.files import stored_or_computed
from concatqec.store.models import spellings

START, _START_WITH_RETRIES = 5e-4, 0.05  # about where a descent starts, as the chance of a fault
_SETS_A_STEP = 12  # that are tested for each one in the population, besides its moves
_SECONDS_A_SET = 5e-5
_SMALL_BATCHES = 25  # times as long for each set as the scheme's estimate, which is for large ones


def request_of(model: Model, level: int, ps: Iterable[float], effort: Effort, seed: int) -> dict[str, Any]:
    return {"model": model_key(model), "level": level, "seed": seed, "p": sorted(ps), **effort._asdict()}


def asked_request(model: Model, level: int, section: Mapping[str, Any], seed: int) -> dict[str, Any]:
    """That of a config's section `rare`."""
    return request_of(model, level, section["p"], Effort(section["population"], section["moves"]), seed)


def request_key(model: Model, request: Mapping[str, Any]) -> str:
    """The hash under which the repeats of a request are kept."""
    current = versions(model, request["level"])
    version = 1 if current == "1.1" else current  # as release 0.1 wrote it
    return digest([VERSION, version, {**request, "model": model_key(model)}])[:20]


def stored_repeat(model: Model[FixedLocations], request: Mapping[str, Any], repeat: int) -> dict[str, Any]:
    """Its `readings` hold a `RareEstimate` for each of its `p`."""

    def compute() -> dict[str, Any]:
        from concatqec.estimates.splitting import split  # numba

        level, ps, effort = request["level"], request["p"], Effort(request["population"], request["moves"])
        return {"level": level, "p": ps, "readings": split(model, level, ps, effort, request["seed"], repeat)}

    stored = [STORE / f"rare/{request_key(each, request)}/{repeat}.json" for each in spellings(STORE, model)]
    return stored_or_computed(stored, compute)


def steps_down_to(task: Task) -> float:
    start = _START_WITH_RETRIES if isinstance(task.model.scheme, Retries) else START
    return 1 + max(0.0, math.log(start / (task.p or start))) / step_length(task.model, task.level)


def repeat_seconds(task: Task[FixedLocations], effort: Effort) -> float:
    """A fixed estimate for one core, down to the task's p."""
    model, level, scheme = task.model, task.level, task.model.scheme
    faults = max((task.p or 0.0) * model.peak_rate, START / 5) * model.count(level)
    a_set = _SECONDS_A_SET + faults * scheme.seconds_per_fault(model, level)
    a_set += _SMALL_BATCHES * scheme.seconds_per_set(model, level)
    return 2 * (5 + steps_down_to(task)) * effort.population * (_SETS_A_STEP + effort.moves) * a_set
