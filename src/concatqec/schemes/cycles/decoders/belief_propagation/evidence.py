"""Evidence that a step failed, from a herald or from the level below, and how it changes a node's tables.

A table holds the chance of each total effect of a segment's steps. Evidence is one more independent source of errors,
so it is folded in by a convolution: `new[i] = Σ chance[part] · old[i ^ effect[part]]`.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import PARTS
from concatqec.kernels.jit import inline, routine
from concatqec.kernels.small_arrays import add_shifted, zeros_by_state_pair
from concatqec.schemes.cycles.decoders.belief_propagation.view import View

END = -1  # of a linked list of evidence
MAX_CANDIDATES = 256

EVIDENCE = np.dtype(
    [
        ("chance", np.float64, PARTS),  # of each part, less what the step's table already holds for it
        ("node", np.int32),
        ("step", np.int32),
        ("basis", np.int32),
        ("next", np.int32),  # the next item on the same segment of the same node
    ],
    align=True,
)


class SoftInformation(NamedTuple):
    """The evidence that one level gets for a batch of shots. Shot s has `evidence[starts[s] : starts[s + 1]]`."""

    evidence: np.ndarray  # [item] of EVIDENCE
    starts: np.ndarray  # [shot + 1]


class Candidates(NamedTuple):
    """Space for a short list of total effects, with their chances."""

    effect: np.ndarray  # [candidate]: an index into a cycle's table
    chance: np.ndarray  # [candidate]
    merged: np.ndarray  # [effect]: all zero between uses

    @classmethod
    def for_view(cls, view: View) -> "Candidates":
        size = MAX_CANDIDATES * PARTS
        return cls(np.zeros(size, np.int64), np.zeros(size), np.zeros((len(view.states) ** 2) << view.check_bits))


@inline
def fold_in(view: View, tables: np.ndarray, source: int, evidence: np.ndarray, first: int, target: int) -> None:
    """Write at `target` the table at `source`, with the list of evidence that begins at `first` folded in exactly."""
    while first != END:
        item, after = evidence[first], zeros_by_state_pair(view.states)
        for part in range(PARTS):
            add_shifted(
                after, item.chance[part], tables, source ^ view.effect[item.step, item.basis, part], view.states
            )
        _put(after, tables[target:])
        source, first = target, item.next


@routine
def fold_in_with_checks(
    view: View, tables: np.ndarray, source: int, evidence: np.ndarray, first: int, target: int, candidates: Candidates
) -> None:
    """The same for a table with check bits, which is too large to update.

    The evidence's likeliest total effects are listed, and only the slice for the observed checks is worked out.
    """
    count, after = 1, zeros_by_state_pair(view.states)
    candidates.effect[0], candidates.chance[0] = 0, 1.0
    while first != END:
        item = evidence[first]
        count = _prune(candidates, _branch(candidates, count, view.effect[item.step, item.basis], item.chance))
        first = item.next
    for candidate in range(count):
        add_shifted(after, candidates.chance[candidate], tables, source ^ candidates.effect[candidate], view.states)
    _put(after, tables[target:])


@inline
def _put(table: np.ndarray, target: np.ndarray) -> None:
    for pair in range(len(table)):
        target[pair] = table[pair]


@inline
def _branch(candidates: Candidates, count: int, effects: np.ndarray, chances: np.ndarray) -> int:
    """Combine each candidate with each part of one more step, merging those with the same total effect."""
    grown = count
    for candidate in range(count):
        candidates.merged[candidates.effect[candidate]] = max(candidates.chance[candidate] * chances[0], 1e-300)
    for part in range(1, PARTS):
        for candidate in range(count):
            effect, chance = candidates.effect[candidate] ^ effects[part], candidates.chance[candidate] * chances[part]
            if chance > 0 and candidates.merged[effect] == 0:
                candidates.effect[grown] = effect
                grown += 1
            candidates.merged[effect] += chance
    for candidate in range(grown):
        candidates.chance[candidate] = candidates.merged[candidates.effect[candidate]]
        candidates.merged[candidates.effect[candidate]] = 0.0
    return grown


@inline
def _prune(candidates: Candidates, count: int) -> int:
    """Drop the least likely candidates, until at most MAX_CANDIDATES are left."""
    while count > MAX_CANDIDATES:
        least, kept = 1.0, 0
        for candidate in range(count):
            least = min(least, candidates.chance[candidate])
        for candidate in range(count):
            if candidates.chance[candidate] > 4 * least:
                candidates.effect[kept] = candidates.effect[candidate]
                candidates.chance[kept] = candidates.chance[candidate]
                kept += 1
        count = kept or MAX_CANDIDATES  # all alike, as after many erasures: any will do
    return count
