"""Which jobs lead from a config to its counts.csv.

The plan is a function of the config and of the checkpoints' files, never of what else is stored. So a job on a
cluster, which reads the Snakefile anew, comes to the same plan.
"""

import contextlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from concatqec.config.config import Config, Request
from concatqec.config.inheritance import Inheritance
from concatqec.errors import InputError
from concatqec.model.record import digest, model_key
from concatqec.planning import split
from concatqec.planning.folders import pilot_path
from concatqec.planning.work import JobKind, Work
from concatqec.store.collect import Span, inner_spans
from concatqec.store.files import read_record

LOCAL_SECONDS, CLUSTER_SECONDS = 30, 1200  # a job's length, unless jobs.seconds gives it
SHARED_SECONDS = 2  # locally a job is cheap to start, so shared ones are short, and every core finds work

Wait = Callable[..., object]  # wait(checkpoint, **wildcards) raises until that checkpoint has run


def no_wait(checkpoint: str, **wildcards: object) -> None:
    """For a reader that takes the checkpoints' files as they are."""


class SamplingPlan:
    """The sampling of several configs, each known by its folder under results/."""

    def __init__(self, runs: Mapping[str, Config], folder: str, *, on_cluster: bool) -> None:
        self.runs, self.folder, self._on_cluster = runs, folder, on_cluster
        self._jobs: dict[str, Work] = {}
        self._requests: dict[str, list[Span]] = {}
        self._gatherings: dict[str, Work] = {}
        self.on_new_job: Callable[[Work], None] = lambda work: None
        self.tables = {run: _table_key(config) for run, config in runs.items()}

    def run_of(self, table: str) -> str:
        return next(run for run, key in self.tables.items() if key == table)

    def gathering(self, run: str, wait: Wait = no_wait) -> Work:
        """The job that adds up a run's counts. It comes after all the others."""
        if run not in self._gatherings:
            requests = self.requests(run, wait)
            after = tuple(self._rounds(run, requests, wait))
            self._gatherings[run] = self._work(run, "gather", requests, after)
        return self._gatherings[run]

    def job(self, name: str) -> Work:
        if name not in self._jobs:
            self.look_ahead()
        if name not in self._jobs:
            raise InputError(f"the config has no job {name}", "If it was edited during the run, run again")
        return self._jobs[name]

    def look_ahead(self) -> None:
        """Plan as far as the checkpoints on disk allow."""
        for run in self.runs:
            with contextlib.suppress(FileNotFoundError):
                list(self._rounds(run, self.requests(run), no_wait))

    def requests(self, run: str, wait: Wait = no_wait) -> list[Span]:
        """A run's whole tasks, in the order of its table."""
        config = self.runs[run]
        direct = config.direct
        if config.needs_pilot:
            key = model_key(config.model)
            wait("pilot", model=key, seed=config.seed)
            direct = config.direct_around(read_record(pilot_path(self.folder, key, config.seed))["threshold"])
        if run not in self._requests:
            self._requests[run] = _spans([*config.series, *direct])
        return self._requests[run]

    def draft(self, run: str) -> Work:
        """The gathering of the tasks that are known so far: until its pilot has run, a run has no direct points."""
        try:
            return self._work(run, "gather", self.requests(run))
        except FileNotFoundError:
            return self._work(run, "gather", _spans(self.runs[run].series))

    def _rounds(self, run: str, requests: list[Span], wait: Wait) -> Iterator[str]:
        """The files of all rounds' jobs."""
        seconds = self._job_seconds(run)
        spans = [split.first_round(request, seconds) for request in requests]
        while spans:
            paths = tuple(map(self._add, self._sampling(run, spans)))
            yield from paths
            going = [pair for pair in zip(requests, spans, strict=True) if split.is_open_ended(pair[0], seconds)]
            if not going:
                return
            review = self._work(run, "review", [replace(span, start=0) for _, span in going], paths)
            yield self._add(review)
            wait("review_failures", job=review.name)
            requests, spans = [], []
            for (request, _), (shots, errors) in zip(going, read_record(review.path)["counts"], strict=True):
                if span := split.next_round(request, shots, errors, seconds):
                    requests.append(request)
                    spans.append(span)

    def _sampling(self, run: str, spans: Sequence[Span]) -> Iterator[Work]:
        seconds, shared = self._job_seconds(run), self._shared_seconds(run)
        stage: JobKind
        for stage in ("series", "direct"):
            of_stage = [span for span in spans if (span.task.p is None) == (stage == "series")]
            parts = [part for span in of_stage for part in split.cut(span, seconds)]
            for group in split.share(parts, shared):
                yield self._work(run, stage, group, tuple(map(self._add, self._inner_jobs(run, group))))

    def _inner_jobs(self, run: str, spans: Sequence[Span]) -> Iterator[Work]:
        """They follow from the inner code's task alone, so runs with the same one have the same jobs."""
        seconds = self._job_seconds(run)
        for part in (part for inner in inner_spans(spans) for part in split.cut(inner, seconds)):
            yield Work(self.folder, "direct", part.task.model, (part,), seconds)

    def _shared_seconds(self, run: str) -> float:
        """The length of a job that short tasks share, or 0 if each has its own."""
        config, seconds = self.runs[run], self._job_seconds(run)
        share = config.settings["jobs"]["share"]
        if share == "auto" and not self._on_cluster:
            return min(SHARED_SECONDS, seconds) if config.inheritance is Inheritance.LEVELS else 0
        return seconds if share else 0

    def _job_seconds(self, run: str) -> float:
        seconds = self.runs[run].settings["jobs"]["seconds"]
        return (CLUSTER_SECONDS if self._on_cluster else LOCAL_SECONDS) if seconds == "auto" else seconds

    def _work(self, run: str, stage: JobKind, spans: Sequence[Span], after: tuple[str, ...] = ()) -> Work:
        return Work(self.folder, stage, self.runs[run].model, tuple(spans), self._job_seconds(run), after)

    def _add(self, work: Work) -> str:
        if work.name not in self._jobs:
            self._jobs[work.name] = work
            self.on_new_job(work)
        return self._jobs[work.name].path


def _table_key(config: Config) -> str:
    """A hash of all that a run's counts depend on, known before any checkpoint."""
    known = [(task.point, shots, failures) for task, shots, failures in (*config.series, *config.direct)]
    return digest(
        [
            config.name,
            model_key(config.model),
            config.seed,
            known,
            repr(config.settings["direct"]) if config.needs_pilot else None,
        ]
    )


def _spans(requests: Iterable[Request]) -> list[Span]:
    spans = [Span(request.task, 0, request.shots, request.failures) for request in requests]
    return sorted(spans, key=lambda span: (span.task.p is not None, *span.task.point.values()))
