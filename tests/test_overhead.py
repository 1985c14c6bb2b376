"""Qubits and time for a target, against worked examples, counts of circuits and exact rates."""

import math
import shutil
from collections import Counter

import pytest
import stim
import yaml
from matplotlib.figure import Figure
from models import DATA
from workflows import CONFIG, run

import concatqec
from concatqec.config.load import load_config
from concatqec.config.unused import run_notices
from concatqec.estimates.intervals import Estimate
from concatqec.model.counts import Counts
from concatqec.model.task import Task
from concatqec.schemes.stim.surface import surface_circuit
from concatqec.studies.overhead.laws import extrapolated
from concatqec.studies.overhead.rates import Rate, sampled
from concatqec.studies.overhead.settings import notices
from concatqec.studies.overhead.table import closing_lines, timed_scheme

C4C6 = {"scheme": "teleport", "code": ["resources/codes/c4.yaml", "resources/codes/c6.yaml"]}
STEANE = "resources/codes/steane.yaml"
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def footprint(level, counts=None, **settings):
    return timed_scheme(load_config([], settings)).footprint(level, counts or Counts())


@pytest.mark.parametrize("experiment", ["cnots", "memory", "exrec"])
def test_the_worked_example(experiment):
    found = [footprint(level, experiment=experiment, **C4C6) for level in (1, 2, 3)]
    assert found == [(2, 50, 3), (6, 606, 3), (18, 7290, 3)]


def test_rejected_attempts_count():
    """Each of a pair's two preparations takes 32 qubit-ticks, and here two attempts."""
    halves = Counter({f"{verdict}_{state}_1": 5 for verdict in ("accepted", "rejected") for state in ("zero", "plus")})
    assert footprint(1, Counts(custom=halves), **C4C6).volume == (100 + 2 * 32) / 2


@pytest.mark.parametrize("level", [1, 2])
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"circuit": "resources/circuits/bacon_shor.stim", "code": "resources/codes/bacon_shor.yaml"},
        C4C6,
        {"scheme": "teleport", "code": STEANE, "decoder": "hard"},
        {"scheme": "teleport", "code": "resources/codes/hypercube.yaml"},
    ],
)
def test_a_volume_is_that_of_the_exported_circuit(settings, level):
    """With `waits`, each live qubit takes noise once in each tick."""
    model = concatqec.load_model(waits=True, experiment="cnots", rounds=3, **settings)
    circuit = concatqec.export(model, level=level, p=1e-3).flattened()
    noisy = sum(len(each.targets_copy()) for each in circuit if each.name.startswith("DEPOLARIZE"))
    assert model.scheme.footprint(level, Counts()).volume * 2 * 3 * model.scheme.logical_qubits(level) == noisy


def test_the_papers_gate_takes_a_tick_and_then_the_eight_of_its_cycle():
    assert [footprint(level)[::2] for level in (1, 2, 3)] == [(4, 9), (16, 81), (64, 729)]


def test_a_circuit_without_ticks_has_its_preparations_first_and_its_measurements_last():
    cycle = "R 4 5\nRX 6 7\nCX 0 4 1 5 2 4 3 5 6 0 7 2 6 1 7 3\nM 4 5\nMX 6 7\n"
    assert footprint(1, circuit=cycle) == (4, 4 + 8 * 6, 1 + 6)  # the longest chain of gates has four
    whole = "R 0 1 2\nCX 0 1\nCX 2 1\nM 1 0 2\nDETECTOR rec[-3]\nOBSERVABLE_INCLUDE(0) rec[-1]\n"
    assert footprint(1, scheme="stim", circuit=whole) == (None, 3 * 4, 4)


def test_the_surface_code_is_counted_as_its_circuit_is():
    assert footprint(2, scheme="stim") == footprint(1, scheme="stim", circuit=surface_circuit(5, 5)) == (25, 2450, 50)
    generated = stim.Circuit.generated("repetition_code:memory", distance=3, rounds=4)
    assert footprint(1, scheme="stim", circuit=f"{generated}\n") == (3, 5 * 13, 13)  # a reset, and three ticks a round


def measured(*rates):
    return [Rate(level, 1e-3, "direct", Estimate(r, r / 1.01, r * 1.01)) for level, r in enumerate(rates, start=1)]


def test_a_law_says_how_far_it_misses_and_widens_its_interval_that_way():
    surface = concatqec.load_model(scheme="stim")
    exact = next(extrapolated(surface, measured(1e-3, 1e-4, 1e-5), 0, 1))
    assert (exact.level, exact.missed_by, exact.rate.value) == pytest.approx((4, 1, 1e-6))
    bent = next(extrapolated(surface, measured(1e-3, 1e-4, 2e-5), 0, 1))
    assert (bent.missed_by, bent.rate.value) == pytest.approx((0.5, 4e-6))
    assert (bent.rate.low, bent.rate.high) == pytest.approx((4e-6, 8e-6), rel=0.03)
    assert list(extrapolated(surface, measured(1e-3, 1e-4), 0, 1)) == []  # nothing to try it on
    assert list(extrapolated(surface, measured(1e-3, 2e-3, 4e-3), 0, 1)) == []


def test_a_reduced_level_is_its_code_alone_at_the_rate_below(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    model = concatqec.load_model(scheme="teleport", code=STEANE, experiment="memory", rounds=2)
    alone = [sampled(Task(model=model, level=1, p=p, seed=5), 1).rate.value for p in (2e-3, 1e-4)]
    third = next(extrapolated(model, measured(2e-3, 1e-4), 0, 1))
    assert "reduced" in third.law
    assert (third.missed_by, third.rate.value) == pytest.approx((alone[0] / 1e-4, alone[1]), rel=0.4)


def steane_under_bit_flips(p, level):
    """Exactly, for `hard`: the words of each weight that the Hamming code decodes to a logical flip."""
    for _ in range(level):
        p = sum(words * p**w * (1 - p) ** (7 - w) for w, words in {2: 21, 3: 7, 4: 28, 6: 7, 7: 1}.items())
    return p


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder, flips = tmp_path_factory.mktemp("overhead"), {"idle": {"paulis": {"X": 1}}}
    exact = {"scheme": "capacity", "code": STEANE, "decoder": "hard", "noise": flips, "overhead": {"seconds": 10}}
    compared = {
        "exact": exact | {"direct": {"levels": [1, 2, 3], "shots": 512}, "series": {"levels": [1], "shots": 2e4}},
        "knill": C4C6 | {"rounds": 2, "direct": {"levels": [1, 2, 3], "shots": {3: 8, "default": 4096}}},
    }
    overhead = {"p": 2e-3, "targets": [0.03, 1e-9, 1e-16], "seconds": 0}
    config = {
        "name": "x",
        "seed": 2,
        "overhead": overhead,
        "series": {"levels": []},
        "waits": True,
        "compare": compared,
    }
    (folder / CONFIG).write_text(yaml.safe_dump(config))
    run(folder, *(f"results/x/{file}" for file in ("figures/overhead.png", "costs.csv")))
    return concatqec.load_results(folder / "results/x")


def test_each_level_takes_the_best_method_that_reaches_it(study):
    rows = study.overhead.query("model == 'exact'")
    assert rows.method.tolist() == ["series", "direct", "rare", "extrapolated"]
    assert all(row.low < steane_under_bit_flips(2e-3, row.level) < row.high for row in rows.itertuples())
    assert rows.law.notna().tolist() == rows.missed_by.notna().tolist() == [False, False, False, True]
    assert rows.data_qubits.tolist() == [7, 49, 343, 2401] and rows.volume.isna().all()


def test_a_rate_is_that_of_one_logical_qubit_for_one_gate(study):
    rows, counts = study.overhead.query("model == 'knill'"), study.runs["knill"].counts.iloc[1]
    wrong_qubits = counts.custom_counts["logical_qubit_errors"] / 2 / counts.shots
    assert rows.p_L.iloc[1] == pytest.approx(wrong_qubits / 2, rel=0.02)
    assert set(rows.method) == {"direct"}
    assert 606 < rows.volume.iloc[1] < 2 * 606
    assert rows.qubits.tolist() == pytest.approx((rows.volume / 3).tolist())
    costs = study.costs
    assert costs.cnots_qubit_gate.tolist() == pytest.approx((costs.cnots / 4).tolist())


def test_the_cheapest_level_has_its_whole_interval_below_the_target(study):
    levels = study.cheapest.set_index(["model", "target"]).level.fillna(0)
    assert (levels["exact"].tolist(), levels["knill"].tolist()) == ([1, 3, 4], [2, 0, 0])


def test_the_last_lines_name_the_cheapest_model(study):
    lines = list(closing_lines(study.folder / "cheapest.csv"))
    assert lines[1] == "  3e-2    knill at level 2 (distance 4): 6 data qubits"
    assert lines[4] == "  1e-16   exact at level 4 (distance 81, extrapolated): 2,401 data qubits"
    assert lines[3].strip() == lines[5].strip() == "not shown to reach it: knill"


def test_an_upper_bound_is_never_joined_and_an_extrapolation_is_hollow(study):
    rows = study.overhead
    axes = study.plot("overhead", Figure().subplots(), cost="data_qubits")
    assert rows.query("kind == 'upper bound'")[["model", "level", "failures"]].values.tolist() == [["knill", 3, 0]]
    joined = [line for line in axes.lines if len(line.get_ydata()) > 1]
    assert {size for line in joined for size in line.get_ydata()} == {7, 49, 343, 2401, 2, 6}
    assert [line.get_ydata()[0] for line in axes.lines if line.get_markerfacecolor() == "white"] == [2401]


@pytest.mark.parametrize(
    ("release", "folder", "name"),
    [("0.2", "", "costs"), ("0.2", "tower", "logical_qubits"), ("0.2", "tower", "tower"), ("0.1", "paper", "witness")],
)
def test_a_figure_of_a_released_run_is_drawn_again(tmp_path, release, folder, name):
    shutil.copytree(DATA / "release" / release / "results/old", tmp_path / "old")
    (figures := tmp_path / "old" / folder / "figures").mkdir()
    (figures / f"{name}.png").touch()
    before, figure = set(tmp_path.rglob("*")), Figure()
    axes = concatqec.load_results(figures.parent).plot(name, figure.subplots())
    assert axes.get_figure(root=True) is figure and (axes.has_data() or axes.texts)
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize(
    ("settings", "told"),
    [
        ({}, "Idle noise reaches `steane`, and not `c4c6`"),
        ({"overhead": {"p": 1e-3}}, "Idle noise does not reach every live qubit of `c4c6`, `steane`"),
        ({"waits": True}, ""),
        ({"noise": {"idle": {"rate": 0}}}, ""),
    ],
)
def test_a_comparison_says_if_idle_noise_spares_a_model(settings, told):
    compared = {"c4c6": C4C6, "steane": {"code": STEANE}}
    notices = run_notices(load_config([], {"name": "x", "scheme": "teleport", "compare": compared, **settings}))
    assert [notice.partition(", so ")[0] for notice in notices] == [told] * bool(told)


def test_the_surface_code_is_one_line_away_and_meets_the_same_noise():
    compared = {"mine": {}, "surface": "config/surface.yaml"}
    settings = {"name": "x", "noise": {"measure": {"rate": 3}}, "waits": True, "overhead": {"p": 1e-3}}
    config = load_config([], C4C6 | settings | {"verify": 3, "compare": compared})
    assert run_notices(config) == []
    assert [each.model.noise.channel("measure").rate for each in config.runs] == [3, 3]
    assert [(request.task.level, request.task.p) for request in config.runs[1].direct] == [
        (n, 1e-3) for n in range(1, 5)
    ]
    assert math.isclose(config.runs[1].model.scheme.gates(2), 20 / 5)


def test_a_baseline_that_meets_loss_is_named_with_a_remedy_that_works():
    settings = C4C6 | {"name": "x", "noise": {"cnot": {"loss": 1}}}
    with pytest.raises(concatqec.InputError, match=r"in the model `base`\. .* set this to 0 for this model"):
        load_config([], settings | {"compare": {"base": "config/surface.yaml"}})
    load_config([], settings | {"compare": {"base": {"scheme": "stim", "noise": {"cnot": {"rate": 3, "loss": 0}}}}})


def test_a_level_that_is_too_slow_to_sample_unasked_is_named():
    settings = C4C6 | {"name": "x", "verify": 3, "overhead": {"p": 0.012}, "direct": {"levels": [2, 4]}}
    assert list(notices([load_config([], settings)]))[1].startswith("x: level 4 is slow at p = 0.012")
    assert len(list(notices([load_config([], settings | {"direct": {"levels": [2, 4], "p": {4: [0.012]}}})]))) == 1
