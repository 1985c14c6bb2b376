"""From a config to a model of the scheme `teleport`."""

from dataclasses import replace

from concatqec.codes.tower import Tower
from concatqec.config.analog import with_analog
from concatqec.config.code import read_tower
from concatqec.config.config import ModelReading
from concatqec.config.decoder import read_decoder
from concatqec.config.experiment import read_experiment
from concatqec.config.layers import AUTOMATIC, Stack
from concatqec.config.noise import read_channels
from concatqec.errors import InputError
from concatqec.model.experiment import ROUNDS, Experiment
from concatqec.model.model import Model
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.decoders.table import DECODERS, OWN, check_limits, check_priors
from concatqec.schemes.towers.teleport.circuits import Circuits
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.distance import (
    distance_warnings,
    needs_refreshed_gates,
    takes_verify,
    with_strict_verify,
)
from concatqec.schemes.towers.teleport.scheme import Teleport

USUAL_P = 3e-3  # at which `predict` takes its priors if no p is known, unless `confidences.p` is given


def read_model(stack: Stack) -> ModelReading:
    values, defaults = stack.values, Stack(stack.layers[:1]).values
    codes = read_tower(stack)
    with stack.blame("code"):
        tower = Tower.of(codes.codes, codes.groups)
    is_given = stack.is_given("experiment")
    cnots = Experiment(ROUNDS["cnots"], values["rounds"])
    experiment, saved, on_experiment = read_experiment(stack) if is_given else (cnots, {}, [])
    scheme = Teleport(tower, (), experiment, hands_on_weights=values["hand_on_weights"], waits=values["waits"])
    decoding, saved_decoder = read_decoder(stack, scheme)
    name = decoding.name
    _check_decoder(stack, scheme, name)  # before any search for a circuit
    circuits = Circuits(stack, tower, values["circuit"] if values["circuit"] != defaults["circuit"] else AUTOMATIC)
    scheme = replace(scheme, preparations=circuits.preparations)
    # A key that the decoder makes no use of takes its default, so that runs which differ only in it share counts.
    scheme = scheme if DECODERS.get(name, OWN).takes_doubts else replace(scheme, hands_on_weights=False)

    noise = _noise(stack)
    has_p = stack.is_given("confidences", "p")
    p = values["confidences"]["p"] if has_p else USUAL_P / max(scheme.peak_rate(noise), 1)
    model: Model[KnillScheme] = with_analog(stack, Model(scheme, noise, replace(decoding, p=p)))
    if model.sees_analog:
        with stack.blame("decoder"):
            check_priors(name, "hide the analog values with `confidences: {analog: false}`")
    model = _with_verify_and_refresh(model, values["verify"], values["refresh"])
    _check_levels(stack, model)
    settings = {"code": codes.setting, "circuit": circuits.setting, "confidences": values["confidences"] | {"p": p}}
    settings |= {"hand_on_weights": scheme.hands_on_weights} | ({} if is_given else {"experiment": "cnots"})
    notices = [*codes.notices, *circuits.notices, *on_experiment, *distance_warnings(model)]
    return ModelReading(model, settings, saved | circuits.saved | saved_decoder, codes.files + circuits.files, notices)


def _with_verify_and_refresh(model: Model[KnillScheme], verify: float | str, refresh: str) -> Model[KnillScheme]:
    if verify == AUTOMATIC:
        model = with_strict_verify(model)
    elif takes_verify(model):
        model = replace(model, scheme=replace(model.scheme, verify=float(verify)))
    # Release 0.2 wrote `verify: 1` into every saved config, and had no `refresh`. Those configs keep their counts.
    if refresh == "gates" or (refresh == AUTOMATIC and verify != 1 and needs_refreshed_gates(model)):
        model = replace(model, scheme=replace(model.scheme, refreshes_gates=True))
    return model


def _check_decoder(stack: Stack, scheme: Teleport, name: str) -> None:
    with stack.blame("hand_on_weights"):
        # A later choice of the decoder, such as --decoder, overrules the key: it holds for all compared runs too.
        last = next(layer for layer in stack.layers[::-1] if {"decoder", "hand_on_weights"} & set(layer.values))
        if last.values.get("hand_on_weights") and not DECODERS.get(name, OWN).takes_doubts:
            takers = " or ".join(f"`{other}`" for other, decoder in DECODERS.items() if decoder.takes_doubts)
            raise InputError(f"the decoder `{name}` takes no weights", f"Use {takers}")
    with stack.blame("code"):
        check_limits(name, scheme.tower, 1)


def _check_levels(stack: Stack, model: Model[KnillScheme]) -> None:
    """Refuse now the levels that the config asks for and cannot have. Others are refused when they are used."""
    for level in stack.values["direct"]["levels"] if stack.is_given("direct", "levels") else ():
        with stack.blame("direct", "levels"):
            model.count(level)
            check_limits(model.decoding.name, model.scheme.tower, level)


def _noise(stack: Stack) -> Noise:
    for key in ("locations", "qubits"):
        with stack.blame("noise", key):
            if stack.values["noise"].get(key):
                raise InputError(
                    f"the scheme `teleport` makes new ancillas for every gate, so its {key} have no fixed names",
                    "Give the noise by kind: `prepare`, `cnot`, `measure` and `idle`",
                )
    return Noise(read_channels(stack))
