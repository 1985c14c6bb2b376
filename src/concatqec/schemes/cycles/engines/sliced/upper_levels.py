"""Levels 2 and up: opening a location, Table 2, and handing the result up. Weights have `width` rows."""

import numpy as np

from concatqec.codes.pauli import BOTH, FIRST, SECOND
from concatqec.kernels.jit import inline
from concatqec.kernels.vectors import Vector, load, repeated, store
from concatqec.schemes.cycles.engines.sliced.level_one import STATE_ROWS
from concatqec.schemes.cycles.engines.sliced.plan import SlicedPlan
from concatqec.schemes.cycles.engines.sliced.steps import (
    AG1,
    AG2,
    BASES,
    CARRY,
    CNOT,
    COPIED_ONTO,
    FLAGS,
    G1,
    G2,
    MEASURE,
    MEASURE_OTHER,
    PREPARE,
    PREPARE_OTHER,
    READOUT,
    SWAP,
    A,
    X,
)
from concatqec.schemes.cycles.engines.sliced.thermometer import is_lighter, lower, sum_or_difference, toggle


@inline
def blocks_of(action: int) -> int:
    return 2 if action == CNOT or action == SWAP else 1


@inline
def flag_row(plan: SlicedPlan, level: int, width: int, flag: int) -> int:
    """The row of a flag's errors. Its weight follows."""
    return plan.tallies[level] + flag * (1 + width)


@inline
def _state_row(plan: SlicedPlan, level: int, width: int, block: int, basis: int) -> int:
    return plan.states[level] + (block * BASES + basis) * (1 + 2 * width)


@inline
def clear_tally(bits: np.ndarray, tally: int, width: int, stop: int) -> None:
    """No errors and infinite weights, for the flags before `stop`."""
    for flag in range(A, stop):
        store(bits, tally + flag * (1 + width), repeated(0))
        for k in range(width):
            store(bits, tally + flag * (1 + width) + 1 + k, repeated(-1))


@inline
def open_location(plan: SlicedPlan, level: int, width: int) -> None:
    """Start each tally from the blocks' states. A CNOT copies X errors and weights forward, and Z back."""
    current, bits = plan.stack[level], plan.bits
    action, first, second = current.action, current.first, current.second
    if action == SWAP:
        first, second = second, first
    for block in range(blocks_of(action)):
        for basis in range(BASES):
            tally = flag_row(plan, level, width, FLAGS * (2 * block + basis))
            own = _state_row(plan, level, width, second if block else first, basis)
            other = _state_row(plan, level, width, first if block else second, basis)
            if PREPARE <= action < MEASURE:
                clear_tally(bits, tally, width, FLAGS)
            else:
                clear_tally(bits, tally, width, AG1)
                _take_in(bits, tally, own, other, width, action == CNOT and block == COPIED_ONTO[basis])


@inline
def _take_in(bits: np.ndarray, tally: int, own: int, other: int, width: int, copied: bool) -> None:
    """Set AG1 and AG2 from a block's own state, and from the other block's if that is `copied` onto it."""
    ag1, ag2 = tally + AG1 * (1 + width), tally + AG2 * (1 + width)
    other = other if copied else own
    store(bits, ag1, load(bits, own) ^ load(bits, other) if copied else load(bits, own))
    store(bits, ag2, repeated(0))
    for k in range(1, 1 + width):
        store(bits, ag1 + k, load(bits, own + k) & load(bits, other + k))
        store(bits, ag2 + k, load(bits, own + width + k) & load(bits, other + width + k))


@inline
def carry(plan: SlicedPlan, step: np.record) -> None:
    """A step that no cycle follows. A noiseless CNOT or SWAP acts on the states of all levels, and others do nothing.

    Such a gate is always a step of the experiment. Of each level's states, block A owns one `half` and B the other.
    """
    bits, action = plan.bits, step.action - CARRY
    for level in range(1, plan.level + 1 if action == CNOT or action == SWAP else 0):
        rows, half = STATE_ROWS if level == 1 else 1 + (1 << level), (plan.states[level + 1] - plan.states[level]) // 2
        first, second = plan.states[level] + step.place[0] * half, plan.states[level] + step.place[1] * half
        for row in range(half):
            source, copy = (first + row, second + row) if row // rows % BASES == X else (second + row, first + row)
            value = load(bits, source)
            if action == SWAP:
                store(bits, source, load(bits, copy))
                store(bits, copy, value)
            elif row % rows == 0:
                toggle(bits, copy, value)
            else:
                lower(bits, copy, value)


@inline
def close_location(plan: SlicedPlan, level: int, width: int) -> None:
    """Decode each block in each basis, and hand the results up to the step in progress one level above."""
    current, bits = plan.stack[level], plan.bits
    step, rows = plan.steps[plan.stack[level + 1].step], 1 + 2 * width
    for basis in range(BASES):
        if current.action == MEASURE_OTHER[basis]:
            continue
        for block in range(blocks_of(current.action)):
            tally = flag_row(plan, level, width, FLAGS * (2 * block + basis))
            state = _state_row(plan, level, width, current.second if block else current.first, basis)
            if current.action == PREPARE_OTHER[basis]:
                _first_cycle(bits, tally, state, width)
                continue
            result = plan.result + block * rows
            measured = current.action == READOUT or current.action >= MEASURE
            _table_two(bits, tally, state, result, width, measured)
            above = flag_row(plan, level + 1, 2 * width, step.flag[basis, SECOND if block else FIRST])
            toggle(bits, above, load(bits, result))
            for k in range(1, rows):
                lower(bits, above + k, load(bits, result + k))
        if blocks_of(current.action) == 2:  # the larger of the two confidences, for an error on both
            above = flag_row(plan, level + 1, 2 * width, step.flag[basis, BOTH])
            for k in range(1, rows):
                lower(bits, above + k, load(bits, plan.result + k) | load(bits, plan.result + rows + k))


@inline
def _weights(tally: int, width: int) -> tuple[int, int, int, int, int]:
    """The first rows of the weights A, G1, G2, AG1 and AG2. Each flag's errors are in the row before."""
    rows, first = 1 + width, tally + 1
    return first + A * rows, first + G1 * rows, first + G2 * rows, first + AG1 * rows, first + AG2 * rows


@inline
def _lightest_match(
    bits: np.ndarray, tally: int, width: int, syndrome: Vector, measured: bool
) -> tuple[Vector, Vector, Vector]:
    """Where the syndrome is put down to AG1, to AG2 and to A. Ties go in that order."""
    a, _, _, ag1, ag2 = _weights(tally, width)
    by_a = repeated(0) if measured else syndrome & is_lighter(bits, a, ag1, width) & is_lighter(bits, a, ag2, width)
    by_ag2 = syndrome & ~by_a & is_lighter(bits, ag2, ag1, width)
    return syndrome & ~by_a & ~by_ag2, by_ag2, by_a


@inline
def _table_two(bits: np.ndarray, tally: int, state: int, result: int, width: int, measured: bool) -> None:
    """`cycles/table_two.py`, for 512 shots at once.

    Each column of that table is about two flags. It is the sum of their weights, unless one of the two is blamed for
    the syndrome: then it is their difference. Row k of each weight is worked out in turn, and `&` takes a minimum.
    """
    a, g1, g2, ag1, ag2 = _weights(tally, width)
    syndrome = load(bits, a - 1) ^ load(bits, ag1 - 1) ^ load(bits, ag2 - 1)
    by_ag1, by_ag2, by_a = _lightest_match(bits, tally, width, syndrome, measured)
    for k in range(width):
        c_g1 = sum_or_difference(bits, ag1, a, width, by_ag1 | by_a, k)
        store(bits, state + 1 + k, load(bits, g1 + k) & c_g1)  # the next AG1
        c_g2 = sum_or_difference(bits, ag2, a, width, by_ag2 | by_a, k)
        store(bits, state + 1 + width + k, load(bits, g2 + k) & c_g2)  # the next AG2
    for k in range(2 * width):
        c_en = sum_or_difference(bits, ag1, ag2, width, by_ag1 | by_ag2, k)
        store(bits, result + 1 + k, c_en)

    # So far the decoder has seen only the syndrome and the weights. Now its correction is applied to the true errors.
    first_gauge = load(bits, ag1 - 1) ^ load(bits, g1 - 1) ^ by_ag1
    second_gauge = load(bits, ag2 - 1) ^ load(bits, g2 - 1) ^ by_ag2
    store(bits, state, first_gauge ^ second_gauge)
    store(bits, result, second_gauge)


@inline
def _first_cycle(bits: np.ndarray, tally: int, state: int, width: int) -> None:
    """After a preparation in the other basis: the gauge with the lower of G1 and G2 leaves with min(A, G1, G2)."""
    a, g1, g2, _, _ = _weights(tally, width)
    second = is_lighter(bits, g2, g1, width)
    for k in range(width):
        least = load(bits, a + k) & load(bits, g1 + k) & load(bits, g2 + k)
        store(bits, state + 1 + k, least | second)
        store(bits, state + 1 + width + k, least | ~second)
    store(bits, state, load(bits, a - 1) ^ load(bits, g1 - 1) ^ load(bits, g2 - 1))
