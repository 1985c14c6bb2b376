"""The model that a config's keys make."""

from dataclasses import replace

from concatqec.config.analog import with_analog
from concatqec.config.config import ModelReading
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.decoding import Decoding
from concatqec.model.inner import InnerModel, inner_of
from concatqec.model.model import Model
from concatqec.model.record import digest, to_record
from concatqec.model.schemes import settings_of
from concatqec.noise.channel import Noise


def read_model(stack: Stack) -> ModelReading:
    with stack.blame("scheme"):
        settings = settings_of(stack.values["scheme"].lower())
    reading = settings.read_model(stack)
    with stack.blame("inner"):
        if stack.values["inner"] and not reading.model.scheme.has_inner:
            raise InputError(
                f"the scheme `{reading.model.scheme.name}` takes no inner code",
                "Put the tower's `code` under `scheme: capacity`, or give `inner: null`",
            )
    return reading._replace(model=with_analog(stack, reading.model))


def effect_of(model: Model) -> str:
    """A hash that two models share if they meet the same noise and decode it alike.

    Unlike the id of stored counts, it leaves out noise that reaches no location, and settings that the decoder ignores.
    """
    noise, plain = model.noise, model.plainest()
    decoding = replace(plain.decoding, **{name: getattr(Decoding(), name) for name in model.decoder.ignores})
    # Where the rate is 0, the Paulis still hold for a qubit with a rate of its own.
    channels = [replace(channel, rate=channel.rate + bool(noise.qubits)) for channel in model.scheme.channels(noise)]
    rates = {channel: [*channel.rates(width=2).round(12).tolist(), channel.loss] for channel in set(channels)}
    without_noise = replace(
        plain, noise=Noise(qubits=noise.qubits, erased=noise.erased, analog=noise.analog), decoding=decoding
    )
    record = to_record(without_noise)
    if isinstance(inner := inner_of(model), InnerModel):
        record["scheme"]["inner"]["model"] = effect_of(inner.model)
    return digest([record, [rates[each] for each in channels], model.uses_rates and model.decoding.p])


def has_other_effect(stack: Stack, effect: str) -> bool:
    """Whether these keys make a model that differs from the one with this `effect_of`."""
    try:
        return effect_of(read_model(stack).model) != effect
    except InputError:  # a scheme that refuses another value is reading this key
        return True
