"""The level-1 locations of one level-2 gadget, in the shots where something happens.

A fault disturbs its own location and the next one or two, and then its block is back in the state that it has in
the fault-free shot. So each location is looked up once for the fault-free shot, and once for each *listed* lane: one
that has a fault in it or a disturbed block. Those lanes' logical errors and reports go straight to level 2's tally.

The other lanes are owed the fault-free report. A flag's weight is the least of its reports, so the least fault-free
report is kept as the flag's *floor*, and at the gadget's end every lane takes `min(weight, floor)`. That includes the
listed lanes, and does them no harm if their own reports were no larger:

- Without erasure they never are. Let T[e] be the weight of the lightest match with the effect e. With no syndrome a
  logical error L gets T[L]. With a syndrome whose lightest match is b it gets T[b ^ L] - T[b], which is at most T[L],
  since the matches for b and L together are one for b ^ L. The same holds for the weights that a block leaves with.
- With erasure they can be, so each step is checked. If one is, its report goes to the unlisted lanes at once.

A lane here is one shot in one basis. `records.py` describes `visit`, `step`, and the blocks `first` and `second`.
"""

import numpy as np

from concatqec.codes.pauli import ERASED, FIRST, PARTS, SECOND
from concatqec.kernels.jit import inline, prefetch, signed, unsigned
from concatqec.model.task import CHUNK
from concatqec.sampling.packing import LANE_BITS, drawn_lane, drawn_location, first_drawn_at, part_of
from concatqec.sampling.stream import MORE, Stream, refill
from concatqec.schemes.cycles.engines.chunk_walk import NO_ROOM
from concatqec.schemes.cycles.engines.vector import soft_tally
from concatqec.schemes.cycles.engines.vector.plan import NO_STEP, VectorPlan, lower_row, sub_block
from concatqec.schemes.cycles.engines.vector.records import BASES, LANES
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS
from concatqec.schemes.cycles.engines.vector.transitions import LISTED, SHIFT, first_row, has_room, key_of, row_of
from concatqec.schemes.cycles.engines.vector.working_out import make_room, run_fault_free, work_out_missing


@inline
def run_steps(plan: VectorPlan, stream: Stream, start: int, cursor: int) -> tuple[int, int]:
    """Run the steps of the level-2 gadget in progress, whose first location is `start`.

    `cursor` is the place of the next fault in the stream's buffer. Returns both as they are after the gadget.
    """
    current, visit, table, rows = plan.stack[2], plan.visit[0], plan.transitions.table, plan.rows
    floors, counts = plan.floors[current.gadget], plan.flag_counts[current.gadget]
    has_erasure, row, effect_rows = visit.erased.shape[1] > 0, plan.layout.row, plan.effect_rows
    steps = plan.steps[plan.first_step[current.gadget] : plan.first_step[current.gadget + 1]]
    needed = LANES + BASES * len(steps)  # transitions: for one step's lanes, and for the fault-free shot
    # The steps hold what they last did in the fault-free shot. That is *stale* if the gadget now starts otherwise.
    is_stale, may_be_full, shift = not _starts_as_before(plan, current), True, 0
    if is_stale or has_erasure:
        floors[:] = plan.infinite
    if plan.soft:
        soft_tally.begin(plan.soft_flags, rows, plan.layout, counts)
    size, above = plan.runner.block_size, (current.blocks[0], current.blocks[1])
    for number in range(unsigned(len(steps))):
        step = steps[number]
        if may_be_full:
            if not has_room(plan.transitions, needed):
                if not make_room(plan.transitions, plan.blocks, plan.steps, needed + LANES):
                    return start, NO_ROOM
                is_stale = True
            if is_stale:
                step_number = plan.first_step[current.gadget] + signed(number)
                run_fault_free(plan.runner, plan.transitions, plan.blocks, current, visit, step_number)
                for later in steps[number : 0 if has_erasure else len(steps)]:
                    _lower_floors(floors, later)
            is_stale, may_be_full, shift = False, False, plan.transitions.sizes[SHIFT]
        first = plan.blocks[unsigned((above[1] if step.block[0] else above[0]) * size + step.place[0])]
        other = (above[1] if step.block[1] else above[0]) * size + step.place[1]
        second = plan.blocks[unsigned(other if step.width == 2 else len(plan.blocks) - 1)]
        first.fault_free, second.fault_free = step.after[0], step.after[1]

        # List the lanes that differ from the fault-free shot.
        count = _list_disturbed(visit, first, second)
        offset, start = step.first_location - start, start + step.locations
        while True:
            count, cursor = _list_faults(visit, plan.locations, stream.buffer, cursor, count, offset, start)
            if stream.buffer[unsigned(cursor)] != MORE:
                break
            refill(stream)
            cursor = 0

        # Find their transitions, and apply them.
        if has_erasure or plan.soft or effect_rows > 1:
            _prefetch_transitions(visit, step, table, shift, count)
        done = 0
        while True:
            done = _find_transitions(visit, step, table, shift, done, count)
            if done == count:
                break
            work_out_missing(plan.runner, plan.transitions, step, visit, done, count)
            may_be_full = True
        if effect_rows > 1:
            margin_signs = _advance(visit, step, first, second, table, rows, row, count, effect_rows, step.width)
        elif step.width == 2:  # as constants, so that each common case gets a loop of its own
            margin_signs = _advance(visit, step, first, second, table, rows, row, count, 1, 2)
        else:
            margin_signs = _advance(visit, step, first, second, table, rows, row, count, 1, 1)

        # Give the other lanes the fault-free reports, now or through the floors.
        if plan.soft:
            soft_tally.take_in(plan.soft_flags, step, visit, count, table, plan.code)
        elif margin_signs < 0:
            _lower_other_lanes(rows, step, visit, count)
        elif has_erasure:
            _lower_floors(floors, step)
    if plan.soft:
        soft_tally.end(plan.soft_flags, rows, plan.layout, counts)
    else:
        for basis in range(BASES):
            tally = plan.layout.tallies[2, basis]
            for flag in range(1, counts[basis] if len(steps) else 0):
                lower_row(rows, tally + (EFFECT_ROWS + flag) * row, CHUNK, floors[basis, flag])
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
    """With erasure, soft weights or a larger code there are too many transitions for the CPU's nearer caches."""
    for index in range(unsigned(count)):
        lane = unsigned(visit.lanes[index])
        side = step.sides[lane >> unsigned(LANE_BITS)]
        prefetch(table, signed(first_row(shift, side.multiplier, side.key ^ visit.changes[lane], visit.erased[lane])))


@inline
def _find_transitions(visit: np.record, step: np.record, table: np.ndarray, shift: int, done: int, count: int) -> int:
    """Look up the listed lanes from number `done` on. Returns the first whose transition is not known, or `count`.

    It is apart from `_advance` for speed: a loop that only reads the table lets the CPU overlap its cache misses.
    """
    while done < count:
        lane = unsigned(visit.lanes[unsigned(done)])
        side = step.sides[lane >> unsigned(LANE_BITS)]
        row, known = row_of(
            table, shift, side.kind, side.multiplier, side.key ^ visit.changes[lane], visit.erased[lane]
        )
        if not known:
            break
        visit.changes[lane], visit.found[unsigned(done)] = 0, row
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
    effect_rows: int,
    width: int,
) -> int:
    """Apply the listed lanes' transitions. Returns a negative number if one reports more than the fault-free shot."""
    first_count, second_count, margin_signs, words = 0, 0, 0, visit.erased.shape[1]
    for index in range(unsigned(count)):
        lane, transition = unsigned(visit.lanes[index]), table[unsigned(visit.found[index])]
        side = step.sides[lane >> unsigned(LANE_BITS)]
        effect = side.effect[transition.flips]
        for byte in range(EFFECT_ROWS):
            if byte == 0 or byte < effect_rows:  # a test of the effect itself would be mispredicted
                rows[side.target[0] + lane + unsigned(byte * row_length)] ^= (effect >> (8 * byte)) & 255
        for part in range(FIRST, PARTS if width == 2 else SECOND):
            report, place = transition.reports[part - FIRST], side.target[part] + lane
            rows[place] = min(signed(rows[place]), signed(report))
            if words:
                margin_signs |= side.reports[part] - report

        change = transition.states[0] ^ side.states[0]
        first.listed[unsigned(first_count)] = change * LANES + lane
        first_count += change != 0
        if width == 2:
            change = transition.states[1] ^ side.states[1]
            second.listed[unsigned(second_count)] = change * LANES + lane
            second_count += change != 0
    first.listed[unsigned(first_count)] = second.listed[unsigned(second_count)] = 0
    return margin_signs


@inline
def _lower_other_lanes(rows: np.ndarray, step: np.record, visit: np.record, count: int) -> None:
    """Give the step's fault-free reports to all lanes, and restore the listed ones. `visit.found` is free by now."""
    for part in range(FIRST, PARTS):
        for index in range(count):
            lane = signed(visit.lanes[index])
            visit.found[index] = rows[signed(step.sides[lane // CHUNK].target[part]) + lane]
        for basis in range(BASES):
            side = step.sides[basis]
            lower_row(rows, signed(side.target[part]) + basis * CHUNK, CHUNK, side.reports[part])
        for index in range(count):
            lane = signed(visit.lanes[index])
            rows[signed(step.sides[lane // CHUNK].target[part]) + lane] = visit.found[index]
