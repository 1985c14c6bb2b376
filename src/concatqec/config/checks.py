"""What a config can get wrong only in combination, found before any work starts."""

import re
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from concatqec.config.config import Config
from concatqec.config.inheritance import METHODS
from concatqec.config.layers import AUTOMATIC, Stack, is_table, look_up
from concatqec.config.noise import WIDTHS
from concatqec.errors import InputError
from concatqec.estimates.widths import need_analog
from concatqec.model.decoding import Decoding
from concatqec.model.inner import InnerFile, inner_of
from concatqec.model.protocols import has_series
from concatqec.model.syndromes import PerfectSyndromes
from concatqec.model.task import Task, check_width
from concatqec.resources import study_files

MAX_NAME_BYTES = 120

_USUAL_MAX_FAULTS = 29
_RESERVED_LABELS = ("figures", "tables", "logs")
_LETTER = "A-Za-z0-9\xa1-\ud7ff\ue000-\U0010ffff"  # beyond ASCII, nothing means anything to a shell or a path
_FOLDER = re.compile(f"[{_LETTER}]([{_LETTER}_ .,+=()-]*[{_LETTER}_+)])?")


def check_folder_name(name: str) -> None:
    """A name becomes a path under results/, and a word of Snakemake's patterns."""
    if name.startswith(("/", "~", "\\")) or ".." in re.split(r"[/\\]", name):
        raise InputError(f"the name {name!r} would leave results/", "Give a plain folder name, such as my_device")
    is_plain = len(name.encode(errors="replace")) <= MAX_NAME_BYTES and all(map(_FOLDER.fullmatch, name.split("/")))
    if not is_plain or name.split("/")[0].lower() == "readme.md":
        raise InputError(
            f"{name!r} cannot name a folder of results",
            f"Use up to {MAX_NAME_BYTES} letters, digits, spaces and _ . , + = - ( ), with a letter or digit first",
        )


def check_label(label: str) -> None:
    """A label of `compare` becomes a folder beside the files that the rules write."""
    check_folder_name(label)
    if "/" in label or label.lower() in _RESERVED_LABELS:
        raise InputError(f"{label!r} cannot be a label, as it names a folder of results", "Choose another")


def check_config(config: Config, stack: Stack) -> None:
    model = config.model
    with stack.blame("noise"):
        if model.peak_rate == 0:
            raise InputError("every rate is zero, so nothing ever fails", "Give some location a positive rate")
    for method in METHODS:
        for level in config.settings[method]["levels"]:
            with stack.blame(method, "levels"):
                model.count(level)
            clones = look_up(config.settings[method]["clones"], level)
            for each in {*(clones.values() if is_table(clones) else [clones])} - {AUTOMATIC}:
                with stack.blame(method, "clones"):
                    Task(model=model, level=level, p=0, clones=each)
    for level in config.series_levels:
        # A series ends at N, which is usual for a small block. A cycle is large, so there it is a mistake.
        is_cut = isinstance(model.scheme, PerfectSyndromes) or config.max_faults <= _USUAL_MAX_FAULTS
        faults = min(config.max_faults, model.count(level)) if is_cut else config.max_faults
        with stack.blame("series", "max_faults" if has_series(model) else "levels"):
            Task(model=model, level=level, faults=faults)
    for level in config.direct_levels:
        with stack.blame("direct", "sigma"):
            rates = config.given_p(level)
        with stack.blame("direct", "p"):
            for p in reversed(rates or []):
                check_rate(config, p)
    for path in study_files("settings.py"):
        import_module(f"concatqec.studies.{path.parent.name}.settings").check(config, stack)
    plot = config.settings.get("plot", {})
    if None not in (plot.get("p_min"), plot.get("p_max")) and plot["p_min"] >= plot["p_max"]:
        with stack.blame("plot"):
            raise InputError(f"p_min = {plot['p_min']:g} is not below p_max = {plot['p_max']:g}", "Change one of them")
    if model.decoding.from_rates or (stack.is_given("confidences", "p") and model.decoding.p != Decoding().p):
        with stack.blame("confidences", "p"):
            check_rate(config, model.decoding.p)


def check_sigma(run: Config) -> None:
    """For a config that is sampled, and not one that only compares others."""
    with run.stack.blame("direct", "sigma"):
        if any(map(run.given_sigma, run.direct_levels)):
            need_analog(run.model)


def check_rate(config: Config, p: float) -> None:
    """Refuse a p at which some location would fail more often than always, and name the rate at fault."""
    check_width(config.model, p)
    if isinstance(inner := inner_of(config.model), InnerFile):
        inner.at(p)
    elif inner:
        Task(model=inner.model, level=inner.level, p=p)
    peak = config.model.peak_rate
    if peak * p > 1:
        rate, key = max(_rates(config.settings["noise"]), default=(0.0, ""))
        source = f" (see noise.{key})" if rate > 1 else ""
        raise InputError(
            f"rate × p = {peak:g} × {p:g} is above 1{source}", f"Lower that rate, or keep p at or below {1 / peak:.3g}"
        )


def _rates(noise: dict[str, Any]) -> Iterator[tuple[float, str]]:
    given = {kind: noise[kind] for kind in WIDTHS if kind in noise}
    given |= {f"{part}.{name}": own for part in ("locations", "qubits") for name, own in noise.get(part, {}).items()}
    for key, own in given.items():
        yield max(own.get("rate", 1) + own.get("erasure", 0), own.get("loss", 0)) if isinstance(own, dict) else own, key
