"""`teleport` behind the protocol `Retries`, for `replay`, `certify`, `budget` and `rare`.

A method imports its kernels when it is called.
"""

from collections.abc import Iterable

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.model import Model
from concatqec.model.protocols import FailureTest, Retries, in_one_basis
from concatqec.model.shots import Ancillas, Engine, Shots
from concatqec.model.tree import LocationTree
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.decoders.hard import corrections
from concatqec.schemes.towers.decoders.table import DECODERS, OWN, check_limits
from concatqec.schemes.towers.teleport import locations
from concatqec.schemes.towers.teleport.definition import KnillScheme

MAX_LOCATIONS = 1 << 26  # a table holds four bytes for each

_SECONDS_A_LOCATION, _SECONDS_A_FAULT = 4e-10, 1e-6
_STARTING_SETS = 128


class FaultSets(KnillScheme, Retries):
    def check_fault_sets(self, model: Model[KnillScheme], level: int) -> None:
        if self.has_loss(model.noise):
            raise InputError(
                "a set of faults cannot hold `loss`: a lost qubit takes new random errors at each gate that follows, "
                "so its faults alone do not say whether an ancilla is accepted",
                "Sample under `direct`, and let `overhead` extrapolate to lower rates. Or put `erasure` in its place, "
                "which is heralded at once and so is optimistic",
            )
        if (count := self.count(level)) > MAX_LOCATIONS:
            raise InputError(
                f"one attempt at level {level} has {count:.1e} locations, and faults can be listed for "
                f"{MAX_LOCATIONS:.1e} at most",
                "Lower the level or `rounds`",
            )
        check_limits(model.decoding.name, self.tower, level)

    def check_ancillas(self, model: Model[KnillScheme], level: int) -> None:
        if _can_accept_a_guess(model, level):
            raise InputError(
                f"at level {level}, `{model.decoding.name}` can guess inside an ancilla that is then accepted, so its "
                "faults alone do not say whether it is",
                "Use `flags` or `soft`, with `refresh: preparations` and a `verify` above 0, or sample under `direct`",
            )

    def location_tree(self, noise: Noise, level: int) -> LocationTree:
        return locations.location_tree(self, noise, level)

    def parse_faults(self, level: int, names: Iterable[str]) -> tuple[int, ...]:
        self.count(level)
        return locations.parse_faults(self, level, names)

    def format_faults(self, level: int, faults: Iterable[int]) -> str:
        return locations.format_faults(self, level, faults)

    def seconds_per_fault(self, model: Model[KnillScheme], level: int) -> float:
        return _SECONDS_A_FAULT

    def seconds_per_set(self, model: Model[KnillScheme], level: int) -> float:
        return _SECONDS_A_LOCATION * self.count(level)

    def engine(self, model: Model[KnillScheme], level: int) -> Engine:
        from concatqec.schemes.towers.teleport.attempt import WorstGuesses

        self.check_fault_sets(model, level)
        return WorstGuesses(model, level, guesses_in_ancillas=_can_accept_a_guess(model, level))

    def guessing_engine(self, model: Model[KnillScheme], level: int, random: np.random.Generator) -> Engine:
        from concatqec.schemes.towers.teleport.attempt import OneAttempt

        self.check_fault_sets(model, level)
        return OneAttempt(model, level, random)

    def ancillas(self, model: Model[KnillScheme], level: int, random: np.random.Generator) -> Ancillas:
        from concatqec.schemes.towers.teleport.accepted import AcceptedFaults

        return AcceptedFaults(model, level, random)

    def failure_test(self, model: Model[KnillScheme], level: int, basis: Basis) -> FailureTest:
        engine = self.guessing_engine(model, level, np.random.default_rng(basis))
        return in_one_basis(engine, self.observable_count(level), basis)

    def likely_failures(
        self, model: Model[KnillScheme], level: int, basis: Basis, random: np.random.Generator
    ) -> Shots:
        """Dense random sets are all rejected, so these have their faults outside the ancillas."""
        ancillas, test = self.ancillas(model, level, random), self.failure_test(model, level, basis)
        chance = 1 / (self.count(level) - ancillas.locations)
        while test(sets := ancillas.draw(_STARTING_SETS, 0.0, chance)).failed.mean() < 1 / 3 and chance < 1:
            chance = min(1.0, 1.3 * chance)
        return sets


def _can_accept_a_guess(model: Model[KnillScheme], level: int) -> bool:
    """Whether the decoder may draw lots in an ancilla without rejecting it."""
    scheme, tower, decoder = model.scheme, model.scheme.tower, DECODERS.get(model.decoding.name, OWN)
    if level == 1 or decoder is OWN:
        return False
    if decoder.repeats and tower.has_loops(level - 1):
        return True
    if decoder.sends_messages:
        if not scheme.refreshes_gates and scheme.verify > 0:
            return False
        if level > 2 or model.noise.has_erasure:
            return True
    tables = (
        corrections(tower.code(low), basis, tower.message_width(low)) for low in range(1, level) for basis in Basis
    )
    return any(len(lightest) > 1 for table in tables for lightest in table.values())
