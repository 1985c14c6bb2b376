"""The decoder of Evans and Stephens: the general rule of the paper's section 2.

Find the lightest *flag match* for every total effect. Correct by the lightest that gives the syndrome. Any
other match of that syndrome would leave an error, whose weight is the difference of the two: a logical error
gives the confidence, and any other a weight that the block leaves with. For the [[4,1,2]] code this is Table 2.

A *match* is a set of flags. Its weight is the sum of theirs, and its effect the XOR. With AG1 = 2, AG2 = 0 and A = 1:

    match      weight   with the syndrome 1, the rule...
    AG2        0        corrects the second gauge
    A          1        leaves the weight 1 - 0 on that gauge, in case the correction was needless
    AG1        2        reports 2 - 0, since the correction would then have completed a logical error
"""

import numpy as np

from concatqec.codes.pauli import BOTH, FIRST, SECOND
from concatqec.kernels.jit import inline, routine, unsigned
from concatqec.kernels.small_arrays import BYTES
from concatqec.model.decoding import CORRELATED_RULES
from concatqec.schemes.cycles.decoders.byte_table import match_in_bytes
from concatqec.schemes.cycles.decoders.decision import Decision, Rule
from concatqec.schemes.cycles.decoders.weights import INFINITE, either, relative, updated
from concatqec.schemes.cycles.gadget import Ending

NOTHING, FIRST_CYCLE, MEASUREMENT = int(Ending.NOTHING), int(Ending.FIRST_CYCLE), int(Ending.MEASUREMENT)
SMALLER, SUM = CORRELATED_RULES.index("smaller"), CORRELATED_RULES.index("sum")


@routine
def decide(rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, decision: Decision) -> None:
    for block in range(2):
        decision.correction[block] = 0
        for error_class in range(rule.classes):
            decision.weights[block, error_class] = INFINITE
    report = decision.report
    report[FIRST] = report[SECOND] = report[BOTH] = INFINITE

    blocks = 2 if rule.together[gadget] else 1
    for block in range(0, 2, blocks):
        if rule.ending[gadget, block] != NOTHING:
            _decide_blocks(rule, gadget, weights, syndrome, block, blocks, decision)
    if blocks == 1:
        report[BOTH] = correlated(rule, report[FIRST], report[SECOND])


@inline
def class_on(rule: Rule, effect: int, block: int) -> int:
    """The class of the data error that an effect leaves on one block."""
    return (effect >> (block * rule.width)) & (rule.classes - 1)


@inline
def syndrome_of(rule: Rule, effect: int) -> int:
    """An effect on two blocks without its data errors. This is all of it that a decoder may see."""
    class_mask = rule.classes - 1
    return effect & ~(class_mask | (class_mask << rule.width))


@inline
def correlated(rule: Rule, first: int, second: int) -> int:
    """The confidence for a logical error on both blocks, from those for each."""
    if rule.correlated == SMALLER:
        return min(first, second)
    return min(first + second, INFINITE) if rule.correlated == SUM else max(first, second)


@inline
def _decide_blocks(
    rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, block: int, blocks: int, decision: Decision
) -> None:
    """Decide for one block, or for blocks 0 and 1 as one."""
    logical, ending = 1 << rule.stabilizers, rule.ending[gadget, block]
    classes, width = rule.classes, rule.width
    effects = classes * logical if ending == MEASUREMENT else 1 << (blocks * width)
    syndrome = (syndrome >> (block * width)) & (effects - 1)
    other_classes = classes if blocks == 2 else 1

    suits_bytes = classes >= BYTES and blocks == 1 and not rule.soft
    if not (suits_bytes and match_in_bytes(rule, gadget, block, weights, syndrome)):
        gather_flags(rule, gadget, weights, block * width, effects, ending == FIRST_CYCLE)
        _match(rule.by_effect, rule.matches, effects, syndrome_of(rule, -1), rule.soft)

    # The correction is the data error of the lightest match that gives the syndrome.
    best, lightest, best_rank = 0, INFINITE, 0
    for second in range(other_classes):
        for first in range(classes):
            weight = rule.matches[unsigned(syndrome | first | (second << width))]
            if weight > lightest:
                continue
            rank = _rank(rule, first, syndrome & ((1 << width) - 1)) + _rank(rule, second, syndrome >> width)
            if weight < lightest or rank < best_rank:
                best, lightest, best_rank = first | (second << width), weight, rank
    for offset in range(blocks):
        decision.correction[block + offset] = class_on(rule, best, offset)

    # An error is `left` if another match was the true one, or if a flag that flips no syndrome bit made it.
    for second in range(other_classes):
        for first in range(classes):
            left = first | (second << width)
            other_match = rule.matches[unsigned(syndrome | (best ^ left))]
            weight = updated(relative(other_match, lightest), rule.by_effect[unsigned(left)], rule.soft)
            part = ((first == logical) << block) | ((second == logical) << 1)
            if part:
                decision.report[part] = either(decision.report[part], weight, rule.soft)
            if first & (logical - 1):
                decision.weights[block, first] = either(decision.weights[block, first], weight, rule.soft)
            if second & (logical - 1):
                decision.weights[1, second] = either(decision.weights[1, second], weight, rule.soft)
    if ending == FIRST_CYCLE:
        _choose_gauges(rule, gadget, weights, decision)


@inline
def _rank(rule: Rule, correction: int, syndrome: int) -> int:
    """With no syndrome, doing nothing wins any tie."""
    return 0 if syndrome == 0 and correction == 0 else rule.tie_rank[correction]


@inline
def gather_flags(rule: Rule, gadget: int, weights: np.ndarray, shift: int, effects: int, first_cycle: bool) -> None:
    """Fill `rule.by_effect`, merging the flags that have one effect on the blocks whose bits begin at `shift`."""
    for effect in range(effects):
        rule.by_effect[effect] = INFINITE
    for flag in range(1, rule.flag_count[gadget]):
        effect = (rule.effect[gadget, flag] >> shift) & (effects - 1)
        if first_cycle:
            effect = after_fixing_stabilizers(effect, rule.stabilizers)
        if effect:
            rule.by_effect[effect] = updated(rule.by_effect[effect], weights[flag], rule.soft)


@inline
def after_fixing_stabilizers(effect: int, stabilizers: int) -> int:
    """An effect in a first cycle, whose random stabilizer results are corrected whatever they are.

    A flipped result then leaves a data error, and a logical error does nothing to the prepared state.
    """
    mask = (1 << stabilizers) - 1
    results = effect >> (stabilizers + 1)
    return ((results & ~mask) << (stabilizers + 1)) | ((effect ^ results) & mask)


@routine
def _match(by_effect: np.ndarray, matches: np.ndarray, effects: int, syndrome_mask: int, soft: bool) -> None:
    """Fill `matches`, a flag at a time: `matches[e] = min(matches[e], matches[e ^ flag] + the flag's weight)`.

    *Transitive* flags, which flip no syndrome bit, stay out of it.
    """
    for effect in range(effects):
        matches[effect] = INFINITE
    matches[0] = 0
    top = 1  # the flag's highest bit; flags come in rising order, so all matches so far lie below twice that
    for flag in range(1, effects):
        top = flag if flag == 2 * top else top
        weight = by_effect[flag]
        if weight >= INFINITE or not flag & syndrome_mask:
            continue
        if soft:
            for low in range(top):
                without, with_it = matches[low], matches[low ^ flag]
                matches[low] = either(without, with_it + weight, soft) if with_it < INFINITE else without
                matches[low ^ flag] = either(with_it, without + weight, soft) if without < INFINITE else with_it
        elif weight < matches[flag]:  # otherwise earlier flags give its effect as lightly, and no match needs it
            for low in range(top):
                without, with_it = matches[low], matches[low ^ flag]
                matches[low], matches[low ^ flag] = min(without, with_it + weight), min(with_it, without + weight)


@inline
def _choose_gauges(rule: Rule, gadget: int, weights: np.ndarray, decision: Decision) -> None:
    """After a first cycle, errors that differ by the logical operator are alike. The likelier keeps the weight."""
    logical = 1 << rule.stabilizers
    decision.report[FIRST] = INFINITE
    gather_flags(rule, gadget, weights, 0, 1 << rule.width, False)
    for error_class in range(1, logical):
        twin = error_class | logical
        if (rule.by_effect[twin], rule.tie_rank[twin]) < (rule.by_effect[error_class], rule.tie_rank[error_class]):
            decision.weights[0, twin] = decision.weights[0, error_class]
            decision.weights[0, error_class] = INFINITE
