"""The vector engine's part in the walk of `chunk_walk.py`, and what it does when its lanes or tables are too small."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from concatqec.codes.pauli import ERASED, FIRST, PARTS, Basis, fault_at
from concatqec.kernels.jit import hot_kernel, inline, signed
from concatqec.kernels.machine_code import address, call
from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.task import CHUNK, Task
from concatqec.model.tree import EXPERIMENT
from concatqec.sampling.packing import drawn_lane, drawn_location, first_drawn_at
from concatqec.sampling.sampler import Batch, BatchSampler, EngineSampler
from concatqec.sampling.stream import GIVEN, Stream, given_chunks, new_stream, start_chunk
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.decoders.descriptions import decoder_of
from concatqec.schemes.cycles.engines.chunk_walk import chunk_walk
from concatqec.schemes.cycles.engines.values import Values, values_of
from concatqec.schemes.cycles.engines.vector.arithmetic import heaviest_allowed, lane_types
from concatqec.schemes.cycles.engines.vector.level_one import run_steps
from concatqec.schemes.cycles.engines.vector.plan import (
    RowLayout,
    VectorPlan,
    fill_row,
    most_terms,
    new_plan,
    sub_block,
)
from concatqec.schemes.cycles.engines.vector.readout import run_physical_steps
from concatqec.schemes.cycles.engines.vector.records import BASES
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS, ERROR, FLIPS, HEAVIEST, REPORTS
from concatqec.schemes.cycles.engines.vector.transitions import FRESH, STATE_BITS

if TYPE_CHECKING:
    from concatqec.schemes.cycles.engines.general import GeneralEngine

_BATCH_SECONDS = 0.02  # long enough to hide a kernel's call
_MOST_CHUNKS = 128  # in a batch, so that its outcomes stay in the cache


class VectorEngine:
    """It starts with the narrowest lanes that look wide enough, and widens them if a weight grows too large.

    The general engine takes over whatever does not fit even then. With `detectors`, it runs on detection events in
    place of faults, and its outcomes are the decoder's predictions, for the reason that `walk.py` gives.
    """

    def __init__(
        self,
        model: Model[Concatenation],
        level: int,
        table_bits: int = STATE_BITS - 1,
        *,
        detectors: bool = False,
        values: Values | None = None,
    ) -> None:
        self._model, self._level, self._table_bits, self._detectors = model, level, table_bits, detectors
        largest = max(int(setup.physical_reports(model, level, basis).max()) for basis in Basis)
        if level > 1 and decoder_of(model.decoding).report_range is None:
            largest *= model.scheme.code_distance(level - 1)  # about what the level below the top reports
        types, terms = lane_types(model.decoder.uses_probabilities), most_terms(model)
        self._types = [each for each in types if largest <= heaviest_allowed(each, terms)] or types[-1:]
        self.plan = new_plan(model, level, self._types.pop(0), table_bits, detectors, values)

    def sample(self, stream: Stream, first_chunk: int, chunks: int) -> Outcomes | None:
        """None if the weights do not fit the widest lanes, or the blocks' states do not fit the tables."""
        flips, reports = np.zeros((chunks, CHUNK), np.uint8), np.zeros((chunks, CHUNK), np.int64)
        done, blocks = 0, self._model.scheme.experiment.blocks
        while True:
            done += _run_chunks(
                self.plan, self.plan.values, stream, first_chunk + done, blocks, flips[done:], reports[done:]
            )
            if done == chunks:
                unit = setup.unit_of(self._model)
                return Outcomes(flips.ravel(), reports.ravel() if unit == 1 else reports.ravel() // unit)
            widen = _overflowed(self.plan.rows, self.plan.layout, self.plan.heaviest) and len(self._types) > 0
            dtype = self._types.pop(0) if widen else self.plan.rows.dtype
            self.plan = new_plan(self._model, self._level, dtype, self._table_bits, self._detectors, self.plan.values)
            if not widen:
                return None

    def run(self, shots: Shots) -> Outcomes:
        chunks, events = [], fault_at(shots.events, ERASED) if self._detectors else shots.events
        for given in given_chunks(self._empty_stream, Shots(events, shots.starts)):
            if (outcomes := self.sample(given, GIVEN, 1)) is None:
                return self.general.predict(shots) if self._detectors else self.general.run(shots)
            chunks.append(outcomes)
        return Outcomes(*(np.concatenate(column)[: shots.size] for column in zip(*chunks, strict=True)))

    @cached_property
    def general(self) -> "GeneralEngine":
        from concatqec.schemes.cycles.engines.general import GeneralEngine

        return GeneralEngine(self._model, self._level)

    @cached_property
    def _empty_stream(self) -> Stream:
        return new_stream(Task(model=self._model, level=self._level, p=0.0))


class VectorSampler(BatchSampler):
    def __init__(self, task: Task[Concatenation], accept: int) -> None:
        super().__init__(task, accept)
        self._task, self._stream = task, new_stream(task)
        self._engine = VectorEngine(task.model, task.level, values=values_of(task) if task.model.sees_analog else None)
        self._batch = CHUNK * min(_MOST_CHUNKS, max(1, round(_BATCH_SECONDS / task.seconds_per_shot / CHUNK)))
        self._engine.sample(self._stream, 0, 0)  # so that loading the kernels is not counted as sampling

    def batches(self, start: int, stop: int) -> Iterator[Batch]:
        for first in range(start, stop, self._batch):
            shots = min(self._batch, stop - first)
            fitted = self._engine.sample(self._stream, first // CHUNK, -(-shots // CHUNK))
            if fitted:
                yield Batch(fitted.failed, fitted.confidence)
            else:
                yield from self._general.batches(first, first + shots)

    @cached_property
    def _general(self) -> BatchSampler:
        from concatqec.schemes.cycles.engines.readout import DoubtSampler

        task = self._task
        return DoubtSampler(task, 0) if task.model.sees_analog else EngineSampler(task, self._engine.general, 0)


@hot_kernel
def _run_chunks(
    plan: VectorPlan,
    values: Values | None,
    stream: Stream,
    first_chunk: int,
    blocks: int,
    flips: np.ndarray,
    reports: np.ndarray,
) -> int:
    """Fill in `flips` and `reports`, both [chunk, shot]. Returns how many chunks were done before one did not fit.

    `values` are the plan's. As an argument, they let numba leave out the walk that is not taken.
    """
    for chunk in range(len(flips)):
        start_chunk(stream, first_chunk + chunk)
        if values is None:
            _start_perfect(plan, 2)
            fits = _run_experiment(plan, stream)
        else:
            _start_perfect(plan, 1)
            plan.first_shot[0] = (first_chunk + chunk) * CHUNK
            fits = _run_with_values(plan, stream)
        if not fits or _overflowed(plan.rows, plan.layout, plan.heaviest):
            return chunk
        _read_verdict(plan, blocks, flips[chunk], reports[chunk])
    return len(flips)


@inline
def _open(plan: VectorPlan, level: int) -> bool:
    outer, inner = plan.stack[level + 1], plan.stack[level]
    for qubit in range(2):
        inner.blocks[qubit], inner.sites[qubit] = sub_block(plan.runner, outer, plan.steps[outer.step], qubit)
    for basis in range(BASES):
        _run_rule(plan, plan.code.opening[inner.gadget, basis], level, basis)
    return True


@inline
def _close(plan: VectorPlan, level: int) -> None:
    for basis in range(BASES):
        _run_rule(plan, plan.code.closing[plan.stack[level].gadget, basis], level, basis)
        _hand_up(plan, level + 1, basis)


@inline
def _take_detection_events(plan: VectorPlan, stream: Stream, level: int, start: int, cursor: int) -> tuple[int, int]:
    """Add the effects of the location's own detection events to its tally."""
    layout, gadget = plan.layout, plan.stack[level].gadget
    stop = start + plan.own_detectors[gadget]
    while stream.buffer[cursor] < first_drawn_at(stop):
        event = stream.buffer[cursor]
        for basis in range(BASES):
            effect = plan.of_detector[gadget, drawn_location(event) - start, basis]
            for byte in range(plan.effect_rows):
                row = layout.tallies[level, basis] + byte * layout.row
                plan.rows[row + drawn_lane(event)] ^= (effect >> (8 * byte)) & 255
        cursor += 1
    return stop, cursor


@inline
def _run_steps_with_values(plan: VectorPlan, stream: Stream, start: int, cursor: int) -> tuple[int, int]:
    outer = plan.stack[2]
    while outer.step < plan.first_step[outer.gadget + 1]:
        plan.stack[1].gadget = plan.steps[outer.step].gadget
        _open(plan, 1)
        start, cursor = run_physical_steps(plan, plan.values, stream, start, cursor)  # type: ignore[arg-type]
        _close(plan, 1)
        outer.step += 1
    return start, cursor


_run_experiment = chunk_walk(_open, run_steps, _close, _take_detection_events)
_run_with_values = chunk_walk(_open, _run_steps_with_values, _close)


@inline
def _run_rule(plan: VectorPlan, function: int, level: int, basis: int) -> None:
    """Open or close the location in progress at a level, a vector of shots at a time."""
    layout, rows, blocks = plan.layout, plan.rows, plan.stack[level].blocks
    tally, results = address(rows, layout.tallies[level, basis]), address(rows, layout.results)
    first = address(rows, layout.states[level] + (blocks[0] * BASES + basis) * layout.state)
    second = address(rows, layout.states[level] + (blocks[1] * BASES + basis) * layout.state)
    for byte in range(0, layout.lanes * rows.itemsize, plan.code.vector):
        call(function, tally + byte, first + byte, second + byte, results + byte)


@inline
def _hand_up(plan: VectorPlan, level: int, basis: int) -> None:
    """Take the results of a level's step in progress into that level's tally."""
    layout, rows, side = plan.layout, plan.rows, plan.steps[plan.stack[level].step].sides[basis]
    tally = layout.tallies[level, basis]
    for part in range(FIRST, PARTS):
        if side.flag[part]:
            weights = address(rows, tally + (EFFECT_ROWS + side.flag[part]) * layout.row)
            reports = address(rows, layout.results + (REPORTS + part) * layout.row)
            for byte in range(0, layout.lanes * rows.itemsize, plan.code.vector):
                call(plan.code.update, weights + byte, reports + byte, 0, 0)
    for block in range(2):
        for byte in range(plan.effect_rows):
            bits = (side.effect[1 << block] >> (8 * byte)) & 255
            if bits:
                effect, flips = rows[tally + byte * layout.row :], rows[layout.results + (FLIPS + block) * layout.row :]
                for lane in range(CHUNK):
                    effect[lane] ^= flips[lane] & bits


@inline
def _start_perfect(plan: VectorPlan, lowest: int) -> None:
    """No errors and infinite weights, in every block from the `lowest` level up and in the experiment's own tallies."""
    layout, rows = plan.layout, plan.rows
    for block in plan.blocks:
        block.fault_free, block.listed[0] = FRESH, 0
    for row in range(layout.states[lowest], layout.states[-1], layout.row):
        fill_row(rows, row, layout.lanes, 0 if (row - layout.states[lowest]) % layout.state == ERROR else plan.infinite)
    for basis in range(BASES):
        tally = layout.tallies[plan.level + 1, basis]
        fill_row(rows, tally, layout.lanes, 0)
        for flag in range(1, plan.flag_counts[EXPERIMENT, basis]):
            fill_row(rows, tally + (EFFECT_ROWS + flag) * layout.row, layout.lanes, plan.infinite)


@hot_kernel
def _overflowed(rows: np.ndarray, layout: RowLayout, allowed: int) -> bool:
    row = rows[layout.results + HEAVIEST * layout.row :]
    heaviest = row[0]
    for lane in range(CHUNK):
        heaviest = max(heaviest, row[lane])
    return signed(heaviest) - 1 > allowed


@inline
def _read_verdict(plan: VectorPlan, blocks: int, flips: np.ndarray, reports: np.ndarray) -> None:
    """The experiment's effect is its wrong results. The least of its flags' weights is the confidence."""
    layout = plan.layout
    least = plan.rows[layout.results :]
    fill_row(least, 0, CHUNK, plan.infinite)
    for basis in range(BASES):
        for flag in range(1, plan.flag_counts[EXPERIMENT, basis]):
            weights = plan.rows[layout.tallies[plan.level + 1, basis] + (EFFECT_ROWS + flag) * layout.row :]
            for lane in range(CHUNK):
                least[lane] = min(least[lane], weights[lane])
    x, z = plan.rows[layout.tallies[plan.level + 1, 0] :], plan.rows[layout.tallies[plan.level + 1, 1] :]
    for lane in range(CHUNK):
        flips[lane], reports[lane] = x[lane] | (z[lane] << blocks), least[lane]
