"""The general engine: any code, cycle, noise and weights, one shot and one basis at a time.

It walks the experiment depth first, and remembers what each location did to the *states* of its blocks: their errors
and weights. A location that it has met before, on the same states, is looked up whole and not entered. Almost all
locations have no fault and meet common states, so the time follows the number of faults and not of locations.

In the package's example, shot 0 teaches it what a round without faults does. Shot 1 then goes:

    round   faults   the block's state          the engine
    r0      one      perfect                    runs it, and leaves an error
    r1      none     an error, AG1 = AG2 = 1    runs it, corrects the first gauge and reports 0
    r2      none     AG1 = 0, AG2 = 1           runs it, and reports 1
    r3      none     AG1 = AG2 = 1              looks it up, as shot 0 had that state

In shot 2 only r0 is new. A state holds only what the stabilizers see of an error, and the error's logical bit is
handed up at once. So shot 2 has the states of shot 1, but it fails:

>>> import concatqec
>>> model = concatqec.load_model(experiment="memory", rounds=4)
>>> shots = Shots.of(model.scheme.parse_faults(1, names) for names in ([], ["r0/a24:X"], ["r0/a26:X"]))
>>> flips, confidence = GeneralEngine(model, 1).run(shots)
>>> flips.tolist(), confidence.tolist()
([0, 0, 1], [2, 0, 0])
"""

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
from concatqec.schemes.cycles.engines.walk import DETECTED, KEEP_COMMON, READOUT, walk
from concatqec.schemes.cycles.engines.walker import Walker, new_walker
from concatqec.schemes.cycles.readout import NO_DOUBTS

_OF_OTHER_BASIS = tuple(outcome_with(BOTH, basis.other) for basis in Basis)  # [basis]: the bits that it ignores


class Walked(NamedTuple):
    """What came of each shot in one basis."""

    flips: np.ndarray  # [shot]: a bit for each block's logical error
    detected: np.ndarray  # [shot]: whether any cycle at any level saw a syndrome
    report: np.ndarray  # [shot]: in the decoder's own unit


class GeneralEngine:
    """It starts with room for 2^size_bits states. `walk.py` lists the modes, of which READOUT needs `doubts`."""

    def __init__(self, model: Model[Concatenation], level: int, mode: int = KEEP_COMMON, size_bits: int = 15) -> None:
        self.model, self.level, self._mode, self._size_bits = model, level, mode, size_bits
        self._walkers: dict[tuple[Basis, bool], Walker] = {}
        self._readout = np.zeros((0, 0), np.int64)
        self.last_confidences: list[np.ndarray] = []  # [basis, shot] of the last call, if the model counts `by_basis`

    def run(self, faults: Shots, doubts: np.ndarray = NO_DOUBTS) -> Outcomes:
        return self._outcomes(faults, doubts, detectors=False)

    def predict(self, detection_events: Shots, doubts: np.ndarray = NO_DOUBTS) -> Outcomes:
        # The walk reads a physical location's detector, a herald, as an erasure. Of others it reads only the number.
        events = fault_at(detection_events.events, ERASED)
        return self._outcomes(Shots(events, detection_events.starts), doubts, detectors=True)

    def walk(self, shots: Shots, basis: Basis, level: int, gadget: int, *, detectors: bool = False) -> Walked:
        """Run one gadget alone on fresh blocks, with each shot's faults counted from its start."""
        if (basis, detectors) not in self._walkers:
            self._walkers[basis, detectors] = new_walker(self.model, self.level, basis, detectors, self._size_bits)
        flips, reports = np.zeros(shots.size, np.uint8), np.zeros(shots.size, np.int64)
        scratch = np.empty(np.diff(shots.starts).max(initial=0), np.int64)
        done = 0
        while True:
            walker = self._walkers[basis, detectors]
            if self._mode == READOUT:
                walker = walker._replace(readout=self._readout)
            done = walk_shots(walker, level, gadget, shots, done, not detectors, self._mode, scratch, flips, reports)
            if done == shots.size:
                return Walked(flips & BOTH, (flips & DETECTED) != 0, reports)
            self._walkers[basis, detectors] = enlarged(walker, self.model, self.level, detectors=detectors)

    def _outcomes(self, shots: Shots, doubts: np.ndarray, *, detectors: bool) -> Outcomes:
        if self._mode == READOUT:
            weights = setup.weights_of(np.minimum(doubts, 1 - doubts), setup.unit_of(self.model))
            self._readout = np.invert(weights, out=weights, where=doubts > 0.5)
        x, z = (self.walk(shots, basis, self.level + 1, EXPERIMENT, detectors=detectors) for basis in Basis)
        if self.model.decoding.by_basis:
            self.last_confidences = [np.array([x.report, z.report]) / setup.unit_of(self.model)]
        confidence = np.maximum(np.minimum(x.report, z.report), 0) // setup.unit_of(self.model)
        return Outcomes(x.flips | (z.flips << self.model.scheme.experiment.blocks), confidence)


def enlarged(walker: Walker, model: Model[Concatenation], level: int, *, detectors: bool = False) -> Walker:
    """A walker with more room, for a shot whose states alone filled this one's cache."""
    size_bits = len(walker.cache.states).bit_length() + 1
    if size_bits > STATE_BITS:
        raise InputError(f"one shot at level {level} has more than 2^{STATE_BITS} states", "Lower the level or p")
    return new_walker(model, level, walker.basis, detectors, size_bits)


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
        count, walker.shot[0] = 0, shot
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
        if count == 0 and mode != READOUT:
            fault_free_report = reports[shot]
    return len(flips)
