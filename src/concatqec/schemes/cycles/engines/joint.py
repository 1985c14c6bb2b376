"""The engine of the decoder `joint`. Faults become a record, and the decoder sees that record alone."""

from collections.abc import Callable

import numpy as np

from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.belief_propagation.decoder import JointCycleDecoder
from concatqec.schemes.cycles.engines.detection import Detection
from concatqec.schemes.cycles.heralds import HeraldSplitter
from concatqec.schemes.cycles.readout import NO_DOUBTS

MAX_CONFIDENCE = 60
BATCH = 1 << 14  # shots and their events together, so that memory does not grow with the shots


class JointEngine:
    """A shot's confidence is log2 of the decoder's odds that all results are right, rounded down.

    If it is given the locations of the `measurements`, it needs their `doubts` with each batch.
    """

    def __init__(self, model: Model[Concatenation], level: int, measurements: np.ndarray | None = None) -> None:
        self._decoder = JointCycleDecoder(model, level, measurements)
        self._detection = Detection(self._decoder.network)
        self._splitter = HeraldSplitter(model, level) if model.noise.has_erasure else None
        self._scheme = model.scheme
        self.last_confidences: list[np.ndarray] = []  # [basis, shot], for each batch of the last `run`

    def run(self, faults: Shots, doubts: np.ndarray = NO_DOUBTS) -> Outcomes:
        self.last_confidences = []
        return _in_batches(self._run, faults, doubts)

    def predict(self, detection_events: Shots, doubts: np.ndarray = NO_DOUBTS) -> Outcomes:
        return _in_batches(self._predict, detection_events, doubts)

    def _predict(self, detection_events: Shots, doubts: np.ndarray) -> Outcomes:
        events, erased = self._splitter.split(detection_events) if self._splitter else (detection_events, None)
        return _decide(self._decoder.posteriors(events, erased, doubts), self._scheme)

    def _run(self, faults: Shots, doubts: np.ndarray) -> Outcomes:
        record = self._detection.record(faults)
        posteriors = self._decoder.posteriors(record.detection_events, record.heralds, doubts)
        self.last_confidences.append(-np.log2(np.maximum(_odds_against(posteriors), 2.0**-MAX_CONFIDENCE)))
        predicted, confidence = _decide(posteriors, self._scheme)
        return Outcomes(predicted ^ record.flips, confidence)


def _odds_against(posteriors: np.ndarray) -> np.ndarray:
    """[basis, shot]: those against the likeliest results."""
    ranked = np.sort(posteriors, axis=2)
    return (ranked[..., :-1].sum(axis=2) / ranked[..., -1]).T


def _decide(posteriors: np.ndarray, scheme: Concatenation) -> Outcomes:
    """The likeliest results, and their confidence, from `posteriors[shot, basis, wrong results]`."""
    best = posteriors.argmax(axis=2)
    x_against, z_against = _odds_against(posteriors)
    against = np.maximum(x_against + z_against + x_against * z_against, 2.0**-MAX_CONFIDENCE)
    confidence = np.maximum(np.floor(-np.log2(against)), 0).astype(np.int64)
    return Outcomes(scheme.observable_bits(best), confidence)


def _in_batches(work: Callable[[Shots, np.ndarray], Outcomes], shots: Shots, doubts: np.ndarray) -> Outcomes:
    outcomes = Outcomes(np.zeros(shots.size, np.uint8), np.zeros(shots.size, np.int64))
    load, start = shots.starts + np.arange(shots.size + 1), 0
    while start < shots.size:
        stop = min(int(load.searchsorted(load[start] + BATCH)), shots.size)
        starts = shots.starts[start : stop + 1].astype(np.int64)
        batch = Shots(shots.events[starts[0] : starts[-1]].astype(np.int64), starts - starts[0])
        outcomes.flips[start:stop], outcomes.confidence[start:stop] = work(batch, doubts[start:stop])
        start = stop
    return outcomes
