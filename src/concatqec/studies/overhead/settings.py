"""What the section `overhead` can get wrong."""

from concatqec.config.checks import check_rate
from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.protocols import Retries


def levels_of(run: Config) -> list[int]:
    """Those that are measured. Only direct points say how often ancillas are made again."""
    others = () if isinstance(run.model.scheme, Retries) else (*run.series_levels, *run.settings["rare"]["levels"])
    return sorted({*run.direct_levels, *others})


def check(config: Config, stack: Stack) -> None:
    with stack.blame("overhead", "p"):
        for p in config.settings["overhead"]["p"]:
            check_rate(config, p)
            if not levels_of(config) and not (config.settings["compare"] or config.settings["sweep"]):
                raise InputError("no level is sampled", "List the levels to measure under `direct.levels`")
