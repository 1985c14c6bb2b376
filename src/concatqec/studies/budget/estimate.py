"""d log p_L / d log rate for each kind of location, from the faults in the failing shots of one run.

Scale one kind's rate by λ. A location j of that kind has a fault of it with chance λ a_j, and no fault at all with
chance 1 - q_j. So at λ = 1 the chance of a shot changes by

    d log P(shot) / d log λ  =  (its faults of that kind)  -  Σ a_j / (1 - q_j) over the locations with no fault,

and the budget is the mean of that over the failing shots. In words, it is how many more faults of that kind a
failing shot has than an average one. The decoder is held as it is. The budgets add up to the slope of p_L against p.

Where ancillas are made again, a shot's faults are those of its accepted attempts. Their mean score is not 0, since it
is the slope of the acceptance, so it is measured on the same shots and taken off.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOME_BITS, fault_outcome
from concatqec.estimates.intervals import Estimate, student_reach
from concatqec.estimates.populations import keep_faults, sizes, take
from concatqec.estimates.records import Row, csv_text
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations, Retries
from concatqec.model.shots import Engine, Shots
from concatqec.model.task import Task
from concatqec.sampling.stream import FaultStream
from concatqec.store.files import write_text

COLUMNS = ("level", "p", "kind", "budget", "low", "high", "shots", "failures")
ALL = "all"  # the kind of the row that adds the others up
_LOCATIONS_AT_ONCE = 1 << 26


class Scores:
    """d log P(shot) / d log rate, for each kind of fault that can happen. A kind's erasures are a kind of their own."""

    def __init__(self, task: Task) -> None:
        self._tree = tree = task.location_tree
        chances = (task.p or 0.0) * np.stack([tree.rates[..., 1:ERASED].sum(-1), tree.rates[..., ERASED:].sum(-1)], -1)
        self._odds = chances / (1 - chances.sum(axis=-1, keepdims=True))  # [label, step, erased]: a_j / (1 - q_j)
        totals = (tree.location_counts()[..., None] * self._odds).sum(axis=0)  # [step, erased]
        names = np.array([[kind, f"{kind} erasure"] for kind in tree.kinds])
        self.kinds = sorted(set(names[totals > 0].tolist()))
        self._column = np.searchsorted(self.kinds, names).clip(max=len(self.kinds) - 1)  # any will do where odds are 0
        self._without_faults = -np.bincount(self._column.ravel(), totals.ravel(), len(self.kinds))

    def of(self, faults: Shots, chosen: np.ndarray) -> np.ndarray:
        """[chosen shot, kind], for rising numbers of shots."""
        own = take(faults, chosen)
        row, events = np.repeat(np.arange(own.size), sizes(own)), own.events
        label, step = self._tree.place(events >> OUTCOME_BITS)
        scores = np.tile(self._without_faults, (len(chosen), 1))
        np.add.at(scores, (row, self._column[step, ((events & ERASED) != 0).astype(int)]), 1)
        np.add.at(scores, (row[:, None], self._column[step]), self._odds[label, step])  # these are no longer faultless
        return scores


def sample(model: Model[FixedLocations], level: int, settings: dict[str, Any], seed: int, output: Path) -> None:
    task = Task(model=model, level=level, p=settings["p"], seed=seed)
    write_text(output, csv_text(COLUMNS, error_budget(task, settings["shots"], settings["failures"])))


def error_budget(task: Task[FixedLocations], shots: int, failures: int) -> Iterator[Row]:
    """A row for each kind and one for all, from the first `shots` shots, or up to the shot that makes `failures`."""
    scores, (engine, batches) = Scores(task), _engine_and_faults(task, shots)
    of_failing, of_all = np.zeros((2, 2, len(scores.kinds) + 1))  # the sums of the scores, and of their squares
    drawn = failed = 0
    for faults in batches:
        failing = np.flatnonzero(engine.run(faults).failed)[: failures - failed]
        of_failing += _moments(scores.of(faults, failing))
        failed += len(failing)
        used = int(failing[-1]) + 1 if failed == failures else faults.size
        if isinstance(task.model.scheme, Retries):
            of_all += _moments(scores.of(faults, np.arange(used)))
        drawn += used
        if failed == failures:
            break
    for kind, own, usual in zip([*scores.kinds, ALL], of_failing.T, of_all.T, strict=True):
        budget = _excess(own, failed, usual, drawn) if failed > 1 else [None] * 3
        yield dict(zip(COLUMNS, (task.level, task.p, kind, *budget, drawn, failed), strict=True))


def _engine_and_faults(task: Task[FixedLocations], shots: int) -> tuple[Engine, Iterator[Shots]]:
    model, scheme = task.model.at(task.p), task.model.scheme
    if not isinstance(scheme, Retries):
        return scheme.engine(model, task.level), FaultStream(task).batches(0, shots)
    random, chance = np.random.default_rng(int(task.fault_key, 16)), (task.p or 0.0) * model.peak_rate
    ancillas, size = scheme.ancillas(model, task.level, random), max(64, _LOCATIONS_AT_ONCE // model.count(task.level))
    drawn = (ancillas.draw(min(size, shots - first), chance, chance) for first in range(0, shots, size))
    real = (keep_faults(faults, fault_outcome(faults.events) != 0) for faults in drawn)
    return scheme.guessing_engine(model, task.level, random), real


def _moments(by_kind: np.ndarray) -> np.ndarray:
    with_total = np.column_stack([by_kind, by_kind.sum(axis=1)])
    return np.array([with_total.sum(axis=0), (with_total**2).sum(axis=0)])


def _excess(of_failing: np.ndarray, failures: int, of_all: np.ndarray, shots: int) -> Estimate:
    """Student's 2σ interval. A kind that no failing shot showed gets ±4 / failures, as an unseen failure would."""
    mean, usual = float(of_failing[0] / failures), float(of_all[0] / shots)
    variance = (max(of_failing[1] - failures * mean**2, 0.0) + 4) / (failures - 1)
    variance += max(of_all[1] / shots - usual**2, 0.0) * failures / shots
    reach = student_reach(np.sqrt(variance), failures)
    return Estimate(mean - usual, mean - usual - reach, mean - usual + reach)
