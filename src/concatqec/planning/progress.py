"""How far a run has come, stage by stage, and the time that it has left. It imports nothing of the library."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from queue import SimpleQueue
from typing import NamedTuple

JobKey = tuple[str, frozenset[tuple[str, str]]]  # a job's rule and wildcards

USUAL_SECONDS = 2.0  # of a job with no estimate, until one of its rule has finished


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
        self._finished: Counter[str] = Counter()  # jobs, by stage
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
        self._finished[self._stages[rule]] += 1

    def expect(self, total: int) -> None:
        """Snakemake's number of all jobs, which grows at a checkpoint."""
        self._total = total

    def _take_later_jobs(self) -> None:
        while not self._later_jobs.empty():
            key, seconds = self._later_jobs.get()
            if key[0] in self._stages:  # a workflow that imports ours may have renamed the rule
                self._waiting[key] = seconds

    def seconds_left(self, now: float) -> float:
        """The work that is left, over the jobs that have run side by side so far, and no less than the longest job."""

        def expected(key: JobKey, estimate: float) -> float:
            return estimate * self._taken[key[0]] / self._estimated[key[0]]

        left = [expected(key, estimate) for key, estimate in self._waiting.items()]
        left += [max(expected(key, estimate) - (now - since), 1) for key, (estimate, since) in self._running.items()]
        busy = self._busy + sum(now - since for _, since in self._running.values())
        side_by_side = max(busy / max(now - self._began, 1e-9), len(self._running), 1)
        unknown = max(self._total - self._finished.total() - len(left), 0)
        return max([(sum(left) + USUAL_SECONDS * unknown) / side_by_side, *left])

    def share_done(self, now: float) -> float:
        elapsed = now - self._began
        return elapsed / max(elapsed + self.seconds_left(now), 1e-9)

    def line(self, now: float) -> str:
        """Such as `sampling 80/131, certify 3/4: about 3 min left`."""
        jobs = self._finished + Counter(self._stages[rule] for rule, _ in (*self._running, *self._waiting))
        running = sorted({self._stages[rule] for rule, _ in self._running})
        stages = ", ".join(f"{stage} {self._finished[stage]}/{jobs[stage]}" for stage in running)
        may_grow = any(rule in self._checkpoints for rule, _ in (*self._running, *self._waiting))
        return f"{stages or 'planning'}: {'at least' if may_grow else 'about'} {_duration(self.seconds_left(now))} left"


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 90 * 60 else f"{seconds / 3600:.1f} h"
