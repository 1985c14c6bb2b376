"""`knill`, `flags` and `soft`: one pass of messages from the physical qubits to the top."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from concatqec.kernels.vectors import SHOTS, new_vectors
from concatqec.schemes.towers.block import checks_and_logicals, slice_bits
from concatqec.schemes.towers.decoders.decoder import Decoded, Measurement
from concatqec.schemes.towers.decoders.nodes import AGREED, LIGHTEST, SUM_ODDS, SUM_WEIGHTS, hear_results, pass_up
from concatqec.schemes.towers.decoders.trellis import NodeCode, SumsOfProducts, grouped, messages_up

_BYTES_AT_ONCE = 1 << 19  # of physical messages, so that they stay in the processor's cache
_LARGEST_EXPONENT = 680.0  # exp(-680) is still a full float64
_TIE = 1e-9  # weights of `soft` that differ by less differ by rounding


class _Nodes(NamedTuple):
    """The nodes of one level, with room for their work."""

    code: NodeCode
    sums: SumsOfProducts
    wiring: np.ndarray  # [node, input]: a message of the level below
    workspace: np.ndarray
    sent: np.ndarray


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
    flip_weight = 1.0  # of a physical flip, in its messages

    def __init__(self, measurement: Measurement, errors: np.ndarray, rules: list[int], top_width: int = 1) -> None:
        """`errors` [qubit, error] are the physical odds or weights, and `rules` say how each level joins matches."""
        self._errors, self._rules, self._levels = errors, rules, []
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
        doubts: Mapping[int, np.ndarray] | None = None,
    ) -> Decoded:
        """`doubts[l]` is [sub-block of level l, shot]: the weight, in flips, of an earlier logical error on it.

        It explains any value of that sub-block, so none of the sub-block's messages weighs more.
        """
        masks = batches_of(results)
        heralds = np.zeros_like(masks[:, 0]) if erased is None else batches_of(erased)
        parts = []
        for first in range(0, len(masks), self._batches):
            own = slice(first, first + self._batches)
            heard = sent = self._physical[: len(masks[own])]
            as_odds = self._rules[0] == SUM_ODDS
            hear_results(masks[own], heralds[own], self._errors, float(as_odds), sent)
            for level, (nodes, rule) in enumerate(zip(self._levels, self._rules, strict=True), start=1):
                heard, sent = sent, nodes.sent[: len(sent)]
                if as_odds and rule != SUM_ODDS:
                    heard, as_odds = _weights_of(heard), False
                pass_up(nodes.sums, rule, nodes.wiring, heard, sent, nodes.workspace)
                if doubts and level in doubts:
                    by_batch = doubts[level].reshape(len(doubts[level]), -1, SHOTS).swapaxes(0, 1)
                    _limit(sent, by_batch[own] * self.flip_weight, as_odds=as_odds)
            parts.append(self._decide(heard, by_shot(_weights_of(sent) if as_odds else sent), ties))
        values, confidence = (np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))
        return Decoded(slice_bits(values), confidence.astype(np.float32, copy=False))

    def _decide(
        self, heard: np.ndarray, weights: np.ndarray, ties: np.random.Generator | None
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


def _weights_of(odds: np.ndarray) -> np.ndarray:
    return -np.log(np.maximum(odds, np.finfo(np.float64).tiny))


class FlagsDecoder(_UpwardDecoder):
    """A message gives each value the weight of its lightest match. The top nodes each take one lightest match."""

    rule = LIGHTEST

    def __init__(self, measurement: Measurement) -> None:
        flips = np.tile(np.array([0, 1], np.float32), (len(measurement.priors), 1))
        super().__init__(measurement, flips, [self.rule] * measurement.level)
        self._logicals = checks_and_logicals(measurement.tower.code(measurement.level), *measurement.bases)[1]
        self._checks = self._levels[-1].code.with_outputs([])

    def _decide(
        self, heard: np.ndarray, weights: np.ndarray, ties: np.random.Generator | None
    ) -> tuple[np.ndarray, np.ndarray]:
        wiring = self._levels[-1].wiring
        values, confidence = weights[1] < weights[0], weights[0] + weights[1]
        # Tied qubits are decided together, since their separate choices might belong to no lightest match.
        nodes, shots = np.nonzero((confidence == 0).reshape(len(wiring), len(self._logicals), -1).any(axis=1))
        if len(nodes):
            inputs = heard[shots // SHOTS, wiring[nodes].T, :, shots % SHOTS]
            words = lightest_matches(
                self._checks, inputs, np.zeros(len(nodes)) if ties is None else ties.random(len(nodes))
            )
            for number, logical in enumerate(self._logicals):
                values[nodes * len(self._logicals) + number, shots] = np.bitwise_count(words & np.uint64(logical)) & 1
        return values[None], confidence[None]


class KnillDecoder(FlagsDecoder):
    """A message is a value, for which the others weigh 1, or is erased. A guess is one of the lightest matches."""

    rule = AGREED


def lightest_matches(code: NodeCode, weights: np.ndarray, fractions: np.ndarray) -> np.ndarray:
    """For each case a lightest match of a code without outputs, with the inputs' values side by side in one integer.

    `weights` is [input, case, value]. The match is the one that lies at the case's fraction of all the lightest, so a
    uniform fraction in [0, 1) draws uniformly among them.
    """
    cases = np.arange(len(fractions))
    least, paths, passed = np.zeros((1, len(cases)), np.float32), np.ones((1, len(cases))), []
    for edges, own in zip(code.sections, weights, strict=True):
        into = grouped(edges, 2)
        offered = least[into[..., 0]] + own.T[into[..., 1]]  # [state, edge, case]
        least = offered.min(axis=1)
        running = np.cumsum(paths[into[..., 0]] * (offered == least[:, None]), axis=1)
        paths = running[:, -1]
        passed.append((into, running))
    state, rank, words = np.zeros_like(cases), np.floor(fractions * paths[0]), np.zeros(len(cases), np.uint64)
    for into, running in reversed(passed):
        edge = (running[state, :, cases] <= rank[:, None]).sum(axis=1)
        rank -= np.where(edge, running[state, edge - 1, cases], 0)
        state, value, _ = into[state, edge].T
        words = words << np.uint64(len(code.inputs[0])) | value.astype(np.uint64)
    return words


class SoftDecoder(_UpwardDecoder):
    """A message gives each value the sum of its matches' odds. Each logical qubit takes its own likeliest value."""

    def __init__(self, measurement: Measurement, top_width: int = 1) -> None:
        """With `top_width`, that many logical qubits take their likeliest values together."""
        self._bases, odds = len(measurement.bases), measurement.odds
        self.flip_weight = measurement.flip_weight * np.log(2)
        # A logical operator maps the matches of one value onto those of another. So an output's weights are at most
        # that operator's size times the inputs', and a level can add odds if a product of its inputs stays a float.
        rules, heaviest = [], -np.log(odds.min())
        for level in range(1, measurement.level + 1):
            code, inputs = measurement.tower.code(level), len(message_wiring(measurement, level).T)
            rules.append(
                SUM_ODDS if inputs * heaviest < _LARGEST_EXPONENT and SUM_WEIGHTS not in rules else SUM_WEIGHTS
            )
            size = max(logical.bit_count() for basis in measurement.bases for logical in code.logicals[basis])
            heaviest *= min(inputs, size * len(measurement.bases) * measurement.tower.message_width(level + 1))
        super().__init__(measurement, odds if rules[0] == SUM_ODDS else _weights_of(odds), rules, top_width)

    def _decide(
        self, heard: np.ndarray, weights: np.ndarray, ties: np.random.Generator | None
    ) -> tuple[np.ndarray, np.ndarray]:
        likeliest = weights < _TIE
        best = (likeliest if ties is None else likeliest * (1 + ties.random(weights.shape))).argmax(axis=0)
        bits = np.arange(len(weights).bit_length() - 1)
        values = best >> bits[:, None, None] & 1 == 1
        # For each bit of the value, the lightest value in which that bit is the other.
        ones = np.arange(len(weights)) >> bits[:, None] & 1 == 1
        others = np.array([np.maximum(weights[one].min(axis=0), weights[~one].min(axis=0)) for one in ones])
        return self._by_qubit(values), self._by_qubit(np.where(others < _TIE, 0, others / np.log(2)))

    def _by_qubit(self, by_bit: np.ndarray) -> np.ndarray:
        """From [bit, output, shot] to [basis, logical qubit, shot]."""
        _, outputs, shots = by_bit.shape
        return by_bit.reshape(self._bases, -1, outputs, shots).transpose(0, 2, 1, 3).reshape(self._bases, -1, shots)
