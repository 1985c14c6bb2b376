"""How the decoder of one basis sees the gadgets: every effect as an index into a small table.

A *state* of a block is `stabilizer bits << 1 | logical bit`, so `state ^ 1` is the same state with a flip. On a wire,
the stabilizer bits are those that the next cycle will find changed, and the logical bit is a flip that no node has
yet taken into its posterior.

A gadget has three *segments*, and each has a table of the chances of its total effect:

    transversal part    [second block's state, first block's state]
    a block's cycle     [check bits, state that the cycle saw, state that it leaves on the wire]

*Check bits* are the syndrome bits that are no stabilizer's: flag qubits, and comparisons of repeated measurements.
Each table is flat, and its index is linear: the index of two effects together is the XOR of their indices.

A Y error fires detectors of both bases. A view may therefore count the other basis' syndrome bits among its own.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import PARTS, Basis
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.gadget import Ending, Gadget, Step

TRANSVERSAL_SEGMENT, CYCLE_SEGMENT, SEGMENTS = 0, 1, 3  # the cycle of block b is segment CYCLE_SEGMENT + b


class View(NamedTuple):
    """Every effect as an index, for the decoder of one basis."""

    states: tuple[int, ...]  # 0, 1, 2 and so on, as a tuple, so that their number is a constant for the compiler
    check_bits: int
    basis: int
    segment: np.ndarray  # [step]
    effect: np.ndarray  # [step, basis, part]: an index into the table of the step's segment
    entering: np.ndarray  # [gadget, block, state on the wire]: an index into the transversal table
    observed: np.ndarray  # [gadget, own detector, block]: an index into that block's cycle table


def view_of(scheme: Concatenation, bases: Sequence[Basis]) -> View:
    """The view that decodes the first of these bases, and reads the detectors of all."""
    packing, gadgets = _Packing(scheme, bases), scheme.gadgets
    segment = np.array([packing.segment(step) for step in scheme.steps])
    effect = np.zeros((len(scheme.steps), len(Basis), PARTS), np.int64)
    entering = np.zeros((len(gadgets), 2, 1 << packing.state_bits), np.int64)
    observed = np.zeros((len(gadgets), max(map(len, scheme.detectors)), 2), np.int64)
    owned = [(gadget, step) for gadget in gadgets for step in gadget.steps]
    for number, (gadget, step) in enumerate(owned):
        if gadget is not gadgets[EXPERIMENT]:
            for basis in bases:
                effect[number, basis] = [packing.effect(gadget, step, basis, part) for part in range(PARTS)]
    for number, gadget in enumerate(gadgets):
        for block in range(len(gadget.incoming[0])):
            entering[number, block] = [packing.entering(gadget, block, state) for state in range(entering.shape[2])]
        for index, (basis, block, bit) in enumerate(scheme.detectors[number]):
            if basis in bases:
                observed[number, index, block] = packing.cycle_index(basis, 1 << bit, 0, 0)
    states = tuple(range(1 << packing.state_bits))
    return View(states, packing.check_bits, int(bases[0]), segment, effect, entering, observed)


class _Packing:
    """Where each basis' bits lie in a state and in the index of a table."""

    def __init__(self, scheme: Concatenation, bases: Sequence[Basis]) -> None:
        self.bases, self.block_size = bases, scheme.flag_map.block_size
        self.layouts = {basis: scheme.flag_map.layout(basis) for basis in bases}
        self.state_bits, self.check_bits = 1, 0
        self.first_stabilizer: dict[Basis, int] = {}
        self.first_check: dict[Basis, int] = {}
        for basis, layout in self.layouts.items():
            self.first_stabilizer[basis], self.first_check[basis] = self.state_bits, self.check_bits
            self.state_bits += layout.stabilizers
            self.check_bits += layout.syndrome_bits - layout.stabilizers

    def segment(self, step: Step) -> int:
        return TRANSVERSAL_SEGMENT if step.cycle_location is None else CYCLE_SEGMENT + step.qubits[0] // self.block_size

    def effect(self, gadget: Gadget, step: Step, basis: Basis, part: int) -> int:
        effect, layout = step.attributed_effects[basis][part], self.layouts[basis]
        if step.cycle_location is None:
            return self.transversal_index(basis, effect)
        block = self.segment(step) - CYCLE_SEGMENT
        effect = layout.of_block(effect, block)
        syndrome, error_class = layout.unpack(effect)
        flip, unseen = layout.logical_bit(error_class), layout.unseen(effect)
        if gadget.endings[basis][block] is Ending.FIRST_CYCLE:
            syndrome, flip = syndrome & -layout.logical, 0
        # An error that the next cycle will see counts in the next node's posterior, like one made there.
        if unseen:
            return self.cycle_index(basis, syndrome, 0, self.state(basis, unseen, flip))
        return self.cycle_index(basis, syndrome, flip, 0)

    def entering(self, gadget: Gadget, block: int, state: int) -> int:
        index = 0
        for basis, layout in self.layouts.items():
            flip = state & 1 if basis is self.bases[0] else 0
            error_class = ((state >> self.first_stabilizer[basis]) % layout.logical) | (flip * layout.logical)
            index ^= self.transversal_index(basis, gadget.incoming[basis][block][error_class])
        return index

    def state(self, basis: Basis, stabilizers: int, flip: int) -> int:
        return (stabilizers << self.first_stabilizer[basis]) | (flip if basis is self.bases[0] else 0)

    def transversal_index(self, basis: Basis, effect: int) -> int:
        layout, index = self.layouts[basis], 0
        for block in range(2):
            flip, stabilizers = divmod(layout.error_class(layout.of_block(effect, block)), layout.logical)
            index |= self.state(basis, stabilizers, flip) << (block * self.state_bits)
        return index

    def cycle_index(self, basis: Basis, syndrome: int, flip: int, left: int) -> int:
        checks, stabilizers = divmod(syndrome, self.layouts[basis].logical)
        seen = (checks << (self.first_check[basis] + self.state_bits)) | self.state(basis, stabilizers, flip)
        return (seen << self.state_bits) | left
