"""`knill`, `flags` and `soft`: one pass of messages from the physical qubits to the top.

Under `flags`, say that a block of Steane's code is measured as 1000000. Its lightest match with the logical value 0 is
one flip away, and the lightest with the value 1 is two. Less their minimum, it sends the weights (0, 1). A block with
no syndrome sends (0, 3). The node above adds up such weights, just as this one added up flips.
"""

import math
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from concatqec.kernels.vectors import SHOTS, new_vectors
from concatqec.schemes.towers.block import slice_bits
from concatqec.schemes.towers.decoders.decoder import SMALLEST_PRIOR, Decoded, Measurement, Priors
from concatqec.schemes.towers.decoders.nodes import (
    AGREED,
    LIGHTEST,
    SUM_ODDS,
    SUM_WEIGHTS,
    hear_priors,
    hear_results,
    pass_up,
    signed_odds,
)
from concatqec.schemes.towers.decoders.trellis import NodeCode, SumsOfProducts, grouped, messages_up

_BYTES_AT_ONCE = 1 << 19  # of physical messages, so that they stay in the processor's cache
_LARGEST_EXPONENT = 680.0  # exp(-680) is still a full float64
_STEPS_A_BIT = 32  # of the grid to which `flags` rounds priors. Sums of whole weights are exact, so ties stay ties.
TIE = 1e-9  # weights of `soft` that differ by less differ by rounding


class _Nodes(NamedTuple):
    """The nodes of one level, with room for their work."""

    code: NodeCode
    sums: SumsOfProducts
    wiring: np.ndarray  # [node, input]: a message of the level below
    workspace: np.ndarray
    sent: np.ndarray


class Weighing(NamedTuple):
    """How a decoder weighs the physical qubits, and what follows from that."""

    table: np.ndarray  # odds or weights: [qubit, error], or for `Priors` signed [bin]
    rules: list[int]  # how each level joins its matches
    flip_weight: float = 1.0  # of a usual physical flip, in the messages
    unit: float = 1.0  # of confidence, in the messages


def message_wiring(measurement: Measurement, level: int) -> np.ndarray:
    """[node, input]: the message of the level below that it hears."""
    width = measurement.tower.message_width(level)
    return np.ascontiguousarray(measurement.tower.wiring(level, measurement.level)[:, ::width] // width)


def batches_of(sliced: np.ndarray) -> np.ndarray:
    """Sliced bits [..., word] as masks [batch, ...] of sixteen shots."""
    return np.ascontiguousarray(np.moveaxis(np.ascontiguousarray(sliced).view(np.uint16), -1, 0))


def by_shot(messages: np.ndarray) -> np.ndarray:
    """From [batch, message, value, shot] to [value, message, shot]."""
    return messages.transpose(2, 1, 0, 3).reshape(messages.shape[2], messages.shape[1], -1)


class _UpwardDecoder:
    def __init__(self, measurement: Measurement, weighing: Weighing, top_width: int = 1) -> None:
        self._weighing, self._levels, errors = weighing, [], weighing.table
        self._batches = max(1, _BYTES_AT_ONCE // (errors.nbytes * SHOTS))
        self._physical = new_vectors(errors.dtype, self._batches, *errors.shape)
        for level in range(1, measurement.level + 1):
            code = NodeCode.at(measurement.tower, level, measurement.level, measurement.bases, top_width)
            sums, wiring = messages_up(code), message_wiring(measurement, level)
            sent = new_vectors(errors.dtype, self._batches, len(wiring) * len(code.outputs), 1 << len(code.outputs[0]))
            self._levels.append(_Nodes(code, sums, wiring, new_vectors(errors.dtype, sums.rows), sent))

    def decode(
        self,
        results: np.ndarray,
        erased: np.ndarray | None = None,
        ties: np.random.Generator | None = None,
        priors: Priors | None = None,
        doubts: Mapping[int, np.ndarray] | None = None,
    ) -> Decoded:
        """`doubts[l]` is [sub-block of level l, shot]: the weight, in flips, of an earlier logical error on it.

        It explains any value of that sub-block, so none of the sub-block's messages weighs more.
        """
        weighing, masks, weighed = self._weighing, batches_of(results), None
        heralds = np.zeros_like(masks[:, 0]) if erased is None else batches_of(erased)
        parts = []
        for first in range(0, len(masks), self._batches):
            own = slice(first, first + self._batches)
            heard = sent = self._physical[: len(masks[own])]
            if priors is not None:
                chances, bins = priors.binned(first * SHOTS, len(sent) * SHOTS)
                weighing, weighed = weighing if chances is weighed else self._weigh(chances), chances
            as_odds = weighing.rules[0] == SUM_ODDS
            if priors is None:
                hear_results(masks[own], heralds[own], weighing.table, float(as_odds), sent)
            else:
                bins = bins.reshape(len(sent), SHOTS, -1)
                hear_priors(masks[own], heralds[own], weighing.table, bins, float(as_odds), sent)
            for level, (nodes, rule) in enumerate(zip(self._levels, weighing.rules, strict=True), start=1):
                heard, sent = sent, nodes.sent[: len(sent)]
                if as_odds and rule != SUM_ODDS:
                    heard, as_odds = weights_of(heard), False
                pass_up(nodes.sums, rule, nodes.wiring, heard, sent, nodes.workspace)
                if doubts and level in doubts:
                    by_batch = doubts[level].reshape(len(doubts[level]), -1, SHOTS).swapaxes(0, 1)
                    _limit(sent, by_batch[own] * weighing.flip_weight, as_odds=as_odds)
            parts.append(self._decide(heard, by_shot(weights_of(sent) if as_odds else sent), ties, weighing))
        values, confidence = (np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))
        return Decoded(slice_bits(values), confidence.astype(np.float32, copy=False))

    def _weigh(self, chances: np.ndarray) -> Weighing:
        raise NotImplementedError

    def _decide(
        self, heard: np.ndarray, weights: np.ndarray, ties: np.random.Generator | None, weighing: Weighing
    ) -> tuple[np.ndarray, np.ndarray]:
        """Values and confidences [basis, logical qubit, shot], from what the top nodes heard and their weights."""
        raise NotImplementedError


def _limit(messages: np.ndarray, heaviest: np.ndarray, *, as_odds: bool) -> None:
    """Let no value of a sub-block's messages weigh more than `heaviest` [batch, sub-block, shot]."""
    by_sub_block = messages.reshape(*heaviest.shape[:2], -1, SHOTS)
    if as_odds:
        np.maximum(by_sub_block, np.exp(-heaviest[:, :, None]), out=by_sub_block)
    else:
        np.minimum(by_sub_block, heaviest[:, :, None], out=by_sub_block)


def weights_of(odds: np.ndarray) -> np.ndarray:
    return -np.log(np.maximum(odds, np.finfo(np.float64).tiny))


def gaps(weights: np.ndarray) -> np.ndarray:
    """From [value, ...] to [bit, ...]: the least weight of a value with that bit set, minus the least without it."""
    values = np.arange(len(weights))
    with_bit = [(values >> bit) & 1 == 1 for bit in range(len(weights).bit_length() - 1)]
    return np.array([weights[chosen].min(axis=0) - weights[~chosen].min(axis=0) for chosen in with_bit])


class FlagsDecoder(_UpwardDecoder):
    """A message gives each value the weight of its lightest match. The top nodes each take one lightest match."""

    rule = LIGHTEST

    def __init__(self, measurement: Measurement) -> None:
        flips = np.tile(np.array([0, 1], np.float32), (len(measurement.priors), 1))
        super().__init__(measurement, Weighing(flips, [self.rule] * measurement.level))
        self._steps_a_flip = round(measurement.flip_weight * _STEPS_A_BIT)

    def _weigh(self, chances: np.ndarray) -> Weighing:
        odds = signed_odds(chances, np.float32)
        steps = abs(odds)  # from here on in place, as there may be one for every qubit of every shot
        np.log2(steps, out=steps)
        steps *= -_STEPS_A_BIT
        np.ceil(steps, out=steps)  # so that only an erasure weighs nothing
        return Weighing(np.copysign(steps, odds, out=steps), self._weighing.rules, self._steps_a_flip, _STEPS_A_BIT)

    def _decide(
        self, heard: np.ndarray, weights: np.ndarray, ties: np.random.Generator | None, weighing: Weighing
    ) -> tuple[np.ndarray, np.ndarray]:
        code, wiring = self._levels[-1].code, self._levels[-1].wiring
        values, confidence = weights[1] < weights[0], weights[0] + weights[1]
        # Tied qubits are decided together, since their separate choices might belong to no lightest match.
        nodes, shots = np.nonzero((confidence == 0).reshape(len(wiring), len(code.outputs), -1).any(axis=1))
        if len(nodes):
            inputs = heard[shots // SHOTS, wiring[nodes].T, :, shots % SHOTS]
            outputs = nodes * len(code.outputs) + np.arange(len(code.outputs))[:, None]
            values[outputs, shots] = lightest_matches(code, inputs, ties)[0]
        return values[None], confidence[None] / weighing.unit


class KnillDecoder(FlagsDecoder):
    """A message is a value, for which the others weigh 1, or is erased. A guess is one of the lightest matches."""

    rule = AGREED


def lightest_matches(code: NodeCode, weights: np.ndarray, ties: np.random.Generator | None) -> np.ndarray:
    """The outputs [bit, output, case] of a lightest match, from the weights [input, case, value]: Viterbi's algorithm.

    The pass forwards counts the lightest paths into each state, which numbers the lightest matches. The pass backwards
    follows the match of one number, which is drawn uniformly with `ties`, and is 0 without.
    """
    cases = np.arange(weights.shape[1])
    least, paths, passed = np.zeros((1, len(cases)), np.float32), np.ones((1, len(cases))), []
    for edges, own in zip(code.checks_alone.sections, weights, strict=True):
        into = grouped(edges, 2)
        offered = least[into[..., 0]] + own.T[into[..., 1]]  # [state, edge, case]
        least = offered.min(axis=1)
        running = np.cumsum(paths[into[..., 0]] * (offered == least[:, None]), axis=1)
        paths = running[:, -1]
        passed.append((into, running))
    rank = np.zeros(len(cases)) if ties is None else np.floor(ties.random(len(cases)) * paths[0])
    state, flipped = np.zeros_like(cases), np.zeros((len(cases), *code.flips.shape[2:]), bool)
    for (into, running), flips in zip(passed[::-1], code.flips[::-1], strict=True):
        edge = (running[state, :, cases] <= rank[:, None]).sum(axis=1)
        rank -= np.where(edge, running[state, edge - 1, cases], 0)
        state, value, _ = into[state, edge].T
        flipped ^= flips[value]
    return flipped.T


class SoftDecoder(_UpwardDecoder):
    """A message gives each value the sum of its matches' odds. Each logical qubit takes its own likeliest value."""

    def __init__(self, measurement: Measurement, top_width: int = 1) -> None:
        """With `top_width`, that many logical qubits take their likeliest values together."""
        self._bases, odds = len(measurement.bases), measurement.odds
        for_all_inputs, self._heaviest_for_odds = _heaviest_for_odds(measurement, top_width)
        rules = _rules(odds.min(), for_all_inputs)
        table = odds if rules[0] == SUM_ODDS else weights_of(odds)
        super().__init__(measurement, Weighing(table, rules, measurement.flip_weight * np.log(2), np.log(2)), top_width)

    def _weigh(self, chances: np.ndarray) -> Weighing:
        odds, least = signed_odds(chances), max(min(chances.min(), 1 - chances.max()), SMALLEST_PRIOR)
        rules = _rules(least, self._heaviest_for_odds)
        table = odds if rules[0] == SUM_ODDS else np.copysign(weights_of(abs(odds)), odds)
        return self._weighing._replace(table=table, rules=rules)

    def _decide(
        self, heard: np.ndarray, weights: np.ndarray, ties: np.random.Generator | None, weighing: Weighing
    ) -> tuple[np.ndarray, np.ndarray]:
        likeliest = weights < TIE
        best = (likeliest if ties is None else likeliest * (1 + ties.random(weights.shape))).argmax(axis=0)
        confidence = abs(gaps(weights))
        values = (best >> np.arange(len(confidence))[:, None, None]) & 1 == 1
        return self._by_qubit(values), self._by_qubit(np.where(confidence < TIE, 0, confidence / weighing.unit))

    def _by_qubit(self, by_bit: np.ndarray) -> np.ndarray:
        """From [bit, output, shot] to [basis, logical qubit, shot]."""
        _, outputs, shots = by_bit.shape
        return by_bit.reshape(self._bases, -1, outputs, shots).transpose(0, 2, 1, 3).reshape(self._bases, -1, shots)


def _heaviest_for_odds(measurement: Measurement, top_width: int) -> tuple[list[float], list[float]]:
    """[level]: the physical weight below which it may add odds, which is fast, without an underflow that matters.

    A logical operator on s inputs turns any match into one with the other value, which weighs at most s × the heaviest
    input more. That bounds what each level hears. Under the first limit, no product of all its inputs can underflow.

    Priors reach far lower than a usual p, and get a second limit. Each value of an output has a match that overrules at
    most one input for each check and each bit of that output. Only matches far heavier than that one then underflow.
    """
    tower, bases, growth, for_all, for_lightest = measurement.tower, measurement.bases, 1, [], []
    for level in range(1, measurement.level + 1):
        code, node = tower.code(level), NodeCode.at(tower, level, measurement.level, bases, top_width)
        overruled = sum(len(code.stabilizers[1 - basis]) for basis in bases) + len(node.outputs[0])
        for_all.append(_LARGEST_EXPONENT / (growth * len(node.inputs)))
        for_lightest.append(_LARGEST_EXPONENT / (growth * min(overruled, len(node.inputs))))
        size = max(logical.bit_count() for basis in bases for logical in code.logicals[basis])
        growth *= min(len(node.inputs), size * len(bases) * tower.message_width(level + 1))
    return for_all, for_lightest


def _rules(least_odds: float, limits: list[float]) -> list[int]:
    """Once a level has gone over to weights, all above it follow."""
    return [SUM_ODDS if -math.log(least_odds) < limit else SUM_WEIGHTS for limit in accumulate(limits, min)]
