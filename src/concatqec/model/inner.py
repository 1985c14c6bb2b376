"""An inner code: each physical qubit of a tower is a block of another model, which is known by its counts alone."""

from abc import abstractmethod
from collections import Counter
from dataclasses import dataclass
from typing import Any, Self

from concatqec.errors import InputError
from concatqec.model.counts import Counts
from concatqec.model.model import Model
from concatqec.model.record import from_record, to_record
from concatqec.model.scheme import Sampler, Scheme
from concatqec.model.task import Task

USUAL_P = 1e-3  # that a point has by default, over counts that name no p


@dataclass(frozen=True)
class InnerModel:
    """It is sampled at each point's p, from the point's seed."""

    model: Model
    level: int
    shots: int

    def task(self, outer: Task) -> Task:
        return Task(model=self.model, level=self.level, p=outer.p, seed=outer.seed)

    @property
    def usual_p(self) -> list[float]:
        return [self.model.decoding.p]

    def record(self) -> dict[str, Any]:
        return {"model": to_record(self.model), "level": self.level, "shots": self.shots}

    @classmethod
    def from_record(cls, record: dict[str, Any], *, trusted: bool) -> Self:
        return cls(from_record(record["model"], trusted=trusted), record["level"], record["shots"])


@dataclass(frozen=True)
class InnerFile:
    """Counts from elsewhere. A row is its p, or None if it serves any, then its errors, and then its histogram."""

    rows: tuple[tuple[float | None, int, tuple[tuple[str, int], ...]], ...]

    @classmethod
    def of(cls, by_p: dict[float | None, Counts]) -> Self:
        return cls(tuple((p, by_p[p].errors, tuple(sorted(by_p[p].custom.items()))) for p in sorted(by_p, key=repr)))

    def at(self, p: float | None) -> Counts:
        """Its `shots` are those of one basis' histogram."""
        for own, errors, histogram in self.rows:
            if own is None or f"{own:.9g}" == f"{p:.9g}":
                shots = max(sum(count for key, count in histogram if f"_{letter}" in key) for letter in "xzc")
                return Counts(shots, errors, custom=Counter(dict(histogram)))
        listed = ", ".join(f"{own:g}" for own in self.usual_p)
        raise InputError(f"the file under `inner` has no counts at p = {p:g}", f"Choose a p that it has: {listed}")

    @property
    def usual_p(self) -> list[float]:
        return sorted(USUAL_P if p is None else p for p, _, _ in self.rows)

    def record(self) -> dict[str, Any]:
        return {"counts": self.rows}


class OverInner(Scheme):
    """A scheme whose physical qubits draw their flips and their confidences from the counts of an inner code."""

    inner: InnerModel | InnerFile
    has_inner = True

    @property
    @abstractmethod
    def listed_levels(self) -> int:
        """How many are sampled by default."""

    @abstractmethod
    def fewest_flips(self, level: int) -> int:
        """That make a shot fail if the decoder sees no confidence."""

    @abstractmethod
    def sampler_over(self, task: Task[Any], inner: Counts, accept: int = 0) -> Sampler:
        """`sampler`, for a caller who has the inner counts."""


def inner_of(model: Model) -> InnerModel | InnerFile | None:
    return model.scheme.inner if isinstance(model.scheme, OverInner) else None


def sampled_models(model: Model) -> list[Model]:
    """The model, and then its inner model if it has one."""
    inner = inner_of(model)
    return [model, inner.model] if isinstance(inner, InnerModel) else [model]
