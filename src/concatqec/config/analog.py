"""The keys `noise.KIND.analog` and `confidences.analog`."""

from dataclasses import replace

from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.model import Model, SchemeType

_WHERE = "`noise.idle.analog` under `capacity`, or `noise.measure.analog: gaussian` under `cycles` or `teleport`"


def analog_of(stack: Stack, kind: str) -> str:
    return stack.values["noise"].get(kind, {}).get("analog") or ""


def with_analog(stack: Stack, model: Model[SchemeType]) -> Model[SchemeType]:
    """The model with its analog noise, if it has any and its scheme can read it."""
    scheme = model.scheme
    for kind in ("idle", "measure"):
        if not (analog := analog_of(stack, kind)):
            continue
        with stack.blame("noise", kind, "analog"):
            if analog not in scheme.analog_noise.get(kind, ()):
                raise InputError(f"the scheme `{scheme.name}` has no `{analog}` values on `{kind}`", f"Use {_WHERE}")
            decoding = replace(model.decoding, analog=stack.values["confidences"].get("analog", True))
            model = replace(model, noise=replace(model.noise, analog=analog), decoding=decoding)
    return model
