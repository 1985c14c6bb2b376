"""The general rule of `decoders/flags.py`, traced for one gadget and basis into code that decides many shots.

The traced functions work on three kinds of rows, each with a shot in every lane:

- A *tally* is what a location in progress has gathered. Its first EFFECT_ROWS rows hold the effect of all its
  errors, eight bits in a row. A row for each flag's weight follows.
- A block's *state* is the stabilizer bits of its error, and then a row for the weight of each class from 1 on.
- The *results* of a location are a row for each block, with all bits set where it has a logical error, and then
  its report for each part. The row HEAVIEST keeps 1 + the largest finite weight that any location has seen.
"""

import inspect
from collections.abc import Iterable
from functools import reduce
from itertools import product
from operator import and_, or_, xor

from concatqec.codes.pauli import BOTH, FIRST, PARTS, SECOND
from concatqec.kernels.tracing import Rows, Trace, Traced, maximum, minimum, where
from concatqec.schemes.cycles.decoders.decision import Rule
from concatqec.schemes.cycles.decoders.flags import SMALLER, SUM, after_fixing_stabilizers
from concatqec.schemes.cycles.engines.vector.arithmetic import IntegerArithmetic, SoftArithmetic, Weight
from concatqec.schemes.cycles.engines.vector.matching import NO_FLAG, matching_order
from concatqec.schemes.cycles.gadget import Ending
from concatqec.schemes.cycles.tables import Flags

EFFECT_ROWS = 3
ERROR = 0  # in a state
FLIPS, REPORTS, HEAVIEST, RESULT_ROWS = 0, 1, 1 + PARTS, 2 + PARTS  # the rows FLIPS + block, and REPORTS + part

_after_fixing_stabilizers = inspect.unwrap(after_fixing_stabilizers)  # as plain Python

Weights = dict[int, Weight]  # by effect or by class; one that is missing is infinite


def arithmetic_for(trace: Trace, soft: bool) -> IntegerArithmetic:
    return SoftArithmetic(trace) if soft else IntegerArithmetic(trace)


def effect_rows(flags: Flags) -> int:
    """How many of the EFFECT_ROWS are in use."""
    return -(-2 * (flags.stabilizers + 1 + flags.syndrome_bits) // 8)


def trace_opening(trace: Trace, flags: Flags, gadget: int, finite_flags: list[int], soft: bool) -> None:
    """`(tally, first state, second state)`: the blocks' errors and weights become an effect and flag weights."""
    tally, math, logical = trace.rows(0), arithmetic_for(trace, soft), 1 << flags.stabilizers
    effect, weights = [math.zero] * effect_rows(flags), dict[int, Weight]()
    for state, of_class in zip((trace.rows(1), trace.rows(2)), flags.of_incoming[gadget].tolist(), strict=True):
        error = state[ERROR]
        for bit, row in product(range(flags.stabilizers), range(len(effect))):
            if byte := (int(flags.effect[gadget, of_class[1 << bit]]) >> (8 * row)) & 255:
                effect[row] ^= where(error.has_bit(bit), byte, 0)
        for error_class, flag in enumerate(of_class):
            if error_class % logical:
                weights[flag] = math.updated(weights.get(flag), state[error_class])
    for row, bits in enumerate(effect):
        tally[row] = bits
    for flag in finite_flags:
        tally[EFFECT_ROWS + flag] = math.known(weights.get(flag))


def trace_closing(
    trace: Trace, rule: Rule, gadget: int, finite_flags: list[int], report_range: tuple[int, int] | None
) -> None:
    """`(tally, first state, second state, results)`: decide, and write the blocks' states and the results."""
    _Closing(trace, rule, gadget, finite_flags).run(report_range)


class _Closing:
    def __init__(self, trace: Trace, rule: Rule, gadget: int, finite_flags: list[int]) -> None:
        self._trace, self._rule, self._math = trace, rule, arithmetic_for(trace, rule.soft)
        self._logical, self._class_bits = 1 << rule.stabilizers, rule.stabilizers + 1
        self._width = self._class_bits + rule.syndrome_bits
        self._endings = [Ending(ending) for ending in rule.ending[gadget]]
        self._together = bool(rule.together[gadget])
        tally = trace.rows(0)
        self._flags = [(int(rule.effect[gadget, flag]), tally[EFFECT_ROWS + flag]) for flag in finite_flags]
        self._effect = [tally[row] for row in range(EFFECT_ROWS)]
        self._reports: Weights = {}
        self._leaving: list[Weights] = [{}, {}]
        self._correction: dict[int, Traced] = {}  # by bit of an effect: the shots in which it is corrected

    def run(self, report_range: tuple[int, int] | None) -> None:
        math, results, reports = self._math, self._trace.rows(3), self._reports
        # `(w + 1) & infinite` is w + 1 for a finite weight and 0 for infinity, which is a run of ones.
        results[HEAVIEST] = reduce(maximum, ((w + 1) & math.infinite for _, w in self._flags), results[HEAVIEST])
        for blocks in [(0, 1)] if self._together else [(0,), (1,)]:
            if self._endings[blocks[0]] is Ending.CARRIED:
                self._carry(blocks[0])
            elif self._endings[blocks[0]] is not Ending.NOTHING:
                self._decide(blocks)
        if not self._together:
            reports[BOTH] = self._correlated(reports.get(FIRST), reports.get(SECOND))
        for part in range(FIRST, PARTS):
            report = math.known(reports.get(part))
            if report_range and Ending.CARRIED not in self._endings:
                report = minimum(maximum(report, report_range[0]), report_range[1])
            results[REPORTS + part] = report
        for block in range(2):
            results[FLIPS + block] = self._leave(block, self._trace.rows(1 + block))

    def _correlated(self, first: Weight, second: Weight) -> Weight:
        if self._rule.correlated == SUM:
            return self._math.plus(first, second)
        if self._rule.correlated == SMALLER:
            return minimum(self._math.known(first), self._math.known(second))
        return None if first is None or second is None else maximum(first, second)

    def _carry(self, block: int) -> None:
        """No decoder is asked. The block leaves with the weights that reached it."""
        first = block * self._width
        self._leaving[block] = self._gather(first, self._class_bits, fixing=False)
        self._correction |= {first + bit: self._math.zero.equals(1) for bit in range(self._class_bits)}

    def _decide(self, blocks: tuple[int, ...]) -> None:
        """For one block, or for two as one. In here an effect is shifted down, so that it starts with `blocks[0]`."""
        math, width, logical, ending = self._math, self._width, self._logical, self._endings[blocks[0]]
        shift = blocks[0] * width
        bits = self._class_bits + self._rule.stabilizers if ending is Ending.MEASUREMENT else len(blocks) * width
        class_bits = [bit for bit in range(bits) if bit % width < self._class_bits]
        seen = range(self._class_bits + self._rule.stabilizers * (ending is Ending.FIRST_CYCLE), width)
        syndrome = {bit: self._bit(shift + bit) for bit in range(bits) if bit % width in seen}
        errors = sorted(sum(chosen) for chosen in product(*((0, 1 << bit) for bit in class_bits)))

        by_effect = self._gather(shift, bits, fixing=ending is Ending.FIRST_CYCLE)
        matches = self._match(by_effect, syndrome)
        lightest = reduce(minimum, [weight for weight in matches.values() if weight is not None])
        best = self._best(matches, lightest, syndrome, errors)
        for place, bit in enumerate(class_bits):
            corrected = self._correction[shift + bit] = best.has_bit(place)
            matches = {e: self._choose(corrected, matches.get(e ^ (1 << bit)), matches.get(e)) for e in errors}

        for left in errors:
            weight = math.updated(math.relative(matches[left], lightest), by_effect.get(left))
            classes = dict(zip(blocks, divmod(left, 1 << width)[::-1], strict=False))
            if part := sum(1 << block for block, own in classes.items() if own == logical):
                self._reports[part] = math.either(self._reports.get(part), weight)
            for block, own in classes.items():
                if own % logical:
                    self._leaving[block][own] = math.either(self._leaving[block].get(own), weight)
        if ending is Ending.FIRST_CYCLE:
            self._choose_gauges()

    def _gather(self, shift: int, bits: int, *, fixing: bool) -> Weights:
        """Merge the gadget's flags by their effect on the blocks whose bits begin at `shift`."""
        by_effect: Weights = {}
        for whole, weight in self._flags:
            effect = (whole >> shift) & ((1 << bits) - 1)
            if fixing:
                effect = _after_fixing_stabilizers(effect, self._rule.stabilizers)
            if effect:
                by_effect[effect] = self._math.updated(by_effect.get(effect), weight)
        return by_effect

    def _match(self, by_effect: Weights, syndrome: dict[int, Traced]) -> Weights:
        """By error: the weight of the lightest flag match that gives each shot's own syndrome."""
        math = self._math
        table: Weights = {0: math.zero}
        for flag, bit in matching_order(by_effect, syndrome, soft=self._rule.soft):
            if flag == NO_FLAG:
                table = {
                    effect: self._choose(syndrome[bit], table.get(effect | (1 << bit)), table.get(effect))
                    for effect in dict.fromkeys(known & ~(1 << bit) for known in table)
                }
            else:
                table = {
                    effect: math.either(table.get(effect), math.plus(table.get(effect ^ flag), by_effect[flag]))
                    for effect in dict.fromkeys(each for known in table for each in (known, known ^ flag))
                }
        return table

    def _best(self, matches: Weights, lightest: Traced, syndrome: dict[int, Traced], errors: list[int]) -> Traced:
        """The place in `errors` of each shot's correction. Candidates come from the worst tie rank to the best."""
        blocks = range(1 + self._together)
        quiet = [self._none_of(is_set for bit, is_set in syndrome.items() if bit // self._width == b) for b in blocks]
        candidates = []
        for place, error in enumerate(errors):
            if (weight := matches.get(error)) is None:
                continue
            classes = divmod(error, 1 << self._width)[::-1]
            ranks = [[(int(self._rule.tie_rank[classes[block]]), list[Traced]())] for block in blocks]
            for block in blocks:
                if classes[block] == 0:  # with no syndrome, doing nothing wins any tie
                    ranks[block].append((0, [quiet[block]]))
            for chosen in product(*ranks):
                wins = reduce(and_, [each for _, needs in chosen for each in needs], weight.equals(lightest))
                candidates.append((sum(rank for rank, _ in chosen), place, wins))
        best = self._math.zero
        for _, place, wins in sorted(candidates, key=lambda candidate: candidate[:2], reverse=True):
            best = where(wins, place, best)
        return where(lightest.equals(self._math.infinite), 0, best)

    def _choose_gauges(self) -> None:
        """After a first cycle, errors that differ by the logical operator are alike. The likelier keeps the weight."""
        self._reports.pop(FIRST, None)
        by_effect, leaving, ranks = self._gather(0, self._width, fixing=False), self._leaving[0], self._rule.tie_rank
        for own in range(1, self._logical):
            twin = own | self._logical
            winner, loser = (twin, own) if ranks[twin] < ranks[own] else (own, twin)  # of a tie
            first, second = (self._math.known(by_effect.get(each)) for each in (winner, loser))
            wins, before = minimum(first, second).equals(first), dict(leaving)
            for each, if_twin, if_own in ((twin, before.get(own), before.get(twin)), (own, None, before.get(own))):
                leaving[each] = self._choose(wins, *((if_twin, if_own) if winner == twin else (if_own, if_twin)))

    def _leave(self, block: int, state: Rows) -> Traced:
        """Apply the correction to the true error, and write the state. Returns where the block has a logical error."""
        ending, first = self._endings[block], block * self._width
        if ending is Ending.NOTHING:
            return self._math.zero
        *detectable, logical = (self._bit(first + bit) for bit in range(self._class_bits))
        if ending is Ending.FIRST_CYCLE:  # as in `after_fixing_stabilizers`
            detectable = [flipped ^ self._bit(self._class_bits + bit) for bit, flipped in enumerate(detectable)]
        if ending is not Ending.MEASUREMENT:
            left = (where(error ^ self._correction[first + bit], 1 << bit, 0) for bit, error in enumerate(detectable))
            state[ERROR] = reduce(xor, left, self._math.zero)
            for error_class in range(1, 2 * self._logical):
                state[error_class] = self._math.known(self._leaving[block].get(error_class))
        if ending is Ending.FIRST_CYCLE:
            return self._math.zero
        return where(logical ^ self._correction[first + self._rule.stabilizers], -1, 0)

    def _bit(self, bit: int) -> Traced:
        return self._effect[bit // 8].has_bit(bit % 8)

    def _none_of(self, truths: Iterable[Traced]) -> Traced:
        return reduce(or_, [where(truth, 1, 0) for truth in truths], self._math.zero).equals(0)

    def _choose(self, condition: Traced, chosen: Weight, otherwise: Weight) -> Weight:
        if chosen is None and otherwise is None:
            return None
        return where(condition, self._math.known(chosen), self._math.known(otherwise))
