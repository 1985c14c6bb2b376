"""Which sets of faults fail in one basis, for searches: a set that differs little from an earlier one is cheap."""

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.model.model import Model
from concatqec.model.shots import Outcomes, Shots
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.setup import unit_of
from concatqec.schemes.cycles.engines.general import GeneralEngine
from concatqec.schemes.cycles.engines.walk import KEEP_ALL

_CACHE_BITS = {1: 12, 2: 15, 3: 17}  # by level: room for the sub-locations of a whole population
_MOST_CACHE_BITS = 19


class RememberingTest:
    """The general engine, remembering what every location did with the faults that it has met."""

    def __init__(self, model: Model[Concatenation], level: int, basis: Basis) -> None:
        self._basis, self._unit = basis, unit_of(model)
        self._engine = GeneralEngine(model, level, KEEP_ALL, _CACHE_BITS.get(level, _MOST_CACHE_BITS))

    def __call__(self, sets: Shots) -> Outcomes:
        walked = self._engine.walk(sets, self._basis, self._engine.level + 1, EXPERIMENT)
        return Outcomes(walked.flips, np.maximum(walked.report, 0) // self._unit)
