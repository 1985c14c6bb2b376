"""The locations of one attempt at a shot: their numbers, their names, and their tree.

They are found by running the gadgets on no qubits at all, and noting what each stage asks for. An address goes from the
shot down. `pair1/zero0/plus2/CX3:XI` is in the shot's Bell pair 1, in the |0…0⟩ of that pair, in the third |+…+⟩ of the
level below which that takes, and there at CNOT 3. A transversal gate ends with its qubit in the block, as in `CX0/q12`.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import ERASED, Basis, fault_location, fault_outcome, pauli_name
from concatqec.errors import InputError
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.fault_names import faults_named
from concatqec.model.tree import NO_CYCLE, NO_QUBIT, LocationTree, Numbering, Sites, Structure
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.teleport.blocks import Blocks
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.gadgets import Gadgets, Measured
from concatqec.schemes.towers.teleport.stages import Stage


class Transversal(NamedTuple):
    """A gate on whole blocks. At level 0 it is one physical location."""

    level: int
    gate: Gate


class Shot(NamedTuple):
    level: int


Gadget = Shot | Stage | Transversal


class Part(NamedTuple):
    """Copies of a gadget that run side by side. Their locations are numbered copy by copy."""

    gadget: Stage | Transversal
    start: int  # within the gadget that they are part of
    copies: int
    size: int  # of one copy

    @property
    def starts(self) -> np.ndarray:
        return self.start + self.size * np.arange(self.copies)

    @property
    def word(self) -> str:
        """In an address."""
        if isinstance(self.gadget, Transversal):
            return self.gadget.gate.value
        return self.gadget.name.rpartition("_")[0]


@cache
def parts_in(scheme: KnillScheme, gadget: Shot | Stage) -> tuple[Part, ...]:
    """In the order in which the gadgets ask for them."""
    recorder = _Recorder(scheme)
    if isinstance(gadget, Stage):
        recorder.attempt(gadget, 1)
    else:
        recorder.run_experiment([recorder.blocks(gadget.level, 1) for _ in range(scheme.experiment.blocks)])
    return tuple(recorder.parts)


def size_of(scheme: KnillScheme, gadget: Gadget) -> int:
    if isinstance(gadget, Transversal):
        return scheme.tower.qubits(gadget.level)
    return sum(part.copies * part.size for part in parts_in(scheme, gadget))


class PairsFirst(Gadgets):
    """All the experiment's Bell pairs are made at once, before its first gate."""

    pairs_at_once = 1 << 30

    def _pairs(self, level: int, words: int) -> Iterator[list[Blocks]]:
        return iter(list(super()._pairs(level, words)))


class _Recorder(PairsFirst):
    """A word of lanes stands for one copy."""

    def __init__(self, scheme: KnillScheme) -> None:
        super().__init__(scheme)
        self.parts: list[Part] = []
        self._locations = 0

    def blocks(self, level: int, words: int) -> Blocks:
        return Blocks(level, np.zeros((1, 1, self.tower.qubits(level), words), np.uint64))

    def accepted(self, stage: Stage, words: int) -> list[Blocks]:
        self._add(stage, words)
        return [self.blocks(stage.level, words) for _ in range(1 + (stage.state is None))]

    def new_qubits(self, state: Basis, words: int) -> Blocks:
        self._add(Transversal(0, PREPARATIONS[state]), words)
        return self.blocks(0, words)

    def gate(self, gate: Gate, blocks: list[Blocks], *, noiseless: bool = False) -> None:
        if not noiseless:
            self._add(Transversal(blocks[0].level, gate), blocks[0].words)

    def measure(self, blocks: Blocks, basis: Basis, *, verified: bool) -> Measured:
        self.gate(MEASUREMENTS[basis], [blocks])
        values = np.zeros((self.tower.logical_qubits(blocks.level), blocks.words), np.uint64)
        return Measured(values, values[0])

    def flip(self, blocks: Blocks, basis: Basis, values: np.ndarray) -> None:
        """It is noiseless."""

    def check(self, level: int, basis: Basis, sums: np.ndarray) -> np.ndarray:
        return sums[0]

    def _add(self, gadget: Stage | Transversal, copies: int) -> None:
        size = size_of(self.scheme, gadget)
        self.parts.append(Part(gadget, self._locations, copies, size))
        self._locations += copies * size


def location_tree(scheme: KnillScheme, noise: Noise, level: int) -> LocationTree:
    gadgets: list[Gadget] = [Shot(level)]
    steps = []
    for gadget in gadgets:  # the list grows
        steps.append(list(_steps(scheme, gadget, gadget.level - (not isinstance(gadget, Shot)))))
        gadgets += [step for step in dict.fromkeys(steps[-1]) if step not in gadgets]
    every = [step for own in steps for step in own]
    made_of, first_step = np.array([gadgets.index(step) for step in every]), np.cumsum([0, *map(len, steps)])

    size, (start, stop) = np.zeros((level + 2, len(gadgets)), np.int64), np.zeros((2, level + 2, len(every)), np.int64)
    for number, gadget in enumerate(gadgets):
        own_level, own = gadget.level + isinstance(gadget, Shot), slice(*first_step[number : number + 2])
        sizes = np.array([size_of(scheme, step) for step in steps[number]], np.int64)
        size[own_level, number] = size_of(scheme, gadget)
        start[own_level, own], stop[own_level, own] = sizes.cumsum() - sizes, sizes.cumsum()

    gates = [step.gate if isinstance(step, Transversal) else Gate.IDLE for step in every]
    rates = np.array([noise.channel(gate.kind).rates(gate.width) for gate in gates])
    return LocationTree(
        level=level,
        structure=Structure(1, 1, first_step, made_of, np.tile([0, NO_QUBIT], (len(every), 1))),
        numbering=Numbering(size, start, stop),
        sites=Sites(0, np.zeros((1, 1), np.int64)),  # no qubit has a rate of its own
        rates=(rates * size[0, made_of, None])[None],
        cycle_location=np.full(len(every), NO_CYCLE),
        kinds=tuple(gate.kind for gate in gates),
    )


def _steps(scheme: KnillScheme, gadget: Gadget, level: int) -> Iterator[Stage | Transversal]:
    """The gadgets of this level that make it up. A Bell pair also has parts of its own level, which are opened."""
    if isinstance(gadget, Transversal):
        if gadget.level:
            yield from [Transversal(level, gadget.gate)] * scheme.tower.sub_blocks(gadget.level)
        return
    for part in parts_in(scheme, gadget):
        one = [part.gadget] if part.gadget.level == level else list(_steps(scheme, part.gadget, level))
        yield from one * part.copies


@cache
def _named_parts(scheme: KnillScheme, gadget: Gadget) -> dict[str, tuple[Stage | Transversal, int]]:
    """By name, each thing that an address can go on to, and its first location."""
    if isinstance(gadget, Transversal):
        qubits = range(size_of(scheme, gadget) if gadget.level else 0)
        return {f"q{qubit}": (Transversal(0, gadget.gate), qubit) for qubit in qubits}
    named, seen = {}, Counter[str]()
    for part in parts_in(scheme, gadget):
        for start in part.starts.tolist():
            named[f"{part.word}{seen[part.word]}"] = part.gadget, start
            seen[part.word] += 1
    return named


def format_faults(scheme: KnillScheme, level: int, faults: Iterable[int]) -> str:
    names = []
    for fault in sorted(map(int, faults)):
        gadget: Gadget = Shot(level)
        address: list[str] = []
        location, outcome = fault_location(fault), fault_outcome(fault)
        while named := _named_parts(scheme, gadget):
            name = next(name for name in reversed(named) if named[name][1] <= location)
            gadget, start = named[name]
            address, location = [*address, name], location - start
        names.append(f"{'/'.join(address)}:{pauli_name(outcome, _width(gadget))}{'!' if outcome & ERASED else ''}")
    return " ".join(names)


def parse_faults(scheme: KnillScheme, level: int, names: Iterable[str]) -> tuple[int, ...]:
    return faults_named(
        names, lambda address: _location_at(scheme, level, address), lambda: format_faults(scheme, level, [1])
    )


def _location_at(scheme: KnillScheme, level: int, address: str) -> tuple[int, int]:
    """Its number, and how many qubits it acts on."""
    gadget: Gadget = Shot(level)
    location, steps, depth = 0, address.split("/"), 0
    while (named := _named_parts(scheme, gadget)) and depth < len(steps) and steps[depth] in named:
        gadget, start = named[steps[depth]]
        location, depth = location + start, depth + 1
    if not named and depth == len(steps):
        return location, _width(gadget)
    known = "/".join(steps[:depth])
    counts = Counter(re.sub(r"\d+$", "", name) for name in named)
    choices = ", ".join(f"{word}0" + f" to {word}{count - 1}" * (count > 1) for word, count in counts.items())
    remedy = f"{f'After {known}, go on' if known else 'Begin'} with one of {choices}" if named else f"End it at {known}"
    raise InputError(f"the address {address} names no physical location at level {level}", remedy)


def _width(gadget: Gadget) -> int:
    return gadget.gate.width if isinstance(gadget, Transversal) else 0
