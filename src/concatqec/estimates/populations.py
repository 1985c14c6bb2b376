"""Populations of fault sets, held as `Shots`: comparing them, and choosing among them.

Set s has the faults `events[starts[s] : starts[s + 1]]`.
"""

import numpy as np

from concatqec.kernels.jit import hot_kernel
from concatqec.model.shots import Shots


def sizes(sets: Shots) -> np.ndarray:
    """[set]: how many faults it has."""
    return sets.starts[1:] - sets.starts[:-1]


def differ(these: Shots, those: Shots) -> np.ndarray:
    """[set]: whether the two populations' sets of that number differ."""
    different = np.zeros(these.size, bool)
    _compare(these, those, different)
    return different


def joined(*populations: Shots) -> Shots:
    starts = np.concatenate([[0], *map(sizes, populations)]).cumsum()
    return Shots(np.concatenate([population.events for population in populations]), starts)


def take(sets: Shots, numbers: np.ndarray) -> Shots:
    """The sets with these numbers, which may repeat."""
    return _gathered(sets, sets, np.zeros(len(numbers), bool), numbers)


def where(chosen: np.ndarray, these: Shots, others: Shots) -> Shots:
    """Set s of `these` where `chosen[s]` is true, and of `others` elsewhere."""
    return _gathered(others, these, chosen, np.arange(len(chosen)))


def keep_faults(sets: Shots, kept: np.ndarray) -> Shots:
    """The same sets with fewer faults. `kept` has a bool for each of `sets.events`."""
    return Shots(sets.events[kept], np.concatenate([[0], kept.cumsum()])[sets.starts])


def _gathered(first: Shots, second: Shots, from_second: np.ndarray, numbers: np.ndarray) -> Shots:
    starts = np.concatenate([[0], np.where(from_second, sizes(second)[numbers], sizes(first)[numbers])]).cumsum()
    gathered = Shots(np.empty(starts[-1], np.int64), starts)
    _copy(first, second, from_second, numbers, gathered)
    return gathered


@hot_kernel
def _copy(first: Shots, second: Shots, from_second: np.ndarray, numbers: np.ndarray, gathered: Shots) -> None:
    for place, number in enumerate(numbers):
        sets = second if from_second[place] else first
        source, target = sets.events[sets.starts[number] :], gathered.events[gathered.starts[place] :]
        for index in range(np.uint64(gathered.starts[place + 1] - gathered.starts[place])):
            target[index] = source[index]


@hot_kernel
def _compare(these: Shots, those: Shots, different: np.ndarray) -> None:
    for number in range(len(different)):
        first, second = these.events[these.starts[number] :], those.events[those.starts[number] :]
        size = these.starts[number + 1] - these.starts[number]
        difference = size ^ (those.starts[number + 1] - those.starts[number])
        for index in range(np.uint64(0 if difference else size)):
            difference |= first[index] ^ second[index]
        different[number] = difference != 0
