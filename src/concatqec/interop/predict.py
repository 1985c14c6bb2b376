"""Decode the detection events of an exported circuit."""

import warnings
from typing import Any, NamedTuple

import numpy as np

from concatqec.errors import InputError
from concatqec.interop.export import exporter_of
from concatqec.interop.formats import check_padding, shots_of_bytes, wrong_width
from concatqec.model.chances import checked_chances
from concatqec.model.model import Model
from concatqec.model.shots import REJECTED, Outcomes, Shots

_BLOCK_BYTES = 1 << 18


class Prediction(NamedTuple):
    observables: np.ndarray  # bool: [shot, observable]
    confidence: np.ndarray  # [shot]: the top-level confidence, or REJECTED

    @property
    def rejected(self) -> np.ndarray:
        """bool [shot]: an ancilla would have been made again, so the shot's `observables` are no answer."""
        return np.asarray(self.confidence == REJECTED)


def predict(
    model: Model, level: int, detection_events: np.ndarray, bit_packed: bool = False, readout: Any = None
) -> Prediction:
    """The observable flips that the model's decoder infers, for one shot or for an array with a shot a row."""
    events, detectors = np.asarray(detection_events), exporter_of(model).detector_count(model, level)
    packed = (_checked if bit_packed else _packed)(events, detectors)
    shots = shots_of_bytes(packed, detectors)
    if readout is None:
        outcomes = exporter_of(model).predictor(model, level).predict(shots)
    else:
        outcomes = _with_readout(model, level, shots, readout)
    if outcomes.rejected.any():
        warnings.warn(
            "Some shots hold a rejected ancilla, and have no answer. Leave out those that `.rejected` marks.",
            stacklevel=3,  # the caller of `concatqec.predict`
        )
    observables, confidence = outcomes.observables(model.scheme.observable_count(level)), outcomes.confidence
    return Prediction(observables, confidence) if events.ndim == 2 else Prediction(observables[0], confidence[0])


def _with_readout(model: Model, level: int, shots: Shots, readout: Any) -> Outcomes:
    predictor = exporter_of(model).readout_predictor(model, level)
    columns = "a chance for each of the exported circuit's `num_measurements` results"
    chances = checked_chances(readout, "readout", shots.size, len(predictor.is_measured), columns)
    if np.any(chances.any(axis=0) & ~predictor.is_measured):
        warnings.warn(
            "`readout` is not used for heralds, or for the perfect measurements that end the circuit. Give them 0.",
            stacklevel=4,  # the caller of `concatqec.predict`
        )
    return predictor.predict(shots, chances)


def _packed(events: np.ndarray, detectors: int) -> np.ndarray:
    """A few shots at a time, so that numbers are checked while they are in the CPU's cache."""
    not_bits = InputError(
        "the detection events are not rows of bits",
        "Give an array [shot, detector] of 0 and 1, without the observables, or say bit_packed=True for packed rows",
    )
    if events.ndim not in (1, 2):
        raise not_bits
    blocks = []
    for block in np.array_split(np.atleast_2d(events), 1 + events.nbytes // _BLOCK_BYTES):
        bits = block if block.dtype == bool else block == 1
        if bits is not block and np.count_nonzero(bits) + np.count_nonzero(block == 0) != block.size:
            raise not_bits
        blocks.append(np.packbits(bits, axis=1, bitorder="little"))
    if events.shape[-1] != detectors:
        raise wrong_width(events.shape[-1], detectors)
    return np.concatenate(blocks)


def _checked(packed: np.ndarray, detectors: int) -> np.ndarray:
    width = (detectors + 7) // 8
    if packed.ndim not in (1, 2) or packed.dtype != np.uint8 or packed.shape[-1] != width:
        raise InputError(
            f"the packed events are {packed.dtype} of the shape {packed.shape}, "
            f"but the circuit's {detectors} detectors take {width} bytes a shot",
            "Give an array [shot, byte] of uint8, sampled with bit_packed=True from the same model and level",
        )
    check_padding(np.atleast_2d(packed), detectors)
    return np.atleast_2d(packed)
