"""What the decoder believes of each qubit, and whether that ties its X errors to its Z errors."""

import numpy as np

from concatqec.codes.pauli import ERASED, Basis, parse_pauli
from concatqec.model.model import Model
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.capacity.locations import KIND, rates_by_label

# The chance of a fault that priors assume where no p is known, unless `confidences.p` is given. It is near the
# thresholds of towers, as the default of the paper's scheme is near its own.
USUAL_CHANCE = 0.05
PAULIS = "IXZY"  # in the order of a `Measurement`'s errors


def independent(x: float, z: float) -> np.ndarray:
    """The chances of the `PAULIS`, if X and Z are flipped independently."""
    return np.outer([1 - z, z], [1 - x, x]).ravel()


def analog_flips(noise: Noise, p: float) -> list[float]:
    """[basis]: the chance of a flip under analog noise."""
    channel = noise.channel(KIND)
    rates = channel.rates(1)
    return [channel.rate * p if rates[parse_pauli(basis.name, 1)] else 0.0 for basis in Basis]


def _chances_by_label(model: Model[TowerScheme], level: int) -> tuple[np.ndarray, np.ndarray]:
    rates, labels = rates_by_label(model.scheme.tower, model.assumed_noise, level)
    if model.noise.analog:
        return independent(*analog_flips(model.noise, model.decoding.p))[None], labels
    chances = model.decoding.p * rates[:, [parse_pauli(pauli, 1) for pauli in PAULIS]]
    unerased = 1 - model.decoding.p * rates[:, ERASED:].sum(axis=1)
    chances[:, 0] = np.maximum(unerased - chances[:, 1:].sum(axis=1), 0)
    chances[chances.sum(axis=1) == 0, 0] = 1  # a qubit that is always erased
    return chances / chances.sum(axis=1, keepdims=True), labels


def error_chances(model: Model[TowerScheme], level: int) -> np.ndarray:
    """[qubit, error]: the chances of I, X, Z and Y on a qubit that was not erased."""
    chances, labels = _chances_by_label(model, level)
    return chances[labels]


def marginal(chances: np.ndarray, bases: tuple[int, ...]) -> np.ndarray:
    """From `error_chances` to the priors of a `Measurement` in these bases."""
    return chances if len(bases) == len(Basis) else chances.reshape(-1, 2, 2).sum(axis=1 + bases[0])


def are_correlated(model: Model[TowerScheme], level: int) -> bool:
    """Whether an X error on a qubit says anything about a Z error there."""
    none, x, z, y = _chances_by_label(model, level)[0].T
    return not np.allclose(none * y, x * z, rtol=1e-6, atol=0)


def can_flip(model: Model[TowerScheme], level: int, bases: tuple[int, ...]) -> bool:
    """Whether the noise makes any error of these bases."""
    return model.noise.has_erasure or bool(marginal(_chances_by_label(model, level)[0], bases)[:, 1:].any())
