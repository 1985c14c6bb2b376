"""The engines against `plain_simulation.py`. `test_engines_agree.py` holds them to each other on random models."""

import doctest
import os
import subprocess
import sys
from importlib import import_module

import numpy as np
import pytest
from models import ROOT, SEVEN_FAULTS, STANDARD, model_of, reference_sets
from plain_simulation import plain_outcome

from concatqec.codes.pauli import Basis
from concatqec.model.experiment import EXREC, ROUNDS, Experiment
from concatqec.model.shots import Shots
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.address import format_faults, parse_faults
from concatqec.schemes.cycles.engines.choice import sampler_for
from concatqec.schemes.cycles.engines.cost import GENERAL, SLICED, VECTOR, can_slice, cheapest_engine
from concatqec.schemes.cycles.engines.explain import explain
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.engines.sliced.engine import SlicedEngine
from concatqec.schemes.cycles.engines.vector.engine import VectorEngine

PAPER = model_of()
ENGINES = [GeneralEngine, SlicedEngine, VectorEngine]


def fails(engine, model, level, *sets):
    shots = Shots.of(parse_faults(model.scheme, level, names) for names in sets)
    return (engine(model, level).run(shots).flips != 0).tolist()


@pytest.mark.parametrize("module", ["table_two", "engines", "engines.general", "decoders.belief_propagation"])
def test_the_worked_examples_run(module):
    failed, attempted = doctest.testmod(import_module(f"concatqec.schemes.cycles.{module}"))
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("engine", [SlicedEngine, VectorEngine])
def test_the_fast_engines_give_what_their_worked_examples_say(engine):
    model = model_of(experiment=Experiment(ROUNDS["memory"], 4))
    shots = Shots.of(parse_faults(model.scheme, 1, names) for names in ([], ["r0/a24:X"], ["r0/a26:X"]))
    np.testing.assert_array_equal(engine(model, 1).run(shots), [[0, 0, 1], [2, 0, 0]])


def test_the_locations_of_each_level():
    assert [PAPER.count(level) for level in range(1, 6)] == [116, 4272, 154_176, 5_551_872, 199_873_536]


@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_a_fault_set_keeps_its_names(level):
    for _, names in reference_sets(level):
        written = format_faults(PAPER.scheme, level, parse_faults(PAPER.scheme, level, names))
        assert sorted(written.split()) == sorted(names)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_reference_sets_get_their_verdicts(engine, level):
    verdicts, sets = zip(*reference_sets(level), strict=True)
    assert fails(engine, PAPER, level, *sets) == list(verdicts)


@pytest.mark.parametrize("engine", ENGINES)
def test_seven_faults_fail_level_four_and_no_six_of_them_do(engine):
    seven = SEVEN_FAULTS.split()
    assert fails(engine, PAPER, 4, seven, *(seven[:i] + seven[i + 1 :] for i in range(7))) == [True] + [False] * 7


@pytest.mark.parametrize(("first", "verdict"), [("A", True), ("AG2", False)])
def test_the_seven_faults_depend_on_the_tie_rule(first, verdict):
    assert fails(GeneralEngine, model_of(ties=(first,)), 4, SEVEN_FAULTS.split()) == [verdict]


def test_the_explanation_of_the_seven_faults_ends_in_a_tie():
    decoded = explain(PAPER, 4, parse_faults(PAPER.scheme, 4, SEVEN_FAULTS.split()))
    confidences = {(each.address, each.block): each.confidence for each in decoded if each.basis is Basis.X}
    assert [confidences[address, block] for address in ("b3", "b7") for block in (0, 1)] == [2, 2, 0, 2]
    top = next(each for each in decoded if (each.address, each.block) == ("CNOT", 1))
    assert (top.weights["AG1"], top.weights["AG2"], top.weights["A"]) == (2, 2, 2)
    assert (top.syndrome, top.correction, top.confidence, top.logical_error) == ("1", "G1", 0, True)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("level", [1, 2, 3, 4])
def test_without_faults_a_level_reports_two_to_its_power(engine, level):
    outcome = engine(PAPER, level).run(Shots.of([[]]))
    assert (outcome.flips[0], outcome.confidence[0]) == (0, 2**level)
    assert explain(PAPER, level, []) == []


@pytest.mark.parametrize(
    ("schedule", "experiment", "level", "faults", "shots"),
    [
        ("standard", EXREC, 1, 2, 300),
        ("standard", EXREC, 2, 6, 60),
        ("standard", EXREC, 3, 120, 5),
        ("tight", EXREC, 2, 6, 20),
        ("serial", EXREC, 2, 10, 10),
        ("standard", Experiment(ROUNDS["memory"], 3), 2, 8, 20),
        ("standard", Experiment(ROUNDS["cnots"], 2), 2, 6, 20),
    ],
)
def test_every_shot_ends_as_in_the_plain_simulation(schedule, experiment, level, faults, shots):
    model = model_of((ROOT / "resources" / "circuits" / f"{schedule}.stim").read_text(), experiment=experiment)
    drawn = FaultStream(Task(model=model, level=level, faults=faults)).between(0, shots)
    plain = [plain_outcome(model.scheme, level, drawn.shot(shot).tolist()) for shot in range(shots)]
    flips, confidence, locations = zip(*plain, strict=True)
    assert any(flips)
    assert set(locations) == {model.count(level)}
    for engine in ENGINES:
        np.testing.assert_array_equal(engine(model, level).run(drawn), [flips, confidence])


def test_the_engines_agree_at_level_five():
    faults = FaultStream(Task(model=PAPER, level=5, p=2e-4)).between(0, 6)
    general, sliced, vector = (engine(PAPER, 5).run(faults) for engine in ENGINES)
    np.testing.assert_array_equal(general, sliced)
    np.testing.assert_array_equal(general, vector)
    assert len(set(general.confidence)) > 1


@pytest.mark.parametrize("point", [{"p": 1e-3}, {"faults": 5}])
@pytest.mark.parametrize(("accept", "max_errors"), [(0, None), (0, 200), (1, 3), (99, None)])
def test_the_choice_of_engine_changes_no_count(point, accept, max_errors):
    task = Task(model=PAPER, level=2, **point)
    general, sliced, vector = (
        sampler_for(task, accept, engine=name).count(CHUNK, 20_000, max_errors) for name in (GENERAL, SLICED, VECTOR)
    )
    assert general == sliced == vector
    assert general.shots == sum(general.custom.values())


def test_a_task_goes_to_the_engine_that_suits_it():
    assert cheapest_engine(Task(model=PAPER, level=4, p=1e-4)) == SLICED
    assert cheapest_engine(Task(model=model_of(name="pair"), level=4, p=1e-4)) == VECTOR
    assert cheapest_engine(Task(model=PAPER, level=5, faults=4)) == GENERAL


def test_a_stop_comes_at_the_end_of_the_first_chunk_that_reaches_it():
    sampler = sampler_for(Task(model=PAPER, level=2, p=1e-3))
    stopped = sampler.count(0, 10**6, max_errors=500)
    assert stopped.shots % CHUNK == 0
    assert sampler.count(0, stopped.shots - CHUNK).errors < 500 <= stopped.errors


def test_threads_and_splits_change_no_count():
    task, shots = Task(model=PAPER, level=3, p=3e-4), 200_001
    sampler = sampler_for(task)
    whole = sampler.count(0, shots)
    assert whole.shots == shots
    assert sample(task, shots, threads=2) == whole == sampler.count(7 * CHUNK, shots) + sampler.count(0, 7 * CHUNK)


def test_discarding_confidence_zero_removes_nearly_all_failures():
    task = Task(model=PAPER, level=3, p=2e-4)
    every, kept = sample(task, 200_000), sample(task, 200_000, accept=1)
    assert 0.015 < kept.discards / kept.shots < 0.025
    assert 0 < kept.errors < 0.025 * every.errors


def test_a_full_memory_changes_no_outcome():
    faults = FaultStream(Task(model=PAPER, level=3, p=5e-4)).between(0, 200)
    cramped = GeneralEngine(PAPER, 3, size_bits=3)
    np.testing.assert_array_equal(cramped.run(faults), GeneralEngine(PAPER, 3).run(faults))


def test_a_cycle_with_other_flags_leaves_the_bit_sliced_path():
    assert not can_slice(model_of(STANDARD + STANDARD))


def test_a_cpu_without_wide_vectors_gives_the_same_counts():
    program = (
        "from models import model_of; from concatqec.model.task import Task;"
        "from concatqec.schemes.cycles.engines.choice import sampler_for;"
        "task = Task(model=model_of(), level=3, p=3e-4);"
        "[print(sorted(sampler_for(task, engine=name).count(0, 5000).custom.items())) for name in ('sliced', 'vector')]"
    )
    plain = {"NUMBA_CPU_NAME": "generic", "PYTHONPATH": os.pathsep.join(sys.path)}
    printed = subprocess.check_output([sys.executable, "-c", program], env=os.environ | plain, text=True)
    assert printed.splitlines() == 2 * [str(sorted(sample(Task(model=PAPER, level=3, p=3e-4), 5000).custom.items()))]
