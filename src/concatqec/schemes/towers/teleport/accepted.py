"""The faults of the attempts that end up in a shot, drawn as retries would leave them.

A stage's attempt is accepted ancillas of the stages below, and random faults at its own locations. Those that pass go
into a stock, from which the stages above take theirs. None is used twice.
"""

import math
from collections import Counter, defaultdict
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import OUTCOME_BITS, OUTCOMES, fault_at
from concatqec.errors import InputError
from concatqec.estimates.populations import joined, sizes, take
from concatqec.model.model import Model
from concatqec.model.shots import Shots
from concatqec.schemes.towers.block import WORD
from concatqec.schemes.towers.teleport.attempt import OneAttempt
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.locations import Shot, parts_in, size_of
from concatqec.schemes.towers.teleport.stages import Stage, locations_of_a_shot

_LOCATIONS_AT_ONCE = 1 << 24
_FEWEST_LOCATIONS, _FEWEST_ATTEMPTS = 1 << 19, 2048  # a batch has either, since a call costs as much
_LEAST_ACCEPTANCE = 1e-3


class _Layout(NamedTuple):
    """Of one attempt at a gadget."""

    size: int
    ancillas: dict[Stage, np.ndarray]  # the first location of each
    own: np.ndarray  # its other locations
    shares: np.ndarray  # [own location, outcome], flat: the running sum of the chances of a fault's outcomes


def _layout(model: Model[KnillScheme], gadget: Shot | Stage) -> _Layout:
    starts, own, rates = defaultdict(list), [np.zeros(0, np.int64)], [np.zeros((0, OUTCOMES))]
    for part in parts_in(model.scheme, gadget):
        if isinstance(part.gadget, Stage):
            starts[part.gadget].append(part.starts)
        else:
            gate = part.gadget.gate
            own.append(part.start + np.arange(part.copies * part.size))
            rates.append(np.tile(model.noise.channel(gate.kind).rates(gate.width), (len(own[-1]), 1)))
    shares = np.concatenate(rates) / model.peak_rate
    shares[:, 0] = np.maximum(0, 1 - shares[:, 1:].sum(axis=1))  # below the peak rate, a fault may do nothing
    sums = shares.cumsum(axis=1)
    sums = sums / sums[:, -1:] + np.arange(len(sums))[:, None]
    ancillas = {stage: np.concatenate(each) for stage, each in starts.items()}
    return _Layout(size_of(model.scheme, gadget), ancillas, np.concatenate(own), sums.ravel())


class AcceptedFaults:
    """An `Ancillas` of `model/shots.py`."""

    def __init__(self, model: Model[KnillScheme], level: int, random: np.random.Generator) -> None:
        self._model, self._scheme, self._shot, self._random = model, model.scheme, Shot(level), random
        self._attempt = OneAttempt(model, level, random)
        self.rejected = self._attempt.rejected_ancillas
        self.locations = parts_in(self._scheme, self._shot)[1].start  # the Bell pairs are its first part
        self._layout = cache(partial(_layout, model))
        self._restart(0.0)

    def draw(self, count: int, chance: float, outside: float) -> Shots:
        if chance != self._chance:
            self._restart(chance)
        return self._assemble(self._shot, count, outside)

    @property
    def overhead(self) -> float:
        acceptance = {stage: self._passed[stage] / tried for stage, tried in self._tried.items()}
        with_retries = sum(locations_of_a_shot(self._scheme, self._shot.level, acceptance).values())
        return with_retries / size_of(self._scheme, self._shot)

    def _restart(self, chance: float) -> None:
        self._chance, self._tried, self._passed = chance, Counter[Stage](), Counter[Stage]()
        self._stock: dict[Stage, Shots] = defaultdict(lambda: Shots.of([]))

    def _accepted(self, stage: Stage, count: int) -> Shots:
        size = self._layout(stage).size
        fewest, most = min(_FEWEST_ATTEMPTS, _FEWEST_LOCATIONS // size), max(WORD, _LOCATIONS_AT_ONCE // size)
        parts, missing = [self._stock[stage]], count - self._stock[stage].size
        while missing > 0:
            acceptance = (self._passed[stage] + 1) / (self._tried[stage] + 1)
            if acceptance < _LEAST_ACCEPTANCE:
                raise InputError(
                    f"at p = {self._chance / self._model.peak_rate:g}, only {self._passed[stage]:,} of "
                    f"{self._tried[stage]:,} {stage} were accepted",
                    "Lower p or the level",
                )
            tries = min(max(math.ceil((missing + 2 * math.sqrt(missing)) / acceptance), fewest), most)
            attempts = self._assemble(stage, tries, self._chance)
            parts.append(take(attempts, np.flatnonzero(self._attempt.accepts(stage, attempts))))
            self._tried[stage] += tries
            self._passed[stage] += parts[-1].size
            missing -= parts[-1].size
        stock = joined(*parts)
        self._stock[stage] = take(stock, np.arange(count, stock.size))
        return Shots(stock.events[: stock.starts[count]], stock.starts[: count + 1])

    def _assemble(self, gadget: Shot | Stage, count: int, chance: float) -> Shots:
        """Attempts whose ancillas are accepted, and whose own locations have a fault with this chance."""
        (size, ancillas, own, shares), random = self._layout(gadget), self._random
        total = count * len(own)
        attempt, place = np.divmod(random.choice(total, random.binomial(total, chance), replace=False), len(own))
        outcomes = shares.searchsorted(place + random.random(len(place)), side="right") % OUTCOMES
        faults = [fault_at(size * attempt + own[place], outcomes)]  # the attempts' locations are numbered end to end
        for stage, starts in ancillas.items():
            accepted = self._accepted(stage, count * len(starts))
            origins = np.add.outer(size * np.arange(count), starts).ravel()
            faults.append(accepted.events + fault_at(origins.repeat(sizes(accepted)), 0))
        events, span = np.sort(np.concatenate(faults)), size << OUTCOME_BITS
        return Shots(events % span, events.searchsorted(span * np.arange(count + 1)))
