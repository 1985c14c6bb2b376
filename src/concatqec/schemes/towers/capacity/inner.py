"""`capacity` over an inner code. It has no locations of its own: the inner counts say how often a qubit flips."""

from dataclasses import dataclass, replace
from typing import Any, Self

from concatqec.model.counts import Counts
from concatqec.model.decoding import Decoding
from concatqec.model.inner import InnerFile, InnerModel, OverInner
from concatqec.model.model import Model
from concatqec.model.record import as_tuples
from concatqec.model.scheme import Sampler
from concatqec.model.task import Task, versions
from concatqec.noise.channel import Channel, Noise
from concatqec.schemes.towers.base import TowerScheme, tower_in
from concatqec.schemes.towers.capacity.locations import KIND
from concatqec.schemes.towers.capacity.scheme import Capacity

_USUAL_CHANCE = 0.005  # of a flip, for the estimates that are made before the inner code is sampled


@dataclass(frozen=True)
class TowerOverInner(TowerScheme, OverInner):
    inner: InnerModel | InnerFile

    name = Capacity.name
    counters = Capacity.counters

    def record(self) -> dict[str, Any]:
        return super().record() | {"inner": self.inner.record()}

    @classmethod
    def from_record(cls, record: dict[str, Any], *, trusted: bool = True) -> Self:
        inner = record["inner"]
        if "counts" in inner:
            return cls(tower_in(record), InnerFile(as_tuples(inner["counts"])))
        return cls(tower_in(record), InnerModel.from_record(inner, trusted=trusted))

    def revisions(self, model: Model[Any], level: int) -> list[str]:
        own, inner = super().revisions(model, level), self.inner
        return [*own, f"inner-{versions(inner.model, inner.level)}"] if isinstance(inner, InnerModel) else own

    def describe(self) -> str:
        inner = self.inner
        if isinstance(inner, InnerFile):
            return "tower with perfect syndromes, over a file of counts"
        block = f"{inner.model.scheme.describe()} at level {inner.level}, decoded by {inner.model.decoding.name}"
        return f"tower with perfect syndromes, over {inner.shots:,} shots of a {block}"

    @property
    def rounds(self) -> int | None:
        return self.inner.model.scheme.rounds if isinstance(self.inner, InnerModel) else None

    def data_qubits(self, level: int) -> int:
        """0 if the inner code does not say what it is."""
        inner = self.inner
        return self.count(level) * (inner.model.scheme.data_qubits(inner.level) if isinstance(inner, InnerModel) else 0)

    def code_distance(self, level: int) -> int:
        inner, outer = self.inner, super().code_distance(level)
        return outer * (inner.model.scheme.code_distance(inner.level) if isinstance(inner, InnerModel) else 1)

    def count(self, level: int) -> int:
        """The inner blocks."""
        return Capacity(self.tower).count(level)

    def observable_count(self, level: int) -> int:
        return Capacity(self.tower).observable_count(level)

    @property
    def listed_levels(self) -> int:
        return len(self.tower.codes)

    def fewest_flips(self, level: int) -> int:
        return (super().code_distance(level) + 1) // 2

    def channels(self, noise: Noise) -> list[Channel]:
        return []

    def peak_rate(self, noise: Noise) -> float:
        return self.inner.model.peak_rate if isinstance(self.inner, InnerModel) else 1.0

    def levels_to_decode(self, level: int) -> list[int]:
        return [level]

    def seconds_per_shot(self, task: Task["TowerOverInner"]) -> float:
        return self._alone(task).seconds_per_shot

    def sampler(self, task: Task["TowerOverInner"], accept: int = 0) -> Sampler:
        from concatqec.sampling.inner import sample_inner

        return self.sampler_over(task, sample_inner(task), accept)

    def sampler_over(self, task: Task["TowerOverInner"], inner: Counts, accept: int = 0) -> Sampler:
        from concatqec.schemes.towers.capacity.inner_sampler import InnerSampler

        return InnerSampler(replace(self._alone(task), seed=int(task.fault_key, 16)), accept, inner)

    def compile(self, model: Model[Any], kernels: str) -> None:
        alone = self._model_alone(model.decoding)
        alone.scheme.compile(alone, kernels)

    def _model_alone(self, decoding: Decoding) -> Model[Capacity]:
        """The tower under independent flips with soft values, which is what its sampler and its decoder meet."""
        return Model(Capacity(self.tower), Noise({KIND: Channel()}, analog="gaussian"), decoding)

    def _alone(self, task: Task["TowerOverInner"]) -> Task[Capacity]:
        return Task(model=self._model_alone(task.model.decoding), level=task.level, p=_USUAL_CHANCE)
