"""The one function through which the general engine and the proof ask any decoder that decides cycle by cycle."""

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS
from concatqec.kernels.jit import inline, routine
from concatqec.schemes.cycles.decoders import flags, own
from concatqec.schemes.cycles.decoders.decision import Decision, Rule
from concatqec.schemes.cycles.decoders.weights import INFINITE, updated
from concatqec.schemes.cycles.gadget import Ending

CARRIED = int(Ending.CARRIED)


@inline
def decide(rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, decision: Decision) -> None:
    """Fill in the decision from `weights[flag]` and the syndrome, which is an effect with only syndrome bits set."""
    if rule.ending[gadget, 0] == CARRIED:
        _carry(rule, gadget, weights, decision)
        return
    flags.decide(rule, gadget, weights, syndrome, decision)
    if rule.callback:
        own.revise(rule, gadget, weights, syndrome, decision)
    if rule.limits_reports:
        for part in range(FIRST, PARTS):
            decision.report[part] = min(max(decision.report[part], rule.report_range[0]), rule.report_range[1])


@routine
def _carry(rule: Rule, gadget: int, weights: np.ndarray, decision: Decision) -> None:
    """After a noiseless gate no decoder is asked. Each block leaves with the weights that reached it."""
    decision.report[:] = INFINITE
    for block in range(2):
        decision.correction[block] = 0
        decision.weights[block, :] = INFINITE
        for flag in range(1, rule.flag_count[gadget]):
            left = flags.class_on(rule, rule.effect[gadget, flag], block)
            if left:
                decision.weights[block, left] = updated(decision.weights[block, left], weights[flag], rule.soft)
