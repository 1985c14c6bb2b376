"""Checks that make an encoder fault-tolerant.

A set of s faults is *harmful* if it flips no check, and leaves an error that no error on s qubits could stand in for.
X and Z errors spread apart, so each basis is taken by itself. There, any fault of a CNOT equals an error on one qubit
just before or after it. While there are harmful sets, we add the check that catches the most for its CNOTs:

- A *stabilizer* of the state, measured at the end. Its ancilla can spread errors of the other basis to the data.
- A *flag*: two CNOTs from one qubit to an ancilla, which cancel unless the qubit had an error in between. That works
  only around a run of CNOTs that all spread errors from that qubit. It brings no new errors.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from itertools import combinations, groupby, islice
from operator import xor
from random import Random
from typing import NamedTuple

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode
from concatqec.codes.pauli import Basis
from concatqec.schemes.towers.teleport.propagation import fixed_operators
from concatqec.schemes.towers.teleport.synthesis.draft import Draft, spreading
from concatqec.schemes.towers.teleport.synthesis.encoder import row_reduced, shuffled

_SETS_AT_ONCE = 3000  # that the choice of one check looks at
_ROW_REDUCTIONS, _STABILIZERS = 20, 1000  # in which light stabilizers are looked for, and how many are kept


class _Flag(NamedTuple):
    qubit: int
    first: int  # the numbers of the first and the last CNOT that it encloses
    last: int


class _Gate(NamedTuple):
    """A CNOT as one of its qubits meets it, with the effects of an error on that qubit."""

    number: int
    spreads: bool  # from this qubit
    before: int
    after: int


class Effects:
    """The errors of one basis in a draft for |0…0⟩.

    An error's *effect* is three masks in one integer: the n data qubits that it reaches, then n bits for the state's
    operators that it flips (its syndrome), and then the checks that it flips.
    """

    def __init__(self, draft: Draft, code: CSSCode, basis: Basis) -> None:
        self._code, self._basis, size = code, basis, code.size
        effects = [(1 << qubit) | (syndrome << size) for qubit, syndrome in enumerate(_syndromes(code, basis))]
        effects += [(own is basis) << (2 * size + number) for number, own in enumerate(draft.starts[size:])]
        distinct = set(effects)
        self.wires: list[list[_Gate]] = [[] for _ in effects]  # each from its end
        for number in range(len(draft.cnots))[::-1]:
            source, copy = spreading(basis, *draft.cnots[number])
            self.wires[source].append(_Gate(number, True, effects[source] ^ effects[copy], effects[source]))
            self.wires[copy].append(_Gate(number, False, effects[copy], effects[copy]))
            effects[source] ^= effects[copy]
            distinct.add(effects[source])
        self._effects = sorted(distinct)

    def harmful(self, count: int) -> Iterator[tuple[int, ...]]:
        """The effects of each harmful set of this many faults, given that no smaller set is harmful."""
        size, light = self._code.size, _light_syndromes(self._code, self._basis, count)
        by_checks = defaultdict(list)
        for effect in self._effects:
            by_checks[effect >> 2 * size].append(effect)
        # A fault that passes alone adds at most one qubit to the error of the rest, so it makes no set harmful.
        checked = [effect for effect in self._effects if effect >> 2 * size]
        for others in combinations(checked, count - 1):
            total = reduce(xor, others, 0)
            for last in by_checks.get(total >> 2 * size, ()):
                if (not others or last > others[-1]) and (total ^ last) >> size not in light:
                    yield (*others, last)


@cache
def _syndromes(code: CSSCode, basis: Basis) -> list[int]:
    """Of an error on each qubit."""
    return [gf2.overlaps(1 << qubit, fixed_operators(code, Basis.X, basis.other)) for qubit in range(code.size)]


@cache
def _light_syndromes(code: CSSCode, basis: Basis, weight: int) -> set[int]:
    """Of all errors on at most this many qubits."""
    if not weight:
        return {0}
    return {fewer ^ one for fewer in _light_syndromes(code, basis, weight - 1) for one in (0, *_syndromes(code, basis))}


@cache
def _light_stabilizers(generators: tuple[int, ...], size: int) -> list[tuple[int, ...]]:
    """The qubits of some light products, and of the generators themselves, so that every syndrome can be seen."""
    random, found = Random(0), set()
    for _ in range(_ROW_REDUCTIONS):
        rows = row_reduced(generators, shuffled(range(size), random)).values()
        found |= {row ^ other for row, other in combinations([0, *rows], 2)}
    lightest = sorted(shuffled(sorted(found), random), key=int.bit_count)[:_STABILIZERS]
    return list(map(gf2.support, dict.fromkeys([*lightest, *generators])))


class Checker:
    """Adds checks to a draft, and varies its choices by `random`."""

    def __init__(self, draft: Draft, code: CSSCode, random: Random) -> None:
        self._draft, self._code, self._random = draft, code, random
        self._greed = 1 + int(4 * random.random())  # the higher, the more it favours few checks over light ones
        self._hook_cost = 2 * random.random()  # a guess at the flags that a long stabilizer will need

    def catch(self, basis: Basis, most: int, generators: tuple[int, ...]) -> bool:
        """Catch every harmful set of up to `most` faults, by flags and by products of the `generators`, if they can."""
        stabilizers = _light_stabilizers(generators, self._code.size)
        for count in range(1, most + 1):
            effects = Effects(self._draft, self._code, basis)
            while harmful := list(islice(effects.harmful(count), _SETS_AT_ONCE)):
                if not self._add_best(basis, effects, harmful, stabilizers):
                    return False
                effects = Effects(self._draft, self._code, basis)
        return True

    def _add_best(
        self, basis: Basis, effects: Effects, harmful: list[tuple[int, ...]], stabilizers: list[tuple[int, ...]]
    ) -> bool:
        sets_with: dict[int, int] = defaultdict(int)  # for each effect, a mask of the harmful sets that hold it
        for number, faults in enumerate(harmful):
            for effect in faults:
                sets_with[effect] |= 1 << number
        best, best_score = None, 0.0
        for check, caught in (*_flags(effects, sets_with), *_caught_by(stabilizers, sets_with, self._code.size)):
            cost = 2 if isinstance(check, _Flag) else len(check) + self._hook_cost * max(len(check) - 3, 0)
            score = caught.bit_count() ** self._greed / cost * (1 + self._random.random() / 8)
            if score > best_score:
                best, best_score = check, score
        if isinstance(best, _Flag):
            cnot = spreading(basis, best.qubit, self._draft.new_ancilla(basis))
            self._draft.cnots.insert(best.last + 1, cnot)
            self._draft.cnots.insert(best.first, cnot)
        elif best:
            ancilla = self._draft.new_ancilla(basis)
            self._draft.cnots += [spreading(basis, qubit, ancilla) for qubit in shuffled(best, self._random)]
        return best is not None


def _flags(effects: Effects, sets_with: dict[int, int]) -> Iterator[tuple[_Flag, int]]:
    """Each flag, with the harmful sets that it is sure to catch. An error next to its CNOT may be on either side."""
    for qubit, wire in enumerate(effects.wires):
        for spreads, gates in groupby(wire[::-1], lambda gate: gate.spreads):
            run = list(gates)  # a run of two may be another flag's, whose errors its qubit has too
            for start, first in enumerate(run if spreads and len(run) > 2 else ()):
                inside = 0
                for last in run[start + 1 :]:
                    inside ^= sets_with.get(last.before, 0)
                    if caught := inside & ~(sets_with.get(first.before, 0) | sets_with.get(last.after, 0)):
                        yield _Flag(qubit, first.number, last.number), caught


def _caught_by(
    stabilizers: Sequence[tuple[int, ...]], sets_with: dict[int, int], size: int
) -> Iterator[tuple[tuple[int, ...], int]]:
    """Each stabilizer, with the harmful sets that it catches."""
    reaching = [0] * size  # for each data qubit, the harmful sets that leave an error on it
    for effect, sets in sets_with.items():
        for qubit in gf2.support(effect % (1 << size)):
            reaching[qubit] ^= sets
    for qubits in stabilizers:
        yield qubits, reduce(xor, map(reaching.__getitem__, qubits))
