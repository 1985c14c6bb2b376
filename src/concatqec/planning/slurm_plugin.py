"""All that works around Snakemake's Slurm plugin, which can wait for ever for a job that has ended.

The plugin still submits and cancels jobs. Only its check of their status is replaced. It overlooks jobs in a hidden
partition or on another cluster, takes every job that it cannot see for a running one, and does not count `PREEMPTED`
or `CANCELLED by 0` as an end. tests/test_slurm_plugin.py fails when the parts that this file relies on change.
"""

import atexit
import contextlib
import os
import re
import shlex
import subprocess
import sys
import time
import uuid
from collections import defaultdict
from collections.abc import AsyncIterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import snakemake_executor_plugin_slurm as plugin
from snakemake_interface_common.exceptions import WorkflowError
from snakemake_interface_executor_plugins.executors.base import SubmittedJobInfo
from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

# A job that Slurm itself puts back in the queue shows as PENDING, never as one of these.
ENDED = {
    "COMPLETED",
    "BOOT_FAIL",
    "CANCELLED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "TIMEOUT",
}
# States and reasons of a job that stays in the queue but will never start. Where a job has a description, squeue prints
# that in place of the reason's code. They are from Slurm 22.05 to 26.05: see job_state_reason.c and slurmctld/.
# InvalidAccount is not one: without an accounting database, Slurm 23.11 shows it on jobs that go on to run.
STUCK = re.compile(
    r"""
      (QOS|Assoc)Max\w+Per(Job|Node)(Limit)? | QOSMin\w+ | MaxMemPerLimit    # limits on one job, whatever else runs
    | PartitionTimeLimit | PartitionConfig | BadConstraints | DependencyNeverSatisfied
    | InvalidQOS | (Account|QOS)NotAllowed | .*use.this.partition.*
    | SPECIAL_EXIT | JobHoldMaxRequeue | .*requeued.held                     # Slurm holds it after a failure
    | RESV_DEL_HOLD | Reservation(Deleted|Invalid)
    """,
    re.VERBOSE,
)
LONGEST_INTERVAL = 180  # seconds between two checks
LONGEST_SILENCE = 3600  # seconds without an answer from squeue, after which the run stops


def install() -> None:
    """Have `--executor slurm` use the class below."""
    ExecutorPluginRegistry().get_plugin("slurm").executor = Executor


@dataclass
class Submission:
    """One submission of a job."""

    marker: Path  # which the job creates when it has succeeded, since Slurm may soon forget that
    doubted_since: float | None = None  # when it was first seen to be missing or stuck
    waiting_since: float | None = None  # when it was first seen in the queue, and not running
    waiting_for: str = ""  # Slurm's reason, at the last check
    failure: str = "could not be submitted, for the reason given above"  # what to say of it, should it fail
    slurm_log: Path | None = None

    def note_waiting(self, rows: list[list[str]]) -> None:
        """From its rows of state, partitions and reason. A job that is suspended or held shows that by its state."""
        waiting = [row for row in rows if row[0] not in {*ENDED, "RUNNING", "COMPLETING"}]
        self.waiting_for = " or ".join(why if state == "PENDING" else f"{state} ({why})" for state, _, why in waiting)
        self.waiting_since = (self.waiting_since or time.monotonic()) if waiting else None


class Executor(plugin.Executor):
    """The plugin's executor, with a check of status that always comes to an end."""

    next_seconds_between_status_checks: float
    _named_reasons = frozenset[str]()  # here, since the thread that checks on jobs starts before `__post_init__`

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.array_jobs:
            self.logger.warning("Job arrays can stall the Slurm plugin, so each job is submitted by itself.")
        self.array_jobs: set[str] = set()
        self._markers = Path(self.tmpdir)
        self._attempts: dict[Any, Submission] = {}  # each job's latest
        self._silent_since: float | None = None

    def run_job_pre(self, job: Any) -> None:
        super().run_job_pre(job)
        self._attempts[job] = Submission(self._markers / f"{uuid.uuid4()}.succeeded")

    def get_job_exec_suffix(self, job: Any) -> str:
        return f"touch {shlex.quote(str(self._attempts[job].marker))}"

    async def check_active_jobs(self, active_jobs: list[SubmittedJobInfo]) -> AsyncIterator[SubmittedJobInfo]:
        """Report the jobs that have ended, and yield the others."""
        by_cluster = defaultdict(list)
        for submitted in active_jobs:
            by_cluster[_cluster_flags(submitted.job)].append(submitted)
        active = [submitted for flags, jobs in by_cluster.items() for submitted in self._check(flags, jobs)]
        self._name_reasons(active)
        interval = self.executor_settings.init_seconds_before_status_checks
        if active and len(active) == len(active_jobs):
            interval = max(interval, min(1.2 * self.next_seconds_between_status_checks, LONGEST_INTERVAL))
        self.next_seconds_between_status_checks = interval
        for submitted in active:
            yield submitted

    def handle_job_error(self, job: Any) -> None:
        """Name a job that has no retry left at the very end, where other jobs' output cannot bury it."""
        super().handle_job_error(job)
        if job.attempt > job.restart_times:
            attempt = self._attempts[job]
            lines = [
                f"Gave up on job {job.jobid} (rule {job.name}) after attempt {job.attempt}, which {attempt.failure}.",
                *(f"    output: {path}" for path in job.output),
                *(f"    log: {path}" for path in (*job.log, attempt.slurm_log) if path),
            ]
            atexit.register(print, "\n".join(lines), file=sys.stderr)

    def _check(self, flags: tuple[str, ...], jobs: list[SubmittedJobInfo]) -> list[SubmittedJobInfo]:
        """Of the jobs on one cluster, those that have not ended. Only the queue can show that a job is alive."""
        ours = (f"--name={self.run_uuid}", "--noheader", *flags)
        try:
            queue = _rows("squeue", *ours, "--all", "--federation", "--states=all", "--format=%i|%T|%P|%r")
        except (OSError, subprocess.SubprocessError) as error:
            self._bear_silence(str(getattr(error, "stderr", None) or error).strip())
            return jobs
        self._silent_since = None
        if missing := [str(each.external_jobid) for each in jobs if each.external_jobid not in queue]:
            with contextlib.suppress(OSError, subprocess.SubprocessError):  # there may be no accounting database
                past = _rows("sacct", *ours, "-X", "--parsable2", "--format=JobID,State", f"--jobs={','.join(missing)}")
                queue |= {job_id: [row for row in rows if row[0] in ENDED] for job_id, rows in past.items()}
        return [each for each in jobs if not self._report_end(each, queue.get(str(each.external_jobid), []), flags)]

    def _report_end(self, submitted: SubmittedJobInfo, rows: list[list[str]], flags: tuple[str, ...]) -> bool:
        """Tell Snakemake if the job has ended. It has several rows only if two clusters gave out the same id."""
        attempt, job_id = self._attempts[submitted.job], str(submitted.external_jobid)
        attempt.slurm_log = log = (submitted.aux or {})["slurm_logfile"]
        states = {row[0] for row in rows}
        if states <= ENDED and (states == {"COMPLETED"} or attempt.marker.exists()):
            if not self.executor_settings.keep_successful_logs:
                with contextlib.suppress(OSError):
                    log.unlink()
            attempt.failure = f"ended without its output (Slurm job {job_id})"  # Snakemake looks for that next
            self.report_job_success(submitted)
            return True
        attempt.note_waiting(rows)
        reason = _why_stuck(*rows[0]) if len(rows) == 1 and not states <= ENDED else None
        if states and states <= ENDED:
            attempt.failure = f"ended as {' or '.join(sorted(states))}"
        elif states and not reason:
            attempt.doubted_since = None
            return False
        elif not self._has_waited(attempt):
            return False
        elif reason:
            attempt.failure = f"could never start: {reason}"
            with contextlib.suppress(OSError, subprocess.SubprocessError):
                _rows("scancel", f"--name={self.run_uuid}", *flags, job_id)
        else:
            attempt.failure = "left the queue unfinished"
        attempt.failure += f" (Slurm job {job_id})"
        self.report_job_error(submitted, msg=f"It {attempt.failure}. ", aux_logs=[str(log)])
        return True

    def _name_reasons(self, jobs: list[SubmittedJobInfo]) -> None:
        """No list of reasons is complete, so tell why jobs have waited for long, whenever there is a new reason."""
        waiting = defaultdict(list)
        for submitted in jobs:
            attempt = self._attempts[submitted.job]
            if attempt.waiting_since and self._is_long_ago(attempt.waiting_since):
                waiting[attempt.waiting_for].append(submitted.external_jobid)
        for reason in sorted(waiting.keys() - self._named_reasons):
            first, *others = waiting[reason]
            which = f"jobs {first} and {len(others)} more are" if others else f"job {first} is"
            self.logger.warning(f"Slurm {which} still waiting: {reason}. See `scontrol show job {first}`.")
        self._named_reasons = frozenset(waiting)

    def _has_waited(self, attempt: Submission) -> bool:
        """Whether a doubt has lasted. A shared disk may be slow to show the marker."""
        attempt.doubted_since = attempt.doubted_since or time.monotonic()
        return self._is_long_ago(attempt.doubted_since)

    def _is_long_ago(self, moment: float) -> bool:
        return bool(time.monotonic() - moment > self.workflow.execution_settings.latency_wait)

    def _bear_silence(self, cause: str) -> None:
        """Jobs outlive a restart of Slurm's controller, so wait for it, but not for ever."""
        if self._silent_since is None:
            self._silent_since = time.monotonic()
            self.logger.warning(f"squeue does not answer, and will be asked again: {cause}")
        elif time.monotonic() - self._silent_since > LONGEST_SILENCE:
            raise WorkflowError(
                f"squeue has not answered for {LONGEST_SILENCE} s: {cause}\n"
                f"When Slurm is back, run `scancel --name={self.run_uuid}`, and then the same command again."
            )


def _cluster_flags(job: Any) -> tuple[str, ...]:
    """The flags with which Slurm's commands reach the cluster that sbatch sent this job to."""
    named = (job.resources.get(key) for key in ("cluster", "clusters", "slurm_cluster"))
    clusters = next(filter(None, named), os.environ.get("SBATCH_CLUSTERS"))
    return (f"--clusters={clusters}",) if clusters else ()


def _why_stuck(state: str, partitions: str, reason: str) -> str | None:
    if "," in partitions:
        return None  # the reason may hold for only one of them
    return next((word for word in (state, reason) if STUCK.fullmatch(word)), None)


def _rows(*command: str) -> dict[str, list[list[str]]]:
    """The lines `id|state|...` that a command prints, by id and without it. The user's own filters do not apply."""
    environment = {key: text for key, text in os.environ.items() if not key.startswith(("SQUEUE_", "SCANCEL_"))}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60, check=True)
    rows = defaultdict(list)
    for line in done.stdout.splitlines():
        if "|" in line:
            job_id, state, *rest = line.strip().split("|", 3)
            rows[job_id].append([state.partition(" by ")[0], *rest])
    return dict(rows)
