"""Erasure in the exported circuit: a detector for each herald, which every decoder reads."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
import sinter
import stim
from models import model_of
from scipy.stats import chisquare, fisher_exact
from stim_loop import assert_the_loop_closes, study_model

from concatqec import sinter_decoders
from concatqec.codes.pauli import ERASED, OUTCOMES
from concatqec.interop.export import experiment_circuit
from concatqec.interop.predict import predict
from concatqec.interop.stim_noise import heralded
from concatqec.model.task import Task
from concatqec.noise.channel import Channel, Noise
from concatqec.sampling.sampler import sample
from concatqec.schemes.cycles.decoders.descriptions import DECODERS

# Preparations and location 16, a wait, are never erased.
ERASURE = Noise(
    kinds={"idle": Channel(1, 1), "cnot": Channel(0.5, 2), "measure": Channel(1, 1)}, locations={16: Channel()}
)
ONLY_ERASURE = Noise(kinds=dict.fromkeys(("idle", "prepare", "measure", "cnot"), Channel(0, 1)))


class UnevenErasure(Channel):
    """An erasure of the first qubit alone, which never leaves a Y."""

    def rates(self, width):
        rates = super().rates(width)
        rates[ERASED:] = 0
        rates[[ERASED, ERASED | 1, ERASED | 4]] = self.erasure * np.array([0.5, 0.2, 0.3])
        return rates


@pytest.mark.parametrize("width", [1, 2])
@pytest.mark.parametrize("channel", [Channel(1, 2), Channel(2, 1, ((1, 1.0), (4, 3.0))), UnevenErasure(1, 2)])
def test_stim_draws_each_outcome_of_a_heralded_location_at_its_rate(channel, width):
    p, shots = 0.25, 100_000  # so large that two instructions would often act at once
    noise = heralded(channel, width, p, herald_qubit=2)
    simulator = stim.FlipSimulator(batch_size=shots, num_qubits=3, disable_stabilizer_randomization=True, seed=1)
    simulator.do(stim.Circuit("\n".join(noise.lines(np.array([["0", "1"][:width]], object)))))
    xs, zs, (herald,), *_ = simulator.to_numpy(output_xs=True, output_zs=True, output_measure_flips=True)
    seen = np.bincount([1, 2, 4, 8, ERASED] @ np.vstack([xs[:2], zs[:2], herald]), minlength=OUTCOMES)
    expected = p * channel.rates(width)
    expected[0] = 1 - expected.sum()
    assert not seen[expected == 0].any()
    assert chisquare(seen[expected > 0], shots * expected[expected > 0]).pvalue > 1e-4


@pytest.mark.parametrize("p", [0, 1e-3])
def test_each_location_that_can_be_erased_has_one_detector(p):
    model = model_of(noise=ERASURE)
    circuit = experiment_circuit(model, 1, p)
    places = list(circuit.get_detector_coordinates().values())
    assert Counter(level for level, *_ in places) == {0: 116 - 4 * 5, 1: 12}
    assert model.scheme.detector_count(model, 1) == len(places)
    # The first cycle's heralds come before its own two detectors, in the order of their locations.
    assert [place[4] for place in places[:23]] == [n for n in range(28) if n not in (0, 1, 12, 13, 16)]
    assert [place[0] for place in places[23:26]] == [1, 1, 0]


@pytest.mark.parametrize(
    ("name", "decoder", "level", "faults"),
    [("standard", decoder, 2, 25) for decoder in DECODERS] + [("steane", "flags", 1, 10), ("line", "joint", 1, 4)],
)
def test_the_loop_closes_shot_by_shot(name, decoder, level, faults):
    assert_the_loop_closes(replace(study_model(name, decoder), noise=ERASURE), level, faults)


@pytest.mark.parametrize("decoder", ["flags", "joint"])
def test_stims_own_shots_fail_as_often_as_ours_and_more_often_without_their_heralds(decoder):
    model, p, shots = model_of(noise=ONLY_ERASURE, name=decoder), 9e-3, 1500
    circuit = experiment_circuit(model, 2, p)
    events, flips = circuit.compile_detector_sampler(seed=3).sample(shots, separate_observables=True)
    errors = (predict(model, 2, events).observables != flips).any(axis=1).sum()
    ours = sample(Task(model=model, level=2, p=p), shots).errors
    assert errors > 100
    assert fisher_exact([[errors, shots - errors], [ours, shots - ours]]).pvalue > 1e-4
    is_herald = np.array([place[0] == 0 for place in circuit.get_detector_coordinates().values()])
    assert (predict(model, 2, events & ~is_herald).observables != flips).any(axis=1).sum() > 2 * errors


def test_sinters_decoder_and_sampler_take_erasure():
    model, plugins = model_of(noise=ERASURE), sinter_decoders()
    circuit = stim.Circuit(str(experiment_circuit(model, 1, 1e-2)))
    dem = circuit.detector_error_model(approximate_disjoint_errors=True)
    events, packed = (circuit.compile_detector_sampler(seed=1).sample(200, bit_packed=packs) for packs in (False, True))
    decoder = plugins["concatqec-flags"].compile_decoder_for_dem(dem=dem)
    flips = decoder.decode_shots_bit_packed(bit_packed_detection_event_data=packed)[:, 0]
    assert flips.any()
    assert np.array_equal(flips, predict(model, 1, events).observables @ [1, 2, 4, 8])
    assert plugins["concatqec-flags-fast"].compiled_sampler_for_task(sinter.Task(circuit=circuit)).sample(200).errors
