"""With `waits: true`, a live qubit has one location in every tick."""

from collections import Counter

import pytest
from teleports import C4C6, HYPERCUBE, STEANE, TOWERS, model

import concatqec
from concatqec.codes.pauli import Basis
from concatqec.interop.export import experiment_circuit
from concatqec.model.record import from_record, to_record
from concatqec.model.task import Task
from concatqec.resources import shipped


def targets(chosen, level):
    """How many qubits each of Stim's gates has in one attempt."""
    found = Counter()
    for instruction in experiment_circuit(chosen, level, 0, detectors=False):
        found[instruction.name] += len(instruction.targets_copy())
    return found


def idles(chosen, level=1):
    return Counter(
        each.qubits[0] for each in chosen.scheme.preparation(level, Basis.X).locations if each.gate.value == "I"
    )


@pytest.mark.parametrize(("level", "volume"), [(1, 100), (2, 1212), (3, 14_580)])
def test_the_locations_fill_the_volume_of_c4c6(level, volume):
    """Level 1 has two preparations of 8 qubits × 4 ticks, 8 for the pair, 12 × 2 to teleport, and 4 for the gate."""
    assert targets(model(waits=True, experiment="I 0"), level).total() == volume


def test_a_circuit_without_ticks_has_its_preparations_first_and_its_measurements_last():
    """The hypercube's chain takes a tick to prepare, six of CNOTs and one to measure."""
    assert idles(model(code=HYPERCUBE, waits=True)) == dict.fromkeys(range(6), 5) | {6: 4}


def test_a_gate_that_follows_a_result_waits_for_it():
    zero = "RX 0 2\nR 1 3 4\nCX 0 4\nCX 0 4\nM 4\nCX rec[-1] 1\nCX 0 1 2 3\n"
    chosen = model(
        code=None, waits=True, circuit={"zero": zero, "plus": "resources/preparations/paper_plus.stim"}, verify=1
    )
    assert idles(chosen) == {0: 1, 1: 3, 2: 3, 3: 3}


@pytest.mark.parametrize("before_paulis", ["", "TICK\n"])
def test_paulis_and_relabellings_take_no_time(before_paulis):
    def ticked(name):
        lines = shipped(f"resources/preparations/{name}.stim").read_text(encoding="utf-8").splitlines(keepends=True)
        is_layer = [line.startswith(("M ", "CX 0", "CX 4", "CX 6")) for line in lines]
        marks = [before_paulis * line.startswith(("CX rec", "REPEAT")) for line in lines]
        return "".join("TICK\n" * layer + mark + line for layer, mark, line in zip(is_layer, marks, lines, strict=True))

    own = model(waits=True, circuit=[ticked("c4"), ticked("c6")])
    assert [idles(own, level) for level in (1, 2)] == [dict.fromkeys(range(size), 1) for size in (4, 3)]


def test_a_block_waits_for_the_other():
    """Block 1 waits three ticks for the first gate, and block 0 three for the last."""
    uneven, even = (
        targets(model(waits=True, experiment=text), 1)["I"] for text in ("I 0\nCX 0 1\nI 1\n", "I 0 1\nCX 0 1\nI 0 1\n")
    )
    per_location = targets(model(waits=True, experiment="I 0"), 1)["I"]
    assert uneven == even - 2 * per_location + 2 * 3 * 4


@pytest.mark.parametrize("code", TOWERS.values(), ids=TOWERS)
def test_idle_noise_reaches_every_tower(code):
    quiet, noisy = (
        concatqec.sample(model(code=code, waits=True, noise={"idle": {"rate": rate}}), level=1, p=3e-4, shots=8192)
        for rate in (0, 10)
    )
    assert noisy.errors > 3 * quiet.errors


@pytest.mark.parametrize("code", [C4C6, STEANE])
def test_waits_are_part_of_the_id_even_where_the_circuit_has_them_all(code):
    plain, waiting = (model(code=code, waits=waits) for waits in (False, True))
    assert len({Task(model=each, level=1, p=1e-3).strong_id for each in (plain, waiting)}) == 2
    assert from_record(to_record(waiting), trusted=False) == waiting
