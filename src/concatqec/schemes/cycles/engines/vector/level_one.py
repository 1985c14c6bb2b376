"""The level-1 locations of one level-2 gadget, in the shots where something happens.

A fault disturbs its own location and the next one or two, and then its block is back in the state that it has in
the fault-free shot. So each location is looked up once for the fault-free shot, and once for each lane that has a
fault in it or a disturbed block. Those lanes' logical errors and reports are scattered into level 2's tally.

The fault-free reports reach the tally only at the gadget's end, in all lanes at once. That is right as long as no
lane reports more than the fault-free shot. Without erasure none does: no weight is ever above its fault-free value,
since the lightest match for a sum of effects weighs at most the sum of theirs. With erasure each step is checked.

A lane here is one shot in one basis. `records.py` describes `visit`, `step`, and the blocks `first` and `second`.
"""

import numpy as np

from concatqec.codes.pauli import ERASED, FIRST, PARTS, SECOND
from concatqec.kernels.jit import inline, prefetch, signed, unsigned
from concatqec.model.task import CHUNK
from concatqec.sampling.packing import LANE_BITS, drawn_lane, drawn_location, first_drawn_at, part_of
from concatqec.sampling.stream import MORE, Stream, refill
from concatqec.schemes.cycles.engines.vector import soft_tally
from concatqec.schemes.cycles.engines.vector.plan import NO_STEP, VectorPlan, lower_row, sub_block
from concatqec.schemes.cycles.engines.vector.records import BASES, LANES
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS
from concatqec.schemes.cycles.engines.vector.transitions import LISTED, SHIFT, first_row, has_room, key_of, row_of
from concatqec.schemes.cycles.engines.vector.working_out import make_room, run_fault_free, work_out_missing

FULL = -1  # in place of a cursor: the blocks have more distinct states than there is room for


@inline
def run_steps(plan: VectorPlan, stream: Stream, start: int, cursor: int) -> tuple[int, int]:
    """Run the steps of the level-2 gadget in progress, whose first location is `start`.

    `cursor` is the place of the next fault in the stream's buffer. Returns both as they are after the gadget.
    """
    current, visit, table, rows = plan.stack[2], plan.visit[0], plan.transitions.table, plan.rows
    floors, counts, has_erasure = (
        plan.floors[current.gadget],
        plan.flag_counts[current.gadget],
        visit.erased.shape[1] > 0,
    )
    steps = plan.steps[plan.first_step[current.gadget] : plan.first_step[current.gadget + 1]]
    needed = LANES + BASES * len(steps)  # transitions: for one step's lanes, and for the fault-free shot
    is_stale, may_be_full, shift = not _starts_as_before(plan, current), True, 0
    if is_stale or has_erasure:
        floors[:] = plan.infinite
    if plan.soft:
        soft_tally.begin(plan.soft_flags, rows, plan.layout, counts)
    size, bases = plan.runner.block_size, (current.blocks[0], current.blocks[1])
    for number in range(unsigned(len(steps))):
        step = steps[number]
        if may_be_full:
            if not has_room(plan.transitions, needed):
                if not make_room(plan.transitions, plan.blocks, plan.steps, needed + LANES):
                    return start, FULL
                is_stale = True
            if is_stale:
                whole_number = plan.first_step[current.gadget] + signed(number)
                run_fault_free(plan.runner, plan.transitions, plan.blocks, current, visit, whole_number)
                for later in steps[number : 0 if has_erasure else len(steps)]:
                    _lower_floors(floors, later)
            is_stale, may_be_full, shift = False, False, plan.transitions.sizes[SHIFT]
        first = plan.blocks[unsigned((bases[1] if step.block[0] else bases[0]) * size + step.place[0])]
        other = (bases[1] if step.block[1] else bases[0]) * size + step.place[1]
        second = plan.blocks[unsigned(other if step.width == 2 else len(plan.blocks) - 1)]
        first.fault_free, second.fault_free = step.after[0], step.after[1]

        count = _list_disturbed(visit, first, second)
        offset, start = step.first_location - start, start + step.locations
        while True:
            count, cursor = _list_faults(visit, plan.locations, stream.buffer, cursor, count, offset, start)
            if stream.buffer[unsigned(cursor)] != MORE:
                break
            refill(stream)
            cursor = 0

        if has_erasure or plan.soft:
            _prefetch_transitions(visit, step, table, shift, count)
        done = 0
        while True:
            done = _find_transitions(visit, step, table, shift, done, count)
            if done == count:
                break
            work_out_missing(plan.runner, plan.transitions, step, visit, done, count)
            may_be_full = True
        if step.width == 2:
            margins = _advance(visit, step, first, second, table, rows, plan.layout.row, count, 2)
        else:
            margins = _advance(visit, step, first, second, table, rows, plan.layout.row, count, 1)

        if plan.soft:
            soft_tally.take_in(plan.soft_flags, step, visit, count, table, plan.code)
        elif margins < 0:
            _lower_other_lanes(rows, step, visit, count)
        elif has_erasure:
            _lower_floors(floors, step)
    if plan.soft:
        soft_tally.end(plan.soft_flags, rows, plan.layout, counts)
    else:
        for basis in range(BASES):
            tally = plan.layout.tallies[2, basis]
            for flag in range(1, counts[basis] if len(steps) else 0):
                lower_row(rows, tally + (EFFECT_ROWS + flag) * plan.layout.row, CHUNK, floors[basis, flag])
    return start, cursor


@inline
def _starts_as_before(plan: VectorPlan, current: np.record) -> bool:
    """Whether the gadget meets the sites and the fault-free states that it met last time, as it mostly does."""
    differences = 0
    for use in plan.first_uses[current.gadget]:
        if use != NO_STEP:
            step, qubit = plan.steps[unsigned(use >> 1)], use & 1
            block, site = sub_block(plan.runner, current, step, qubit)
            differences |= (step.before[qubit] ^ plan.blocks[unsigned(block)].fault_free) | (step.sites[qubit] ^ site)
    return differences == 0


@inline
def _lower_floors(floors: np.ndarray, step: np.record) -> None:
    for basis in range(BASES):
        side = step.sides[basis]
        for part in range(FIRST, PARTS):
            floors[basis, side.flag[part]] = min(floors[basis, side.flag[part]], side.reports[part])


@inline
def _list_disturbed(visit: np.record, first: np.record, second: np.record) -> int:
    """Start the list of lanes with those in which either block is disturbed. Returns how many they are."""
    count = 0
    while first.listed[unsigned(count)]:
        change, lane = divmod(first.listed[unsigned(count)], LANES)
        visit.lanes[unsigned(count)], visit.changes[lane] = lane, LISTED | key_of(change, 0)
        count += 1
    index = 0
    while second.listed[unsigned(index)]:
        change, lane = divmod(second.listed[unsigned(index)], LANES)
        before = visit.changes[lane]
        visit.lanes[unsigned(count)], visit.changes[lane] = lane, before | LISTED | key_of(0, change)
        count += before == 0
        index += 1
    return count


@inline
def _list_faults(
    visit: np.record, locations: np.ndarray, faults: np.ndarray, cursor: int, count: int, offset: int, stop: int
) -> tuple[int, int]:
    """Add the faults before the location `stop` to their lanes' keys. Returns the new count and cursor."""
    words = visit.erased.shape[1]
    while faults[unsigned(cursor)] < first_drawn_at(stop):
        fault = faults[unsigned(cursor)]
        location, erased = locations[unsigned(offset + drawn_location(fault))], int(words > 0 and (fault & ERASED) != 0)
        for basis in range(BASES):
            lane = basis * CHUNK + drawn_lane(fault)
            change, before = location.change[erased, basis, part_of(fault, basis)], visit.changes[lane]
            visit.changes[lane], visit.lanes[unsigned(count)] = (before ^ change) | (before & LISTED), lane
            count += (change & ~before & LISTED) != 0
            for word in range(words):
                visit.erased[lane, word] |= location.erased[erased, basis, word]
        cursor += 1
    return count, cursor


@inline
def _prefetch_transitions(visit: np.record, step: np.record, table: np.ndarray, shift: int, count: int) -> None:
    """With erasure or soft weights there are too many transitions for the CPU's nearer caches."""
    for index in range(unsigned(count)):
        lane = unsigned(visit.lanes[index])
        side = step.sides[lane >> unsigned(LANE_BITS)]
        prefetch(table, signed(first_row(shift, side.multiplier, side.key ^ visit.changes[lane], visit.erased[lane])))


@inline
def _find_transitions(visit: np.record, step: np.record, table: np.ndarray, shift: int, done: int, count: int) -> int:
    """Look up the listed lanes from number `done` on. Returns the first whose transition is not known, or `count`.

    In one loop with `_advance`, each look-up would wait until the last had shown where its results are written.
    """
    while done < count:
        lane = unsigned(visit.lanes[unsigned(done)])
        side = step.sides[lane >> unsigned(LANE_BITS)]
        row, known = row_of(
            table, shift, side.kind, side.multiplier, side.key ^ visit.changes[lane], visit.erased[lane]
        )
        if not known:
            break
        visit.changes[lane], visit.saved[unsigned(done)] = 0, row
        for word in range(visit.erased.shape[1]):
            visit.erased[lane, word] = 0
        done += 1
    return done


@inline
def _advance(
    visit: np.record,
    step: np.record,
    first: np.record,
    second: np.record,
    table: np.ndarray,
    rows: np.ndarray,
    row_length: int,
    count: int,
    width: int,
) -> int:
    """Apply the listed lanes' transitions. Returns a negative number if one reports more than the fault-free shot."""
    first_count, second_count, margins, words = 0, 0, 0, visit.erased.shape[1]
    for index in range(unsigned(count)):
        lane, transition = unsigned(visit.lanes[index]), table[unsigned(visit.saved[index])]
        side = step.sides[lane >> unsigned(LANE_BITS)]
        effect = side.effect[transition.flips]
        rows[side.target[0] + lane] ^= effect & 255
        if effect >> 8:
            for byte in range(1, EFFECT_ROWS):
                rows[side.target[0] + lane + unsigned(byte * row_length)] ^= (effect >> (8 * byte)) & 255
        for part in range(FIRST, PARTS if width == 2 else SECOND):
            report, place = transition.reports[part - FIRST], side.target[part] + lane
            rows[place] = min(signed(rows[place]), signed(report))
            if words:
                margins |= side.reports[part] - report

        change = transition.states[0] ^ side.states[0]
        first.listed[unsigned(first_count)] = change * LANES + lane
        first_count += change != 0
        if width == 2:
            change = transition.states[1] ^ side.states[1]
            second.listed[unsigned(second_count)] = change * LANES + lane
            second_count += change != 0
    first.listed[unsigned(first_count)] = second.listed[unsigned(second_count)] = 0
    return margins


@inline
def _lower_other_lanes(rows: np.ndarray, step: np.record, visit: np.record, count: int) -> None:
    """Give the step's fault-free reports to the lanes that are not listed."""
    for part in range(FIRST, PARTS):
        for index in range(count):
            lane = signed(visit.lanes[index])
            visit.saved[index] = rows[signed(step.sides[lane // CHUNK].target[part]) + lane]
        for basis in range(BASES):
            side = step.sides[basis]
            lower_row(rows, signed(side.target[part]) + basis * CHUNK, CHUNK, side.reports[part])
        for index in range(count):
            lane = signed(visit.lanes[index])
            rows[signed(step.sides[lane // CHUNK].target[part]) + lane] = visit.saved[index]
