"""Light logical errors, from which the search for a small failing set starts.

The two halves of a logical error have the same syndrome, so every decoder fails on one of them. Shrinking a random
failing set ends far above that size.
"""

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.pauli import OUTCOME_BITS, OUTCOMES, Basis, part_of
from concatqec.codes.tower import Tower
from concatqec.model.shots import Shots
from concatqec.noise.channel import Noise
from concatqec.schemes.towers.capacity.locations import rates_by_label
from concatqec.schemes.towers.check_matrices import operators
from concatqec.schemes.towers.decoders.logicals import light_sums

_ERRORS = 64


def logical_errors(tower: Tower, noise: Noise, level: int, basis: Basis, random: np.random.Generator) -> Shots:
    """Logical errors, each with its two halves. A qubit gets its likeliest fault in this basis, and must have one."""
    rates, labels = rates_by_label(tower, noise, level)
    rates = rates * [part_of(outcome, basis) for outcome in range(OUTCOMES)]
    outcomes = rates.argmax(axis=1)[labels]
    sets = []
    for qubits in _supports(tower, level, basis, random):
        if outcomes[qubits].all():
            faults = random.permutation((qubits << OUTCOME_BITS) | outcomes[qubits])
            sets += [sorted(part.tolist()) for part in (faults, *np.array_split(faults, 2))]
    return Shots.of(sets)


def _supports(tower: Tower, level: int, basis: Basis, random: np.random.Generator) -> list[np.ndarray]:
    """A logical error of a sub-block, repeated in each sub-block of a light logical operator of the level's code."""
    if level == 0:
        return [np.zeros(1, np.int64)] * _ERRORS
    if tower.group(level) > 1:  # the sub-blocks then need different errors, as in the block's own logical operators
        rows = operators(tower, level, basis.other)[1]
        return [rows[[row]].indices.astype(np.int64) for row in random.integers(rows.shape[0], size=_ERRORS)]
    code = tower.code(level)
    sums = light_sums(code.stabilizers[basis] + code.gauges[basis] + code.logicals[basis], code.size)
    logicals = [word for word in sums if gf2.overlaps(word, code.logicals[basis.other])]
    least = min(map(int.bit_count, logicals))
    lightest = np.array([gf2.support(word) for word in logicals if word.bit_count() == least])
    return [
        (random.choice(lightest)[:, None] * tower.qubits(level - 1) + below).ravel()
        for below in _supports(tower, level - 1, basis, random)
    ]
