"""Analog readout under `cycles`, against Stim's shots with values from plain normal draws."""

import re
import warnings
from pathlib import Path

import numpy as np
import pytest
import stim
from scipy import special, stats

import concatqec
from concatqec.errors import InputError
from concatqec.model.task import Task
from concatqec.schemes.cycles.engines.choice import sampler_for

P, RATE = 6e-4, 60
pytestmark = pytest.mark.filterwarnings("ignore:load_model", "ignore:the circuit")

ANALOG = {"rate": RATE, "analog": "gaussian"}
ERASURE = {"cnot": {"erasure": 0.3}}  # wherever the vector engine runs, so that one kernel serves


def model_with(measure, decoder="flags", noise=None, **confidences):
    noise = {"measure": measure} | (noise or {})
    return concatqec.load_model(decoder=decoder, noise=noise, confidences={"p": P} | confidences)


class Shots:
    """Stim's shots of a model with perfect results, whose record can then be flipped."""

    def __init__(self, level, shots, noise=None):
        self.circuit = concatqec.export(model_with({"rate": 0}, noise=noise), level=level, p=P)
        self.record = self.circuit.compile_sampler(seed=1).sample(shots)
        self.is_measured = np.array(
            [each.name in ("M", "MX") for each in self.circuit for _ in range(each.num_measurements)]
        )

    def flipped(self, flips):
        record = self.record ^ (flips & self.is_measured)
        return self.circuit.compile_m2d_converter().convert(measurements=record, separate_observables=True)

    def read_with_normal_noise(self):
        """The detection events, the observables and the doubts."""
        sigma = 1 / stats.norm.isf(RATE * P)
        values = np.random.default_rng(2).normal(1, sigma, self.record.shape)
        return *self.flipped(values < 0), special.expit(-2 * abs(values) / sigma**2) * self.is_measured


def test_our_values_give_the_rate_of_plain_normal_draws():
    shots, model = Shots(2, 8000, ERASURE), model_with(ANALOG, noise=ERASURE)
    events, observables, doubts = shots.read_with_normal_noise()
    analog, digital = (
        (concatqec.predict(model, events, level=2, readout=each).observables != observables).any(axis=1).sum()
        for each in (doubts, RATE * P * shots.is_measured)
    )
    ours = concatqec.sample(model, level=2, p=P, shots=80_000).errors / 10
    assert abs(ours - analog) < 4 * np.sqrt(ours) < digital - ours


def test_the_confidence_of_joint_is_calibrated():
    """A confidence c is the whole part of log2 of the odds against a failure."""
    counts = concatqec.sample(model_with(ANALOG, "joint"), level=2, p=P, shots=4096).custom
    for confidences in np.arange(0, 1), np.arange(1, 61):
        failed, passed = (np.array([counts[f"{verdict}_c{c}"] for c in confidences]) for verdict in ("fail", "pass"))
        least, most = (np.sum((failed + passed) / (1 + 2.0 ** (confidences + step))) for step in (1, 0))
        assert least - 3 * np.sqrt(least) < failed.sum() < most + 3 * np.sqrt(most)
        assert least > 10


@pytest.mark.parametrize("decoder", ["flags", "soft", "pair", "soft_pair"])
def test_equal_doubts_give_the_answers_of_weights_from_rates(decoder):
    shots = Shots(2, 200)
    events, _, _ = shots.read_with_normal_noise()
    flips = {"rate": RATE, "paulis": {"Y": 1}}
    from_rates = model_with(flips, decoder, from_rates=True)
    found = concatqec.predict(model_with(flips, decoder), events, level=2, readout=RATE * P * shots.is_measured)
    assert all(map(np.array_equal, found, concatqec.predict(from_rates, events, level=2)))
    assert len(set(found.confidence)) > 3


@pytest.mark.parametrize("decoder", ["flags", "soft", "joint"])
def test_a_result_that_is_surely_wrong_is_turned_over(decoder):
    """Heralds lie between the results, so this also holds each doubt to its place in Stim's record."""
    shots, model = Shots(2, 100, ERASURE), model_with(ANALOG, decoder, ERASURE)
    flips = (np.random.default_rng(3).random(shots.record.shape) < 0.3) & shots.is_measured
    found, expected = (
        concatqec.predict(model, shots.flipped(each)[0], level=2, readout=each) for each in (flips, flips & False)
    )
    assert np.mean((found.observables != expected.observables).any(axis=1)) <= 0.02 * (decoder == "joint")
    assert expected.observables.any()


def test_the_engines_find_the_same_values():
    noise = ERASURE | {"qubits": {"A/1/4": 100}}
    task = Task(model=model_with(ANALOG | {"erasure": 2}, noise=noise), level=2, p=P)
    vector, general = (sampler_for(task, engine=engine).count(512, 2048) for engine in ("vector", "general"))
    assert vector.custom == general.custom
    assert vector.errors > 10


def test_hiding_the_values_keeps_the_flips():
    shown, hidden = (Task(model=model_with(ANALOG, analog=sees), level=2, p=P) for sees in (True, False))
    assert shown.fault_key == hidden.fault_key
    assert shown.strong_id != hidden.strong_id


def flip_chances(model):
    """For `M` and for `MX`, in the exported circuit."""
    chances, last = {"M": set(), "MX": set()}, {}
    for each in concatqec.export(model, level=1, p=1e-3):
        for qubit in (target.value for target in each.targets_copy()):
            if each.name in chances:
                alone = stim.Circuit(f"R{each.name[1:]} 0\n{last[qubit]} 0\n{each.name} 0\nDETECTOR rec[-1]")
                errors = alone.detector_error_model(approximate_disjoint_errors=True)
                chances[each.name].add(round(sum(error.args_copy()[0] for error in errors if error.type == "error"), 9))
            last[qubit] = str(each).partition(")")[0] + ")" if each.gate_args_copy() else "I"
    return chances


@pytest.mark.parametrize(("preset", "chance"), [({}, 1e-3), ({"preset": "si1000"}, 5e-3)])
def test_a_result_is_flipped_with_the_chance_rate_times_p(preset, chance):
    model = concatqec.load_model(noise=preset | {"measure": {"analog": "gaussian"}})
    with pytest.warns(UserWarning, match="holds the flips alone"):
        assert flip_chances(model) == {"M": {chance}, "MX": {chance}}


def test_a_noisy_circuit_keeps_its_own_flips():
    """Two of the three Paulis flip a result."""
    text = Path("resources/circuits/standard.stim").read_text()
    text = re.sub(r"^(MX? ([\d ]+))", r"DEPOLARIZE1[measurement](0.003) \2\n\1", text, flags=re.MULTILINE)
    model = concatqec.load_model(circuit=text, noise={"measure": {"analog": "gaussian"}}, confidences={"analog": False})
    assert flip_chances(model) == {"M": {round(2e-3 / 3, 9)}, "MX": {round(2e-3 / 3, 9)}}
    assert model.scheme.analog_rate(model.noise) == pytest.approx(2 / 3)


def test_a_decoder_of_your_own_is_shown_the_doubts():
    def decide(syndrome, flags, correction, confidence, weights):
        return correction, confidence, weights

    events, _, doubts = Shots(1, 300).read_with_normal_noise()
    own, papers = (
        concatqec.predict(model_with(ANALOG, each), events, level=1, readout=doubts) for each in (decide, "flags")
    )
    assert all(map(np.array_equal, own, papers))


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"decoder": "hard"}, "`hard` cannot use analog readout"),
        ({"decoder": "knill"}, "`knill` cannot use analog readout"),
        ({"confidences": {"measure": 2}}, "fixes what a measurement reports"),
    ],
)
def test_what_would_drop_the_doubts_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        concatqec.load_model(noise={"measure": ANALOG}, **settings)
    circuit = concatqec.export(model := concatqec.load_model(**settings), level=1, p=P)
    with pytest.raises(InputError, match=cause):
        concatqec.predict(model, np.zeros(circuit.num_detectors), level=1, readout=np.zeros(circuit.num_measurements))


def test_paulis_that_flip_only_some_results_are_refused():
    with pytest.raises(InputError, match="which only Y does"):
        model_with(ANALOG | {"paulis": {"X": 1, "Y": 1, "Z": 1}})


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda rows: rows[:, 1:], "the shape is"),
        (lambda rows: rows[1:], "the shape is"),
        (lambda rows: [rows[0], rows[1, 1:], rows[2]], "differ in length"),
        (lambda rows: rows + np.nan, "nan at"),
        (lambda rows: rows - 0.1, "-0.1 at"),
        (lambda rows: rows + 2, "not a probability"),
        (lambda rows: rows.astype(str), "not real numbers"),
    ],
)
def test_bad_doubts_get_one_message(change, cause):
    circuit = concatqec.export(model := concatqec.load_model(), level=1, p=P)
    events, doubts = np.zeros((3, circuit.num_detectors)), np.zeros((3, circuit.num_measurements))
    with pytest.raises(InputError, match=f"^readout: .*{cause}"):
        concatqec.predict(model, events, level=1, readout=change(doubts))


def test_doubts_of_perfect_results_are_not_dropped_in_silence():
    circuit = concatqec.export(model := concatqec.load_model(), level=1, p=P)
    with pytest.warns(UserWarning, match="perfect measurements"):
        one = concatqec.predict(
            model, np.zeros(circuit.num_detectors), level=1, readout=[0.5] * circuit.num_measurements
        )
    assert not one.observables.any()


@pytest.mark.parametrize(
    ("settings", "remedy"),
    [
        ({"config": "config/studies/hypercube.yaml"}, "`decode`, as `priors`"),
        ({"scheme": "stim", "circuit": "surface"}, "same weights for all shots"),
    ],
)
def test_other_schemes_say_why_they_cannot(settings, remedy):
    circuit = concatqec.export(model := concatqec.load_model(**settings), level=1, p=P)
    with pytest.raises(InputError, match=remedy):
        concatqec.predict(model, np.zeros(circuit.num_detectors), level=1, readout=np.zeros(circuit.num_measurements))


def test_the_papers_own_decoder_takes_hidden_values_as_plain_flips():
    def rate(**settings):
        return concatqec.sample(concatqec.load_model(**settings), level=2, p=2e-4, shots=200_000).errors

    flips = {"rate": 40, "paulis": {"Y": 1}}
    with warnings.catch_warnings(action="error"):  # `paulis` repeats what `analog` says, and is not called unused
        hidden = rate(noise={"measure": flips | {"analog": "gaussian"}}, confidences={"analog": False})
    assert hidden == pytest.approx(rate(noise={"measure": flips}), rel=0.08)
