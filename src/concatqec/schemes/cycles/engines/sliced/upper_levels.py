"""Opening and closing a location of level 2 or more. Weights have `width` rows."""

import numpy as np

from concatqec.codes.pauli import BOTH, FIRST, SECOND
from concatqec.kernels.jit import inline, unsigned
from concatqec.kernels.machine_code import address, call
from concatqec.kernels.vectors import WORDS, load, repeated, store
from concatqec.schemes.cycles.engines.sliced.level_one import STATE_ROWS
from concatqec.schemes.cycles.engines.sliced.plan import SlicedPlan
from concatqec.schemes.cycles.engines.sliced.rule import CYCLE, FIRST_CYCLE, MEASUREMENT
from concatqec.schemes.cycles.engines.sliced.steps import (
    BASES,
    CARRY,
    CNOT,
    FLAGS,
    MEASURE,
    MEASURE_OTHER,
    PREPARE,
    PREPARE_OTHER,
    READOUT,
    SWAP,
    X,
    Z,
)


@inline
def flag_row(plan: SlicedPlan, level: int, width: int, flag: int) -> int:
    """The row of a flag's errors. Its weight follows."""
    return plan.tallies[unsigned(level)] + flag * (1 + width)


@inline
def state_row(plan: SlicedPlan, level: int, width: int, block: int, basis: int) -> int:
    return plan.states[unsigned(level)] + (block * BASES + basis) * (1 + 2 * width)


@inline
def clear(bits: np.ndarray, first: int, count: int, rows: int) -> None:
    """No errors and infinite weights, in `count` flags or states that have so many rows each."""
    for each in range(count):
        store(bits, first + each * rows, repeated(0))
        for row in range(1, rows):
            store(bits, first + each * rows + row, repeated(-1))


@inline
def open_location(plan: SlicedPlan, level: int, width: int) -> None:
    """Apply the location's gate to its blocks' states. Its tallies are clear already."""
    current = plan.stack[unsigned(level)]
    first, second = state_row(plan, level, width, current.first, X), state_row(plan, level, width, current.second, X)
    if PREPARE <= current.action < MEASURE:
        clear(plan.bits, first, BASES, 1 + 2 * width)
    else:
        _apply(plan.bits, current.action, first, second, 1 + 2 * width)


@inline
def carry(plan: SlicedPlan, step: np.record) -> None:
    """A step that no cycle follows. A noiseless CNOT or SWAP acts on the states of all levels, and others do nothing.

    Such a gate is always a step of the experiment. Of each level's states, block A owns one `half` and B the other.
    """
    action = step.action - CARRY
    for level in range(1, plan.level + 1 if action == CNOT or action == SWAP else 0):
        rows, half = STATE_ROWS if level == 1 else 1 + (1 << level), (plan.states[level + 1] - plan.states[level]) // 2
        for state in range(plan.states[level], plan.states[level] + half, BASES * rows):
            _apply(plan.bits, action, state + step.place[0] * half, state + step.place[1] * half, rows)


@inline
def _apply(bits: np.ndarray, action: int, first: int, second: int, rows: int) -> None:
    """A gate on two blocks' states. A CNOT copies X errors and weights forward, and Z back."""
    if action == CNOT:
        for source, copy in ((first + X * rows, second + X * rows), (second + Z * rows, first + Z * rows)):
            store(bits, copy, load(bits, copy) ^ load(bits, source))
            for row in range(1, rows):
                store(bits, copy + row, load(bits, copy + row) & load(bits, source + row))
    elif action == SWAP:
        for row in range(BASES * rows):
            value = load(bits, first + row)
            store(bits, first + row, load(bits, second + row))
            store(bits, second + row, value)


@inline
def close_location(plan: SlicedPlan, level: int, width: int) -> None:
    """Decode each block in each basis, and hand the results up to the step in progress one level above."""
    current, bits = plan.stack[unsigned(level)], plan.bits
    action, step = current.action, plan.steps[unsigned(plan.stack[unsigned(level + 1)].step)]
    blocks = 2 if action == CNOT or action == SWAP else 1
    for basis in range(BASES):
        if action == MEASURE_OTHER[basis]:
            continue
        measured = action == READOUT or action >= MEASURE
        ending = FIRST_CYCLE if action == PREPARE_OTHER[basis] else MEASUREMENT if measured else CYCLE
        for block in range(blocks):
            tally = flag_row(plan, level, width, FLAGS * (BASES * block + basis))
            state = state_row(plan, level, width, current.second if block else current.first, basis)
            above = flag_row(plan, level + 1, 2 * width, step.flag[basis, SECOND if block else FIRST])
            copy = plan.confidences + block * 2 * width
            rule = plan.rules[unsigned(level), unsigned(ending)]
            call(rule, _at(bits, tally), _at(bits, state), _at(bits, above), _at(bits, copy))
        if blocks == 2:  # the larger of the two confidences, for an error on both
            weight = flag_row(plan, level + 1, 2 * width, step.flag[basis, BOTH]) + 1
            for k in range(2 * width):
                larger = load(bits, plan.confidences + k) | load(bits, plan.confidences + 2 * width + k)
                store(bits, weight + k, load(bits, weight + k) & larger)


@inline
def _at(bits: np.ndarray, row: int) -> int:
    return address(bits, row * WORDS)
