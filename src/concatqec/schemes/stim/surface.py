"""A rotated surface code made of H and CZ, without noise."""

from collections.abc import Iterable, Iterator
from itertools import product

# The corners that a check meets, in order. An error that spreads to the last two lies across the logical operator.
_CORNERS = {"X": [(-1, -1), (0, -1), (-1, 0), (0, 0)], "Z": [(-1, -1), (-1, 0), (0, -1), (0, 0)]}
_STAGES = ([0], [1, 2], [3])  # ticks of CZ in which a data qubit meets checks of one basis


def surface_circuit(distance: int, rounds: int) -> str:
    """Data qubits come row by row, then the ancillas, and then a reference qubit.

    Perfect measurements before and after the rounds pair each logical operator with the reference qubit, so that both
    are observables. Observable 0 sees X errors.
    """
    data = {place: qubit for qubit, place in enumerate(product(range(distance), repeat=2))}
    bases = {}
    for row, column in product(range(distance + 1), repeat=2):
        basis = "XZ"[(row + column) % 2]
        if 0 < (row if basis == "X" else column) < distance:
            bases[row, column] = basis
    checks = [
        (basis, [data.get((row + down, column + right)) for down, right in _CORNERS[basis]])
        for (row, column), basis in bases.items()
    ]
    count, reference = len(checks), len(data) + len(checks)
    logicals = [("Z", [*range(0, len(data), distance), reference]), ("X", [*range(distance), reference])]
    observables = [f"MPP {_product(*own)}\nOBSERVABLE_INCLUDE({number}) rec[-1]" for number, own in enumerate(logicals)]
    stabilizers = _line("MPP", (_product(*check) for check in checks))
    detectors = [
        f"DETECTOR({row}, {column}, 0) rec[{number - count}] rec[{number - 2 * count}]"
        for number, (row, column) in enumerate(bases)
    ]
    repeated = [*(f"{tick}\nTICK" for tick in _round(checks, len(data))), *detectors, "SHIFT_COORDS(0, 0, 1)"]
    lines = [*observables, stabilizers, f"REPEAT {rounds} {{", *repeated, "}", stabilizers, *detectors, *observables]
    return "\n".join(lines)


def _round(checks: list[tuple[str, list[int | None]]], first_ancilla: int) -> Iterator[str]:
    """Its ticks. A data qubit is turned by H for as long as it meets X checks."""
    ancillas, turned = range(first_ancilla, first_ancilla + len(checks)), set[int]()
    yield _line("R", ancillas)
    for number, stage in enumerate(_STAGES):
        met = {qubit: basis for basis, own in checks for tick in stage if (qubit := own[tick]) is not None}
        turning = {qubit for qubit, basis in met.items() if (basis == "X") != (qubit in turned)}
        turned ^= turning
        yield _line("H", [*sorted(turning), *(() if number else ancillas)])
        for tick in stage:
            pairs = zip(ancillas, (own[tick] for _, own in checks), strict=True)
            yield _line("CZ", (f"{ancilla} {qubit}" for ancilla, qubit in pairs if qubit is not None))
    yield _line("H", [*sorted(turned), *ancillas])
    yield _line("M", ancillas)


def _product(basis: str, qubits: Iterable[int | None]) -> str:
    return "*".join(f"{basis}{qubit}" for qubit in qubits if qubit is not None)


def _line(name: str, targets: Iterable[object]) -> str:
    return " ".join([name, *map(str, targets)])
