"""Given faults, put into the exported circuit and propagated by Stim."""

from collections import defaultdict, deque
from functools import cache

import numpy as np
import stim
from models import ROOT, model_of

from concatqec.codes.pauli import ERASED, OUTCOME_BITS, OUTCOME_MASK, Basis, part_of, paulis_on
from concatqec.config.load import load_config
from concatqec.interop.export import experiment_circuit
from concatqec.interop.predict import predict
from concatqec.model.circuit import PHYSICAL_ONLY, Gate
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.sampling.stream import FaultStream

NOISE = ("DEPOLARIZE1", "DEPOLARIZE2", "PAULI_CHANNEL_1", "PAULI_CHANNEL_2", "X_ERROR", "Y_ERROR", "Z_ERROR")
STUDIES = ("bacon_shor", "steane", "line")


@cache
def study_model(name, decoder="flags"):
    if name == "standard":
        return model_of(name=decoder)
    return load_config([ROOT / "config" / "studies" / f"{name}.yaml"], {"decoder": decoder}).model


def physical_locations(scheme, level):
    """(gate, qubits) of each location in the order of its number, by plain recursion."""
    size = scheme.flag_map.block_size

    def inside(gadget, blocks, depth):
        for step in gadget.steps:
            qubits = tuple(blocks[qubit // size] * size + qubit % size for qubit in step.qubits)
            if step.variant.noiseless or (depth and step.gate in PHYSICAL_ONLY):
                continue
            if depth:
                yield from inside(scheme.gadgets[scheme.numbers[step.variant]], qubits, depth - 1)
            elif step.gate is not Gate.READOUT:
                yield step.gate, qubits

    return list(inside(scheme.gadgets[0], (0, 0), level))


def numbered_noise(circuit, locations):
    """Each instruction, with the locations whose noise it is. They are found by their order on each qubit."""
    waiting = defaultdict(deque)
    for number, (_, qubits) in enumerate(locations):
        for qubit in qubits:
            waiting[qubit].append(number)
    for instruction in circuit:
        numbers = []
        for group in instruction.target_groups() if instruction.name in NOISE else ():
            qubits = tuple(target.value for target in group)
            (number,) = {waiting[qubit].popleft() for qubit in qubits}
            assert locations[number][1] == qubits
            numbers.append(number)
        yield instruction, numbers
    assert not any(waiting.values())


def stim_record(model, level, faults):
    """The detection events and observable flips of each shot.

    Faults are put in where the circuit has Pauli noise, which every location must have. A herald is the next result
    that is not a measurement's, after that noise, of the location's first qubit.
    """
    circuit, locations = experiment_circuit(model, level, 1e-3), physical_locations(model.scheme, level)
    at = defaultdict(list)
    for shot in range(faults.size):
        for fault in faults.shot(shot).tolist():
            at[fault >> OUTCOME_BITS].append((shot, fault & OUTCOME_MASK))
    simulator = stim.FlipSimulator(batch_size=faults.size, num_qubits=circuit.num_qubits, seed=1)
    erased, chain = {}, []  # by qubit: the shots in which its latest location was erased
    for instruction, numbers in numbered_noise(circuit, locations):
        if instruction.name == "HERALDED_ERASE":
            simulator.append_measurement_flips(np.array([erased[q.value] for q in instruction.targets_copy()]))
        elif instruction.name in ("E", "ELSE_CORRELATED_ERROR"):
            chain = instruction.targets_copy()
        elif instruction.name == "MR":
            simulator.append_measurement_flips(erased[chain[0].value][None])
        elif not numbers:
            simulator.do(instruction)
        hits = [(locations[number][1], *fault) for number in numbers for fault in at.get(number, ())]
        if model.noise.has_erasure:
            erased |= {locations[number][1][0]: np.zeros(faults.size, bool) for number in numbers}
            for qubits, shot, outcome in hits:
                erased[qubits[0]][shot] = outcome & ERASED
        for basis in Basis if hits else ():
            mask = np.zeros((circuit.num_qubits, faults.size), bool)
            for qubits, shot, outcome in hits:
                for side, qubit in enumerate(qubits):
                    mask[qubit, shot] = part_of(outcome, basis) >> side & 1
            simulator.broadcast_pauli_errors(pauli=basis.name, mask=mask)
    return simulator.get_detector_flips().T, simulator.get_observable_flips().T


def assert_the_loop_closes(model, level, faults, shots=128):
    """Our engine, given the faults, agrees shot by shot with the decoder, given only what Stim makes of them."""
    drawn = FaultStream(Task(model=model, level=level, faults=faults)).between(0, shots)
    simulated = model.scheme.engine(model, level).run(drawn)
    events, flips = stim_record(model, level, drawn)
    predicted = predict(model, level, events)
    assert 0 < np.count_nonzero(simulated.failed) < shots
    assert np.array_equal(predicted.observables != flips, simulated.observables(flips.shape[1]))
    assert np.array_equal(predicted.confidence, simulated.confidence)


def single_faults(model, level, *, one_basis=False):
    """Every set of one fault. The bases are decoded apart, so faults of one basis can stand for all."""
    outcomes = {width: paulis_on(width)[1:] for width in (1, 2)}
    if one_basis:
        outcomes = {width: [o for o in every if not (o & 3 and o & 12)] for width, every in outcomes.items()}
    faults = [
        number << OUTCOME_BITS | outcome
        for number, (gate, _) in enumerate(physical_locations(model.scheme, level))
        for outcome in outcomes[gate.width]
    ]
    return Shots(np.array(faults), np.arange(len(faults) + 1))
