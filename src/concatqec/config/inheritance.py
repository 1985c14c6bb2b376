"""What a user's config takes from the shipped one, whose budget is that of the paper's run alone."""

from enum import Enum
from typing import Any

from concatqec.errors import InputError
from concatqec.model.inner import OverInner
from concatqec.model.model import Model
from concatqec.model.protocols import has_series
from concatqec.model.task import Task

MODEL_KEYS = (
    *("scheme", "experiment", "rounds", "circuit", "code", "data", "waits", "line", "noise", "thinning"),
    *("decoder", "confidences", "ties", "correlated", "verify", "refresh", "hand_on_weights", "inner"),
)
METHODS = ("series", "direct")
ALWAYS_INHERITED = ("name", "seed", *MODEL_KEYS, *METHODS, "plot", "jobs")
MAX_INHERITED_LOCATIONS = 10**8  # a larger level takes more than minutes, so it has to be asked for
MAX_INHERITED_SECONDS = 0.01  # for a shot

_HIGHEST_LEVEL = 4  # that the shipped config has
_BUDGET = ("shots", "failures", "clones", "p")


class Inheritance(Enum):
    """The three cases, each with the words in which a run says so."""

    WHOLE = "the paper's {}, with its certificates and rare events"  # the paper's model, and no `series` or `direct`
    SAMPLING = "the paper's {}"  # the paper's model, with sampling of the user's own
    LEVELS = "automatic {}, as the paper's hold only for its own model, run alone"  # any other case


def inherited_keys(shipped: dict[str, Any], inheritance: Inheritance, model: Model) -> dict[str, Any]:
    if inheritance is Inheritance.WHOLE:
        return shipped
    inherited = {key: value for key, value in shipped.items() if key in ALWAYS_INHERITED}
    if inheritance is Inheritance.SAMPLING:
        return inherited
    for method in set(METHODS) & set(inherited):
        section = {key: value for key, value in inherited[method].items() if key not in _BUDGET}
        if "levels" in section:
            section["levels"] = [level for level in section["levels"] if _is_quick(model, level)]
        inherited[method] = section
    if isinstance(model.scheme, OverInner):
        listed = range(1, min(model.scheme.listed_levels, _HIGHEST_LEVEL) + 1)
        inherited["direct"]["levels"] = [level for level in listed if _is_quick(model, level)]
    if not has_series(model):
        inherited["series"] = {"levels": []}
    return inherited


def _is_quick(model: Model, level: int) -> bool:
    try:
        if model.count(level) > MAX_INHERITED_LOCATIONS:
            return False
        quiet = Task(model=model, level=level, **({"faults": 1} if has_series(model) else {"p": 0}))
        return level <= 2 or quiet.seconds_per_shot <= MAX_INHERITED_SECONDS
    except InputError:  # past the limits of the scheme or the decoder
        return False
