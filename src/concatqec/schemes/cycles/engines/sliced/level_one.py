"""Level 1, where 97% of all cycles are, and where Table 2 shrinks to a few Boolean operations.

Every physical location reports 1, so A = G1 = G2 = 1, and AG1 and AG2 are 0 or 1. Ties go to AG1, so a syndrome
always corrects the first gauge, which then leaves with weight A - AG1, and AG2 never falls below 1. The confidence
is AG2 - AG1 with a syndrome, and AG1 + AG2 without. So only AG1 passes from cycle to cycle, as one row.

Each window's cycles are traced into one function, in which syndromes and weights stay in registers.
"""

from collections import defaultdict

import numpy as np

from concatqec.codes.pauli import BOTH, FIRST, SECOND
from concatqec.kernels.machine_code import compile_traces
from concatqec.kernels.tracing import Rows, Trace, Traced
from concatqec.kernels.vectors import WORDS
from concatqec.schemes.cycles.engines.sliced.steps import BASES, CNOT, COPIED_ONTO, FLAGS, MEASURE, PREPARE, N
from concatqec.schemes.cycles.engines.sliced.wiring import NO_ROW, SHARED, SYNDROME, Qubit, Wiring, error_row

# A level-1 block's state in one basis, between windows: an error on the first gauge, and AG1.
_ERROR, _WEIGHT, STATE_ROWS = 0, 1, 2


def compile_windows(windows: list[list[Wiring]]) -> np.ndarray:
    """[window]: the address of a function that turns the window's marks into level 2's tallies, and wipes them.

    Its arguments are all rows, and the states of the sub-blocks of each of two level-2 blocks.
    """

    def level_one() -> list[Trace]:
        traces = [Trace(np.int64, WORDS, row_bytes=8 * WORDS) for _ in windows]
        for trace, window in zip(traces, windows, strict=True):
            for wiring in window:
                _Cycles(wiring, trace.constant(0), trace.rows(0), (trace.rows(1), trace.rows(2))).run()
        return traces

    return compile_traces(level_one, key=repr([window[0].steps for window in windows]))


class _Cycles:
    """A window's level-1 cycles in one basis. `blocks` holds the states of each level-2 block's sub-blocks."""

    def __init__(self, wiring: Wiring, zeros: Traced, bits: Rows, blocks: tuple[Rows, ...]) -> None:
        self._wiring, self._zeros, self._bits, self._blocks = wiring, zeros, bits, blocks
        self._carried = {row: qubit for qubit, row in wiring.arriving.items()}
        self._ag1: dict[Qubit, Traced] = {qubit: self._state(qubit, _WEIGHT) for qubit in wiring.arriving}
        self._least: dict[int, Traced] = defaultdict(lambda: ~zeros)  # of the reports so far, by row of the tallies

    def run(self) -> None:
        wiring, bits = self._wiring, self._bits
        for step, rows in zip(wiring.steps, wiring.flipped, strict=True):
            if PREPARE <= step.action < MEASURE:
                self._ag1[step.qubits[0]] = ~self._zeros
            if rows[SYNDROME] == NO_ROW:
                continue
            # The AG1 that each block brings to its cycle.
            brought, shared = [self._ag1[qubit] for qubit in step.sources], self._take(rows[SHARED])
            if step.action == CNOT:  # it copies weights along with errors
                brought[COPIED_ONTO[wiring.basis]] = brought[0] & brought[1]
            confidences = []
            for block, qubit in enumerate(step.qubits):
                syndrome = self._take(rows[SYNDROME + block]) ^ shared
                self._ag1[qubit] = ~(syndrome & brought[block])
                confidences.append((self._ag1[qubit], brought[block] & ~syndrome))  # above 0, and above 1
                self._report(step.reports[wiring.basis][SECOND if block else FIRST], *confidences[block])
            if len(confidences) == 2:  # the larger of the two, for an error on both blocks
                self._report(step.reports[wiring.basis][BOTH], *(a | b for a, b in zip(*confidences, strict=True)))
        for row, least in self._least.items():
            bits[row] &= least
        for rows_of_blocks, row in wiring.sums.items():
            errors = self._take(row)
            for own in rows_of_blocks:
                bits[own] ^= errors
        for qubit, error in {qubit: self._take(row) for qubit, row in wiring.leaving.items()}.items():
            states, first = self._blocks[qubit[0]], self._state_row(qubit)
            states[first + _ERROR], states[first + _WEIGHT] = error, self._ag1[qubit]

    def _take(self, row: int) -> Traced:
        """Read a row and zero it. If it is a block's first syndrome here, add the error that the block came with."""
        if row == NO_ROW:
            return self._zeros
        marks, self._bits[row] = self._bits[row], self._zeros
        return marks ^ self._state(self._carried[row], _ERROR) if row in self._carried else marks

    def _report(self, flag: int, above_zero: Traced, above_one: Traced) -> None:
        if flag % FLAGS != N:
            self._least[error_row(flag) + 1] &= above_zero
            self._least[error_row(flag) + 2] &= above_one

    def _state(self, qubit: Qubit, part: int) -> Traced:
        return self._blocks[qubit[0]][self._state_row(qubit) + part]

    def _state_row(self, qubit: Qubit) -> int:
        return (qubit[1] * BASES + self._wiring.basis) * STATE_ROWS
