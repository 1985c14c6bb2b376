"""Location q is the idle of physical qubit q. Its address has a sub-block for each level, from the top down."""

import re
from collections.abc import Iterable

import numpy as np

from concatqec.codes.pauli import ERASED, OUTCOME_BITS, OUTCOME_MASK, pauli_name
from concatqec.codes.tower import Tower
from concatqec.errors import InputError
from concatqec.model.fault_names import faults_named
from concatqec.model.tree import NO_CYCLE, NO_QUBIT, LocationTree, Numbering, Sites, Structure
from concatqec.noise.channel import Channel, Noise

KIND = "idle"


def _shape(tower: Tower, level: int) -> list[int]:
    """How many choices each step of an address has."""
    return [tower.sub_blocks(lower) for lower in range(level, 0, -1)]


def channels_by_label(tower: Tower, noise: Noise, level: int) -> tuple[list[Channel], np.ndarray]:
    """The channels, and each qubit's *label*: its place among them. An ordinary qubit has label 0."""
    special, shape = noise.qubit_rates(level), _shape(tower, level)
    labels = np.zeros(shape, np.int64)
    for label, (_, *steps) in enumerate(special, start=1):
        if any(step >= choices for step, choices in zip(steps, shape, strict=True)):
            raise InputError(
                f"level {level} has no qubit A/{'/'.join(map(str, steps))}",
                f"Its last is A/{'/'.join(str(choices - 1) for choices in shape)}: name another, or another level",
            )
        labels[tuple(steps)] = label
    return [noise.channel(KIND, qubit_rate=rate) for rate in (None, *special.values())], labels.ravel()


def rates_by_label(tower: Tower, noise: Noise, level: int) -> tuple[np.ndarray, np.ndarray]:
    """The same, with the channels as rates [label, outcome]."""
    channels, labels = channels_by_label(tower, noise, level)
    return np.array([channel.rates(1) for channel in channels]), labels


def location_tree(tower: Tower, noise: Noise, level: int) -> LocationTree:
    """Gadget l is a block of level l, whose steps are its sub-blocks. The last gadget is a physical qubit."""
    steps = [1, *(tower.sub_blocks(lower) for lower in range(1, level + 1)), 0]  # of each gadget
    made_of = np.repeat([level, level + 1, *range(1, level), 0], steps)
    place = np.concatenate([np.arange(count) for count in steps])
    size = np.zeros((level + 2, level + 2), np.int64)
    for lower in range(1, level + 1):
        size[lower, lower] = tower.qubits(lower)
    size[0, level + 1], size[level + 1, 0] = 1, tower.qubits(level)
    lengths = np.vstack([np.zeros_like(made_of), size[:-1, made_of]])
    rates = rates_by_label(tower, noise, level)[0]
    return LocationTree(
        level=level,
        structure=Structure(
            block_size=max(steps),
            data_qubits=max(steps),
            first_step=np.cumsum([0, *steps]),
            gadget=made_of,
            qubits=np.column_stack([place, np.full_like(place, NO_QUBIT)]),
        ),
        numbering=Numbering(size, lengths * place, lengths * (place + 1)),
        sites=_sites(noise.qubit_rates(level), max(steps)),
        rates=rates[:, None] * (made_of == level + 1)[:, None],
        cycle_location=np.full_like(place, NO_CYCLE),
        kinds=(KIND,) * len(made_of),
    )


def _sites(special: Iterable[tuple[int, ...]], block_size: int) -> Sites:
    sites = {name: label for label, name in enumerate(special, start=1)}
    for name in list(sites):
        for length in range(len(name)):
            sites.setdefault(name[:length], len(sites) + 1)
    child = np.zeros((len(sites) + 1, block_size), np.int64)
    for name in filter(None, sites):
        child[sites[name[:-1]], name[-1]] = sites[name]
    return Sites(sites.get((), 0), child)


def format_faults(tower: Tower, level: int, faults: Iterable[int]) -> str:
    names = []
    for fault in sorted(map(int, faults)):
        address = "/".join(f"t{step}" for step in np.unravel_index(fault >> OUTCOME_BITS, _shape(tower, level)))
        names.append(f"{address}:{pauli_name(fault & OUTCOME_MASK, 1)}{'!' if fault & ERASED else ''}")
    return " ".join(names)


def parse_faults(tower: Tower, level: int, names: Iterable[str]) -> tuple[int, ...]:
    """From names such as `t2/t0:X`, or `14:X` by the qubit's number. A `!` after the Pauli marks an erasure."""
    return faults_named(
        names, lambda address: (_qubit_at(tower, level, address), 1), lambda: format_faults(tower, level, [1]), "qubit"
    )


def _qubit_at(tower: Tower, level: int, address: str) -> int:
    if re.fullmatch(r"t?[0-9]{1,9}(/t?[0-9]{1,9})*", address):
        steps = [int(step.removeprefix("t")) for step in address.split("/")]
        shape = [tower.qubits(level)] if address.isdigit() else _shape(tower, level)
        if len(steps) == len(shape) and all(step < choices for step, choices in zip(steps, shape, strict=True)):
            return int(np.ravel_multi_index(steps, shape))
    last = "/".join(f"t{choices - 1}" for choices in _shape(tower, level))
    raise InputError(
        f"the address {address} does not exist at level {level} of this tower",
        f"Give a sub-block for each level, up to {last}, or a qubit's number, up to {tower.qubits(level) - 1}",
    )
