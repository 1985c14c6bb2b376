"""Results that meet: two runs in one store, two spellings of one model, two versions, and counts that are added."""

import io
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import sinter
from models import DATA, ROOT
from workflows import CONFIG, expected_table, run, start, table

import concatqec
from concatqec.command.main import main
from concatqec.estimates.records import read_csv
from concatqec.model.task import Task
from concatqec.store.collect import Collector

SMALL = "series: {levels: 1, max_faults: 1, shots: 1000}\ndirect: {levels: 1, p: 1e-3, shots: 1000}\n"


def strong_id(**settings):
    return Task(model=concatqec.load_model(**settings), level=2, p=1e-3).strong_id


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({}, {"ties": ["AG1", "AG2", "A"]}),
        ({"ties": ["A"]}, {"ties": ["A", "AG1", "AG2"]}),
        ({}, {"confidences": {"idle": 1, "swap": 5, "locations": {3: 1}, "p": 1e-3}}),
        ({"confidences": {"cnot": 2}}, {"confidences": {"cnot": 2, "locations": {2: 2}}}),
        ({"decoder": "soft"}, {"decoder": "soft", "confidences": {"from_rates": True}}),
        ({"decoder": "joint"}, {"decoder": "joint", "ties": ["A"], "correlated": "sum"}),
    ],
)
def test_two_spellings_of_a_decoder_have_one_id_and_the_same_counts(one, other):
    assert strong_id(**one) == strong_id(**other)
    first, second = (
        concatqec.sample(concatqec.load_model(**each), level=2, p=2e-3, shots=500) for each in (one, other)
    )
    assert first == second


def test_decoders_that_differ_have_different_ids():
    settings = [
        {},
        {"ties": ["A"]},
        {"ties": ["A", "AG2"]},
        {"confidences": {"cnot": 2}},
        {"confidences": {"cnot": 2, "locations": {2: 1}}},
        {"confidences": {"from_rates": True}},
        {"confidences": {"from_rates": True, "idle": 1}},
        {"confidences": {"from_rates": True, "p": 1e-3}},
    ]
    assert len({strong_id(**each) for each in settings}) == len(settings)


def test_counts_that_the_release_stored_under_one_spelling_serve_another(tmp_path):
    shutil.copytree(DATA / "release" / "0.1" / "results" / "_store", tmp_path / "store")
    task = Task(model=concatqec.load_model(ties=["AG1"]), level=2, faults=3, seed=5)
    collector = Collector(tmp_path / "store", task, save_every=10)
    assert collector.total(2000) == concatqec.sample(task.model, level=2, faults=3, seed=5, shots=2000)
    assert collector.sampled == 0


def test_two_runs_of_the_same_points_share_a_store_at_the_same_time(tmp_path):
    (tmp_path / CONFIG).write_text(SMALL)
    runs = [start(tmp_path, "--cores=2", f"results/{name}/counts.csv", "--config", f"name={name}") for name in "ab"]
    outputs = [process.communicate()[0] for process in runs]
    assert [process.returncode for process in runs] == [0, 0], outputs
    assert (
        table(tmp_path / "results/a/counts.csv") == table(tmp_path / "results/b/counts.csv") == expected_table(tmp_path)
    )

    # A race is lost only now and then. It cannot be run at all if no file is an output of both.
    def files(name):
        summary = run(tmp_path, "--summary", "--config", f"name={name}")
        return set(re.findall(r"^results/\S+", summary, re.MULTILINE))

    first = files("a")
    assert len(first) > 20 and not first & files("b")


STUDIES = """
name: both
series: {levels: []}
direct: {levels: 1, p: [1e-3, 2e-3], shots: 1000}
noise: {qubits: {A/0/3: 30}}
compare: {feedback: {}, race: {noise: {idle: {rate: 0.1}}}}
ancilla: {accept: [0, quiet], levels: [2, 3], p: [1.2e-4, 4e-4], shots: 2000}
feedback: {cycles: [2e5], shots: 20000, repeats: 2}
race: {decoders: flags, levels: 1, p: 1e-3, shots: 10}
jobs: {share: true}
"""
TABLES = [f"results/both/{label}/counts.csv" for label in ("feedback", "race")]
RESULTS = ["ancilla/accept_0.csv", "ancilla/accept_quiet.csv", "feedback/steady.csv", "race/flags.csv"]
TARGETS = [*TABLES, *(f"results/both/{path}" for path in [*RESULTS, "race/exact.csv", "race/tables/table2.csv"])]


@pytest.fixture(scope="module")
def studied(tmp_path_factory):
    """The working folder of a comparison with several studies, two of which share their folders with its models."""
    folder = tmp_path_factory.mktemp("studied")
    (folder / CONFIG).write_text(STUDIES)
    run(folder, *TARGETS)
    return folder


def test_labels_may_be_the_names_of_studies_and_the_studies_still_run(studied):
    every, quiet, learned, _ = (read_csv(studied / "results/both" / path) for path in RESULTS)
    assert {row["rejected"] for row in every} == {"0"}
    assert all(int(row["rejected"]) > 0 for row in quiet)
    failures = {row["decoder_knows"]: int(row["failures"]) for row in learned}
    assert failures["learned"] < 0.8 * failures["nothing"]


def test_a_raised_version_makes_every_result_again(studied):
    assert "Nothing to be done" in run(studied, "--dry-run", *TARGETS)
    raised = "import sys, concatqec.model.task as t; t.DECODER_VERSION += 1; from snakemake.cli import main; main()"
    command = [sys.executable, "-c", raised, "-s", ROOT / "Snakefile", "-n", *TARGETS, "--configfile", CONFIG]
    planned = subprocess.run(command, cwd=studied, capture_output=True, text=True, check=True).stdout
    assert [target for target in TARGETS if f"output: {target}" not in planned] == []


def printed_stats(capsys, *words):
    assert not main(["sample", "--level", "2", "--p", "1e-3", *map(str, words)])
    return capsys.readouterr().out


def test_sinter_adds_a_run_that_skips_the_shots_of_an_earlier_one(capsys):
    parts = [printed_stats(capsys, "--shots", 1000), printed_stats(capsys, "--shots", 2500, "--skip", 1000)]
    (added,) = sinter.read_stats_from_csv_files(*map(io.StringIO, parts))
    (whole,) = sinter.read_stats_from_csv_files(io.StringIO(printed_stats(capsys, "--shots", 3500)))
    assert (added.shots, added.errors, added.custom_counts) == (3500, whole.errors, whole.custom_counts)


def test_the_documented_plot_of_counts_tells_two_models_apart(studied):
    manual = "\n".join(path.read_text() for path in (ROOT / "docs").rglob("*.md"))
    (command,) = re.findall(r"^sinter plot --in results/.*?[^\\]$", manual, re.M | re.S)
    command = re.sub(r"results/\S+", " ".join(TABLES), command).replace("counts.png", "counts.svg")
    subprocess.run(f"{Path(sys.executable).parent}/{command}", shell=True, cwd=studied, check=True)
    assert all(f"both/{label}, level 1" in (studied / "counts.svg").read_text() for label in ("feedback", "race"))
    metadata = [sinter.read_stats_from_csv_files(studied / path)[0].json_metadata for path in TABLES]
    assert metadata[0]["model"] != metadata[1]["model"]
