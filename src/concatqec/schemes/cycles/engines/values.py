"""Draws the values of analog readout. Every result has one, so they are far more than the faults.

A value is a hash of the task's fault key, the location and the shot, looked up in the table for a flipped or for an
unflipped result. So the faults are drawn as without values, and every engine finds the same values in any order.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import FIRST, Basis
from concatqec.kernels.jit import hot_kernel, inline, unsigned
from concatqec.kernels.randomness import key_words, scramble
from concatqec.model.record import digest
from concatqec.model.shots import Shots
from concatqec.model.task import Task
from concatqec.sampling.packing import fault_location, part_of
from concatqec.sampling.soft_values import alias_table, draw_bin
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.rates import part_rates, step_rates
from concatqec.schemes.cycles.readout import measured_bases


class Values(NamedTuple):
    """Measurements that flip equally often have the same σ, and share a *table*."""

    key: int
    is_location: np.ndarray  # [step]
    basis: np.ndarray  # [step]: as `measured_bases`
    table: np.ndarray  # [label, step]
    alias: np.ndarray  # [table, flipped, bin]
    doubts: np.ndarray  # [table, bin]
    reports: np.ndarray  # [table, bin]: the doubts as the decoder's weights


def values_of(task: Task[Concatenation]) -> Values:
    from concatqec.noise.analog import analog_values  # scipy is slow to import

    model, basis = task.model, measured_bases(task.model.scheme)
    rates = step_rates(model.scheme, model.noise, task.level)
    flip_rates = sum(part_rates(rates, each)[..., FIRST] * (basis == each) for each in Basis)
    distinct, table = np.unique(flip_rates, return_inverse=True)
    values = [analog_values(model.noise.analog, float(rate * task.p)) for rate in distinct]
    doubts = np.array([each.priors for each in values])
    return Values(
        key=int(key_words(digest([task.fault_key, "values"]))[0]),
        is_location=np.array(
            [model.scheme.sizes[0][model.scheme.numbers[step.variant]] for step in model.scheme.steps]
        ),
        basis=basis,
        table=table.reshape(rates.shape[:2]),
        alias=np.array([alias_table(each) for each in values]),
        doubts=doubts,
        reports=setup.weights_of(doubts, setup.unit_of(model)),
    )


@inline
def bin_at(alias: np.ndarray, key: int, location: int, shot: int, flipped: int) -> int:
    return unsigned(draw_bin(alias, flipped, scramble(scramble(key + location) + shot)))


@hot_kernel
def draw_doubts(values: Values, measurements: np.ndarray, faults: Shots, first_shot: int, doubts: np.ndarray) -> None:
    """Fill in `doubts[shot, measurement]`. A measurement is a row of its location, label and step, by location."""
    for shot in range(len(doubts)):
        cursor, stop = faults.starts[shot], faults.starts[shot + 1]
        for number in range(len(measurements)):
            location, label, step = measurements[number]
            flipped, table = 0, values.table[label, step]
            while cursor < stop and fault_location(faults.events[cursor]) <= location:
                if fault_location(faults.events[cursor]) == location:
                    flipped = part_of(faults.events[cursor], values.basis[step])
                cursor += 1
            drawn = bin_at(values.alias[table], values.key, location, first_shot + shot, flipped)
            doubts[shot, number] = values.doubts[table, drawn]
