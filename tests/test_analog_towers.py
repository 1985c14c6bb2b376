"""Analog noise under the scheme `capacity`, and priors in `decode`."""

import shutil
from dataclasses import replace

import numpy as np
import pytest
from models import ROOT
from test_capacity import FLIPS, KNILL, agree, model_of, rate

import concatqec
from concatqec.config.load import load_config
from concatqec.config.saved import saved_config
from concatqec.errors import InputError
from concatqec.estimates.intervals import binomial
from concatqec.estimates.records import read_csv
from concatqec.model.task import CHUNK, Task
from concatqec.noise.analog import flip_chance
from concatqec.planning.jobs.curves import write_curves_with
from concatqec.studies.comparison.paired import failed_shots

STEANE = {"scheme": "capacity", "code": "resources/codes/steane.yaml", "decoder": "soft"}
GKP = {"idle": {"analog": "gkp"}}


def analog_model(code, decoder="soft", analog="gkp", *, seen=True, **idle):
    noise = {"idle": {"analog": analog, "paulis": {"X": 1}} | idle}
    return model_of(code, decoder, noise=noise, confidences={"analog": seen})


def plain_gkp(sigma, shape):
    """Flips and their true chances, from normal shifts."""
    shift = np.random.default_rng(1).normal(0, sigma, shape) / np.sqrt(np.pi)
    nearest = np.round(shift)
    densities = np.exp(-np.pi * ((shift - nearest)[..., None] + np.arange(-2, 3)) ** 2 / (2 * sigma**2))
    return nearest % 2 == 1, densities[..., 1::2].sum(axis=-1) / densities.sum(axis=-1)


def syndromes_and_flips(model, level, errors):
    """From errors [shot, 2n]."""
    (hx, hz, lx, lz), (x, z) = concatqec.check_matrices(model, level=level), np.hsplit(errors.astype(np.uint8), 2)
    return np.hstack([x @ hz.T, z @ hx.T]) % 2, np.hstack([x @ lz.T, z @ lx.T]) % 2


@pytest.mark.parametrize(
    ("code", "decoder", "level", "analog", "sigma", "seen", "failures"),
    [
        ("steane", "soft", 2, "gkp", 0.55, True, 4_887),
        ("steane", "soft", 2, "gkp", 0.55, False, 14_449),
        ("steane", "soft", 3, "gkp", 0.55, True, 1_209),
        ("steane", "soft", 2, "gaussian", 0.8, True, 3_335),
        ("hypercube", "soft", 2, "gkp", 0.45, True, 23_873),
        (KNILL, "joint", 3, "gkp", 0.595, True, 22_751),
        (KNILL, "joint", 3, "gkp", 0.545, False, 26_730),
    ],
)
def test_rates_agree_with_another_implementation(code, decoder, level, analog, sigma, seen, failures):
    model = analog_model(code, decoder, analog, seen=seen)
    assert agree(rate(model, level=level, sigma=sigma, shots=50_000), binomial(failures, 100_000))


@pytest.mark.parametrize("decoder", ["flags", "soft"])
def test_sampling_agrees_with_normal_shifts_of_both_quadratures_and_with_erasure(decoder):
    p, shots = flip_chance("gkp", 0.52) / 2, 8_000
    model = model_of("steane", decoder, noise={"idle": {"analog": "gkp", "rate": 2, "erasure": 1}})
    (errors, priors), random = plain_gkp(0.52, (shots, 98)), np.random.default_rng(2)
    erased = random.random((shots, 49)) < p
    errors ^= np.tile(erased, 2) & (random.random(errors.shape) < 0.5)
    syndromes, flips = syndromes_and_flips(model, 2, errors)
    wrong = concatqec.decode(model, syndromes, level=2, erased=erased, priors=priors).observables != flips
    assert agree(binomial(wrong.any(axis=1).sum(), shots), rate(model, level=2, p=p, shots=50_000))


def test_the_confidence_is_the_true_log_odds():
    counts = concatqec.sample(analog_model("steane"), level=2, p=0.12, shots=200_000).custom
    for bits in range(8):
        failed = binomial(counts[f"fail_c{bits}"], counts[f"fail_c{bits}"] + counts[f"pass_c{bits}"])
        assert 1 / (1 + 2 ** (bits + 1)) < failed.value < 1 / (1 + 2**bits)


def test_values_depend_on_no_batch_and_hiding_them_keeps_the_flips():
    task = Task(model=model_of("steane", noise=GKP), level=2, p=0.1)
    hidden = replace(task, model=model_of("steane", noise=GKP, confidences={"analog": False}))
    sampler = task.model.scheme.sampler(task)
    whole, parts = sampler.count(0, 3000), sampler.count(0, 3 * CHUNK) + sampler.count(3 * CHUNK, 3000)
    assert whole.custom == parts.custom
    analog, digital = (set(failed_shots(each, 3000)) for each in (task, hidden))
    assert len(analog) == whole.errors
    assert len(analog & digital) > 1.7 * len(analog) * len(digital) / 3000  # as no two independent runs would


@pytest.mark.parametrize("decoder", ["flags", "soft", "joint"])
def test_equal_priors_give_the_answers_of_that_p(decoder):
    model = model_of("hypercube", decoder, noise=FLIPS)
    errors = np.random.default_rng(3).random((150, 72)) < np.repeat([0.03, 0], 36)
    syndromes, _ = syndromes_and_flips(model, 2, errors)
    expected = concatqec.decode(model, syndromes, level=2, p=0.03).observables
    for priors in ([0.03] * 72, np.full((150, 72), 0.03, np.float32), np.repeat([[0.03, 0]], 36, axis=1)):
        assert np.array_equal(concatqec.decode(model, syndromes, level=2, priors=priors).observables, expected)


def believer(checks, chances, syndromes):
    return chances > 0.5


@pytest.mark.parametrize("decoder", ["flags", "soft", "joint", believer])
def test_priors_of_zero_and_one_tell_the_error(decoder):
    model, errors = model_of("hypercube", decoder), np.random.default_rng(4).random((70, 72)) < 0.5
    syndromes, flips = syndromes_and_flips(model, 2, errors)
    found = concatqec.decode(model, syndromes, level=2, priors=errors)
    assert np.array_equal(found.observables, flips)
    assert np.isfinite(found.confidence).all()
    assert np.array_equal(concatqec.decode(model, syndromes[0], level=2, priors=errors[0]).observables, flips[0])


def test_a_likely_logical_error_is_found_without_a_syndrome():
    found = concatqec.decode(model_of("steane"), np.zeros((3, 6)), level=1, priors=[0.9] * 7 + [0.1] * 7)
    assert found.observables.tolist() == [[True, False]] * 3


@pytest.mark.parametrize(
    ("decoder", "priors", "message"),
    [
        ("soft", [0.1] * 7, r"the shape is \(7,\), not \(2, 14\)"),
        ("soft", [[0.1] * 14] * 3, "the shape is"),
        ("soft", [[0.1] * 14, [0.1]], "differ in length"),
        ("soft", ["0.1"] * 14, "not real numbers"),
        ("soft", [np.nan] * 14, "nan at"),
        ("soft", [0.1] * 13 + [1.5], r"1.5 at \[13\] is not a probability"),
        ("hard", [0.1] * 14, "`hard` weighs no flip against another"),
        ("knill", [0.1] * 14, "`knill` weighs no flip against another"),
    ],
)
def test_bad_priors_get_one_message(decoder, priors, message):
    with pytest.raises(InputError, match=message):
        concatqec.decode(model_of("steane", decoder), np.zeros((2, 6)), level=1, priors=priors)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"series": {"levels": [1]}}, "series.levels.*its values depend on p"),
        ({"rare": {"levels": [2], "p": [0.01]}}, "analog noise cannot move faults"),
        ({"certify": {"levels": [1]}}, "analog noise cannot search"),
        ({"budget": {"levels": [1]}}, "analog noise cannot say where"),
        ({"race": {"decoders": ["soft"]}}, "analog noise cannot be exported"),
        ({"direct": {"p": [0.5]}}, "direct.p.*is not below 1/2"),
        ({"direct": {"sigma": [4]}}, "direct.sigma.*half of the values are flipped"),
        ({"direct": {"sigma": [0.001]}}, "direct.sigma.*no value is ever flipped"),
        ({"direct": {"sigma": [0.5]}, "noise": {}}, "direct.sigma.*this model has none"),
        ({"decoder": "knill"}, "cannot use priors.*analog: false"),
        ({"noise": {"idle": {"analog": "gkp", "paulis": {"Y": 1}}}}, "paulis.*cannot weigh the Paulis"),
        ({"noise": GKP | {"preset": "biased"}}, "preset.*cannot weigh the Paulis"),
        ({"noise": GKP | {"qubits": {"A/1": 2}}}, "one width σ"),
    ],
)
def test_a_config_is_refused_with_the_cause(keys, message):
    with pytest.raises(InputError, match=message):
        load_config([], STEANE | {"noise": GKP} | keys)


def test_a_config_that_asks_for_no_series_has_none_and_keeps_below_one_half():
    config = load_config([], STEANE | {"noise": GKP})
    assert not config.series
    assert 0.3 < max(request.task.p for request in config.direct_around(0.14)) < 0.5
    with pytest.raises(InputError, match="analog noise cannot replay"):
        concatqec.replay(config.model, "0:X", level=1)
    assert concatqec.sample(config.model, level=1, p=0, shots=10).errors == 0


def test_points_may_be_widths_and_a_saved_config_keeps_them():
    direct = {"levels": [1, 2], "sigma": {1: [0.55], 2: {"from": 0.45, "to": 0.55, "points": 2}}, "p": {1: [0.01]}}
    compare = {"twice": {"noise": {"idle": {"analog": "gkp", "rate": 2}}}}
    config = load_config([], STEANE | {"direct": direct, "compare": compare})
    (run,) = config.runs
    assert [each.task.p for each in run.direct] == pytest.approx([0.01, 0.053555, 0.024454, 0.053555], rel=1e-4)
    saved = saved_config(config, {})
    saved["code"] = saved["compare"]["twice"]["code"] = STEANE["code"]
    assert load_config([], saved).runs[0].direct == run.direct


def test_tables_give_the_width_and_the_squeezing(tmp_path):
    """Another implementation found these crossings of levels 3 and 5."""
    for label, sigma in {"c4c6": 0.605, "c4c6_digital": 0.557}.items():
        folder = shutil.copytree(ROOT / "docs/counts/gkp" / label, tmp_path / label)
        write_curves_with(folder, {"p_min": None, "p_max": None}, {}, [])
        (crossing,) = read_csv(folder / "thresholds.csv")
        assert float(crossing["sigma"]) == pytest.approx(sigma, abs=0.003)
        assert float(crossing["squeezing_db"]) == pytest.approx(-10 * np.log10(2 * sigma**2), abs=0.05)
        (point, _) = (row for row in read_csv(folder / "curves.csv") if row["sigma"] == "0.55")
        assert float(point["p"]) == pytest.approx(0.10711, abs=1e-5)
