"""Noise as arrays: the rate of every outcome at every step of the level-1 gadgets."""

from dataclasses import replace

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOMES, PARTS, part_of
from concatqec.model.tree import NO_CYCLE, LocationTree
from concatqec.noise.channel import Noise
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.gadget import Step


def step_rates(scheme: Concatenation, noise: Noise, level: int) -> np.ndarray:
    """[label, step, outcome], in multiples of p, and zero for steps that are no physical locations.

    Labels are those of `tables.sites(scheme, noise.qubit_rates(level))`: 0 is an ordinary qubit. A location on
    two qubits takes the row of the label whose rates have the larger sum.
    """
    rates = np.zeros((1 + len(noise.qubit_rates(level)), len(scheme.steps), OUTCOMES))
    for number, step in enumerate(scheme.steps):
        if step.can_fail:
            rates[:, number] = rates_by_label(noise, step, level)
    return rates


def rates_by_label(noise: Noise, step: Step, level: int) -> np.ndarray:
    """[label, outcome] for one step."""
    channel, width = step.channel(noise.before_erasing), step.gate.width
    paulis = replace(channel, rate=1.0, erasure=0.0).partly_erased(noise.erased, width).rates(width)
    erasures = replace(channel, rate=0.0).rates(width)
    return np.outer([channel.rate, *noise.qubit_rates(level).values()], paulis) + erasures


def part_rates(rates: np.ndarray, basis: int) -> np.ndarray:
    """Sum a last axis of outcomes into one of this basis' parts. Erasures are left out, as they are heralded."""
    return rates[..., :ERASED] @ np.eye(PARTS)[[part_of(outcome, basis) for outcome in range(ERASED)]]


def location_tree(scheme: Concatenation, noise: Noise, level: int) -> LocationTree:
    return LocationTree(
        level=level,
        structure=tables.structure(scheme),
        numbering=tables.numbering(scheme, scheme.sizes, level),
        sites=tables.sites(scheme, noise.qubit_rates(level)),
        rates=step_rates(scheme, noise, level),
        cycle_location=np.array([NO_CYCLE if s.cycle_location is None else s.cycle_location for s in scheme.steps]),
        kinds=tuple(step.gate.kind for step in scheme.steps),
    )
