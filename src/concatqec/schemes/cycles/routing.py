"""Encoded two-qubit gates on a line of qubits, as circuits of swaps between neighbours."""

from collections.abc import Sequence

from concatqec.errors import InputError
from concatqec.model.circuit import Gate, Location


def check_line(line: Sequence[int], cycle: Sequence[Location], block_size: int) -> None:
    if sorted(line) != list(range(block_size)):
        raise InputError(
            f"the line {list(line)} is not an order of the cycle's qubits",
            f"List each of 0 to {block_size - 1} once, from left to right",
        )
    for location in cycle:
        places = [line.index(qubit) for qubit in location.qubits]
        if location.gate is not Gate.CROSSTALK and max(places) - min(places) > 1:
            raise InputError(
                f"`{location}` acts on qubits that are not neighbours on the line {list(line)}",
                "Bring them together with SWAP gates, or change the line",
                place=f"line {location.line}" if location.line else "",
            )


def two_block_line(line: Sequence[int], leftward: bool) -> list[int]:
    """The qubits of two neighbouring blocks, from left to right. `leftward` puts the second on the left."""
    first, second = list(line), [qubit + len(line) for qubit in line]
    return second + first if leftward else first + second


def encoded_gate(gate: Gate, line: Sequence[int], data_qubits: int, leftward: bool) -> list[Location]:
    """A CNOT or SWAP of two neighbouring blocks. No swap ever holds two data qubits of one block."""
    size, sites = len(line), two_block_line(line, leftward)
    data = [place for place, qubit in enumerate(sites) if qubit % size < data_qubits]
    left, right = data[:data_qubits], data[data_qubits:]
    if gate is Gate.SWAP:
        return _move(sites, {place: (place + size) % (2 * size) for place in data})

    # Interleave the data in the middle of the line, apply the transversal CNOT, and move them back.
    meetings = range(size - data_qubits, size + data_qubits, 2)
    goals = {
        place: meeting + side
        for meeting, *pair in zip(meetings, left, right, strict=True)
        for side, place in enumerate(pair)
    }
    cnots = [Location(gate, (sites[place + leftward], sites[place + 1 - leftward])) for place in meetings]
    return _move(sites, goals) + cnots + _move(sites, {goal: place for place, goal in goals.items()})


def _move(sites: Sequence[int], goals: dict[int, int]) -> list[Location]:
    """Take data from places to their goals, in ticks of parallel swaps. Data that does not move waits."""
    free = iter(place for place in range(len(sites)) if place not in goals.values())
    bound_for = [goals[place] if place in goals else next(free) for place in range(len(sites))]
    locations = []
    while bound_for != sorted(bound_for):
        place = 0
        while place < len(sites):
            if place + 1 < len(sites) and bound_for[place] > bound_for[place + 1]:
                bound_for[place], bound_for[place + 1] = bound_for[place + 1], bound_for[place]
                locations.append(Location(Gate.SWAP, (sites[place], sites[place + 1])))
                place += 1
            elif bound_for[place] in goals.values():
                locations.append(Location(Gate.IDLE, (sites[place],)))
            place += 1
    return locations
