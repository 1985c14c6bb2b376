"""The traced code of the vector engine, against Table 2 and against numpy's logarithm."""

from itertools import product

import numba
import numpy as np
import pytest
from models import model_of

from concatqec.codes.pauli import FIRST, Basis
from concatqec.kernels.machine_code import address, call, compile_traces
from concatqec.kernels.tracing import Trace
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.decoders import setup, weights
from concatqec.schemes.cycles.decoders.weights import NEGLIGIBLE, SOFT_UNIT
from concatqec.schemes.cycles.engines.vector import arithmetic
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS, ERROR, FLIPS, REPORTS, RESULT_ROWS, trace_closing
from concatqec.schemes.cycles.gadget import BARE_CYCLE
from concatqec.schemes.cycles.table_two import table_two, weights_for_next_cycle

LANES = 32


@numba.njit  # not `kernel`, whose cache does not follow the imports of a test
def run_in_vectors(function, lanes, a, b, c, d):
    """On flat arrays, whose rows all have `lanes` lanes."""
    for lane in range(0, lanes, LANES):
        call(function, address(a, lane), address(b, lane), address(c, lane), address(d, lane))


def run(trace, *arrays):
    (function,) = compile_traces(lambda: [trace], key=repr((trace.body(), trace.functions)))
    run_in_vectors(function, arrays[0].shape[1], *(array.reshape(-1) for array in arrays))


@pytest.mark.parametrize("basis", Basis)
def test_the_traced_rule_gives_table_two(basis):
    model, names = model_of(), ("A", "G1", "G2", "AG1", "AG2")
    flags, gadget = tables.flags(model.scheme, basis), model.scheme.numbers[BARE_CYCLE]
    cases = np.array(list(product(*[range(4)] * len(names), range(2))))
    own_effects = flags.effect[gadget, : flags.flag_count[gadget]]
    effects = {model.flag_map.name(basis, effect): effect for effect in own_effects}
    numbers = [list(effects).index(name) for name in names]
    tally, state, unused, results = (np.zeros((rows, len(cases)), np.int32) for rows in (16, 4, 4, RESULT_ROWS))
    tally[0], tally[EFFECT_ROWS + np.array(numbers)] = cases[:, -1] * effects["A"], cases[:, :-1].T

    trace = Trace(np.uint32, LANES, tally.strides[0])
    trace_closing(trace, setup.rule_for(model, basis, flags), gadget, numbers, None)
    run(trace, tally, state, unused, results)

    layout, gauges = model.flag_map.layout(basis), list(model.flag_map.code.detectable_classes(basis))
    corrections = state[ERROR] | results[FLIPS] & layout.logical  # the data had no error, so these are what is left
    for lane, (a, g1, g2, ag1, ag2, syndrome) in enumerate(cases.tolist()):
        row = table_two(syndrome, ag1, ag2, a)
        assert model.flag_map.name(basis, corrections[lane]) == (row.correction or "N")
        assert (*state[gauges, lane], results[REPORTS + FIRST, lane]) == (
            *weights_for_next_cycle(row, g1, g2),
            row.C_EN,
        )


@numba.njit
def logarithms(values):
    for index in range(len(values)):
        values[index] = weights.log_one_plus(values[index])


def test_the_polynomials_round_every_soft_weight_as_the_logarithm_does():
    trace = Trace(np.int32, LANES, 0)
    trace.rows(1)[0] = arithmetic.log_one_plus(trace.rows(0)[0])
    for first in range(-NEGLIGIBLE - SOFT_UNIT, NEGLIGIBLE + SOFT_UNIT, SOFT_UNIT):
        given = np.arange(first, first + SOFT_UNIT, dtype=np.int32)[None]
        expected, traced = np.floor(np.log2(1 + np.exp2(-given / SOFT_UNIT)) * SOFT_UNIT + 0.5), np.zeros_like(given)
        if first >= 0:
            run(trace, given, traced, traced, traced)
            assert (traced == expected).all()
        logarithms(given[0])
        assert (given == expected).all()
