"""A model's traced functions, compiled. The experiment itself is not traced, so no code grows with its length."""

from typing import NamedTuple

import numpy as np

from concatqec.kernels.machine_code import compile_traces
from concatqec.kernels.tracing import Trace
from concatqec.model.model import Model
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.decoders.descriptions import decoder_of
from concatqec.schemes.cycles.engines.vector.matching import table_updates
from concatqec.schemes.cycles.engines.vector.rule import arithmetic_for, trace_closing, trace_opening
from concatqec.schemes.cycles.tables import Flags

WIDEST_INTEGER_VECTOR = 64  # bytes
_SMALL_TABLE = 200  # updates


class TracedRules(NamedTuple):
    """The addresses of functions that each work on one vector of some rows. `rule.py` gives their arguments."""

    vector: int  # its bytes
    opening: np.ndarray  # [gadget, basis]
    closing: np.ndarray  # [gadget, basis]
    update: int  # `(weights, reports)`


def vector_bytes(model: Model[Concatenation]) -> int:
    """A wide vector needs fewer calls, and lets the CPU overlap the logarithms of soft weights. It makes more code."""
    decoder = decoder_of(model.decoding)
    if decoder.uses_probabilities:
        return 128
    return WIDEST_INTEGER_VECTOR if max(table_updates(model.scheme, decoder)) < _SMALL_TABLE else 32


def traced_rules(model: Model[Concatenation], flags: list[Flags], dtype: np.dtype, row: int) -> TracedRules:
    """For rows that are `row` lanes apart."""
    rules = [setup.rule_for(model, basis, own) for basis, own in enumerate(flags)]
    soft, report_range, first = rules[0].soft, decoder_of(model.decoding).report_range, EXPERIMENT + 1
    finite = [_finite_flags(model.scheme, own) for own in flags]
    gadgets, in_vector = range(first, len(model.scheme.gadgets)), vector_bytes(model) // dtype.itemsize

    def vector_rules() -> list[Trace]:
        update = Trace(dtype, in_vector, 0)
        math, weights, reports = arithmetic_for(update, soft), update.rows(0), update.rows(1)
        weights[0] = math.known(math.updated(weights[0], reports[0]))
        traces = [update]
        for gadget in gadgets:
            for own, rule, used in zip(flags, rules, finite, strict=True):
                opening, closing = (Trace(dtype, in_vector, row * dtype.itemsize) for _ in range(2))
                trace_opening(opening, own, gadget, used[gadget], soft)
                trace_closing(closing, rule, gadget, used[gadget], report_range)
                traces += [opening, closing]
        return traces

    key: list[object] = [soft, report_range, dtype, row, in_vector]
    for own, rule, used in zip(flags, rules, finite, strict=True):
        key += [rule.correlated, rule.stabilizers, rule.syndrome_bits, rule.tie_rank.tolist(), used[first:]]
        key += [table[first:].tolist() for table in (rule.effect, rule.ending, rule.together, own.of_incoming)]
    update, *others = compile_traces(vector_rules, repr(key)).tolist()
    addresses = np.pad(np.reshape(others, (-1, len(flags), 2)), [(first, 0), (0, 0), (0, 0)])
    return TracedRules(vector_bytes(model), addresses[..., 0].copy(), addresses[..., 1].copy(), update)


def _finite_flags(scheme: Concatenation, flags: Flags) -> list[list[int]]:
    """[gadget]: the flags that a step's report or a block's weight can lower. No block carries a logical error's."""
    of_steps = np.split(flags.of_step, np.cumsum([len(gadget.steps) for gadget in scheme.gadgets])[:-1])
    carried = np.delete(flags.of_incoming, 1 << flags.stabilizers, axis=2)
    return [np.setdiff1d(np.union1d(*both), [0]).tolist() for both in zip(of_steps, carried, strict=True)]
