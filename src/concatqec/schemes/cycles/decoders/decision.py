"""What a decoder is handed at the end of a location, and what it hands back. Errors are not among it."""

from typing import NamedTuple

import numpy as np


class Rule(NamedTuple):
    """What a decoder knows of one basis. `matches`, `byte_matches` and `by_effect` are scratch space."""

    soft: bool  # whether weights are log-odds: see `weights.py`
    limits_reports: bool
    report_range: tuple[int, int]  # if so, the least and the most that a location may report
    correlated: int  # a place in `CORRELATED_RULES`
    classes: int  # of errors on a block
    width: int  # the bits of an effect on one block
    stabilizers: int  # this and the next four are those of `tables.Flags`
    syndrome_bits: int
    effect: np.ndarray
    ending: np.ndarray
    flag_count: np.ndarray
    together: np.ndarray  # [gadget]: whether its two blocks are matched as one
    rising: np.ndarray  # [gadget, block, row]: (flag, its effect on the block), by rising effect, but 0 last
    tie_rank: np.ndarray  # [class]: of equally light corrections, the lowest rank wins
    matches: np.ndarray  # [effect]: the weight of the lightest flag match with that total effect
    byte_matches: np.ndarray  # the same, for `byte_table.py`
    by_effect: np.ndarray  # [effect]: the weight of the flag with that effect
    callback: int  # the address of a user's own decoder, or 0: see `own.py`
    answers: np.ndarray  # what that decoder has answered so far


class Decision(NamedTuple):
    correction: np.ndarray  # [block]: an error class
    weights: np.ndarray  # [block, class]: the weights that each block leaves with
    report: np.ndarray  # [part]: the confidence that the location made no such logical error
