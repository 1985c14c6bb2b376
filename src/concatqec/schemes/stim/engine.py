"""From the faults of a whole circuit to its verdicts, with the confidence of matching if that is asked for."""

from collections.abc import Callable, Iterator
from functools import lru_cache

import numpy as np
from scipy.special import expit

from concatqec.model.shots import Outcomes, Shots
from concatqec.schemes.stim.decoders import compiled, error_model, unpacked
from concatqec.schemes.stim.gap import MAX_BITS, Gap
from concatqec.schemes.stim.locations import CircuitLocations, packed
from concatqec.schemes.stim.noise import WholeCircuit

_BITS_AT_ONCE = 1 << 24
_FEWEST_FAILURES, _MOST_FAILURES = 5, 300  # from which the weights are fitted
_USUAL_WEIGHTS, _SPREADS = np.array([0.5, 0.5, 0.0]), np.array([0.1, 0.1, 0.5])  # the fit's prior: the mean of the gaps

locations_of = lru_cache(maxsize=4)(CircuitLocations)


class CircuitEngine:
    """The confidence changes no verdict. Without it, every shot has the confidence 0."""

    def __init__(self, circuit: WholeCircuit, name: str, p: float, *, with_confidence: bool = False) -> None:
        model, self._locations = error_model(circuit, p, name), locations_of(circuit)
        self._predict = compiled(name, model)
        self._shots_at_once = max(2, _BITS_AT_ONCE // model.num_detectors)
        self._gaps = [Gap(model, number) for number in range(model.num_observables) if with_confidence]
        self.weights = _USUAL_WEIGHTS  # until those of `fit` take their place

    def run(self, faults: Shots) -> Outcomes:
        return self._decode(faults, self._locations.flipped)

    def predict(self, detection_events: Shots) -> Outcomes:
        detectors, unflipped = self._locations.detectors, np.zeros(1, np.uint8)
        return self._decode(detection_events, lambda shots: (packed(shots, detectors), unflipped))

    def log_odds(self, events: np.ndarray, predicted: np.ndarray) -> np.ndarray:
        """[shot, observable]: in bits, that the prediction is right. Below 0, the other answer is the likelier."""
        return self._evidence(events, predicted) @ self.weights

    def fit(self, faults: Shots) -> np.ndarray:
        """The weights that make log odds of the evidence, by logistic regression on shots that serve nothing else."""
        batches = [self._locations.flipped(batch) for _, batch in self._batches(faults)]
        events, flipped = map(np.concatenate, zip(*batches, strict=True))
        predicted = self._predict(events)
        failures = np.flatnonzero((predicted != flipped).any(axis=1))
        if len(failures) < _FEWEST_FAILURES:
            return _USUAL_WEIGHTS
        shots = np.arange(failures[_MOST_FAILURES] if len(failures) > _MOST_FAILURES else faults.size)
        parts = np.array_split(shots, 1 + len(shots) // self._shots_at_once)
        evidence = np.concatenate([self._evidence(events[own], predicted[own]) for own in parts])
        return _regression(evidence.reshape(-1, 3), 1 - unpacked(predicted ^ flipped, len(self._gaps))[shots].ravel())

    def _evidence(self, events: np.ndarray, predicted: np.ndarray) -> np.ndarray:
        """[shot, observable, 3]: what speaks for the prediction. That is the plain gap, the correlated gap, and 1.

        Forcing the class spoils the first pass of correlated matching, so its gap is little better than the other.
        """
        events, signs = unpacked(events, self._locations.detectors), 1 - 2.0 * unpacked(predicted, len(self._gaps))
        bits = np.stack([gap.bits(events) for gap in self._gaps], axis=1) * signs[..., None]
        return np.dstack([bits, np.ones(signs.shape)])

    def _decode(self, shots: Shots, read: Callable[[Shots], tuple[np.ndarray, np.ndarray]]) -> Outcomes:
        flips = np.zeros((shots.size, -(-self._locations.observables // 8)), np.uint8)
        confidence = np.zeros(shots.size, np.int64)
        for rows, batch in self._batches(shots):
            events, flipped = read(batch)
            predicted = self._predict(events)
            flips[rows] = predicted ^ flipped
            if self._gaps:
                against = np.expm1(np.log1p(np.exp2(-self.log_odds(events, predicted))).sum(axis=1))  # any being wrong
                confidence[rows] = np.clip(-np.log2(against), 0, MAX_BITS)
        return Outcomes(flips[:, 0] if flips.shape[1] == 1 else flips, confidence)

    def _batches(self, shots: Shots) -> Iterator[tuple[slice, Shots]]:
        size = self._shots_at_once
        for first in range(0, shots.size, size):
            starts = shots.starts[first : first + size + 1]
            yield slice(first, first + size), Shots(shots.events[starts[0] : starts[-1]], starts - starts[0])


def _regression(evidence: np.ndarray, is_right: np.ndarray) -> np.ndarray:
    """The likeliest weights, by Newton's method. They are rounded, to be the same on every machine."""
    evidence, weights = evidence * np.log(2), _USUAL_WEIGHTS
    for _ in range(30):
        chance = expit(evidence @ weights)
        slope = evidence.T @ (is_right - chance) - (weights - _USUAL_WEIGHTS) / _SPREADS**2
        curvature = (evidence.T * chance * (1 - chance)) @ evidence + np.diag(_SPREADS**-2)
        weights = weights + np.linalg.solve(curvature, slope) / 2  # a whole step can overshoot
    return weights.round(2)
