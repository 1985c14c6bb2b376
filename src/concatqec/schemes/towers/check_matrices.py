"""A block's stabilizers and logical operators as sparse matrices over its physical qubits."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from concatqec.codes.tower import Tower
from concatqec.schemes.towers.block import checks_and_logicals


def operators(tower: Tower, top: int, basis: int) -> tuple[sparse.csr_array, sparse.csr_array]:
    """The checks [check, qubit] and the logical operators [logical qubit, qubit] that errors of this basis flip."""
    logicals, checks = sparse.eye_array(tower.qubits(top), dtype=np.uint8, format="csr"), []
    for level in range(1, top + 1):
        wiring = tower.wiring(level, top)
        own_checks, logicals = (
            _on_qubits(masks, wiring, logicals) for masks in checks_and_logicals(tower.code(level), basis)
        )
        checks.append(own_checks)
    return sparse.vstack(checks, format="csr"), logicals


def _on_qubits(masks: Sequence[int], wiring: np.ndarray, below: sparse.csr_array) -> sparse.csr_array:
    """Every node's operators, where `below` holds the logical operators of the level below."""
    nodes, size = wiring.shape
    own = np.array([[(mask >> qubit) & 1 for qubit in range(size)] for mask in masks], np.uint8).reshape(-1, size)
    rows = sparse.kron(sparse.eye_array(nodes, dtype=np.uint8), own, format="csr") @ below[wiring.ravel()]
    rows.data = rows.data % 2  # operators within one group may share qubits
    rows.eliminate_zeros()
    return rows.astype(np.uint8).sorted_indices()
