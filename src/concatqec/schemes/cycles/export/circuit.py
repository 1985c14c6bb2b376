"""The noisy experiment as a Stim circuit.

Physical qubit `A/i/j` is Stim's qubit with the digits 0, i, j in base `block_size`, and `B/i/j` starts with 1.
"""

from collections.abc import Iterator

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.interop.label import label_of
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.model import Model
from concatqec.model.task import Task
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles import heralds
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.export import perfect
from concatqec.schemes.cycles.export.channels import NOISELESS, NoiseInstructions
from concatqec.schemes.cycles.export.detectors import NONE, DetectorWriter
from concatqec.schemes.cycles.readout import measured_bases
from concatqec.schemes.cycles.unrolling import Instances, Unrolling, nested

MAX_LOOKBACK = (1 << 24) - 1  # Stim's limit on rec[-k]

_BEFORE_NOISE = (*PREPARATIONS, Gate.CNOT, Gate.SWAP)


def circuit_lines(task: Task[Concatenation], *, detectors: bool = True) -> Iterator[str]:
    """The task's experiment with its noise, as lines of text, which need not all be in memory.

    Without `detectors` it is the noisy locations alone: no encoding, readout, detectors or observables.
    """
    model, level = task.model, task.level
    smaller = "Choose a lower level" + ", or fewer rounds" * ((model.scheme.rounds or 1) > 1)
    if detectors and (results := _result_count(model, level)) > MAX_LOOKBACK:
        raise InputError(
            f"level {level} has {results:,} measurement results, but Stim's detectors reach back only {MAX_LOOKBACK:,}",
            f"{smaller}, or leave the detectors out",
        )
    return _lines(task, task.p or 0.0, detectors)


def result_locations(model: Model[Concatenation], level: int) -> np.ndarray:
    """[result]: the measurement's location, or NONE for a herald or a perfect result. The order is `_TickWriter`'s."""
    bases, heralded, results = measured_bases(model.scheme), heralds.heralded_steps(model, level), []
    for tick in Unrolling(model.scheme, level).ticks():
        results.append(np.full(np.count_nonzero(heralded[tick.step]), NONE))
        results += [tick.first_location[bases[tick.step] == basis] for basis in Basis]
    return np.concatenate([*results, np.full(_result_count(model, level) - sum(map(len, results)), NONE)])


def _result_count(model: Model[Concatenation], level: int) -> int:
    """The results of noisy measurements, of heralds, and of the noiseless readout."""
    scheme = model.scheme
    counts = [int(gadget.gate in MEASUREMENTS) for gadget in scheme.gadgets]
    for _ in range(level + 1):
        counts = [
            sum(counts[scheme.numbers[step.variant]] for step in gadget.steps)
            + len(own) * (gadget.gate is Gate.READOUT)
            for gadget, own in zip(scheme.gadgets, scheme.detectors, strict=True)
        ]
    herald_count = heralds.detector_count(model, level) - scheme.detector_counts[level + 1][EXPERIMENT]
    return counts[EXPERIMENT] + herald_count + scheme.observable_count(level)


def _lines(task: Task[Concatenation], p: float, detectors: bool) -> Iterator[str]:
    model, level, scheme = task.model, task.level, task.model.scheme
    unrolling = Unrolling(scheme, level, heralds.detector_numbering(model, level))
    writer = _TickWriter(model, level, p)
    yield f"# concatqec: the level-{level} {scheme.describe()}, {model.count(level)} locations, p = {p:g}"
    if scheme.line:
        for place, qubit in enumerate(nested(range(scheme.experiment.blocks), scheme.line, len(scheme.line), level)):
            yield f"QUBIT_COORDS({place}) {qubit}"
    if not detectors:
        for tick in unrolling.ticks():
            yield from writer.lines(tick)
        return

    yield from perfect.encoding(scheme, level)
    yield "TICK"
    record = DetectorWriter(unrolling, _result_count(model, level))
    for tick in unrolling.ticks():
        yield from writer.lines(tick, record)
    for below in range(1, level + 1):
        for basis in Basis:
            line = perfect.stabilizer_readout(scheme, level, below, basis)
            record.add_readout(below, basis, len(line.split()) - 1)
            yield line
    yield from perfect.logical_readout(scheme, level)
    yield from record.lines()
    observables = scheme.observable_count(level)
    for observable in range(observables):
        tag = f"[{label_of(task)}]" if observable == 0 else ""
        yield f"OBSERVABLE_INCLUDE{tag}({observable}) rec[{observable - observables}]"


class _TickWriter:
    """Writes a tick as a few wide instructions.

    A wait, a one-qubit gate and crosstalk are noise alone. Noise comes after a gate, but before a measurement.
    """

    def __init__(self, model: Model[Concatenation], level: int, p: float) -> None:
        scheme = model.scheme
        self._is_gate = {gate: np.array([gadget.gate is gate for gadget in scheme.gadgets]) for gate in Gate}
        self._widths = np.array([gadget.gate.width for gadget in scheme.gadgets])
        self._noise = NoiseInstructions(model, level, p)
        self._names = np.arange(perfect.reference_qubit(scheme, level, 0)).astype(str).astype(object)

    def lines(self, tick: Instances, record: DetectorWriter | None = None) -> Iterator[str]:
        """`record` is told of each result, in the order in which Stim records them."""
        for gate in _BEFORE_NOISE:
            yield from self._gates(gate, tick)
        numbers = self._noise.of(tick)
        for number in np.unique(numbers[numbers != NOISELESS]):
            noise = self._noise.kinds[number]
            yield from noise.lines(self._qubits(tick, numbers == number))
            if record and noise.is_heralded:
                record.add_heralds(tick.where(numbers == number))
        for gate in MEASUREMENTS:
            yield from self._gates(gate, tick)
            if record:
                record.add_measurements(tick.first_location[self._is_gate[gate][tick.gadget]])
        yield "TICK"

    def _gates(self, gate: Gate, tick: Instances) -> Iterator[str]:
        if (chosen := self._is_gate[gate][tick.gadget]).any():
            yield f"{gate.value} {' '.join(self._qubits(tick, chosen).ravel().tolist())}"

    def _qubits(self, tick: Instances, chosen: np.ndarray) -> np.ndarray:
        """[location, qubit]: their names, for locations of one width."""
        return np.asarray(self._names[tick.blocks[chosen, : self._widths[tick.gadget[chosen.argmax()]]]])
