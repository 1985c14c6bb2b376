"""From a task to counts, on any number of threads, which change no count."""

import threading
import time
from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from concatqec.model.counts import (
    FIRST_QUBIT_ERRORS,
    LOGICAL_QUBIT_ERRORS,
    LOGICAL_QUBIT_ERRORS_SQUARED,
    Counts,
    without,
)
from concatqec.model.shots import Engine
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.stream import FaultStream

NO_LIMIT = 1 << 62
_PIECE_SECONDS = 0.05  # short enough for Ctrl-C, the progress bar and an even load

Histogram = Mapping[tuple[int, int], int]  # shots, by whether they failed and by their top-level confidence


class Batch(NamedTuple):
    """What came of some consecutive shots."""

    failed: np.ndarray  # bool [shot]
    confidence: np.ndarray  # [shot]
    wrong_qubits: np.ndarray | None = None  # [logical qubit, word]: shot s is bit s % 64 of word s // 64
    costs: Callable[[int], Counter[str]] | None = None  # what the first so many of these shots add to `Counts.custom`


class BatchSampler(ABC):
    """The one loop that counts shots. A scheme says what came of them, a batch at a time."""

    def __init__(self, task: Task, accept: int) -> None:
        self._counters, self._accept = task.model.scheme.counters, accept

    @abstractmethod
    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        """Of these shots, in order and of bounded size. The last may hold more shots than were asked for."""

    def count(self, start: int, stop: int, max_errors: int | None = None) -> Counts:
        """Shots from `start`, a multiple of CHUNK, to `stop` or to the end of the chunk that reaches `max_errors`."""
        if start % CHUNK:
            raise ValueError(f"shots must start at a multiple of {CHUNK}, not at {start}")
        began, histogram, custom = time.thread_time(), Counter[tuple[int, int]](), Counter[str]()
        wanted = NO_LIMIT if max_errors is None else max_errors
        for batch in self.batches(start, stop):
            errors = np.flatnonzero(batch.failed & (batch.confidence >= self._accept))
            if 0 < wanted <= len(errors):
                stop = min(stop, ((start + int(errors[wanted - 1])) // CHUNK + 1) * CHUNK)
            shots = min(len(batch.failed), stop - start)
            tally = np.bincount(2 * batch.confidence[:shots] + batch.failed[:shots])
            histogram.update({(int(code) % 2, int(code) // 2): int(tally[code]) for code in np.flatnonzero(tally)})
            if batch.wrong_qubits is not None and len(batch.wrong_qubits) > 1 and len(errors):
                sums = _by_logical_qubit(batch.wrong_qubits, errors[errors < shots])
                custom.update({key: total for key, total in sums.items() if key in self._counters})
            if batch.costs:
                custom.update(batch.costs(shots))
            start, wanted = start + shots, wanted - len(errors)
            if start >= stop:
                break
        return counts_of(histogram, self._accept, time.thread_time() - began) + Counts(custom=custom)


def counts_of(shots: Histogram, accept: int, seconds: float) -> Counts:
    """A shot whose confidence is below `accept` is a discard."""
    return Counts(
        shots=sum(shots.values()),
        errors=sum(count for (failed, confidence), count in shots.items() if failed and confidence >= accept),
        discards=sum(count for (_, confidence), count in shots.items() if confidence < accept),
        seconds=seconds,
        custom=+Counter({f"{'fail' if failed else 'pass'}_c{c}": count for (failed, c), count in shots.items()}),
    )


def _by_logical_qubit(wrong_qubits: np.ndarray, errors: np.ndarray) -> dict[str, int]:
    """The sums over these failing shots that `model/counts.py` describes."""
    rows = np.ascontiguousarray(wrong_qubits).view(np.uint8)
    wrong = np.zeros(len(errors), np.int64)
    for first in range(0, len(rows), 255):  # sums of bytes are much the quickest
        bits = np.unpackbits(rows[first : first + 255], axis=1, bitorder="little")
        wrong += bits.sum(axis=0, dtype=np.uint8)[errors]
    return {
        LOGICAL_QUBIT_ERRORS: int(wrong.sum()),
        LOGICAL_QUBIT_ERRORS_SQUARED: int(wrong @ wrong),
        FIRST_QUBIT_ERRORS: int(np.unpackbits(rows[0], bitorder="little")[errors].sum()),
    }


class EngineSampler(BatchSampler):
    """Draws a task's faults shot by shot, and hands them to any engine."""

    def __init__(self, task: Task, engine: Engine, accept: int) -> None:
        super().__init__(task, accept)
        self._engine, self._faults = engine, FaultStream(task)
        # One empty shot, so that loading the kernels is not counted as sampling.
        engine.run(self._faults.between(0, 0)._replace(starts=np.zeros(2, np.int64)))

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        for outcomes in map(self._engine.run, self._faults.batches(start, stop)):
            yield Batch(outcomes.failed, outcomes.confidence)


def sample(
    task: Task,
    shots: int,
    *,
    threads: int = 1,
    accept: int = 0,
    skip: int = 0,
    progress: Callable[[Counts], object] | None = None,
) -> Counts:
    """Exactly `shots` shots, after the first `skip`. `progress` is given the counts of each piece, in order."""
    piece = CHUNK * max(1, round(_PIECE_SECONDS / task.seconds_per_shot / CHUNK))
    local = threading.local()

    def count(start: int) -> Counts:
        if not hasattr(local, "sampler"):
            local.sampler = task.model.scheme.sampler(task, accept)
        counts = local.sampler.count(start, min(start + piece, skip + shots))
        return without(counts, local.sampler.count(start, skip)) if start < skip else counts  # skipped within a chunk

    total, starts = Counts(), iter(range(skip - skip % CHUNK, skip + shots, piece))
    pending: deque[Future[Counts]] = deque()
    pool = ThreadPoolExecutor(threads)
    try:
        while True:
            pending.extend(
                pool.submit(count, start) for _, start in zip(range(4 * threads - len(pending)), starts, strict=False)
            )
            if not pending:
                return total
            counts = pending.popleft().result()
            total += counts
            if progress:
                progress(counts)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
