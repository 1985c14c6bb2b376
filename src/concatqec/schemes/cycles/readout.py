"""Analog readout: which steps have a value, and which decoders can use it. No numba, so that planning stays quick.

A result's *doubt* is the chance that it was misread, given its value. The measurement's location reports that, in
place of the confidence that its rate would give. All other locations report as with `from_rates`, on the same scale.
"""

from dataclasses import replace

import numpy as np

from concatqec.errors import InputError
from concatqec.model.circuit import MEASUREMENTS
from concatqec.model.model import Model
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.descriptions import decoder_of

NOT_MEASURED = -1
NO_DOUBTS = np.zeros((0, 0))  # in place of [shot, measurement]
_WITHOUT = "hide the values: `confidences: {analog: false}` in a config, or no `readout` in `predict`"


def measured_bases(scheme: Concatenation) -> np.ndarray:
    """[step]: the kind of error that flips its result, or NOT_MEASURED."""
    return np.array([MEASUREMENTS.index(s.gate) if s.gate in MEASUREMENTS else NOT_MEASURED for s in scheme.steps])


def reading_doubts(model: Model[Concatenation]) -> Model[Concatenation]:
    """The model as it decodes doubts. It refuses a decoder or a setting that would drop them."""
    decoding, cycle = model.decoding, model.scheme.flag_map.cycle
    if decoder_of(decoding).report_range:
        raise InputError(
            f"the decoder `{decoding.name}` cannot use analog readout: it hands up one bit of confidence at most",
            f"Use `flags` or `soft`, or {_WITHOUT}",
        )
    if "measure" in decoding.kinds or any(cycle[number].gate in MEASUREMENTS for number in decoding.locations):
        raise InputError(
            "`confidences` fixes what a measurement reports, but with analog readout it reports its own doubt",
            f"Give measurements no confidence, or {_WITHOUT}",
        )
    return replace(model, decoding=replace(decoding, from_rates=True))
