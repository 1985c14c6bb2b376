"""The logical error rate of one logical qubit for one gate, by the best method that reaches it.

The run's own direct points and series come first. If they leave the rate open, more shots follow, and then splitting.
"""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, cast

from concatqec.errors import InputError
from concatqec.estimates.curves import DIRECT, RARE, SERIES, rate_per_round
from concatqec.estimates.inner import inner_error
from concatqec.estimates.intervals import SIGMAS, Estimate, sigmas_apart
from concatqec.estimates.logical_qubits import rate_of_a_logical_qubit
from concatqec.estimates.repeats import Effort, RareEstimate, combine
from concatqec.estimates.series import Term
from concatqec.model.counts import Counts
from concatqec.model.footprint import Footprints
from concatqec.model.inner import InnerModel, OverInner, inner_of
from concatqec.model.model import Model
from concatqec.model.protocols import check_random_faults
from concatqec.model.task import CHUNK, Task
from concatqec.planning.folders import STORE
from concatqec.planning.splitting import asked_request, repeat_seconds, request_of, stored_repeat
from concatqec.store.collect import Collector
from concatqec.store.files import write_record
from concatqec.store.results import read_counts, read_results

PRECISE = 4  # the most that an interval's ends may differ by, for its method to be taken. About ten failures give that.
ENOUGH_FAILURES = 100
# The efforts of splitting and their repeats. The first that fits in the time is taken.
_EFFORTS = {Effort(100, 50): 8, Effort(100, 10): 8, Effort(40, 10): 6, Effort(40, 3): 4}
_SAVE_SECONDS = 10


class Rate(NamedTuple):
    level: int
    p: float
    method: str
    rate: Estimate
    shots: int | None = None  # of the level's direct point, whatever the method
    failures: int | None = None
    law: str = ""  # of an extrapolation
    missed_by: float | None = None  # what that law predicts for a measured point that it was not given, over the truth
    note: str = ""

    @property
    def width(self) -> float:
        return self.rate.high / self.rate.low if self.rate.low else math.inf

    @classmethod
    def read(cls, cells: list[Any]) -> "Rate":
        rate = cls(*cells)
        return rate._replace(rate=Estimate(*rate.rate))


def per_gate(model: Model, level: int, per_shot: Estimate) -> Estimate:
    """From the rate of a logical qubit in a whole shot."""
    if isinstance(inner := inner_of(model), InnerModel):  # a shot is as long as one of the inner code
        return per_gate(inner.model, inner.level, per_shot)
    scheme = model.scheme
    if not isinstance(scheme, Footprints):
        return per_shot
    observables = scheme.observable_count(level) // scheme.logical_qubits(level)
    return Estimate(*(rate_per_round(each, scheme.gates(level), observables) for each in per_shot))


def direct_rate(task: Task, counts: Counts) -> Rate:
    per_shot = rate_of_a_logical_qubit(counts, task.model.scheme.logical_qubits(task.level))
    if isinstance(scheme := task.model.scheme, OverInner):
        inner = Collector(STORE, task, _SAVE_SECONDS).inner_counts()
        per_shot = inner_error(scheme, task.level, inner, counts).widen(per_shot)
    rate = per_gate(task.model, task.level, per_shot)
    return Rate(task.level, task.p or 0.0, DIRECT, rate, counts.shots, counts.errors)


def sampled(task: Task, seconds: float) -> Rate:
    """Up to enough failures, or for as long as the cost model allows. The store keeps the counts."""
    shots = CHUNK * max(1, int(seconds / task.seconds_per_shot / CHUNK))
    return direct_rate(task, Collector(STORE, task, _SAVE_SECONDS).total(shots, ENOUGH_FAILURES))


def measure(folder: Path, level: int, seed: int, overhead: dict[str, Any], rare: dict[str, Any], output: Path) -> None:
    """The job for one level of a run, given those two sections of its config."""
    run = _Run(folder, seed, overhead, rare)
    rates = {p: run.without_splitting(level, p) for p in overhead["p"]}
    for split in run.by_splitting(level, [p for p in rates if run.is_open(level, p, rates[p])]):
        known = rates[split.p]
        if known is None:
            rates[split.p] = split
        elif split.width < known.width:
            apart = sigmas_apart(split.rate, known.rate)
            note = split.note + f"; the counts lie {apart:.1f}σ away" * (apart > SIGMAS)
            rates[split.p] = split._replace(shots=known.shots, failures=known.failures, note=note)
    write_record(output, {"rates": list(filter(None, rates.values()))})


class _Run:
    def __init__(self, folder: Path, seed: int, overhead: Mapping[str, Any], rare: Mapping[str, Any]) -> None:
        self._results, self._counts = read_results(folder), read_counts(folder)
        self._model, self._seed, self._rare = cast(Model[Any], self._results.model), seed, rare
        self._seconds, self._target = overhead["seconds"], min(overhead["targets"])

    def is_open(self, level: int, p: float, rate: Rate | None) -> bool:
        """A rate need not be known better once this level, or a lower one, meets every target."""
        known = [rate, *(self._counted(lower, p) for lower in range(1, level))]
        return not (rate and rate.width <= PRECISE) and all(each.rate.high >= self._target for each in known if each)

    def without_splitting(self, level: int, p: float) -> Rate | None:
        rate, below = self._counted(level, p), self._counted(level - 1, p)
        if not (self._seconds and rate and rate.shots and self.is_open(level, p, rate)):
            return rate
        task = Task(model=self._model, level=level, p=p, seed=self._seed)
        failures_below = below.rate.value * self._seconds / task.seconds_per_shot if below else math.inf
        if not rate.failures and failures_below < ENOUGH_FAILURES / 4:  # even the level below would hardly fail
            return rate
        # If a tenth of the time finds no failure, splitting is the better use of the rest.
        if not rate.failures and self._repeats(level, [p]) and not sampled(task, self._seconds / 10).failures:
            return rate
        more = sampled(task, self._seconds)
        return _best(more, rate) if (more.shots or 0) > rate.shots else rate

    def by_splitting(self, level: int, ps: list[float]) -> Iterator[Rate]:
        """The points that the section `rare` has are taken from its repeats."""
        asked = [p for p in ps if self._is_asked(level, p)]
        for group in filter(None, (asked, [p for p in ps if p not in asked])):
            yield from self._split(level, group)

    def _is_asked(self, level: int, p: float) -> bool:
        return level in self._rare["levels"] and p in self._rare["p"]

    def _split(self, level: int, ps: list[float]) -> Iterator[Rate]:
        if not (plan := self._repeats(level, ps)):
            return
        request, repeats = plan
        readings = [stored_repeat(self._model, request, repeat)["readings"] for repeat in range(repeats)]
        for p in ps:
            blocks = [RareEstimate(*own[request["p"].index(p)]) for own in readings]
            rate, warning = combine([each._replace(rate=each.rate * each.wrong_share) for each in blocks])
            note = "; ".join([f"{repeats} repeats", *(each.partition(":")[0] for each in warning.split("; ") if each)])
            if rate.value:
                yield Rate(level, p, RARE, per_gate(self._model, level, rate), note=note)

    def _counted(self, level: int, p: float) -> Rate | None:
        """What the run's counts say."""
        counts = self._counts.direct.get(level, {}).get(p)
        direct = direct_rate(Task(model=self._model, level=level, p=p, seed=self._seed), counts) if counts else None
        if not (series := self._series_at(level, p)):
            return direct
        rate = Rate(level, p, SERIES, per_gate(self._model, level, series))
        return _best(direct, rate._replace(shots=direct.shots, failures=direct.failures)) if direct else rate

    def _series_at(self, level: int, p: float) -> Estimate | None:
        series, qubits = self._results.series.get(level), self._model.scheme.logical_qubits(level or 1)
        if series and qubits > 1:  # its terms are those of a block
            counts = self._counts.series[level].items()
            terms = {faults: Term(rate_of_a_logical_qubit(own, qubits), "") for faults, own in counts}
            series = replace(series, terms=terms | {i: term for i, term in series.terms.items() if not term.rate.high})
        return series.at(p) if series else None

    def _repeats(self, level: int, ps: list[float]) -> tuple[dict[str, Any], int] | None:
        """The request, and its number of repeats."""
        model, rare = self._model, self._rare
        if self._is_asked(level, ps[0]):
            return asked_request(model, level, rare, self._seed), rare["repeats"]
        with suppress(InputError):  # splitting cannot serve this model
            check_random_faults(model, level, "split")
            for effort, repeats in _EFFORTS.items():
                if repeats * repeat_seconds(Task(model=model, level=level, p=min(ps)), effort) <= self._seconds:
                    return request_of(model, level, ps, effort, self._seed), repeats
        return None


def _best(first: Rate, second: Rate) -> Rate:
    """The first, if it is precise. Otherwise the narrower, or the lower of two upper bounds."""
    return first if first.width <= PRECISE else min(first, second, key=lambda each: (each.width, each.rate.high))
