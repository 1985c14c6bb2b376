"""What planning/cluster.py and planning/slurm_plugin.py assume of Snakemake and its plugin. No Slurm is needed."""

import asyncio
import hashlib
import inspect
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest
import snakemake_executor_plugin_slurm as plugin

from concatqec.planning import cluster, slurm_plugin

# The methods that we override, or whose results we read, with a hash of their source in plugin 2.8.0.
REVIEWED = {
    "__post_init__": "a2516401a2d4",
    "run_jobs": "237137067302",
    "_submit_job": "9220e03682ba",
    "run_job_pre": "c366ec3ebb8a",
    "run_job": "d8a8af5d4605",
    "format_job_exec": "309fc84b3aa2",
    "get_job_exec_suffix": "8e14a15b9198",
    "_wait_for_jobs": "7b4ab4f49ea0",
    "check_active_jobs": "a15ec905e07e",
    "handle_job_error": "81b76d698053",
}

SNAKEFILE = """
from concatqec.planning import cluster

ON_CLUSTER = cluster.prepare(workflow)

def tell(wildcards):
    settings = workflow.execution_settings
    print("decided:", ON_CLUSTER, settings.retries, settings.latency_wait)
    return []

rule all:
    input: tell
"""


def test_the_plugin_is_the_one_that_the_workaround_was_written_for():
    sources = {name: inspect.getsource(getattr(plugin.Executor, name)) for name in REVIEWED}
    assert {name: hashlib.sha256(text.encode()).hexdigest()[:12] for name, text in sources.items()} == REVIEWED, (
        "Read what has changed, run tests/test_slurm.py with CONCATQEC_SLOW_TESTS=1, and record the new hashes. "
        "If those tests pass without slurm_plugin.install(), delete the workaround."
    )
    overridden = {name for name, value in vars(slurm_plugin.Executor).items() if inspect.isfunction(value)}
    assert overridden & set(dir(plugin.Executor)) <= REVIEWED.keys()


# As squeue prints them. From SchedMD/slurm: src/common/job_state_reason.c, and the descriptions in src/slurmctld/.
NEVER = """
    PartitionTimeLimit QOSMaxWallDurationPerJobLimit AssocMaxWallDurationPerJobLimit QOSMaxCpuMinutesPerJobLimit
    QOSMaxMemoryPerJob QOSMaxMemoryPerNode AssocMaxMemPerJob AssocMaxMemPerNode MaxMemPerLimit QOSMaxBillingPerJob
    QOSMinCpuNotSatisfied QOSMinGRES QOSMinMemory BadConstraints PartitionConfig DependencyNeverSatisfied
    InvalidQOS AccountNotAllowed QOSNotAllowed JobHoldMaxRequeue
"""
DESCRIPTIONS = [
    "launch failed requeued held",
    "launch failure limit exceeded requeued held",
    "user env retrieval failed requeued held",
    "Job's account not permitted to use this partition (gpu allows chemistry not physics)",
    "Job's QOS not known, so it can't use this partition (gpu allows long)",
    "uid 1000 not in group permitted to use this partition (gpu). groups allowed: staff",
]
IN_TIME = """
    None Priority Resources BeginTime JobHeldUser JobHeldAdmin PartitionDown PartitionNodeLimit Constraints Reservation
    QOSMaxJobsPerUserLimit QOSMaxCpuPerUserLimit QOSMaxMemoryPerUser AssocMaxJobsLimit AssocGrpCpuLimit MaxCpuPerAccount
    InvalidAccount
"""


def test_only_a_job_that_cannot_start_by_waiting_is_given_up():
    never, in_time = [*NEVER.split(), *DESCRIPTIONS], [*IN_TIME.split(), "ReqNodeNotAvail, Reserved for maintenance"]
    assert [reason for reason in never + in_time if slurm_plugin._why_stuck("PENDING", "gpu", reason)] == never
    assert slurm_plugin._why_stuck("RESV_DEL_HOLD", "gpu", "Reservation course was deleted")
    assert not slurm_plugin._why_stuck("PENDING", "short,long", "PartitionTimeLimit")


@pytest.mark.parametrize(
    ("flags", "inherited", "decided"),
    [
        ("--executor slurm --jobs 4", "0", "True 3 60"),
        ("--executor slurm --jobs 4 -T0 --latency-wait 5", "0", "True 0 5"),
        ("--profile site", "0", "True 1 60"),
        ("--cores 2 --jobs 4 --default-resources mem_mb=100", "1", "False 0 5"),
        ("--cores 1 --mode remote", "0", "False 0 5"),
        ("--cores 1 --mode subprocess", "1", "True 0 5"),
    ],
)
def test_the_main_process_decides_by_its_executor_and_its_jobs_follow(tmp_path, flags, inherited, decided):
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "config.yaml").write_text("{executor: slurm, jobs: 4, restart-times: 1}")
    done = subprocess.run(
        [sys.executable, "-m", "snakemake", "--dry-run", *flags.split()],
        cwd=tmp_path,
        env={**os.environ, cluster.ON_CLUSTER: inherited},
        capture_output=True,
        text=True,
    )
    assert f"decided: {decided}\n" in done.stdout, done.stderr


def test_the_first_check_may_come_before_the_executor_is_set_up():
    """Snakemake starts the checking thread first. If that thread died, a run would wait for ever."""
    executor = object.__new__(slurm_plugin.Executor)
    executor.executor_settings = SimpleNamespace(init_seconds_before_status_checks=7)

    async def check():
        return [job async for job in executor.check_active_jobs([])]

    assert (asyncio.run(check()), executor.next_seconds_between_status_checks) == ([], 7)
