"""From the faults of a whole circuit to its verdicts, with the confidence of matching if that is asked for."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

import numpy as np

from concatqec.estimates.logistic import fitted_weights
from concatqec.model.shots import Outcomes, Shots
from concatqec.schemes.stim.decoders import compiled, error_model, unpacked
from concatqec.schemes.stim.gap import MAX_BITS, Gap
from concatqec.schemes.stim.locations import CircuitLocations
from concatqec.schemes.stim.noise import WholeCircuit

_BITS_AT_ONCE = 1 << 24
_FEWEST_FAILURES, _ENOUGH_FAILURES = 5, 400  # from which the weights are fitted
_USUAL_WEIGHTS, _SPREADS = np.array([0.5, 0.5, 0.0]), np.array([0.2, 0.2, 0.5])  # the fit's prior: the mean of the gaps

locations_of = lru_cache(maxsize=4)(CircuitLocations)


class CircuitEngine:
    """With the confidence, each observable takes its likelier value. Without, every shot has the confidence 0."""

    def __init__(self, circuit: WholeCircuit, name: str, p: float, *, with_confidence: bool = False) -> None:
        model, self._locations = error_model(circuit, p, name), locations_of(circuit)
        self._predict = compiled(name, model)
        self._shots_at_once = max(2, _BITS_AT_ONCE // model.num_detectors)
        self._gaps = [Gap(model, number) for number in range(model.num_observables) if with_confidence]
        self.weights = _USUAL_WEIGHTS  # until those of `fit` take their place

    def run(self, faults: Shots) -> Outcomes:
        return self.run_with_odds(faults)[0]

    def run_with_odds(self, faults: Shots) -> tuple[Outcomes, np.ndarray]:
        """Also the log odds [shot, observable], in bits, that each is right. Without a confidence, one row of zeros."""
        return self._decode(faults, self._locations.flipped)

    def predict(self, detection_events: Shots) -> Outcomes:
        return self._decode(detection_events, self._locations.detected)[0]

    def fit(self, batches: Iterable[Shots]) -> np.ndarray:
        """The weights that make log odds of the evidence, from shots that serve nothing else.

        Gaps are slow and failures are few. So the failures of all batches are used, but the passes of the first
        batch stand for those of all.
        """
        kept, shots, failures = list[list[np.ndarray]](), [], 0
        for batch in batches:
            events, flipped = self._locations.flipped(batch)
            predicted = self._predict(events)
            wrong = unpacked(predicted ^ flipped, len(self._gaps))
            right = (1 - wrong) * (not kept)
            kept.append([part[(right | wrong).any(axis=1)] for part in (events, predicted, right, wrong)])
            shots.append(batch.size)
            if (failures := failures + int(wrong.sum())) >= _ENOUGH_FAILURES:
                break
        if failures < _FEWEST_FAILURES:
            return _USUAL_WEIGHTS
        events, predicted, right, wrong = map(np.concatenate, zip(*kept, strict=True))
        parts = np.array_split(np.arange(len(events)), 1 + len(events) // self._shots_at_once)
        evidence = np.concatenate([self._evidence(events[own], predicted[own]) for own in parts]).reshape(-1, 3)
        # Leaving out passes lowers all log odds by one amount, which falls on the constant's weight.
        left_out = np.array([0, 0, np.log2(sum(shots) / shots[0])])
        return fitted_weights(evidence, right.ravel(), wrong.ravel(), _USUAL_WEIGHTS - left_out, _SPREADS) + left_out

    def _evidence(self, events: np.ndarray, predicted: np.ndarray) -> np.ndarray:
        """[shot, observable, 3]: what speaks for the prediction. That is the plain gap, the correlated gap, and 1.

        Forcing the class spoils the first pass of correlated matching, so its gap is little better than the other.
        """
        events, signs = unpacked(events, self._locations.detectors), 1 - 2.0 * unpacked(predicted, len(self._gaps))
        bits = np.stack([gap.bits(events) for gap in self._gaps], axis=1) * signs[..., None]
        return np.dstack([bits, np.ones(signs.shape)])

    def _decode(
        self, shots: Shots, read: Callable[[Shots], tuple[np.ndarray, np.ndarray]]
    ) -> tuple[Outcomes, np.ndarray]:
        flips = np.zeros((shots.size, -(-self._locations.observables // 8)), np.uint8)
        confidence = np.zeros(shots.size, np.int64)
        odds = np.zeros((shots.size if self._gaps else 1, self._locations.observables))
        for rows, batch in self._batches(shots):
            events, flipped = read(batch)
            predicted = self._predict(events)
            if self._gaps:
                log_odds = self._evidence(events, predicted) @ self.weights
                predicted = predicted ^ np.packbits(log_odds < 0, axis=1, bitorder="little")
                odds[rows] = np.minimum(abs(log_odds), MAX_BITS)
                against = np.expm1(np.log1p(np.exp2(-odds[rows])).sum(axis=1))  # any being wrong
                confidence[rows] = np.clip(-np.log2(against), 0, MAX_BITS)
            flips[rows] = predicted ^ flipped
        return Outcomes(flips[:, 0] if flips.shape[1] == 1 else flips, confidence), odds

    def _batches(self, shots: Shots) -> Iterator[tuple[slice, Shots]]:
        size = self._shots_at_once
        for first in range(0, shots.size, size):
            starts = shots.starts[first : first + size + 1]
            yield slice(first, first + size), Shots(shots.events[starts[0] : starts[-1]], starts - starts[0])
