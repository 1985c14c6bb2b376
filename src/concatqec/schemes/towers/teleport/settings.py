"""From a config to a model of the scheme `teleport`."""

from dataclasses import replace

from concatqec.codes.tower import Tower
from concatqec.config.code import read_tower
from concatqec.config.config import ModelReading
from concatqec.config.decoder import read_decoder
from concatqec.config.experiment import read_experiment
from concatqec.config.layers import Stack
from concatqec.config.noise import read_channels
from concatqec.errors import InputError
from concatqec.model.decoding import Decoding
from concatqec.model.experiment import ROUNDS, Experiment
from concatqec.model.model import Model
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.decoders.table import DECODERS, check_limits
from concatqec.schemes.towers.teleport.circuits import AUTOMATIC, Circuits
from concatqec.schemes.towers.teleport.scheme import Teleport

USUAL_P = 3e-3  # at which `predict` takes its priors if no p is known, unless `confidences.p` is given


def read_model(stack: Stack) -> ModelReading:
    values, defaults = stack.values, Stack(stack.layers[:1]).values
    codes = read_tower(stack)
    with stack.blame("code"):
        tower = Tower.of(codes.codes, codes.groups)
    circuits = Circuits(stack, tower, values["circuit"] if values["circuit"] != defaults["circuit"] else AUTOMATIC)
    is_given = _is_given(stack, "experiment")
    experiment, saved = read_experiment(stack) if is_given else (Experiment(ROUNDS["cnots"], values["rounds"]), {})
    scheme = Teleport(tower, circuits.preparations, experiment, float(values["verify"]), values["hand_on_weights"])
    name = read_decoder(stack, scheme)[0].name
    _check_decoder(stack, scheme, name)
    # A key that the decoder makes no use of takes its default, so that runs which differ only in it share counts.
    scheme = scheme if DECODERS[name].grades else replace(scheme, verify=1.0)
    scheme = scheme if DECODERS[name].takes_doubts else replace(scheme, hands_on_weights=False)

    noise = _noise(stack)
    has_p = _is_given(stack, "confidences", "p")
    p = values["confidences"]["p"] if has_p else USUAL_P / max(scheme.peak_rate(noise), 1)
    settings = {"code": codes.setting, "circuit": circuits.setting, "confidences": values["confidences"] | {"p": p}}
    settings |= {} if is_given else {"experiment": "cnots"}
    notices = [*codes.notices, *circuits.notices]
    return ModelReading(
        Model(scheme, noise, Decoding(name, p=p)), settings, saved, codes.files + circuits.files, notices
    )


def _check_decoder(stack: Stack, scheme: Teleport, name: str) -> None:
    """Refuse now what the levels that the config asks for cannot do. Others are refused when they are used."""
    with stack.blame("hand_on_weights"):
        # A later choice of the decoder, such as --decoder, overrules the key: it holds for all compared runs too.
        last = next(layer for layer in stack.layers[::-1] if {"decoder", "hand_on_weights"} & set(layer.values))
        if last.values.get("hand_on_weights") and not DECODERS[name].takes_doubts:
            takers = " or ".join(f"`{other}`" for other, decoder in DECODERS.items() if decoder.takes_doubts)
            raise InputError(f"the decoder `{name}` takes no weights", f"Use {takers}")
    with stack.blame("code"):
        check_limits(name, scheme.tower, 1)
    for level in stack.values["direct"]["levels"] if _is_given(stack, "direct", "levels") else ():
        with stack.blame("direct", "levels"):
            scheme.count(level)
            check_limits(name, scheme.tower, level)


def _is_given(stack: Stack, *key: str) -> bool:
    return any(key in layer.nodes for layer in stack.layers[1:])


def _noise(stack: Stack) -> Noise:
    for key in ("locations", "qubits"):
        with stack.blame("noise", key):
            if stack.values["noise"].get(key):
                raise InputError(
                    f"the scheme `teleport` makes new ancillas for every gate, so its {key} have no fixed names",
                    "Give the noise by kind: `prepare`, `cnot`, `measure` and `idle`",
                )
    return Noise(read_channels(stack))
