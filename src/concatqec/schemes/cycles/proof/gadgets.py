"""One basis of a model's gadgets, at work on whole tables of possibilities instead of on one shot.

Three kinds of row pass through here:

    a *state* of a block        [error class, a weight for each error class, each data sub-block's abstract state]
    a *run* of a gadget so far  [origin, effect, a weight for each flag but N, each sub-block's abstract state]
    an *outcome* of a location  [each of two blocks' abstract state, logical errors, a report for each part]

A run's *origin* is the number of the row that it started from. Tables of them are arrays [row, column] of CELL.
"""

import numpy as np

from concatqec.codes.pauli import BOTH, FIRST, PARTS
from concatqec.kernels.jit import hot_kernel, signed
from concatqec.model.model import Model
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.decoders.decision import Decision, Rule
from concatqec.schemes.cycles.decoders.dispatch import decide
from concatqec.schemes.cycles.decoders.flags import FIRST_CYCLE, after_fixing_stabilizers, class_on, syndrome_of
from concatqec.schemes.cycles.decoders.weights import INFINITE
from concatqec.schemes.cycles.proof.relations import CELL, number_rows

NEVER = 1 << 30  # an infinite weight, in a cell
ERROR, WEIGHTS = 0, 1  # columns of a state
ORIGIN, EFFECT = 0, 1  # columns of a run; flag f is column EFFECT + f, as flag 0 needs no weight
FLIPS, OUTCOME_WIDTH = 2, 6  # columns of an outcome; the report for a part is column FLIPS + part


class GadgetRows:
    """What gadgets do to rows. A `gadget` or a `step` is a number, as in `tables.Structure`."""

    def __init__(self, model: Model[Concatenation], basis: int) -> None:
        self.scheme, self.layout = model.scheme, model.scheme.flag_map.layout(basis)
        self.structure, self.flags = tables.structure(model.scheme), tables.flags(model.scheme, basis)
        self.rule = setup.rule_for(model, basis, self.flags)
        self._effects = np.array([step.attributed_effects[basis] for step in model.scheme.steps], CELL)
        self.classes = 1 << self.layout.class_bits
        self.fresh = np.array([[0] + [NEVER] * self.classes + [0] * self.structure.data_qubits], CELL)

    def width(self, gadget: int) -> int:
        return self.scheme.gadgets[gadget].gate.width

    def steps(self, gadget: int) -> range:
        return range(*self.structure.first_step[gadget : gadget + 2])

    def block_columns(self, gadget: int, step: int) -> np.ndarray:
        """The columns of a run that hold the abstract states of the sub-blocks that a step acts on."""
        qubits = self.structure.qubits[step]
        return EFFECT + self.flags.flag_count[gadget] + qubits[qubits != tables.NO_QUBIT]

    def begin(self, gadget: int, origins: np.ndarray, states: list[np.ndarray]) -> np.ndarray:
        """Runs that start from the states of the gadget's blocks."""
        total = self.flags.flag_count[gadget]
        runs = np.zeros((len(origins), EFFECT + total + self.width(gadget) * self.structure.block_size), CELL)
        runs[:, ORIGIN], runs[:, EFFECT + 1 : EFFECT + total] = origins, NEVER
        for block, state in enumerate(states):
            incoming = self.flags.of_incoming[gadget, block]
            runs[:, EFFECT] ^= self.flags.effect[gadget, incoming].astype(CELL)[state[:, ERROR]]
            for error_class, flag in enumerate(incoming):
                _update(runs, flag, state[:, WEIGHTS + error_class])
            runs[:, self._data(gadget, block)] = state[:, WEIGHTS + self.classes :]
        return runs

    def take_up(self, gadget: int, step: int, runs: np.ndarray, outcomes: np.ndarray) -> None:
        """Advance each run by its outcome of one step."""
        columns, flags = self.block_columns(gadget, step), self.flags.of_step[step]
        for block, column in enumerate(columns):
            runs[:, column] = outcomes[:, block]
        runs[:, EFFECT] ^= self._effects[step][outcomes[:, FLIPS]]
        for part in range(FIRST, 1 << len(columns)):
            _update(runs, flags[part], outcomes[:, FLIPS + part])

    def before_cycle(self, gadget: int, runs: np.ndarray, block: int) -> np.ndarray:
        """A block's states, in runs that have just finished the transversal part."""
        layout, states = self.layout, self.fresh.repeat(len(runs), axis=0)
        states[:, ERROR] = layout.error_class(layout.of_block(runs[:, EFFECT], block))
        for flag in range(1, self.flags.flag_count[gadget]):
            if error_class := layout.error_class(layout.of_block(self.flags.effect[gadget, flag], block)):
                np.minimum(
                    states[:, WEIGHTS + error_class], runs[:, EFFECT + flag], out=states[:, WEIGHTS + error_class]
                )
        states[:, WEIGHTS + self.classes :] = runs[:, self._data(gadget, block)]
        return states

    def end(self, gadget: int, runs: np.ndarray) -> tuple[list[np.ndarray], np.ndarray]:
        """Decode finished runs. Returns each block's states, and the reports."""
        seen = np.ascontiguousarray(runs[:, EFFECT : EFFECT + self.flags.flag_count[gadget]])
        group, first = number_rows(seen)
        own, reports = np.zeros((2, len(first), WEIGHTS + self.classes), CELL), np.zeros((len(first), BOTH), CELL)
        scratch = np.zeros(seen.shape[1], np.int64)
        _decode(self.rule, gadget, seen[first], scratch, setup.blank_decision(self.rule), own, reports)
        states = [
            np.column_stack([own[block].take(group, axis=0), runs[:, self._data(gadget, block)]])
            for block in range(self.width(gadget))
        ]
        return states, reports.take(group, axis=0)

    def _data(self, gadget: int, block: int) -> slice:
        first = EFFECT + self.flags.flag_count[gadget] + block * self.structure.block_size
        return slice(first, first + self.structure.data_qubits)


def _update(runs: np.ndarray, flag: int, weights: np.ndarray) -> None:
    if flag:
        np.minimum(runs[:, EFFECT + flag], weights, out=runs[:, EFFECT + flag])


@hot_kernel
def _decode(
    rule: Rule,
    gadget: int,
    seen: np.ndarray,
    flags: np.ndarray,
    decision: Decision,
    own: np.ndarray,
    reports: np.ndarray,
) -> None:
    """Run the decoder on each row of `seen[row, effect and flag weights]`. `flags` and `decision` are scratch space.

    It writes each block's error class and weights to `own[block, row, column]`, and `reports[row, part - FIRST]`.
    """
    for row in range(len(seen)):
        effect = signed(seen[row, 0])
        if rule.ending[gadget, 0] == FIRST_CYCLE:
            effect = after_fixing_stabilizers(effect, rule.stabilizers)
        for flag in range(1, len(flags)):
            flags[flag] = INFINITE if seen[row, flag] == NEVER else seen[row, flag]
        decide(rule, gadget, flags, syndrome_of(rule, effect), decision)
        for block in range(2):
            own[block, row, ERROR] = class_on(rule, effect, block) ^ decision.correction[block]
            for error_class in range(rule.classes):
                own[block, row, WEIGHTS + error_class] = min(decision.weights[block, error_class], NEVER)
        for part in range(FIRST, PARTS):
            reports[row, part - FIRST] = min(decision.report[part], NEVER)
