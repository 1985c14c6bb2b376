"""A tower's operators on its physical qubits: as matrices, and as a Stim circuit that measures them.

Physical qubit q is Stim's qubit q. Logical qubit j is entangled with Stim's qubit N + j, which has no noise, so that
its X and Z flips can both be observables. `engine.py` gives the order of the detectors and the observables.
A check's coordinates are its level and the kind of error that it sees, 0 for X and 1 for Z. A herald has 0 and 2.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from concatqec.codes.pauli import Basis
from concatqec.interop.label import label_of
from concatqec.interop.stim_noise import heralded, unheralded
from concatqec.model.task import Task
from concatqec.schemes.towers.base import TowerScheme
from concatqec.schemes.towers.capacity.engine import HERALDS
from concatqec.schemes.towers.capacity.locations import channels_by_label
from concatqec.schemes.towers.check_matrices import operators


def circuit_lines(task: Task[TowerScheme], *, detectors: bool) -> Iterator[str]:
    """Without `detectors` it is the noise alone."""
    tower, level, qubits = task.model.scheme.tower, task.level, task.model.count(task.level)
    yield f"# concatqec: the level-{level} {task.model.scheme.describe()}, {qubits} locations, p = {task.p or 0:g}"
    noise, herald_places = _noise(task)
    if not detectors:
        yield from noise
        return
    checks, logicals = zip(*(operators(tower, level, basis) for basis in Basis), strict=True)
    reference = sparse.eye_array(tower.logical_qubits(level), dtype=np.uint8)
    paired = [sparse.hstack([rows, reference], format="csr") for rows in logicals]
    readout = [_measure(rows[basis], basis) for rows in (checks, paired) for basis in Basis if rows[basis].shape[0]]
    yield from (*readout, "TICK", *noise, "TICK", *readout)

    count = sum(rows.shape[0] for rows in checks)
    results, heralds = count + len(Basis) * tower.logical_qubits(level), len(herald_places)
    compared = [f"rec[{index - results}] rec[{index - 2 * results - heralds}]" for index in range(results)]
    places = (
        f"{lower}, {basis.value}"
        for basis in Basis
        for lower in range(1, level + 1)
        for _ in range(tower.checks(lower, level, basis))
    )
    yield from (f"DETECTOR({place}) {pair}" for place, pair in zip(places, compared[:count], strict=True))
    yield from (f"DETECTOR(0, {HERALDS}) rec[{place - heralds - results}]" for place in herald_places)
    # The label carries this p as that of the priors, so that whoever decodes the circuit does as `sample` does.
    label = label_of(task)
    for observable, pair in enumerate(compared[count:]):
        yield f"OBSERVABLE_INCLUDE{f'[{label}]' * (observable == 0)}({observable}) {pair}"


def _measure(rows: sparse.csr_array, basis: Basis) -> str:
    letter, supports = basis.other.name, np.split(rows.indices, rows.indptr[1:-1])
    return "MPP " + " ".join(letter + f"*{letter}".join(map(str, support.tolist())) for support in supports)


def _noise(task: Task[TowerScheme]) -> tuple[list[str], list[int]]:
    """The lines of noise, and the place of each qubit's herald among the results that they record."""
    tower, noise, p = task.model.scheme.tower, task.model.noise, task.p or 0.0
    channels, labels = channels_by_label(tower, noise, task.level)
    spare_qubit, lines = len(labels) + tower.logical_qubits(task.level), list[str]()
    for label in np.unique(labels):
        own = heralded(channels[label], 1, p, spare_qubit) if noise.has_erasure else unheralded(channels[label], 1, p)
        lines += own.lines(np.argwhere(labels == label).astype(str))
    recorded = np.argsort(labels, kind="stable")  # the qubits, in the order of those lines
    return lines, np.argsort(recorded).tolist() if noise.has_erasure else []
