"""The scheme `stim`, against Stim's own shots and exact answers."""

import numpy as np
import pymatching
import pytest
import sinter
import stim
from scipy.stats import binom

import concatqec
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.estimates.pilot import rough_threshold
from concatqec.estimates.repeats import Effort
from concatqec.estimates.splitting import split
from concatqec.model.record import from_record, to_record
from concatqec.model.task import Task
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.stim.decoders import DECODERS, unpacked
from concatqec.schemes.stim.engine import locations_of
from concatqec.schemes.stim.gap import Gap

EVERY_CHANNEL = """
R 0 1 2
X_ERROR(0.1) 0
PAULI_CHANNEL_1(0.05, 0.1, 0.02) 1
H 2
CX 2 0
DEPOLARIZE2(0.1) 2 0
PAULI_CHANNEL_2(0.06, 0, 0, 0, 0, 0, 0.03, 0, 0, 0, 0, 0, 0, 0, 0.01) 0 1
E(0.07) Z0 X1
HERALDED_ERASE(0.2) 1
MPP(0.04) X0*X2 !Z0*Z2
MR(0.03) 1
DETECTOR rec[-1]
DETECTOR rec[-2]
DETECTOR rec[-4]
OBSERVABLE_INCLUDE(0) rec[-3]
"""
RING = "X_ERROR(0.1) 0 1 2\nM 0 1 2\nOBSERVABLE_INCLUDE(0) rec[-1]\n" + "".join(
    f"DETECTOR rec[-{a}] rec[-{b}]\n" for a, b in [(1, 2), (2, 3), (3, 1)]
)


def model_of(circuit, **settings):
    text = [f"{each}\n" for each in circuit] if isinstance(circuit, list) else f"{circuit}\n"
    return load_config([], {"scheme": "stim", "circuit": text, **settings}).model


def surface(**settings):
    return load_config([], {"scheme": "stim", "circuit": "surface", "rounds": 3, "noise": "si1000", **settings}).model


def generated(name, distance=3, p=0.0, rounds=3):
    noise = {"after_clifford_depolarization": p, "before_measure_flip_probability": 2 * p}
    return stim.Circuit.generated(name, distance=distance, rounds=rounds, **noise)


def repetition(length):
    qubits = " ".join(map(str, range(length)))
    checks = "".join(f"DETECTOR rec[-{back}] rec[-{back + 1}]\n" for back in range(1, length))
    return f"X_ERROR(0.1) {qubits}\nM {qubits}\n{checks}OBSERVABLE_INCLUDE(0) rec[-1]"


def agree(first, second):
    return np.all(np.abs(first - second) <= 4 * np.sqrt(first + second))


def errors_of(circuit):
    errors = circuit.without_tags().flattened().detector_error_model()
    return {str(each.targets_copy()): each.args_copy()[0] for each in errors if each.type == "error"}


def test_every_kind_of_noise_flips_what_it_does_in_stim():
    model, shots = model_of(EVERY_CHANNEL, decoder="vacuous"), 100_000
    faults = FaultStream(Task(model=model, level=1, p=0.1)).between(0, shots)
    events, flipped = locations_of(model.scheme.circuit(1)).flipped(faults)
    theirs = stim.Circuit(EVERY_CHANNEL).compile_detector_sampler(seed=1)
    theirs = theirs.sample(shots, append_observables=True, bit_packed=True)
    assert agree(np.bincount((events | flipped << 3)[:, 0], minlength=16), np.bincount(theirs[:, 0], minlength=16))


@pytest.mark.parametrize("name", ["repetition_code:memory", "surface_code:unrotated_memory_x"])
def test_a_generated_circuit_fails_as_often_as_in_stim_at_another_p(name):
    circuit, shots = generated(name, p=0.01), 20_000
    events, flipped = circuit.compile_detector_sampler(seed=1).sample(shots, separate_observables=True)
    matching = pymatching.Matching.from_stim_circuit(circuit, enable_correlations=True)
    theirs = (matching.decode_batch(events, enable_correlations=True) != flipped).sum()
    ours = concatqec.sample(model_of(generated(name, p=0.001)), level=1, p=0.01, shots=shots)
    assert theirs > 50 and agree(ours.errors, theirs)


def test_noise_by_kind_goes_tick_by_tick():
    ticks = ["R 0 1 2", "H 0 0", "CX 0 1", "MR 1", "M 0 2"]
    noise = [
        "X_ERROR(0.002) 0 1 2",
        "DEPOLARIZE1(0.0001) 0 0 1 2",
        "DEPOLARIZE2(0.001) 0 1\nDEPOLARIZE1(0.0001) 2",
        "X_ERROR(0.002) 1\nDEPOLARIZE1(0.0001) 0 2\nDEPOLARIZE1(0.002) 0 2",
        "",
    ]
    end = "\nDETECTOR rec[-1]\nDETECTOR rec[-3]\nOBSERVABLE_INCLUDE(0) rec[-2]"
    by_hand = "\n".join(map("\n".join, zip(ticks, noise, strict=True))) + end
    by_hand = stim.Circuit(by_hand.replace("MR ", "MR(0.005) ").replace("M ", "M(0.005) "))
    ours = concatqec.export(model_of("\nTICK\n".join(ticks) + end, noise="si1000"), level=1, p=1e-3)
    assert errors_of(ours) == pytest.approx(errors_of(by_hand))


@pytest.mark.parametrize("level", [1, 2])
def test_the_surface_code_keeps_its_distance(level):
    circuit = concatqec.export(surface(), level=level, p=1e-3)
    assert (circuit.num_observables, len(circuit.shortest_graphlike_error())) == (2, 2 * level + 1)


def test_the_gap_of_a_repetition_code_is_its_majority():
    circuit = stim.Circuit(repetition(5))
    flips = unpacked(np.arange(32, dtype=np.uint8)[:, None], 5)
    gaps = Gap(circuit.detector_error_model(), 0).bits(flips[:, :-1] ^ flips[:, 1:])
    votes = (5 - 2.0 * flips.sum(axis=1)) * (1 - 2.0 * flips[:, 0])
    assert gaps[:, 0] == pytest.approx(votes * np.log2(9), abs=1e-3)


def test_the_confidence_is_calibrated_and_corrects_some_verdicts():
    point = {"level": 1, "p": 2e-3, "shots": 30_000}
    plain = concatqec.sample(surface(), **point)
    counts = concatqec.sample(surface(plot={"confidence": True}), **point)
    assert counts.errors < plain.errors == plain.custom["fail_c0"] <= plain.custom["fail_x0"] + plain.custom["fail_z0"]
    for basis in "xz":  # in decibels
        seen = np.array([[counts.custom[f"{key}_{basis}{own}"] for own in range(301)] for key in ("pass", "fail")])
        promised = seen.sum(axis=0) / (1 + 2 ** (np.arange(301) / 3))
        assert seen.sum() == counts.shots
        assert agree(*(np.add.reduceat(own, [0, 5, 10, 20]) for own in (seen[1], promised)))
    for confidence in range(1, 7):
        failures = counts.custom[f"fail_c{confidence}"]
        shots = failures + counts.custom[f"pass_c{confidence}"]
        assert shots > 200
        assert binom.ppf(1e-3, shots, 1 / (1 + 2 ** (confidence + 1))) <= failures
        assert failures <= binom.isf(1e-3, shots, 1 / (1 + 2**confidence))


def test_the_series_replay_and_rare_give_the_exact_answers():
    model = model_of([repetition(3), repetition(7)])
    assert [concatqec.sample(model, level=2, faults=faults, shots=600).errors for faults in (3, 4)] == [0, 600]
    assert concatqec.replay(model, ["0:X", "0:X 2:x"], level=1) == ["pass", "fail"]
    rates = [split(model, 2, [1e-3], Effort(200, 5), 1, repeat)[0].rate for repeat in range(3)]
    assert np.mean(rates) == pytest.approx(binom.sf(3, 7, 1e-3), rel=0.4)


def test_counts_follow_from_the_seed_and_the_levels_own_circuit():
    model, point = model_of(repetition(3)), {"level": 1, "p": 0.2, "shots": 20_000}
    longer = model_of([f"# a comment\n{repetition(3)}", repetition(5)])
    assert concatqec.sample(model, **point) == concatqec.sample(longer, **point, threads=2)
    assert from_record(to_record(surface(noise="biased"))) == surface(noise="biased")
    assert 0.02 < rough_threshold(model, 1) < 0.2  # one level alone, which fails 1% of its shots at 0.06


def test_predict_takes_the_exported_circuit():
    model = model_of(repetition(3))
    assert concatqec.predict(model, np.array([[1, 0], [0, 1]]), level=1).observables.tolist() == [[True], [False]]
    assert concatqec.export(model, level=1, p=0.1).num_detectors == 2
    assert set(sinter.BUILT_IN_DECODERS) < set(DECODERS)


def test_a_circuit_that_matching_cannot_decode_is_told_of_a_decoder_that_can():
    checks = "".join(f"DETECTOR rec[-{back}] rec[-4]\n" for back in (1, 2, 3))
    star = f"E(0.1) X0\nM 0 1 2 3\n{checks}OBSERVABLE_INCLUDE(0) rec[-4]"
    with pytest.raises(InputError, match=r"`matching` cannot decode this circuit.*`bposd`"):
        model_of(star)
    pytest.importorskip("ldpc")
    assert concatqec.sample(model_of(star, decoder="bposd"), level=1, p=0.1, shots=500).errors == 0


@pytest.mark.parametrize(
    ("circuit", "settings", "message"),
    [
        ("M 0\nDETECTOR rec[-1]", {}, "no OBSERVABLE_INCLUDE"),
        ("M 0\nCNOTT 0 1", {}, "line 2: Stim cannot read"),
        (f"H 0\n{repetition(3)}", {}, "non-deterministic"),
        (f"REPEAT 999999999 {{\n{repetition(3)}\n}}", {}, "past the limit"),
        (repetition(3), {"noise": "sd6"}, "from_circuit: false"),
        (repetition(3), {"noise": {"idle": {"rate": 2}}}, "noise of its own"),
        (repetition(3), {"direct": {"levels": [2]}}, "no circuit for level 2"),
        (repetition(3), {"noise": {"erased": 0.5}}, "only Pauli noise"),
        (repetition(3), {"decoder": "pymatching", "confidences": {"from_rates": True}}, "gives no confidence"),
        (repetition(3), {"decoder": "mine.py"}, "no decoder of your own"),
        (RING, {"plot": {"confidence": True}}, "a loop of errors"),
        (generated("color_code:memory_xyz"), {"scheme": "cycles"}, "`scheme: stim`"),
        (generated("repetition_code:memory"), {"scheme": "teleport"}, "`scheme: stim`"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_bad_input(circuit, settings, message):
    with pytest.raises(InputError, match=message):
        model_of(circuit, **settings)
