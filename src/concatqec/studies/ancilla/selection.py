"""Post-selected ancillas: an encoded preparation is repeated until it reports enough confidence.

A preparation starts from nothing, so repeating it only changes which faults it ends up with. The faults of a
rejected attempt are replaced by fresh ones, at every level from the bottom up, and the shot is then decoded as
usual. That carries the accepted state's weights upward. Data does not wait: ancillas are taken to be ready.
"""

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from concatqec.codes.pauli import OUTCOME_BITS, Basis
from concatqec.errors import InputError
from concatqec.model.circuit import PREPARATIONS
from concatqec.model.counts import Counts
from concatqec.model.shots import Shots
from concatqec.model.task import CHUNK, Task
from concatqec.sampling.stream import FaultStream
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.setup import unit_of
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.gadget import Ending
from concatqec.schemes.cycles.unrolling import Instances, Unrolling

QUIET = "quiet"  # in place of a confidence: accept only a preparation with no detection event at any level
MAX_ATTEMPTS = 2000


class PostSelection:
    """Samples a task, repeating each preparation until it reports a confidence of `accept` or more.

    A level-l preparation reports at most its fault-free confidence, so a higher `accept` is lowered to that.
    A preparation is judged by what it reports in its own basis; in the other, a logical error does nothing.
    Here the faults of many shots share one rising array, as if the shots' experiments followed one another.
    """

    def __init__(self, task: Task[Concatenation], accept: int | str) -> None:
        scheme = task.model.scheme
        self._task, self._accept, self._locations = task, accept, task.model.count(task.level)
        self._engine = GeneralEngine(task.model, task.level)
        self._spares, self._spares_used = FaultStream(replace(task, seed=-1 - task.seed)), 0
        live = [
            number
            for number, gadget in enumerate(scheme.gadgets)
            if gadget.gate in PREPARATIONS and gadget.endings[Basis.X] != (Ending.NOTHING,)
        ]
        self._preparations: dict[int, Instances] = {
            level: instances.where(np.isin(instances.gadget, live))
            for level, instances in Unrolling(scheme, task.level).levels()
            if level < task.level
        }
        self._tally: Counter[str] = Counter()

    def sample(self, shots: int) -> tuple[Counts, np.ndarray]:
        """The counts, and whether each shot failed. `custom` has the preparations `accepted_l` and `rejected_l` of
        each level l."""
        self._spares_used, self._tally, failed = 0, Counter(), []
        for batch in FaultStream(self._task).batches(0, shots):
            starts = np.arange(batch.size) * self._locations
            faults = self._select(_joined(batch, starts), starts, starts + self._locations, self._task.level)
            failed.append(self._engine.run(_split(faults, starts)).failed)
        errors = sum(map(np.count_nonzero, failed))
        return Counts(shots=shots, errors=int(errors), custom=self._tally), np.concatenate(failed)

    def _select(self, faults: np.ndarray, starts: np.ndarray, stops: np.ndarray, below: int) -> np.ndarray:
        """The faults of the runs of locations [start, stop), once all their preparations under `below` are accepted."""
        for level in range(1, below):
            known = self._preparations[level].first_location
            first = starts % self._locations
            inside = known.searchsorted(first + stops - starts) - known.searchsorted(first)
            self._tally[f"accepted_{level}"] += int(inside.sum())
            faults = self._repeat_rejected(faults, level)
        return faults

    def _repeat_rejected(self, faults: np.ndarray, level: int) -> np.ndarray:
        """Replace the faults of this level's rejected preparations by fresh ones, until none is rejected."""
        known = self._preparations[level]
        sizes = np.array(self._task.model.scheme.sizes[level])[known.gadget]
        kept = []
        for _ in range(MAX_ATTEMPTS):
            place = (faults >> OUTCOME_BITS) % self._locations
            which = known.first_location.searchsorted(place, side="right") - 1
            offset = place - known.first_location[which]
            inside = np.flatnonzero((which >= 0) & (offset < sizes[which]))
            starts, first, owner = np.unique(
                ((faults >> OUTCOME_BITS) - offset)[inside], return_index=True, return_inverse=True
            )
            which = which[inside[first]]
            rejected = self._rejects(level, known.gadget[which], _split(faults[inside], starts))
            kept.append(np.delete(faults, inside[rejected[owner]]))
            if not rejected.any():
                return np.sort(np.concatenate(kept))
            self._tally[f"rejected_{level}"] += int(rejected.sum())
            starts, stops = starts[rejected], (starts + sizes[which])[rejected]
            faults = self._select(self._fresh(starts, stops), starts, stops, level)
        raise InputError(
            f"a level-{level} preparation was rejected {MAX_ATTEMPTS} times at p = {self._task.p:g}",
            "Lower p, the level or `ancilla.accept`",
        )

    def _rejects(self, level: int, gadgets: np.ndarray, attempts: Shots) -> np.ndarray:
        """[attempt]: whether it is rejected, from the gadget that it prepares and its faults."""
        rejected = np.zeros(attempts.size, bool)
        for gadget in map(int, np.unique(gadgets)):
            chosen = gadgets == gadget
            lengths = np.diff(attempts.starts)
            # A last attempt with no faults gives the fault-free confidence.
            own = Shots(attempts.events[np.repeat(chosen, lengths)], np.cumsum(np.r_[0, lengths[chosen], 0]))
            if isinstance(self._accept, str):
                x, z = (self._engine.walk(own, basis, level, gadget).detected for basis in Basis)
                rejected[chosen] = (x | z)[:-1]
            else:
                basis = Basis(PREPARATIONS.index(self._task.model.scheme.gadgets[gadget].gate))
                confidence = self._engine.walk(own, basis, level, gadget).report // unit_of(self._task.model)
                rejected[chosen] = confidence[:-1] < min(self._accept, confidence[-1])
        return rejected

    def _fresh(self, starts: np.ndarray, stops: np.ndarray) -> np.ndarray:
        """New faults for these runs. The k-th run at one place of the experiment takes the k-th spare shot's."""
        places = starts % self._locations
        order = np.argsort(places, kind="stable")
        turn = np.empty_like(order)
        turn[order] = np.arange(len(order)) - places[order].searchsorted(places[order])
        needed = int(turn.max()) + 1
        spare = self._spares.between(self._spares_used, self._spares_used + needed)
        self._spares_used += math.ceil(needed / CHUNK) * CHUNK

        pool, sources = _joined(spare, np.arange(needed) * self._locations), turn * self._locations + places
        low, high = (pool.searchsorted(edge << OUTCOME_BITS) for edge in (sources, sources + stops - starts))
        lengths = high - low
        taken = np.arange(lengths.sum()) + np.repeat(low - lengths.cumsum() + lengths, lengths)
        return pool[taken] + np.repeat((starts - sources) << OUTCOME_BITS, lengths)


def _joined(shots: Shots, starts: np.ndarray) -> np.ndarray:
    return shots.events + np.repeat(starts << OUTCOME_BITS, np.diff(shots.starts))


def _split(faults: np.ndarray, starts: np.ndarray) -> Shots:
    """The inverse of `_joined`."""
    edges = np.append(faults.searchsorted(starts << OUTCOME_BITS), len(faults))
    return Shots(faults - np.repeat(starts << OUTCOME_BITS, np.diff(edges)), edges)
