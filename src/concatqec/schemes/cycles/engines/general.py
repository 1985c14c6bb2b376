"""The general engine: any code, cycle, noise and weights, in time that follows the faults."""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import BOTH, ERASED, FIRST, Basis, fault_at, outcome_with
from concatqec.errors import InputError
from concatqec.kernels.jit import hot_kernel, inline
from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.tree import EXPERIMENT
from concatqec.sampling.packing import fault_outcome
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.engines.state_cache import FULL, STATE_BITS, forget
from concatqec.schemes.cycles.engines.walk import DETECTED, FAULT_FREE, walk
from concatqec.schemes.cycles.engines.walker import Walker, new_walker

_OF_OTHER_BASIS = tuple(outcome_with(BOTH, basis.other) for basis in Basis)  # the bits of an outcome


class Walked(NamedTuple):
    """What came of each shot in one basis."""

    flips: np.ndarray  # [shot]: a bit for each block's logical error
    detected: np.ndarray  # [shot]: whether any cycle at any level saw a syndrome
    report: np.ndarray  # [shot]: in the decoder's own unit


class GeneralEngine:
    def __init__(self, model: Model[Concatenation], level: int) -> None:
        self.model, self.level = model, level
        self._walkers: dict[tuple[Basis, bool], Walker] = {}

    def run(self, faults: Shots) -> Outcomes:
        return self._outcomes(faults, detectors=False)

    def predict(self, detection_events: Shots) -> Outcomes:
        events = fault_at(detection_events.events, ERASED)  # only a physical location's detector is read so
        return self._outcomes(Shots(events, detection_events.starts), detectors=True)

    def walk(self, shots: Shots, basis: Basis, level: int, gadget: int, *, detectors: bool = False) -> Walked:
        """Run one gadget alone on fresh blocks, with each shot's faults counted from its start."""
        if (basis, detectors) not in self._walkers:
            self._walkers[basis, detectors] = new_walker(self.model, self.level, basis, detectors=detectors)
        flips, reports = np.zeros(shots.size, np.uint8), np.zeros(shots.size, np.int64)
        scratch = np.empty(np.diff(shots.starts).max(initial=0), np.int64)
        done = 0
        while True:
            walker = self._walkers[basis, detectors]
            done = walk_shots(walker, level, gadget, shots, done, not detectors, FAULT_FREE, scratch, flips, reports)
            if done == shots.size:
                return Walked(flips & BOTH, (flips & DETECTED) != 0, reports)
            self._walkers[basis, detectors] = enlarged(walker, self.model, self.level, detectors=detectors)

    def _outcomes(self, shots: Shots, *, detectors: bool) -> Outcomes:
        x, z = (self.walk(shots, basis, self.level + 1, EXPERIMENT, detectors=detectors) for basis in Basis)
        confidence = np.maximum(np.minimum(x.report, z.report), 0) // setup.unit_of(self.model)
        return Outcomes(x.flips | (z.flips << self.model.scheme.experiment.blocks), confidence)


def enlarged(walker: Walker, model: Model[Concatenation], level: int, *, detectors: bool = False) -> Walker:
    """A walker with more room, for a shot whose states alone filled this one's cache."""
    size_bits = len(walker.cache.states).bit_length() + 1
    if size_bits > STATE_BITS:
        raise InputError(f"one shot at level {level} has more than 2^{STATE_BITS} states", "Lower the level or p")
    return new_walker(model, level, walker.basis, detectors=detectors, size_bits=size_bits)


@inline
def walk_or_forget(walker: Walker, level: int, gadget: int, events: np.ndarray, stop: int, mode: int) -> int:
    """`walk`, starting again with an empty cache if it is full. FULL then means that one shot fills it."""
    for _ in range(2):
        if walker.cache.used[0] == 0:
            forget(walker.cache, walker.decision.weights.shape[1])
        flips = walk(walker, level, gadget, events, stop, mode)
        if flips != FULL:
            return flips
    return FULL


@hot_kernel
def walk_shots(
    walker: Walker,
    level: int,
    gadget: int,
    shots: Shots,
    first: int,
    are_faults: bool,
    mode: int,
    scratch: np.ndarray,
    flips: np.ndarray,
    reports: np.ndarray,
) -> int:
    """Fill in the flips and reports from shot `first` on. Returns the first shot that it could not do."""
    hidden = _OF_OTHER_BASIS[walker.basis]
    fault_free_report = -1
    for shot in range(first, len(flips)):
        count = 0
        for index in range(shots.starts[shot], shots.starts[shot + 1]):
            scratch[count] = shots.events[index] & ~hidden
            count += not are_faults or fault_outcome(scratch[count]) != 0
        if count == 0 and fault_free_report >= 0:
            flips[shot], reports[shot] = 0, fault_free_report
            continue
        outcome = walk_or_forget(walker, level, gadget, scratch, count, mode)
        if outcome == FULL:
            return shot
        flips[shot], reports[shot] = outcome, walker.decision.report[FIRST]
        if count == 0:
            fault_free_report = reports[shot]
    return len(flips)
