"""A user's decoder, which is plain Python: see docs/guides/own-decoder.md.

The paper's rule decides first. The user's function is then shown each block's flags, its syndrome and that decision,
and its answer takes the decision's place. Answers are remembered, so Python runs only for inputs that are new.
"""

import ctypes
from functools import cache
from typing import Any

import numpy as np

from concatqec.codes.pauli import BOTH, FIRST, SECOND
from concatqec.errors import InputError
from concatqec.kernels.callback import address_of, call_back
from concatqec.kernels.jit import inline, routine, signed
from concatqec.model.decoding import Decoding
from concatqec.model.own_decoder import blaming, function_of
from concatqec.schemes.cycles.decoders import flags
from concatqec.schemes.cycles.decoders.decision import Decision, Rule
from concatqec.schemes.cycles.decoders.descriptions import OWN
from concatqec.schemes.cycles.decoders.weights import INFINITE
from concatqec.schemes.cycles.gadget import Ending

CYCLE, MEASUREMENT = int(Ending.CYCLE), int(Ending.MEASUREMENT)
MAX_WEIGHT = 1_000_000
REMEMBERED = 1 << 16
# The columns of `Rule.answers`. The first two are a 128-bit hash of the inputs.
CORRECTION, CONFIDENCE, WEIGHTS = 2, 3, 4


@routine
def revise(rule: Rule, gadget: int, weights: np.ndarray, syndrome: int, decision: Decision) -> None:
    """Replace the paper's decision by the user's."""
    classes, width, changed = rule.classes, rule.width, False
    for block in range(2):
        if rule.ending[gadget, block] != CYCLE and rule.ending[gadget, block] != MEASUREMENT:
            continue
        flags.gather_flags(rule, gadget, weights, block * width, 1 << width, False)
        own_syndrome = ((syndrome >> (block * width)) & ((1 << width) - 1)) // classes
        answer = rule.answers[_answer(rule, own_syndrome, block, decision)]
        changed |= decision.report[FIRST + block] != answer[CONFIDENCE]
        decision.correction[block], decision.report[FIRST + block] = answer[CORRECTION], answer[CONFIDENCE]
        for error in range(classes):
            decision.weights[block, error] = answer[WEIGHTS + error]
    if changed:
        decision.report[BOTH] = flags.correlated(rule, decision.report[FIRST], decision.report[SECOND])


@inline
def _answer(rule: Rule, syndrome: int, block: int, decision: Decision) -> int:
    """The row of `rule.answers` for the flags in `rule.by_effect`. Python is asked if it is not there yet."""
    classes = rule.classes
    key = _mixed(_mixed(_mixed((1, 2), syndrome), decision.correction[block]), decision.report[FIRST + block])
    for error in range(classes):
        key = _mixed(key, decision.weights[block, error])
    for effect in range(classes << rule.syndrome_bits):
        key = _mixed(key, rule.by_effect[effect])
    number = (key[0] >> 32) & (REMEMBERED - 1)
    row = rule.answers[number]
    if (row[0], row[1]) != key:
        row[0] = row[1] = 0
        row[CORRECTION], row[CONFIDENCE] = decision.correction[block], decision.report[FIRST + block]
        for error in range(classes):
            row[WEIGHTS + error] = decision.weights[block, error]
        call_back(rule.callback, syndrome, signed(rule.by_effect.ctypes.data), signed(row.ctypes.data))
        row[0], row[1] = key
    return number


@inline
def _mixed(key: tuple[int, int], value: int) -> tuple[int, int]:
    first, second = (key[0] ^ value) * 0x2545F4914F6CDD1D, (key[1] + value) * 0x5851F42D4C957F2D
    return first ^ ((first >> 32) & 0xFFFFFFFF), second ^ ((second >> 31) & 0xFFFFFFFF)


def empty_answers(decoding: Decoding, classes: int) -> np.ndarray:
    return np.zeros((REMEMBERED if decoding.source else 0, WEIGHTS + classes), np.int64)


@cache
def callback_for(name: str, source: str, syndromes: int, classes: int) -> int:
    """The address of a function that turns a row of `Rule.answers` from the paper's decision into the user's."""
    function = function_of(name, source, OWN.signature)

    def ask(syndrome: int, flags_address: int, row_address: int) -> None:
        row, weights = _array_at(row_address, WEIGHTS + classes), _array_at(flags_address, syndromes * classes)
        flag_weights, papers = _with_infinity(weights).reshape(syndromes, classes), _with_infinity(row[CORRECTION:])
        with blaming(name):
            answer = function(syndrome, flag_weights, int(papers[0]), papers[1], papers[2:])
        row[CORRECTION:] = _checked(answer, syndrome, classes, name)

    return address_of(ask)


def _array_at(address: int, length: int) -> np.ndarray:
    return np.ctypeslib.as_array((ctypes.c_int64 * length).from_address(address))


def _with_infinity(weights: np.ndarray) -> np.ndarray:
    return np.where(weights < INFINITE, weights, np.inf)


def _checked(answer: Any, syndrome: int, classes: int, name: str) -> np.ndarray:
    """The user's answer, as the columns from CORRECTION on. It is checked here, since kernels use it as an index."""

    def refusal(cause: str, remedy: str) -> InputError:
        return InputError(f"for the syndrome {syndrome}, `decide` returned {cause}", remedy, file=name)

    try:
        correction, confidence, weights = answer
        numbers = np.array([correction, confidence, *weights], float).reshape(2 + classes)
    except (TypeError, ValueError, OverflowError):
        raise refusal(f"{answer!r:.80}", f"Return the correction, the confidence and {classes} weights") from None
    if numbers[0] not in range(classes if syndrome else 1):
        raise refusal(f"the correction {correction}", f"Return 0 to {classes - 1}, and 0 if there is no syndrome")
    numbers[2 :: classes // 2] = np.inf  # no error and the logical error are not carried to the next cycle
    for weight in numbers[1:].tolist():
        if not (weight == np.inf or (0 <= weight <= MAX_WEIGHT and weight.is_integer())):
            remedy = f"Return whole numbers from 0 to {MAX_WEIGHT:,}, or inf"
            raise refusal(f"{weight:g} as a confidence or a weight", remedy)
    return np.minimum(numbers, INFINITE)
