"""The heralds of erasure as detectors.

Every physical location that can be erased has one detector, which fires if it was. Detectors are numbered depth first,
so a herald stands where its location does, before the detectors of the cycle that it lies in.
"""

import numpy as np

from concatqec.codes.pauli import ERASED
from concatqec.model.model import Model
from concatqec.model.shots import Shots
from concatqec.model.tree import EXPERIMENT, Numbering
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.rates import step_rates


def heralded_steps(model: Model[Concatenation], level: int) -> np.ndarray:
    """[step]: whether it can be erased, where it is a physical location."""
    if not model.noise.has_erasure:
        return np.zeros(len(model.scheme.steps), bool)
    return np.asarray(step_rates(model.scheme, model.noise, level)[..., ERASED:].any(axis=(0, 2)))


def detector_numbering(model: Model[Concatenation], level: int) -> Numbering:
    """The numbering of all the exported circuit's detectors, heralds included."""
    scheme = model.scheme
    return Numbering(*map(np.add, tables.numbering(scheme, scheme.detector_counts, level), _heralds(model, level)))


def detector_count(model: Model[Concatenation], level: int) -> int:
    model.count(level)
    return int(detector_numbering(model, level).size[level + 1, EXPERIMENT])


def _heralds(model: Model[Concatenation], level: int) -> Numbering:
    """The numbering of the heralds alone."""
    structure = tables.structure(model.scheme)
    size = np.zeros((level + 2, len(model.scheme.gadgets)), np.int64)
    lengths = np.zeros((level + 2, len(structure.gadget)), np.int64)
    for above in range(1, level + 2):
        lengths[above] = heralded_steps(model, level) if above == 1 else size[above - 1, structure.gadget]
        size[above] = np.diff(np.append(0, lengths[above].cumsum())[structure.first_step])
    return tables.numbering_of_steps(structure, size, lengths)


class HeraldSplitter:
    """Takes the heralds out of detection events, for a decoder that wants the two apart."""

    def __init__(self, model: Model[Concatenation], level: int) -> None:
        scheme = model.scheme
        self._structure, self._all = tables.structure(scheme), detector_numbering(model, level)
        self._cycles = tables.numbering(scheme, scheme.detector_counts, level)
        self._locations = tables.numbering(scheme, scheme.sizes, level)

    def split(self, detection_events: Shots) -> tuple[Shots, Shots]:
        """The cycles' events, numbered as they would be without erasure, and the locations that were erased."""
        structure, size, owner = self._structure, self._all.size, self._structure.owners()
        detector, location = np.zeros((2, len(detection_events.events)), np.int64)
        # Go down the levels with the events that lie inside a step, each with its gadget and its offset in that.
        which, offset = np.arange(len(detector)), detection_events.events.astype(np.int64)
        gadget = np.full(len(which), EXPERIMENT)
        for level in range(len(size) - 1, 0, -1):
            before = size[level].cumsum() - size[level]  # lays the gadgets end to end, so that one search serves all
            step = (before[owner] + self._all.stop[level]).searchsorted(before[gadget] + offset, "right")
            own = step >= structure.first_step[gadget + 1]
            detector[which[own]] += (self._cycles.size[level] - size[level])[gadget[own]] + offset[own]
            which, offset, step = which[~own], offset[~own], step[~own]
            detector[which] += self._cycles.start[level, step]
            location[which] += self._locations.start[level, step]
            gadget, offset = structure.gadget[step], offset - self._all.start[level, step]
        erased = which.searchsorted(detection_events.starts)
        return Shots(np.delete(detector, which), detection_events.starts - erased), Shots(location[which], erased)
