"""Level 2's tally of soft weights, while its level-1 steps run.

Soft weights are rounded at every update, so each shot must take in the steps' reports one by one and in order.
Most shots have a flag's fault-free weight. Only the others are listed. `flags` is [basis, flag], of
`records.soft_flag_record`, and `counts` is [basis]: how many flags the gadget in progress has.
"""

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS
from concatqec.kernels.jit import routine, signed, stand_alone, unsigned
from concatqec.kernels.machine_code import address, call
from concatqec.model.task import CHUNK
from concatqec.schemes.cycles.engines.vector.plan import RowLayout, fill_row
from concatqec.schemes.cycles.engines.vector.records import BASES
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS
from concatqec.schemes.cycles.engines.vector.traced import TracedRules


@routine
def begin(flags: np.ndarray, rows: np.ndarray, layout: RowLayout, counts: np.ndarray) -> None:
    """Take the weights out of the tally's rows."""
    stand_alone()
    for basis in range(BASES):
        for number in range(1, counts[basis]):
            flag, row = flags[basis, number], rows[layout.tallies[2, basis] + (EFFECT_ROWS + number) * layout.row :]
            fault_free, count, differences = row[CHUNK], 0, 0
            for shot in range(CHUNK):
                differences |= row[shot] ^ fault_free
                flag.place[shot] = 0
            for shot in range(CHUNK if differences else 0):
                flag.shots[unsigned(count + 1)] = shot
                count += row[shot] != fault_free
            for place in range(unsigned(1), unsigned(count + 1)):
                flag.weights[place], flag.place[flag.shots[place]] = row[flag.shots[place]], place
            flag.weights[0], flag.count = fault_free, count


@routine
def take_in(
    flags: np.ndarray, step: np.record, visit: np.record, count: int, table: np.ndarray, code: TracedRules
) -> None:
    """Update the weights with a step's reports. `visit` lists `count` lanes, with the rows of their transitions."""
    stand_alone()
    for part in range(FIRST, PARTS):
        if (step.sides[0].flag[part] | step.sides[1].flag[part]) == 0:
            continue
        for basis in range(BASES):
            flag = flags[basis, step.sides[basis].flag[part]]
            fill_row(flag.reports, 0, flag.count + 1, step.sides[basis].reports[part])
        for index in range(unsigned(count)):
            basis, shot = divmod(visit.lanes[index], unsigned(CHUNK))
            side, report = step.sides[basis], table[unsigned(visit.found[index])].reports[part - FIRST]
            flag = flags[basis, side.flag[part]]
            # To spare a branch, the shot is always written past the list's end. The list grows to take it in only
            # if it was not listed, and its report differs from the fault-free one.
            draft, place, differs = flag.count + 1, signed(flag.place[shot]), report != side.reports[part]
            flag.weights[unsigned(draft)], flag.shots[unsigned(draft)] = flag.weights[0], shot
            flag.reports[unsigned(place if place else draft)] = report
            is_new = differs & (place == 0) & (side.flag[part] != 0)
            flag.place[shot], flag.count = place + draft * is_new, draft - 1 + is_new
        for basis in range(BASES):
            flag = flags[basis, step.sides[basis].flag[part]]
            used = (flag.count + 1) * flag.weights.itemsize if step.sides[basis].flag[part] else 0
            for byte in range(0, used, code.vector):
                call(code.update, address(flag.weights, 0) + byte, address(flag.reports, 0) + byte, 0, 0)


@routine
def end(flags: np.ndarray, rows: np.ndarray, layout: RowLayout, counts: np.ndarray) -> None:
    """Put the weights back."""
    stand_alone()
    for basis in range(BASES):
        for number in range(1, counts[basis]):
            flag, row = flags[basis, number], rows[layout.tallies[2, basis] + (EFFECT_ROWS + number) * layout.row :]
            fill_row(row, 0, layout.lanes, flag.weights[0])
            for place in range(unsigned(1), unsigned(flag.count + 1)):
                row[flag.shots[place]] = flag.weights[place]
