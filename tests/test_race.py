"""Decoders, ours and others', on the same shots from Stim."""

import json

import pytest
import stim
from models import model_of
from stim_loop import single_faults, stim_record, study_model

from concatqec.codes.pauli import Basis
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.estimates.paired import PairedCounts
from concatqec.interop import peers
from concatqec.interop.export import experiment_circuit
from concatqec.noise.channel import KINDS, Channel, Noise
from concatqec.studies.race.estimate import available_decoders, check_benchmark, points_of, time_point

RACE = {"decoders": ["flags"], "p": [2e-3], "levels": [1], "shots": 3000, "peer_levels": [1], "peer_shots": 3000}


def need(peer):
    if not peers.PEERS[peer].version:
        pytest.skip(f"{peer} is not installed")


@pytest.mark.parametrize("name", peers.PEERS)
def test_a_peer_corrects_any_one_fault_of_a_distance_3_code(name):
    need(name)
    model = study_model("bacon_shor")
    decode = peers.PEERS[name].compile(experiment_circuit(model, 1, 1e-4).detector_error_model())
    events, flips = stim_record(model, 1, single_faults(model, 1, one_basis=True))
    assert (decode(events) == flips).all()


def test_decoders_meet_the_same_shots():
    def failures(name, seed, shots=3000):
        return time_point(model_of(), name, 1, 4e-3, shots, seed)[1].tolist()

    # At level 1 there is no level above to pass anything to.
    assert failures("hard", 1) == failures("flags", 1) != failures("flags", 2)
    assert failures("flags", 1)[:1500] == failures("flags", 1, shots=1500)


@pytest.mark.parametrize("name", peers.PEERS)
def test_a_peer_beats_flags(name):
    need(name)
    theirs, ours = (time_point(model_of(), each, 2, 4e-4, 2048, seed=1)[1] for each in (name, "flags"))
    assert PairedCounts.of(ours, theirs).difference.low > 0


def test_an_error_model_is_split_by_basis():
    """A Y error is an X error to one basis and a Z error to the other. Detector 2, like a herald, names no basis."""
    dem = stim.DetectorErrorModel("""
        error(0.1) D0 L0
        error(0.2) D0 D1 L0 L1
        error(0.3) D2
        detector(1, 0) D0
        detector(1, 1) D1
        detector D2
    """)
    x_errors, z_errors = peers._errors_seen(dem, [(basis,) for basis in Basis])
    assert x_errors == pytest.approx({(0, 3): 0.1 * 0.8 + 0.9 * 0.2, (2,): 0.3})
    assert z_errors == pytest.approx({(1, 4): 0.2, (2,): 0.3})


def test_a_peers_levels_go_by_its_name_and_its_shots_by_level():
    race = {"decoders": ["bposd", "bplsd"], "p": "1e-3", "peer_levels": {"bplsd": [2, 3]}, "peer_shots": {3: "1e2"}}
    settings = load_config(overrides={"race": race}).settings["race"]
    for each in (settings, json.loads(json.dumps(settings))):  # as a job gets them
        assert points_of("bposd", each) == [(2, 1e-3, 1000)]
        assert points_of("bplsd", each) == [(2, 1e-3, 1000), (3, 1e-3, 100)]


def test_a_peer_that_is_not_installed_is_left_out(monkeypatch):
    monkeypatch.setitem(peers.PEERS, "bposd", peers.PEERS["bposd"]._replace(distribution="not-installed"))
    decoders, [notice] = available_decoders(RACE | {"decoders": ["bposd", "soft"]}, conda=False)
    assert decoders == ["soft"]
    assert "without bposd: install concatqec[baselines]" in notice


def test_under_conda_a_peer_is_left_out_though_it_is_installed():
    decoders, [notice] = available_decoders(RACE | {"decoders": ["tesseract", "soft"]}, conda=True)
    assert decoders == ["soft"]
    assert "without tesseract: run without `--sdm conda`" in notice


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"decoders": ["pymatching"]}, "no decoder 'pymatching'. Choose from flags, .*tesseract"),
        ({"levels": [5]}, "reach back only"),
    ],
)
def test_a_race_that_cannot_run_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        check_benchmark(model_of(), RACE | change)


def test_a_peer_uses_heralds_in_both_bases():
    """Heralds locate the errors, so erasures fail far less often than the same errors with no herald."""
    need("bplsd")

    def failures(**channel):
        model = model_of(noise=Noise(kinds=dict.fromkeys(KINDS, Channel(**channel))))
        return time_point(model, "bplsd", 1, 2e-3, 3000, seed=1)[0].failures

    assert failures(rate=0, erasure=1.0) < failures(rate=0.75) / 4
