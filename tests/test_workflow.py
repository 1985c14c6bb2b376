"""The workflow up to counts.csv, run as a user runs it."""

import os
import re
import signal
import subprocess
import sys

import pytest
from models import ROOT
from workflows import CONFIG, expected_table, pieces, run, start, table, table_in_one_go, wait_until

from concatqec.command.main import main
from concatqec.config.load import load_config
from concatqec.schemes.cycles.engines.cost import seconds_per_shot
from concatqec.store.files import read_record

COUNTS = "results/mine/counts.csv"
NOTHING = "Nothing to be done"


def shot_seconds(level, p):
    return seconds_per_shot(load_config(overrides={"direct": {"levels": level, "p": p}}).direct[0].task)


def configure(folder, text, encoding="utf-8"):
    (folder / CONFIG).write_text(f"name: mine\nseries: {{levels: []}}\n{text}", encoding=encoding)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "it's here").mkdir()
    return tmp_path / "it's here"


def test_a_study_as_it_is_edited(folder):
    """More shots and points, a plot setting, another rate and back again, and then a damaged file."""
    study = "direct: {levels: 1, p: %s, shots: %d}\nnoise: {idle: {rate: %g}}\n"
    configure(folder, study % ("1e-4", 5120, 0.5), encoding="utf-16")
    run(folder, COUNTS)
    first = pieces(folder)

    configure(folder, study % ("[1e-4, 2e-4]", 6000, 0.5))
    run(folder, COUNTS)
    assert table(folder / COUNTS) == expected_table(folder)
    assert sum(read_record(path)["shots"] for path in pieces(folder)) == 2 * 6000
    assert first.items() <= pieces(folder).items()
    kept = (folder / COUNTS).read_bytes()

    configure(folder, study % ("[1e-4, 2e-4]", 6000, 0.5) + "plot: {p_min: 1e-5}")
    assert NOTHING in run(folder, COUNTS)

    configure(folder, study % ("[1e-4, 2e-4]", 6000, 2))
    run(folder, COUNTS)
    assert table(folder / COUNTS) == expected_table(folder)
    both = pieces(folder)

    configure(folder, study % ("[1e-4, 2e-4]", 6000, 0.5))
    assert "sample_direct" not in run(folder, COUNTS)
    assert (pieces(folder), (folder / COUNTS).read_bytes()) == (both, kept)

    (damaged,) = first
    damaged.write_bytes(damaged.read_bytes()[:50])
    (message,) = [line for line in run(folder, COUNTS, status=1).splitlines() if "workflow specific" not in line]
    assert message.startswith(f"{damaged.relative_to(folder)}: the file is damaged")


def test_a_pilot_and_rounds_give_the_counts_of_one_go(folder):
    study = "direct: {levels: [1, 2], p: {1: 1e-4, 2: auto}, shots: {1: 1e12, 2: 600}, failures: %d}\n"
    study += f"jobs: {{seconds: {20_000 * shot_seconds(1, 1e-4)}, share: true}}"
    for failures, rounds in ((40, 1), (150, 2)):  # the first job has about 90 failures
        before = set(folder.glob("results/_store/runs/*/review/*"))
        configure(folder, study % failures)
        run(folder, COUNTS)
        (pilot,) = folder.glob("results/_store/pilots/*.json")
        requests = load_config([folder / CONFIG]).direct_around(read_record(pilot)["threshold"])
        assert table(folder / COUNTS) == table_in_one_go(requests)
        assert len(set(folder.glob("results/_store/runs/*/review/*")) - before) == rounds
    assert NOTHING in run(folder, COUNTS)

    # A run for another file looks past the checkpoints, to tell whether the counts are still this config's.
    run(folder, "results/mine/model.json")
    assert (folder / COUNTS).exists()
    configure(folder, study % 160)
    run(folder, "results/mine/flagmap.csv")
    assert not (folder / COUNTS).exists()


def test_the_same_command_finishes_after_any_interruption(folder):
    shots = int(0.8 / shot_seconds(3, 2e-4))
    configure(folder, f"direct: {{levels: 3, p: 2e-4, shots: {shots}}}\njobs: {{seconds: 0.81}}")

    for interruption in (signal.SIGINT, signal.SIGKILL):  # to Snakemake and its jobs alike
        before = pieces(folder)
        process = start(folder, "--cores=2", COUNTS)
        wait_until(lambda: pieces(folder) != before, process)  # noqa: B023
        os.killpg(process.pid, interruption)
        output, _ = process.communicate()
        assert process.returncode != 0 and "Traceback" not in output
        assert not (folder / COUNTS).exists()
        if interruption == signal.SIGINT:
            assert output.endswith("Run the same command again: finished work is kept.\n")
            assert "fail" not in output and "Error" not in output

    saved = pieces(folder)
    (folder / "full").write_text("ulimit -f 0")  # from here, every write of a job fails
    run(folder, COUNTS, status=1, environment={"BASH_ENV": str(folder / "full")})
    assert pieces(folder) == saved

    run(folder, COUNTS, "--forcerun=flag_map")  # as if that job had been the one to be killed
    assert table(folder / COUNTS) == expected_table(folder)
    assert saved.items() < pieces(folder).items()
    assert sum(read_record(path)["shots"] for path in pieces(folder)) == shots


def test_bare_snakemake_takes_overrides_and_records_its_config(folder):
    (folder / "circuit.stim").write_text((ROOT / "resources/circuits/tight.stim").read_text())
    (folder / "yaml.py").write_text("raise SystemExit('a file of the user was imported')")
    configure(folder, "circuit: circuit.stim\ndirect: {levels: 1, p: 1e-3, shots: 100}")
    command = [sys.executable, "-P", "-m", "snakemake", "-s", ROOT / "Snakefile", "-c1", "results/1.10/config.yaml"]
    command += ["--configfile", CONFIG, "--config", "name=1.10", "seed=010"]  # which Snakemake reads as other numbers
    subprocess.run(command, cwd=folder, env={**os.environ, "PATH": os.defpath}, check=True)
    given = load_config([folder / CONFIG], {"name": "1.10", "seed": 10})
    (folder / "circuit.stim").unlink()
    recorded = load_config([folder / "results/1.10/config.yaml"])
    assert (recorded.name, recorded.model, recorded.direct) == ("1.10", given.model, given.direct)


def test_a_bad_config_is_one_message_before_any_job(folder):
    configure(folder, "noise: {idel: {rate: 2}}")
    output = run(folder, status=1)
    assert re.search(rf"{CONFIG}, line 3.*unknown key `idel`.*idle", output)
    assert "Traceback" not in output
    assert not (folder / "results").exists()


def test_copy_keeps_the_users_edits(folder, capsys, monkeypatch):
    monkeypatch.chdir(folder)
    assert main(["copy"]) == 0
    assert load_config([folder / "config/studies/steane.yaml"]).settings["circuit"].startswith(str(folder.parent))
    assert (folder / "workflow/profiles/slurm/config.yaml").exists()
    (folder / "config/quick.yaml").write_text("name: mine")
    capsys.readouterr()
    assert main(["copy", str(folder)]) == 0
    assert (folder / "config/quick.yaml").read_text() == "name: mine"
    assert "kept your" in capsys.readouterr().err
