"""The engine that runs a model's decoder. All engines give the same counts, so the choice is one of speed."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Protocol

from concatqec.codes.pauli import ERASED
from concatqec.model.model import Model
from concatqec.model.scheme import Sampler
from concatqec.model.shots import Engine, Outcomes, Predictor, Shots
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.sampler import EngineSampler
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.engines.cost import GENERAL, SLICED, VECTOR, Load, cheapest_engine, costs
from concatqec.schemes.cycles.readout import reading_doubts

_WORTH_LOADING = 2.0  # seconds of work on the general engine, before it pays to load or compile another
# The same for detection events. It is about what loading takes, since whoever decodes some mostly goes on to more.
_WORTH_LOADING_TO_PREDICT = 0.02
_FEW_EVENTS = 1000  # in a batch: the general engine has decoded them before the costs are even estimated
_CALL_SECONDS = 3e-4  # to hand the vector engine one chunk


class CycleEngine(Engine, Predictor, Protocol):
    """It takes faults or detection events."""


def engine_for(model: Model[Concatenation], level: int) -> CycleEngine:
    if model.decoder.step_by_step:
        return ChoosingEngine(model, level)
    from concatqec.schemes.cycles.engines.joint import JointEngine

    return JointEngine(model, level)


def sampler_for(task: Task[Concatenation], accept: int = 0, *, engine: str | None = None) -> Sampler:
    """For drawn faults. `engine` overrides the cost model's choice."""
    if task.model.sees_analog:
        task = replace(task, model=reading_doubts(task.model))
    engine = engine or cheapest_engine(task)
    if engine == SLICED:
        from concatqec.schemes.cycles.engines.sliced.engine import SlicedSampler

        return SlicedSampler(task, accept)
    if engine == VECTOR:
        from concatqec.schemes.cycles.engines.vector.engine import VectorSampler

        return VectorSampler(task, accept)
    if task.model.sees_analog:
        from concatqec.schemes.cycles.engines.readout import DoubtSampler

        return DoubtSampler(task, accept)
    if task.model.decoding.by_basis:
        from concatqec.schemes.cycles.engines.by_basis import BasisSampler

        return BasisSampler(task, accept)
    chosen = engine_for(task.model, task.level)
    return EngineSampler(task, chosen.general if isinstance(chosen, ChoosingEngine) else chosen, accept)


class ChoosingEngine:
    """The general engine, which hands large batches to a faster one once there is enough work."""

    def __init__(self, model: Model[Concatenation], level: int) -> None:
        from concatqec.schemes.cycles.engines.general import GeneralEngine

        self._model, self._level, self._work = model, level, 0.0
        self.general = GeneralEngine(model, level)
        self._runs: dict[str, Callable[[Shots], Outcomes]] = {GENERAL: self.general.run}

    def predict(self, detection_events: Shots) -> Outcomes:
        events, shots = len(detection_events.events), detection_events.size
        if events >= _FEW_EVENTS:
            each = costs(Load(self._model, self._level, events / shots))
            self._work += each[GENERAL] * shots
            in_chunks = -(-shots // CHUNK) * (each.get(VECTOR, math.inf) * CHUNK + _CALL_SECONDS)
            if self._work > _WORTH_LOADING_TO_PREDICT and in_chunks < each[GENERAL] * shots:
                return self._predict_in_vectors(detection_events)
        return self.general.predict(detection_events)

    def run(self, faults: Shots) -> Outcomes:
        # The faster engines know heralds only where the model has erasure.
        if faults.size < CHUNK or (not self._model.noise.has_erasure and (faults.events & ERASED).any()):
            return self.general.run(faults)
        each = costs(Load(self._model, self._level, len(faults.events) / faults.size))
        self._work += each[GENERAL] * faults.size
        engine = min(each, key=each.__getitem__) if self._work > _WORTH_LOADING else GENERAL
        if engine not in self._runs:
            self._runs[engine] = self._load(engine)
        return self._runs[engine](faults)

    @cached_property
    def _predict_in_vectors(self) -> Callable[[Shots], Outcomes]:
        from concatqec.schemes.cycles.engines.vector.engine import VectorEngine

        return VectorEngine(self._model, self._level, detectors=True).run

    def _load(self, engine: str) -> Callable[[Shots], Outcomes]:
        if engine == SLICED:
            from concatqec.schemes.cycles.engines.sliced.engine import SlicedEngine

            return SlicedEngine(self._model, self._level).run
        from concatqec.schemes.cycles.engines.vector.engine import VectorEngine

        return VectorEngine(self._model, self._level).run
