"""What some schemes can do beside sampling. A scheme inherits the protocols that it offers, and a command asks for one.

Two more stand beside their types: `PerfectSyndromes` in `syndromes.py`, and `StimExport` in `interop/export.py`.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar, TypeVar, cast

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.limits import Allowance
from concatqec.model.model import Model
from concatqec.model.scheme import OwnTask, Scheme
from concatqec.model.shots import GUESSED, Ancillas, Engine, Outcomes, Shots
from concatqec.model.tree import LocationTree
from concatqec.noise.channel import Noise

FailureTest = Callable[[Shots], Outcomes]  # from sets of faults to whether each fails in one basis, and its confidence


class Offer(Scheme):
    """A protocol that a user can ask for. These two end the refusal of a scheme that lacks it."""

    cause: ClassVar[str]
    remedy: ClassVar[str]


Offered = TypeVar("Offered", bound=Offer)


def offering(model: Model, protocol: Callable[..., Offered], action: str) -> Model[Offered]:
    """The model, if its scheme offers the protocol that an action needs, and its noise allows it."""
    offered = _with_scheme(model, protocol, action)
    if protocol is FixedLocations:
        refuse_analog(model, action)
    return offered


def with_locations(model: Model, action: str) -> "Model[FixedLocations]":
    """The same for an action that leaves the analog values to the sampler."""
    return _with_scheme(model, FixedLocations, action)


def refuse_analog(model: Model, action: str) -> None:
    """For an action that knows a shot by its faults alone."""
    if model.noise.analog:
        raise InputError(
            f"a model with analog noise cannot {action}: a shot has an analog value for every bit, beside its faults",
            "Leave this out, and sample under `direct` or with `sample --p`. Or leave `analog` out of `noise`",
        )


def _with_scheme(model: Model, protocol: Callable[..., Offered], action: str) -> Model[Offered]:
    wanted = cast(type[Offered], protocol)  # mypy takes no abstract class as a type[...]
    if model.scheme.has_inner:
        raise InputError(
            f"a tower over an inner code cannot {action}: its qubits have no locations or circuit of their own, and "
            "draw their flips from the inner code's counts",
            "Sample at an error rate p instead, or ask this of the inner model or of the tower alone",
        )
    if not isinstance(model.scheme, wanted):
        raise InputError(f"the scheme `{model.scheme.name}` cannot {action}: {wanted.cause}", wanted.remedy)
    return cast(Model[Offered], model)


class FixedLocations(Offer):
    """Every shot has the same N locations, so faults can be named, counted and moved about.

    `replay`, `certify`, `budget` and `rare` stand on this. So does the series, unless the scheme has `Retries`.
    """

    cause = "it has no fixed list of the locations of a shot"
    remedy = "Sample at an error rate p instead, with `sample --p` or under `direct`"

    @abstractmethod
    def location_tree(self, noise: Noise, level: int) -> LocationTree:
        """Where faults can happen, and at what rates."""

    @abstractmethod
    def engine(self, model: Model[Any], level: int) -> Engine:
        """The decoder at work on given faults."""

    @abstractmethod
    def parse_faults(self, level: int, names: Iterable[str]) -> tuple[int, ...]:
        """A set of faults from their names, in time order."""

    @abstractmethod
    def format_faults(self, level: int, faults: Iterable[int]) -> str: ...

    @abstractmethod
    def seconds_per_fault(self, model: Model[Any], level: int) -> float:
        """A fixed estimate of what the failure test spends on each fault of a small set."""

    def seconds_per_set(self, model: Model[Any], level: int) -> float:
        """What it spends besides on each set, if it runs the whole circuit however few faults there are."""
        return 0.0

    def check_fault_sets(self, model: Model[Any], level: int) -> None:
        """Refuse a model or a level whose faults cannot be listed."""

    def exact_rates(self, model: Model[Any], level: int) -> dict[int, float]:
        """The terms r_i of the series that are cheap to enumerate, by i."""
        return {}

    def failure_test(self, model: Model[Any], level: int, basis: Basis) -> FailureTest:
        """Which sets fail in one basis. Searches call it on many sets that differ little."""
        return in_one_basis(self.engine(model, level), self.observable_count(level), basis)

    def likely_failures(self, model: Model[Any], level: int, basis: Basis, random: np.random.Generator) -> Shots:
        """Small sets that should fail in one basis, for the search to start from. Without any, it draws its own."""
        return Shots.of([])


def in_one_basis(engine: Engine, observables: int, basis: Basis) -> FailureTest:
    def test(sets: Shots) -> Outcomes:
        outcomes = engine.run(sets)
        wrong = np.hsplit(outcomes.observables(observables), len(Basis))[basis]
        confidence = np.where(outcomes.confidence == GUESSED, 0, outcomes.confidence)
        return Outcomes(np.asarray(wrong.any(axis=1), np.uint8), confidence)

    return test


class Retries(FixedLocations):
    """The locations are those of one attempt at each ancilla, so a set of faults can also be rejected.

    Ancillas are made again independently, so the logical error rate is P(accepted and fails) / P(accepted). A rejected
    set does not fail. Where the decoder guesses, `engine` takes the worst guess.
    """

    @abstractmethod
    def guessing_engine(self, model: Model[Any], level: int, random: np.random.Generator) -> Engine:
        """The decoder as it is in a shot, where a guess is random."""

    @abstractmethod
    def check_ancillas(self, model: Model[Any], level: int) -> None:
        """Refuse a model or a level whose accepted faults cannot be drawn."""

    @abstractmethod
    def ancillas(self, model: Model[Any], level: int, random: np.random.Generator) -> Ancillas: ...


def has_independent_faults(scheme: Scheme) -> bool:
    """Whether a shot's faults are independent, of each other and of the decoder."""
    return isinstance(scheme, FixedLocations) and not isinstance(scheme, Retries)


def has_series(model: Model) -> bool:
    """Whether one table of r_i serves every p."""
    return has_independent_faults(model.scheme) and not model.noise.analog


def check_random_faults(model: Model, level: int, action: str) -> None:
    """Refuse a model for which the faults of random shots cannot be listed."""
    scheme = offering(model, FixedLocations, action).scheme
    scheme.check_fault_sets(model, level)
    if isinstance(scheme, Retries):
        scheme.check_ancillas(model, level)


class Proofs(FixedLocations):
    """A proof of the fault distance that is quicker than trying every set of faults in turn."""

    @abstractmethod
    def can_prove(self, model: Model[Any], level: int) -> bool: ...

    @abstractmethod
    def all_pass(self, model: Model[Any], level: int, faults: int, allowance: Allowance) -> bool:
        """Whether every set of at most so many faults is proved to pass."""


class Explanations(FixedLocations):
    """An account of each decision, under a decoder that decides step by step."""

    @abstractmethod
    def explain(self, model: Model[Any], level: int, faults: Sequence[int]) -> list[str]:
        """A line for each decision that the faults touched."""

    @abstractmethod
    def draw_witness(self, stem: Path, model: Model[Any], level: int, faults: Sequence[int]) -> None:
        """Draw why a set of faults fails."""


def can_explain(model: Model) -> bool:
    return isinstance(model.scheme, Explanations) and model.decoder.step_by_step


class Kernels(Scheme):
    """Compiled code, which the workflow compiles once before it samples."""

    def kernels_of(self, task: OwnTask) -> str:
        """A name for the kernels that sample a task."""
        return "general"

    @abstractmethod
    def compile(self, model: Model[Any], kernels: str) -> None:
        """Put those kernels in the cache. "general" also stands for the kernels of an `Engine`."""


class Illustrations(Scheme):
    """Figure 1, and the tables that describe a model."""

    figure: ClassVar[str]  # its file name

    @abstractmethod
    def draw(self, stem: Path) -> None:
        """Write the figure, as `stem`.png and `stem`.pdf."""

    def tables(self, model: Model[Any]) -> Mapping[str, Callable[[], Sequence[Mapping[str, object]]]]:
        """Each table's path in a folder of results, and what makes its rows."""
        return {}


def tables_of(model: Model) -> Mapping[str, Callable[[], Sequence[Mapping[str, object]]]]:
    return model.scheme.tables(model) if isinstance(model.scheme, Illustrations) else {}
