"""A scheme as flat arrays, for compiled kernels. Steps are numbered as in `Concatenation.steps`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import PARTS
from concatqec.model.tree import NO_QUBIT, Numbering, Sites, Structure
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.gadget import Ending


class Flags(NamedTuple):
    """One basis' flags. A gadget's flags are the distinct effects of one error in it, on both its blocks.

    Flag 0 of every gadget is N, the flag with no effect.
    """

    stabilizers: int  # these two say how an effect is packed: see `flag_map.Layout`
    syndrome_bits: int
    flag_count: np.ndarray  # [gadget]
    effect: np.ndarray  # [gadget, flag]
    of_step: np.ndarray  # [step, part]: the flag of an error there
    of_incoming: np.ndarray  # [gadget, block, error class]: the flag of an error that the block brings in
    ending: np.ndarray  # [gadget, block]: an `Ending`
    of_detector: np.ndarray  # [gadget, own detector]: an effect that flips it and no other; 0 in the other basis


def structure(scheme: Concatenation) -> Structure:
    return Structure(
        block_size=scheme.flag_map.block_size,
        data_qubits=scheme.flag_map.code.size,
        first_step=np.cumsum([0] + [len(gadget.steps) for gadget in scheme.gadgets]),
        gadget=np.array([scheme.numbers[step.variant] for step in scheme.steps]),
        qubits=np.array([(*step.qubits, NO_QUBIT)[:2] for step in scheme.steps]),
    )


def numbering(scheme: Concatenation, sizes: list[list[int]], level: int) -> Numbering:
    """The numbering of `scheme.sizes` or `scheme.detector_counts`, up to the level's experiment."""
    made_of = structure(scheme)
    size = np.array(sizes[: level + 2])
    lengths = np.zeros((level + 2, len(scheme.steps)), np.int64)
    lengths[1:] = size[:-1, made_of.gadget]
    return numbering_of_steps(made_of, size, lengths)


def numbering_of_steps(made_of: Structure, size: np.ndarray, lengths: np.ndarray) -> Numbering:
    """The numbering in which each step takes `lengths[level of its gadget, step]` places."""
    stop = np.concatenate([part.cumsum(axis=1) for part in np.hsplit(lengths, made_of.first_step[1:-1])], axis=1)
    return Numbering(size, stop - lengths, stop)


def flags(scheme: Concatenation, basis: int) -> Flags:
    layout, gadgets = scheme.flag_map.layout(basis), len(scheme.gadgets)
    numbered: list[dict[int, int]] = [{0: 0} for _ in scheme.gadgets]
    of_step: list[list[int]] = []
    of_incoming = np.zeros((gadgets, 2, 1 << layout.class_bits), np.int64)
    ending = np.full((gadgets, 2), Ending.NOTHING, np.int64)
    of_detector = np.zeros((gadgets, max(map(len, scheme.detectors))), np.int64)
    for number, (gadget, known) in enumerate(zip(scheme.gadgets, numbered, strict=True)):
        for block, effects in enumerate(gadget.incoming[basis]):
            of_incoming[number, block] = [known.setdefault(effect, len(known)) for effect in effects]
            ending[number, block] = gadget.endings[basis][block]
        of_step += [
            [known.setdefault(step.effects[basis][part], len(known)) for part in range(PARTS)] for step in gadget.steps
        ]
        for index, detector in enumerate(scheme.detectors[number]):
            if detector.basis == basis:
                bit = 1 << detector.bit
                of_detector[number, index] = layout.on_block(layout.pack(bit, bit % layout.logical), detector.block)
    count = np.array([len(known) for known in numbered])
    effect = np.array([[*known] + [0] * (count.max() - len(known)) for known in numbered])
    return Flags(
        layout.stabilizers,
        layout.syndrome_bits,
        count,
        effect,
        np.array(of_step),
        of_incoming,
        ending,
        of_detector,
    )


def sites(scheme: Concatenation, special: Mapping[tuple[int, ...], float]) -> Sites:
    """The sites for qubits under their full names, as `Noise.qubit_rates` gives them."""
    numbers = {name: label for label, name in enumerate(special, start=1)}
    for name in special:
        for length in range(len(name)):
            numbers.setdefault(name[:length], len(numbers) + 1)
    child = np.zeros((len(numbers) + 1, scheme.flag_map.block_size), np.int64)
    for name, site in numbers.items():
        if name:
            child[numbers[name[:-1]], name[-1]] = site
    return Sites(numbers.get((), 0), child)
