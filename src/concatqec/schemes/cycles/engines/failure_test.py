"""Which sets of faults fail in one basis, for searches: a set that differs little from an earlier one is cheap."""

import numpy as np

from concatqec.codes.pauli import BOTH, Basis
from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.setup import unit_of
from concatqec.schemes.cycles.engines.general import enlarged, walk_shots
from concatqec.schemes.cycles.engines.walk import ALL
from concatqec.schemes.cycles.engines.walker import new_walker

_CACHE_BITS = {1: 12, 2: 15, 3: 17}  # by level: room for the sub-locations of a whole population
_MOST_CACHE_BITS = 19


class RememberingTest:
    """The general engine, remembering what every location did with the faults that it has met."""

    def __init__(self, model: Model[Concatenation], level: int, basis: Basis) -> None:
        self._model, self._level, self._unit = model, level, unit_of(model)
        self._walker = new_walker(model, level, basis, size_bits=_CACHE_BITS.get(level, _MOST_CACHE_BITS))

    def __call__(self, sets: Shots) -> Outcomes:
        scratch = np.empty(np.diff(sets.starts).max(initial=0), np.int64)
        flips, reports = np.zeros(sets.size, np.uint8), np.zeros(sets.size, np.int64)
        done = 0
        while True:
            done = walk_shots(self._walker, self._level + 1, EXPERIMENT, sets, done, True, ALL, scratch, flips, reports)
            if done == sets.size:
                return Outcomes(flips & BOTH, np.maximum(reports, 0) // self._unit)
            self._walker = enlarged(self._walker, self._model, self._level)
