"""The gadgets at work on Pauli frames, with the decoder in the loop. A subclass says where faults come from."""

from abc import abstractmethod
from typing import NamedTuple

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.pauli import Basis
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.model import Model
from concatqec.schemes.towers.block import WORD
from concatqec.schemes.towers.decoders.table import DECODERS, OWN
from concatqec.schemes.towers.teleport.analog import Misreadings
from concatqec.schemes.towers.teleport.blocks import FLIPS, HERALDS, Blocks, logical_pauli
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.gadgets import AncillaAttempt, Gadgets, Measured
from concatqec.schemes.towers.teleport.propagation import herald_spreads
from concatqec.schemes.towers.teleport.readout import ROUNDING, Reading, Readout


class LastResults(NamedTuple):
    """Of each shot."""

    flips: np.ndarray  # sliced [basis, block, logical qubit, word]: the decoded results of the last measurements
    confidence: np.ndarray  # int64 [lane]: the least of all the experiment's own measurements, rounded down


class Frames(Gadgets):
    def __init__(self, model: Model[KnillScheme], level: int) -> None:
        super().__init__(model.scheme)
        self.level, self.ties = level, np.random.default_rng(0)
        self.readouts = {(low, basis): Readout(model, low, basis) for low in range(1, level + 1) for basis in Basis}
        self._hands_on_weights = model.scheme.hands_on_weights and DECODERS.get(model.decoding.name, OWN).takes_doubts
        self._has_heralds = model.noise.has_erasure
        self._rows = (1 + self._has_heralds, len(Basis) + model.scheme.has_loss(model.noise))  # of `Blocks.bits`
        self._erasures: list[np.ndarray] = []  # [location][word], of the level-1 preparation that is under way
        self._confidence = np.zeros(0, np.float32)

    @abstractmethod
    def add_noise(self, gate: Gate, blocks: list[Blocks]) -> None:
        """The faults and the heralds of a transversal location."""

    def misread(self, blocks: Blocks, basis: Basis) -> Misreadings | None:
        """The location of a transversal measurement, and what its analog values tell, if the decoder sees any."""
        self._location(MEASUREMENTS[basis], [blocks])
        return None

    def results_of(self, blocks: Blocks, basis: Basis) -> np.ndarray:
        """The physical results [qubit, word], as the decoder is to see them."""
        return blocks.bits[FLIPS, basis]

    def erased_in(self, blocks: Blocks, basis: Basis) -> np.ndarray | None:
        """Which of those results it is to ignore."""
        return blocks.bits[HERALDS, basis] if self._has_heralds else None

    def run_shots(self, words: int) -> LastResults:
        """The experiment on perfect blocks, and then their measurement without faults."""
        blocks = [self._perfect(self.level, words) for _ in range(self.scheme.experiment.blocks)]
        self._confidence = np.full(words * WORD, np.inf, np.float32)
        self.run_experiment(blocks)
        flips = np.array([[self._read(each, basis, None, verified=False).values for each in blocks] for basis in Basis])
        return LastResults(flips, (self._confidence + ROUNDING).astype(np.int64))

    def new_qubits(self, state: Basis, words: int) -> Blocks:
        qubits = self._perfect(0, words)
        self._location(PREPARATIONS[state], [qubits])
        return qubits

    def gate(self, gate: Gate, blocks: list[Blocks], *, noiseless: bool = False) -> None:
        if gate is Gate.CNOT:
            blocks[0].cnot(blocks[1], has_heralds=self._has_heralds)
        elif gate is Gate.SWAP:
            blocks[0].swap(blocks[1])
        if not noiseless:
            self._location(gate, blocks)

    def measure(self, blocks: Blocks, basis: Basis, *, verified: bool) -> Measured:
        misreadings = self.misread(blocks, basis)
        if blocks.level == 0:
            return Measured(blocks.bits[FLIPS, basis], np.zeros(blocks.words, np.uint64))
        reading, doubt = self._read(blocks, basis, misreadings, verified=verified), None
        if self._hands_on_weights and (misreadings is not None or self._trusts_doubtful(blocks.level)):
            doubt = np.full(blocks.words * WORD, np.inf, np.float32)
            lowered = reading.confidence < self.readouts[blocks.level, basis].full_confidence - ROUNDING
            doubt[reading.lanes[lowered]] = reading.confidence[lowered]
        return Measured(reading.values, reading.untrusted, doubt)

    def flip(self, blocks: Blocks, basis: Basis, values: np.ndarray) -> None:
        blocks.bits[FLIPS, basis] ^= logical_pauli(self.tower, blocks.level, basis, values)

    def check(self, level: int, basis: Basis, sums: np.ndarray) -> np.ndarray:
        return np.bitwise_or.reduce(sums)

    def prepare(self, level: int, state: Basis, words: int) -> AncillaAttempt:
        attempt = super().prepare(level, state, words)
        if level == 1 and self._erasures:
            for basis in Basis:
                self._spread_erasures(state, basis, attempt.blocks[0].bits[HERALDS, basis])
            self._erasures = []
        return attempt

    def _trusts_doubtful(self, level: int) -> bool:
        return any(self.readouts[level, basis].trusts_doubtful for basis in Basis)

    def _perfect(self, level: int, words: int) -> Blocks:
        return Blocks(level, np.zeros((*self._rows, self.tower.qubits(level), words), np.uint64))

    def _location(self, gate: Gate, blocks: list[Blocks]) -> None:
        self.add_noise(gate, blocks)
        if blocks[0].level == 0 and self._has_heralds:
            self._erasures.append(blocks[0].bits[HERALDS, 0, 0].copy())
            for each in blocks:
                each.bits[HERALDS] = 0

    def _spread_erasures(self, state: Basis, basis: Basis, heralds: np.ndarray) -> None:
        """Mark the data of a level-1 state. Spreading heralds gate by gate would mark far more than can be wrong."""
        spreads = herald_spreads(self.scheme.preparation(1, state), self.tower.code(1), state, basis)
        one, several = np.zeros((2, heralds.shape[1]), np.uint64)  # lanes with so many erasures that can flip checks
        for spread, erased in zip(spreads, self._erasures, strict=True):
            if spread.is_checked:
                one, several = one | erased, several | (one & erased)
        for spread, erased in zip(spreads, self._erasures, strict=True):
            for qubit in gf2.support(spread.alone | spread.hidden):
                heralds[qubit] |= erased if (spread.alone >> qubit) & 1 else erased & several

    def _read(self, blocks: Blocks, basis: Basis, misreadings: Misreadings | None, *, verified: bool) -> Reading:
        readout, results = self.readouts[blocks.level, basis], self.results_of(blocks, basis)
        weights = {level: own[basis] for level, own in blocks.weights.items()}
        erased = self.erased_in(blocks, basis)
        reading = readout.read(results, erased, weights, self.ties, verified=verified, misreadings=misreadings)
        if blocks.level == self.level:  # the experiment's own, since an ancilla measures only its sub-blocks
            np.minimum(self._confidence, readout.full_confidence, out=self._confidence)
            self._confidence[reading.lanes] = np.minimum(self._confidence[reading.lanes], reading.confidence)
        return reading
