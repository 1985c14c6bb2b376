"""Ask the paper's rule what it decides at the end of one cycle, for weights of one's own choice."""

from collections.abc import Mapping

import numpy as np

from concatqec.kernels.jit import hot_kernel
from concatqec.model.model import Model
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.decision import Decision, Rule
from concatqec.schemes.cycles.decoders.flags import decide
from concatqec.schemes.cycles.decoders.setup import blank_decision, rule_for
from concatqec.schemes.cycles.decoders.weights import INFINITE
from concatqec.schemes.cycles.gadget import BARE_CYCLE, Variant


class Probe:
    def __init__(self, model: Model[Concatenation], basis: int, gadget: Variant = BARE_CYCLE) -> None:
        self._rule = rule_for(model, basis, tables.flags(model.scheme, basis))
        self._gadget = model.scheme.numbers[gadget]
        self._layout = model.scheme.flag_map.layout(basis)

    def decide(self, weights: Mapping[int, int], syndrome: int) -> Decision:
        """`weights` gives flags' weights by their effects. The other flags are infinite."""
        flags = np.array([weights.get(effect, INFINITE) for effect in self._rule.effect[self._gadget]])
        decision = blank_decision(self._rule)
        _decide(self._rule, self._gadget, flags, self._layout.pack(syndrome, 0), decision)
        return decision


@hot_kernel
def _decide(rule: Rule, gadget: int, flags: np.ndarray, syndrome: int, decision: Decision) -> None:
    decide(rule, gadget, flags, syndrome, decision)
