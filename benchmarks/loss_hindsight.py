"""What a loss found at one teleportation says of the one before, on the same shots.

python benchmarks/loss_hindsight.py [--shots N]

A block's qubits were the second half of the last Bell pair. One that is found lost may have been lost before that
pair's CNOT, and then left a random Z error that the last teleportation's `MX` saw without a herald. So that measurement
is decoded again, with those positions erased. A new answer changes only a logical Pauli, which no later syndrome sees,
so one simulation serves both decoders.
"""

import argparse

import numpy as np

import concatqec
from concatqec.codes.pauli import Basis
from concatqec.model.circuit import Gate
from concatqec.model.task import Task
from concatqec.schemes.towers.block import WORD, slice_bits, unslice_bits
from concatqec.schemes.towers.teleport.blocks import FLIPS, LOST, Blocks
from concatqec.schemes.towers.teleport.gadgets import Measured
from concatqec.schemes.towers.teleport.loss import SimulationWithLoss
from concatqec.schemes.towers.teleport.readout import Reading

C4C6 = ["resources/codes/c4.yaml", "resources/codes/c6.yaml"]
STEANE = "resources/codes/steane.yaml"
POINTS = [("C4/C6", C4C6, 1, 1e-3), ("C4/C6", C4C6, 2, 2e-3), ("Steane", STEANE, 1, 1e-3)]
FLIP = {"paulis": {"Y": 1}}
NOISE = {"prepare": FLIP, "measure": FLIP, "idle": {"rate": 0}, "cnot": {"loss": 1}}
BATCH_WORDS = 256


class Hindsight(SimulationWithLoss):
    """It runs the experiment `cnots`, and keeps in `changes` [block, logical qubit, word] the new logical Z flips."""

    def measure_both(self, first: Blocks, blocks: Blocks, *, verified: bool) -> list[Measured]:
        self.found = blocks.bits[FLIPS, LOST].copy()  # no qubit is lost in a measurement here, so these are all
        return super().measure_both(first, blocks, verified=verified)

    def run_experiment(self, blocks: list[Blocks]) -> None:
        pairs, earlier = self._pairs(self.level, blocks[0].words), {}
        self.changes = np.zeros((2, self.tower.logical_qubits(self.level), blocks[0].words), np.uint64)
        for _ in range(self.scheme.experiment.rounds):
            self.gate(Gate.CNOT, blocks)
            for number, measured in enumerate(blocks):
                blocks[number], results = self.teleport(measured, next(pairs), verified=False)
                if number in earlier:
                    self.changes[number] ^= self._change(*earlier[number], self.found)
                earlier[number] = measured, results[Basis.Z].values
            self.changes[0] ^= self.changes[1]  # this round's CNOT came after them, and spreads Z to its control
        for number, last in enumerate(blocks):
            self.changes[number] ^= self._change(*earlier[number], last.bits[FLIPS, LOST])

    def _change(self, measured: Blocks, values: np.ndarray, found: np.ndarray) -> np.ndarray:
        """Most losses came after the pair's CNOT, so they only settle what was a guess, and only if they can."""
        readout, (results, erased) = self.readouts[self.level, Basis.Z], measured.bits[FLIPS, [Basis.Z, LOST]]
        first, second = (readout.read(results, own, {}, self.ties, verified=False) for own in (erased, erased | found))
        return (values ^ second.values) & _guessed(first) & ~_guessed(second)


def _guessed(reading: Reading) -> np.ndarray:
    guessed = np.zeros(len(reading.untrusted) * WORD, bool)
    guessed[reading.lanes[reading.confidence == 0]] = True
    return slice_bits(guessed)


def compare(code: object, level: int, p: float, batches: int) -> np.ndarray:
    """The shots that fail [as shipped, with hindsight]."""
    model = concatqec.load_model(scheme="teleport", code=code, rounds=4, noise=NOISE)
    simulation, table = Hindsight(Task(model=model, level=level, p=p)), np.zeros((2, 2), int)
    for batch in range(batches):
        simulation.start(1 + batch)
        flips = simulation.run_shots(BATCH_WORDS).flips
        changed = np.array([flips[Basis.X], flips[Basis.Z] ^ simulation.changes])
        failed = (unslice_bits(np.bitwise_or.reduce(each, axis=(0, 1, 2))).astype(int) for each in (flips, changed))
        np.add.at(table, tuple(failed), 1)
    return table


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shots", type=int, default=1 << 18)
    batches = -(-parser.parse_args().shots // (BATCH_WORDS * WORD))
    print("| code | level | p | shots | failures | with hindsight | mended | spoiled |\n" + "|---" * 8 + "|")
    for name, code, level, p in POINTS:
        table = compare(code, level, p, batches)
        counts = (table.sum(), table[1].sum(), table[:, 1].sum(), table[1, 0], table[0, 1])
        print(f"| {name} | {level} | {p:g} | {' | '.join(f'{count:,}' for count in counts)} |", flush=True)
