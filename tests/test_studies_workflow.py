"""The studies' rules, from a config to their files. Starting a workflow is slow, so the studies share two runs."""

import pytest
from models import model_of
from workflows import CONFIG, run

from concatqec.estimates.intervals import Estimate, binomial, sigmas_apart
from concatqec.estimates.records import read_csv
from concatqec.model.task import Task
from concatqec.sampling.sampler import sample
from concatqec.store.results import read_counts

ONE_MODEL = """
name: my run
series: {levels: []}
direct: {levels: 4, p: 2e-4, shots: 1536}
ancilla: {accept: [0, quiet], levels: [2, 3], p: [1e-4, 5e-4], shots: 1e4}
race: {decoders: [flags, hard], levels: 2, p: 1e-3, shots: 4000, peer_shots: {3: 9}}
feedback: {p: 1e-4, cycles: [1e4], shots: 1000, repeats: 2}
"""
TWO_MODELS = """
name: my run
seed: 5
sweep: {decoder: [flags, hard]}
series: {levels: []}
direct: {levels: [1, 2], p: [1e-4, 5e-4], shots: 5e4}
budget: {levels: [1, 2], shots: 1e5}
published: {thresholds: {the paper: 2e-4}}
jobs: {share: true}
"""


def made(folder, config, *files):
    (folder / CONFIG).write_text(config)
    run(folder, *(f"results/my run/{file}" for file in files))
    return folder / "results" / "my run"


def test_the_studies_of_one_model(tmp_path):
    tables = ("claims.csv", "ancilla.csv", "ancilla_paired.csv", "race.csv", "race_paired.csv")
    results = made(tmp_path, ONE_MODEL, *tables, "figures/feedback.png")
    assert {path.stem for path in results.glob("figures/*.pdf")} == {"ancilla", "race", "feedback"}

    shots = read_csv(results / "failing_shots.csv")
    [claim] = [row for row in read_csv(results / "claims.csv") if "16" in row["paper"]]
    assert all(1000 < int(shot["faults"]) < 1250 for shot in shots)  # N p is 1110
    assert f"0 of {len(shots)} shots need 16 or more" in claim["found"]
    assert claim["verdict"] == "does not hold"

    pair = read_csv(results / "ancilla_paired.csv")[-1]
    assert (pair["level"], pair["p"], pair["first"], pair["second"]) == ("3", "0.0005", "0", "quiet")
    assert int(pair["both"]) + int(pair["only_first"]) == sample(Task(model=model_of(), level=3, p=5e-4), 10_000).errors
    assert float(pair["low"]) > 0
    accept_all, quiet = read_csv(results / "ancilla.csv")
    assert float(accept_all["preparations"]) == 1 < float(quiet["preparations"])

    (flags, hard), [pair] = read_csv(results / "race.csv"), read_csv(results / "race_paired.csv")
    assert (flags["decoder"], flags["shots"], pair["first"], pair["second"]) == ("flags", "4000", "flags", "hard")
    assert int(pair["both"]) + int(pair["only_second"]) == int(hard["failures"])
    assert float(pair["high"]) < 0
    ours = sample(Task(model=model_of(), level=2, p=1e-3), 50_000)  # the race's shots are Stim's
    assert sigmas_apart(Estimate.read(flags, "p_L"), binomial(ours.errors, ours.shots)) < 4

    learned = read_csv(results / "feedback" / "steady.csv")
    assert [row["decoder_knows"] for row in learned] == ["nothing", "learned", "truth"]
    assert learned[0]["failures"] == learned[2]["failures"] != "0"  # this device has no bad qubit to know of


def test_the_studies_of_several_models(tmp_path):
    results = made(tmp_path, TWO_MODELS, "comparison.md", "sweep.csv", "published.csv", "flags/budget.csv")
    assert {path.stem for path in results.rglob("*.pdf")} == {"comparison", "sweep", "published", "budget"}

    [crossing] = read_csv(results / "flags" / "thresholds.csv")
    (flags, hard), published = read_csv(results / "sweep.csv"), read_csv(results / "published.csv")
    assert (flags["value"], flags["levels"], hard["levels"]) == ("flags", "1 and 2", "1 and 2")
    assert flags["threshold"] == published[0]["threshold"] == crossing["threshold"] != ""
    assert hard["threshold"] == published[1]["threshold"] == ""
    assert "level 2 is worse than level 1" in hard["note"]

    pair = read_csv(results / "paired.csv")[-1]
    for side in ("first", "second"):  # the very shots that were counted are paired
        counts = read_counts(results / pair[side]).direct[2][5e-4]
        assert (int(pair["shots"]), int(pair["both"]) + int(pair[f"only_{side}"])) == (counts.shots, counts.errors)
    assert (results / "comparison.md").read_text().endswith("| flags |\n")

    slopes = [float(row["budget"]) for row in read_csv(results / "flags" / "budget.csv") if row["kind"] == "all"]
    assert slopes == pytest.approx([1, 2], abs=0.15)
