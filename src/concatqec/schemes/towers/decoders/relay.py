"""`joint`: messages go up and down the tower, again and again, and the likeliest answer that was met is kept.

A *leg* is a few rounds of belief propagation, each leg on another graph of the code (`logicals.py`). It ends by
deciding from the top down, which always gives an answer that passes every check. If that overruled a belief, the
leg has not converged, and the next leg's priors lean towards what this one believed, as in Relay-BP. What is wrong
with one graph then averages out. After a leg that converged, the next starts from the plain priors.

Loops make the messages far too sure of a wrong answer. So a logical qubit's confidence is also held to what the legs
show: how many of them gave it the same value, and how many converged on the whole answer.
"""

import numpy as np

from concatqec.kernels.vectors import SHOTS, new_vectors
from concatqec.schemes.towers.block import WORD, Block, slice_bits, unslice_bits
from concatqec.schemes.towers.decoders.decoder import Decoded, Measurement, Priors, weight_of_flip
from concatqec.schemes.towers.decoders.logicals import node_code
from concatqec.schemes.towers.decoders.network import Network
from concatqec.schemes.towers.decoders.nodes import LARGEST_WEIGHT, hear_priors, hear_results, signed_odds
from concatqec.schemes.towers.decoders.trellis import NodeCode
from concatqec.schemes.towers.decoders.upward import batches_of, by_shot, gaps

LEGS = 32  # at most
ROUNDS = 8  # in a leg
VARIANTS = 16  # of each code's logical operators
AGREEING = 3  # legs that must converge on the best answer, for a shot to end early
# The same for an answer that is lighter than a logical operator. It may be part of one, and the true error the rest.
AGREEING_IF_LIGHT = 12

_SCALE = 0.75  # of the messages down
# The *memory* is a weight that is added to each prior. A leg sets it to _KEPT × memory + _ADDED × (1 - its belief).
_KEPT, _ADDED = 0.7, 0.35
_HEAVIEST_FLIP = 5.0  # bits. Sharper priors are scaled down to this, since they would saturate the messages.
_JITTER = 0.02  # bits, at most, that break ties between the physical weights
_BITS_A_VOTE = 2.0  # of confidence, for each leg that converged on the answer. This is fitted to sampled failures.
_SAME = 0.25  # bits within which two answers are equally likely
_WEIGHTS_AT_ONCE = 1 << 22  # physical weights of the shots that run their legs together
_INVALID = 1e30


class JointDecoder:
    def __init__(self, measurement: Measurement) -> None:
        self._measurement, self._network = measurement, Network(measurement)
        tower, level = measurement.tower, measurement.level
        self._blocks = [Block(tower, level, basis) for basis in measurement.bases]
        self._softening = min(1.0, _HEAVIEST_FLIP / measurement.flip_weight)
        self._weights = (-np.log2(measurement.odds) * self._softening).astype(np.float32)
        self._distance = min(tower.distance(level, basis) for basis in measurement.bases)

    def decode(
        self,
        results: np.ndarray,
        erased: np.ndarray | None = None,
        ties: np.random.Generator | None = None,
        priors: Priors | None = None,
    ) -> Decoded:
        heralds = np.zeros_like(results[0]) if erased is None else erased
        words = max(1, _WEIGHTS_AT_ONCE // (self._weights.size * WORD))
        parts = []
        for first in range(0, results.shape[-1], words):
            own = results[..., first : first + words]
            chances = None if priors is None else np.take(*priors.binned(first * WORD, own.shape[-1] * WORD))
            parts.append(self._search(own, heralds[:, first : first + words], ties, chances))
        return Decoded(*(np.concatenate(part, axis=-1) for part in zip(*parts, strict=True)))

    def _search(
        self, results: np.ndarray, erased: np.ndarray, ties: np.random.Generator | None, chances: np.ndarray | None
    ) -> Decoded:
        measured, heralds = unslice_bits(results), unslice_bits(erased)
        shots = heralds.shape[1]
        answers = _Answers(measured.shape, self._blocks[0].logical_qubits)
        flips, softening, lightest_flip = None, np.array(self._softening), np.sort(self._weights, axis=1)[:, 1].min()
        if chances is not None:
            heralds = heralds | (chances == 0.5).T
            flips, softening, lightest_flip = self._weigh(chances, heralds.T)
        lightest_logical = (self._distance - heralds.sum(axis=0)) * lightest_flip
        running, memory = np.arange(shots), new_vectors(np.float32, shots // SHOTS, *self._weights.shape)
        for leg in range(LEGS):
            own_flips = None if flips is None else flips[running]
            physical = self._physical(measured[..., running], heralds[:, running], flips=own_flips)
            corrected, weight, converged = self._run_leg(leg, physical, memory, ties)
            syndromes, values = zip(*map(Block.read, self._blocks, corrected), strict=True)
            # A tie within a node can, rarely, mix two matches.
            weight[unslice_bits(np.bitwise_or.reduce(np.concatenate(syndromes)), len(weight))] = _INVALID
            count = len(running)
            corrected, flipped = unslice_bits(corrected, count), unslice_bits(np.array(values), count)
            answers.add(running, corrected, flipped, weight[:count], converged[:count])
            # No other answer can be as light as one that has under half of a logical operator's weight.
            is_lightest = 2 * answers.weight < lightest_logical - lightest_flip / 2
            is_agreed = answers.votes >= np.where(answers.weight < lightest_logical, AGREEING_IF_LIGHT, AGREEING)
            going = ~(is_lightest | is_agreed)[running]
            if not going.any():
                break
            memory *= ~converged.reshape(-1, 1, 1, SHOTS)
            running, memory = running[going], _keep_shots(memory, going)
        believed = self._believed_gaps(self._physical(measured, heralds, flips=flips), answers)
        confidence = np.minimum(np.minimum(believed, answers.lead()), np.where(is_lightest, np.inf, answers.support()))
        return Decoded(slice_bits(answers.values), (np.maximum(confidence, 0) / softening).astype(np.float32))

    def _weigh(self, chances: np.ndarray, heralds: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The signed weights [shot, qubit] of flips, and each shot's softening and lightest flip.

        That is the mean of as many of its lightest as a logical operator needs beside the erasures, `heralds`.
        """
        signed = signed_odds(chances.ravel()).reshape(heralds.shape)
        odds, erasures = abs(signed), heralds.sum(axis=1)
        chance = (odds / (1 + odds)).sum(axis=1, where=~heralds) / np.maximum(heralds.shape[1] - erasures, 1)
        softening = np.minimum(1, _HEAVIEST_FLIP / weight_of_flip(chance))
        flips = (np.log2(odds) * -softening[:, None]).astype(np.float32)
        lightest = np.sort(np.where(heralds, np.float32(LARGEST_WEIGHT), flips), axis=1)[:, : self._distance]
        needed = np.maximum(self._distance - erasures, 1)
        total = np.cumsum(lightest, axis=1, dtype=float)[np.arange(len(flips)), needed - 1]
        return np.copysign(flips, signed, dtype=np.float32), softening, total / needed

    def _physical(
        self,
        measured: np.ndarray,
        heralds: np.ndarray,
        weights: np.ndarray | None = None,
        flips: np.ndarray | None = None,
    ) -> np.ndarray:
        """The weights [batch, qubit, value, shot] of the qubits' values, from booleans [..., shot].

        They come from `weights` [qubit, error], from `flips` [shot, qubit], or else from the measurement's priors.
        """
        physical = new_vectors(np.float32, -(-heralds.shape[1] // SHOTS), *self._weights.shape)
        results, erased = (batches_of(slice_bits(bits)) for bits in (measured, heralds))
        if flips is None:
            hear_results(results, erased, self._weights if weights is None else weights, 0.0, physical)
        else:
            bins = np.resize(np.arange(flips.size, dtype=np.int32), (len(physical), SHOTS, flips.shape[1]))
            hear_priors(results, erased, flips.ravel(), bins, 0.0, physical)
        return physical

    def _codes(self, leg: int | None) -> list[NodeCode]:
        """The graph of a leg, or the tower's own. Levels go through the variants at different paces."""
        tower, top, bases = self._measurement.tower, self._measurement.level, self._measurement.bases
        levels = range(1, top + 1)
        variants = [None if leg is None else (leg + level * (leg // VARIANTS + 1)) % VARIANTS for level in levels]
        return [node_code(tower, level, top, bases, variant) for level, variant in zip(levels, variants, strict=True)]

    def _run_leg(
        self, leg: int, physical: np.ndarray, memory: np.ndarray, ties: np.random.Generator | None
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The corrected results, sliced, with each shot's weight and whether it converged. `memory` is updated."""
        network, codes, parts = self._network, self._codes(leg), []
        jitter = _JITTER * np.random.RandomState(leg).random_sample((*self._weights.shape, 1)).astype(np.float32)
        for first in range(0, len(physical), network.batches):
            own, remembered = physical[first : first + network.batches], memory[first : first + network.batches]
            if ties is not None:
                jitter = _JITTER * ties.random(own.shape, np.float32)
            network.start(codes, own + remembered + jitter)
            network.propagate(ROUNDS, _SCALE)
            network.remember(remembered, _KEPT, _ADDED)
            parts.append((*network.decide(), network.weigh(own)))
        corrected, overruled, weight = (np.concatenate(part) for part in zip(*parts, strict=True))
        return _sliced(corrected), weight, ~unslice_bits(overruled)

    def _believed_gaps(self, physical: np.ndarray, answers: "_Answers") -> np.ndarray:
        """[basis, logical qubit, shot]: by how many bits the tower's own graph prefers the answer to the other value.

        The priors lean towards the answer, by the most that legs can build up, to help the messages settle there.
        """
        leaning = np.full_like(self._weights, _ADDED / (1 - _KEPT))
        leaning[:, 0] = 0
        physical += self._physical(answers.corrected, np.zeros_like(answers.corrected[0]), leaning)
        network, codes, parts = self._network, self._codes(None), []
        tower, top, bases = self._measurement.tower, self._measurement.level, self._measurement.bases
        for first in range(0, len(physical), network.batches):
            network.start(codes, physical[first : first + network.batches])
            network.propagate(ROUNDS // 2, _SCALE)
            parts.append(by_shot(network.logical_weights(NodeCode.at(tower, top, top, bases))))
        against_one = gaps(np.concatenate(parts, axis=-1))
        return np.where(answers.values, -against_one, against_one)


class _Answers:
    """Each shot's best answer so far: its corrected results, logical values and weight, and its converged legs."""

    def __init__(self, shape: tuple[int, ...], logical_qubits: int) -> None:
        bases, _, shots = shape
        self.corrected, self.values = np.zeros(shape, bool), np.zeros((bases, logical_qubits, shots), bool)
        self.weight, self.votes = np.full(shots, np.inf, np.float32), np.zeros(shots, int)
        self._lightest = np.full((2, *self.values.shape), np.inf, np.float32)  # of the answers with each value
        self._legs = np.zeros((2, *self.values.shape), np.uint8)  # that gave each value

    def add(
        self, shots: np.ndarray, corrected: np.ndarray, values: np.ndarray, weight: np.ndarray, converged: np.ndarray
    ) -> None:
        same = (values == self.values[..., shots]).all(axis=(0, 1))
        better = weight < self.weight[shots] - _SAME * ~same
        self.votes[shots] = np.where(
            same, self.votes[shots] + converged, np.where(better, converged, self.votes[shots])
        )
        taken = shots[better]
        self.corrected[..., taken], self.values[..., taken] = corrected[..., better], values[..., better]
        self.weight[taken] = weight[better]
        offered = np.where([~values, values], weight, np.inf)
        self._lightest[..., shots] = np.minimum(self._lightest[..., shots], offered)
        self._legs[..., shots] += np.array([~values, values])

    def lead(self) -> np.ndarray:
        """[basis, logical qubit, shot]: how much heavier the lightest answer with the other value was."""
        return np.where(self.values, *self._lightest) - self.weight

    def support(self) -> np.ndarray:
        """[basis, logical qubit, shot]: the odds of the legs for the value and against it, in bits, and the votes."""
        for_one = np.log2((self._legs[1] + 1.0) / (self._legs[0] + 1.0))
        return np.where(self.values, for_one, -for_one) + _BITS_A_VOTE * np.minimum(self.votes, AGREEING)


def _keep_shots(messages: np.ndarray, kept: np.ndarray) -> np.ndarray:
    """The messages [batch, message, value, shot] of some shots, moved together."""
    if kept.all():
        return messages
    source, target = np.flatnonzero(kept), np.arange(np.count_nonzero(kept))
    moved = new_vectors(messages.dtype, -(-len(source) // SHOTS), *messages.shape[1:3])
    moved[target // SHOTS, ..., target % SHOTS] = messages[source // SHOTS, ..., source % SHOTS]
    return moved


def _sliced(masks: np.ndarray) -> np.ndarray:
    """The inverse of `batches_of`."""
    return slice_bits(unslice_bits(np.moveaxis(masks, 0, -1)))
