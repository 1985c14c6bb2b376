"""What a decoder is handed at the end of a location, and what it hands back. Errors are not among it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np


class Rule(NamedTuple):
    """One basis' fixed knowledge, and room to work."""

    decoder: int  # its place in the registry
    soft: bool
    correlated: int  # a place in `CORRELATED_RULES`
    stabilizers: int  # these four are as in `tables.Flags`
    syndrome_bits: int
    effect: np.ndarray
    ending: np.ndarray
    total: np.ndarray
    together: np.ndarray  # [gadget]: whether its two blocks are matched as one
    tie_rank: np.ndarray  # [class]: of equally light corrections, the lowest rank wins
    matches: np.ndarray  # [effect]: the weight of the lightest flag match with that total effect
    single: np.ndarray  # [effect]: the weight of the flag with that effect
    callback: int  # these two serve a user's own decoder: see `own.py`
    answers: np.ndarray


class Decision(NamedTuple):
    correction: np.ndarray  # [block]: a class
    weights: np.ndarray  # [block, class]: the weights that each block leaves with
    report: np.ndarray  # [part]: the confidence that the location made no such logical error


# `decide(rule, gadget, flag weights, syndrome, decision)` fills in the decision. The syndrome is an effect on the
# gadget's blocks with only its syndrome bits set.
Decide = Callable[[Rule, int, np.ndarray, int, Decision], None]
