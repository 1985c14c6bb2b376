"""`teleport`, behind the interface of `model/scheme.py`. A method imports its kernels when it is called."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Self

from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower
from concatqec.errors import InputError
from concatqec.interop.export import ReadoutPredictor, StimExport
from concatqec.model.circuit import Gate
from concatqec.model.counts import (
    FIRST_QUBIT_ERRORS,
    LOGICAL_QUBIT_ERRORS,
    LOGICAL_QUBIT_ERRORS_SQUARED,
    PHYSICAL_CNOTS,
    PHYSICAL_PREPARATIONS,
    Counts,
)
from concatqec.model.experiment import Experiment
from concatqec.model.footprint import Footprint, Footprints, gates_a_block
from concatqec.model.model import Model
from concatqec.model.scheme import Sampler
from concatqec.model.task import Task
from concatqec.noise.channel import Channel, Noise
from concatqec.schemes.towers.base import tower_in
from concatqec.schemes.towers.decoders.table import DECODERS, OWN, check_limits, check_priors, seconds_per_block
from concatqec.schemes.towers.teleport import stages
from concatqec.schemes.towers.teleport.fault_sets import FaultSets
from concatqec.schemes.towers.teleport.footprint import footprint
from concatqec.schemes.towers.teleport.preparation import Preparation, Relabelling
from concatqec.schemes.towers.teleport.propagation import confirm
from concatqec.schemes.towers.teleport.relabelling import relabelling

if TYPE_CHECKING:
    from concatqec.schemes.towers.teleport.predict import TeleportPredictor

# Raise it when a seed would give other counts, as it would after any change to the sizes of batches or of attempts.
VERSION = 1

_SWITCHES = ("refreshes_gates", "verify_is_automatic", "waits")  # a record holds them only if they are on

MAX_LEVEL = 6
MAX_QUBITS = 1 << 15  # of a block

_SECONDS_A_LOCATION, _SECONDS_A_FAULT, _SECONDS_A_SHOT = 1.8e-10, 3e-8, 5e-8
_SECONDS_A_GUESS = 4e-7
_SLOW_SHOT = 0.05  # seconds
_SAFE_SHARE = 1e-2  # of the limit on a gate's cost, for points that nobody asked for: the formula is that rough


class Teleport(FaultSets, Footprints, StimExport):
    name = "teleport"
    counters = (
        LOGICAL_QUBIT_ERRORS,
        LOGICAL_QUBIT_ERRORS_SQUARED,
        FIRST_QUBIT_ERRORS,
        PHYSICAL_CNOTS,
        PHYSICAL_PREPARATIONS,
    )
    can_reject = True
    analog_noise: ClassVar = {"measure": ("gaussian",)}
    max_exported = 1 << 25  # the circuit is built whole, in about a minute and 1 GB

    def record(self) -> dict[str, Any]:
        return {
            "version": VERSION,
            **super().record(),
            "preparations": [[each.record() for each in pair] for pair in self.preparations],
            "experiment": self.experiment.record(),
            "verify": float(self.verify),
            "hands_on_weights": self.hands_on_weights,
            **{key: True for key in _SWITCHES if getattr(self, key)},
        }

    @classmethod
    def from_record(cls, record: dict[str, Any], *, trusted: bool = True) -> Self:
        tower = tower_in(record)
        preparations = tuple(
            (Preparation.from_record(zero, tower.group(level)), Preparation.from_record(plus, tower.group(level)))
            for level, (zero, plus) in enumerate(record["preparations"], start=1)
        )
        experiment = Experiment.from_record(record["experiment"])
        switches = {key: bool(record.get(key)) for key in _SWITCHES}
        scheme = cls(tower, preparations, experiment, float(record["verify"]), record["hands_on_weights"], **switches)
        for level in () if trusted else range(1, max(len(tower.codes), len(preparations)) + 1):
            for state in Basis:
                confirm(scheme.preparation(level, state), tower.code(level), state)
        return scheme

    def describe(self) -> str:
        return f"teleported {self.experiment}"

    @property
    def rounds(self) -> int | None:
        return self.experiment.rounds if self.experiment.rounds > 1 else None

    def count(self, level: int) -> int:
        """Of a shot in which no ancilla is rejected."""
        return _count(self, level)

    def observable_count(self, level: int) -> int:
        return len(Basis) * self.experiment.blocks * self.tower.logical_qubits(level)

    def channels(self, noise: Noise) -> list[Channel]:
        prepared = (step for pair in self.preparations for each in pair for step in each.locations)
        gates = {each.gate for each in (*self.experiment.one_round, *prepared) if not each.noiseless}
        gates |= {Gate.CNOT, Gate.MEASURE_Z, *[Gate.IDLE] * self.waits}  # of a teleportation
        return [noise.channel(gate.kind) for gate in stages.NOISY_GATES if gate in gates]

    def gates(self, level: int) -> float:
        return gates_a_block(self.experiment)

    def footprint(self, level: int, counts: Counts) -> Footprint:
        return footprint(self, level, counts)

    def of_levels(self, levels: Sequence[int]) -> Self:
        """The tower of just these levels' codes. It is refused if their groups do not fit."""
        tower = Tower.of([self.tower.code(level) for level in levels], [self.tower.group(level) for level in levels])
        pairs = tuple((self.preparation(level, Basis.X), self.preparation(level, Basis.Z)) for level in levels)
        return replace(self, tower=tower, preparations=pairs)

    def seconds_per_shot(self, task: Task["Teleport"]) -> float:
        name, level, p = task.model.decoding.name, task.level, task.p or 0.0
        check_limits(name, self.tower, level)
        acceptance, chance = self._rough_acceptance(task), stages.flip_chance(task.model, p)
        locations = sum(stages.locations_of_a_shot(self, level, acceptance).values())
        seconds = locations * (_SECONDS_A_LOCATION + _SECONDS_A_FAULT * p * task.model.peak_rate)
        for low, blocks in stages.measured_blocks(self, level, acceptance).items():
            decoded = blocks * (1 - (1 - chance) ** self.tower.qubits(low))
            has_table = self.tower.syndrome_bits(low, Basis.X) <= stages.MAX_TABLE_CHECKS
            noise = task.model.noise
            if low and (not has_table or noise.has_erasure or self.has_loss(noise) or task.model.sees_analog):
                seconds += decoded * seconds_per_block(name, self.tower, low, (Basis.X,), chance)
            seconds += decoded * _SECONDS_A_GUESS * (low == level)
        # A point past the limit on a gate's cost is refused by its first job, so it is planned as if at that limit.
        return _SECONDS_A_SHOT + float(seconds) * min(1.0, stages.MAX_LOCATIONS_A_GATE * self.logical_gates / locations)

    @property
    def pilot_level(self) -> int:
        """One fault can fail the teleportation of a block of distance 2. Level 2 then beats level 1 at any p."""
        return 2 if self.code_distance(1) < 3 else 1

    def is_within_reach(self, task: Task["Teleport"]) -> bool:
        locations = sum(stages.locations_of_a_shot(self, task.level, self._rough_acceptance(task)).values())
        return locations <= _SAFE_SHARE * stages.MAX_LOCATIONS_A_GATE * self.logical_gates

    def advice(self, task: Task["Teleport"]) -> list[str]:
        if self.is_within_reach(task) or task.seconds_per_shot < _SLOW_SHOT:
            return super().advice(task)
        return [
            *super().advice(task),
            f"At level {task.level} and p = {task.p:g}, most ancillas are rejected, so a shot may take "
            f"{task.seconds_per_shot:.1g} s. A lower p or `verify` is much faster.",
        ]

    def _rough_acceptance(self, task: Task["Teleport"]) -> dict[stages.Stage, float]:
        chance = stages.flip_chance(task.model, task.p or 0.0)
        decoder = DECODERS.get(task.model.decoding.name, OWN)
        return stages.rough_acceptance(self, task.level, chance, decoder.sends_messages or decoder is OWN)

    def sampler(self, task: Task["Teleport"], accept: int = 0) -> Sampler:
        from concatqec.schemes.towers.teleport.sampler import TeleportSampler

        return TeleportSampler(replace(task, model=task.model.at(task.p)), accept)

    def predictor(self, model: Model["Teleport"], level: int) -> "TeleportPredictor":
        from concatqec.schemes.towers.teleport.predict import TeleportPredictor

        self._refuse_loss(model.noise)
        return TeleportPredictor(model, level)

    def readout_predictor(self, model: Model["Teleport"], level: int) -> ReadoutPredictor:
        check_priors(model.decoding.name, "leave out `readout`")
        return self.predictor(model, level)

    def decoder_warnings(self, model: Model["Teleport"], level: int) -> list[str]:
        from concatqec.schemes.towers.teleport.distance import distance_warnings

        again = "Then export the circuit again, with the decoder that is to read it."
        return [f"{warning} {again}" for warning in distance_warnings(model)] if level > 1 else []

    def export(self, task: Task["Teleport"], *, detectors: bool = True) -> Iterator[str]:
        from concatqec.schemes.towers.teleport.export import circuit_lines

        self._refuse_loss(task.model.noise)
        return circuit_lines(task, detectors=detectors)

    def detector_count(self, model: Model["Teleport"], level: int) -> int:
        self.count(level)
        self._refuse_loss(model.noise)
        return stages.detector_count(self, model.noise, level)

    def _refuse_loss(self, noise: Noise) -> None:
        if self.has_loss(noise):
            raise InputError(
                "a Stim circuit cannot hold `loss`: none of its noise lasts from one gate to the next, as a loss does",
                "Count the failures with `concatqec sample`, or use `erasure` for a loss that is heralded at once",
            )


@cache
def _count(scheme: Teleport, level: int) -> int:
    scheme.tower.check_size(level, max_level=MAX_LEVEL, max_qubits=MAX_QUBITS)
    for low in range(1, level + 1):
        for state in Basis:
            check_relabellings(scheme.tower, low, scheme.preparation(low, state))
    locations = round(sum(stages.locations_of_a_shot(scheme, level, {}).values()))
    if locations > stages.MAX_LOCATIONS_A_GATE * scheme.logical_gates:
        raise InputError(
            f"a logical gate of level {level} takes {locations / scheme.logical_gates:.1e} physical locations, past "
            f"the limit of {stages.MAX_LOCATIONS_A_GATE:.0e}",
            "Choose a lower level",
        )
    return locations


def check_relabellings(tower: Tower, level: int, preparation: Preparation) -> None:
    for step in preparation.steps:
        if isinstance(step, Relabelling) and relabelling(tower, level - 1, step.images) is None:
            raise InputError(
                f"at level {level}, no relabelling of a sub-block's qubits was found that gives these gates in a group",
                "Leave them out, or put a code below that has them as a symmetry",
                place=f"line {step.line}" if step.line else "",
            )


SCHEME = Teleport
