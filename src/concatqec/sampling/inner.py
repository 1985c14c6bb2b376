"""The counts of a task's inner code, for a caller who has no store."""

import threading
from collections.abc import Callable

from concatqec.model.counts import Counts
from concatqec.model.inner import InnerModel, inner_of
from concatqec.model.task import Task
from concatqec.sampling.sampler import sample

_SAMPLED: dict[tuple[str, int], Counts] = {}  # other levels, towers and decoders meet the same counts
_LOCK = threading.Lock()


def sample_inner(task: Task, *, threads: int = 1, progress: Callable[[Counts], object] | None = None) -> Counts:
    """A task with no inner code has none. A later call finds them ready."""
    inner = inner_of(task.model)
    if not isinstance(inner, InnerModel):
        return inner.at(task.p) if inner else Counts()
    own = inner.task(task)
    with _LOCK:
        if (key := (own.strong_id, inner.shots)) not in _SAMPLED:
            _SAMPLED[key] = sample(own, inner.shots, threads=threads, progress=progress)
        return _SAMPLED[key]
