"""Cut sampling into jobs of a given length.

A task that stops at a number of failures may need a tiny part of its shots. If it is longer than a job, it goes in
rounds: one job first, and then as many as the failures so far suggest. None of this changes a count.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from concatqec.errors import InputError
from concatqec.store.collect import Span

MAX_JOBS = 20_000  # of one task in one round
MAX_GROWTH = 32  # of a task's shots from one round to the next
MARGIN = 1.25  # on the shots that the failure rate suggests; jobs past the stop end at once


def is_open_ended(span: Span, job_seconds: float) -> bool:
    return span.failures is not None and span.stop > span.shots_in(job_seconds)


def first_round(request: Span, job_seconds: float) -> Span:
    return replace(request, stop=request.shots_in(job_seconds)) if is_open_ended(request, job_seconds) else request


def next_round(request: Span, shots: int, errors: int, job_seconds: float) -> Span | None:
    """What an open-ended request runs after `errors` in its first `shots`. None once it is complete."""
    assert request.failures is not None
    if shots >= request.stop or errors >= request.failures:
        return None
    size = request.shots_in(job_seconds)
    growth = min(MARGIN * request.failures / max(errors, 1), MAX_GROWTH)
    jobs = min(int(shots * (growth - 1)) // size + 1, MAX_JOBS)
    return replace(request, start=shots, stop=min(request.stop, shots + jobs * size))


def cut(span: Span, job_seconds: float) -> list[Span]:
    """Parts of a job's length. They stay the same when the span grows, but for the last."""
    size = span.shots_in(job_seconds)
    if span.stop - span.start > MAX_JOBS * size:
        point = ", ".join(f"{key} {value:g}" for key, value in span.task.point.items())
        raise InputError(
            f"{span.stop:.3g} shots at {point} take about {span.seconds / 3600:.3g} core-hours, "
            f"which is more than {MAX_JOBS:,} jobs of {job_seconds:g} s",
            "Lower shots, stop at a number of failures, or raise jobs.seconds",
        )
    return [
        replace(span, start=start, stop=min(start + size, span.stop)) for start in range(span.start, span.stop, size)
    ]


def share(parts: Iterable[Span], job_seconds: float) -> Iterator[tuple[Span, ...]]:
    """Fill jobs with short parts. A part of half a job or more keeps its own."""
    job: list[Span] = []
    seconds = 0.0
    for part in parts:
        if part.seconds >= job_seconds / 2:
            yield (part,)
            continue
        if seconds + part.seconds > job_seconds:
            yield tuple(job)
            job, seconds = [], 0.0
        job.append(part)
        seconds += part.seconds
    if job:
        yield tuple(job)
