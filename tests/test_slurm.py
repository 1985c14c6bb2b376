"""On a real Slurm, a run ends whatever happens to its jobs, and gives the counts of a local run.

The cases that take minutes run only with CONCATQEC_SLOW_TESTS=1.
"""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
import slurm
from teleports import KNILL_CONFIG
from workflows import CONFIG, RUN, expected_table, table, wait_until

import concatqec
from concatqec.config.load import load_config
from concatqec.estimates.records import read_csv
from concatqec.schemes.cycles.engines.cost import seconds_per_shot

pytestmark = pytest.mark.skipif(
    not slurm.IS_INSTALLED and not os.environ.get("CI"),
    reason=f"Slurm is not installed (on Debian: apt-get install {slurm.PACKAGES})",
)
slow = pytest.mark.skipif(not os.environ.get("CONCATQEC_SLOW_TESTS"), reason="set CONCATQEC_SLOW_TESTS=1 to run it")

MISHAPS = [sys.executable, "-m", "snakemake", f"--snakefile={Path(__file__).parent / 'data' / 'mishaps.smk'}"]
OFTEN = "--slurm-init-seconds-before-status-checks=1"
SITE_PROFILE = "{executor: slurm, jobs: 20, slurm-status-command: %s, default-resources: {slurm_account: physics}}"

# The six points of the series share a job on a cluster, and the direct point takes two.
STUDY = """
name: on cluster
series: {levels: [1, 2], max_faults: 3, shots: 2000}
direct: {levels: 2, p: 2e-4, shots: 1e5}
jobs: {seconds: %g}
"""
COUNTS = "results/on cluster/counts.csv"


class Run:
    """Snakemake's main process, in a folder."""

    def __init__(self, folder, process):
        self.folder, self.process = folder, process

    @property
    def output(self):
        return (self.folder / "output").read_text()

    def wait_until(self, condition):
        def checked():
            time.sleep(0.2)  # most conditions start a program
            found = condition()
            assert found or self.process.poll() is None, self.output
            return found

        return wait_until(checked)

    def wait_for_start(self, *names):
        self.wait_until(lambda: all((self.folder / f"{name}.log.starts").exists() for name in names))

    def let_go(self, *names):
        for name in names:
            (self.folder / f"{name}.go").touch()

    def end(self, status=0):
        assert self.process.wait(timeout=900) == status, self.output

    def starts_of_finished_jobs(self):
        finished = [path.stem for path in self.folder.glob("*.txt") if path.read_text() == "whole\n"]
        return {name: len((self.folder / f"{name}.log.starts").read_text().split()) for name in finished}


@contextmanager
def running(folder, cluster, *command, **variables):
    with (folder / "output").open("w") as output:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env={**cluster.environment, **variables},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        yield Run(folder, process)
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def mishaps(folder, cluster, names, *flags, **variables):
    return running(folder, cluster, *MISHAPS, *(f"{name}.txt" for name in names), OFTEN, *flags, **variables)


def site_profile(folder, status_command):
    (folder / "site").mkdir()
    (folder / "site" / "config.yaml").write_text(SITE_PROFILE % status_command)
    return ["--profile", "site"]


@pytest.mark.parametrize(
    ("flags", "accounting"),
    [
        pytest.param(f"--executor slurm --jobs 4 {OFTEN}", False, id="no profile"),
        pytest.param(f"--profile workflow/profiles/slurm {OFTEN}", False, id="our profile", marks=slow),
        pytest.param("--executor slurm --jobs 4", True, id="no other flag", marks=slow),
        pytest.param("--profile workflow/profiles/slurm --slurm-status-command sacct", True, id="sacct", marks=slow),
        pytest.param(f"--profile site {OFTEN}", True, id="a site's profile", marks=slow),
    ],
)
def test_a_run_with_a_cancelled_job_gives_the_local_counts(tmp_path, flags, accounting):
    folder = tmp_path / "shared disk"
    folder.mkdir()
    site_profile(folder, "sacct")
    task = load_config(overrides={"direct": {"levels": 2, "p": 2e-4}}).direct[0].task
    # Snakemake cannot read UTF-16, so it must not see this file, on any node.
    (folder / CONFIG).write_text(STUDY % (6e4 * seconds_per_shot(task)), encoding="utf-16")

    with slurm.cluster(accounting=accounting) as cluster:
        if accounting:
            cluster.add_account("physics")
        with running(folder, cluster, *RUN, COUNTS, *flags.split(), "--configfile", CONFIG) as main:
            victim = main.wait_until(lambda: cluster.jobs("sample_direct", "RUNNING"))[0]
            cluster.do("scancel", victim.id)
            main.end()
        assert [len(cluster.jobs(rule, "COMPLETED")) for rule in ("sample_series", "sample_direct")] == [1, 2]
        attempts = [(job.state, job.memory, job.time_limit) for job in cluster.jobs(victim.comment)]

    assert attempts == [("CANCELLED", "1400M", "6:00"), ("COMPLETED", "2800M", "12:00")]
    assert table(folder / COUNTS) == expected_table(folder)


@pytest.mark.parametrize("status_command", ["sacct", pytest.param("squeue", marks=slow)])
def test_cancelled_and_preempted_jobs_run_again_and_jobs_out_of_sight_are_noticed(tmp_path, status_command):
    troubled, unseen = ["cancelled", "preempted", "requeued"], ["hidden", "elsewhere", "anywhere"]
    with slurm.cluster(accounting=True) as cluster:
        cluster.add_account("physics")
        flags = [*site_profile(tmp_path, status_command), "--latency-wait=1"]
        with mishaps(tmp_path, cluster, troubled + unseen, *flags, SQUEUE_PARTITION="urgent") as main:
            main.wait_for_start(*troubled, *unseen)
            assert cluster.jobs("hidden") and "hidden" not in cluster.ask("squeue", "--format=%P")
            assert cluster.jobs("elsewhere", cluster="other")
            cluster.do("scancel", cluster.jobs("cancelled")[0].id)
            cluster.preempt()
            requeued = main.wait_until(lambda: cluster.jobs("requeued", "PENDING"))[0]
            # Slurm would let it wait for two minutes.
            main.wait_until(lambda: cluster.ask("squeue", "-hj", requeued.id, "-o%T") == ["PENDING"])
            cluster.do("scontrol", "update", f"JobId={requeued.id}", "StartTime=now")
            main.let_go(*unseen)
            main.end()
        states = {name: [job.state for job in cluster.jobs(name)] for name in troubled}

    assert main.starts_of_finished_jobs() == dict.fromkeys(troubled, 2) | dict.fromkeys(unseen, 1)
    assert states == {
        "cancelled": ["CANCELLED", "COMPLETED"],
        "preempted": ["PREEMPTED", "COMPLETED"],
        "requeued": ["COMPLETED"],  # by Slurm itself, so it is not submitted again
    }


@pytest.mark.parametrize(
    ("accounting", "verdict"), [(False, "left the queue unfinished"), (True, "ended as CANCELLED")]
)
def test_jobs_that_leave_the_queue_between_two_checks_are_told_apart(tmp_path, accounting, verdict):
    with slurm.cluster(accounting=accounting, min_job_age=2) as cluster:
        flags = ["--executor=slurm", "--jobs=4", "--latency-wait=1"]
        with mishaps(tmp_path, cluster, ["finished", "lost"], *flags) as main:
            main.wait_for_start("finished", "lost")
            main.process.send_signal(signal.SIGSTOP)
            main.let_go("finished")
            cluster.do("scancel", cluster.jobs("lost")[0].id)
            main.wait_until(lambda: not cluster.jobs())
            (tmp_path / "lost.txt").write_text("half\n")  # as a node that dies would leave it
            main.process.send_signal(signal.SIGCONT)
            main.end()

    assert main.starts_of_finished_jobs() == {"finished": 1, "lost": 2}
    assert verdict in main.output


def test_when_retries_run_out_the_last_lines_name_each_job_and_its_logs(tmp_path):
    with slurm.cluster() as cluster:
        flags = [*site_profile(tmp_path, "squeue"), "--retries=1", "--keep-going", "--latency-wait=1"]
        with mishaps(tmp_path, cluster, ["broken", "too_long", "refused"], *flags) as main:
            main.let_go("broken")
            main.end(status=1)
        broken, too_long = cluster.jobs("broken"), cluster.jobs("too_long")

    assert [job.state for job in broken + too_long] == ["FAILED", "FAILED", "CANCELLED", "CANCELLED"]
    assert {job.account for job in broken} == {"physics"}  # which no database knows
    last_lines = re.sub(r"job \d+ \(rule", "job (rule", "\n".join(main.output.splitlines()[-11:]))
    logs = tmp_path / ".snakemake" / "slurm_logs" / "rule_job"
    for name, job, failure in [
        ("broken", broken[-1], "ended as FAILED"),
        ("too_long", too_long[-1], "could never start: PartitionTimeLimit"),
    ]:
        assert (
            f"Gave up on job (rule job) after attempt 2, which {failure} (Slurm job {job.id}).\n"
            f"    output: {name}.txt\n    log: {name}.log\n    log: {logs / name / job.id}.log"
        ) in last_lines
    assert "could not be submitted, for the reason given above.\n    output: refused.txt" in last_lines
    assert "Invalid partition" in main.output
    assert "Error in rule job" in (logs / "broken" / f"{broken[-1].id}.log").read_text()


def test_the_reason_of_a_long_wait_is_named_once_and_again_when_it_changes(tmp_path):
    flags = ["--executor=slurm", "--jobs=1", "--latency-wait=1"]
    with slurm.cluster() as cluster, mishaps(tmp_path, cluster, ["held"], *flags) as main:
        main.wait_until(lambda: "still waiting" in main.output)
        (job,) = cluster.jobs("held")
        cluster.do("scontrol", "update", f"JobId={job.id}", "StartTime=now+1hour")
        cluster.do("scontrol", "release", job.id)
        main.wait_until(lambda: "still waiting: BeginTime" in main.output)
        main.let_go("held")
        cluster.do("scontrol", "update", f"JobId={job.id}", "StartTime=now")
        main.end()
    named = re.findall(rf"Slurm job {job.id} is still waiting: (\w+)", main.output)
    assert named[0] == "JobHeldUser" and named.count("JobHeldUser") == named.count("BeginTime") == 1


@slow
@pytest.mark.parametrize(("status_command", "accounting"), [("squeue", False), ("sacct", True)])
def test_a_run_outlasts_a_time_limit_a_restart_of_slurm_and_a_failed_node(tmp_path, status_command, accounting):
    with slurm.cluster(accounting=accounting) as cluster:
        flags = ["--executor=slurm", "--jobs=4", f"--slurm-status-command={status_command}", "--slurm-no-requeue"]
        with mishaps(tmp_path, cluster, ["timed_out", "stranded"], *flags, "--latency-wait=1") as main:
            main.wait_for_start("timed_out", "stranded")
            with cluster.controller_down():
                main.wait_until(lambda: "squeue does not answer" in main.output)
            main.wait_until(lambda: cluster.jobs("timed_out", "COMPLETED"))
            (node,) = set(cluster.do("sinfo", "--noheader", "--format=%N"))
            cluster.do("scontrol", "update", f"NodeName={node}", "State=DOWN", "Reason=test")
            cluster.do("scontrol", "update", f"NodeName={node}", "State=RESUME")
            main.end()
        assert [job.state for job in cluster.jobs("timed_out")] == ["TIMEOUT", "COMPLETED"]
        assert [job.state for job in cluster.jobs("stranded")] == ["NODE_FAIL", "COMPLETED"]

    assert main.starts_of_finished_jobs() == {"timed_out": 2, "stranded": 2}


@slow
def test_a_run_stops_when_slurm_stays_silent(tmp_path):
    impatient = (
        "from concatqec.planning import slurm_plugin as s; s.LONGEST_SILENCE = 0; import snakemake.cli as c; c.main()"
    )
    command = [sys.executable, "-c", impatient, MISHAPS[-1], "waiting.txt", "--executor=slurm", "--jobs=1", OFTEN]
    with slurm.cluster() as cluster, running(tmp_path, cluster, *command) as main:
        main.wait_until(lambda: "has been submitted" in main.output)
        with cluster.controller_down():
            main.end(status=1)
        wait_until(cluster.jobs)
        cluster.do(*re.search(r"squeue has not answered.*?`(scancel .*?)`", main.output, re.DOTALL)[1].split())
        wait_until(lambda: cluster.jobs("waiting", "CANCELLED"), seconds=60)


TOWER_SWEEP = """
name: tower
scheme: capacity
code: [resources/codes/c4.yaml, resources/codes/c6.yaml]
decoder: soft
sweep: {noise.idle.erasure: [0, 1]}
series: {levels: []}
direct: {levels: [2, 4], p: [0.05, 0.1, 0.15, 0.2, 0.25], shots: 4096}
"""


@slow
def test_a_sweep_of_a_tower_gives_the_samplers_counts(tmp_path):
    (tmp_path / CONFIG).write_text(TOWER_SWEEP)
    flags = f"--executor slurm --jobs 4 {OFTEN} --configfile".split()
    with slurm.cluster() as cluster:
        with running(tmp_path, cluster, *RUN, "results/tower/sweep.csv", *flags, CONFIG) as main:
            main.end()
        assert cluster.jobs("sample_direct", "COMPLETED")
    for swept in load_config([tmp_path / CONFIG]).compared.values():
        alone = [task.model.scheme.sampler(task).count(0, shots).errors for task, shots, _ in swept.direct]
        assert [errors for _, _, errors, _ in table(tmp_path / "results" / swept.name / "counts.csv")] == alone
    without_erasure, with_erasure = read_csv(tmp_path / "results" / "tower" / "sweep.csv")
    assert float(with_erasure["high"]) < float(without_erasure["low"])


def test_knills_scheme_gives_the_samplers_counts_and_costs_under_our_profile(tmp_path):
    (tmp_path / CONFIG).write_text(KNILL_CONFIG)
    flags = f"--profile workflow/profiles/slurm {OFTEN} --configfile".split()
    with slurm.cluster() as cluster:
        with running(tmp_path, cluster, *RUN, "results/knill/counts.csv", *flags, CONFIG) as main:
            main.end()
        assert len(cluster.jobs("sample_direct", "COMPLETED")) > 1
    assert table(tmp_path / "results/knill/counts.csv") == expected_table(tmp_path)


OWN_DECODER = """
name: own
decoder: my decoder.py
series: {levels: []}
direct: {levels: 3, p: 4e-4, shots: 2000}
"""


@slow
def test_a_decoder_from_a_file_runs_on_the_nodes(tmp_path):
    """A decoder that always reports 1 is the shipped decoder `hard`."""
    (tmp_path / CONFIG).write_text(OWN_DECODER)
    (tmp_path / "my decoder.py").write_text("def decide(s, flags, fix, sure, weights):\n    return fix, 1, weights\n")
    flags = f"--executor slurm --jobs 4 {OFTEN} --configfile".split()
    with slurm.cluster() as cluster:
        with running(tmp_path, cluster, *RUN, "results/own/counts.csv", *flags, CONFIG) as main:
            main.end()
        assert cluster.jobs("sample_direct", "COMPLETED")
    hard = concatqec.sample(concatqec.load_model(decoder="hard"), level=3, p=4e-4, shots=2000)
    assert [row[1:3] for row in table(tmp_path / "results/own/counts.csv")] == [(hard.shots, hard.errors)]
