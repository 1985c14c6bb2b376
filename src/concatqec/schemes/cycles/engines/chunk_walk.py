"""The walk through all levels of the experiment, for the two engines that run a chunk of 512 shots at once.

Kernels cannot recurse, so `plan.stack[level]` holds the location in progress at each level. With recursion it would be:

    def run(location, level):
        open the location: its tally starts from its blocks' states
        if level == 2: run all its level-1 steps at once
        else: for step in its steps: run(step, level - 1)
        close it: decode, and hand the logical errors and confidences up to the tally above

The experiment counts as a location one level above the top. It is neither opened nor closed.
"""

from collections.abc import Callable
from typing import Any

from concatqec.kernels.jit import inline
from concatqec.model.tree import EXPERIMENT
from concatqec.sampling.stream import Stream

NO_ROOM = -1  # in place of a cursor: the engine's tables are too small for this chunk

Plan = Any  # an engine's NamedTuple of arrays, which has `level`, `stack`, `steps` and `first_step`


@inline
def _no_own_events(plan: Plan, stream: Stream, level: int, start: int, cursor: int) -> tuple[int, int]:
    return start, cursor


def chunk_walk(
    open_location: Callable[[Plan, int], bool],
    run_level_one: Callable[[Plan, Stream, int, int], tuple[int, int]],
    close_location: Callable[[Plan, int], None],
    take_own_events: Callable[[Plan, Stream, int, int, int], tuple[int, int]] = _no_own_events,
) -> Callable[[Plan, Stream], bool]:
    """An engine's walk, from `inline` functions. It returns False if it met NO_ROOM.

    `open_location(plan, level)` returns False for a location that has no steps to run, and needs no closing.
    `run_level_one(plan, stream, start, cursor)` is given the number of the next physical location, and the index of
    the next fault in the stream's buffer. It returns both as they are after the level-2 location.
    `take_own_events(plan, stream, level, start, cursor)` does the same for the detectors after a location's steps.
    """

    @inline
    def walk_experiment(plan: Plan, stream: Stream) -> bool:
        top = level = plan.level + 1
        plan.stack[top].gadget, plan.stack[top].step = EXPERIMENT, plan.first_step[EXPERIMENT]
        start = cursor = 0
        while True:
            current = plan.stack[level]
            if level == 2:
                start, cursor = run_level_one(plan, stream, start, cursor)
                if cursor == NO_ROOM:
                    return False
            elif current.step < plan.first_step[current.gadget + 1]:
                inner, gadget = plan.stack[level - 1], plan.steps[current.step].gadget
                inner.gadget, inner.step = gadget, plan.first_step[gadget]
                if open_location(plan, level - 1):
                    level -= 1
                else:
                    current.step += 1
                continue
            if level == top:
                return True
            start, cursor = take_own_events(plan, stream, level, start, cursor)
            close_location(plan, level)
            level += 1
            plan.stack[level].step += 1

    return walk_experiment
