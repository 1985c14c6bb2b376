"""The config that a folder of results keeps. It leaves nothing automatic, so any release gives the same counts."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from concatqec.config.config import Config, Request
from concatqec.config.inheritance import METHODS
from concatqec.config.layers import AUTOMATIC, DEFAULT
from concatqec.config.schema import config_schema, with_defaults


def saved_config(config: Config, thresholds: Mapping[str, float]) -> dict[str, Any]:
    """It points to the copies of its files, so the folder can move.

    `thresholds` maps the name of each run with automatic p to the rough threshold that its pilot run found.
    A sweep keeps its values, and lists its models under `compare`, as each has points and shots of its own.
    """
    if not config.compared:
        return _resolved(config, thresholds) | config.saved_keys
    compared = {
        label: _resolved(run, thresholds) | {key: f"{label}/{file}" for key, file in run.saved_keys.items()}
        for label, run in config.compared.items()
    }
    return config.settings | config.saved_keys | {"compare": compared}


def _resolved(config: Config, thresholds: Mapping[str, float]) -> dict[str, Any]:
    direct = config.direct_around(thresholds[config.name]) if config.needs_pilot else config.direct
    rates = {level: [each.task.p for each in direct if each.task.level == level] for level in config.direct_levels}
    # `seconds` and the sections that are off take their defaults: other values would get warnings as unused keys.
    defaults = with_defaults({}, config_schema())
    defaults |= {method: defaults[method] | {"levels": []} for method in METHODS}
    settings = config.settings | {
        "series": defaults["series"] | {"levels": list(config.series_levels), "max_faults": config.max_faults},
        "direct": defaults["direct"] | {"levels": list(config.direct_levels), "p": _by_level(rates)},
    }
    settings["series"] |= _budget(config.series)
    settings["direct"] |= _budget(direct)
    return {name: value if config.stack.is_on(name) else defaults[name] for name, value in settings.items()}


def _budget(requests: Sequence[Request]) -> dict[str, Any]:
    budget = {}
    for key in ("shots", "failures", "clones"):
        table: dict[int, dict[Any, Any]] = {}
        for request in requests:
            task = request.task
            table.setdefault(task.level, {})[task.faults if task.p is None else task.p] = getattr(request, key)
        budget[key] = _by_level({level: _by_point(values) for level, values in table.items()})
    return budget


def _by_level(values: dict[int, Any]) -> Any:
    """A table has a default, so that it replaces an inherited one whole."""
    first = next(iter(values.values()), AUTOMATIC)
    is_one_value = not isinstance(first, dict) and all(value == first for value in values.values())
    return first if is_one_value else {**values, DEFAULT: AUTOMATIC}


def _by_point(values: dict[Any, Any]) -> Any:
    ((usual, _),) = Counter(values.values()).most_common(1)
    others = {point: value for point, value in values.items() if value != usual}
    return others | {DEFAULT: usual} if others else usual
