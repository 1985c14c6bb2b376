"""A tower's operators on its physical qubits: as matrices, and as a Stim circuit that measures them.

Physical qubit q is Stim's qubit q. Logical qubit j is entangled with Stim's qubit N + j, which has no noise, so that
its X and Z flips can both be observables. `engine.py` gives the order of the detectors and the observables.
A check's coordinates are its level and the kind of error that it sees, 0 for X and 1 for Z. A herald has 0 and 2.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from concatqec.codes.pauli import ERASED, Basis, parse_pauli
from concatqec.interop.label import label_of
from concatqec.model.task import Task
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.capacity.engine import HERALDS
from concatqec.schemes.towers.capacity.locations import rates_by_label
from concatqec.schemes.towers.check_matrices import operators


def circuit_lines(task: Task[TowerScheme], *, detectors: bool) -> Iterator[str]:
    """Without `detectors` it is the noise alone."""
    tower, level, qubits = task.model.scheme.tower, task.level, task.model.count(task.level)
    yield f"# concatqec: the level-{level} {task.model.scheme.describe()}, {qubits} locations, p = {task.p or 0:g}"
    if not detectors:
        yield from _noise_lines(task)
        return
    checks, logicals = zip(*(operators(tower, level, basis) for basis in Basis), strict=True)
    reference = sparse.eye_array(tower.logical_qubits(level), dtype=np.uint8)
    paired = [sparse.hstack([rows, reference], format="csr") for rows in logicals]
    readout = [_measure(rows[basis], basis) for rows in (checks, paired) for basis in Basis if rows[basis].shape[0]]
    yield from (*readout, "TICK", *_noise_lines(task), "TICK", *readout)

    count = sum(rows.shape[0] for rows in checks)
    results, heralds = count + len(Basis) * tower.logical_qubits(level), qubits * task.model.noise.has_erasure
    compared = [f"rec[{index - results}] rec[{index - 2 * results - heralds}]" for index in range(results)]
    places = (
        f"{lower}, {basis.value}"
        for basis in Basis
        for lower in range(1, level + 1)
        for _ in range(tower.checks(lower, level, basis))
    )
    yield from (f"DETECTOR({place}) {pair}" for place, pair in zip(places, compared[:count], strict=True))
    yield from (f"DETECTOR(0, {HERALDS}) rec[{qubit - heralds - results}]" for qubit in range(heralds))
    # The label carries this p as that of the priors, so that whoever decodes the circuit does as `sample` does.
    label = label_of(task)
    for observable, pair in enumerate(compared[count:]):
        yield f"OBSERVABLE_INCLUDE{f'[{label}]' * (observable == 0)}({observable}) {pair}"


def _measure(rows: sparse.csr_array, basis: Basis) -> str:
    letter, supports = basis.other.name, np.split(rows.indices, rows.indptr[1:-1])
    return "MPP " + " ".join(letter + f"*{letter}".join(map(str, support.tolist())) for support in supports)


def _noise_lines(task: Task[TowerScheme]) -> Iterator[str]:
    rates, labels = rates_by_label(task.model.scheme.tower, task.model.noise, task.level)
    chances = (task.p or 0.0) * rates
    erasure = chances[0, ERASED:].sum()
    if task.model.noise.has_erasure:
        yield f"HERALDED_ERASE({erasure:.15g}) {' '.join(map(str, range(len(labels))))}"
    for label, own in enumerate(chances):
        # Stim draws the two channels apart. A Pauli on an erased qubit changes nothing, so the others need more.
        x, y, z = (own[parse_pauli(pauli, 1)] / (1 - erasure) if erasure < 1 else 0.0 for pauli in "XYZ")
        if x + y + z > 0 and (labels == label).any():
            yield f"{_instruction(x, y, z)} {' '.join(map(str, np.flatnonzero(labels == label)))}"


def _instruction(x: float, y: float, z: float) -> str:
    if x == y == z and x <= 1 / 4:  # past that, Stim cannot make an error model of DEPOLARIZE1
        return f"DEPOLARIZE1({3 * x:.15g})"
    if np.count_nonzero([x, y, z]) == 1:
        return f"{'X' if x else 'Y' if y else 'Z'}_ERROR({x + y + z:.15g})"
    return f"PAULI_CHANNEL_1({x:.15g}, {y:.15g}, {z:.15g})"
