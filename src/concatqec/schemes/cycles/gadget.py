"""Gadgets: how a location of one level is made of locations of the level below.

A gadget is a list of *steps*: the gate on each data sub-block (its *transversal part*), and then an error-correction
cycle on each block. The same gadgets serve at every level. Each step carries the *effects* of its errors, that is the
syndrome bits that they flip and the data error that they leave, packed as `flag_map.Layout` says.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from concatqec.codes.pauli import PARTS, Basis
from concatqec.model.circuit import (
    MEASUREMENTS,
    PHYSICAL_ONLY,
    PREPARATIONS,
    Gate,
    Location,
    propagate,
    propagate_fault,
    track_live,
)
from concatqec.model.experiment import EXREC, Experiment
from concatqec.noise.channel import KINDS, Channel, Noise
from concatqec.schemes.cycles import routing
from concatqec.schemes.cycles.flag_map import FlagMap

NO_EFFECTS = (0,) * PARTS


class Ending(IntEnum):
    """How a gadget ends for one of its blocks, in one basis."""

    NOTHING = 0  # the block is not live, or is measured in the other basis
    CYCLE = 1
    FIRST_CYCLE = 2  # after a preparation in the other basis: the stabilizers' results are random
    MEASUREMENT = 3
    CARRIED = 4  # no cycle follows the gate, so nothing is decoded, and the block keeps its errors and weights


class Variant(NamedTuple):
    """What sets one gadget apart from another."""

    gate: Gate
    live: tuple[bool, ...]  # [block]: whether it holds a state that will be used; for a preparation, the new state
    leftward: bool = False  # on a line: the second block lies to the left of the first
    noiseless: bool = False  # it is transversal at every level, with no physical location and no cycle

    @property
    def is_carried(self) -> bool:
        """Whether the gadget has no faults and no decoding of its own, at level 1 and above."""
        return self.noiseless or self.gate in PHYSICAL_ONLY

    @property
    def is_identity(self) -> bool:
        """Whether the gadget also leaves its blocks as they were, so that it can be passed over."""
        return self.is_carried and self.gate not in (Gate.CNOT, Gate.SWAP)


@dataclass(frozen=True)
class Step:
    """A location inside a gadget. The second block's qubits are numbered after the first's."""

    label: str  # its step of an address, such as `t2` or `b7`
    variant: Variant
    qubits: tuple[int, ...]
    cycle_location: int | None  # None in the transversal part
    effects: tuple[tuple[int, ...], ...]  # [basis][part]: on both of the gadget's blocks
    # Inside a noiseless gate `effects` are 0, since it makes no errors. But `joint` and the proof may count an earlier
    # error as made there, and use these. They equal `effects` everywhere else.
    attributed_effects: tuple[tuple[int, ...], ...]

    @property
    def gate(self) -> Gate:
        return self.variant.gate

    @property
    def can_fail(self) -> bool:
        """Whether this step is a physical location when its gadget is of level 1."""
        return self.gate.kind in KINDS and not self.variant.noiseless

    def channel(self, noise: Noise, qubit_rate: float | None = None) -> Channel:
        """Its noise as a physical location, on a qubit with or without a rate of its own."""
        return noise.channel(self.gate.kind, self.cycle_location, qubit_rate, f"{self.gate.value} {self.qubits[0]}")


@dataclass(frozen=True)
class Gadget:
    """A kind of encoded location, such as a CNOT on two live blocks."""

    variant: Variant
    steps: tuple[Step, ...]
    endings: tuple[tuple[Ending, ...], ...]  # [basis][block]
    incoming: tuple[tuple[tuple[int, ...], ...], ...]  # [basis][block][error class]: the effect of an earlier error

    @property
    def gate(self) -> Gate:
        return self.variant.gate


BARE_CYCLE = Variant(Gate.LEADING_CYCLE, (True,))  # the gadget that is one cycle and nothing else


def build_gadgets(flag_map: FlagMap, line: Sequence[int] | None, experiment: Experiment) -> tuple[Gadget, ...]:
    """The experiment, and after it every gadget that it needs at any depth. The bare cycle is always among them."""
    gadgets = [_experiment(experiment, on_line=line is not None), _gadget(flag_map, line, BARE_CYCLE)]
    known = {gadget.variant for gadget in gadgets}
    for gadget in gadgets:
        for step in gadget.steps:
            if step.variant not in known:
                known.add(step.variant)
                gadgets.append(_gadget(flag_map, line, step.variant))
    return tuple(gadgets)


def _experiment(experiment: Experiment, *, on_line: bool) -> Gadget:
    """The experiment, as a gadget one level up. An effect is the final results that go wrong: 1 for A, 2 for B."""
    locations = [*experiment.locations, *(Location(Gate.READOUT, (block,)) for block in range(experiment.blocks))]
    labels = ["A", "B", ""] if experiment == EXREC else [f"r{number}" for number in range(len(experiment.locations))]
    labels += [""] * experiment.blocks
    # Going back in time: for each basis and each set of blocks in error now, the results that will be wrong.
    spoils = [tuple(range(PARTS))] * len(Basis)
    steps = []
    for label, location in zip(reversed(labels), reversed(locations), strict=True):
        effects = tuple(tuple(spoils[basis][location.error_of(part)] for part in range(PARTS)) for basis in Basis)
        leftward = on_line and not location.noiseless and location.qubits == (1, 0)
        variant = Variant(location.gate, (True,) * len(location.qubits), leftward, location.noiseless)
        steps.append(Step(label, variant, location.qubits, None, effects, effects))
        if location.gate.width == 2:
            spoils = [
                tuple(spoils[basis][propagate([location], basis, blocks)[1]] for blocks in range(PARTS))
                for basis in Basis
            ]
    return Gadget(Variant(Gate.EXPERIMENT, (True, True)), tuple(reversed(steps)), ((), ()), ((), ()))


def _gadget(flag_map: FlagMap, line: Sequence[int] | None, variant: Variant) -> Gadget:
    code, size, gate = flag_map.code, flag_map.block_size, variant.gate
    blocks = range(gate.width)
    live_after = variant.live[::-1] if gate is Gate.SWAP else variant.live
    endings = tuple(tuple(_ending(variant, basis, live) for live in live_after) for basis in Basis)
    transversal = _transversal(flag_map, line, variant)
    has_cycles = gate not in (*MEASUREMENTS, Gate.READOUT) and not variant.is_carried
    # Errors run through two-qubit gates; what any other transversal gate does to them lies in the ending.
    moves = transversal if gate.width == 2 else []

    def effect_of_data_error(basis: Basis, error: int) -> int:
        layout = flag_map.layout(basis)
        return sum(
            layout.on_block(layout.incoming(code.error_class(basis, error >> (block * size))), block)
            for block in blocks
            if endings[basis][block] in (Ending.CYCLE, Ending.MEASUREMENT, Ending.CARRIED)
        )

    def transversal_effect(basis: Basis, number: int, part: int) -> int:
        error = propagate_fault(moves, basis, number, part)[1] if moves else transversal[number].error_of(part)
        return effect_of_data_error(basis, error)

    def cycle_effects(basis: Basis, block: int, number: int) -> tuple[int, ...]:
        if not live_after[block]:
            return NO_EFFECTS
        return tuple(flag_map.layout(basis).on_block(effect, block) for effect in flag_map.effects[basis][number])

    sites = routing.two_block_line(line, variant.leftward) if line and not variant.noiseless else None
    live = {block * size + qubit for block in blocks if variant.live[block] for qubit in range(code.size)}
    steps = []

    def add(
        label: str,
        location: Location,
        number: int | None,
        matters: bool,
        effects: tuple[tuple[int, ...], ...],
    ) -> None:
        qubits = location.qubits
        is_live = tuple(matters and (qubit in live or location.gate in PREPARATIONS) for qubit in qubits)
        leftward = sites is not None and sites.index(qubits[0]) > sites.index(qubits[-1])
        inner = Variant(location.gate, is_live, leftward, variant.noiseless)
        if location.gate in PHYSICAL_ONLY:  # its gadget is empty, so one serves wherever it stands
            inner = Variant(location.gate, (True,) * len(qubits))
        own_effects = (NO_EFFECTS,) * len(Basis) if inner.noiseless else effects
        steps.append(Step(label, inner, qubits, number, own_effects, effects))
        track_live(live, location)

    for number, location in enumerate(transversal):
        effects = tuple(tuple(transversal_effect(basis, number, part) for part in range(PARTS)) for basis in Basis)
        add(f"t{number}", location, None, any(variant.live), effects)
    for block in blocks if has_cycles else ():
        for number, location in enumerate(flag_map.cycle):
            shifted = Location(location.gate, tuple(qubit + block * size for qubit in location.qubits))
            effects = tuple(cycle_effects(basis, block, number) for basis in Basis)
            add(f"{'ab'[block]}{number}", shifted, number, live_after[block], effects)

    def incoming(basis: Basis, block: int) -> tuple[int, ...]:
        errors = code.lightest_errors[basis]
        arrives = variant.live[block] and gate not in PREPARATIONS
        return tuple(
            effect_of_data_error(basis, propagate(moves, basis, errors[found] << (block * size))[1]) if arrives else 0
            for found in range(len(errors))
        )

    return Gadget(
        variant,
        tuple(steps),
        endings,
        tuple(tuple(incoming(basis, block) for block in blocks) for basis in Basis),
    )


def _transversal(flag_map: FlagMap, line: Sequence[int] | None, variant: Variant) -> list[Location]:
    gate, data = variant.gate, range(flag_map.code.size)
    if gate in (Gate.LEADING_CYCLE, *PHYSICAL_ONLY):
        return []
    if gate.width == 1:
        return [Location(gate, (qubit,)) for qubit in data]
    if line and not variant.noiseless:
        return routing.encoded_gate(gate, line, len(data), variant.leftward)
    return [Location(gate, (qubit, qubit + flag_map.block_size)) for qubit in data]


def _ending(variant: Variant, basis: Basis, live: bool) -> Ending:
    gate = variant.gate
    if not live or gate is MEASUREMENTS[basis.other]:
        return Ending.NOTHING
    if variant.is_carried:
        return Ending.CARRIED
    if gate in (MEASUREMENTS[basis], Gate.READOUT):
        return Ending.MEASUREMENT
    return Ending.FIRST_CYCLE if gate is PREPARATIONS[basis.other] else Ending.CYCLE
