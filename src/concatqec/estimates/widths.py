"""Between a point's p and the width σ of its analog noise. These import SciPy only when they are called."""

from concatqec.errors import InputError
from concatqec.model.model import Model

# Rounding keeps the last bits of a CPU's arithmetic out of a task's hash, and gives a σ back as it was written.
_DIGITS_OF_P, _DIGITS_OF_SIGMA = 6, 5


def need_analog(model: Model) -> None:
    if not model.noise.analog:
        raise InputError(
            "σ is the width of analog noise, and this model has none",
            "Give p instead, or add `noise.idle.analog` or `noise.measure.analog`",
        )


def p_of(model: Model, sigma: float) -> float:
    """The p at which the model's analog values have this width."""
    from concatqec.noise.analog import flip_chance

    need_analog(model)
    if not sigma > 0:
        raise InputError(f"σ = {sigma:g} is not a width", "Give a number above 0")
    if not (rate := model.scheme.analog_rate(model.noise)):
        raise InputError("the analog noise has the rate 0, so its width does not depend on p", "Give it a rate above 0")
    chance = flip_chance(model.noise.analog, min(max(sigma, 1e-3), 1e9))
    p = float(f"{chance / rate:.{_DIGITS_OF_P}g}")
    if p < 1e-300:
        raise InputError(f"at σ = {sigma:g} no value is ever flipped", "Give a larger σ")
    if chance > 0.49999:
        raise InputError(f"at σ = {sigma:g} half of the values are flipped, so they say nothing", "Give a smaller σ")
    if p * max(model.peak_rate, 1) > 1:
        raise InputError(
            f"σ = {sigma:g} needs p = {p:g}, at which a chance would be above 1",
            "Give a smaller σ, or raise the rate of the analog noise",
        )
    return p


def sigma_at(model: Model, p: float) -> float:
    from concatqec.noise.analog import sigma_of

    chance = model.scheme.analog_rate(model.noise) * p
    return float(f"{sigma_of(model.noise.analog, chance):.{_DIGITS_OF_SIGMA}g}") if chance else 0.0


def has_squeezing(model: Model) -> bool:
    return model.noise.analog == "gkp"


def squeezing_at(model: Model, p: float) -> float | None:
    """In dB, for GKP qubits."""
    from concatqec.noise.analog import squeezing

    sigma = sigma_at(model, p)
    return round(squeezing(sigma), 3) if has_squeezing(model) and sigma else None
