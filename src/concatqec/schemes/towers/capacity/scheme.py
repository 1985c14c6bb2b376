"""`capacity`, behind the interface of `model/scheme.py`. A method imports its kernels when it is called."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pkgutil import resolve_name
from types import MappingProxyType
from typing import Any, Self

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.interop.export import ReadoutPredictor, StimExport
from concatqec.model.counts import LOGICAL_QUBIT_ERRORS, LOGICAL_QUBIT_ERRORS_SQUARED
from concatqec.model.decoding import Decoding
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations
from concatqec.model.scheme import Sampler
from concatqec.model.shots import Engine, Predictor, Shots
from concatqec.model.syndromes import CheckMatrices, LogicalFlips, PerfectSyndromes
from concatqec.model.task import Task
from concatqec.model.tree import LocationTree
from concatqec.noise.channel import Channel, Noise
from concatqec.noise.soft_values import SoftValues
from concatqec.schemes.towers.base import TowerScheme, tower_in
from concatqec.schemes.towers.capacity import locations, priors
from concatqec.schemes.towers.decoders.table import DECODERS, OWN, check_limits, seconds_per_block, takes_both_bases

MAX_LEVEL = 12
MAX_QUBITS = 1 << 18  # with which every decoder stays below 1 GB
_SECONDS_A_SHOT, _SECONDS_A_FAULT = 1e-8, 4e-9  # to draw and count it


class Capacity(TowerScheme, FixedLocations, PerfectSyndromes, StimExport):
    name = "capacity"
    analog_noise = MappingProxyType({locations.KIND: ("gkp", "gaussian")})
    counters = (LOGICAL_QUBIT_ERRORS, LOGICAL_QUBIT_ERRORS_SQUARED)

    @classmethod
    def from_record(cls, record: dict[str, Any], *, trusted: bool = True) -> Self:
        if "inner" in record:  # that class builds on this one
            return resolve_name(f"{__package__}.inner.TowerOverInner").from_record(record, trusted=trusted)
        return cls(tower_in(record))

    def plainest_decoding(self, decoding: Decoding) -> Decoding:
        plain = Decoding().with_decoder(decoding)
        uses_priors = DECODERS.get(decoding.name, OWN).uses_probabilities or decoding.source
        return replace(plain, p=decoding.p, assumed=decoding.assumed) if uses_priors else plain

    def describe(self) -> str:
        return "tower with perfect syndromes"

    def count(self, level: int) -> int:
        self.tower.check_size(level, max_level=MAX_LEVEL, max_qubits=MAX_QUBITS)
        return self.tower.qubits(level)

    def observable_count(self, level: int) -> int:
        return len(Basis) * self.tower.logical_qubits(level)

    def channels(self, noise: Noise) -> list[Channel]:
        return [noise.channel(locations.KIND)]

    def location_tree(self, noise: Noise, level: int) -> LocationTree:
        return locations.location_tree(self.tower, noise, level)

    def bases_to_decode(self, model: Model["Capacity"], level: int) -> list[tuple[int, ...]]:
        if takes_both_bases(model.decoding.name, self.tower, level) and priors.are_correlated(model, level):
            return [tuple(Basis)]
        return super().bases_to_decode(model, level)

    def levels_to_decode(self, level: int) -> list[int]:
        return [level]

    def advice(self, task: Task["Capacity"]) -> list[str]:
        model, notices = task.model.at(task.p), super().advice(task)
        name, is_apart = model.decoding.name, len(self.bases_to_decode(model, task.level)) > 1
        if DECODERS.get(name, OWN).uses_probabilities and is_apart and priors.are_correlated(model, task.level):
            notices.append(
                f"At level {task.level}, `{name}` decodes X and Z errors apart, though the noise correlates them: "
                "the codes are too large to take both together."
            )
        return notices

    def seconds_per_shot(self, task: Task["Capacity"]) -> float:
        decoding = self._seconds_to_decode(task.model.at(task.p), task.level, task.mean_faults)
        return _SECONDS_A_SHOT + _SECONDS_A_FAULT * task.mean_faults + decoding

    def seconds_per_fault(self, model: Model["Capacity"], level: int) -> float:
        """A search's sets have about half the distance. They nearly fail, and cost what shots near a threshold do."""
        seconds = self._seconds_to_decode(model, level, priors.USUAL_CHANCE * self.count(level))
        return 1e-7 + seconds / ((self.code_distance(level) + 1) // 2)

    def _seconds_to_decode(self, model: Model["Capacity"], level: int, faults: float) -> float:
        check_limits(model.decoding.name, self.tower, level)
        return sum(
            seconds_per_block(model.decoding.name, self.tower, level, bases, faults / self.count(level))
            for bases in self.bases_to_decode(model, level)
            if priors.can_flip(model, level, bases)
        )

    def sampler(self, task: Task["Capacity"], accept: int = 0) -> Sampler:
        from concatqec.schemes.towers.capacity.sampler import CapacitySampler

        return CapacitySampler(task, accept, self.soft_values(task))

    def soft_values(self, task: Task["Capacity"]) -> dict[Basis, SoftValues]:
        """What is seen of a qubit in each basis that it can flip in. With any, they alone say how often it flips."""
        if not (analog := task.model.noise.analog):
            return {}
        from concatqec.noise.analog import analog_values  # only now, since it loads SciPy

        flips = priors.analog_flips(task.model.noise, task.p or 0.0)
        return {basis: analog_values(analog, flips[basis]) for basis in Basis if flips[basis]}

    def engine(self, model: Model["Capacity"], level: int) -> Engine:
        from concatqec.schemes.towers.capacity.engine import CapacityEngine

        return CapacityEngine(model, level)

    def predictor(self, model: Model["Capacity"], level: int) -> Predictor:
        from concatqec.schemes.towers.capacity.engine import CapacityEngine

        return CapacityEngine(model, level)

    def readout_predictor(self, model: Model["Capacity"], level: int) -> ReadoutPredictor:
        raise InputError(
            "the scheme `capacity` cannot use `readout`: its measurements are perfect",
            "Give each qubit's chance of an error to `decode`, as `priors`",
        )

    def parse_faults(self, level: int, names: Iterable[str]) -> tuple[int, ...]:
        self.count(level)
        return locations.parse_faults(self.tower, level, names)

    def format_faults(self, level: int, faults: Iterable[int]) -> str:
        return locations.format_faults(self.tower, level, faults)

    def likely_failures(self, model: Model["Capacity"], level: int, basis: Basis, random: np.random.Generator) -> Shots:
        from concatqec.schemes.towers.capacity.logical_errors import logical_errors

        return logical_errors(self.tower, model.noise, level, basis, random)

    def export(self, task: Task["Capacity"], *, detectors: bool = True) -> Iterator[str]:
        from concatqec.schemes.towers.capacity.export import circuit_lines

        locations.rates_by_label(self.tower, task.model.noise, task.level)  # refuses a qubit that this level lacks
        return circuit_lines(task, detectors=detectors)

    def detector_count(self, model: Model["Capacity"], level: int) -> int:
        return self.count(level) * model.noise.has_erasure + sum(
            self.tower.syndrome_bits(level, basis) for basis in Basis
        )

    def check_matrices(self, level: int) -> CheckMatrices:
        from concatqec.schemes.towers.check_matrices import operators

        self.count(level)
        (hz, lz), (hx, lx) = (operators(self.tower, level, basis) for basis in Basis)
        return CheckMatrices(hx, hz, lx, lz)

    def decode(
        self, model: Model["Capacity"], level: int, syndromes: Any, erased: Any, p: float | None, priors: Any
    ) -> LogicalFlips:
        from concatqec.schemes.towers.capacity.syndromes import decode

        return decode(model, level, syndromes, erased, p, priors)


SCHEME = Capacity
