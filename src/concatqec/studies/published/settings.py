"""What the sections `published` and `published_rates` can get wrong."""

from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.counts import FIRST_QUBIT_ERRORS


def check(config: Config, stack: Stack) -> None:
    if config.settings["published"]["thresholds"] and len({*config.series_levels, *config.direct_levels}) < 2:
        with stack.blame("published"):
            raise InputError("a threshold of ours needs two levels to cross", "List two or more under `direct.levels`")
    scheme = config.model.scheme
    for level, points in config.settings["published_rates"]["points"].items():
        sampled = config.given_p(level) if level in config.direct_levels else None
        with stack.blame("published_rates", "points", level):
            if missing := set(points) - set(sampled or ()):
                raise InputError(
                    f"level {level} is not sampled at p = {min(missing):g}",
                    "List it under `direct.levels` and `direct.p`",
                )
            if scheme.logical_qubits(level) > 1 and FIRST_QUBIT_ERRORS not in scheme.counters:
                raise InputError(
                    f"the scheme `{scheme.name}` does not count the first logical qubit apart",
                    "Use `scheme: teleport`, or a code with one logical qubit",
                )
