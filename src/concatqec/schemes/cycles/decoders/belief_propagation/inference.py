"""Exact inference inside one location, given a message on each of its wires.

A message toward later locations is the chance of each state of the wire. One toward earlier locations is the
likelihood of all that was seen later, for each state. The tables are those of `view`.
"""

from typing import Any, NamedTuple

import numpy as np

from concatqec.codes.pauli import PARTS
from concatqec.kernels.jit import inline
from concatqec.kernels.small_arrays import (
    add_shifted,
    zeros_by_state,
    zeros_by_state_pair,
)
from concatqec.schemes.cycles.decoders.belief_propagation.network import LATER, PORTS
from concatqec.schemes.cycles.decoders.belief_propagation.view import CYCLE_SEGMENT, SEGMENTS, TRANSVERSAL_SEGMENT, View

# A node's *role* says in whose posterior its flips count. A flip in a wait is the same error as one that enters the
# next gate on two blocks. If both nodes handed it up, the level above would take one error of uncertain time for two
# independent errors. So flips are gathered at those gates.
TWO_BLOCKS = 0  # hands its flips up, unless it is a noiseless gate
PASSES_ON = 1  # leaves its flips on the wire, for the next location
MEASURES = 2  # gives its flips back to the previous location
HANDS_UP = 3  # on one block, with no gate to pass them to: hands its flips up

# All that inference at a node depends on.
INPUTS = np.dtype(
    [
        ("table", np.int64, SEGMENTS),  # where each table starts in `Beliefs.tables`, XOR the observed syndrome's index
        ("incoming", np.int32, PORTS),  # messages, as rows of `Beliefs.messages`
        ("gadget", np.int32),
        ("role", np.int8),
        ("sending_ports", np.int8),  # a bit for each port whose neighbour has a use for messages
        ("measured_next", np.int8, 2),  # for each block: whether the next node measures it in this basis
        ("passes_on", np.int8, 2),  # for each block: whether its flips are left on the wire
    ],
    align=True,
)


class Beliefs(NamedTuple):
    """A *belief* is what one inference gives: a message for each port, and a posterior."""

    tables: np.ndarray  # flat; each starts at a multiple of its size
    messages: np.ndarray  # [belief * PORTS + port, state]
    posterior: np.ndarray  # [belief, part]


@inline
def infer(view: View, beliefs: Beliefs, inputs: Any, number: int) -> None:
    """From a node's INPUTS record, write its messages and its posterior as belief `number`."""
    for part in range(PARTS):
        beliefs.posterior[number, part] = part == 0
    if inputs.role == TWO_BLOCKS:
        _two_blocks(view, beliefs, inputs, number)
    else:
        _one_block(view, beliefs, inputs, number)


@inline
def _one_block(view: View, beliefs: Beliefs, inputs: Any, number: int) -> None:
    """`arriving[state]` is the chance that the block reaches its cycle in that state."""
    states, entering = len(view.states), view.entering[inputs.gadget, 0]
    transversal, incoming = beliefs.tables[inputs.table[TRANSVERSAL_SEGMENT] :], beliefs.messages[inputs.incoming[0]]
    likelihood, arriving, back = zeros_by_state(view.states), zeros_by_state(view.states), zeros_by_state(view.states)
    _cycle_likelihood(view, beliefs, inputs, 0, likelihood)
    for wire in range(states):
        for state in range(states):
            chance = transversal[(state ^ entering[wire]) & (states - 1)]
            arriving[state] += incoming[wire] * chance
            back[wire] += chance * (
                likelihood[state] if inputs.role == MEASURES else likelihood[state] + likelihood[state ^ 1]
            )
    _store(back, beliefs.messages[number * PORTS])
    _send_on(view, beliefs, inputs, 0, arriving, number)
    if inputs.role == HANDS_UP:
        kept = flipped = 0.0
        for state in range(states):
            kept += arriving[state] * likelihood[state]
            flipped += arriving[state] * likelihood[state ^ 1]
        _store((kept, flipped, 0.0, 0.0), beliefs.posterior[number])


@inline
def _two_blocks(view: View, beliefs: Beliefs, inputs: Any, number: int) -> None:
    """`arriving[second state, first state]` is the chance that the blocks reach their cycles in those states.

    `with_first` and `with_second` are the same with only that block's incoming message. The message back along a wire
    is made from the other wire's, since a message must not hold what its receiver sent.
    """
    states, entering = len(view.states), view.entering[inputs.gadget]
    transversal = beliefs.tables[inputs.table[TRANSVERSAL_SEGMENT] :]
    with_first, with_second = zeros_by_state_pair(view.states), zeros_by_state_pair(view.states)
    arriving = zeros_by_state_pair(view.states)
    _enter(view, transversal, beliefs.messages[inputs.incoming[0]], entering[0], with_first)
    _enter(view, transversal, beliefs.messages[inputs.incoming[1]], entering[1], with_second)
    _enter(view, with_first, beliefs.messages[inputs.incoming[1]], entering[1], arriving)
    first_likelihood, second_likelihood = zeros_by_state(view.states), zeros_by_state(view.states)
    _cycle_likelihood(view, beliefs, inputs, 0, first_likelihood)
    _cycle_likelihood(view, beliefs, inputs, 1, second_likelihood)

    at_first, at_second = zeros_by_state(view.states), zeros_by_state(view.states)
    likelihood = zeros_by_state_pair(view.states)
    neither = only_first = only_second = both = 0.0
    for second in range(states):
        kept = flipped = 0.0
        either = second_likelihood[second] + second_likelihood[second ^ 1]
        for first in range(states):
            chance = arriving[second * states + first]
            kept += chance * first_likelihood[first]
            flipped += chance * first_likelihood[first ^ 1]
            at_first[first] += chance * either
            likelihood[second * states + first] = (first_likelihood[first] + first_likelihood[first ^ 1]) * either
        at_second[second] = kept + flipped
        neither += kept * second_likelihood[second]
        only_first += flipped * second_likelihood[second]
        only_second += kept * second_likelihood[second ^ 1]
        both += flipped * second_likelihood[second ^ 1]
    if inputs.passes_on[0]:
        neither, only_first, only_second, both = neither + only_first, 0.0, only_second + both, 0.0
    if inputs.passes_on[1]:
        neither, only_first, only_second, both = neither + only_second, only_first + both, 0.0, 0.0
    _store((neither, only_first, only_second, both), beliefs.posterior[number])
    _send_on(view, beliefs, inputs, 0, at_first, number)
    _send_on(view, beliefs, inputs, 1, at_second, number)
    _send_back(view, with_second, likelihood, entering[0], beliefs.messages[number * PORTS])
    _send_back(view, with_first, likelihood, entering[1], beliefs.messages[number * PORTS + 1])


@inline
def _enter(view: View, before: np.ndarray, incoming: np.ndarray, entering: np.ndarray, after: np.ndarray) -> None:
    """The chances of both blocks' states, after adding what one wire brings."""
    for wire in range(len(view.states)):
        add_shifted(after, incoming[wire], before, entering[wire], view.states)


@inline
def _cycle_likelihood(view: View, beliefs: Beliefs, inputs: Any, block: int, likelihood: np.ndarray) -> None:
    """For each state that arrives at a block's cycle, the chance of all that was seen, and of no logical flip."""
    states, start = len(view.states), inputs.table[CYCLE_SEGMENT + block]
    later = beliefs.messages[inputs.incoming[LATER + block]]
    for state in range(states):
        row = beliefs.tables[start ^ (state * states) :]
        for left in range(states):
            likelihood[state] += row[left] * later[left]
        if inputs.measured_next[block]:
            for left in range(states):
                likelihood[state ^ 1] += row[left] * later[left ^ 1]


@inline
def _send_on(view: View, beliefs: Beliefs, inputs: Any, block: int, arriving: np.ndarray, number: int) -> None:
    """The message to the next node: the chance of each state that the block's cycle leaves on the wire."""
    states, start = len(view.states), inputs.table[CYCLE_SEGMENT + block]
    kept, flipped = zeros_by_state(view.states), zeros_by_state(view.states)
    for state in range(states):
        row = beliefs.tables[start ^ (state * states) :]
        for left in range(states):
            kept[left] += arriving[state] * row[left]
            flipped[left] += arriving[state ^ 1] * row[left]
    for left in range(states):
        kept[left] += flipped[left ^ 1] if inputs.passes_on[block] else flipped[left]
    _store(kept, beliefs.messages[number * PORTS + LATER + block])


@inline
def _send_back(
    view: View, others: np.ndarray, likelihood: np.ndarray, entering: np.ndarray, message: np.ndarray
) -> None:
    """The likelihood of a wire's states. It ignores the logical bit, which counts in this node or a later one."""
    states, back = len(view.states), zeros_by_state(view.states)
    for wire in range(0, states, 2):
        for second in range(0, states, 2):
            for first in range(0, states, 2):
                pair = second * states + first
                at = (pair ^ entering[wire]) & (states * states - 1)
                either = (others[at] + others[at ^ 1]) + (others[at ^ states] + others[at ^ states ^ 1])
                back[wire] += likelihood[pair] * either
        back[wire + 1] = back[wire]
    _store(back, message)


@inline
def _store(weights: Any, target: np.ndarray) -> None:
    """Normalise. Events that no fault can explain leave no weight at all, and then nothing is known."""
    total = 0.0
    for index in range(len(weights)):
        total += weights[index]
    possible = total > 1e-300
    scale = 1 / total
    for index in range(len(weights)):
        target[index] = weights[index] * scale if possible else 1 / len(weights)
