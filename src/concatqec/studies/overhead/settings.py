"""What the section `overhead` can get wrong, and what a run tells of it before it starts."""

from collections.abc import Iterable, Iterator

from concatqec.config.checks import check_rate
from concatqec.config.config import Config
from concatqec.config.layers import Stack
from concatqec.errors import InputError
from concatqec.model.protocols import Retries


def levels_of(run: Config) -> list[int]:
    """Those that are measured. Only direct points say how often ancillas are made again."""
    others = () if isinstance(run.model.scheme, Retries) else (*run.series_levels, *run.settings["rare"]["levels"])
    return sorted({*run.direct_levels, *others})


def seconds_for(run: Config) -> float:
    """The most that one level takes: more shots at each p, and then splitting."""
    section = run.settings["overhead"]
    return (1 + len(section["p"])) * (10 + section["seconds"])


def notices(runs: Iterable[Config]) -> Iterator[str]:
    yield "A level whose rate stays open may then take a few times `overhead.seconds`."
    for run in runs:
        asked = {(level, p) for level in run.direct_levels for p in run.settings["overhead"]["p"]}
        for level, p in sorted(asked - {(request.task.level, request.task.p) for request in run.direct}):
            yield f"{run.name}: level {level} is slow at p = {p:g}, so it is sampled only if `direct.p` lists that."
        if not levels_of(run):
            yield f"{run.name}: no level is sampled, so it has no overhead. List some under `direct.levels`."


def check(config: Config, stack: Stack) -> None:
    with stack.blame("overhead", "p"):
        for p in config.settings["overhead"]["p"]:
            check_rate(config, p)
            if not levels_of(config) and not (config.settings["compare"] or config.settings["sweep"]):
                raise InputError("no level is sampled", "List the levels to measure under `direct.levels`")
