"""What the workflow takes from Snakemake: an importer's config, and its inner state."""

import subprocess
import sys

import pytest
from models import ROOT
from workflows import CONFIG, run, table

from concatqec.config.load import load_config

SNAKEMAKE = [sys.executable, "-P", "-m", "snakemake", "--cores=2"]
MODULE = f"""
configfile: "{CONFIG}"

module qec:
    snakefile: "{ROOT / "workflow" / "Snakefile"}"
    config: config
    %s

use rule * from qec as qec_*

onstart:
    qec.onstart()
"""
SMALL = "series: {levels: []}\ndirect: {levels: [1, 2], shots: 2000%s}\njobs: {share: true}\n"


def snakemake(folder, snakefile, *words):
    (folder / "Snakefile").write_text(snakefile)
    return subprocess.run([*SNAKEMAKE, *words], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def test_a_module_runs_with_the_importers_config(tmp_path):
    (tmp_path / CONFIG).write_text("name: imported\nnoise: {idle: {rate: 0.5}}\n" + SMALL % "")  # with a pilot
    (tmp_path / "results/imported").mkdir(parents=True)
    (tmp_path / "results/imported/budget.csv").write_text("of an earlier run")
    done = snakemake(tmp_path, MODULE % "", "results/imported/counts.csv")
    assert done.returncode == 0, done.stdout
    assert {row[1] for row in table(tmp_path / "results/imported/counts.csv")} == {2000}
    assert not (tmp_path / "results/imported/budget.csv").exists()
    left = snakemake(tmp_path, MODULE % "", "--dry-run").stdout
    assert "rule qec_figures:" in left and "rule qec_gather:" not in left


def test_a_workflow_that_includes_ours_keeps_its_config(tmp_path):
    (tmp_path / CONFIG).write_text("name: included\n" + SMALL % ", p: 1e-3")
    snakefile = f'configfile: "{CONFIG}"\ninclude: "{ROOT / "workflow" / "Snakefile"}"\n'
    done = snakemake(tmp_path, snakefile, "results/included/config.yaml")
    assert done.returncode == 0, done.stdout
    assert load_config([tmp_path / "results/included/config.yaml"]).direct == load_config([tmp_path / CONFIG]).direct


@pytest.mark.parametrize(
    ("config", "directive", "message"),
    [("name: 1.10", "", "Put it in quotes"), ("name: a", 'prefix: "elsewhere"', "takes no `prefix`")],
)
def test_what_a_module_cannot_honour_is_refused(tmp_path, config, directive, message):
    (tmp_path / CONFIG).write_text(config)
    done = snakemake(tmp_path, MODULE % directive, "--dry-run")
    assert done.returncode == 1
    assert message in done.stdout and "Traceback" not in done.stdout


def test_the_inner_state_is_where_we_look_for_it(tmp_path):
    snakefile = """
from concatqec.planning.snakemake_state import SnakemakeState

state = SnakemakeState(workflow)
print("seen:", state.is_main_process, state.is_dry_run, state.uses_conda, state.has_prefix)

onstart:
    before = workflow.scheduler.job_rate_limiter is not None
    state.drop_default_rate_limit()
    print("limit:", before, workflow.scheduler.job_rate_limiter, state.is_output("done"), state.is_output("other"))

rule touch:
    output: touch("done")
"""
    assert "seen: True True False False" in snakemake(tmp_path, snakefile, "--dry-run").stdout
    assert "limit: True None True False" in snakemake(tmp_path, snakefile).stdout


def test_a_label_that_names_a_file_of_results_is_refused(tmp_path):
    (tmp_path / CONFIG).write_text("name: mine\ncompare: {Comparison.csv: {}}")
    assert "names a file of results" in run(tmp_path, "--dry-run", status=1)
