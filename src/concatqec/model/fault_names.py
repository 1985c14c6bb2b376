"""A fault's name is ADDRESS:PAULI, and a `!` after it marks an erasure. Each scheme has its own addresses."""

from collections.abc import Callable, Iterable

from concatqec.codes.pauli import ERASED, fault_at, parse_pauli
from concatqec.errors import InputError


def faults_named(
    names: Iterable[str], locate: Callable[[str], tuple[int, int]], example: Callable[[], str], noun: str = "location"
) -> tuple[int, ...]:
    """A fault set in time order. `locate` gives the number of an address's location, and how many qubits it acts on."""
    faults: dict[int, int] = {}
    for name in names:
        address, colon, pauli = name.partition(":")
        if not colon:
            raise InputError(f"{name!r} is not a fault", f"Write ADDRESS:PAULI, such as {example()}")
        location, width = locate(address)
        if location in faults:
            raise InputError(f"the {noun} {address} is named twice", "Give it once, with the product of its Paulis")
        try:
            faults[location] = parse_pauli(pauli.removesuffix("!"), width) | (ERASED if pauli.endswith("!") else 0)
        except InputError as error:
            raise InputError(f"in {name}, {error.cause}", error.remedy) from None
    return tuple(fault_at(location, outcome) for location, outcome in sorted(faults.items()))
