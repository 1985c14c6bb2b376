"""A job's work, as the workflow plans it and as the job reads it."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from concatqec.model.counts import Counts
from concatqec.model.model import Model
from concatqec.model.protocols import Kernels
from concatqec.model.record import digest, model_key
from concatqec.model.task import Task
from concatqec.planning.folders import STORE, kernel_path, model_path
from concatqec.store.collect import Collector, Span
from concatqec.store.models import read_model

SAVES = 8  # in a job of full length, so a killed job loses an eighth of one at most

JobKind = Literal["series", "direct", "review", "gather"]


@dataclass(frozen=True)
class Work:
    """Spans of one model's tasks."""

    folder: str  # the run's work folder
    stage: JobKind
    model: Model
    spans: tuple[Span, ...]
    job_seconds: float
    after: tuple[str, ...] = ()  # the files of the jobs that must have run

    @cached_property
    def name(self) -> str:
        """Readable, and different for any other work."""
        label = "-".join(f"{key}{value:g}" for key, value in self.spans[0].task.point.items())
        key = digest([[(span.task.strong_id, span.start, span.stop, span.failures) for span in self.spans], self.after])
        return f"{label if len(self.spans) == 1 else f'{len(self.spans)}-points'}-{key[:16]}"

    @property
    def path(self) -> str:
        """The file that the job leaves. Counts are not in it, since Snakemake deletes outputs."""
        return f"{self.folder}/{self.stage}/{self.name}.{'json' if self.stage == 'review' else 'done'}"

    @cached_property
    def model_path(self) -> str:
        return model_path(self.folder, model_key(self.model))

    @property
    def kernels(self) -> list[str]:
        scheme = self.model.scheme
        needed = {scheme.kernels_of(span.task) for span in self.spans} if isinstance(scheme, Kernels) else set()
        return [kernel_path(self.folder, model_key(self.model), kernels) for kernels in sorted(needed)]

    @property
    def seconds(self) -> float:
        """The most that it should take. After the sampling jobs, at most one piece of a task is left to sample."""
        if self.stage in ("series", "direct"):
            return sum(span.seconds for span in self.spans)
        return sum(min(span.seconds, self.job_seconds / SAVES) for span in self.spans)

    @property
    def priority(self) -> float:
        """Early shots go first, since their failures may spare the later ones. Otherwise long jobs do."""
        first = self.spans[0]
        if first.start and first.failures is not None:
            return 1 / first.start
        return 1 + min(self.seconds / self.job_seconds, 1)

    @property
    def megabytes(self) -> int:
        return self.model.decoder.megabytes

    def collector(self, span: Span) -> Collector:
        return Collector(STORE, span.task, self.job_seconds / SAVES)

    def totals(self) -> list[tuple[Task, Counts]]:
        """Each task's counts from its first shot. A piece in which a stop falls is sampled again, to find where."""
        return [(span.task, self.collector(span).total(span.stop, span.failures)) for span in self.spans]

    def to_json(self) -> str:
        spans = [
            [{**span.task.point, "seed": span.task.seed}, span.start, span.stop, span.failures] for span in self.spans
        ]
        fields = {"folder": self.folder, "stage": self.stage, "job_seconds": self.job_seconds}
        return json.dumps({**fields, "model": self.model_path, "spans": spans})

    @classmethod
    def of(cls, record: dict[str, Any]) -> "Work":
        """The inverse of `to_json`."""
        model = read_model(record["model"])
        spans = tuple(Span(Task(model=model, **point), *shots) for point, *shots in record["spans"])
        return cls(record["folder"], record["stage"], model, spans, record["job_seconds"])
