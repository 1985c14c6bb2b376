"""How many faults a failing shot has, and how many of them it needs in order to fail."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.model.protocols import FailureTest, FixedLocations
from concatqec.model.shots import Shots
from concatqec.model.task import CHUNK, Task

VERSION = 1  # raise it when the same task and shots would give other rows
MOST_SHOTS, MOST_FAILURES = 1 << 20, 32  # at level 4 and p = 1e-4 both end the work after about 20 s


class FailingShot(NamedTuple):
    """`needed` faults of the shot fail by themselves, and each is needed for that. A smaller part may fail too."""

    p: float
    shot: int  # its number among the point's shots
    faults: int
    needed: int
    witness: str  # the needed faults, as `replay` reads them


def failing_shots(task: Task[FixedLocations], shots: int) -> list[FailingShot]:
    """The first failures among so many shots of the task, which must have no clones."""
    scheme = task.model.scheme
    tests = [scheme.failure_test(task.model, task.level, basis) for basis in Basis]
    rows = []
    for number, faults in islice(_failures(task, shots), MOST_FAILURES):
        needed = min((pruned(test, faults) for test in tests if _fails(test, faults)), key=len)
        witness = scheme.format_faults(task.level, needed)
        rows.append(FailingShot(task.p or 0.0, number, len(faults), len(needed), witness))
    return rows


def _failures(task: Task[FixedLocations], shots: int) -> Iterator[tuple[int, np.ndarray]]:
    """The number and the faults of each failing shot. The sampler only counts, so a chunk that fails is run again."""
    from concatqec.sampling.stream import FaultStream  # numba

    scheme = task.model.scheme
    sampler, engine, stream = scheme.sampler(task), scheme.engine(task.model, task.level), FaultStream(task)
    for start in range(0, shots, CHUNK):
        stop = min(start + CHUNK, shots)
        if sampler.count(start, stop).errors:
            chunk = stream.between(start, stop)
            for shot in np.flatnonzero(engine.run(chunk).failed).tolist():
                yield start + shot, chunk.shot(shot)


def pruned(test: FailureTest, faults: np.ndarray) -> np.ndarray:
    """Drop runs of neighbouring faults while the rest still fail: halves, then quarters, and at last single faults."""
    length = len(faults)
    while True:
        length, before = max(1, length // 2), len(faults)
        kept = np.ones(before, bool)
        for start in range(0, before, length):
            kept[start : start + length] = False
            kept[start : start + length] = not _fails(test, faults[kept])
        faults = faults[kept]
        if length == 1 and len(faults) == before:
            return faults


def _fails(test: FailureTest, faults: np.ndarray) -> bool:
    return bool(test(Shots(faults, np.array([0, len(faults)]))).failed[0])
