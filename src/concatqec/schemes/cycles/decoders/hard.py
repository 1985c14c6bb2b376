"""Every level decoded alone. A block keeps its weights between its own cycles, but passes nothing up."""

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS
from concatqec.kernels.jit import routine
from concatqec.schemes.cycles.decoders import flags
from concatqec.schemes.cycles.decoders.decision import Decision, Rule


@routine
def decide(rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, decision: Decision) -> None:
    flags.decide(rule, gadget, weights, syndrome, decision)
    for part in range(FIRST, PARTS):
        decision.report[part] = 1
