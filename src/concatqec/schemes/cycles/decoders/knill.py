"""One bit passed up, as in Knill's scheme: 0 for "an error was detected and I had to guess", and 1 otherwise."""

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS
from concatqec.kernels.jit import routine
from concatqec.schemes.cycles.decoders import flags
from concatqec.schemes.cycles.decoders.decision import Decision, Rule


@routine
def decide(rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, decision: Decision) -> None:
    flags.decide(rule, gadget, weights, syndrome, decision)
    for part in range(FIRST, PARTS):
        decision.report[part] = min(decision.report[part], 1)
