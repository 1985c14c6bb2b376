"""The simulation with qubits that get lost, as atoms do. Nothing tells of a loss until the qubit is measured.

A gate on a lost qubit would not happen. That is no Pauli fault, so the gate acts as usual here, and the lost qubit has
new random X and Z errors each time, which the gate spreads. This is a little pessimistic.
"""

from itertools import product

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.kernels.randomness import gap_scale
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.task import Task
from concatqec.schemes.towers.teleport.blocks import FLIPS, LOST, Blocks
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.gadgets import Measured
from concatqec.schemes.towers.teleport.kernels import add_losses, randomize_lost
from concatqec.schemes.towers.teleport.simulation import Simulation
from concatqec.schemes.towers.teleport.stages import NOISY_GATES

# The errors that a gate hands from each of its qubits to the other. No other error of a lost qubit needs drawing.
_SPREAD = {Gate.CNOT: [(0, Basis.X), (1, Basis.Z)], Gate.SWAP: list(product((0, 1), Basis))}


class SimulationWithLoss(Simulation):
    pilot_accepted = 200  # more is rejected here, so a rough acceptance would waste up to a fifth of the attempts

    def __init__(self, task: Task[KnillScheme]) -> None:
        chances = {gate: task.model.noise.channel(gate.kind).loss * (task.p or 0.0) for gate in NOISY_GATES}
        self._loss_scales = {gate: gap_scale(chance) for gate, chance in chances.items() if chance}
        super().__init__(task)

    def new_qubits(self, state: Basis, words: int) -> Blocks:
        qubits = super().new_qubits(state, words)
        self._lose(PREPARATIONS[state], qubits)
        return qubits

    def gate(self, gate: Gate, blocks: list[Blocks], *, noiseless: bool = False) -> None:
        if not noiseless:
            self._lose(gate, *blocks)
        for place, basis in _SPREAD.get(gate, ()):
            self._randomize(blocks[place], basis)
        super().gate(gate, blocks, noiseless=noiseless)
        if gate is Gate.SWAP:  # it exchanges the states of two qubits, and the same one is still missing
            first, second = map(_lost, blocks)
            first[:], second[:] = second.copy(), first.copy()

    def measure(self, blocks: Blocks, basis: Basis, *, verified: bool) -> Measured:
        self._lose(MEASUREMENTS[basis], blocks)
        measured = super().measure(blocks, basis, verified=verified)
        return measured if blocks.level else measured._replace(rejected=_lost(blocks)[0])

    def measure_both(self, first: Blocks, blocks: Blocks, *, verified: bool) -> list[Measured]:
        """A loss in either block erases that position in both, since the CNOT before has spread its errors."""
        self._lose(MEASUREMENTS[Basis.X], first)
        self._lose(MEASUREMENTS[Basis.Z], blocks)
        _lost(first)[:] = _lost(blocks)[:] = _lost(first) | _lost(blocks)
        measure = super().measure
        return [measure(first, Basis.X, verified=verified), measure(blocks, Basis.Z, verified=verified)]

    def results_of(self, blocks: Blocks, basis: Basis) -> np.ndarray:
        """An erased result is a random bit, for a decoder that reads it all the same."""
        self._randomize(blocks, basis)
        return super().results_of(blocks, basis)

    def erased_in(self, blocks: Blocks, basis: Basis) -> np.ndarray:
        heralds = super().erased_in(blocks, basis)
        return _lost(blocks) if heralds is None else heralds | _lost(blocks)

    def _lose(self, gate: Gate, *blocks: Blocks) -> None:
        if (scale := self._loss_scales.get(gate)) is not None:
            for each in blocks:
                add_losses(*self._randomness, scale, each.bits)

    def _randomize(self, blocks: Blocks, basis: Basis) -> None:
        randomize_lost(self._randomness.generator, self._randomness.picks, blocks.bits, int(basis))


def _lost(blocks: Blocks) -> np.ndarray:
    """[qubit, word]"""
    return blocks.bits[FLIPS, LOST]
