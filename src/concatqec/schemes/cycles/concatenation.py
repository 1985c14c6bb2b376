"""A cycle concatenated with itself: its gadgets, and how locations and detectors are numbered at any level."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.circuit import Gate, Location
from concatqec.model.experiment import EXREC, Experiment
from concatqec.model.protocols import FixedLocations
from concatqec.model.record import as_tuples
from concatqec.model.shots import Outcomes
from concatqec.model.tree import EXPERIMENT
from concatqec.noise.channel import Channel, Noise
from concatqec.schemes.cycles import routing
from concatqec.schemes.cycles.code import Code
from concatqec.schemes.cycles.flag_map import FlagMap
from concatqec.schemes.cycles.gadget import Ending, Gadget, Step, Variant, build_gadgets

MAX_LEVEL = 6
MAX_LOCATIONS = 1 << 40  # in an experiment, so that a location, a lane and an outcome share 64 bits


class Detector(NamedTuple):
    """One syndrome bit of a gadget's ending, compared with what the blocks' previous cycles predict."""

    basis: Basis
    block: int  # 0 or 1, among the gadget's
    bit: int  # of the syndrome


@dataclass(frozen=True)
class Concatenation(FixedLocations):
    """The paper's scheme as data. `scheme.py` adds what runs it.

    Physical locations are numbered in time order, depth first.
    Detectors are numbered in the same way: those inside a gadget's steps come first, and then its own.
    """

    flag_map: FlagMap
    line: tuple[int, ...] | None = None  # a block's qubits from left to right, if gates need neighbours
    experiment: Experiment = EXREC

    def __post_init__(self) -> None:
        if self.line is not None:
            routing.check_line(self.line, self.flag_map.cycle, self.flag_map.block_size)

    @cached_property
    def gadgets(self) -> tuple[Gadget, ...]:
        return build_gadgets(self.flag_map, self.line, self.experiment)

    @cached_property
    def numbers(self) -> dict[Variant, int]:
        """Each gadget's place in `gadgets`."""
        return {gadget.variant: number for number, gadget in enumerate(self.gadgets)}

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The steps of all gadgets, in order. Tables with a row for each step follow this order."""
        return tuple(step for gadget in self.gadgets for step in gadget.steps)

    @cached_property
    def detectors(self) -> tuple[tuple[Detector, ...], ...]:
        """Each gadget's own detectors."""
        return tuple(
            tuple(
                Detector(basis, block, bit)
                for basis in Basis
                for block, ending in enumerate(gadget.endings[basis])
                for bit in self._fixed_bits(basis, ending)
            )
            for gadget in self.gadgets
        )

    @cached_property
    def sizes(self) -> list[list[int]]:
        """[level][gadget]: the physical locations in it."""
        physical = [int(gadget.gate is not Gate.READOUT and not gadget.variant.noiseless) for gadget in self.gadgets]
        return self._totals(physical, [0] * len(self.gadgets))

    @cached_property
    def detector_counts(self) -> list[list[int]]:
        """[level][gadget]: the detectors in it, its own included."""
        return self._totals([0] * len(self.gadgets), [len(own) for own in self.detectors])

    def count(self, level: int) -> int:
        """N, the number of physical locations in the experiment."""
        if not 1 <= level <= MAX_LEVEL:
            raise InputError(f"there is no level {level}", f"Choose a level from 1 to {MAX_LEVEL}")
        locations = self.sizes[level + 1][EXPERIMENT]
        if locations > MAX_LOCATIONS:
            raise InputError(
                f"level {level} has {locations:,} locations, past the limit of {MAX_LOCATIONS:,}",
                "Choose a lower level" + ", or fewer rounds" * ((self.rounds or 1) > 1),
            )
        return locations

    def observable_count(self, level: int) -> int:
        return len(Basis) * self.experiment.blocks

    def observable_bits(self, wrong: np.ndarray) -> np.ndarray:
        """`Outcomes.flips`, from the blocks whose result is wrong as an array [shot, basis]: 1 for A and 2 for B."""
        return np.asarray(wrong[:, Basis.X] | (wrong[:, Basis.Z] << self.experiment.blocks), np.uint8)

    def wrong_blocks(self, outcomes: Outcomes) -> np.ndarray:
        """[shot, basis, block]: whether that result is wrong."""
        blocks = self.experiment.blocks
        return outcomes.observables(len(Basis) * blocks).reshape(-1, len(Basis), blocks)

    def data_qubits(self, level: int) -> int:
        return self.flag_map.code.size**level

    def code_distance(self, level: int) -> int:
        flag_map = self.flag_map
        lightest = (flag_map.code.lightest_errors[basis][flag_map.layout(basis).logical] for basis in Basis)
        return min(error.bit_count() for error in lightest) ** level

    def channels(self, noise: Noise) -> list[Channel]:
        return [step.channel(noise) for step in self.steps if step.can_fail]

    def describe(self) -> str:
        return str(self.experiment)

    @property
    def rounds(self) -> int | None:
        return None if self.experiment == EXREC else self.experiment.rounds

    def record(self) -> dict[str, Any]:
        return {
            "code": asdict(self.flag_map.code),
            "cycle": [str(location) for location in self.flag_map.cycle],
            "parities": self.flag_map.parities,
            "effects": self.flag_map.effects,
            "line": self.line,
            **({} if self.experiment == EXREC else {"experiment": self.experiment.record()}),
        }

    @classmethod
    def from_record(cls, record: dict[str, Any], *, trusted: bool = True) -> Self:
        code = Code(**{key: as_tuples(value) for key, value in record["code"].items()})
        cycle = tuple(map(Location.parse, record["cycle"]))
        flag_map = FlagMap(code, cycle, as_tuples(record["parities"]), as_tuples(record["effects"]))
        if not trusted and flag_map != FlagMap.of(code, cycle):
            raise ValueError("the flag map is not that of the cycle")
        experiment = Experiment.from_record(record["experiment"]) if "experiment" in record else EXREC
        return cls(flag_map, as_tuples(record["line"]), experiment)

    def _totals(self, physical: list[int], own: list[int]) -> list[list[int]]:
        """[level][gadget]: a count that is `physical` at level 0, and above it the steps' counts plus `own`."""
        totals = [physical]
        for _ in range(MAX_LEVEL + 1):
            below = totals[-1]
            inside = [sum(below[self.numbers[step.variant]] for step in gadget.steps) for gadget in self.gadgets]
            totals.append([a + b for a, b in zip(inside, own, strict=True)])
        return totals

    def _fixed_bits(self, basis: Basis, ending: Ending) -> range:
        """The syndrome bits that are not random without faults, and so are detectors."""
        layout = self.flag_map.layout(basis)
        return {
            Ending.NOTHING: range(0),
            Ending.CARRIED: range(0),
            Ending.CYCLE: range(layout.syndrome_bits),
            Ending.FIRST_CYCLE: range(layout.stabilizers, layout.syndrome_bits),
            Ending.MEASUREMENT: range(layout.stabilizers),
        }[ending]
