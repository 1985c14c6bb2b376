"""What level 1 needs only now and then: transitions that are not known yet, and room for more of them."""

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS
from concatqec.kernels.jit import inline, routine, signed, stand_alone, unsigned
from concatqec.kernels.machine_code import address, call
from concatqec.model.task import CHUNK
from concatqec.schemes.cycles.decoders.weights import updated
from concatqec.schemes.cycles.engines.vector.plan import RuleRunner, lower_row, sub_block
from concatqec.schemes.cycles.engines.vector.records import BASES, LANES, NOT_RUN
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS, FLIPS, REPORTS
from concatqec.schemes.cycles.engines.vector.traced import WIDEST_INTEGER_VECTOR
from concatqec.schemes.cycles.engines.vector.transitions import (
    FRESH,
    KNOWN,
    LISTED,
    SHIFT,
    STATE_MASK,
    STATES,
    Transitions,
    forget,
    has_room,
    key_of,
    kind_of,
    multiplier_of,
    number_draft,
    parts_of_key,
    parts_of_kind,
    renumbered,
    row_of,
)

_HALF = 32  # a block's `fault_free` is `Z state << _HALF | X state`


@routine
def run_fault_free(
    runner: RuleRunner, transitions: Transitions, blocks: np.ndarray, current: np.record, visit: np.record, number: int
) -> None:
    """Note in each step of the level-2 gadget in progress, from `number` on, what it does in the fault-free shot."""
    stand_alone()
    steps = runner.steps[number : runner.first_step[current.gadget + 1]]
    for step in steps:
        is_as_before = True
        for qubit in range(step.width):
            block, site = sub_block(runner, current, step, qubit)
            is_as_before &= step.before[qubit] == blocks[block].fault_free and step.sites[qubit] == site
            step.before[qubit], step.sites[qubit] = blocks[block].fault_free, site
        if not is_as_before:
            step.sites[1] = step.sites[step.width - 1]
            _run_step(runner, transitions, step, visit)
        for qubit in range(step.width):
            blocks[sub_block(runner, current, step, qubit)[0]].fault_free = step.after[qubit]
    for step in steps[::-1]:  # put the blocks back as they were
        for qubit in range(step.width):
            blocks[sub_block(runner, current, step, qubit)[0]].fault_free = step.before[qubit]


@inline
def _run_step(runner: RuleRunner, transitions: Transitions, step: np.record, visit: np.record) -> None:
    step.after[0] = step.after[1] = 0
    for basis in range(BASES):
        side = step.sides[basis]
        first, second = (
            (step.before[0] >> (basis * _HALF)) & STATE_MASK,
            (step.before[1] >> (basis * _HALF)) & STATE_MASK,
        )
        side.kind = kind_of(step.gadget, basis, step.sites[0], step.sites[1])
        side.multiplier, side.key = multiplier_of(side.kind), key_of(first, second)
        visit.changes[LANES], visit.missing[0] = LISTED, LANES
        if not _row_of(transitions, side, visit, LANES)[1]:
            _work_out(runner, transitions, side, visit, 1)
        transition = transitions.table[_row_of(transitions, side, visit, LANES)[0]]
        for block in range(2):
            side.states[block] = transition.states[block]
            step.after[block] |= signed(transition.states[block]) << (basis * _HALF)
        for part in range(FIRST, PARTS):
            side.reports[part] = transition.reports[part - FIRST]


@routine
def work_out_missing(
    runner: RuleRunner, transitions: Transitions, step: np.record, visit: np.record, first: int, count: int
) -> None:
    """Work out the transition of the listed lane number `first`, and of as many later ones as fill a vector."""
    stand_alone()
    basis, missing = visit.lanes[first] // CHUNK, 0
    for lane in visit.lanes[first:count]:
        if lane // CHUNK == basis and not _row_of(transitions, step.sides[basis], visit, lane)[1]:
            visit.missing[missing] = lane
            missing += 1
            if missing * runner.rows.itemsize == runner.code.vector:
                break
    _work_out(runner, transitions, step.sides[basis], visit, missing)


@inline
def _row_of(transitions: Transitions, side: np.record, visit: np.record, lane: int) -> tuple[int, bool]:
    key = side.key ^ visit.changes[lane]
    return row_of(transitions.table, transitions.sizes[SHIFT], side.kind, side.multiplier, key, visit.erased[lane])


@routine
def _work_out(runner: RuleRunner, transitions: Transitions, side: np.record, visit: np.record, count: int) -> None:
    """Run the traced rule on one vector, which holds the first `count` of `visit.missing`, and keep the results."""
    stand_alone()
    layout, rows, code, states = runner.layout, runner.rows, runner.code, transitions.states
    gadget, basis, first_site, second_site = parts_of_kind(side.kind)
    tally, before, after = layout.tallies[1, basis], layout.states[1], layout.states[1] + 2 * layout.state
    for place in range(count):
        brought = parts_of_key(side.key ^ visit.changes[visit.missing[place]])[1]
        for block in range(2):
            for column in range(states.shape[1]):
                item = block * layout.state + column * layout.row + place
                rows[unsigned(before + item)] = states[brought[block], column]
                rows[unsigned(after + item)] = states[FRESH, column]
    first, second = address(rows, before), address(rows, before + layout.state)
    call(code.opening[gadget, basis], address(rows, tally), first, second, 0)

    _report_physical_steps(runner, gadget, basis, (first_site, second_site), count)
    for place in range(count):
        lane = visit.missing[place]
        effect, erased = parts_of_key(visit.changes[lane])[0], visit.erased[lane]
        for byte in range(EFFECT_ROWS):
            rows[tally + byte * layout.row + place] ^= (effect >> (8 * byte)) & 255
        for flag in range(64 * len(erased)):
            if (erased[flag >> 6] >> (flag & 63)) & 1:
                rows[tally + (EFFECT_ROWS + flag) * layout.row + place] = 0
    first, second, results = address(rows, after), address(rows, after + layout.state), address(rows, layout.results)
    call(code.closing[gadget, basis], address(rows, tally), first, second, results)

    for place in range(count):
        lane = signed(visit.missing[place])
        row, known = _row_of(transitions, side, visit, lane)
        if known:  # an earlier lane was the same case
            continue
        transition = transitions.table[row]
        transition.key, transition.kind, transition.flips = side.key ^ visit.changes[lane], side.kind, 0
        for block in range(2):
            draft = states[transitions.sizes[STATES]]
            for column in range(len(draft)):
                draft[column] = rows[unsigned(after + block * layout.state + column * layout.row + place)]
            transition.states[block] = number_draft(transitions)
            transition.flips |= rows[layout.results + (FLIPS + block) * layout.row + place] & (1 << block)
        for part in range(FIRST, PARTS):
            transition.reports[part - FIRST] = rows[layout.results + (REPORTS + part) * layout.row + place]
        for word in range(visit.erased.shape[1]):
            transition.erased[word] = visit.erased[lane, word]
        transitions.sizes[KNOWN] += 1


@inline
def _report_physical_steps(runner: RuleRunner, gadget: int, basis: int, sites: tuple[int, int], count: int) -> None:
    rows, layout = runner.rows, runner.layout
    for number in range(runner.first_step[gadget], runner.first_step[gadget + 1]):
        step = runner.steps[number]
        first = runner.physical[runner.child_site[sites[step.block[0]], step.place[0]], number, basis]
        second = runner.physical[runner.child_site[sites[step.block[1]], step.place[1]], number, basis]
        for part in range(FIRST, PARTS):
            flag, report = step.sides[basis].flag[part], min(first[part], second[part])
            row = layout.tallies[1, basis] + (EFFECT_ROWS + flag) * layout.row
            if flag and runner.soft:
                for place in range(row, row + count):
                    rows[place] = updated(signed(rows[place]), report, True)
            elif flag:
                lower_row(rows, row, WIDEST_INTEGER_VECTOR, report)


@routine
def make_room(transitions: Transitions, blocks: np.ndarray, steps: np.ndarray, needed: int) -> bool:
    """Forget all but the states that blocks are in now. Returns whether `needed` more transitions then fit."""
    stand_alone()
    forget(transitions, needed)
    for step in steps:
        step.before[0] = NOT_RUN
    for block in blocks:
        before = block.fault_free & STATE_MASK, block.fault_free >> _HALF
        after = renumbered(transitions, before[0]), renumbered(transitions, before[1])
        block.fault_free, index = (after[1] << _HALF) | after[0], 0
        while block.listed[index]:
            change, lane = divmod(block.listed[index], LANES)
            state = renumbered(transitions, change ^ before[lane // CHUNK])
            block.listed[index] = (state ^ after[lane // CHUNK]) * LANES + lane
            index += 1
    return has_room(transitions, needed)
