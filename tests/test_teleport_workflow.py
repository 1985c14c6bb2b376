"""Knill's scheme through the workflow: a sweep, its costs, the store, and published points beside ours."""

import pytest
from models import ROOT
from teleports import KNILL_CONFIG
from workflows import CONFIG, run, table

import concatqec
from concatqec.config.load import load_config
from concatqec.errors import InputError
from concatqec.estimates.records import read_csv
from concatqec.studies.published.rates import PublishedPoint

PUBLISHED = "published_rates: {points: {1: {4e-3: {rate: 0.1, sigma: 0.001}}}}\n"


def test_a_sweep_gives_the_samplers_counts_and_their_costs(tmp_path):
    (tmp_path / CONFIG).write_text(KNILL_CONFIG + PUBLISHED + "sweep: {noise.measure.rate: [1, 3]}\n")
    results = tmp_path / "results" / "knill"
    targets = [f"results/knill/{name}.csv" for name in ("sweep", "costs", "published_rates")]
    run(tmp_path, *targets)
    assert [row["value"] for row in read_csv(results / "sweep.csv")] == ["1", "3"]
    costs, published = read_csv(results / "costs.csv"), read_csv(results / "published_rates.csv")
    for label, config in load_config([tmp_path / CONFIG]).compared.items():
        counts = [task.model.scheme.sampler(task).count(0, shots, failures) for task, shots, failures in config.direct]
        assert [row[1:] for row in table(results / label / "counts.csv")] == [
            (each.shots, each.errors, each.custom) for each in counts
        ]
        cnots = [each.custom["physical_cnots"] / each.shots / 2 for each in counts]
        assert [float(row["cnots"]) for row in costs if row["model"] == label] == pytest.approx(cnots)
        (rate,) = [float(row["rate"]) for row in published if row["model"] == label]
        assert rate == pytest.approx(counts[0].custom["first_qubit_errors"] / counts[0].shots / 2)
    assert [row["accepted_pair_2"] == "" for row in costs] == [True, False] * 2
    assert float(costs[3]["accepted_pair_2"]) < float(costs[1]["accepted_pair_2"])
    assert (results / "figures" / "costs.png").exists()


@pytest.mark.parametrize(
    ("label", "level", "p", "rounds"),
    [("C4C6", 1, 1e-3, 10), ("C4C6", 2, 3.162e-4, 10), ("Steane", 1, 1e-3, 10), ("Steane, model a", 2, 5.623e-4, 1)],
)
def test_the_published_points_of_yoshida_tamiya_and_yamasaki(label, level, p, rounds):
    config = load_config([ROOT / "config" / "studies" / "yoshida.yaml"]).compared[label]
    counts = concatqec.sample(config.model, level=level, p=p, shots=130_000)
    failures = counts.custom["first_qubit_errors"] or counts.errors
    theirs = config.settings["published_rates"]["points"][level][p]
    point = PublishedPoint(label, level, p, counts.shots, failures, rounds, "", theirs["rate"], theirs["sigma"])
    assert abs(point.sigmas_apart) < 3


def test_a_published_point_needs_one_of_ours(tmp_path):
    (tmp_path / CONFIG).write_text(KNILL_CONFIG + PUBLISHED.replace("4e-3", "5e-3"))
    with pytest.raises(InputError, match=r"published_rates.points.1: level 1 is not sampled at p = 0.005"):
        load_config([tmp_path / CONFIG])


@pytest.mark.parametrize("decoder", ["knill", "soft"])
def test_the_shipped_study_takes_another_decoder(decoder):
    config = load_config([ROOT / "config" / "studies" / "c4c6.yaml"], {"decoder": decoder})
    assert (config.model.decoding.name, config.notices) == (decoder, ())
