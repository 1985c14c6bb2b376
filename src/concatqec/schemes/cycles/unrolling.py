"""The experiment unrolled into arrays: every gadget of one level, or its physical locations tick by tick."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.gadget import Gadget


class Instances(NamedTuple):
    """Locations of one level, each an *instance* of a gadget.

    Sub-block q of block b is block `b * block_size + q` of the level below.
    """

    gadget: np.ndarray  # [instance]
    step: np.ndarray  # [instance]: which of `Concatenation.steps` it is, in the gadget above
    blocks: np.ndarray  # [instance, 2]; the same block twice for a gate on one
    first_location: np.ndarray  # [instance]: the number of the first physical location inside it
    first_detector: np.ndarray  # [instance]: likewise
    parent: np.ndarray  # [instance]: the instance of the level above that it is a step of

    def where(self, chosen: np.ndarray) -> "Instances":
        return Instances(*(column[chosen] for column in self))


class Unrolling:
    """The locations of a level's experiment. Its detectors are the cycles' own, unless a numbering is given."""

    def __init__(self, scheme: Concatenation, level: int, detectors: tables.Numbering | None = None) -> None:
        self.scheme, self.level = scheme, level
        self.locations = tables.numbering(scheme, scheme.sizes, level)
        self.detectors = detectors or tables.numbering(scheme, scheme.detector_counts, level)
        self._structure = structure = tables.structure(scheme)
        self._owner, self._blocks_and_places = structure.owners(), structure.blocks_and_places()
        self._tick = np.array([tick for gadget in scheme.gadgets for tick in _ticks(gadget)])

    def levels(self) -> Iterator[tuple[int, Instances]]:
        """Each level from the top down to 1, with its gadgets in depth-first order. Identities are left out."""
        acting = self._choose(np.flatnonzero([not step.variant.is_identity for step in self.scheme.steps]))
        instances = self._experiment()
        for level in range(self.level, 0, -1):
            instances = self._expand(instances, level + 1, *acting)
            yield level, instances

    def ticks(self) -> Iterator[Instances]:
        """The physical locations of each tick. Gadgets that run side by side keep in step at every level."""
        by_tick = [self._choose(np.flatnonzero(self._tick == tick)) for tick in range(self._tick.max() + 1)]

        def walk(instances: Instances, level: int) -> Iterator[Instances]:
            for steps, counts in by_tick:
                if not counts[instances.gadget].any():
                    return
                below = self._expand(instances, level, steps, counts)
                yield from walk(below, level - 1) if level > 1 else [below]

        return walk(self._experiment(), self.level + 1)

    def _experiment(self) -> Instances:
        # The blocks A and B are the sub-blocks 0 and 1 of one imagined block.
        zero = np.zeros(1, np.int64)
        return Instances(np.array([EXPERIMENT]), zero, np.zeros((1, 2), np.int64), zero, zero, zero)

    def _choose(self, steps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Some steps, and how many of them each gadget has."""
        return steps, np.bincount(self._owner[steps], minlength=len(self.scheme.gadgets))

    def _expand(self, instances: Instances, level: int, steps: np.ndarray, counts: np.ndarray) -> Instances:
        """The chosen steps of each instance, as instances of the level below."""
        lengths = counts[instances.gadget]
        parent = np.repeat(np.arange(len(lengths)), lengths)
        step = steps[np.arange(len(parent)) + (counts.cumsum()[instances.gadget] - lengths.cumsum())[parent]]
        side, qubit = (column[step] for column in self._blocks_and_places)
        return Instances(
            self._structure.gadget[step],
            step,
            instances.blocks[parent[:, None], side] * self._structure.block_size + qubit,
            instances.first_location[parent] + self.locations.start[level, step],
            instances.first_detector[parent] + self.detectors.start[level, step],
            parent,
        )


def _ticks(gadget: Gadget) -> list[int]:
    """The earliest tick for each step that keeps the order of the transversal part, and of each cycle."""
    free: dict[int, int] = {}
    reached: dict[str, int] = {}
    ticks = []
    for step in gadget.steps:
        part = step.label[:1]
        tick = reached[part] = max(reached.get(part, 0), *(free.get(qubit, 0) for qubit in step.qubits))
        free.update(dict.fromkeys(step.qubits, tick + 1))
        ticks.append(tick)
    return ticks


def nested(outer: Sequence[int], inner: Sequence[int], stride: int, depth: int) -> np.ndarray:
    """The numbers, in base `stride`, whose leading digit is in `outer` and whose `depth` others are in `inner`."""
    numbers = np.array(outer, np.int64)
    for _ in range(depth):
        numbers = np.add.outer(numbers * stride, inner).ravel()
    return numbers
