"""A tower over an inner code, against exact answers."""

import csv
import io
import json
import re
from collections import Counter
from itertools import product
from math import prod

import numpy as np
import pytest
import workflows
from scipy.stats import binom

import concatqec
from concatqec.config.load import load_config
from concatqec.config.unused import model_notices
from concatqec.errors import InputError
from concatqec.estimates.inner import FOLDS, by_basis, inner_error, smoothed_priors, soft_values
from concatqec.estimates.intervals import binomial
from concatqec.model.counts import Counts
from concatqec.model.record import from_record, to_record
from concatqec.model.task import Task
from concatqec.planning.plan import SamplingPlan
from concatqec.sampling.inner import sample_inner

P = 0.1
REPETITION = {
    "scheme": "stim",
    "circuit": "X_ERROR(0.1) 0 1 2\nM 0 1 2\nDETECTOR rec[-1] rec[-2]\nDETECTOR rec[-2] rec[-3]\n"
    "OBSERVABLE_INCLUDE(0) rec[-1]\n",
}
# The chances of its majority vote, by the verdict and by the margin of votes.
VOTES = {"pass_x3": (1 - P) ** 3, "pass_x1": 3 * P * (1 - P) ** 2, "fail_x1": 3 * P**2 * (1 - P), "fail_x3": P**3}
STEANE = "resources/codes/steane.yaml"


def config_of(inner, **settings):
    tower = {"scheme": "capacity", "code": "resources/codes/iceberg4.yaml", "decoder": "joint"}
    return load_config([], tower | {"inner": inner} | settings)


def model_of(inner, **settings):
    return config_of(inner, **settings).model


def table(*rows):
    """From each row's metadata and histogram."""
    text = io.StringIO()
    cells = [(0, 0, "mine", json.dumps(metadata), json.dumps(custom)) for metadata, custom in rows]
    csv.writer(text).writerows([("shots", "errors", "decoder", "json_metadata", "custom_counts"), *cells])
    return text.getvalue()


def exact_rate(*, sees_margins=True):
    """Four repetition codes under a parity check. On an odd parity, one of those with the least margin is flipped."""
    rate = 0.0
    for blocks in product(VOTES, repeat=4):
        flips, margins = np.array([[key[0] == "f", int(key[-1]) * sees_margins] for key in blocks]).T
        suspects = np.flatnonzero(margins == margins.min())
        corrections = np.eye(4, dtype=int)[suspects] if flips.sum() % 2 else np.zeros((1, 4), int)
        rate += prod(map(VOTES.get, blocks)) * np.mean((corrections ^ flips).sum(axis=1) == 2)
    return rate


@pytest.mark.parametrize("is_shown", [True, False])
def test_repetition_codes_under_a_parity_check_fail_at_the_exact_rate(is_shown):
    model = model_of(REPETITION | {"shots": 4e5}, confidences={"analog": is_shown})
    counts = concatqec.sample(model, level=1, p=P, shots=2e5)
    assert counts.errors / counts.shots == pytest.approx(exact_rate(sees_margins=is_shown), rel=0.05)
    assert counts == concatqec.sample(
        from_record(json.loads(json.dumps(to_record(model)))), level=1, p=P, shots=2e5, threads=2
    )


@pytest.mark.parametrize("shots", [200, 3000])
def test_the_interval_covers_the_truth_where_that_of_the_tower_alone_does_not(shots):
    model, truth, random = model_of(REPETITION), exact_rate(), np.random.default_rng(1)
    alone, widened = [], []
    for seed in range(60):
        custom = Counter(dict(zip(VOTES, random.multinomial(shots, list(VOTES.values())).tolist(), strict=True)))
        inner = Counts(shots, custom["fail_x1"] + custom["fail_x3"], custom=custom)
        outer = model.scheme.sampler_over(Task(model=model, level=1, p=P, seed=seed), inner).count(0, 40_960)
        alone.append(binomial(outer.errors, outer.shots))
        widened.append(inner_error(model.scheme, 1, inner, outer).widen(alone[-1]))
    assert sum(low <= truth <= high for _, low, high in alone) < 30
    assert sum(low <= truth <= high for _, low, high in widened) >= 55
    values, lows, highs = np.log([each for each in widened if each.value]).T
    assert np.median(highs - lows) < 2 * 4 * values.std()  # and not by being vast


def test_priors_are_calibrated_even_where_no_shot_failed():
    """The true log odds are the confidence in decibels."""
    decibels = np.arange(60)
    risk, seen = 1 / (1 + 10 ** (decibels / 10)), np.full(60, 4000)
    failures = np.random.default_rng(1).binomial(seen, risk)
    custom = {f"fail_x{own}": failures[own] for own in decibels}
    custom |= {f"pass_x{own}": 4000 - failures[own] for own in decibels}
    (counts,) = by_basis(Counts(custom=Counter(custom))).values()
    values = soft_values(counts, seed=0)
    assert not failures[45:].any()
    assert values.priors[: 60 * FOLDS] == pytest.approx(np.repeat(risk, FOLDS), rel=0.6)
    assert values.flip_chance == pytest.approx(failures.sum() / seen.sum())


def test_a_prior_does_not_know_the_shots_that_it_is_given_to():
    """Confidences that mean nothing: a prior that was fitted to its own shots would be higher on those that failed."""
    failures = np.random.default_rng(1).binomial(200, 0.1, 64)
    custom = {f"{key}{own}": n for own, k in enumerate(failures) for key, n in (("fail_x", k), ("pass_x", 200 - k))}
    (counts,) = by_basis(Counts(custom=Counter(custom))).values()
    values = soft_values(counts, seed=0)
    passed, failed = (np.average(values.priors, weights=chances) for chances in values.chances)
    own_passed, own_failed = (np.average(smoothed_priors(counts), weights=shots) for shots in counts.shots)
    assert failed / passed < 1.015 < own_failed / own_passed


def test_a_tower_over_a_tower_fails_as_the_taller_tower_does():
    steane = {"code": STEANE, "decoder": "soft"}
    flips = {"scheme": "capacity", "noise": {"idle": {"paulis": {"Z": 1}}}, **steane}
    model = model_of(flips | {"shots": 1e6}, **steane)
    whole = concatqec.sample(load_config([], flips).model, level=2, p=0.07, shots=1e5)
    assert concatqec.sample(model, level=1, p=0.07, shots=1e5).errors == pytest.approx(whole.errors, rel=0.08)
    assert (model.scheme.data_qubits(2), model.scheme.code_distance(2)) == (343, 27)


@pytest.mark.parametrize(
    ("settings", "p"),
    [
        ({"experiment": "memory", "rounds": 2, "confidences": {"from_rates": True}}, 5e-3),
        ({"experiment": "memory", "rounds": 2, "decoder": "joint"}, 5e-3),
        ({"scheme": "teleport", "code": "resources/codes/steane.yaml", "experiment": "memory", "rounds": 1}, 2e-2),
    ],
    ids=["cycles", "joint", "teleport"],
)
def test_an_inner_model_counts_the_shots_of_that_model_in_each_basis(settings, p):
    inner = sample_inner(Task(model=model_of(settings | {"shots": 4096}), level=1, p=p))
    alone = load_config([], settings).model
    plain = concatqec.sample(alone, level=1, p=p, shots=4096)
    assert (inner.errors, +Counter({key: inner.custom[key] for key in plain.custom})) == (plain.errors, plain.custom)
    x, z = (own.shots for own in by_basis(inner).values())
    assert x.sum() == z.sum() == 4096
    assert 10 < max(x[1].sum(), z[1].sum()) < inner.errors <= x[1].sum() + z[1].sum()


def test_with_no_inner_failure_the_rate_is_a_bound_from_the_inner_shots():
    model = model_of(REPETITION | {"shots": 1000})
    outer = concatqec.sample(model, level=1, p=1e-5, shots=1e5)
    error = inner_error(model.scheme, 1, sample_inner(Task(model=model, level=1, p=1e-5)), outer)
    value, _, high = error.widen(binomial(outer.errors, outer.shots))
    assert value == 0 and binom.cdf(0, 1000, high / 4) == pytest.approx(0.02275, rel=1e-3)


OURS = {"pass_c0": 50, "fail_c0": 50, "pass_c12": 900, "fail_c12": 7}
FILES = {
    "E": table(({"p": 0.001}, {"C0": 50, "E0": 50, "C12": 900, "E12": 4, "E-12.0": 3})),
    "signs": table(({"p": 0.001}, {"C0": 100, "C12": 900, "C-12": 7})),
    "two runs": "".join(
        table(({"p": 1e-3, "seed": seed}, {key: (count + seed) // 2 for key, count in OURS.items()})) for seed in (0, 1)
    ),
    "spreadsheet": 'Gaps;;\n\nShots;JSON metadata;Custom counts\n;;\n1007;{"p": 1E-3};' + json.dumps(OURS) + ";\n",
}


@pytest.mark.parametrize("name", FILES)
def test_each_form_of_a_file_gives_the_same_model(name, tmp_path):
    (tmp_path / "gaps.csv").write_text(FILES[name], encoding="utf-16")
    model = model_of(str(tmp_path / "gaps.csv"))
    assert model == model_of(table(({"p": 0.001}, OURS)))
    assert [own.shots.tolist() for own in by_basis(model.scheme.inner.at(1e-3)).values()] == [[[50, 900], [50, 7]]] * 2


def test_rows_are_chosen_by_their_metadata_and_give_the_points():
    rows = table(*(({"d": d, "p": p}, OURS | {"fail_c12": d}) for d in (3, 5) for p in (0.02, 0.01)))
    config = config_of({"file": rows, "where": {"d": 5}})
    assert [(request.task.level, request.task.p) for request in config.direct] == [(1, 0.01), (1, 0.02)]
    assert config.model.scheme.inner.at(0.01).custom["fail_c12"] == 5


@pytest.mark.parametrize(
    ("inner", "settings", "message"),
    [
        (REPETITION, {"series": {"levels": [1]}}, "over an inner code cannot draw an exact number"),
        (REPETITION, {"rare": {"levels": [1], "p": [0.01]}}, "over an inner code cannot move faults"),
        (REPETITION, {"certify": {"levels": [1]}}, "over an inner code cannot search"),
        (REPETITION, {"scheme": "stim", "code": None, "decoder": "matching"}, "takes no inner code"),
        (REPETITION, {"noise": {"idle": {"analog": "gkp"}}}, "Move this under `inner`"),
        (REPETITION | {"level": 2}, {}, "inner.level: there is no circuit for level 2"),
        (REPETITION | {"decoder": "flags"}, {}, "inner.decoder: unknown decoder"),
        (REPETITION | {"inner": "gaps.csv"}, {}, "unknown key `inner`"),
        ({"level": 1}, {}, "this experiment has 4.*`experiment: memory`"),
        ({"scheme": "capacity", "code": "resources/codes/hypercube.yaml"}, {}, "a block of this one has 4"),
        ({"file": "gaps.csv", "shots": 5}, {}, "inner.shots: this describes a model"),
        ("gaps.csv", {}, "there is no file gaps.csv"),
        ("shots,errors\n10,1\n", {}, "no header with the column `custom_counts`"),
        (table(({}, {"obs=E_": 3})), {}, "no row at an error rate p has a histogram"),
        (table(({}, {"C3": -3})), {}, "line 2: `C3` is -3"),
        (table(({}, OURS))[:-9] + "\n", {}, "line 2: `custom_counts` is not JSON"),
        (table(({"d": 3}, OURS), ({"d": 5}, OURS)), {}, "`d` is 3, 5.*where: {d: 3}"),
        ({"file": table(({"d": 3}, OURS)), "where": {"d": 4}}, {}, "no row has `d: 4`.*one of 3"),
        (table(({"p": 0.01}, OURS)), {"direct": {"p": [0.005, 0.01]}}, "no counts at p = 0.005"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) and "\n" not in value else "",
)
def test_bad_input(inner, settings, message):
    with pytest.raises(InputError, match=message):
        config_of(inner, **settings)


@pytest.mark.parametrize(
    ("inner", "settings", "message"),
    [
        ({}, {}, "X errors and no Z errors"),
        ({}, {"decoder": "hard"}, "`hard` cannot use the inner code's confidences"),
        ({}, {"rounds": 3}, "rounds: this changes nothing. .* Move this under `inner`"),
        ({"rounds": 3}, {}, "inner.rounds: this changes nothing"),
        ({"decoder": "pymatching"}, {}, "`pymatching` has no confidence"),
    ],
)
def test_what_has_no_effect_is_told(inner, settings, message):
    assert any(re.search(message, notice) for notice in model_notices(config_of(REPETITION | inner, **settings)))


def test_compared_towers_wait_for_the_same_jobs_of_their_inner_code():
    config = config_of(REPETITION, name="x", compare={"four": {}, "seven": {"code": STEANE}})
    plan = SamplingPlan({run.name: run for run in config.runs}, "work", on_cluster=True)
    jobs = [
        plan.job(path.split("/")[-1].removesuffix(".done")) for run in plan.runs for path in plan.gathering(run).after
    ]
    assert len(jobs) == 2 and jobs[0].after == jobs[1].after != ()


def test_the_workflow_stores_the_inner_counts_and_widens_every_interval(tmp_path):
    settings = {"name": "x", "scheme": "capacity", "code": "resources/codes/iceberg4.yaml", "decoder": "joint"}
    settings |= {"inner": REPETITION | {"shots": 2048}, "direct": {"shots": 1e5}}
    (tmp_path / workflows.CONFIG).write_text(json.dumps(settings))
    workflows.run(tmp_path, "results/x/logical_qubits.csv", "results/x/curves.csv", "results/x/config.yaml")
    results = concatqec.load_results(tmp_path / "results/x")
    ((_, point),), ((_, block),) = results.curves.iterrows(), results.logical_qubits.iterrows()
    assert point.failures == concatqec.sample(model_of(settings["inner"]), level=1, p=P, shots=1e5).errors
    assert point.low < 0.8 * point.p_L and point.low < exact_rate() < point.high
    assert (block.block_low, block.block_high) == (point.low, point.high) and block.qubit_low < 0.8 * block.p_qubit
    assert load_config([tmp_path / "results/x/config.yaml"]).model == model_of(settings["inner"])
    from_file = model_of(str(tmp_path / "results/x/inner_counts.csv")).scheme.inner.at(P)
    assert (from_file.shots, len(by_basis(from_file))) == (2048, 1)
