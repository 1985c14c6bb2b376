"""The gadgets with random faults, where a rejected ancilla is made again.

No qubit's state is simulated, only its Pauli frame: the X and Z errors that it carries. Each lane is one attempt, so a
gate is one XOR of two rows for 64 attempts a word, and faults are put into single lanes, with geometric gaps between.

A request for accepted states tries a few more lanes than it is likely to need, and fills each rejected lane from a
spare one that passed. Say that 640 Bell pairs are wanted, and that 80% have passed so far. That is 800 attempts, or 832
with a margin and in whole words. About 128 of the first 640 are rejected, and about 154 of the 192 spares pass and can
take their places. If too few do, more are tried. What is left over is dropped, so no state is used twice.
"""

import math
from collections import Counter

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.kernels.randomness import gap_scale, key_words
from concatqec.model.circuit import PREPARATIONS, Gate
from concatqec.model.task import Task
from concatqec.sampling.outcomes import alias_table
from concatqec.schemes.towers.block import WORD
from concatqec.schemes.towers.teleport.analog import DrawnMisreadings, Misreadings
from concatqec.schemes.towers.teleport.blocks import FLIPS, Blocks
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.frames import Frames
from concatqec.schemes.towers.teleport.gadgets import AncillaAttempt
from concatqec.schemes.towers.teleport.kernels import add_faults, lanes_of, move_lanes, new_randomness, start_stream
from concatqec.schemes.towers.teleport.stages import (
    MAX_LOCATIONS_A_GATE,
    NOISY_GATES,
    Stage,
    locations_of_a_shot,
    misread_rate,
    stages_up_to,
)

_SPARE_SIGMAS = 2.0


class Simulation(Frames):
    pairs_at_once = 64
    pilot_accepted = 30  # of each stage
    qubit_words = 1 << 16  # qubits times words of one attempt, at most, so that its frames stay in the cache

    def __init__(self, task: Task[KnillScheme]) -> None:
        super().__init__(task.model, task.level)
        self._p, self._key, self._randomness = task.p or 0.0, key_words(task.fault_key), new_randomness()
        self._faults: dict[Gate, tuple[float, np.ndarray]] = {}
        for gate in NOISY_GATES:
            channel = task.model.noise.channel(gate.kind)
            if channel.total * self._p > 0:
                outcomes = np.array(alias_table(channel.rates(gate.width) / channel.total))
                self._faults[gate] = gap_scale(channel.total * self._p), outcomes
        self._misread = [task.model.sees_analog * misread_rate(task.model.noise, basis) * self._p for basis in Basis]
        self._widest = {stage: max(1, self.qubit_words // self._qubits_of(stage)) for stage in stages_up_to(self.level)}
        self.tried: Counter[Stage] = Counter()
        self.passed: Counter[Stage] = Counter()
        self._known_acceptance: dict[Stage, float] = {}
        _keep_freed_memory()
        self.start(0)
        self._run_pilot()
        self._known_acceptance = self.acceptance

    def start(self, stream: int) -> None:
        """All that follows depends on the task and on this number alone. The pilot has stream 0."""
        start_stream(self._randomness.generator, self._key, stream)
        self.ties = np.random.default_rng([*self._key.view(np.uint64).tolist(), stream])
        (self._values,) = self.ties.spawn(1)  # apart, so that hiding them leaves the flips as they are
        self.tried, self.passed = Counter(), Counter()

    @property
    def acceptance(self) -> dict[Stage, float]:
        """Since the start of this stream."""
        return {stage: self.passed[stage] / tried for stage, tried in self.tried.items()}

    def add_noise(self, gate: Gate, blocks: list[Blocks]) -> None:
        if gate in self._faults:
            add_faults(*self._randomness, *self._faults[gate], blocks[0].bits, blocks[-1].bits)

    def misread(self, blocks: Blocks, basis: Basis) -> Misreadings | None:
        if not (self._misread[basis] and blocks.level):
            return super().misread(blocks, basis)
        before = blocks.bits[FLIPS, basis].copy()
        super().misread(blocks, basis)
        return DrawnMisreadings(before ^ blocks.bits[FLIPS, basis], self._misread[basis], self._values)

    def attempt(self, stage: Stage, words: int) -> AncillaAttempt:
        attempt = super().attempt(stage, words)
        self.tried[stage] += words * WORD
        self.passed[stage] += int(np.bitwise_count(~attempt.rejected).sum())
        return attempt

    def accepted(self, stage: Stage, words: int) -> list[Blocks]:
        count = math.ceil(words / max(1, self._widest[stage] * self._likely_acceptance(stage)))
        pieces = [self._filled(stage, (words + piece) // count) for piece in range(count)]
        return [Blocks.in_a_row(own) for own in zip(*pieces, strict=True)]

    def _filled(self, stage: Stage, words: int) -> list[Blocks]:
        blocks, rejected = self.attempt(stage, max(words, self._words_to_try(stage, words * WORD)))
        kept = [each.part(0, words) for each in blocks]
        holes = lanes_of(rejected[:words])
        for each in kept:
            each.bits = each.bits & ~rejected[:words]
        rejected[:words] = ~np.uint64(0)  # these lanes are no spares
        while len(holes := holes[_fill(kept, holes, blocks, ~rejected) :]):
            blocks, rejected = self.attempt(stage, self._words_to_try(stage, len(holes)))
        return kept

    def _likely_acceptance(self, stage: Stage) -> float:
        if self.passed[stage] >= self.pilot_accepted:
            return self.passed[stage] / self.tried[stage]
        return self._known_acceptance[stage]

    def _words_to_try(self, stage: Stage, lanes: int) -> int:
        chance = self._likely_acceptance(stage)
        attempts = (lanes + _SPARE_SIGMAS * math.sqrt(lanes * (1 - chance))) / chance
        return min(math.ceil(attempts / WORD), 2 * self._widest[stage])

    def _qubits_of(self, stage: Stage) -> int:
        if stage.state is None or stage.is_refreshed:
            return len(Basis) * self.tower.qubits(stage.level)
        sub_blocks = self.scheme.preparation(stage.level, stage.state).count(*PREPARATIONS)
        return sub_blocks * self.tower.qubits(stage.level - 1)

    def _run_pilot(self) -> None:
        """Measure each stage's acceptance, from the bottom up, and stop once a shot is known to cost too much."""
        for stage in stages_up_to(self.level):
            while self.passed[stage] < self.pilot_accepted:
                self.attempt(stage, min(max(1, self.tried[stage] // WORD), self._widest[stage]))
                passed = self.passed[stage]
                hoped = passed if passed >= self.pilot_accepted else passed + 3 + 2 * math.sqrt(passed)  # 2σ above
                self._refuse_if_too_dear(self.acceptance | {stage: min(hoped / self.tried[stage], 1.0)})

    def _refuse_if_too_dear(self, acceptance: dict[Stage, float]) -> None:
        cost = sum(locations_of_a_shot(self.scheme, self.level, acceptance).values()) / self.scheme.logical_gates
        if cost > MAX_LOCATIONS_A_GATE:
            worst = min(acceptance, key=acceptance.__getitem__)
            raise InputError(
                f"at p = {self._p:g}, the acceptance is too low to finish level {self.level}: "
                f"{self.passed[worst]:,} of {self.tried[worst]:,} {worst} were accepted, and a logical gate would take "
                f"at least {cost:.1e} physical locations, past the limit of {MAX_LOCATIONS_A_GATE:.0e}",
                "Lower p, `verify` or the level" if self.scheme.verify > 1 else "Lower p or the level",
            )


def _keep_freed_memory() -> None:
    """glibc keeps up to twice the largest array that was ever freed, and hands the rest back: see mallopt(3).

    Frames come and go all the time, and getting their memory again from the system would take a tenth of the time.
    """
    np.empty(30 << 20, np.uint8)


def _fill(kept: list[Blocks], holes: np.ndarray, tried: list[Blocks], spares: np.ndarray) -> int:
    """Move the lanes of the mask `spares` into the first of the `holes`, and say how many there were."""
    count = 0
    for target, source in zip(kept, tried, strict=True):
        count = move_lanes(source.bits.reshape(-1, source.words), spares, target.bits.reshape(-1, target.words), holes)
        for level, weights in source.weights.items():
            target.weights[level][..., holes[:count]] = weights[..., lanes_of(spares)[:count]]
    return count
