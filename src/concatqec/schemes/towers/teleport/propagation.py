"""What a preparation makes of its faults: its checks, the state that it leaves, and the errors that get through.

Each basis is followed apart. A qubit's error is a sum of *sources*, held as a mask. One source is the fault of one
qubit at one location. Another is the random stabilizer of a new qubit, such as the X on a qubit in |+⟩: whatever
depends on one of those is random, and whatever does not is fixed.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode, spell
from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower, group_errors
from concatqec.errors import InputError
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate, Location
from concatqec.schemes.towers.teleport.preparation import STATE_NAMES, Correction, Preparation, Relabelling


class Effect(NamedTuple):
    checks: int  # a mask of those that are flipped
    error: int  # a mask of data qubits


class Propagation:
    """The errors of one basis, through one preparation."""

    def __init__(self, preparation: Preparation, basis: Basis) -> None:
        self._group, self._basis, self._sources = preparation.group, basis, 0
        self._errors: dict[int, list[int]] = {}  # of the groups in use
        self._results: list[int] = []
        self._seeing: list[int] = []  # the results that errors of this basis flip
        self._faults: list[list[int]] = []  # [location][qubit of its groups]: a source
        self.random = 0
        for step in preparation.steps:
            if isinstance(step, Location):
                self._run(step)
            elif isinstance(step, Relabelling):
                before, images = self._errors[step.group], step.images_in(basis)
                self._errors[step.group] = [gf2.combine(before, column) for column in transposed(images, self._group)]
            elif step.basis is basis:
                self._correct(step)
        self.data = [error for group in sorted(self._errors) for error in self._errors[group]]
        dependence = transposed(self._results, self._sources)
        # The parities of results that no random stabilizer moves.
        self.checks = gf2.null_space((dependence[source] for source in gf2.support(self.random)), self._seeing)

    def effects(self, location: int) -> list[Effect]:
        """Of an error on each qubit of the location."""
        checks = [gf2.combine(self._results, check) for check in self.checks]
        return [Effect(gf2.overlaps(fault, checks), gf2.overlaps(fault, self.data)) for fault in self._faults[location]]

    def _run(self, location: Location) -> None:
        gate, groups, errors = location.gate, location.qubits, self._errors
        if gate in PREPARATIONS:
            is_random = gate is not PREPARATIONS[self._basis]
            errors[groups[0]] = [self._new_source() if is_random else 0 for _ in range(self._group)]
            self.random |= sum(errors[groups[0]])
        elif gate is Gate.CNOT:
            source, copy = groups if self._basis is Basis.X else groups[::-1]
            errors[copy] = [own ^ other for own, other in zip(errors[copy], errors[source], strict=True)]
        elif gate is Gate.SWAP:
            errors[groups[0]], errors[groups[1]] = errors[groups[1]], errors[groups[0]]
        self._faults.append([])
        for group in groups:
            faults = [self._new_source() for _ in range(self._group)]
            errors[group] = [error ^ fault for error, fault in zip(errors[group], faults, strict=True)]
            self._faults[-1] += faults
        if gate in MEASUREMENTS:
            sees, measured = gate is MEASUREMENTS[self._basis], errors.pop(groups[0])
            self._seeing += range(len(self._results), len(self._results) + self._group * sees)
            self._results += [error * sees for error in measured]

    def _correct(self, step: Correction) -> None:
        flips = zip(self._errors[step.group], step.results, strict=True)
        self._errors[step.group] = [error ^ gf2.combine(self._results, results) for error, results in flips]

    def _new_source(self) -> int:
        self._sources += 1
        return 1 << (self._sources - 1)


def transposed(rows: list[int] | tuple[int, ...], columns: int) -> list[int]:
    """For each column, a mask of the rows that hold it."""
    masks = [0] * columns
    for number, row in enumerate(rows):
        for column in gf2.support(row):
            masks[column] |= 1 << number
    return masks


@cache
def propagations(preparation: Preparation) -> tuple[Propagation, ...]:
    return tuple(Propagation(preparation, basis) for basis in Basis)


def fixed_operators(code: CSSCode, state: Basis, kind: Basis) -> tuple[int, ...]:
    """The operators of one type that a state fixes. The state is named by the basis of the errors that spoil it."""
    return code.stabilizers[kind] + (code.logicals[kind] if kind is not state else ())


def confirm(preparation: Preparation, code: CSSCode, state: Basis) -> None:
    """Refuse a circuit that leaves a stabilizer of the state random."""
    for basis, own in zip(Basis, propagations(preparation), strict=True):
        if len(own.data) != code.size:
            raise InputError(
                f"the circuit leaves {len(own.data)} qubits unmeasured, but the code has {code.size}",
                "Measure every ancilla, remove any unused qubit, and give the circuit's code under `code`",
            )
        for operator in fixed_operators(code, state, basis.other):
            if gf2.combine(own.data, operator) & own.random:
                role = "stabilizer" if operator in code.stabilizers[basis.other] else "logical operator"
                raise InputError(
                    f"the circuit does not prepare {STATE_NAMES[state]}: the {role} "
                    f"{spell(basis.other, operator, code.size)} is left random",
                    "Check the gates against `code`, and undo each random result with a Pauli, such as CX rec[-1] 0",
                )


class Escape(NamedTuple):
    """One fault that passes the checks and leaves an error that matters."""

    location: Location
    basis: Basis
    error: int


def escapes(preparation: Preparation, code: CSSCode, state: Basis) -> Iterator[Escape]:
    """An error matters if it is worse than any on one group: at distance 2, only if it is a logical error.

    At distance 2 an error is at best detected, however many groups it is on.
    """
    group = preparation.group
    for basis, own in zip(Basis, propagations(preparation), strict=True):
        distance, logical_mask = Tower((code,), (group,)).distance(1, basis), -(basis is state)
        single = {(syndrome, flips & logical_mask) for syndrome, flips in [(0, 0), *group_errors(code, basis, group)]}
        for number, location in enumerate(preparation.locations):
            for error in _span(_passing(own.effects(number))):
                syndrome = gf2.overlaps(error, code.stabilizers[basis.other])
                flips = gf2.overlaps(error, code.logicals[basis.other]) & logical_mask
                if (syndrome, flips) not in single and (distance > 2 or not syndrome):
                    yield Escape(location, basis, gf2.lighten(error, _harmless(code, state, basis)))
                    break


class HeraldSpread(NamedTuple):
    """The data qubits that count as erased in one basis, if a location of an accepted attempt was."""

    alone: int  # where no other erasure could have hidden its errors from the checks
    hidden: int  # where one could
    is_checked: bool  # whether any of its errors flips a check


@cache
def herald_spreads(preparation: Preparation, code: CSSCode, state: Basis, basis: Basis) -> list[HeraldSpread]:
    """By location. An error that flips a check cannot be there alone, so it erases nothing then."""
    harmless = _harmless(code, state, basis)

    def qubits_to_cover(errors: list[int]) -> int:
        lightest_first = sorted((gf2.lighten(error, harmless) for error in _span(errors)), key=int.bit_count)
        return sum({1 << qubit for error in gf2.independent(lightest_first, harmless) for qubit in gf2.support(error)})

    by_location = map(propagations(preparation)[basis].effects, range(len(preparation.locations)))
    return [
        HeraldSpread(
            qubits_to_cover(_passing(effects)),
            qubits_to_cover([effect.error for effect in effects]),
            any(effect.checks for effect in effects),
        )
        for effects in by_location
    ]


def _harmless(code: CSSCode, state: Basis, basis: Basis) -> tuple[int, ...]:
    """Errors that do nothing to the state. Products of two are listed too, since `gf2.lighten` adds one at a time."""
    rows = fixed_operators(code, state, basis) + code.gauges[basis]
    return (*rows, *(row ^ other for index, row in enumerate(rows) for other in rows[:index]))


def _passing(effects: list[Effect]) -> list[int]:
    """Generators of the errors that the sums of these effects leave, if they flip no check."""
    flipped_by = transposed([effect.checks for effect in effects], max(effects).checks.bit_length())
    errors = [effect.error for effect in effects]
    return gf2.independent(gf2.combine(errors, chosen) for chosen in gf2.null_space(flipped_by, range(len(effects))))


def _span(rows: list[int]) -> Iterator[int]:
    return (gf2.combine(rows, chosen) for chosen in range(1, 1 << len(rows)))
