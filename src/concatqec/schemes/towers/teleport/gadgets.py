"""Knill's scheme, gadget by gadget.

The gadgets are written once, in terms of five physical operations: new qubits, a transversal gate, a transversal
measurement, a logical Pauli and a check. Subclasses supply those. `Simulation` adds random faults and makes a
rejected ancilla again, the export writes each operation as a line for Stim, and the predictor replays Stim's detectors.

A gadget runs on many independent copies at once, which `blocks.py` calls lanes. Each row of bits holds one bit for each
lane, 64 to a word. Decoded results have a row for each logical qubit, and `rejected` is a single row.

Take one level-2 teleportation on Steane's code:

1. `prepare` runs the code's circuit twice, for |+⟩ and |0⟩. Its 7 data qubits and its one ancilla are each an
   accepted level-1 state.
2. `bell_pair` joins the two by a transversal CNOT, and `refresh` teleports each of their 14 sub-blocks through a
   level-1 pair. If any of those 28 measurements is not trusted, the lane is marked in `rejected`.
3. `accepted` hands on pairs that passed, and `teleport` moves the data through one. Nothing is rejected there.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.schemes.towers.block import parities
from concatqec.schemes.towers.teleport.blocks import Blocks
from concatqec.schemes.towers.teleport.definition import KnillScheme, Teleportations
from concatqec.schemes.towers.teleport.preparation import Correction, Relabelling
from concatqec.schemes.towers.teleport.propagation import propagations
from concatqec.schemes.towers.teleport.relabelling import relabelling
from concatqec.schemes.towers.teleport.stages import Stage, parts_of_a_shot, sub_block
from concatqec.schemes.towers.teleport.waits import TELEPORTATION_TICKS


class Measured(NamedTuple):
    values: np.ndarray  # the decoded logical results
    rejected: np.ndarray  # where they had to be trusted, and are not
    doubt: np.ndarray | None = None  # [lane]: the confidence if it is less than without faults, and else infinite


class AncillaAttempt(NamedTuple):
    blocks: list[Blocks]  # a state, or the two halves of a Bell pair
    rejected: np.ndarray


class Gadgets(ABC):
    pairs_at_once = 1  # how many teleportations of the experiment have their Bell pairs made together

    def __init__(self, scheme: KnillScheme) -> None:
        self.scheme, self.tower = scheme, scheme.tower
        self._checks = cache(lambda *which: [own.checks for own in propagations(scheme.preparation(*which))])

    @abstractmethod
    def new_qubits(self, state: Basis, words: int) -> Blocks:
        """Physical preparations."""

    @abstractmethod
    def gate(self, gate: Gate, blocks: list[Blocks], *, noiseless: bool = False) -> None:
        """A transversal `I`, `CX` or `SWAP`."""

    @abstractmethod
    def measure(self, blocks: Blocks, basis: Basis, *, verified: bool) -> Measured:
        """A transversal measurement that sees errors of this basis. If `verified`, it can reject its ancilla."""

    @abstractmethod
    def flip(self, blocks: Blocks, basis: Basis, values: np.ndarray) -> None:
        """A noiseless logical Pauli."""

    @abstractmethod
    def check(self, level: int, basis: Basis, sums: np.ndarray) -> np.ndarray:
        """Where any of the checks [check, word] of a preparation of this level fails."""

    def accepted(self, stage: Stage, words: int) -> list[Blocks]:
        return self.attempt(stage, words).blocks

    def attempt(self, stage: Stage, words: int) -> AncillaAttempt:
        if stage.state is None:
            return self.bell_pair(stage.level, words)
        if stage.is_refreshed:
            return self.refresh(self.accepted(Stage(stage.level, stage.state), words))
        return self.prepare(stage.level, stage.state, words)

    def prepare(self, level: int, state: Basis, words: int) -> AncillaAttempt:
        """The code's circuit on blocks of the level below. All copies of the code run at once."""
        preparation, group = self.scheme.preparation(level, state), self.tower.group(level)
        supplies = [self._sub_blocks(level - 1, own, preparation.count(PREPARATIONS[own]), words) for own in Basis]
        live: dict[int, Blocks] = {}
        results: list[np.ndarray] = []  # [result][copy, word]
        rejected = np.zeros(words, np.uint64)
        for step in self.scheme.steps(level, state):
            if isinstance(step, Teleportations):
                teleported, _ = self._teleport_all([live[number] for number in step.groups], verified=False)
                live.update(zip(step.groups, teleported.pieces(len(step.groups)), strict=True))
            elif isinstance(step, Correction):
                flips = parities(np.array(results), step.results)
                self.flip(live[step.group], step.basis, flips.swapaxes(0, 1).reshape(-1, words))
            elif isinstance(step, Relabelling):
                live[step.group].relabel(relabelling(self.tower, level - 1, step.images) or ())
            elif step.gate in PREPARATIONS:
                live[step.qubits[0]] = next(supplies[PREPARATIONS.index(step.gate)])
            elif step.gate in MEASUREMENTS:
                measured = self.measure(live.pop(step.qubits[0]), Basis(MEASUREMENTS.index(step.gate)), verified=True)
                results.extend(measured.values.reshape(-1, group, words).swapaxes(0, 1))
                rejected |= measured.rejected
            else:
                self.gate(step.gate, [live[qubit] for qubit in step.qubits])
        for basis, checks in zip(Basis, self._checks(level, state), strict=True):
            if checks:
                rejected |= self.check(level, basis, parities(np.array(results), checks).reshape(-1, words))
        return AncillaAttempt([Blocks.made_of([live[number] for number in sorted(live)])], rejected)

    def _sub_blocks(self, level: int, state: Basis, count: int, words: int) -> Iterator[Blocks]:
        if level == 0:
            yield from (self.new_qubits(state, words) for _ in range(count))
        else:
            yield from self.accepted(sub_block(level, state), count * words)[0].pieces(count)

    def bell_pair(self, level: int, words: int) -> AncillaAttempt:
        # A state goes by the errors that spoil it, so the first half is |+⟩ and the second |0⟩.
        halves = [*self.accepted(Stage(level, Basis.Z), words), *self.accepted(Stage(level, Basis.X), words)]
        self.gate(Gate.CNOT, halves)
        return self.refresh(halves)

    def refresh(self, blocks: list[Blocks]) -> AncillaAttempt:
        """Teleport every sub-block. It fails unless all those measurements are trusted."""
        level, words = blocks[0].level, blocks[0].words
        if level == 1:
            return AncillaAttempt(blocks, np.zeros(words, np.uint64))
        count = self.tower.sub_blocks(level)
        sub_blocks = [own for each in blocks for own in each.sub_blocks(count)]
        teleported, measured = self._teleport_all(sub_blocks, verified=True)
        refreshed = [Blocks.made_of(each.parts(count)) for each in teleported.parts(len(blocks))]
        if measured[0].doubt is not None:  # it is the weight against a logical error on the teleported sub-block
            doubts = np.array([own.doubt for own in measured]).reshape(len(Basis), len(blocks), count, -1)
            for number, each in enumerate(refreshed):
                each.weights[level - 1] = doubts[:, number].copy()
        rejected = np.bitwise_or.reduce((measured[0].rejected | measured[1].rejected).reshape(-1, words))
        return AncillaAttempt(refreshed, rejected)

    def _teleport_all(self, blocks: list[Blocks], *, verified: bool) -> tuple[Blocks, list[Measured]]:
        """Side by side, through new Bell pairs."""
        old = Blocks.in_a_row(blocks)
        return self.teleport(old, self.accepted(Stage(old.level, None), old.words), verified=verified)

    def teleport(self, blocks: Blocks, pair: list[Blocks], *, verified: bool) -> tuple[Blocks, list[Measured]]:
        """The second half of the pair, which then holds the blocks' state, and the measurement in each basis."""
        first, second = pair
        self.gate(Gate.CNOT, [blocks, first])
        measured = self.measure_both(first, blocks, verified=verified)
        for _ in range(TELEPORTATION_TICKS * self.scheme.waits):
            self.gate(Gate.IDLE, [second])
        for basis in Basis:
            self.flip(second, basis, measured[basis].values)
        return second, measured

    def measure_both(self, first: Blocks, blocks: Blocks, *, verified: bool) -> list[Measured]:
        """A teleportation's two measurements: `M` on the first half of the pair, and `MX` on the blocks."""
        return [self.measure(first, Basis.X, verified=verified), self.measure(blocks, Basis.Z, verified=verified)]

    def run_experiment(self, blocks: list[Blocks]) -> None:
        """Each location is its transversal gate, and then a teleportation of each of its blocks. None is rejected."""
        pairs = self._pairs(blocks[0].level, blocks[0].words)
        locations, waiting = self.scheme.experiment.locations, self.scheme.waiting_blocks

        def wait_before(step: int) -> None:
            for number in waiting.get(step, ()):
                self.gate(Gate.IDLE, [blocks[number]])

        for step, location in enumerate(locations):
            wait_before(step)
            if location.gate is not Gate.LEADING_CYCLE:
                self.gate(location.gate, [blocks[number] for number in location.qubits], noiseless=location.noiseless)
            for number in () if location.noiseless else location.qubits:
                blocks[number], _ = self.teleport(blocks[number], next(pairs), verified=False)
        wait_before(len(locations))

    def _pairs(self, level: int, words: int) -> Iterator[list[Blocks]]:
        (needed,) = parts_of_a_shot(self.scheme, level).stages.values()  # a shot has one stage: its Bell pairs
        for made in range(0, needed, self.pairs_at_once):
            count = min(self.pairs_at_once, needed - made)
            halves = self.accepted(Stage(level, None), count * words)
            yield from map(list, zip(*(half.pieces(count) for half in halves), strict=True))
