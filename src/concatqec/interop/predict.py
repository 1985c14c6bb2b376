"""Decode the detection events of an exported circuit."""

import warnings
from typing import NamedTuple

import numpy as np

from concatqec.errors import InputError
from concatqec.interop.export import exporter_of
from concatqec.interop.formats import shots_of_bits, wrong_width
from concatqec.model.model import Model
from concatqec.model.shots import REJECTED


class Prediction(NamedTuple):
    observables: np.ndarray  # bool: [shot, observable]
    confidence: np.ndarray  # [shot]: the top-level confidence, or REJECTED

    @property
    def rejected(self) -> np.ndarray:
        """bool [shot]: an ancilla would have been made again, so the shot's `observables` are no answer."""
        return np.asarray(self.confidence == REJECTED)


def predict(model: Model, level: int, detection_events: np.ndarray) -> Prediction:
    """The observable flips that the model's decoder infers, for one shot or for an array with a shot a row."""
    events, detectors = np.asarray(detection_events), exporter_of(model).detector_count(model, level)
    if events.ndim not in (1, 2) or (events.dtype != bool and not np.isin(events, (0, 1)).all()):
        raise InputError(
            "the detection events are not rows of bits",
            "Give an array [shot, detector] of 0 and 1: sample without bit_packed, and keep the observables apart",
        )
    if events.shape[-1] != detectors:
        raise wrong_width(events.shape[-1], detectors)
    outcomes = exporter_of(model).predictor(model, level).predict(shots_of_bits(events.reshape(-1, detectors)))
    if outcomes.rejected.any():
        warnings.warn(
            "Some shots hold a rejected ancilla, and have no answer. Leave out those that `.rejected` marks.",
            stacklevel=3,  # the caller of `concatqec.predict`
        )
    observables, confidence = outcomes.observables(model.scheme.observable_count(level)), outcomes.confidence
    return Prediction(observables, confidence) if events.ndim == 2 else Prediction(observables[0], confidence[0])
