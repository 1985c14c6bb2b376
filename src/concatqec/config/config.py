"""A config that has been read and checked, and the sampling that it asks for."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from concatqec.config.inheritance import Inheritance
from concatqec.config.layers import AUTOMATIC, Stack, look_up
from concatqec.estimates.widths import p_of
from concatqec.model.inner import inner_of
from concatqec.model.model import Model
from concatqec.model.task import Task

AUTOMATIC_FAILURES = 10_000  # automatic shots stop here, where the rate is known to 1%
MIN_AUTOMATIC_SHOTS, MAX_AUTOMATIC_SHOTS = 1 << 6, 1 << 24
AROUND_THRESHOLD = (0.35, 0.5, 0.65, 0.8, 1.0, 1.25, 1.6, 2.5, 5.0)  # automatic p, as multiples of the threshold


class Request(NamedTuple):
    """Sample a task for `shots` shots, or up to the first chunk that reaches `failures`."""

    task: Task
    shots: int
    failures: int | None = None

    @property
    def clones(self) -> int:
        return self.task.clones


class SavedFile(NamedTuple):
    """A file that a key names. A folder of results keeps `text` as <key><suffix>, and its config points there.

    One that is only a part of a key's value, as a level's preparation is, goes by a name that is no key.
    """

    path: Path | None  # None if the key holds the text itself, or if `text` is not just what the file holds
    text: str
    suffix: str = ".stim"


class ModelReading(NamedTuple):
    """What a scheme's `settings.read_model` makes of a config."""

    model: Model
    settings: dict[str, Any]  # plain values, to stand in for keys that named a file
    saved: dict[str, SavedFile]  # by key
    files: list[Path]  # any others that were read
    notices: list[str]


@dataclass(frozen=True, kw_only=True)
class Config:
    model: Model
    settings: dict[str, Any]  # every key, as plain data that reads back as the same config
    compared: dict[str, "Config"]
    saved: dict[str, SavedFile]  # by key
    files: tuple[Path, ...]  # all that was read
    stack: Stack = field(compare=False, repr=False)  # who wrote each key
    inheritance: Inheritance
    notices: tuple[str, ...]  # what to tell the user about how the model was read
    run_notices: tuple[str, ...] = ()  # and what to tell one who runs the workflow

    @property
    def name(self) -> str:
        """The folder under results/. A compared config's is `<name>/<label>`."""
        return self.settings["name"]

    @property
    def saved_names(self) -> dict[str, str]:
        """The name of each saved file in the folder of results."""
        return {key: key + file.suffix for key, file in self.saved.items()}

    @property
    def saved_keys(self) -> dict[str, str]:
        """Those of them that stand for a key's whole value."""
        return {key: name for key, name in self.saved_names.items() if key in self.settings}

    @property
    def runs(self) -> list["Config"]:
        """What is sampled: the configs that it compares, or else itself."""
        return list(self.compared.values()) or [self]

    @property
    def seed(self) -> int:
        return self.settings["seed"]

    @property
    def max_faults(self) -> int:
        return self.settings["series"]["max_faults"]

    @property
    def series_levels(self) -> tuple[int, ...]:
        return tuple(sorted(self.settings["series"]["levels"]))

    @property
    def direct_levels(self) -> tuple[int, ...]:
        return tuple(sorted(self.settings["direct"]["levels"]))

    @property
    def needs_pilot(self) -> bool:
        """Whether some p depend on the threshold. Then `direct` is empty, and `direct_around` takes its place."""
        return any(self.given_p(level) is None for level in self.direct_levels)

    @cached_property
    def series(self) -> tuple[Request, ...]:
        return tuple(
            self._request("series", Task(model=self.model, level=level, faults=faults, seed=self.seed), faults)
            for level, counts in self.known_points("series").items()
            for faults in map(int, counts)
        )

    @cached_property
    def direct(self) -> tuple[Request, ...]:
        return () if self.needs_pilot else self._direct(())

    def direct_around(self, threshold: float) -> tuple[Request, ...]:
        """All direct points, with the automatic ones placed around a rough threshold."""
        rates = {_rounded(threshold * factor, digits=2) for factor in AROUND_THRESHOLD}
        model = self.model
        return self._direct(sorted(p for p in rates if p * max(model.peak_rate, 1) <= 1 and model.has_width(p)))

    def known_points(self, method: str) -> dict[int, Sequence[float]]:
        """Each level's numbers of faults, or its error rates unless they are automatic."""
        if method == "direct":
            return {level: self.given_p(level) or [] for level in self.direct_levels}
        return {level: range(1, min(self.max_faults, self.model.count(level)) + 1) for level in self.series_levels}

    def has_automatic_shots(self, method: str) -> bool:
        shots, points = self.settings[method]["shots"], self.known_points(method)
        return any(look_up(shots, level, point) == AUTOMATIC for level in points for point in points[level] or [0])

    def given_p(self, level: int) -> list[float] | None:
        """The error rates of a level's direct points, or None if they are automatic. `overhead` adds its own."""
        listed, added = self._listed_p(level), self.settings["overhead"]["p"]
        if listed is None and not added and (inner := inner_of(self.model)):
            return inner.usual_p  # a pilot run would have to sample the inner code at each p that it tries
        return sorted({*(listed or ()), *added}) if added else listed

    def _listed_p(self, level: int) -> list[float] | None:
        rates, widths = self._given("p", level), self.given_sigma(level)
        if widths is None or not self.model.noise.analog:  # it may have none if only the models that it compares do
            return rates
        return sorted({*(rates or ()), *(p_of(self.model, sigma) for sigma in widths)})

    def given_sigma(self, level: int) -> list[float] | None:
        return self._given("sigma", level)

    def _given(self, key: str, level: int) -> list[float] | None:
        given = look_up(self.settings["direct"][key], level)
        if given == AUTOMATIC:
            return None
        if isinstance(given, dict):
            ratio, last = given["to"] / given["from"], given["points"] - 1
            given = [_rounded(given["from"] * ratio ** (step / last), digits=3) for step in range(last + 1)]
        return sorted(set(given))

    def _direct(self, automatic: Iterable[float]) -> tuple[Request, ...]:
        given = {level: self.given_p(level) for level in self.direct_levels}
        tasks = (
            Task(model=self.model, level=level, p=p, seed=self.seed)
            for level, rates in given.items()
            for p in (automatic if rates is None else rates)
        )
        return tuple(
            self._request("direct", task, task.p or 0.0)
            for task in tasks
            if task.p in (self._listed_p(task.level) or ()) or self.model.scheme.is_within_reach(task)
        )

    def _request(self, method: str, task: Task, point: float) -> Request:
        section = self.settings[method]
        shots, failures, clones = (look_up(section[key], task.level, point) for key in ("shots", "failures", "clones"))
        if clones != AUTOMATIC:
            task = replace(task, clones=clones)
        if failures == AUTOMATIC:
            failures = AUTOMATIC_FAILURES if shots == AUTOMATIC else None
        return Request(task, _affordable(task, section["seconds"]) if shots == AUTOMATIC else shots, failures)


def _affordable(task: Task, seconds: float) -> int:
    """The power of two of shots nearest to what one core samples in this time."""
    shots = min(max(seconds / task.seconds_per_shot, MIN_AUTOMATIC_SHOTS), MAX_AUTOMATIC_SHOTS)
    return 2 ** round(math.log2(shots))


def _rounded(value: float, *, digits: int) -> float:
    return float(f"{value:.{digits}g}")
