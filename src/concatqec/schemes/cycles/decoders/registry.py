"""The decoders that decide location by location, and the one door through which engines call them."""

from collections.abc import Sequence
from importlib import import_module

import numpy as np

from concatqec.kernels.jit import inline, routine
from concatqec.schemes.cycles.decoders.decision import Decide, Decision, Rule
from concatqec.schemes.cycles.decoders.descriptions import DECODERS, OWN
from concatqec.schemes.cycles.decoders.weights import INFINITE, updated
from concatqec.schemes.cycles.gadget import Ending

CARRIED = int(Ending.CARRIED)

# Decoders that share a function share its place, so that it is compiled once.
MODULES = list(dict.fromkeys(decoder.module for decoder in (*DECODERS.values(), OWN) if decoder.step_by_step))


def _chain(functions: Sequence[Decide], place: int = 0) -> Decide:
    """A kernel cannot index a list of functions and stay cacheable, so it tests their places in turn."""
    here = functions[place]
    if place == len(functions) - 1:
        return here
    rest = _chain(functions, place + 1)

    @inline
    def choose(rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, decision: Decision) -> None:
        if rule.decoder == place:
            here(rule, gadget, weights, syndrome, decision)
        else:
            rest(rule, gadget, weights, syndrome, decision)

    return choose


_decide = _chain([import_module(f"concatqec.schemes.cycles.decoders.{module}").decide for module in MODULES])


@inline
def decide(rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, decision: Decision) -> None:
    if rule.ending[gadget, 0] == CARRIED:
        _carry(rule, gadget, weights, decision)
    else:
        _decide(rule, gadget, weights, syndrome, decision)


@routine
def _carry(rule: Rule, gadget: int, weights: np.ndarray, decision: Decision) -> None:
    """After a noiseless gate no decoder is asked. Each block leaves with the weights that reached it."""
    classes, width = 2 << rule.stabilizers, rule.stabilizers + 1 + rule.syndrome_bits
    decision.report[:] = INFINITE
    for block in range(2):
        decision.correction[block] = 0
        decision.weights[block, :] = INFINITE
        for flag in range(1, rule.total[gadget]):
            left = (rule.effect[gadget, flag] >> (block * width)) & (classes - 1)
            if left:
                decision.weights[block, left] = updated(decision.weights[block, left], weights[flag], rule.soft)
