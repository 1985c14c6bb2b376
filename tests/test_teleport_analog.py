"""Analog readout under `teleport`, against Gaussians that numpy draws."""

import itertools

import numpy as np
import pytest
import stim
from scipy.special import expit, ndtri
from teleports import KNILLS_NOISE, STEANE, model, sigmas

import concatqec
from concatqec.errors import InputError

SILENT = {kind: {"rate": 0} for kind in ("prepare", "cnot", "idle")}
HIDDEN = {"confidences": {"analog": False}}


def analog(rate=5, **measure):
    return KNILLS_NOISE | {"measure": {"rate": rate, "analog": "gaussian", **measure}}


def gaussian_readout(random, chance, shape):
    """Which results are flipped, and the chance of that, given each one's value."""
    sigma = -1 / ndtri(chance)
    values = random.normal(1, sigma, shape)
    return values < 0, expit(-2 * abs(values) / sigma**2)


def in_stim(circuit, chance, shots, *, tell_flips=False):
    """The detection events, the observables and the readout of a circuit whose `M` and `MX` have no flips yet."""
    simulator, random = (
        stim.FlipSimulator(batch_size=shots, num_qubits=circuit.num_qubits, seed=1),
        np.random.default_rng(1),
    )
    readout = np.zeros((circuit.num_measurements, shots))
    for line in circuit:
        if line.name in ("M", "MX"):
            qubits, mask = [target.value for target in line.targets_copy()], np.zeros((circuit.num_qubits, shots), bool)
            own = readout[simulator.num_measurements :][: len(qubits)]
            mask[qubits], own[:] = gaussian_readout(random, chance, own.shape)
            own[:] = mask[qubits] if tell_flips else own
            simulator.broadcast_pauli_errors(pauli="Y", mask=mask)
        simulator.do(line)
    return simulator.get_detector_flips().T, simulator.get_observable_flips().T, readout.T


def likeliest_class(checks, chances, syndromes):
    """A decoder of one's own for seven qubits, whose confidence is in units of odds of 1/20."""
    errors = (np.arange(128)[:, None] >> np.arange(7)) & 1
    weights = np.log((1 - chances) / chances) @ errors.T
    weights[((errors @ checks.T % 2)[None] != syndromes[:, None]).any(axis=2)] = np.inf
    best = errors[weights.argmin(axis=1)]
    other = np.where(errors.sum(axis=1) % 2 != best.sum(axis=1)[:, None] % 2, weights, np.inf)
    return best, (other.min(axis=1) - weights.min(axis=1)) / np.log(20)


@pytest.mark.parametrize("decoder", ["flags", "soft", likeliest_class])
def test_with_no_other_noise_a_teleportation_fails_as_two_blocks_decoded_by_brute_force(decoder):
    chance, shots = 0.06, 20_000
    flipped, misread = gaussian_readout(np.random.default_rng(2), chance, (shots, 7))
    checks = np.array([[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]])
    words = np.array([word for word in itertools.product((0, 1), repeat=7) if not (checks @ word % 2).any()])
    weights = ((flipped[:, None] ^ words) * np.log(1 / misread - 1)[:, None]).sum(axis=2)
    wrong = (words[weights.argmin(axis=1)].sum(axis=1) % 2).sum()
    memory = {"scheme": "teleport", "code": STEANE, "experiment": "I 0"}
    ours = concatqec.load_model(**memory, decoder=decoder, noise=analog(1) | SILENT)
    counts = concatqec.sample(ours, level=1, p=chance, shots=shots)
    assert wrong > 200
    assert abs(sigmas(counts.errors, 2 * shots, wrong, shots)) < 3.5


@pytest.mark.filterwarnings("ignore:.*rejected")
@pytest.mark.parametrize(
    ("level", "p", "settings", "erasure"),
    [(2, 2e-3, {"decoder": "soft", "hand_on_weights": True}, 0), (1, 4e-3, {"waits": True}, 2)],
)
def test_predict_on_stims_shots_fails_as_often_as_sample(level, p, settings, erasure):
    settings = settings | {"experiment": "I 0", "rounds": 1, "verify": 1 + bool(erasure)}
    others = {"cnot": {"rate": 0.5, "erasure": erasure}, "idle": {"rate": 0.2}}
    noise = analog(10, erasure=erasure) | others
    circuit = concatqec.export(
        model(**settings, noise=noise | {"measure": {"rate": 0, "erasure": erasure}}), level=level, p=p
    )
    events, flips, readout = in_stim(circuit, 10 * p, 40_000)
    digital = noise | {"measure": {"rate": 10, "erasure": erasure, "paulis": {"Y": 1}}}
    decoding = model(**settings, noise=digital, confidences={"p": p})
    errors = []
    for given, hidden in ((readout, {}), (None, HIDDEN)):
        prediction = concatqec.predict(decoding, events, level=level, readout=given)
        failed = (prediction.observables != flips).any(axis=1)[~prediction.rejected]
        counts = concatqec.sample(model(**settings, noise=noise, **hidden), level=level, p=p, shots=40_000)
        assert abs(sigmas(failed.sum(), len(failed), counts.errors, counts.shots)) < 3.5
        errors.append(counts.errors)
    assert errors[0] < 0.7 * errors[1]


def test_a_result_that_was_surely_misread_is_taken_as_the_other():
    chosen = model(rounds=1, decoder="soft", noise=SILENT | {"measure": {"rate": 1}})
    events, flips, readout = in_stim(concatqec.export(chosen, level=2, p=0), 0.3, 100, tell_flips=True)
    prediction = concatqec.predict(chosen, events, level=2, readout=readout)
    assert flips.mean() > 0.3
    assert not prediction.rejected.any()
    assert np.array_equal(prediction.observables, flips)


def test_hiding_the_values_keeps_the_flips():
    seen, hidden = (concatqec.sample(model(noise=analog(), **own), level=1, p=4e-3, shots=5000) for own in ({}, HIDDEN))
    assert seen.custom["rejected_zero_1"] == hidden.custom["rejected_zero_1"] > 1000
    assert seen.errors < hidden.errors


def test_the_values_still_help_beside_loss():
    noise = analog(10) | {"cnot": {"rate": 0.2, "loss": 0.2}}
    seen, hidden = (
        concatqec.sample(model(noise=noise, decoder="soft", rounds=1, **own), level=2, p=1e-3, shots=8192).errors
        for own in ({}, HIDDEN)
    )
    assert 0 < 2 * seen < hidden


def test_verify_auto_distrusts_an_error_that_was_read_clearly():
    """Where misreadings are most of the flips, any other error is so rare that its correction looks certain."""
    settings = {"code": STEANE, "decoder": "soft", "noise": analog(20)}
    assert [model(**settings, **own).scheme.verify for own in ({}, HIDDEN)] == [2, 1]


@pytest.mark.parametrize("decoder", ["hard", "knill"])
def test_a_decoder_without_weights_says_that_it_cannot(decoder):
    with pytest.raises(InputError, match=f"`{decoder}` weighs no flip.*analog: false"):
        model(noise=analog(), decoder=decoder)
    with pytest.raises(InputError, match="leave out `readout`"):
        concatqec.predict(model(decoder=decoder, rounds=1), np.zeros(12, bool), level=1, readout=[0.1])
    assert concatqec.sample(model(noise=analog(), decoder=decoder, **HIDDEN), level=1, p=1e-2, shots=64).errors
