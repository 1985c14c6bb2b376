"""The gadgets that are made again until they are accepted, what each is made of, and so what it costs."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from concatqec.codes.pauli import ERASED, FIRST, SECOND, Basis, part_of
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.counts import Counts
from concatqec.model.model import Model
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.teleport.definition import KnillScheme, Teleportations
from concatqec.schemes.towers.teleport.propagation import propagations
from concatqec.schemes.towers.teleport.waits import TELEPORTATION_TICKS

MAX_LOCATIONS_A_GATE = 10**9  # physical ones for each logical gate, with retries: a third of a second or so
MAX_TABLE_CHECKS = 8  # of a block whose syndromes are looked up
NOISY_GATES = (*PREPARATIONS, *MEASUREMENTS, Gate.IDLE, Gate.CNOT, Gate.SWAP)

_CNOTS_BEFORE_A_RESULT = 4  # about: two in its block's preparation, one for the Bell pair, and one to teleport
_WAITS_BEFORE_A_RESULT = 4  # with `waits`, about: one in each of two preparations, and two in the last teleportation
# One fault can flip several results, so blocks with no flip, and with several, are commoner than independent flips
# would make them. These factors on the chance of a flip, for the two cases, are fitted to C4/C6.
_IN_CLUSTERS = (0.7, 1.15)

Locations = dict[str, float]  # physical ones, by kind


class Stage(NamedTuple):
    level: int
    state: Basis | None  # |0…0⟩ or |+…+⟩, by the basis of the errors that spoil it, or None for a Bell pair
    is_refreshed: bool = False  # an accepted state that was then refreshed, to be a sub-block of the next level

    @property
    def name(self) -> str:
        """Such as `zero_2`, `refreshed_plus_2` or `pair_3`."""
        state = "pair" if self.state is None else ("zero", "plus")[self.state]
        return f"{'refreshed_' * self.is_refreshed}{state}_{self.level}"

    @property
    def accepted_key(self) -> str:
        return f"accepted_{self.name}"

    @property
    def rejected_key(self) -> str:
        return f"rejected_{self.name}"

    def __str__(self) -> str:
        state = "Bell pairs" if self.state is None else f"|{'0+'[self.state]}⟩ states"
        return f"{'refreshed ' * self.is_refreshed}level-{self.level} {state}"


def sub_block(level: int, state: Basis) -> Stage:
    """What `R` or `RX` stands for in a preparation of the level above. At level 1 a refresh does nothing."""
    return Stage(level, state, is_refreshed=level > 1)


class Parts(NamedTuple):
    """What one attempt takes."""

    locations: Counter[str]  # its own physical ones, by kind
    stages: Counter[Stage]  # accepted ones


def parts_of(scheme: KnillScheme, stage: Stage) -> Parts:
    tower, level = scheme.tower, stage.level
    parts = Parts(Counter(), Counter())
    if stage.state is not None and not stage.is_refreshed:
        for location in scheme.preparation(level, stage.state).locations:
            if location.gate in PREPARATIONS and level > 1:
                parts.stages[sub_block(level - 1, Basis(PREPARATIONS.index(location.gate)))] += 1
            else:
                parts.locations[location.gate.kind] += tower.qubits(level - 1)
        for step in scheme.steps(level, stage.state):
            if isinstance(step, Teleportations):
                _add_teleportations(parts, scheme, level - 1, len(step.groups))
        return parts
    states = list(Basis) if stage.state is None else [stage.state]
    parts.stages.update(Stage(level, state) for state in states)
    parts.locations["cnot"] += tower.qubits(level) * (stage.state is None)
    if level > 1:
        _add_teleportations(parts, scheme, level - 1, len(states) * tower.sub_blocks(level))
    return parts


def parts_of_a_shot(scheme: KnillScheme, level: int) -> Parts:
    parts, rounds = Parts(Counter(), Counter()), scheme.experiment.rounds
    for location in scheme.experiment.one_round:
        if not location.noiseless:
            _add_teleportations(parts, scheme, level, rounds * len(location.qubits))
            if location.gate is not Gate.LEADING_CYCLE:
                parts.locations[location.gate.kind] += rounds * scheme.tower.qubits(level)
    for blocks in scheme.waiting_blocks.values():
        parts.locations["idle"] += len(blocks) * scheme.tower.qubits(level)
    return parts


def _add_teleportations(parts: Parts, scheme: KnillScheme, level: int, count: int) -> None:
    parts.stages[Stage(level, None)] += count
    qubits = count * scheme.tower.qubits(level)
    parts.locations.update(cnot=qubits, measure=2 * qubits)
    if scheme.waits:
        parts.locations["idle"] += TELEPORTATION_TICKS * qubits


def stages_up_to(top: int) -> list[Stage]:
    """Those that a level's experiment needs. Each comes after all that it is made of."""
    return [
        stage
        for level in range(1, top + 1)
        for stage in [
            *(Stage(level, state) for state in Basis),
            *(sub_block(level, state) for state in Basis if 1 < level < top),
            Stage(level, None),
        ]
    ]


def acceptance_in(counts: Counts, top: int) -> dict[Stage, float]:
    """Of each stage of which these counts hold any accepted attempt."""
    tallies = {
        stage: (counts.custom[stage.accepted_key], counts.custom[stage.rejected_key]) for stage in stages_up_to(top)
    }
    return {stage: accepted / (accepted + rejected) for stage, (accepted, rejected) in tallies.items() if accepted}


def attempts_of_a_shot(scheme: KnillScheme, level: int, acceptance: Mapping[Stage, float]) -> dict[Stage, float]:
    """How often each stage is tried, on average. One that has no `acceptance` is always accepted."""
    needed: dict[Stage, float] = dict.fromkeys(stages_up_to(level), 0.0) | dict(parts_of_a_shot(scheme, level).stages)
    for stage in stages_up_to(level)[::-1]:
        needed[stage] /= acceptance.get(stage, 1.0)
        for part, count in parts_of(scheme, stage).stages.items():
            needed[part] += count * needed[stage]
    return needed


def locations_of_a_shot(scheme: KnillScheme, level: int, acceptance: Mapping[Stage, float]) -> Locations:
    """On average, with all of every rejected attempt."""
    total: Locations = dict(parts_of_a_shot(scheme, level).locations)
    for stage, attempts in attempts_of_a_shot(scheme, level, acceptance).items():
        for kind, count in parts_of(scheme, stage).locations.items():
            total[kind] = total.get(kind, 0.0) + attempts * count
    return total


def measured_blocks(scheme: KnillScheme, top: int, acceptance: Mapping[Stage, float]) -> dict[int, float]:
    """How many blocks of each level a shot measures, on average, with those at its end."""
    teleported = parts_of_a_shot(scheme, top).stages.total()
    blocks = dict.fromkeys(range(top), 0.0) | {top: len(Basis) * (teleported + scheme.experiment.blocks)}
    for stage, attempts in attempts_of_a_shot(scheme, top, acceptance).items():
        below = stage.level - 1
        blocks[below] += attempts * parts_of(scheme, stage).locations["measure"] / scheme.tower.qubits(below)
    return blocks


def flip_rate(model: Model[KnillScheme], basis: Basis, *, erasures: bool = False) -> float:
    """The decoders' prior: about how often a physical result of a teleportation is flipped, as a multiple of p."""

    def of(gate: Gate, place: int) -> float:
        channel = model.noise.channel(gate.kind)
        rates = channel.rates(gate.width)[: None if erasures else ERASED]
        # A lost qubit flips half the results of those that it meets.
        return sum(rate for outcome, rate in enumerate(rates) if part_of(outcome, basis) & place) + channel.loss / 2

    cnots = _CNOTS_BEFORE_A_RESULT * (of(Gate.CNOT, FIRST) + of(Gate.CNOT, SECOND)) / 2
    waits = _WAITS_BEFORE_A_RESULT * of(Gate.IDLE, FIRST) * model.scheme.waits
    return of(PREPARATIONS[basis], FIRST) + cnots + of(MEASUREMENTS[basis], FIRST) + waits


def misread_rate(noise: Noise, basis: Basis) -> float:
    """The part of `flip_rate` that is the measurement's own flips."""
    rates = noise.channel(MEASUREMENTS[basis].kind).rates(1)[:ERASED]
    return float(sum(rate for outcome, rate in enumerate(rates) if part_of(outcome, basis)))


def flip_chance(model: Model[KnillScheme], p: float) -> float:
    """For planning: in the noisier basis, and with erasures."""
    return min(p * max(flip_rate(model, basis, erasures=True) for basis in Basis), 0.5)


def rough_acceptance(scheme: KnillScheme, top: int, chance: float, distrusts: bool) -> dict[Stage, float]:
    """A formula for planning, where each measured qubit is flipped with this chance, apart from all others.

    A block of distance d with w flips has a confidence of about d - 2w. If the decoder never `distrusts` a
    measurement, only the checks of a preparation reject it.
    """
    acceptance = {}
    for stage in stages_up_to(top):
        qubits, distance = scheme.tower.qubits(stage.level - 1), scheme.code_distance(stage.level - 1)
        if stage.state is None or stage.is_refreshed:
            verified = parts_of(scheme, stage).locations["measure"] / qubits * distrusts
        else:
            verified = scheme.preparation(stage.level, stage.state).count(*MEASUREMENTS)
        flips = range(max(int((distance - scheme.verify) // 2), 0) + 1)
        own = chance * (1 if qubits == scheme.tower.qubits(1) else _IN_CLUSTERS[len(flips) > 1])
        trusted = sum(math.comb(qubits, w) * own**w * (1 - own) ** (qubits - w) for w in flips)
        acceptance[stage] = min(max(trusted**verified, 1e-9), 1.0)
    return acceptance


def detector_count(scheme: KnillScheme, noise: Noise, top: int) -> int:
    """Of one attempt at a shot: its heralds, its checks, and the syndromes of all its measurements."""
    tower = scheme.tower

    def of_teleportations(parts: Parts, level: int) -> int:
        return parts.stages[Stage(level, None)] * sum(tower.syndrome_bits(level, basis) for basis in Basis)

    count = sum(each for kind, each in locations_of_a_shot(scheme, top, {}).items() if noise.channel(kind).erasure)
    count += of_teleportations(parts_of_a_shot(scheme, top), top)
    count += scheme.experiment.blocks * sum(tower.syndrome_bits(top, basis) for basis in Basis)
    for stage, attempts in attempts_of_a_shot(scheme, top, {}).items():
        count += attempts * of_teleportations(parts_of(scheme, stage), stage.level - 1)
        if stage.state is not None and not stage.is_refreshed:
            preparation = scheme.preparation(stage.level, stage.state)
            for basis, own in zip(Basis, propagations(preparation), strict=True):
                syndromes = preparation.count(MEASUREMENTS[basis]) * tower.syndrome_bits(stage.level - 1, basis)
                count += attempts * (syndromes + len(own.checks) * tower.copies(stage.level))
    return round(count)
