"""How much of a run's work is done, and the time that it has left. It imports nothing of the library."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from queue import SimpleQueue
from typing import NamedTuple

JobKey = tuple[str, frozenset[tuple[str, str]]]  # a job's rule and wildcards

USUAL_SECONDS = 0.5  # of a job with no estimate, until one of its rule has finished


def job_key(rule: str, wildcards: Mapping[str, str]) -> JobKey:
    return rule, frozenset(wildcards.items())


class Outline(NamedTuple):
    """What the Snakefile tells the display as a run starts."""

    stages: Mapping[str, str]  # of every rule
    jobs: Mapping[JobKey, float]  # those that are known so far, each with its estimated seconds
    checkpoints: Collection[str]  # the rules after which more jobs may be planned
    later_jobs: SimpleQueue[tuple[JobKey, float]]  # those, as they are planned. The display runs in another thread.


class Progress:
    """Estimates differ from the truth by a factor for each rule, which is learned as its jobs finish."""

    def __init__(self, outline: Outline, now: float) -> None:
        self._stages, self._waiting, self._began = outline.stages, dict(outline.jobs), now
        self._checkpoints, self._later_jobs = outline.checkpoints, outline.later_jobs
        self._running: dict[JobKey, tuple[float, float]] = {}  # the estimate, and when it started
        self._finished = 0  # jobs
        self._estimated: dict[str, float] = defaultdict(lambda: USUAL_SECONDS)  # of finished jobs, by rule
        self._taken: dict[str, float] = defaultdict(lambda: USUAL_SECONDS)
        self._busy = 0.0  # the seconds of all finished jobs
        self._total = 0  # Snakemake's number of all jobs

    def start(self, key: JobKey, now: float) -> None:
        self._take_later_jobs()
        if key in self._running:  # a retry
            self._waiting[key] = self._running[key][0]
        self._running[key] = self._waiting.pop(key, USUAL_SECONDS), now

    def finish(self, key: JobKey, now: float) -> None:
        (estimate, started), (rule, _) = self._running.pop(key), key
        self._estimated[rule] += estimate
        self._taken[rule] += now - started
        self._busy += now - started
        self._finished += 1

    def expect(self, total: int) -> None:
        """Snakemake's number of all jobs, which grows at a checkpoint."""
        self._total = total

    def _take_later_jobs(self) -> None:
        while not self._later_jobs.empty():
            key, seconds = self._later_jobs.get()
            if key[0] in self._stages:  # a workflow that imports ours may have renamed the rule
                self._waiting[key] = seconds

    def _work(self, now: float) -> tuple[float, list[float]]:
        """The seconds that all jobs have run so far, and those that each unfinished job is expected to need."""

        def expected(key: JobKey, estimate: float) -> float:
            return estimate * self._taken[key[0]] / self._estimated[key[0]]

        left = [expected(key, estimate) for key, estimate in self._waiting.items()]
        left += [max(expected(key, estimate) - (now - since), 1) for key, (estimate, since) in self._running.items()]
        left += [USUAL_SECONDS] * (self._total - self._finished - len(left))
        return self._busy + sum(now - since for _, since in self._running.values()), left

    def seconds_left(self, now: float) -> float:
        """The work that is left, over the jobs that have run side by side so far, and no less than the longest job."""
        done, left = self._work(now)
        side_by_side = max(done / max(now - self._began, 1e-9), len(self._running), 1)
        return max([sum(left) / side_by_side, *left])

    def share_done(self, now: float) -> float:
        """Of the work, and not of the jobs: the longest go first, and a few of them may be half of the run."""
        done, left = self._work(now)
        return done / max(done + sum(left), 1e-9)

    def line(self, now: float) -> str:
        """Such as `25% done, about 3 min left: certify, sampling`."""
        stages = ", ".join(sorted({self._stages[rule] for rule, _ in self._running})) or "planning"
        may_grow = any(rule in self._checkpoints for rule, _ in (*self._running, *self._waiting))
        done, left = f"{int(100 * self.share_done(now))}% done", f"{_duration(self.seconds_left(now))} left"
        return f"at most {done}, at least {left}: {stages}" if may_grow else f"{done}, about {left}: {stages}"


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 90 * 60 else f"{seconds / 3600:.1f} h"
