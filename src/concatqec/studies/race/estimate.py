"""The benchmark that a config calls `race`: decoders, ours and others', meet the same shots from Stim and are timed."""

import time
from collections.abc import Mapping
from dataclasses import replace
from importlib import metadata
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import stim

from concatqec.errors import InputError, located
from concatqec.estimates.records import csv_text
from concatqec.interop.export import experiment_circuit, experiment_lines, exporter_of
from concatqec.interop.formats import shots_of_bits
from concatqec.interop.peers import PEERS, Decode
from concatqec.model.decoding import Decoding
from concatqec.model.model import Model
from concatqec.model.record import digest
from concatqec.planning.jobs.paired import write_failed
from concatqec.store.files import write_text

BATCH = 1024  # Stim's shots depend on how many it is asked for, so every decoder asks for as many
_WARMING_SECONDS = 0.2
_COMPILING_SECONDS = 120


class Timing(NamedTuple):
    """One decoder at one point. The time is the decoder's own: neither sampling nor setting up is in it."""

    decoder: str
    level: int
    p: float
    shots: int
    failures: int
    seconds: float


def check_benchmark(model: Model, settings: Mapping[str, Any]) -> None:
    """Refuse a section `race` that cannot run."""
    names = dict.fromkeys([model.decoding.name, *model.scheme.decoders, *PEERS])  # the first may be a user's file
    with located(place="race"):
        for name in settings["decoders"]:
            if name not in names:
                raise InputError(f"there is no decoder {name!r}", f"Choose from {', '.join(names)}")
            for level, p, _ in points_of(name, settings):
                experiment_lines(model, level, p)  # refuses what cannot be exported


def available_decoders(settings: Mapping[str, Any], *, conda: bool) -> tuple[list[str], list[str]]:
    """The decoders that will run, and a notice of any peers that cannot. The rules' conda environment has no peer."""
    wanted = [name for name in settings["decoders"] if points_of(name, settings)]
    missing = [name for name in wanted if name in PEERS and (conda or not PEERS[name].version)]
    remedy = "run without `--sdm conda`, whose environment has no peers" if conda else "install concatqec[baselines]"
    notices = [f"The benchmark `race` runs without {', '.join(missing)}: {remedy}."] if missing else []
    return [name for name in wanted if name not in missing], notices


def points_of(name: str, settings: Mapping[str, Any]) -> list[tuple[int, float, int]]:
    """The level, p and shots of each point of one decoder."""
    prefix = "peer_" if name in PEERS else ""
    levels = _entry(settings[f"{prefix}levels"], name)
    return [(level, p, _entry(settings[f"{prefix}shots"], level)) for level, p in product(levels, settings["p"])]


def _entry(table: Any, key: object) -> Any:
    """Of a table that may have been through JSON, which makes text of its keys. A single value holds for all."""
    return table.get(key, table.get(str(key), table.get("default"))) if isinstance(table, dict) else table


def versions_of(model: Model, name: str) -> list[object]:
    """Those of Stim and of one decoder, with a peer's settings. Its results are made again when any of them changes."""
    if name in PEERS:
        return [metadata.version("stim"), PEERS[name].version, PEERS[name].settings]
    return [metadata.version("stim"), _with_decoder(model, name).decoder.version]


def time_decoder(model: Model, decoder: str, settings: dict[str, Any], seed: int, table: Path, failed: Path) -> None:
    """One decoder's timings, and which shots it failed."""
    points = [time_point(model, decoder, *point, seed) for point in points_of(decoder, settings)]
    write_text(table, csv_text(Timing._fields, [timing._asdict() for timing, _ in points]))
    write_failed(failed, [failures for _, failures in points])


def time_point(model: Model, name: str, level: int, p: float, shots: int, seed: int) -> tuple[Timing, np.ndarray]:
    """One decoder's timing at one point, and whether it failed each shot.

    A decoder with fewer shots meets the first of another's. Every decoder takes its priors from the point's own p.
    """
    circuit = experiment_circuit(model, level, p)
    if name in PEERS:
        decode = PEERS[name].compile(circuit.detector_error_model(approximate_disjoint_errors=True))
    else:
        own = _with_decoder(model, name)
        own = replace(own, decoding=replace(own.decoding, p=p))
        _load_kernels(_ours(own, level), circuit, shots)
        decode = _ours(own, level)
    decode(np.zeros((1, circuit.num_detectors), bool))  # loads the kernels
    sampler = circuit.compile_detector_sampler(seed=int(digest([seed, level, p])[:16], 16))
    failed, seconds = np.zeros(shots, bool), 0.0
    for done in range(0, shots, BATCH):
        events, flips = (bits[: shots - done] for bits in sampler.sample(BATCH, separate_observables=True))
        started = time.process_time()
        predicted = decode(events)
        seconds += time.process_time() - started
        failed[done : done + BATCH] = (predicted != flips).any(axis=1)
    return Timing(name, level, p, shots, int(failed.sum()), seconds), failed


def _load_kernels(decode: Decode, circuit: stim.Circuit, shots: int) -> None:
    """Decode other shots for a moment, since a faster engine is loaded only once there has been enough work."""
    decode(np.zeros((1, circuit.num_detectors), bool))
    sampler, stop = circuit.compile_detector_sampler(seed=0), time.process_time() + _WARMING_SECONDS
    for done in range(0, shots, BATCH):
        if time.process_time() < stop:
            decode(sampler.sample(min(BATCH, shots - done)))


def seconds_for(model: Model, name: str, settings: Mapping[str, Any]) -> float:
    """A generous estimate for a decoder's job."""
    seconds = PEERS[name].seconds if name in PEERS else lambda locations: 1e-7 * locations
    return _COMPILING_SECONDS + sum(
        shots * seconds(model.count(level)) for level, _, shots in points_of(name, settings)
    )


def _with_decoder(model: Model, name: str) -> Model:
    if name == model.decoding.name:
        return model
    return replace(model, decoding=model.decoding.with_decoder(Decoding(name)))


def _ours(model: Model, level: int) -> Decode:
    engine = exporter_of(model).predictor(model, level)
    observables = model.scheme.observable_count(level)
    return lambda events: engine.predict(shots_of_bits(events)).observables(observables)
