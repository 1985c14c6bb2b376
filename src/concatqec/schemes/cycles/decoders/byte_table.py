"""The table of lightest matches in `flags.py`, with a byte for each weight, so that a vector updates 64 at once.

With six stabilizers of a type the table has 2^13 entries, and filling it is nearly all the work of a shot.
"""

import numpy as np

from concatqec.kernels.jit import inline, routine, stand_alone, unsigned
from concatqec.kernels.small_arrays import lower_pairs
from concatqec.schemes.cycles.decoders.decision import Rule
from concatqec.schemes.cycles.decoders.weights import INFINITE

_FULL = 255  # sums stop here, so it stands for any weight from 255 to infinity, and all lighter ones are exact


@inline
def match_in_bytes(rule: Rule, gadget: int, block: int, weights: np.ndarray, syndrome: int) -> bool:
    """Fill in the entries that one block's decision reads: `by_effect[class]` and `matches[syndrome | class]`.

    Returns False if one of them may be a finite weight that did not fit.
    """
    filled, bound = _fill(rule.byte_matches, rule.by_effect[: rule.classes], rule.rising[gadget, block], weights)
    heaviest = 0
    for effect in range(unsigned(syndrome), unsigned(syndrome + rule.classes)):
        weight = rule.byte_matches[effect] if syndrome < filled else _FULL
        rule.matches[effect], heaviest = INFINITE if weight == _FULL else weight, max(heaviest, weight)
    return min(heaviest, bound) < _FULL


@routine
def _fill(matches: np.ndarray, transitive: np.ndarray, flags: np.ndarray, weights: np.ndarray) -> tuple[int, int]:
    """As `flags._match`, from rows (flag, effect) by rising effect. Transitive flags are gathered apart.

    Returns how many entries it has filled, and a bound on the finite ones. That is the total weight of the flags that
    each gave an effect which earlier ones could not: whatever has a match has one among those.
    """
    stand_alone()
    filled, bound = len(transitive), 0
    for effect in range(unsigned(filled)):
        transitive[effect], matches[effect] = INFINITE, _FULL
    matches[0] = 0
    for row in range(unsigned(len(flags))):
        weight, effect = weights[unsigned(flags[row, 0])], flags[row, 1]
        if effect == 0:
            break
        if effect < len(transitive):
            transitive[unsigned(effect)] = min(transitive[unsigned(effect)], weight)
            continue
        while effect >= filled:
            for entry in range(unsigned(filled), unsigned(2 * filled)):
                matches[entry] = _FULL
            filled *= 2
        if matches[unsigned(effect)] == _FULL and weight < INFINITE:
            bound += weight
        if weight < matches[unsigned(effect)]:
            lower_pairs(matches, filled // 2, effect, weight)
    return filled, bound
