"""The proof that every set of at most so many faults passes."""

from enum import Enum

from concatqec.codes.pauli import Basis
from concatqec.model.limits import Allowance
from concatqec.model.model import Model
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.proof.gadgets import GadgetRows
from concatqec.schemes.cycles.proof.levels import EncodedLevel, PhysicalLevel


class Detail(Enum):
    """What an abstract state tells the level above. More detail costs more, and lets fewer unreal runs through."""

    REPORT = "what a perfect measurement would report"
    WEIGHTS = "that, and the block's own error and weights"
    STATE = "its whole state, so that every run is real"


def can_compose(model: Model[Concatenation], level: int) -> bool:
    """Whether the decoder works location by location, in integers that are the same on every qubit."""
    if not model.decoder.step_by_step or model.decoder.uses_probabilities:
        return False
    return not (model.uses_rates and model.assumed_noise.qubit_rates(level))


def fewest_to_fail(
    model: Model[Concatenation], level: int, basis: Basis, budget: int, detail: Detail, allowance: Allowance
) -> int | None:
    """None if every set of at most `budget` faults passes in this basis, and else a lower bound on those that fail."""
    gadgets = GadgetRows(model, basis)
    below: EncodedLevel | PhysicalLevel = PhysicalLevel(model, level, basis, allowance)
    for _ in range(level):
        below = EncodedLevel(model, gadgets, below, allowance)
        if detail is not Detail.STATE:
            below.survey(budget, by_weights=detail is Detail.WEIGHTS)
    return EncodedLevel(model, gadgets, below, allowance).fewest_to_fail(budget)


def all_pass(model: Model[Concatenation], level: int, budget: int, allowance: Allowance) -> bool:
    """Whether every set of at most `budget` faults is proved to pass.

    The bases are decoded apart. A set fails only if its X parts or its Z parts do, so each basis is proved alone.
    """
    return all(
        any(fewest_to_fail(model, level, basis, budget, detail, allowance) is None for detail in Detail)
        for basis in Basis
    )
