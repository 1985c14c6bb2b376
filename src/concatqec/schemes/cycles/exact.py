"""Exact r_1 and r_2, by running one fault for each set of equivalent faults.

Two faults in one level-1 gadget that have the same effect on it cannot be told apart by any decoder, and form one
*fault class*. A decoder that takes the bases apart needs only the fault classes of one basis at a time, which are far
fewer. Faults that share their fault class in every basis form a *group*.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOMES, Basis, fault_location, fault_outcome, part_of
from concatqec.estimates.single_faults import Faults, every_fault
from concatqec.model.model import Model
from concatqec.model.shots import Engine, Shots
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.engines.choice import engine_for

# Past any of these limits, an r_i is left to sampling. They are fixed, so that a config keeps its exact terms.
MOST_LOCATIONS = 400_000
MOST_SETS = 2_000_000
MOST_GROUPS = 12_000
MOST_WORK = 2e8  # sets × the cost of a decision, which is about the square of the number of causes of a syndrome
_BATCH = 256  # rows of a table of pairs that are held at once


class FaultClasses(NamedTuple):
    """Faults that are interchangeable, as far as the results in some bases go."""

    observables: np.ndarray  # [observable]: whether it is one of those results
    of_fault: np.ndarray  # [fault]: its fault class
    first: np.ndarray  # [fault class]: its earliest fault
    last: np.ndarray  # [fault class]: its latest, so that two faults of one class can be at distinct locations


def exact_rates(model: Model[Concatenation], level: int) -> dict[int, float]:
    """r_i for those of i = 1 and 2 that are cheap to enumerate."""
    locations = model.count(level)
    if locations > MOST_LOCATIONS or model.peak_rate == 0:
        return {}
    engine, faults = engine_for(model, level), every_fault(model, level)
    apart = model.decoder.step_by_step
    partitions = [
        _classes(model.scheme, faults, bases) for bases in ([[Basis.X], [Basis.Z]] if apart else [list(Basis)])
    ]

    def is_cheap(size: int) -> bool:
        sets = sum(len(classes.first) ** size / size for classes in partitions)
        decision = model.decoder.relative_cost * len(model.scheme.flag_map.causes) ** 2
        return sets <= MOST_SETS and sets * decision <= MOST_WORK

    rates = {}
    if is_cheap(1):
        fails = np.any(
            [_fails(engine, classes, classes.first[:, None])[classes.of_fault] for classes in partitions], axis=0
        )
        rates[1] = float(faults.chance[fails].sum() / locations)
    if is_cheap(2) and (chance := _failing_pairs(engine, faults, partitions, locations)) is not None:
        rates[2] = chance / (locations * (locations - 1))
    return rates


def _failing_pairs(engine: Engine, faults: Faults, partitions: list[FaultClasses], locations: int) -> float | None:
    """The summed chance of all ordered pairs of faults, at distinct locations, that fail."""
    members, group = np.unique([classes.of_fault for classes in partitions], axis=1, return_inverse=True)
    if members.shape[1] > MOST_GROUPS:
        return None
    fails = np.zeros((members.shape[1],) * 2, bool)
    for classes, member in zip(partitions, members, strict=True):
        fails |= _pair_table(engine, classes)[np.ix_(member, member)]
    weight = np.bincount(group, faults.chance)
    total = sum(weight[rows] @ (fails[rows] @ weight) for rows in _batches(len(weight)))

    # That counted pairs of faults at one location too.
    place = fault_location(faults.code), fault_outcome(faults.code)
    groups, chances = np.zeros((locations, OUTCOMES), np.int64), np.zeros((locations, OUTCOMES))
    groups[place], chances[place] = group, faults.chance
    for rows in _batches(locations):
        together = fails[groups[rows, :, None], groups[rows, None, :]]
        total -= np.einsum("la,lab,lb->", chances[rows], together, chances[rows])
    return float(total)


def _pair_table(engine: Engine, classes: FaultClasses) -> np.ndarray:
    """[fault class, fault class]: whether the pair fails. A pair that can only share a location does not."""
    table = np.zeros((len(classes.first),) * 2, bool)
    one, other = np.triu_indices(len(classes.first))
    pairs = np.stack([classes.first[one], classes.last[other]], axis=1)
    clash = _share_location(pairs)
    pairs[clash] = np.stack([classes.last[one[clash]], classes.first[other[clash]]], axis=1)
    possible = ~_share_location(pairs)
    table[one[possible], other[possible]] = _fails(engine, classes, np.sort(pairs[possible], axis=1))
    return table | table.T


def _share_location(pairs: np.ndarray) -> np.ndarray:
    return np.asarray(fault_location(pairs[:, 0]) == fault_location(pairs[:, 1]))


def _fails(engine: Engine, classes: FaultClasses, sets: np.ndarray) -> np.ndarray:
    """[set]: whether it fails, for an array [set, fault]."""
    happens = fault_outcome(sets) != 0
    shots = Shots(sets[happens], np.concatenate([[0], happens.sum(axis=1).cumsum()]))
    return np.asarray(engine.run(shots).observables(len(classes.observables))[:, classes.observables].any(axis=1))


def _batches(rows: int) -> list[slice]:
    return [slice(start, start + _BATCH) for start in range(0, rows, _BATCH)]


def _classes(scheme: Concatenation, faults: Faults, bases: list[Basis]) -> FaultClasses:
    numbers: dict[tuple[int, ...], int] = {}
    kinds = np.zeros((len(scheme.steps), OUTCOMES), np.int64)
    for number, step in enumerate(scheme.steps):
        for outcome in range(OUTCOMES):
            herald = number if outcome & ERASED else -1  # the decoder is told which step was erased
            effects = (step.effects[basis][part_of(outcome, basis)] for basis in bases)
            kinds[number, outcome] = numbers.setdefault((herald, *effects), len(numbers))
    keys = faults.gadget * len(numbers) + kinds[faults.step, fault_outcome(faults.code)]
    _, first, of_fault = np.unique(keys, return_index=True, return_inverse=True)
    last = np.zeros(len(first), np.int64)
    np.maximum.at(last, of_fault, faults.code)
    observables = np.repeat([basis in bases for basis in Basis], scheme.experiment.blocks)
    return FaultClasses(observables, of_fault, faults.code[first], last)
