"""CNOTs that make a CSS state from qubits in |0⟩ and |+⟩.

Row reduction gives each X stabilizer of the state a *pivot*, a qubit that is in no other. Start the pivots in |+⟩ and
the rest in |0⟩, and a CNOT from each pivot to each other qubit of its stabilizer makes the state. Draw those CNOTs as
the edges of a graph. One CNOT between two pivots, or between two other qubits, adds the edges of one to those of the
other, and so may do the work of many. We take the state apart, each time by a CNOT that removes the most edges, and
then run that backwards.
"""

from collections.abc import Iterable, Sequence
from random import Random

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.pauli import Basis
from concatqec.schemes.towers.teleport.synthesis.draft import Cnot, Draft


def shuffled(items: Iterable[int], random: Random) -> list[int]:
    """Of a generator's methods, Python keeps only `random()` the same in every version."""
    return sorted(items, key=lambda _: random.random())


def row_reduced(rows: Iterable[int], columns: Iterable[int]) -> dict[int, int]:
    """A basis of the rows' span, by pivot. The pivots are the first of the `columns` that can be."""
    rest, reduced = list(rows), dict[int, int]()
    for column in columns:
        if chosen := next((row for row in rest if row >> column & 1), 0):
            rest = [row ^ chosen if row >> column & 1 else row for row in rest]
            reduced = {pivot: row ^ chosen if row >> column & 1 else row for pivot, row in reduced.items()}
            reduced[column] = chosen
    return reduced


def encoder(size: int, x_stabilizers: Sequence[int], random: Random) -> Draft:
    """Of equally good CNOTs it favours those whose qubits have had few, which keeps the circuit shallow."""
    pivots = row_reduced(x_stabilizers, shuffled(range(size), random))
    graph = np.zeros((size, size), int)
    for pivot, row in pivots.items():
        others = list(gf2.support(row ^ (1 << pivot)))
        graph[pivot, others] = graph[others, pivot] = 1
    cnots: list[Cnot] = []
    depths = [0] * size
    while graph.any():
        # [u, v]: the edges that go if we remove the one between them, or else if we add those of v to those of u.
        gains = np.where(graph, 1, 2 * graph @ graph - graph.sum(axis=0))
        np.fill_diagonal(gains, 0)
        best = np.argwhere(gains == gains.max()).tolist()
        u, v = min(best, key=lambda pair: max(depths[pair[0]], depths[pair[1]]) + 2 * random.random())
        if graph[u, v]:
            graph[u, v] = graph[v, u] = 0
        else:
            graph[u] = graph[:, u] = graph[u] ^ graph[v]
        cnots.append((u, v) if u in pivots else (v, u))
        depths[u] = depths[v] = max(depths[u], depths[v]) + 1
    return Draft(size, [Basis(qubit in pivots) for qubit in range(size)], cnots[::-1])
