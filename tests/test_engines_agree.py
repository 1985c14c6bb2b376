"""All engines give the same outcome for every shot, over random cycles, experiments, weights and erasures."""

import numpy as np
import pytest
from models import model_of
from random_models import random_decoding, random_noise, random_scheme

from concatqec.interop.formats import shots_of_bits
from concatqec.model.experiment import ROUNDS, Experiment
from concatqec.model.model import Model
from concatqec.model.task import CHUNK, Task
from concatqec.noise.channel import Noise
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.engines import choice
from concatqec.schemes.cycles.engines.cost import GENERAL, VECTOR, can_slice
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.engines.sliced.engine import SlicedEngine
from concatqec.schemes.cycles.engines.vector.engine import VectorEngine
from concatqec.schemes.cycles.engines.vector.matching import can_vectorize
from concatqec.schemes.cycles.engines.vector.transitions import SHIFT


def assert_agree(engine, model, level, faults_a_shot, shots, seed=0):
    """Returns how many distinct outcomes there were."""
    p = min(faults_a_shot / model.count(level), 1 / model.peak_rate)
    faults = FaultStream(Task(model=model, level=level, p=p, seed=seed)).between(0, shots)
    expected, outcomes = GeneralEngine(model, level).run(faults), engine.run(faults)
    assert "general" not in vars(engine), "the engine handed the shots over to the general one"
    np.testing.assert_array_equal(outcomes.flips, expected.flips)
    np.testing.assert_array_equal(outcomes.confidence, expected.confidence)
    return len(set(zip(*expected, strict=True)))


def random_events(model, level, events_a_shot, shots, random):
    detectors = model.scheme.detector_count(model, level)
    return shots_of_bits(random.random((shots, detectors)) < events_a_shot / detectors)


def assert_predictions_agree(engine, model, level, events_a_shot, shots, random):
    events = random_events(model, level, events_a_shot, shots, random)
    expected = GeneralEngine(model, level).predict(events)
    np.testing.assert_array_equal(engine.run(events), expected)
    assert "general" not in vars(engine)


@pytest.mark.parametrize("seed", range(4))
def test_the_bit_sliced_engine_agrees_with_the_general_one(seed):
    random = np.random.default_rng(seed)
    model = Model(random_scheme(random), random_noise(random))
    assert can_slice(model)
    for level, faults, shots in [(1, 1, 2000), (2, 5, 2000), (3, 60, 600), (4, 1500, 48)]:
        assert assert_agree(SlicedEngine(model, level), model, level, faults, shots, seed) > 1


@pytest.mark.parametrize(
    ("seed", "cycle", "decoder", "settings", "erasure"),
    [
        (0, "random", "flags", {}, False),
        (1, "random", "flags", {}, True),
        (2, "random", "flags", {"from_rates": True}, False),
        (3, "random", "flags", {"heaviest": 100}, False),
        (4, "random", "hard", {}, True),
        (5, "random", "knill", {}, False),
        (6, "random", "pair", {}, True),
        (7, "random", "soft", {}, False),
        (8, "random", "soft", {}, True),
        (9, "random", "soft_pair", {}, False),
        (10, "twice", "flags", {}, True),
        (11, "line", "flags", {"from_rates": True}, False),
        (12, "bacon_shor", "flags", {}, True),
        (13, "steane", "flags", {}, False),
    ],
)
def test_the_vector_engine_agrees_with_the_general_one(seed, cycle, decoder, settings, erasure):
    random = np.random.default_rng(seed)
    scheme = random_scheme(random, cycle)
    model = Model(scheme, random_noise(random, erasure=erasure), random_decoding(random, scheme, decoder, **settings))
    assert can_vectorize(model)
    distinct = 0
    for level, faults, shots in [(1, 2, 1100), (2, 10, 600), (3, 100, 40)][: 2 if cycle == "steane" else 3]:
        distinct += assert_agree(VectorEngine(model, level), model, level, faults, shots, seed)
        assert_predictions_agree(VectorEngine(model, level, detectors=True), model, level, faults, shots, random)
    assert distinct > 6


def test_a_table_that_fills_again_and_again_changes_no_outcome():
    model = model_of(name="soft", noise=Noise(qubits={(0, 1, 2): 5.0}), experiment=Experiment(ROUNDS["cnots"], 3))
    roomy, cramped = VectorEngine(model, 3), VectorEngine(model, 3, table_bits=12)
    for engine in (roomy, cramped):
        assert_agree(engine, model, 3, 150, 200)
    assert 64 - roomy.plan.transitions.sizes[SHIFT] > 15, (
        "it must outgrow its first 2^15 rows, four times the cramped table"
    )


def test_the_general_engine_takes_over_when_the_table_is_too_small():
    task, engine = Task(model=model_of(), level=2, p=1e-3), VectorEngine(model_of(), 2, table_bits=8)
    faults = FaultStream(task).between(0, 600)
    np.testing.assert_array_equal(engine.run(faults), GeneralEngine(task.model, 2).run(faults))
    assert "general" in vars(engine)
    events = random_events(task.model, 2, 5, 100, np.random.default_rng(0))
    engine = VectorEngine(task.model, 2, table_bits=8, detectors=True)
    np.testing.assert_array_equal(engine.run(events), GeneralEngine(task.model, 2).predict(events))


def test_lanes_are_widened_when_a_weight_outgrows_them():
    """A sum for an error on both blocks makes weights grow faster than the engine foresees."""
    model = model_of(kinds={"idle": 10, "cnot": 10, "prepare": 10, "measure": 10}, correlated="sum")
    engine = VectorEngine(model, 3)
    narrow = engine.plan.rows.dtype
    assert_agree(engine, model, 3, 30, 100)
    assert (narrow, engine.plan.rows.dtype) == (np.uint8, np.uint16)


def test_a_large_batch_of_given_faults_moves_to_a_faster_engine(monkeypatch):
    monkeypatch.setattr(choice, "_WORTH_LOADING", 0.0)
    model = model_of(name="knill")
    faults, engine = (
        FaultStream(Task(model=model, level=3, p=3e-4)).between(0, 2 * CHUNK + 1),
        model.scheme.engine(model, 3),
    )
    np.testing.assert_array_equal(engine.run(faults), GeneralEngine(model, 3).run(faults))
    assert set(engine._runs) == {GENERAL, VECTOR}


def test_many_detection_events_move_to_the_vector_engine_and_few_do_not():
    model, random = model_of(), np.random.default_rng(0)
    engine = model.scheme.predictor(model, 3)
    for shots, moved in [(3, False), (2 * CHUNK + 1, True)]:
        events = random_events(model, 3, 60, shots, random)
        np.testing.assert_array_equal(engine.predict(events), GeneralEngine(model, 3).predict(events))
        assert ("_predict_in_vectors" in vars(engine)) == moved
