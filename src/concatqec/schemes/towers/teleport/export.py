"""One attempt at a shot as a Stim circuit: every ancilla is made once, whether or not it would be accepted.

Stim cannot decode, so each logical Pauli is controlled by the results as they were measured, and `predict.py` makes up
the difference. Each logical qubit is entangled with a noiseless one, so that its X and Z flips are both observables.

A detector's coordinates are its level, its basis, 0, and 1 if the shot is rejected whenever it fires. That is sinter's
mark for post-selection. A herald has the one coordinate 0.
"""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.interop.label import label_of
from concatqec.interop.stim_noise import StimNoise, heralded, unheralded
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.model import Model
from concatqec.model.own_decoder import is_own
from concatqec.model.task import Task
from concatqec.schemes.towers.block import Block, slice_bits, unslice_bits
from concatqec.schemes.towers.teleport.blocks import Blocks, logical_pauli
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.gadgets import Gadgets, Measured
from concatqec.schemes.towers.teleport.readout import Readout
from concatqec.schemes.towers.teleport.stages import NOISY_GATES


def circuit_lines(task: Task[KnillScheme], *, detectors: bool) -> Iterator[str]:
    """Without `detectors` it is the noisy locations alone."""
    writer = _AttemptWriter(task, detectors=detectors)
    writer.write_shot()
    return iter(writer.lines)


def _raw_level(model: Model[KnillScheme], top: int) -> int:
    """Up to this level, decoding corrects nothing in an accepted ancilla, so its checks are parities of raw results."""
    if model.noise.has_erasure or model.scheme.refreshes_gates or is_own(model.decoding.name):
        return 0
    for level in range(1, top):
        if not all(Readout(model, level, basis).trusts_no_syndrome for basis in Basis):
            return level - 1
    return top - 1


class _Sum(frozenset[int]):
    """A sum modulo 2 of numbered things, such as results. Arrays of these stand in for sliced bits."""

    def __xor__(self, other: Any) -> "_Sum":
        return _Sum(self.symmetric_difference(other or ()))

    def __rxor__(self, zero: Any) -> Any:  # an empty sum may be the number 0
        return self


def _sums_of(numbers: np.ndarray) -> np.ndarray:
    return np.frompyfunc(lambda number: _Sum([number]), 1, 1)(numbers)


def _qubits(blocks: Blocks) -> np.ndarray:
    """[qubit, instance]: here a block's bits are the numbers of Stim's qubits, and a word is one instance."""
    return blocks.bits[0, 0]


class _AttemptWriter(Gadgets):
    def __init__(self, task: Task[KnillScheme], *, detectors: bool) -> None:
        super().__init__(task.model.scheme)
        model, self._task, self._has_detectors = task.model, task, detectors
        self.lines = [
            f"# concatqec: the level-{task.level} {self.scheme.describe()}, {model.count(task.level)} locations in one "
            f"attempt, p = {task.p or 0:g}"
        ]
        self._results, self._free = 0, list[int]()  # qubits are used again once they are measured
        self._next_qubit = self.scheme.experiment.blocks * self.tower.qubits(task.level)
        (herald_qubit,) = self._take(1) if model.noise.has_erasure else [0]
        self._noise: dict[Gate, StimNoise] = {}
        for gate in NOISY_GATES:
            own = model.noise.channel(gate.kind), gate.width, task.p or 0.0
            self._noise[gate] = heralded(*own, herald_qubit) if own[0].erasure else unheralded(*own)
        self._raw_level = _raw_level(model, task.level) if detectors else 0

    def write_shot(self) -> None:
        level, experiment = self._task.level, self.scheme.experiment
        data = np.arange(experiment.blocks * self.tower.qubits(level)).reshape(experiment.blocks, 1, 1, -1, 1)
        blocks = [Blocks(level, own) for own in data]
        if not self._has_detectors:
            self.run_experiment(blocks)
            return
        partners = self._take(experiment.blocks * self.tower.logical_qubits(level)).reshape(experiment.blocks, -1)
        for each, own in zip(blocks, partners, strict=True):
            self._encode(each, own)
        self.run_experiment(blocks)
        for location in experiment.locations:  # the same gates on the partners give back the pairs of the start
            if location.gate.width == 2:
                self._write(location.gate.value, partners[list(location.qubits)].T)
        observables = [self._read_out(*pair, basis) for basis in Basis for pair in zip(blocks, partners, strict=True)]
        for number, result in enumerate(np.concatenate(observables).tolist()):
            tag = f"[{label_of(self._task)}]" * (number == 0)
            self.lines.append(f"OBSERVABLE_INCLUDE{tag}({number}) {self._records([result])}")

    def new_qubits(self, state: Basis, words: int) -> Blocks:
        blocks = Blocks(0, self._take(words).reshape(1, 1, 1, words))
        self.gate(PREPARATIONS[state], [blocks])
        return blocks

    def gate(self, gate: Gate, blocks: list[Blocks], *, noiseless: bool = False) -> None:
        targets = np.column_stack([_qubits(each).ravel() for each in blocks])
        self._write(gate.value, targets)
        if not noiseless:
            self._add_noise(gate, targets)

    def measure(self, blocks: Blocks, basis: Basis, *, verified: bool) -> Measured:
        qubits = _qubits(blocks)
        self._add_noise(MEASUREMENTS[basis], qubits.reshape(-1, 1))
        self._write(MEASUREMENTS[basis].value, qubits)
        self._free += qubits.ravel().tolist()
        values = _sums_of(self._new_results(qubits.size).reshape(qubits.shape))
        if blocks.level:
            syndrome, values = Block(self.tower, blocks.level, basis).read(values)
            self._detect(syndrome, blocks.level, basis, rejects=verified and blocks.level <= self._raw_level)
        return Measured(values, np.zeros(blocks.words, np.uint64))

    def flip(self, blocks: Blocks, basis: Basis, values: np.ndarray) -> None:
        flips = zip(logical_pauli(self.tower, blocks.level, basis, values).flat, _qubits(blocks).flat, strict=True)
        pairs = [f"{self._records([result])} {qubit}" for results, qubit in flips for result in sorted(results or ())]
        if pairs and self._has_detectors:
            self.lines.append(f"C{basis.name} {' '.join(pairs)}")

    def check(self, level: int, basis: Basis, sums: np.ndarray) -> np.ndarray:
        self._detect(sums, level, basis, rejects=level - 1 <= self._raw_level)
        return np.zeros(sums.shape[1], np.uint64)

    def _encode(self, blocks: Blocks, partners: np.ndarray) -> None:
        """From |0…0⟩ on all qubits: copy each partner's X, measure the X stabilizers, and set them all to +1."""
        qubits, (stabilizers, logicals) = _qubits(blocks).ravel(), self._operators(blocks, Basis.Z)
        self._write("H", partners)
        for partner, row in zip(partners, logicals, strict=True):
            self._write("CX", np.array([(partner, qubit) for qubit in row]))
        results = self._measure_products("X", stabilizers)
        block = Block(self.tower, blocks.level, Basis.Z)
        undoing = unslice_bits(block.results_with(slice_bits(np.eye(block.checks, dtype=bool))), block.checks)
        if pairs := [f"{self._records([results[check]])} {qubits[row]}" for row, check in np.argwhere(undoing)]:
            self.lines.append(f"CZ {' '.join(pairs)}")

    def _read_out(self, blocks: Blocks, partners: np.ndarray, basis: Basis) -> np.ndarray:
        """Measure a block's stabilizers without faults, and its logical operators, whose results this gives."""
        stabilizers, logicals = self._operators(blocks, basis)
        self._detect(_sums_of(self._measure_products(basis.other.name, stabilizers)), blocks.level, basis)
        paired = [[*row, partner] for row, partner in zip(logicals, partners, strict=True)]
        return self._measure_products(basis.other.name, paired)

    def _operators(self, blocks: Blocks, basis: Basis) -> list[list[list[int]]]:
        """The qubits of each stabilizer, and of each logical operator, that errors of this basis flip."""
        operators = Block(self.tower, blocks.level, basis).read(_sums_of(_qubits(blocks)))
        return [[sorted(row) for row in rows.flat] for rows in operators]

    def _measure_products(self, letter: str, products: list[list[int]]) -> np.ndarray:
        if products:
            self.lines.append("MPP " + " ".join("*".join(f"{letter}{qubit}" for qubit in row) for row in products))
        return self._new_results(len(products))

    def _add_noise(self, gate: Gate, targets: np.ndarray) -> None:
        self.lines += self._noise[gate].lines(targets.astype(str))
        heralds = self._new_results(len(targets) * self._noise[gate].is_heralded).tolist()
        self.lines += [f"DETECTOR(0) {self._records([herald])}" for herald in heralds if self._has_detectors]

    def _detect(self, sums: np.ndarray, level: int, basis: Basis, *, rejects: bool = False) -> None:
        if self._has_detectors:
            head = f"DETECTOR({level}, {basis:d}, 0, {rejects:d})"
            self.lines += [f"{head} {self._records(sorted(results or ()))}" for results in sums.flat]

    def _write(self, name: str, targets: np.ndarray) -> None:
        self.lines.append(f"{name} {' '.join(map(str, targets.ravel().tolist()))}")

    def _records(self, results: Iterable[int]) -> str:
        return " ".join(f"rec[{result - self._results}]" for result in results)

    def _new_results(self, count: int) -> np.ndarray:
        self._results += count
        return np.arange(self._results - count, self._results)

    def _take(self, count: int) -> np.ndarray:
        reused = [self._free.pop() for _ in range(min(count, len(self._free)))]
        self._next_qubit += count - len(reused)
        return np.array([*reused, *range(self._next_qubit - count + len(reused), self._next_qubit)], np.int64)
