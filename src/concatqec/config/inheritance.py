"""What a user's config takes from the shipped one, whose budget is that of the paper's run alone."""

from typing import Any

from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.task import Task

MODEL_KEYS = (
    *("scheme", "experiment", "rounds", "circuit", "code", "data", "waits", "line", "noise", "thinning"),
    *("decoder", "confidences", "ties", "correlated", "verify", "refresh", "hand_on_weights"),
)
METHODS = ("series", "direct")
ALWAYS_INHERITED = ("name", "seed", *MODEL_KEYS, *METHODS, "plot", "jobs")
MAX_INHERITED_LOCATIONS = 10**8  # a larger level takes more than minutes, so it has to be asked for
MAX_INHERITED_SECONDS = 0.01  # for a shot

_BUDGET = ("shots", "failures", "p")


def without_extras(shipped: dict[str, Any]) -> dict[str, Any]:
    """For a config that chooses its own sampling: certificates and the like fall back to their cheap defaults."""
    return {key: value for key, value in shipped.items() if key in ALWAYS_INHERITED}


def for_another_model(shipped: dict[str, Any], model: Model) -> dict[str, Any]:
    """Shots and p become automatic too, and levels that are too large for this model are left out."""
    inherited = without_extras(shipped)
    for method in set(METHODS) & set(inherited):
        section = {key: value for key, value in inherited[method].items() if key not in _BUDGET}
        if "levels" in section:
            section["levels"] = [level for level in section["levels"] if _is_quick(model, level)]
        inherited[method] = section
    if not isinstance(model.scheme, FixedLocations):  # it has no series
        inherited["series"] = {"levels": []}
    return inherited


def _is_quick(model: Model, level: int) -> bool:
    try:
        if model.count(level) > MAX_INHERITED_LOCATIONS:
            return False
        quiet = Task(
            model=model, level=level, **({"faults": 1} if isinstance(model.scheme, FixedLocations) else {"p": 0})
        )
        return level <= 2 or quiet.seconds_per_shot <= MAX_INHERITED_SECONDS
    except InputError:  # past the limits of the scheme or the decoder
        return False
