"""From a config to a model of the scheme `capacity`."""

import re
from dataclasses import replace

from concatqec.codes.pauli import parse_pauli
from concatqec.codes.tower import Tower
from concatqec.config.analog import analog_of
from concatqec.config.code import read_tower
from concatqec.config.config import ModelReading
from concatqec.config.decoder import read_decoder
from concatqec.config.inner import read_inner
from concatqec.config.layers import Stack
from concatqec.config.noise import NoiseSettings, read_channels, refuse_loss
from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.capacity.inner import TowerOverInner
from concatqec.schemes.towers.capacity.locations import KIND, rates_by_label
from concatqec.schemes.towers.capacity.priors import USUAL_CHANCE
from concatqec.schemes.towers.capacity.scheme import MAX_LEVEL, Capacity
from concatqec.schemes.towers.decoders.table import DECODERS, OWN, check_limits, check_priors


def read_model(stack: Stack) -> ModelReading:
    values, defaults = stack.values, Stack(stack.layers[:1]).values
    if values["inner"]:
        return _over_inner(stack)
    with stack.blame("experiment"):
        if values["experiment"] != defaults["experiment"]:
            raise InputError(
                "the scheme `capacity` has one experiment, in which every qubit waits once",
                "Leave `experiment` out, or use `scheme: cycles`",
            )
    codes = read_tower(stack)
    with stack.blame("code"):
        scheme = Capacity(Tower.of(codes.codes, codes.groups))
    noise, (decoding, saved) = _noise(stack), read_decoder(stack, scheme)
    _check_levels(stack, scheme, noise, decoding.name)
    if analog_of(stack, KIND):
        _check_analog(stack, noise, decoding.name)

    usual_p = USUAL_CHANCE / max(scheme.peak_rate(noise), 1)
    p = values["confidences"]["p"] if stack.is_given("confidences", "p") else usual_p
    model = Model(scheme, noise, replace(decoding, p=p), values["thinning"])
    settings = {"code": codes.setting, "confidences": values["confidences"] | {"p": p}}
    return ModelReading(model, settings, saved, codes.files, codes.notices)


def _over_inner(stack: Stack) -> ModelReading:
    codes = read_tower(stack)
    with stack.blame("code"):
        alone = Capacity(Tower.of(codes.codes, codes.groups))
    decoding, saved = read_decoder(stack, alone)
    _check_levels(stack, alone, Noise(), decoding.name)
    for kind in (kind for kind in (KIND, "measure") if analog_of(stack, kind)):
        with stack.blame("noise", kind, "analog"):
            raise InputError("the tower's soft values come from its inner code", "Move this under `inner`")
    reading, is_shown = read_inner(stack), stack.values["confidences"]["analog"]
    notices = [*codes.notices, *reading.notices]
    if is_shown and not DECODERS.get(decoding.name, OWN).takes_priors:
        notices.append(f"The decoder `{decoding.name}` cannot use the inner code's confidences. `soft` can.")
        is_shown = False
    model = Model(TowerOverInner(alone.tower, reading.inner), decoding=replace(decoding, analog=is_shown))
    settings = {"code": codes.setting, "inner": reading.setting}
    return ModelReading(model, settings, saved | reading.saved, [*codes.files, *reading.files], notices)


def _check_levels(stack: Stack, scheme: Capacity, noise: Noise, decoder: str) -> None:
    """Refuse now what the levels that the config asks for cannot do. Others are refused when they are used."""
    with stack.blame("code"):
        check_limits(decoder, scheme.tower, 1)
    for section in stack.values:
        is_asked = stack.is_given(section, "levels") and section != "compare" and stack.is_on(section)
        for level in stack.values[section]["levels"] if is_asked else ():
            with stack.blame(section, "levels"):
                scheme.count(level)
                check_limits(decoder, scheme.tower, level)
            with stack.blame("noise", "qubits"):
                rates_by_label(scheme.tower, noise, level)


def _check_analog(stack: Stack, noise: Noise, decoder: str) -> None:
    with stack.blame("noise", "qubits"):
        if noise.qubits:
            raise InputError(
                "analog noise has one width σ, so no qubit can have a rate of its own",
                "Leave out `noise.qubits`, or give `decode` a prior for each qubit",
            )
    has_paulis = stack.is_given("noise", KIND, "paulis")
    with stack.blame("noise", *((KIND, "paulis") if has_paulis else ("preset",))):
        if [pauli for pauli, _ in noise.channel(KIND).paulis] not in ([], [parse_pauli("X", 1)], [parse_pauli("Z", 1)]):
            raise InputError(
                "analog noise flips X and Z independently and equally often, so it cannot weigh the Paulis",
                "Leave this out, or give `paulis: {X: 1}` or `{Z: 1}` for one kind of flip alone",
            )
    with stack.blame("decoder"):
        if stack.values["confidences"]["analog"]:
            check_priors(decoder, "hide the analog values with `confidences: {analog: false}`")


def _noise(stack: Stack) -> Noise:
    refuse_loss(stack, "the scheme `capacity` measures only stabilizers, so it would never find a lost qubit")
    section, qubits = stack.values["noise"], {}
    with stack.blame("noise", "locations"):
        if section.get("locations"):
            raise InputError(
                "the scheme `capacity` has no cycle whose locations could be named",
                f"Set `noise.{KIND}` for all qubits, and `noise.qubits` for single ones",
            )
    for name, given in section.get("qubits", {}).items():
        with stack.blame("noise", "qubits", name):
            plain = re.sub(r"\s", "", name.upper())
            if not re.fullmatch(f"A(/[0-9]{{1,4}}){{1,{MAX_LEVEL}}}", plain):
                raise InputError(
                    f"there is no qubit {name}", "Write A, and then a sub-block for each level, such as A/2/4"
                )
            if (qubit := (0, *map(int, plain.split("/")[1:]))) in qubits:
                raise InputError(f"the qubit {name} is named twice", "Give it once")
        qubits[qubit] = given["rate"] if isinstance(given, dict) else given
    kinds = {kind: channel for kind, channel in read_channels(stack).items() if kind == KIND}
    return Noise(kinds, qubits=qubits, erased=NoiseSettings(stack).erased_last)
