"""The decoder joint, against Stim and against brute force."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from models import SEVEN_FAULTS, model_of
from stim_loop import single_faults, stim_record, study_model

from concatqec.codes.pauli import ERASED
from concatqec.errors import InputError
from concatqec.interop.export import experiment_circuit
from concatqec.interop.formats import shots_of_bits
from concatqec.interop.predict import predict
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.noise.channel import Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.address import parse_faults
from concatqec.schemes.cycles.decoders.belief_propagation import level as level_decoder
from concatqec.schemes.cycles.decoders.belief_propagation.decoder import JointCycleDecoder
from concatqec.schemes.cycles.engines.choice import engine_for
from concatqec.schemes.cycles.engines.detection import Detection
from concatqec.schemes.cycles.engines.joint import JointEngine

JOINT = model_of(name="joint", p=4e-4)
UNEVEN = Noise(kinds={"measure": Channel(rate=5)}, locations={7: Channel(rate=4)}, qubits={(0, 2): 30.0, (1, 4): 0.1})
ERASURE = Noise(kinds={kind: Channel(rate=0.1, erasure=1) for kind in ("idle", "prepare", "measure", "cnot")})


def drawn(model, level, shots, **point):
    return FaultStream(Task(model=model, level=level, **point)).between(0, shots)


def brute_force(circuit):
    """[observable flips, detection events]: the chance of each, from Stim's error model."""
    dem = circuit.detector_error_model()
    every = np.arange(16 << dem.num_detectors)
    chance = (every == 0).astype(float)
    for error in dem.flattened():
        if error.type == "error":
            bits = [t.val + dem.num_detectors * t.is_logical_observable_id() for t in error.targets_copy()]
            chance += error.args_copy()[0] * (chance[every ^ sum(1 << bit for bit in bits)] - chance)
    return chance.reshape(16, -1)


@pytest.mark.parametrize(("noise", "p"), [(Noise(), 1e-3), (UNEVEN, 1e-3), (Noise(), 1e-7), (Noise(), 0.2)])
def test_level_1_gives_the_exact_posterior_for_every_record(noise, p):
    model = model_of(name="joint", p=p, noise=noise)
    chance = brute_force(experiment_circuit(model, 1, p))
    exact = (chance / chance.sum(axis=0)).T.reshape(-1, 4, 4)
    records = np.arange(len(exact))[:, None] >> np.arange(len(exact).bit_length() - 1) & 1
    posteriors = JointCycleDecoder(model, 1).posteriors(shots_of_bits(records.astype(bool)))
    assert np.allclose(posteriors[:, 0], exact.sum(axis=1), rtol=1e-3, atol=0)
    assert np.allclose(posteriors[:, 1], exact.sum(axis=2), rtol=1e-3, atol=0)


@pytest.mark.parametrize(("name", "level"), [("standard", 2), ("line", 2), ("bacon_shor", 1), ("steane", 1)])
def test_the_record_is_the_one_that_stim_makes(name, level):
    model = study_model(name, "joint")
    faults = drawn(model, level, 64, faults=12)
    events, flips = stim_record(model, level, faults)
    record = Detection(JointCycleDecoder(model, level).network).record(faults)
    assert flips.any()
    assert np.array_equal(record.flips, flips @ [1, 2, 4, 8])
    assert all(map(np.array_equal, record.detection_events, shots_of_bits(events)))


@pytest.mark.parametrize(("level", "p", "shots"), [(2, 6e-4, 40_000), (3, 7e-4, 2000)])
def test_predict_on_stims_events_fails_as_often_as_sample(level, p, shots):
    sampler = experiment_circuit(JOINT, level, p).compile_detector_sampler(seed=5)
    events, flips = sampler.sample(shots, separate_observables=True)
    theirs = (predict(JOINT, level, events).observables != flips).any(axis=1).sum()
    ours = sample(Task(model=JOINT, level=level, p=p), shots).errors
    assert ours > 100
    assert abs(ours - theirs) < 4 * np.sqrt(ours + theirs)


def test_it_beats_flags_on_the_same_faults_and_knows_its_odds():
    faults = drawn(JOINT, 3, 6000, p=4e-4)
    flips, confidence = JointEngine(JOINT, 3).run(faults)
    assert 6 * np.count_nonzero(flips) < np.count_nonzero(engine_for(model_of(), 3).run(faults).flips)
    # Confidence c puts the chance of failure between 1 / (1 + 2^(c + 1)) and 1 / (1 + 2^c); 0 takes in all below.
    sure = confidence > 0
    least, most = ((1 / (1 + 2.0 ** (confidence[sure] + more))).sum() for more in (1, 0))
    assert least - 3 * least**0.5 < np.count_nonzero(flips[sure]) < most + 3 * most**0.5


@pytest.mark.parametrize("p", [1e-6, 4e-4, 5e-3])
def test_level_2_corrects_every_single_fault(p):
    assert not JointEngine(model_of(name="joint", p=p), 2).run(single_faults(JOINT, 2)).flips.any()


def test_the_seven_faults_that_beat_flags_pass():
    faults = Shots.of([parse_faults(JOINT.scheme, 4, SEVEN_FAULTS.split())])
    assert not JointEngine(JOINT, 4).run(faults).flips.any()


@pytest.mark.parametrize("level", [2, 3, 4])
def test_half_of_a_logical_operator_can_fail_and_less_passes(level):
    logical = ["/".join(path) + ":X" for path in product(("a24", "a26"), *[("t0", "t2")] * (level - 1))]
    faults, half = parse_faults(JOINT.scheme, level, logical), 2 ** (level - 1)
    engine = JointEngine(JOINT, level)
    assert engine.run(Shots.of([faults[:half], faults[half:]])).flips.any()
    assert not engine.run(Shots.of(combinations(faults, half - 1))).flips.any()


@pytest.mark.parametrize("name", ["bacon_shor", "steane"])
def test_level_2_of_a_distance_3_code_beats_flags(name):
    faults = drawn(study_model(name), 2, 150, p=1.2e-3)
    joint, flags = (engine_for(study_model(name, decoder), 2).run(faults).flips for decoder in ("joint", "flags"))
    assert np.count_nonzero(joint) < 0.7 * np.count_nonzero(flags)


def test_heralds_let_level_2_correct_three_erasures():
    model = model_of(name="joint", noise=ERASURE)
    unheralded = drawn(JOINT, 2, 20_000, faults=3)
    engine = JointEngine(model, 2)
    assert engine.run(unheralded).flips.any()
    assert not engine.run(unheralded._replace(events=unheralded.events | ERASED)).flips.any()


def test_priors_come_from_the_assumed_noise():
    told = model_of(name="joint", noise=Noise(qubits={(0, 0): 30.0, (1, 3): 30.0}))
    untold = replace(told, decoding=replace(told.decoding, assumed=Noise()))
    first, second = (sample(Task(model=model, level=1, p=2e-4), 20_000).errors for model in (told, untold))
    assert first < 0.7 * second


def test_a_result_does_not_depend_on_the_shots_before_it(monkeypatch):
    faults = drawn(JOINT, 3, 300, p=6e-4)
    together = JointEngine(JOINT, 3).run(faults)
    monkeypatch.setattr(level_decoder, "CACHED_BYTES", 1 << 16)  # forgets every few shots
    engine = JointEngine(JOINT, 3)
    for shot in reversed(range(faults.size)):
        flips, confidence = engine.run(Shots.of([faults.shot(shot)]))
        assert (flips[0], confidence[0]) == (together.flips[shot], together.confidence[shot])


@pytest.mark.parametrize("p", [0.0, 1e-9])
@pytest.mark.parametrize(("name", "level", "faults"), [("standard", 3, 3), ("steane", 1, 1)])
def test_a_vanishing_prior_still_corrects_up_to_the_distance(name, level, faults, p):
    model = study_model(name, "joint")
    engine = JointEngine(replace(model, decoding=replace(model.decoding, p=p)), level)
    assert not engine.run(drawn(model, level, 2000, faults=faults)).flips.any()


@pytest.mark.parametrize("p", [0.0, 1e-9])
def test_a_vanishing_prior_does_not_underflow_on_a_busy_record(p):
    """Each shot has about 60 faults, so its chance under the prior is far below the smallest float."""
    faults = drawn(JOINT, 3, 1000, p=4e-4)
    joint, flags = (engine_for(model, 3).run(faults).flips for model in (model_of(name="joint", p=p), model_of()))
    assert np.count_nonzero(joint) < 0.5 * np.count_nonzero(flags)


def test_no_shots_and_no_faults():
    engine = JointEngine(JOINT, 2)
    assert len(engine.run(Shots.of([])).flips) == 0
    flips, confidence = engine.run(Shots.of([[], [0]]))
    assert not flips.any()
    assert confidence[0] == confidence[1] > 20


def test_a_level_that_does_not_fit_in_memory_is_refused():
    with pytest.raises(InputError, match="keeps in memory"):
        JointEngine(JOINT, 6)
