"""A certificate: the proof and the search, taking turns until they meet or their work runs out."""

import math
import time
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from concatqec.codes.pauli import fault_outcome
from concatqec.estimates import enumeration
from concatqec.estimates.certificate import Certificate
from concatqec.estimates.search import search
from concatqec.model.limits import Allowance, Exhausted
from concatqec.model.model import Model
from concatqec.model.protocols import FixedLocations, Proofs, Retries, offering
from concatqec.model.shots import Shots

# Shares of the work, for the search and then the proof. Short first turns settle the easy cases at once.
_TURNS = ((0.002, 0.01), (0.04, 0.05), (0.25, 0.65))
_SECONDS_A_ROUND = 4e-4
_SETS_A_ROUND = 768  # its few sets cost as much as these would in a large batch
_LEAST_GROWTH = 8  # of a long proof's work with each further fault: one that cannot finish is not begun
_WORTH_TELLING = 12  # the size of a failing set


def certify(
    model: Model,
    level: int,
    *,
    seed: int,
    seconds: float,
    deadline: float = math.inf,
    tell: Callable[[str], object] = lambda _: None,
) -> Certificate:
    """`seconds` limits the estimated work. Only a `deadline`, on `time.monotonic`, can make two runs differ."""
    fixed = offering(model, FixedLocations, "search among sets of faults")
    bounds = _Bounds(fixed, level, seed, tell)
    limit, left = None, 0.0
    for search_share, proof_share in _TURNS:
        halfway = (time.monotonic() + deadline) / 2
        with suppress(Exhausted):
            bounds.search(Allowance(search_share * seconds, halfway))
        allowance = Allowance(left + proof_share * seconds, deadline)
        try:
            if limit not in ("memory", "guesses"):
                bounds.prove(allowance)
                limit = None
        except Exhausted as exhausted:
            limit = str(exhausted)
        left = max(0.0, allowance.seconds)
    with suppress(Exhausted):
        bounds.search(Allowance(left / 2, deadline))

    witness = bounds.witness
    return Certificate(
        level=level,
        proved=bounds.proved,
        found=None if witness is None else len(witness),
        witness=None if witness is None else fixed.scheme.format_faults(level, witness),
        limit=None if bounds.have_met else limit,
    )


class _Bounds:
    def __init__(self, model: Model[FixedLocations], level: int, seed: int, tell: Callable[[str], object]) -> None:
        self._model, self._level, self._tell = model, level, tell
        self._rounds, self._engine = search(model, level, seed), model.scheme.engine(model, level)
        scheme = model.scheme
        self._prover = scheme if isinstance(scheme, Proofs) and scheme.can_prove(model, level) else None
        self._last_proof = 0.0  # its work
        self.proved = 1  # without faults there is no syndrome, and no decoder corrects anything
        self.witness: np.ndarray | None = None

    @property
    def have_met(self) -> bool:
        return self.witness is not None and len(self.witness) <= self.proved

    def search(self, allowance: Allowance) -> None:
        seconds = self._model.scheme.seconds_per_fault(self._model, self._level)
        a_round = _SECONDS_A_ROUND + _SETS_A_ROUND * self._model.scheme.seconds_per_set(self._model, self._level)
        while not self.have_met and (latest := next(self._rounds, None)) is not None:
            self._offer(latest.smallest)
            allowance.spend(a_round + seconds * latest.decoded)

    def prove(self, allowance: Allowance) -> None:
        while not self.have_met and self.proved <= self._model.count(self._level):
            before = allowance.seconds
            if _LEAST_GROWTH * self._last_proof > before:
                raise Exhausted("work")
            if self._all_pass(allowance):
                self._last_proof = before - allowance.seconds
                self._tell(f"proved: every set of {self.proved} or fewer faults passes")
                self.proved += 1

    def _all_pass(self, allowance: Allowance) -> bool:
        """Whether every set of `proved` faults passes. It says no only with a failing set in hand.

        The scheme's proof may allow faults that cannot happen, as where single qubits have rates of their own. So
        where it does not go through, that shows nothing, and enumeration takes over.
        """
        if self._prover:
            try:
                if self._prover.all_pass(self._model, self._level, self.proved, allowance):
                    return True
            except Exhausted as limit:
                if str(limit) != "memory" or self.proved > 1:  # a large cycle's single faults are still few
                    raise
            self._prover = None
        failure = enumeration.first_failure(self._model, self._level, self.proved, allowance)
        self._offer(failure)
        return failure is None

    def _offer(self, faults: np.ndarray | None) -> None:
        if faults is None or (self.witness is not None and len(faults) >= len(self.witness)):
            return
        faults = faults[fault_outcome(faults) != 0]
        fails = self._engine.run(Shots.of([faults])).failed[0]
        if not fails and isinstance(self._model.scheme, Retries):  # it took rare guesses, which a replay would miss
            return
        if len(faults) < self.proved or not fails:
            raise AssertionError(f"the engine, the search and the proof disagree on the faults {faults}")
        self.witness = faults
        if len(faults) <= _WORTH_TELLING:
            self._tell(f"found: a failing set of {len(faults)}")
