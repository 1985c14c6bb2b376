"""Which shots each run of a `compare` failed. Sampling keeps only counts, so the shots are decoded again."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from concatqec.estimates.paired import COLUMNS, better_of, paired_rows
from concatqec.estimates.records import Row, csv_text, read_csv
from concatqec.model.protocols import with_locations
from concatqec.model.task import CHUNK, Task
from concatqec.planning.folders import STORE
from concatqec.store.files import stored_or_computed, write_text
from concatqec.store.models import read_model
from concatqec.store.results import read_counts

MOST_SHOTS = 1 << 20  # at one point, which bounds the stored list of failures


class SampledPoint(NamedTuple):
    label: str  # of its run
    task: Task
    shots: int


def shared_points(points: Iterable[SampledPoint], seconds: float) -> Iterator[list[SampledPoint]]:
    """The points that share their faults, group by group, each cut to the shots that are worth decoding again.

    That is as many as `seconds` allow, and no more than some other point of the group has.
    """
    groups: dict[str, list[SampledPoint]] = defaultdict(list)
    for point in sorted(points, key=lambda point: (point.task.level, point.task.p)):
        affordable = CHUNK * max(1, int(seconds / point.task.seconds_per_shot / CHUNK))
        groups[point.task.fault_key].append(point._replace(shots=min(point.shots, affordable, MOST_SHOTS)))
    for group in groups.values():
        if len({point.task.strong_id for point in group}) > 1:
            second_most = sorted(point.shots for point in group)[-2]
            yield [point._replace(shots=min(point.shots, second_most)) for point in group]


def failed_shots(task: Task, shots: int) -> list[int]:
    """The numbers of the failing ones among a task's first shots."""
    from concatqec.sampling.sampler import BatchSampler, EngineSampler  # numba

    scheme = with_locations(task.model, "decode the same faults again").scheme
    sampler = scheme.sampler(task)  # only this draws the soft values too
    if not isinstance(sampler, BatchSampler):  # it counts inside its kernel
        sampler = EngineSampler(task, scheme.engine(task.model.at(task.p), task.level), accept=0)
    return np.flatnonzero(np.concatenate([batch.failed for batch in sampler.batches(0, shots)])[:shots]).tolist()


def pair_runs(runs: list[Path], seeds: list[int], seconds: float, output: Path) -> None:
    """Compare every two of the runs in these folders, at each direct point whose faults they share."""
    points = []
    for run, seed in zip(runs, seeds, strict=True):
        model = read_model(run / "model.json")
        for level, by_p in read_counts(run).direct.items():
            tasks = {p: Task(model=model, level=level, p=p, seed=seed) for p in by_p}
            points += [SampledPoint(run.name, tasks[p], counts.shots) for p, counts in by_p.items()]
    rows: list[Row] = []
    for group in shared_points(points, seconds):
        rows += paired_rows(group[0].task.level, group[0].task.p or 0.0, {each.label: _failed(each) for each in group})
    write_text(output, csv_text(COLUMNS, rows))


def _failed(point: SampledPoint) -> np.ndarray:
    """[shot]: whether it failed."""
    path = STORE / "failed" / f"{point.task.strong_id}-{point.shots}.json"
    numbers = stored_or_computed([path], lambda: {"failed": failed_shots(point.task, point.shots)})["failed"]
    return np.isin(np.arange(point.shots), numbers)


def closing_lines(table: Path) -> Iterator[str]:
    """For each two decoders, at how many points either is the better one."""
    winners = defaultdict(list)
    for row in read_csv(table):
        winners[row["first"], row["second"]].append(better_of(row))
    yield (
        "Decoders on the same shots: which fails less often, by 2σ"
        if winners
        else "The decoders share no point. To compare them on the same shots, list `direct.p`."
    )
    for (first, second), own in winners.items():
        yield f"  {first} at {own.count(first)} of {len(own)} points, and {second} at {own.count(second)}"
