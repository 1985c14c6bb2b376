"""What level-1 locations do to their blocks, remembered so that each case is worked out once.

A level-1 block's *state*, in one basis, is its detectable error and its weights. Equal states get equal numbers.
A *transition* is known by three things:

- its *kind*: the gadget, the basis, and the sites of its blocks;
- its *key*: the effect of the faults in it, and above that the two blocks' states;
- the flags that erasures brought to 0.

It gives the two new states, the logical errors and the reports.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS
from concatqec.kernels.hashing import first_equal
from concatqec.kernels.jit import inline, routine, signed, unsigned
from concatqec.kernels.randomness import scramble
from concatqec.kernels.vectors import aligned
from concatqec.schemes.cycles.engines.vector.arithmetic import infinity
from concatqec.schemes.cycles.engines.vector.matching import MAX_VECTOR_WIDTH

EFFECT_BITS, STATE_BITS = 2 * MAX_VECTOR_WIDTH, 20
STATE_MASK = (1 << STATE_BITS) - 1
LISTED = 1 << (EFFECT_BITS + 2 * STATE_BITS)  # set in every key, so that no key is 0
FRESH = 0  # the state with no error and infinite weights

# Places in `sizes`: how many states there are, how many transitions, and the shift from a hash to a row.
STATES, KNOWN, SHIFT = range(3)

_FIRST_BITS = 15
_SITE_BITS = 24
_GROWTH = 8  # a table that grows is emptied, so it grows seldom
_SPARSENESS = 4  # rows for each transition while the table can grow: a collision costs a mispredicted branch


class Transitions(NamedTuple):
    table: np.ndarray  # [row]: a hash table of `_transition`, of which the first 2^(64 - sizes[SHIFT]) rows are in use
    states: np.ndarray  # [state, row of a state]; a new one is written to the first unused place, as a *draft*
    earlier_states: np.ndarray  # the same, while states are being numbered afresh
    numbers: np.ndarray  # the hash table with which `first_equal` finds a state
    sizes: np.ndarray


def _transition(words: int) -> np.dtype:
    """It fills a cache line, unless the erased flags take more than a word. Its reports are by part, from FIRST on."""
    fields: list[tuple] = [("key", np.int64), ("kind", np.int64), ("states", np.uint32, 2), ("flips", np.uint64)]
    fields += [("reports", np.int64, PARTS - FIRST), ("erased", np.int64, (words,)), ("", np.int64, (int(not words),))]
    return np.dtype(fields)


def new_transitions(classes: int, words: int, dtype: np.dtype, bits: int) -> Transitions:
    """Room for 2^bits transitions and twice as many states. Pages that are never used take no memory."""
    states = np.zeros((2 << bits, classes), dtype)
    states[FRESH, 1:] = infinity(dtype)
    return Transitions(
        table=aligned(2 << bits, _transition(words)),
        states=states,
        earlier_states=np.zeros(states.shape, dtype),
        numbers=np.zeros(4 << bits, np.int32),
        sizes=np.array([1, 0, 64 - min(_FIRST_BITS, bits + 1)]),
    )


@inline
def kind_of(gadget: int, basis: int, first_site: int, second_site: int) -> int:
    return ((((gadget * 2 + basis) << _SITE_BITS) | second_site) << _SITE_BITS) | first_site


@inline
def parts_of_kind(kind: int) -> tuple[int, int, int, int]:
    mask = (1 << _SITE_BITS) - 1
    return kind >> (2 * _SITE_BITS + 1), (kind >> (2 * _SITE_BITS)) & 1, kind & mask, (kind >> _SITE_BITS) & mask


@inline
def key_of(first_state: int, second_state: int) -> int:
    """The key without faults and without LISTED. Keys add by XOR, and an effect is its own key."""
    return ((second_state << STATE_BITS) | first_state) << EFFECT_BITS


@inline
def parts_of_key(key: int) -> tuple[int, tuple[int, int]]:
    """The effect, and the two states."""
    return key & ((1 << EFFECT_BITS) - 1), (
        (key >> EFFECT_BITS) & STATE_MASK,
        (key >> (EFFECT_BITS + STATE_BITS)) & STATE_MASK,
    )


@inline
def multiplier_of(kind: int) -> int:
    """Each kind hashes its keys with an odd number of its own."""
    return scramble(kind) | 1


@inline
def first_row(shift: int, multiplier: int, key: int, erased: np.ndarray) -> int:
    """Where the search for a transition starts."""
    code = key * multiplier
    for word in range(len(erased)):
        code = (code ^ erased[word]) * multiplier
    return unsigned(code) >> unsigned(shift)


@inline
def row_of(table: np.ndarray, shift: int, kind: int, multiplier: int, key: int, erased: np.ndarray) -> tuple[int, bool]:
    """The row that holds a transition, or else the empty row in which it belongs; and whether it is known."""
    row = first_row(shift, multiplier, key, erased)
    while True:
        known = table[row]
        difference = (known.key ^ key) | (known.kind ^ kind)
        for word in range(len(erased)):
            difference |= known.erased[word] ^ erased[word]
        if difference == 0:
            return signed(row), True
        if known.key == 0:
            return signed(row), False
        row = (row + unsigned(1)) & (unsigned(-1) >> unsigned(shift))


@routine
def number_draft(transitions: Transitions) -> int:
    """The number of the draft's state. The draft keeps its place only if no earlier state equals it."""
    states, draft, difference = transitions.states, transitions.sizes[STATES], 0
    for column in range(states.shape[1]):
        difference |= signed(states[draft, column] ^ states[FRESH, column])
    number = first_equal(states, draft, transitions.numbers) if difference else FRESH
    transitions.sizes[STATES] += number == draft
    return number


@inline
def has_room(transitions: Transitions, count: int) -> bool:
    """Whether this many new transitions, with two new states each, would fit."""
    sizes = transitions.sizes
    rows = 1 << (64 - sizes[SHIFT])
    usable = rows // (_SPARSENESS if rows < len(transitions.table) else 2)
    return sizes[KNOWN] + count < usable and sizes[STATES] + 2 * count < len(transitions.states)


@inline
def forget(transitions: Transitions, needed: int) -> None:
    """Drop all transitions and states, and use more of the table. `renumbered` brings a state back."""
    table, sizes = transitions.table, transitions.sizes
    for row in range(1 << (64 - sizes[SHIFT])):
        table[row].key = 0
    for slot in range(len(transitions.numbers)):
        transitions.numbers[slot] = 0
    for state in range(sizes[STATES]):
        for column in range(transitions.states.shape[1]):
            transitions.earlier_states[state, column] = transitions.states[state, column]
    sizes[STATES], sizes[KNOWN] = 1, 0
    wanted = max(_GROWTH << (64 - sizes[SHIFT]), 2 * _SPARSENESS * needed)
    while (1 << (64 - sizes[SHIFT])) < min(wanted, len(table)):
        sizes[SHIFT] -= 1


@inline
def renumbered(transitions: Transitions, state: int) -> int:
    for column in range(transitions.states.shape[1]):
        transitions.states[transitions.sizes[STATES], column] = transitions.earlier_states[state, column]
    return number_draft(transitions)
