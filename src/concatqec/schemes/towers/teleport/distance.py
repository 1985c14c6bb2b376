"""What `verify: auto` and `refresh: auto` stand for, and a warning for settings that lose the code's distance.

Inside a preparation no correction follows a transversal gate, so one fault leaves an error on many sub-blocks. If the
ancilla is then accepted, one more fault can turn several of those errors into logical ones. So either a sub-block that
shows an error must be distrusted, or each must be corrected after every gate. Which of these a decoder can do is
found by trial: it is given level-1 blocks with one error, and with one erasure.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.model.model import Model
from concatqec.schemes.towers.block import WORD, slice_bits, unslice_bits
from concatqec.schemes.towers.decoders.table import DECODERS, OWN
from concatqec.schemes.towers.teleport.analog import GivenMisreadings
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.readout import ROUNDING, Reading, Readout
from concatqec.schemes.towers.teleport.stages import flip_rate, misread_rate

STRICT_VERIFY = 2.0  # the `verify` that distrusts a block of distance 3 with an error, or of distance 2 with an erasure
_LOW_P = 1e-6  # the confidences of `soft` rise as p falls, so it trusts the most here


class _Trial(NamedTuple):
    """What a model's decoder makes of a level-1 block with one fault, on each qubit in turn."""

    trusted_errors: list[float]  # its confidences, where the error shows and the block is still trusted
    trusts_an_erasure: bool  # false if nothing is ever erased or lost
    corrects: bool  # every error that shows, without a guess
    grades: bool  # a higher `verify` can make it distrust such a block


def _trial(model: Model[KnillScheme]) -> _Trial:
    scheme, ties = model.scheme, np.random.default_rng(0)
    # Each qubit's fault fills a whole word, so that a guess cannot be right in every lane.
    faults = slice_bits(np.eye(scheme.tower.qubits(1), dtype=bool).repeat(WORD, axis=1))

    def trusted(reading: Reading) -> list[float]:
        """A confidence that reaches the distance, as one can in the better protected basis, does no harm."""
        confidence = reading.confidence[~unslice_bits(reading.untrusted)[reading.lanes]]
        return confidence[confidence < scheme.code_distance(1) - ROUNDING].tolist()

    decoder = DECODERS.get(model.decoding.name, OWN)
    errors, erasures, corrects, grades = [], [], True, decoder.grades
    for basis in Basis:
        readout = Readout(model.at(_LOW_P), 1, basis)
        # An error that is not the readout's own is read clearly, which makes the decoder surer of its correction.
        is_clear = model.sees_analog and flip_rate(model, basis) > misread_rate(model.noise, basis)
        clearly = GivenMisreadings(np.zeros((len(faults), faults.shape[1] * WORD))) if is_clear else None
        reading = readout.read(faults, None, {}, ties, verified=False, misreadings=clearly)
        errors += trusted(reading)
        corrects &= not unslice_bits(reading.values)[:, reading.lanes].any()
        if decoder is OWN:
            grades &= bool((reading.confidence < readout.full_confidence - ROUNDING).all())
        if any(channel.erasure or channel.loss for channel in scheme.channels(model.noise)):
            erasures += trusted(readout.read(np.zeros_like(faults), faults, {}, ties, verified=False))
    return _Trial(errors, bool(erasures), corrects, grades)


def takes_verify(model: Model[KnillScheme]) -> bool:
    decoder = DECODERS.get(model.decoding.name, OWN)
    return Readout(model, 1, Basis.X).grades if decoder is OWN else decoder.grades


def with_strict_verify(model: Model[KnillScheme]) -> Model[KnillScheme]:
    """`verify: auto`, for a model whose `verify` is 1."""
    trial = _trial(model)
    if trial.grades and (trial.trusted_errors or trial.trusts_an_erasure):
        return replace(model, scheme=replace(model.scheme, verify=STRICT_VERIFY, verify_is_automatic=True))
    return model


def needs_refreshed_gates(model: Model[KnillScheme]) -> bool:
    """`refresh: auto`: whether the decoder corrects a block and cannot distrust it for that."""
    trial = _trial(model)
    return not trial.grades and trial.corrects and bool(trial.trusted_errors)


def distance_warnings(model: Model[KnillScheme]) -> list[str]:
    """One warning, with its remedy, if the gadgets lose the distance under this decoder."""
    scheme, name, trial = model.scheme, model.decoding.name, _trial(model)
    setting = f"`{name}`" + f" at `verify: {scheme.verify:g}`" * trial.grades
    if scheme.refreshes_gates:
        if trial.corrects:
            return []
        cause, remedy = "`refresh: gates` has to guess at a level-1 block with one error", "Set `refresh: preparations`"
    elif not (DECODERS.get(name, OWN).sends_messages or trial.grades or trial.corrects):
        return []  # `hard` at distance 2 has no distance to keep
    elif trial.trusted_errors:
        cause = f"{setting} trusts a level-1 block that shows an error"
        if trial.grades:
            remedy = f"Set `verify: {math.floor(max(trial.trusted_errors) + ROUNDING) + 1}`"
        else:
            remedy = "Set `refresh: gates`" if trial.corrects else "Use the decoder `flags`"
    elif trial.trusts_an_erasure and scheme.verify < STRICT_VERIFY:
        cause = f"{setting} trusts a level-1 block with an erasure or a loss, and heralds can make it worse"
        remedy = f"Set `verify: {STRICT_VERIFY:g}`" if trial.grades else "Use the decoder `flags`"
    else:
        return []
    return [f"From level 2 up, these settings can lose the code's distance: {cause}. {remedy}."]
