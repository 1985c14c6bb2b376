"""The bit-sliced engine's part in the walk of `chunk_walk.py`, and the counting of a chunk's shots."""

import math
import time
from collections import Counter
from dataclasses import replace

import numpy as np

from concatqec.codes.pauli import BOTH, FIRST, SECOND
from concatqec.kernels.jit import hot_kernel, inline, routine
from concatqec.kernels.machine_code import address, call
from concatqec.kernels.vectors import WORD_BITS, WORDS, count_ones, load, new_vectors, repeated, store
from concatqec.model.counts import FAMILY, Counts
from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.task import CHUNK, Task
from concatqec.model.tree import EXPERIMENT
from concatqec.sampling.outcomes import WINDOW_LEVEL
from concatqec.sampling.sampler import NO_LIMIT, counts_of
from concatqec.sampling.stream import GIVEN, Stream, given_chunks, new_stream, start_chunk
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.engines.chunk_walk import chunk_walk
from concatqec.schemes.cycles.engines.sliced.cloning import (
    clone_close_shots,
    count_families,
    new_cloning,
    start_cloning,
)
from concatqec.schemes.cycles.engines.sliced.level_one import STATE_ROWS
from concatqec.schemes.cycles.engines.sliced.marking import mark_window
from concatqec.schemes.cycles.engines.sliced.plan import SlicedPlan, new_plan
from concatqec.schemes.cycles.engines.sliced.steps import BASES, CARRY, FLAGS, NO_WINDOW, TALLIES
from concatqec.schemes.cycles.engines.sliced.upper_levels import (
    carry,
    clear,
    close_location,
    flag_row,
    open_location,
)

# The rows of a chunk's *verdict*. Row `2 * basis + block` has the shots in which that result is wrong. _FAILED has
# those in which any is, _COUNTED those that were asked for, and row _CONFIDENCE + k those whose top-level confidence
# is above k.
_FAILED, _COUNTED, _CONFIDENCE = 4, 5, 6


class SlicedEngine:
    def __init__(self, model: Model[Concatenation], level: int, clones: int = 0) -> None:
        self._task = Task(model=replace(model, noise=replace(model.noise, analog="")), level=level, faults=0)
        self._plan = new_plan(model.scheme, level, new_cloning(clones))
        self._verdict = new_vectors(np.int64, _CONFIDENCE + (1 << level))
        self.shots_per_chunk = self._plan.cloning.shots

    def histogram(self, stream: Stream, start: int, stop: int, accept: int, max_errors: int) -> np.ndarray:
        """[failed, confidence]: shots from `start`, up to `stop` or the end of the chunk that reaches `max_errors`."""
        at_least = np.zeros((2, len(self._verdict) - _CONFIDENCE + 2), np.int64)
        accept = min(accept, at_least.shape[1] - 1)
        _run_chunks(self._plan, stream, start // CHUNK, stop - start, accept, max_errors, self._verdict, at_least)
        at_least[0] -= at_least[1]
        return at_least[:, :-1] - at_least[:, 1:]

    def families(self) -> Counter[str]:
        """Those that had a failure, since the last call."""
        table = self._plan.cloning.families
        found = Counter({FAMILY.format(*kind): int(table[tuple(kind)]) for kind in np.argwhere(table)})
        table[:] = 0
        return found

    def run(self, faults: Shots) -> Outcomes:
        stream, verdicts = new_stream(self._task), []
        unused = np.zeros((2, len(self._verdict)), np.int64)
        for given in given_chunks(stream, faults):
            _run_chunks(self._plan, given, GIVEN, CHUNK, 0, CHUNK, self._verdict, unused)
            verdicts.append(np.unpackbits(self._verdict.astype("<i8").view(np.uint8), axis=1, bitorder="little"))
        verdict = np.concatenate(verdicts, axis=1)[:, : faults.size]
        results = verdict[: _FAILED : 2 // self._task.model.scheme.experiment.blocks]
        flips = np.packbits(results, axis=0, bitorder="little")[0]
        return Outcomes(flips, verdict[_CONFIDENCE:].sum(axis=0, dtype=np.int64))


class SlicedSampler:
    """It counts inside its kernel, since at level 1 a shot takes less time than numpy would take to count it."""

    def __init__(self, task: Task[Concatenation], accept: int) -> None:
        self._engine = SlicedEngine(task.model, task.level, task.clones)
        self._stream, self._accept = new_stream(task), accept
        self.count(0, 0)  # so that loading the kernels is not counted as sampling

    def count(self, start: int, stop: int, max_errors: int | None = None) -> Counts:
        began, wanted = time.thread_time(), NO_LIMIT if max_errors is None else max_errors
        shots = self._engine.histogram(self._stream, start, stop, self._accept, wanted)
        histogram = {(failed, confidence): int(count) for (failed, confidence), count in np.ndenumerate(shots)}
        counts = counts_of(histogram, self._accept, time.thread_time() - began)
        spare = min(math.ceil(counts.shots / self._engine.shots_per_chunk) * CHUNK, stop - start) - counts.shots
        return counts + Counts(shots=spare, discards=spare, custom=self._engine.families())


@hot_kernel
def _run_chunks(
    plan: SlicedPlan,
    stream: Stream,
    chunk: int,
    shots: int,
    accept: int,
    max_errors: int,
    verdict: np.ndarray,
    at_least: np.ndarray,
) -> None:
    """Add to `at_least[0, c]` the shots with a confidence of c or more, and to `at_least[1, c]` their failures."""
    cloning = plan.cloning
    while shots > 0:
        start_chunk(stream, chunk)
        _start_perfect(plan)
        if cloning.clones:
            start_cloning(cloning)
        _run_experiment(plan, stream)
        _read_verdict(plan, verdict)
        for word in range(WORDS):
            lanes = min(max(min(shots, cloning.shots) - word * WORD_BITS, 0), WORD_BITS)
            verdict[_COUNTED, word] = -1 if lanes == WORD_BITS else (1 << lanes) - 1
        failed = load(verdict, 0) | load(verdict, 1) | load(verdict, 2) | load(verdict, 3)
        if cloning.clones:
            store(verdict, _FAILED, failed)
            count_families(cloning, verdict[_FAILED], shots)
        for confidence in range(len(verdict) - _COUNTED):
            kept = load(verdict, _COUNTED + confidence) & load(verdict, _COUNTED)
            at_least[0, confidence] += count_ones(kept)
            at_least[1, confidence] += count_ones(kept & failed)
        if at_least[1, accept] >= max_errors:
            return
        chunk, shots = chunk + 1, shots - CHUNK


@inline
def _run_level_one(plan: SlicedPlan, stream: Stream, start: int, cursor: int) -> tuple[int, int]:
    """The window of the level-2 location in progress. If the top level is 1, all windows of the experiment."""
    if plan.cloning.clones:
        clone_close_shots(plan, stream, start)
    if plan.level > 1:
        return _run_window(plan, stream, plan.steps[plan.stack[WINDOW_LEVEL + 1].step].window, start, cursor)
    for step in plan.steps[: plan.first_step[EXPERIMENT + 1]]:
        if step.action >= CARRY:
            carry(plan, step)
        elif step.window != NO_WINDOW:
            start, cursor = _run_window(plan, stream, step.window, start, cursor)
    return start, cursor


@inline
def _run_window(plan: SlicedPlan, stream: Stream, window: int, start: int, cursor: int) -> tuple[int, int]:
    """Mark its faults, and run the code that `level_one._Cycles.run` traced. Returns the next location and cursor."""
    cursor = mark_window(plan, stream, window, start, cursor)
    current, block_rows = plan.stack[WINDOW_LEVEL], plan.block_size * BASES * STATE_ROWS
    first = address(plan.bits, (plan.states[1] + current.first * block_rows) * WORDS)
    second = address(plan.bits, (plan.states[1] + current.second * block_rows) * WORDS)
    call(plan.level_one[window], address(plan.bits, 0), first, second, 0)
    return start + plan.window_start[window + 1] - plan.window_start[window], cursor


@inline
def _open(plan: SlicedPlan, level: int) -> bool:
    outer, inner = plan.stack[level + 1], plan.stack[level]
    step = plan.steps[outer.step]
    if step.action >= CARRY:
        carry(plan, step)
        return False
    inner.action = step.action
    inner.first = (outer.second if step.block[0] else outer.first) * plan.block_size + step.place[0]
    inner.second = (outer.second if step.block[1] else outer.first) * plan.block_size + step.place[1]
    if level == 2:  # 97% of the cycles above level 1. With its width as a constant, the compiler unrolls every loop.
        open_location(plan, 2, 2)
    else:
        _open_any(plan, level)
    return True


@inline
def _close(plan: SlicedPlan, level: int) -> None:
    if level == 2:
        close_location(plan, 2, 2)
    else:
        _close_any(plan, level)


@routine
def _open_any(plan: SlicedPlan, level: int) -> None:
    open_location(plan, level, 1 << (level - 1))


@routine
def _close_any(plan: SlicedPlan, level: int) -> None:
    close_location(plan, level, 1 << (level - 1))


_run_experiment = chunk_walk(_open, _run_level_one, _close)


@inline
def _start_perfect(plan: SlicedPlan) -> None:
    """No errors and infinite weights, in every block and in every tally."""
    for level in range(1, plan.level + 1):
        rows = STATE_ROWS if level == 1 else 1 + (1 << level)
        clear(plan.bits, plan.states[level], (plan.states[level + 1] - plan.states[level]) // rows, rows)
        clear(plan.bits, plan.tallies[level + 1], FLAGS * (TALLIES if level < plan.level else BASES), 1 + (1 << level))


@inline
def _read_verdict(plan: SlicedPlan, verdict: np.ndarray) -> None:
    """The experiment's flags are the results that an error spoils. The least of their weights is the confidence."""
    bits, width = plan.bits, 1 << plan.level
    for k in range(width):
        store(verdict, _CONFIDENCE + k, repeated(-1))
    for basis in range(BASES):
        first = flag_row(plan, plan.level + 1, width, FLAGS * basis + FIRST)
        second = flag_row(plan, plan.level + 1, width, FLAGS * basis + SECOND)
        both = flag_row(plan, plan.level + 1, width, FLAGS * basis + BOTH)
        store(verdict, 2 * basis, load(bits, first) ^ load(bits, both))
        store(verdict, 2 * basis + 1, load(bits, second) ^ load(bits, both))
        for k in range(1, 1 + width):
            least = load(bits, first + k) & load(bits, second + k) & load(bits, both + k)
            store(verdict, _COUNTED + k, load(verdict, _COUNTED + k) & least)
