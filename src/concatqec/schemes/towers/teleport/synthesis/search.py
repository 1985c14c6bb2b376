"""The shortest verified preparation that a fixed number of seeded tries finds. It depends on the code alone."""

import json
from functools import cache
from random import Random
from typing import NamedTuple

from concatqec.codes import gf2
from concatqec.codes.css import ByType, CSSCode
from concatqec.codes.pauli import Basis
from concatqec.codes.tower import Tower
from concatqec.kernels import cache as disk
from concatqec.schemes.towers.teleport.preparation import STATE_NAMES
from concatqec.schemes.towers.teleport.synthesis.checks import Checker
from concatqec.schemes.towers.teleport.synthesis.draft import Draft
from concatqec.schemes.towers.teleport.synthesis.encoder import encoder, row_reduced

MAX_QUBITS = 128
_MAX_QUBITS_FOR_THREE_FAULTS = 50  # a larger code has too many sets of three to try
_MAX_TRIES, _EFFORT = 200, 200_000  # a try takes about (qubits * faults)² units of effort, of 10 µs each


class Synthesized(NamedTuple):
    lines: tuple[str, ...]  # in Stim's format
    cnots: int
    faults: int  # no set of this many or fewer is harmful


def correctable(code: CSSCode) -> int:
    return (min(Tower((code,), (1,)).distance(1, basis) for basis in Basis) - 1) // 2


@cache
def synthesize(code: CSSCode, state: Basis) -> Synthesized:
    """|+…+⟩ is the dual of the |0…0⟩ of the code with X and Z exchanged."""

    def plainly(*groups: ByType) -> ByType:
        """Generators of all these, which are the same however they were given."""
        by_type = ([row for group in groups for row in group[kind]] for kind in (state, state.other))
        xs, zs = (tuple(row_reduced(rows, range(code.size)).values()) for rows in by_type)
        return xs, zs

    plain = CSSCode.from_masks(code.size, plainly(code.stabilizers), plainly(code.stabilizers, code.gauges))
    draft, faults = _stored_search(plain)
    draft = draft if state is Basis.X else draft.dual()
    heading = (
        f"# {STATE_NAMES[state]} of the [[{code.size},{code.k}]] code, on qubits 0 to {code.size - 1}. "
        f"Every result must be 0. It tolerates {faults} fault{'s' * (faults > 1)}."
    )
    return Synthesized((heading, *draft.stim_lines()), len(draft.cnots), faults)


@cache
def _stored_search(code: CSSCode) -> tuple[Draft, int]:
    """Every job reads the config, so the result is kept beside the compiled kernels."""
    path = disk.cache_path(_search, repr(code))
    if stored := disk.read(path):
        starts, cnots, faults = json.loads(stored)
        return Draft(code.size, list(map(Basis, starts)), list(map(tuple, cnots))), faults
    draft, faults = _search(code)
    disk.write(path, json.dumps([draft.starts, draft.cnots, faults]).encode())
    return draft, faults


def _search(code: CSSCode) -> tuple[Draft, int]:
    """Every try succeeds for one fault, since a flag around a whole check catches all that it spreads."""
    most = min(max(correctable(code), 1), 3 if code.size <= _MAX_QUBITS_FOR_THREE_FAULTS else 2)
    for faults in range(most, 0, -1):
        tries = min(max(_EFFORT // (code.size * faults) ** 2, 4), _MAX_TRIES)
        if found := [draft for seed in range(tries) if (draft := _try(code, faults, seed))]:
            break
    return min(found, key=lambda draft: (len(draft.cnots), len(draft.layers()))), faults


def _try(code: CSSCode, faults: int, seed: int) -> Draft | None:
    """The tries take turns in which basis is checked first, and in whether gauge qubits are in |0⟩ or |+⟩."""
    random, first, gauges_are_plus = Random(seed), Basis(seed % 2), seed // 2 % 2
    xs = (code.gauges if gauges_are_plus else code.stabilizers)[Basis.X]  # the gauges hold the stabilizers too
    seeing = tuple(gf2.null_space(xs, range(code.size))), xs  # the state's stabilizers, by the errors that they see
    draft = encoder(code.size, xs, random)
    checker = Checker(draft, code, random)
    # Measuring stabilizers brings errors of the other basis. Flags bring none, so they alone mend the last of those.
    passes = [(first, seeing[first]), (first.other, seeing[first.other]), (first, ()), (first.other, ())]
    return draft if all(checker.catch(basis, faults, stabilizers) for basis, stabilizers in passes) else None
