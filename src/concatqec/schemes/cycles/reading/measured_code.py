"""The code that a cycle measures."""

from collections.abc import Sequence

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode, commuting_products
from concatqec.codes.pauli import Basis
from concatqec.errors import InputError
from concatqec.model.circuit import MEASUREMENTS, Location, propagate
from concatqec.schemes.cycles.code import Code
from concatqec.schemes.cycles.syndrome import fresh_ancillas

_MOST_LETTERS = 200  # of stabilizers in a message


def measured_code(cycle: Sequence[Location], size: int) -> CSSCode:
    """The stabilizers are the operators that the cycle both measures and leaves alone.

    Logical operators are the others that it leaves alone, and gauge operators are what commutes with all of these.
    """
    applied = [_applied(cycle, size, kind) for kind in Basis]
    # What the cycle applies and never disturbs is meant as a stabilizer. If it goes unmeasured, the flag map says why.
    x_stabilizers, z_stabilizers = (
        _measured(cycle, size, kind.other, applied[kind.other]) + commuting_products(applied[kind], applied[kind.other])
        for kind in Basis
    )
    if not (x_stabilizers or z_stabilizers):
        raise InputError(
            "the circuit measures no operator that it also leaves alone, so it has no stabilizer",
            "Give a round in which ancillas measure stabilizers, and the data ends on the qubits where it began",
        )
    x_gauges, z_gauges = (
        tuple(gf2.independent(own, known)) for own, known in zip(applied, (x_stabilizers, z_stabilizers), strict=True)
    )
    try:
        return CSSCode.from_masks(size, (x_stabilizers, z_stabilizers), (x_gauges, z_gauges))
    except InputError as error:
        raise InputError(
            f"what the circuit measures and leaves alone on its {size} data qubits is no code ({error.cause})",
            "Give the `code` that it is meant for, to be told which operator it misses or disturbs",
        ) from None


def as_cycles_code(code: CSSCode) -> Code:
    try:
        return Code.of(code)
    except InputError as error:
        stabilizers = " ".join(code.paulis()["stabilizers"])
        shown = f" ({stabilizers})" * (len(stabilizers) <= _MOST_LETTERS)
        raise InputError(
            f"the circuit measures a [[{code.size},{code.k}]] code{shown}: {error.cause}", error.remedy
        ) from None


def describe(code: Code) -> str:
    distance = min(code.lightest_errors[basis][1 << code.stabilizer_count(basis)].bit_count() for basis in Basis)
    return f"[[{code.size},1,{distance}]], with {operators_of(code.as_css())}"


def operators_of(code: CSSCode) -> str:
    return "; ".join(f"{role} {' '.join(own)}" for role, own in code.paulis().items() if own)


def _applied(cycle: Sequence[Location], size: int, kind: Basis) -> list[int]:
    """The operators of one type that the cycle may apply to the data. What it leaves alone commutes with them all.

    An ancilla in |+> applies the X operator that it measures, at random. A gate between data qubits applies the
    difference between an error as it comes and as it leaves.
    """
    data = (1 << size) - 1
    by_ancillas = [ancilla.left & data for ancilla in fresh_ancillas(cycle, kind)]
    by_gates = [(propagate(cycle, kind, 1 << qubit)[1] ^ 1 << qubit) & data for qubit in range(size)]
    return gf2.independent(sorted(by_ancillas + by_gates, key=int.bit_count))


def _measured(cycle: Sequence[Location], size: int, basis: Basis, applied: list[int]) -> tuple[int, ...]:
    """The stabilizers that see errors of this basis: one for each parity of results that is not random."""
    random = [ancilla.flipped for ancilla in fresh_ancillas(cycle, basis)]
    random += [propagate(cycle, basis, operator)[0] for operator in applied]
    results = [number for number, location in enumerate(cycle) if location.gate is MEASUREMENTS[basis]]
    flips = [propagate(cycle, basis, 1 << qubit)[0] for qubit in range(size)]
    return tuple(gf2.independent(gf2.overlaps(parity, flips) for parity in gf2.null_space(random, results)))
