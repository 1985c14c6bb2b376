"""The physical steps of a level-1 location under analog readout.

Every shot has values of its own, so no transition would be met twice. Level 1 is therefore run in all lanes, as the
levels above are.
"""

import numpy as np

from concatqec.codes.pauli import ERASED, FIRST, PARTS
from concatqec.kernels.jit import inline, routine, stand_alone, unsigned
from concatqec.kernels.machine_code import address, call
from concatqec.model.task import CHUNK
from concatqec.sampling.packing import drawn_lane, first_drawn_at, part_of
from concatqec.sampling.stream import MORE, Stream, refill
from concatqec.schemes.cycles.engines.values import Values, bin_at
from concatqec.schemes.cycles.engines.vector.plan import VectorPlan, fill_row, sub_block
from concatqec.schemes.cycles.engines.vector.records import BASES
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS, REPORTS
from concatqec.schemes.cycles.readout import NOT_MEASURED


@inline
def run_physical_steps(plan: VectorPlan, values: Values, stream: Stream, start: int, cursor: int) -> tuple[int, int]:
    """Take the faults and the reports of the level-1 location in progress into its tally. See `level_one.run_steps`."""
    current, layout, first_shot = plan.stack[1], plan.layout, plan.first_shot[0]
    physical, reports = plan.runner.physical, plan.rows[layout.results + REPORTS * layout.row :]
    for number in range(plan.first_step[current.gadget], plan.first_step[current.gadget + 1]):
        step, measured = plan.steps[number], values.basis[number]
        first, second = sub_block(plan.runner, current, step, 0)[1], sub_block(plan.runner, current, step, 1)[1]
        alias, weights = values.alias[values.table[first, number]], values.reports[values.table[first, number]]
        if measured != NOT_MEASURED:
            _draw_unflipped(alias, weights, values.key, start, first_shot, reports)
        stop = start + values.is_location[number]
        while stream.buffer[cursor] < first_drawn_at(stop) or stream.buffer[cursor] == MORE:
            fault, lane = stream.buffer[cursor], drawn_lane(stream.buffer[cursor])
            if fault == MORE:
                refill(stream)
                cursor = 0
                continue
            _add_fault(plan, step, fault)
            if measured != NOT_MEASURED and part_of(fault, measured):
                reports[lane] = weights[bin_at(alias, values.key, start, first_shot + lane, 1)]
            cursor += 1
        for basis in range(BASES):
            for part in range(FIRST, PARTS):
                flag = step.sides[basis].flag[part]
                if flag and measured == NOT_MEASURED:
                    report = min(physical[first, number, basis, part], physical[second, number, basis, part])
                    fill_row(reports, 0, CHUNK, report)
                row = address(plan.rows, layout.tallies[1, basis] + (EFFECT_ROWS + flag) * layout.row)
                for byte in range(0, CHUNK * reports.itemsize if flag else 0, plan.code.vector):
                    call(plan.code.update, row + byte, address(reports, 0) + byte, 0, 0)
        start = stop
    return start, cursor


@routine
def _draw_unflipped(
    alias: np.ndarray, weights: np.ndarray, key: int, location: int, first_shot: int, reports: np.ndarray
) -> None:
    stand_alone()
    for lane in range(CHUNK):
        reports[unsigned(lane)] = weights[bin_at(alias, key, location, first_shot + lane, 0)]


@inline
def _add_fault(plan: VectorPlan, step: np.record, fault: int) -> None:
    """An erasure brings its flags to 0, where any later report leaves them."""
    for basis in range(BASES):
        side, tally = step.sides[basis], plan.layout.tallies[1, basis] + drawn_lane(fault)
        for byte in range(plan.effect_rows):
            plan.rows[tally + byte * plan.layout.row] ^= (side.effect[part_of(fault, basis)] >> (8 * byte)) & 255
        for part in range(FIRST, PARTS if fault & ERASED else FIRST):
            plan.rows[tally + (EFFECT_ROWS + side.flag[part]) * plan.layout.row] = 0
