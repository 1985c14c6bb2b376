"""Sample what the store lacks, and nothing else."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from concatqec.model.counts import Counts, without
from concatqec.model.inner import InnerFile, InnerModel, OverInner, inner_of
from concatqec.model.scheme import Sampler
from concatqec.model.task import CHUNK, Task
from concatqec.store.pieces import Piece, Pieces, has_reached


@dataclass(frozen=True)
class Span:
    """Shots start..stop of a task. With `failures`, none past the chunk at which the task, from shot 0, has so many."""

    task: Task
    start: int
    stop: int
    failures: int | None = None
    shot_seconds: float = 0.0  # estimated once, and handed on to the span's parts

    def __post_init__(self) -> None:
        object.__setattr__(self, "shot_seconds", self.shot_seconds or self.task.seconds_per_shot)

    @property
    def seconds(self) -> float:
        """The estimated cost, if it does not stop early."""
        return (self.stop - self.start) * self.shot_seconds

    def shots_in(self, seconds: float) -> int:
        """The whole chunks that fit in a time, as shots. At least one chunk."""
        return _shots_in(seconds, self.shot_seconds)


def inner_span(task: Task) -> Span | None:
    """What must be sampled before a task can be."""
    inner = inner_of(task.model)
    return Span(inner.task(task), 0, inner.shots) if isinstance(inner, InnerModel) else None


def inner_spans(spans: Iterable[Span]) -> list[Span]:
    """The same for several, each once."""
    found = filter(None, (inner_span(span.task) for span in spans))
    return list({(span.task.strong_id, span.stop): span for span in found}.values())


class Collector:
    """Fills one task's store, saving a piece about every `save_every` seconds."""

    def __init__(self, store: Path, task: Task, save_every: float) -> None:
        self._store, self._task, self._save_every = store, task, save_every
        self._pieces = Pieces(store, task)
        self._piece_shots = _shots_in(save_every, task.seconds_per_shot)
        self.sampled = 0  # shots that this collector has run

    def total(self, shots: int, failures: int | None = None) -> Counts:
        """The counts of the first `shots`, or up to the first chunk that reaches `failures`, whatever was stored."""
        return self._fill(0, shots, failures)

    def cover(self, start: int, stop: int, failures: int | None = None) -> None:
        """Do one job's share of a task. Other jobs may be running before and after it, so `total` has the last word."""
        if start > 0:  # jobs of another length may have left pieces across these ends
            if piece := self._pieces.around(start):
                start = piece.stop
            if piece := self._pieces.around(stop):
                stop = piece.start
        self._fill(start, stop, failures)

    def inner_counts(self) -> Counts:
        """Those of the task's inner code. What the store lacks of them is sampled."""
        if span := inner_span(self._task):
            return Collector(self._store, span.task, self._save_every).total(span.stop)
        return inner.at(self._task.p) if isinstance(inner := inner_of(self._task.model), InnerFile) else Counts()

    def _fill(self, start: int, stop: int, failures: int | None) -> Counts:
        while True:
            wanted = None if failures is None else failures - self._pieces.known_before(start).errors
            counts = self._pieces.prefix(start, stop, wanted)
            position = start + counts.shots
            if position >= stop or has_reached(counts, wanted):
                return counts
            end = min(stop, position + self._piece_shots, self._pieces.next_start(position) or stop)
            if end - position > CHUNK:
                end -= end % CHUNK  # a partial chunk is a piece of its own, so that more shots replace only that
            self._sample(position, end, None if wanted is None else wanted - counts.errors)

    def _sample(self, start: int, stop: int, failures: int | None) -> None:
        counts = self._sampler.count(start, stop, max_errors=failures)
        self.sampled += counts.shots
        if has_reached(counts, failures) and counts.shots > CHUNK:
            # The deciding chunk is kept apart, which shows every later reader where the stop falls.
            end = start + counts.shots
            last = self._sampler.count(end - CHUNK, end)
            self._pieces.add(Piece(start, without(counts, last)))
            start, counts = end - CHUNK, last
        self._pieces.add(Piece(start, counts))

    @cached_property
    def _sampler(self) -> Sampler:
        """It loads numba, so it is not made before there is work for it."""
        if isinstance(scheme := self._task.model.scheme, OverInner):
            return scheme.sampler_over(self._task, self.inner_counts())
        return scheme.sampler(self._task)


def _shots_in(seconds: float, shot_seconds: float) -> int:
    return max(int(seconds / shot_seconds) // CHUNK, 1) * CHUNK
