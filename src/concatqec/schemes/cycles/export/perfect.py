"""The noiseless ends of the exported circuit: an encoded Bell pair for each block, and its readout."""

from collections.abc import Iterator, Sequence

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.pauli import Basis
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.unrolling import nested


def reference_qubit(scheme: Concatenation, level: int, block: int) -> int:
    return scheme.experiment.blocks * scheme.flag_map.block_size**level + block


def herald_qubit(scheme: Concatenation, level: int) -> int:
    """A spare qubit after the references, for heralds that Stim has no instruction for."""
    return reference_qubit(scheme, level, scheme.experiment.blocks)


def encoding(scheme: Concatenation, level: int) -> Iterator[str]:
    """Take |0…0⟩ to the state in which every stabilizer is +1, and each block is a Bell pair with its reference."""
    generators = [_paired_logical(scheme, level, Basis.X, block) for block in range(scheme.experiment.blocks)]
    for below in range(1, level + 1):
        generators += _stabilizers(scheme, level, below, Basis.X)
    for row in _reduced(generators):
        pivot, *rest = sorted(row)
        yield f"H {pivot}"
        yield "CX " + " ".join(f"{pivot} {qubit}" for qubit in rest)


def stabilizer_readout(scheme: Concatenation, level: int, below: int, basis: Basis) -> str:
    """Measure the stabilizers that see this basis, for each data block of a level, in depth-first order."""
    return _measure(basis.other, _stabilizers(scheme, level, below, basis.other))


def logical_readout(scheme: Concatenation, level: int) -> Iterator[str]:
    """Measure the observables in order. Bell pairs are unchanged by the same CNOTs and SWAPs on both their halves."""
    for location in scheme.experiment.locations:
        if location.gate.width == 2:
            yield " ".join([location.gate.value, *(str(reference_qubit(scheme, level, b)) for b in location.qubits)])
    blocks = range(scheme.experiment.blocks)
    for basis in Basis:
        yield _measure(basis.other, [_paired_logical(scheme, level, basis.other, block) for block in blocks])


def _measure(pauli: Basis, operators: Sequence[np.ndarray]) -> str:
    return "MPP " + " ".join("*".join(f"{pauli.name}{qubit}" for qubit in qubits) for qubits in operators)


def _physical(scheme: Concatenation, blocks: Sequence[int], level: int, pauli: Basis) -> np.ndarray:
    """The qubits of the product of these blocks' logical operators."""
    flag_map = scheme.flag_map
    return nested(blocks, gf2.support(flag_map.code.logicals[pauli]), flag_map.block_size, level)


def _paired_logical(scheme: Concatenation, level: int, pauli: Basis, block: int) -> np.ndarray:
    return np.append(_physical(scheme, [block], level, pauli), reference_qubit(scheme, level, block))


def _stabilizers(scheme: Concatenation, level: int, below: int, pauli: Basis) -> list[np.ndarray]:
    code, size = scheme.flag_map.code, scheme.flag_map.block_size
    return [
        _physical(scheme, [block * size + qubit for qubit in gf2.support(stabilizer)], below - 1, pauli)
        for block in nested(range(scheme.experiment.blocks), range(code.size), size, level - below)
        for stabilizer in code.stabilizers[pauli]
    ]


def _reduced(generators: Sequence[np.ndarray]) -> list[set[int]]:
    """Generators of the same group, of which none holds another's lowest qubit."""
    rows: list[set[int]] = []
    for generator in generators:
        row = set(generator.tolist())
        for known in rows:
            if min(known) in row:
                row ^= known
        pivot = min(row)
        rows = [known ^ row if pivot in known else known for known in rows] + [row]
    return rows
