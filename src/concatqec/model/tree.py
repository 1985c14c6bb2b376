"""A shot's physical locations as a tree of gadgets, in flat arrays that compiled kernels can read.

A *gadget* is a kind of encoded location, such as a CNOT. It is a list of *steps*, and each step is a gadget of the
level below. At level 1 the steps are physical locations, which are numbered in time order, depth first.
"""

from typing import NamedTuple

import numpy as np

EXPERIMENT = 0  # the number of the gadget that is the whole shot; at level l it counts as a gadget of level l + 1
NO_QUBIT = -1
NO_CYCLE = -1


class Structure(NamedTuple):
    """For each gadget, the gadgets of the level below that make it up."""

    block_size: int
    data_qubits: int
    first_step: np.ndarray  # [gadget]; its steps end where the next gadget's begin
    gadget: np.ndarray  # [step]: the gadget that the step is, one level down
    qubits: np.ndarray  # [step, 2]; NO_QUBIT second for a step on one qubit

    def blocks_and_places(self) -> tuple[np.ndarray, np.ndarray]:
        """Both [step, 2]: the gadget's block that holds each qubit, and its place there. A lone qubit stands twice."""
        return np.divmod(np.where(self.qubits == NO_QUBIT, self.qubits[:, :1], self.qubits), self.block_size)

    def owners(self) -> np.ndarray:
        """[step]: the gadget that it is a step of."""
        return np.repeat(np.arange(len(self.first_step) - 1), np.diff(self.first_step))


class Numbering(NamedTuple):
    """Where each step's locations, or its detectors, lie within its gadget's."""

    size: np.ndarray  # [level, gadget]
    start: np.ndarray  # [level of the gadget, step]
    stop: np.ndarray


class Sites(NamedTuple):
    """Which physical qubits have a rate of their own.

    A *site* is a place in the tree of blocks. Site 0 stands for every block or qubit with nothing special
    inside. A physical qubit's site is its *label*: 1 + its place among the special qubits.
    """

    root: int  # the experiment's site; its qubits 0 and 1 are the blocks A and B
    child: np.ndarray  # [site, qubit]


class LocationTree(NamedTuple):
    """All that is needed to draw faults, or to move them about, at one level."""

    level: int
    structure: Structure
    numbering: Numbering
    sites: Sites
    rates: np.ndarray  # [label, step, outcome]: the chance of that fault as a multiple of p, where the step is physical
    cycle_location: np.ndarray  # [step]: its number within an error-correction cycle, or NO_CYCLE
    kinds: tuple[str, ...]  # [step]: the name under which a config gives its noise, such as `cnot`

    def gadget_starts(self, level: int) -> np.ndarray:
        """The first physical location of every gadget of a level, in rising order."""
        gadgets, starts = np.array([EXPERIMENT]), np.zeros(1, np.int64)
        for above in range(self.level + 1, level, -1):
            parent, step = self._steps_of(gadgets)
            gadgets, starts = self.structure.gadget[step], starts[parent] + self.numbering.start[above, step]
        return starts

    def place(self, locations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The label and the step of each physical location, which are its row and its column of `rates`."""
        structure, numbering = self.structure, self.numbering
        gadget, sites = np.full(len(locations), EXPERIMENT), np.full((len(locations), 2), self.sites.root)
        for level in range(self.level + 1, 0, -1):
            # With the gadgets of this level laid end to end, one search finds each location's step.
            begins = np.cumsum([0, *numbering.size[level]])
            stops = numbering.stop[level] + np.repeat(begins[:-1], np.diff(structure.first_step))
            step = stops.searchsorted(begins[gadget] + locations, side="right")
            gadget, sites = structure.gadget[step], self._sites_below(sites, step)
            locations = locations - numbering.start[level, step]
        return self._label(sites, step), step

    def location_counts(self) -> np.ndarray:
        """[label, step]: how many physical locations of a shot are that step, on a qubit with that label."""
        structure = self.structure
        # A row for each gadget and pair of sites that occurs at a level, and how often it does.
        rows = np.array([[EXPERIMENT, self.sites.root, self.sites.root]])
        copies: np.ndarray = np.ones(1)
        for _ in range(self.level + 1):
            parent, step = self._steps_of(rows[:, 0])
            sites, step_copies = self._sites_below(rows[parent, 1:], step), copies[parent]
            rows, row = np.unique(np.column_stack([structure.gadget[step], sites]), axis=0, return_inverse=True)
            copies = np.bincount(row, step_copies)
        counts = np.zeros(self.rates.shape[:2])
        np.add.at(
            counts, (self._label(sites, step), step), step_copies * self.numbering.size[0, structure.gadget[step]]
        )
        return counts

    def _steps_of(self, gadgets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """All the steps of some gadgets, each beside its gadget's place in the list."""
        first, counts = self.structure.first_step[gadgets], np.diff(self.structure.first_step)[gadgets]
        parent = np.repeat(np.arange(len(gadgets)), counts)
        return parent, np.arange(len(parent)) + (first - counts.cumsum() + counts)[parent]

    def _sites_below(self, sites: np.ndarray, step: np.ndarray) -> np.ndarray:
        """[n, 2]: the sites that steps act on, from those of their gadgets' blocks. One qubit stands twice."""
        qubits = self.structure.qubits[step]
        block, qubit = np.divmod(np.where(qubits == NO_QUBIT, qubits[:, :1], qubits), self.structure.block_size)
        return self.sites.child[np.take_along_axis(sites, block, axis=1), qubit]

    def _label(self, labels: np.ndarray, step: np.ndarray) -> np.ndarray:
        """A location on two qubits takes the label whose rates have the larger sum."""
        totals = self.rates.sum(axis=2)[labels, step[:, None]]
        return np.where(totals[:, 0] >= totals[:, 1], labels[:, 0], labels[:, 1])
