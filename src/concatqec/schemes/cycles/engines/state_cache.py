"""What lets the general engine skip locations without faults: numbered block states, and remembered transitions.

A block's *state*, in one basis, is its detectable error, its weights and its data sub-blocks' states. Equal
states get equal numbers, so a location without faults is looked up whole, at any level and for any decoder.
A *transition* is what a location did to the states that it met: the new states, the logical errors and the reports.
"""

from typing import NamedTuple

import numpy as np

from concatqec.kernels.hashing import first_equal
from concatqec.kernels.jit import inline, routine, unsigned
from concatqec.kernels.randomness import GOLDEN_RATIO
from concatqec.schemes.cycles.decoders.weights import INFINITE

FRESH = 0  # the state of a perfect block with infinite weights, and of a block that is not live
FULL = -1  # in place of a state: the cache has no room for it
STATE_BITS = 24

ERROR, WEIGHTS = 0, 1  # columns of a state; the sub-blocks follow the weights

# A transition is looked up by its `key` (see `key_of`), its blocks' `sites`, and the `fingerprint` of its faults, which
# is 0 if it has none. It gives a pair of `states`, the logical errors or `flips`, and `reports[part - FIRST]`.
TRANSITION = np.dtype(
    [(name, np.int64) for name in ("key", "sites", "fingerprint", "states", "flips")] + [("reports", np.int64, 3)]
)


class StateCache(NamedTuple):
    states: np.ndarray  # [state, column]; a new state is written to the first unused row, as a *draft*
    used: np.ndarray  # [0]: how many states there are; 0 if `forget` must come before the next walk
    lookup: np.ndarray  # the hash table with which `first_equal` finds a state
    transitions: np.ndarray  # [row], of TRANSITION: a hash table in which new entries may push old ones out


def new_state_cache(classes: int, data_qubits: int, size_bits: int) -> StateCache:
    size = 1 << size_bits
    return StateCache(
        states=np.zeros((size, WEIGHTS + classes + data_qubits), np.int64),
        used=np.zeros(1, np.int64),
        lookup=np.zeros(2 * size, np.int32),
        transitions=np.zeros(size, TRANSITION),
    )


@routine
def forget(cache: StateCache, classes: int) -> None:
    """Start again with FRESH as the only state."""
    for slot in range(len(cache.lookup)):
        cache.lookup[slot] = 0
    for slot in range(len(cache.transitions)):
        cache.transitions[slot].key = 0
    for column in range(cache.states.shape[1]):
        cache.states[FRESH, column] = INFINITE if WEIGHTS <= column < WEIGHTS + classes else 0
    cache.used[0] = 0
    number_draft(cache)


@inline
def number_draft(cache: StateCache) -> int:
    """The number of the draft's state, or FULL. The draft keeps its row only if no earlier state equals it."""
    number = first_equal(cache.states, cache.used[0], cache.lookup)
    cache.used[0] += number == cache.used[0]
    if cache.used[0] < len(cache.states):
        return number
    cache.used[0] = 0
    return FULL


@inline
def key_of(gadget: int, level: int, first_state: int, second_state: int) -> int:
    return (((((gadget << 4) | level) << STATE_BITS) | second_state) << STATE_BITS) | first_state


@inline
def pair_of(first: int, second: int) -> int:
    """Two blocks' states, or their sites, in one integer."""
    return (second << 32) | first


@inline
def halves_of(pair: int) -> tuple[int, int]:
    return pair & ((1 << 32) - 1), pair >> 32


@inline
def _first_row(known: np.ndarray, key: int, sites: int, fingerprint: int) -> int:
    code = (key + (sites + fingerprint) * GOLDEN_RATIO) * GOLDEN_RATIO
    return ((code ^ (code >> 24)) >> 24) & (len(known) - 1)


@inline
def recall(known: np.ndarray, key: int, sites: int, fingerprint: int) -> int:
    """The row of a transition, or -1."""
    first = _first_row(known, key, sites, fingerprint)
    for row in (first, first ^ 1):
        transition = known[unsigned(row)]
        if transition.key == key and transition.fingerprint == fingerprint and transition.sites == sites:
            return row
    return -1


@inline
def row_for(known: np.ndarray, key: int, sites: int, fingerprint: int) -> int:
    """A row in which to remember a transition, in place of whatever it held.

    A transition may lie in either of two rows. It takes the second if the first holds a transition without faults,
    since those are looked up far more often than any other.
    """
    row = _first_row(known, key, sites, fingerprint)
    if known[row].key and not known[row].fingerprint:
        row ^= 1
    known[row].key, known[row].sites, known[row].fingerprint = key, sites, fingerprint
    return row
