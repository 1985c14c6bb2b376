"""The two questions of a study of noise: how the threshold moves with a parameter, and what to improve first."""

import math

import numpy as np
import pytest
from test_noise_models import level_one_locations

import concatqec
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.model.task import Task
from concatqec.studies.budget.estimate import error_budget


def budget(settings, level, p, shots, failures=10**9):
    task = Task(model=concatqec.load_model(**settings), level=level, p=p)
    return {row["kind"]: row for row in error_budget(task, shots, failures)}


def agrees(row, value, sigma=0.0):
    return abs(row["budget"] - value) < 4 * math.hypot((row["high"] - row["low"]) / 4, sigma)


def test_at_level_1_and_low_p_the_budget_is_each_kinds_share_of_the_single_faults_that_fail():
    model, rates = concatqec.load_model(), {"idle": 0.5, "prepare": 1, "measure": 4, "cnot": 1}
    shares = dict.fromkeys(rates, 0.0)
    for address, kind, _, qubits in level_one_locations(model):
        paulis = list("XYZ") if len(qubits) == 1 else [a + b for a in "IXYZ" for b in "IXYZ"][1:]
        verdicts = concatqec.replay(model, [f"{address}:{pauli}" for pauli in paulis], level=1)
        shares[kind] += rates[kind] * verdicts.count("fail") / len(paulis)
    rows = budget({"noise": {kind: {"rate": rate} for kind, rate in rates.items()}}, 1, 2e-5, 4_000_000)
    assert rows["all"]["failures"] > 2000
    assert [kind for kind in rates if not agrees(rows[kind], shares[kind] / sum(shares.values()))] == []
    assert rows["all"]["budget"] == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(("kind", "key"), [("idle", "rate"), ("cnot", "rate"), ("cnot", "erasure")])
def test_the_budget_is_the_finite_difference(kind, key):
    noise = {"idle": {"rate": 1}, "cnot": {"rate": 1, "erasure": 3}, "measure": {"rate": 2}, "qubits": {"A/0/3": 8}}
    if key == "rate":  # a qubit's own rate would not follow the kind's
        del noise["qubits"]
    rows, step = budget({"noise": noise}, 2, 4e-4, 100_000), 1.2
    lower, higher = (
        concatqec.sample(
            concatqec.load_model(noise=noise | {kind: noise[kind] | {key: noise[kind][key] * factor}}),
            level=2,
            p=4e-4,
            shots=200_000,
        ).errors
        for factor in (1 / step, step)
    )
    run_length = 2 * math.log(step)
    sigma = math.sqrt(1 / lower + 1 / higher) / run_length
    assert sigma < 0.05
    assert agrees(rows[kind if key == "rate" else f"{kind} erasure"], math.log(higher / lower) / run_length, sigma)


def test_every_location_is_counted_and_placed_with_its_qubits_rate():
    model = concatqec.load_model(noise={"qubits": {"A/2/4": 30, "B/1/0": 0.5}})
    tree = model.scheme.location_tree(model.noise, 2)
    placed = np.zeros(tree.rates.shape[:2])
    np.add.at(placed, tree.place(np.arange(4272)), 1)
    assert np.array_equal(placed, tree.location_counts())
    stim_total = sum(
        instruction.gate_args_copy()[0] * len(instruction.target_groups())
        for instruction in concatqec.export(model, level=2, p=1e-3)
        if instruction.name.startswith("DEPOLARIZE")
    )
    assert 1e-3 * (placed * tree.rates.sum(axis=2)).sum() == pytest.approx(stim_total)


def test_a_budget_stops_at_the_shot_that_makes_its_failures_and_needs_two():
    row = budget({}, 2, 1e-3, 10**6, failures=50)["all"]
    counts = concatqec.sample(concatqec.load_model(), level=2, p=1e-3, shots=row["shots"])
    assert row["failures"] == counts.errors == 50
    assert budget({}, 2, 1e-8, 100)["all"]["budget"] is None


def models_of(**settings):
    return {label: each.model for label, each in load_config(overrides={"name": "x", **settings}).compared.items()}


def test_a_sweep_has_a_model_for_each_value():
    assert models_of(sweep={"noise.idle.rate": [0.1, "1e1"]}, noise={"cnot": {"rate": 2}}) == {
        label: concatqec.load_model(noise={"idle": {"rate": label}, "cnot": {"rate": 2}}) for label in ("0.1", "1e1")
    }
    (biased,) = models_of(sweep={"noise.idle.paulis.Z": 9}, noise={"idle": {"paulis": {"X": 1, "z": 1}}}).values()
    assert biased == concatqec.load_model(noise={"idle": {"paulis": {"X": 1, "Z": 9}}})
    circuits = models_of(sweep={"circuit": [f"resources/circuits/{name}.stim" for name in ("tight", "serial")]})
    assert {label: model.count(1) for label, model in circuits.items()} == {"tight.stim": 100, "serial.stim": 164}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"sweep": {"noise.idel.rate": [1]}}, "unknown key `idel`"),
        ({"sweep": {"noise.idle.rate": [1, -2]}}, "-2 is negative"),
        ({"sweep": {"noise.idle.rate": [1, 1]}}, "share the folder"),
        ({"sweep": {"seed": [1]}}, "not a key of the model"),
        ({"sweep": {"decoder": ["soft"], "rounds": [1]}}, "past the limit of 1"),
        ({"sweep": {"decoder": ["soft"]}, "compare": {"a": {}}}, "both sweep and compare"),
        ({"sweep": {"decoder": ["soft"]}, "series": {"levels": []}, "direct": {"levels": 2}}, "two levels"),
        ({"budget": {"levels": 1, "p": 0.5}, "noise": {"idle": {"rate": 3}}}, "above 1"),
    ],
)
def test_what_cannot_run_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        load_config(overrides=settings)


def test_a_bad_swept_value_is_refused_with_its_line(tmp_path):
    (tmp_path / "bias.yaml").write_text("noise: biased\nsweep: {Noise.Eta: [1, .inf]}\n")
    with pytest.raises(InputError, match=r"bias.yaml, line 2, sweep.*not a finite number. Write a large one"):
        load_config([tmp_path / "bias.yaml"])
