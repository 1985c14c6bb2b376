"""`cycles/table_two.py` at levels 2 and up, traced into functions that end one block's location in one basis.

Their arguments are the first rows of the tally, of the block's state, of the flag above that takes the result, and of
a place for a copy of the confidence. Each leaves the tally clear for the next location.
"""

from collections.abc import Iterable
from itertools import islice

import numpy as np

from concatqec.kernels.machine_code import compile_traces
from concatqec.kernels.tracing import Rows, Trace, Traced
from concatqec.kernels.vectors import WORDS
from concatqec.schemes.cycles.engines.sliced.steps import AG1, AG2, FLAGS, G1, G2, A
from concatqec.schemes.cycles.engines.sliced.thermometer import Weight, is_lighter, smaller, sum_or_difference

# What a location ends in: a cycle, a measurement, or the first cycle after a preparation in the other basis.
CYCLE, MEASUREMENT, FIRST_CYCLE = ENDINGS = range(3)


def compile_rule(width: int) -> np.ndarray:
    """[ending]: the address of its function, for weights of this many rows."""

    def rule() -> list[Trace]:
        traces = [Trace(np.int64, WORDS, row_bytes=8 * WORDS) for _ in ENDINGS]
        _table_two(traces[CYCLE], width, measured=False)
        _table_two(traces[MEASUREMENT], width, measured=True)
        _first_cycle(traces[FIRST_CYCLE], width)
        return traces

    return compile_traces(rule, key=str(width))


def _table_two(trace: Trace, width: int, *, measured: bool) -> None:
    """Each column of that table is about two flags. It is the sum of their weights, unless one of the two is blamed
    for the syndrome: then it is their difference."""
    tally, state, above, copy = map(trace.rows, range(4))
    errors, weights = _take_tally(tally, width)
    errors[AG1] ^= state[0]
    a = weights[A]
    ag1, ag2 = smaller(weights[AG1], _read(state, 1, width)), smaller(weights[AG2], _read(state, 1 + width, width))

    # Where the syndrome is put down to A, to AG2 and to AG1. Ties go to AG1, and then to AG2.
    syndrome = errors[A] ^ errors[AG1] ^ errors[AG2]
    by_a = trace.constant(0) if measured else syndrome & is_lighter(a, ag1) & is_lighter(a, ag2)
    by_ag2 = syndrome & ~by_a & is_lighter(ag2, ag1)
    by_ag1 = syndrome & ~by_a & ~by_ag2
    c_g1 = list(islice(sum_or_difference(ag1, a, by_ag1 | by_a), width))
    c_g2 = list(islice(sum_or_difference(ag2, a, by_ag2 | by_a), width))
    _write(state, 1, smaller(weights[G1], c_g1) + smaller(weights[G2], c_g2))  # the next AG1 and AG2
    for k, confidence in enumerate(sum_or_difference(ag1, ag2, by_ag1 | by_ag2)):
        above[1 + k] &= confidence
        copy[k] = confidence

    # So far the decoder has seen only the syndrome and the weights. Now its correction is applied to the true errors.
    first_gauge = errors[AG1] ^ errors[G1] ^ by_ag1
    second_gauge = errors[AG2] ^ errors[G2] ^ by_ag2
    state[0] = first_gauge ^ second_gauge
    above[0] ^= second_gauge


def _first_cycle(trace: Trace, width: int) -> None:
    """The gauge with the lower of G1 and G2 leaves with min(A, G1, G2). Nothing is handed up."""
    tally, state = trace.rows(0), trace.rows(1)
    errors, weights = _take_tally(tally, width)
    least, second = smaller(weights[A], smaller(weights[G1], weights[G2])), is_lighter(weights[G2], weights[G1])
    _write(state, 1, [row | second for row in least] + [row | ~second for row in least])
    state[0] = errors[A] ^ errors[G1] ^ errors[G2]


def _take_tally(tally: Rows, width: int) -> tuple[dict[int, Traced], dict[int, Weight]]:
    """Each flag's errors and weight. It leaves no errors and infinite weights."""
    errors, weights = {}, {}
    for flag in range(A, FLAGS):
        errors[flag], *weights[flag] = _read(tally, flag * (1 + width), 1 + width)
        _write(tally, flag * (1 + width), [0] + [-1] * width)
    return errors, weights


def _read(rows: Rows, first: int, count: int) -> list[Traced]:
    return [rows[row] for row in range(first, first + count)]


def _write(rows: Rows, first: int, values: Iterable[Traced | int]) -> None:
    for row, value in enumerate(values, first):
        rows[row] = value
