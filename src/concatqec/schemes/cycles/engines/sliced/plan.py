"""The layout of the bit-sliced engine's rows. The package defines a tally, a state and a window.

In a tally, for one block and basis, each flag has a row that says where an error with that effect happened, and then
the rows of its weight. In a state, for one basis, a row says where the first gauge is in error, and the weights AG1
and AG2 follow. An error on the second gauge is held as one on the first, with a logical error that is handed up at
once. A weight at level l has 2^(l - 1) rows, its *width*.

If the top level is 1, a window is a piece of the experiment. Equal pieces share a window, so no code grows with the
experiment's length.
"""

from typing import NamedTuple

import numpy as np

from concatqec.kernels.vectors import new_vectors
from concatqec.model.tree import EXPERIMENT, Structure
from concatqec.sampling.outcomes import WINDOW_LEVEL
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.engines.sliced.level_one import STATE_ROWS, compile_windows
from concatqec.schemes.cycles.engines.sliced.rule import compile_rule
from concatqec.schemes.cycles.engines.sliced.steps import (
    BASES,
    CARRY,
    FLAGS,
    NO_WINDOW,
    TALLIES,
    flags_of_errors,
    step_records,
)
from concatqec.schemes.cycles.engines.sliced.wiring import TALLY, marks_of, wire

_SHORT_EXPERIMENT = 8  # steps

# The location in progress at one level, with the numbers of its blocks.
IN_PROGRESS = np.dtype([(name, np.int64) for name in ("gadget", "action", "step", "first", "second")])


class Cloning(NamedTuple):
    """What `cloning.py` keeps."""

    clones: int  # the most for one shot; 0 turns cloning off
    shots: int  # the lanes of a chunk that are not spare
    masks: np.ndarray  # three rows, which `cloning.py` names
    origin: np.ndarray  # [lane]: the shot that it is, or is a clone of
    faults: np.ndarray  # [lane]: how many it has met, if each shot has a fixed number; and last, their sum
    families: np.ndarray  # [failures, size]: how many families had these, where there was a failure


class SlicedPlan(NamedTuple):
    level: int
    block_size: int
    first_step: np.ndarray  # [gadget]
    steps: np.ndarray  # of STEP
    window_start: np.ndarray  # [window]: where its physical locations start in `marks`
    marks: np.ndarray  # [location], of MARKS
    level_one: np.ndarray  # [window]: the address of its traced level-1 cycles
    rules: np.ndarray  # [level, ending]: the address of a function of `rule.py`
    tallies: np.ndarray  # [level]: the first row of its tallies
    confidences: int  # the first row of those that the two blocks of a location have just reported
    states: np.ndarray  # [level]: the first row of its blocks' states
    bits: np.ndarray  # all rows, each of WORDS words
    stack: np.ndarray  # [level], of IN_PROGRESS
    cloning: Cloning


def new_plan(scheme: Concatenation, level: int, cloning: Cloning) -> SlicedPlan:
    structure, flags = tables.structure(scheme), flags_of_errors(scheme)
    steps = step_records(scheme, structure, flags)
    windows = _cut_experiment(steps, structure) if level == 1 else _cut_gadgets(steps, structure)
    wirings = wire(steps, flags, windows)
    last_row = max(wiring.last_row for window in wirings for wiring in window)

    # For each physical location of each window: its level-1 location among those of all windows, and its own step.
    sizes, listed = np.array(scheme.sizes[1])[structure.gadget], np.concatenate(windows)
    outer = np.repeat(np.arange(len(listed)), sizes[listed])
    inner = np.concatenate([structure.first_step[structure.gadget[step]] + np.arange(sizes[step]) for step in listed])

    widths = [1 << max(height - 1, 0) for height in range(level + 2)]
    tally_rows = [TALLIES * FLAGS * (1 + width) if height > WINDOW_LEVEL else 0 for height, width in enumerate(widths)]
    tallies = np.cumsum([last_row + 1, *tally_rows])
    tallies[WINDOW_LEVEL] = TALLY
    state_rows = [0, STATE_ROWS] + [1 + 2 * width for width in widths[2:]]
    blocks = [2 * structure.block_size ** (level - height) for height in range(level + 1)]
    states = np.cumsum([tallies[-1] + 2 * widths[-1], *np.multiply(blocks, state_rows[:-1]) * BASES])
    return SlicedPlan(
        level=level,
        block_size=structure.block_size,
        first_step=structure.first_step,
        steps=steps,
        window_start=np.cumsum([0, *(sizes[window].sum() for window in windows)]),
        marks=marks_of(wirings, flags[inner], outer),
        level_one=compile_windows(wirings),
        rules=np.array([compile_rule(max(width, 2)) for width in widths[: level + 1]]),
        tallies=tallies,
        confidences=int(tallies[-1]),
        states=states,
        bits=new_vectors(np.int64, states[-1]).reshape(-1),
        stack=np.zeros(level + 2, IN_PROGRESS),
        cloning=cloning,
    )


def _cut_gadgets(steps: np.ndarray, structure: Structure) -> list[np.ndarray]:
    """Each window's steps, where the windows are the level-2 gadgets. It sets the steps' `window`."""
    runs = steps["action"] < CARRY
    gadgets, numbers = np.unique(structure.gadget[runs], return_inverse=True)
    steps["window"], steps["window"][runs] = NO_WINDOW, numbers
    return [np.flatnonzero(runs[slice(*structure.first_step[[g, g + 1]])]) + structure.first_step[g] for g in gadgets]


def _cut_experiment(steps: np.ndarray, structure: Structure) -> list[np.ndarray]:
    """The same at level 1. A short experiment is one window, and a long one has a window for each distinct step."""
    steps["window"] = NO_WINDOW
    own = steps[: structure.first_step[EXPERIMENT + 1]]
    runs = np.flatnonzero(own["action"] < CARRY)
    if len(runs) == len(own) <= _SHORT_EXPERIMENT:
        own["window"][0] = 0
        return [runs]
    _, first, own["window"][runs] = np.unique(
        own[runs].view(f"V{own.itemsize}"), return_index=True, return_inverse=True
    )
    return list(runs[first, None])
