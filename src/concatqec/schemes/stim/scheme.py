"""`stim`, behind the interface of `model/scheme.py`. A method imports its kernels when it is called."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Self

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.interop.export import StimExport
from concatqec.interop.label import label_of
from concatqec.model.counts import Counts
from concatqec.model.decoding import Decoding
from concatqec.model.footprint import Footprint, Footprints
from concatqec.model.model import Model
from concatqec.model.protocols import FailureTest, FixedLocations, Kernels
from concatqec.model.record import as_tuples
from concatqec.model.scheme import Sampler
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.task import Task
from concatqec.model.tree import LocationTree
from concatqec.noise.channel import Channel, Noise
from concatqec.schemes.stim.decoders import DECODERS, error_model
from concatqec.schemes.stim.engine import CircuitEngine, locations_of
from concatqec.schemes.stim.footprint import footprint
from concatqec.schemes.stim.gap import check_gaps
from concatqec.schemes.stim.noise import WholeCircuit, whole_circuit
from concatqec.schemes.stim.surface import surface_circuit

MAX_LEVEL = 12
MAX_LOCATIONS = 1 << 19  # with which a job stays near 1 GB
_SECONDS_A_SHOT, _SECONDS_A_FAULT = 3e-7, 5e-7  # of plain matching
_SECONDS_A_GAP = 2e-8  # for each location and observable: the other class is sought all over the circuit
_FIT_BATCH, _FIT_SHOTS, _FIT_SEED = 1 << 12, 1 << 16, 1 << 64  # no config can have that seed
_WEIGHTS: dict[str, np.ndarray] = {}  # of the confidence, by the fault key of their fit

_surface_circuit = lru_cache(maxsize=MAX_LEVEL)(surface_circuit)


@dataclass(frozen=True)
class WholeCircuits(FixedLocations, Footprints, Kernels, StimExport):
    texts: tuple[str, ...]  # of each level's circuit, or none for the surface code
    surface_rounds: int = 0
    by_kind: tuple[tuple[str, Channel], ...] = ()  # the noise of circuits that have none of their own
    peak: float = 1.0  # the largest rate at any level

    name = "stim"
    decoders = DECODERS
    priors_follow_p = True

    def record(self) -> dict[str, Any]:
        by_kind = [[kind, float(channel.rate), channel.paulis] for kind, channel in self.by_kind]
        return {"circuits": list(self.texts), "rounds": self.surface_rounds, "noise": by_kind, "peak": self.peak}

    @classmethod
    def from_record(cls, record: dict[str, Any], *, trusted: bool = True) -> Self:
        by_kind = tuple((kind, Channel(rate, paulis=paulis)) for kind, rate, paulis in as_tuples(record["noise"]))
        return cls(tuple(record["circuits"]), record["rounds"], by_kind, record["peak"])

    def plainest_decoding(self, decoding: Decoding) -> Decoding:
        """Here `from_rates` asks for the confidence."""
        return Decoding(decoding.name, p=decoding.p, from_rates=decoding.from_rates)

    def decoding_as_inner(self, decoding: Decoding, level: int) -> Decoding:
        """The bases are always counted apart, so it only asks for the confidence, if there is one."""
        with suppress(InputError):
            self.check_confidence(decoding, level)
            return replace(decoding, from_rates=True)
        return decoding

    def at_level(self, level: int) -> Self:
        return replace(self, texts=("",) * (level - 1) + (self.texts[level - 1],)) if self.texts else self

    def circuit(self, level: int) -> WholeCircuit:
        if not 1 <= level <= (len(self.texts) or MAX_LEVEL):
            raise InputError(
                f"there is no circuit for level {level}",
                f"Choose a level from 1 to {len(self.texts) or MAX_LEVEL}"
                + ", or list a file for each level under `circuit`" * bool(self.texts),
            )
        text = self.texts[level - 1] if self.texts else _surface_circuit(2 * level + 1, self.surface_rounds)
        circuit = whole_circuit(text, self.by_kind)
        if circuit.count > MAX_LOCATIONS:
            raise InputError(
                f"level {level} has {circuit.count:,} locations, past the limit of {MAX_LOCATIONS:,}",
                "Give fewer rounds, or a smaller code",
            )
        return circuit

    def describe(self) -> str:
        return (
            "whole circuit" if self.texts else f"surface-code memory of {self.rounds} round{'s' * (self.rounds != 1)}"
        )

    @property
    def rounds(self) -> int | None:
        return self.surface_rounds or None

    def data_qubits(self, level: int) -> int:
        """0 for a file, which does not say what its code is."""
        return 0 if self.texts else (2 * level + 1) ** 2

    def gates(self, level: int) -> float:
        """A file counts as one, and so do d rounds of the surface code."""
        return 1 if self.texts else self.surface_rounds / self.code_distance(level)

    def footprint(self, level: int, counts: Counts) -> Footprint:
        if self.texts:
            return footprint(self.circuit(level).lines)
        distance = self.code_distance(level)
        qubits, ticks = 2 * distance**2 - 1, distance * _surface_circuit(3, 1).count("TICK")  # all are always live
        return Footprint(distance**2, qubits * ticks, ticks)

    def code_distance(self, level: int) -> int:
        """For a file it is a guess, which only sets the steps of `rare`: the shortest logical error made of edges."""
        if not self.texts:
            return 2 * level + 1
        try:
            return len(self.circuit(level).at(0.01 / self.peak).shortest_graphlike_error())
        except ValueError:
            return 1

    def count(self, level: int) -> int:
        return self.circuit(level).count

    def observable_count(self, level: int) -> int:
        return self.circuit(level).at(0).num_observables

    def detector_count(self, model: Model["WholeCircuits"], level: int) -> int:
        return self.circuit(level).at(0).num_detectors

    def channels(self, noise: Noise) -> list[Channel]:
        return [channel for _, channel in self.by_kind]

    def peak_rate(self, noise: Noise) -> float:
        return self.peak

    def location_tree(self, noise: Noise, level: int) -> LocationTree:
        return locations_of(self.circuit(level)).tree

    def parse_faults(self, level: int, names: Iterable[str]) -> tuple[int, ...]:
        return locations_of(self.circuit(level)).parse_faults(names)

    def format_faults(self, level: int, faults: Iterable[int]) -> str:
        return locations_of(self.circuit(level)).format_faults(faults)

    def seconds_per_shot(self, task: Task["WholeCircuits"]) -> float:
        circuit = self.circuit(task.level)
        p = (task.faults or 0) / (circuit.count * self.peak) if task.p is None else task.p
        gaps = self.seconds_per_set(task.model, task.level)
        return _SECONDS_A_SHOT + p * circuit.total_rate * self.seconds_per_fault(task.model, task.level) + gaps

    def seconds_per_set(self, model: Model["WholeCircuits"], level: int) -> float:
        return model.decoding.from_rates * len(Basis) * _SECONDS_A_GAP * self.count(level)

    def seconds_per_fault(self, model: Model["WholeCircuits"], level: int) -> float:
        return _SECONDS_A_FAULT * model.decoder.relative_cost

    def sampler(self, task: Task["WholeCircuits"], accept: int = 0) -> Sampler:
        from concatqec.schemes.stim.sampler import CircuitSampler

        return CircuitSampler(task, self.engine(task.model.at(task.p), task.level, with_confidence=accept > 0), accept)

    def engine(self, model: Model["WholeCircuits"], level: int, *, with_confidence: bool = False) -> CircuitEngine:
        if not (with_confidence or model.decoding.from_rates):
            return CircuitEngine(self.circuit(level), model.decoding.name, model.decoding.p)
        self.check_confidence(model.decoding, level)
        engine = CircuitEngine(self.circuit(level), model.decoding.name, model.decoding.p, with_confidence=True)
        task = Task(model=Model(self), level=level, p=model.decoding.p, seed=_FIT_SEED)
        if task.fault_key not in _WEIGHTS:
            _WEIGHTS[task.fault_key] = engine.fit(_draw(task, _FIT_SHOTS))
        engine.weights = _WEIGHTS[task.fault_key]
        return engine

    def check_confidence(self, decoding: Decoding, level: int) -> None:
        _check_confidence(self, decoding.name, decoding.p, level)

    def predictor(self, model: Model["WholeCircuits"], level: int) -> CircuitEngine:
        with suppress(InputError):  # this decoder or this circuit has no confidence
            return self.engine(model, level, with_confidence=True)
        return self.engine(model, level)

    def failure_test(self, model: Model["WholeCircuits"], level: int, basis: Basis) -> FailureTest:
        """The two halves of the observables stand for the bases. With a single observable, one half is empty."""
        engine, count = self.engine(model, level), self.observable_count(level)
        own = np.array_split(np.arange(count), len(Basis))[basis]

        def test(sets: Shots) -> Outcomes:
            wrong = engine.run(sets).observables(count)[:, own].any(axis=1) if len(own) else np.zeros(sets.size)
            return Outcomes(np.asarray(wrong, np.uint8), np.zeros(sets.size, np.int64))

        return test

    def compile(self, model: Model["WholeCircuits"], kernels: str) -> None:
        locations_of(self.circuit(1)).flipped(next(_draw(Task(model=model, level=1, p=1e-3 / self.peak), 1)))

    def export(self, task: Task["WholeCircuits"], *, detectors: bool = True) -> Iterator[str]:
        tag = f"[{label_of(task)}]"
        for line in self.circuit(task.level).lines:
            text = line.text(task.p or 0.0)
            if line.name == "OBSERVABLE_INCLUDE":
                text, tag = text.replace("(", f"{tag}(", 1), ""
            if detectors or line.name not in ("DETECTOR", "OBSERVABLE_INCLUDE"):
                yield text


@lru_cache(maxsize=64)  # a config is read many times over, to see which of its keys matter
def _check_confidence(scheme: WholeCircuits, decoder: str, p: float, level: int) -> None:
    model = error_model(scheme.circuit(level), p, decoder)
    if not DECODERS[decoder].has_gap:
        raise InputError(f"the decoder `{decoder}` gives no confidence", "Use `matching`, or ask for none")
    check_gaps(model)


def _draw(task: Task, shots: int) -> Iterator[Shots]:
    from concatqec.sampling.stream import FaultStream

    stream = FaultStream(task)
    return (stream.between(first, min(first + _FIT_BATCH, shots)) for first in range(0, shots, _FIT_BATCH))


SCHEME = WholeCircuits
