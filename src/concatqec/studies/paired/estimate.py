"""Which shots each run of a `compare` failed. Sampling keeps only counts, so the shots are decoded again."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from concatqec.model.protocols import FixedLocations, offering
from concatqec.model.task import CHUNK, Task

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
    from concatqec.sampling.stream import FaultStream  # numba

    scheme = offering(task.model, FixedLocations, "decode the same faults again").scheme
    engine = scheme.engine(task.model.at(task.p), task.level)
    failed = np.concatenate([engine.run(faults).failed for faults in FaultStream(task).batches(0, shots)])
    return np.flatnonzero(failed).tolist()
