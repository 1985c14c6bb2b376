"""The exported circuit's detectors, as parities of its measurement record."""

from collections.abc import Iterator

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.pauli import Basis
from concatqec.model.circuit import Gate
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Detector
from concatqec.schemes.cycles.gadget import Gadget
from concatqec.schemes.cycles.unrolling import Instances, Unrolling, nested

NONE = -1  # in place of an instance or a location, for a block that has had none
HERALD = 2  # in place of the basis, in a herald's coordinates


class DetectorWriter:
    """Is told of a circuit's results in order, and then writes the DETECTOR lines for its end.

    A result is known by its *lookback*, the k of `rec[-k]` at the end of the circuit.
    """

    def __init__(self, unrolling: Unrolling, results: int) -> None:
        self._unrolling, self._scheme = unrolling, unrolling.scheme
        self._next = results  # the lookback of the next result
        self._lookback = np.zeros(unrolling.locations.size[-1, EXPERIMENT], np.int32)  # [location], if it measures
        self._readouts: dict[tuple[int, int], int] = {}  # [level, basis]: that of the first noiseless stabilizer
        self._lines = np.empty(unrolling.detectors.size[-1, EXPERIMENT], object)  # [detector]

    def add_measurements(self, locations: np.ndarray) -> None:
        self._lookback[locations] = self._take(len(locations))

    def add_heralds(self, erasable: Instances) -> None:
        rows = np.column_stack([erasable.blocks[:, 0], erasable.first_location, self._take(len(erasable.gadget))])
        lines = [f"DETECTOR(0, {HERALD}, {qubit}, 0, {number}) rec[-{back}]" for qubit, number, back in rows.tolist()]
        self._lines[erasable.first_detector] = lines

    def add_readout(self, level: int, basis: Basis, stabilizers: int) -> None:
        self._readouts[level, basis] = self._next
        self._take(stabilizers)

    def _take(self, count: int) -> np.ndarray:
        self._next -= count
        return self._next + count - np.arange(count)

    def lines(self) -> list[str]:
        gadgets = self._scheme.gadgets
        for level, instances in self._unrolling.levels():
            previous, side, turn = _history(instances)
            starts = np.array([[self._cycle_start(level, gadget, block) for block in (0, 1)] for gadget in gadgets])
            began = instances.first_location[previous] + starts[instances.gadget[previous], side]
            is_carried = np.array([gadget.variant.is_carried for gadget in gadgets])[instances.gadget]
            after_carried = (previous != NONE) & is_carried[previous]
            began[(previous == NONE) | after_carried] = NONE
            for number, (gadget, own) in enumerate(zip(gadgets, self._scheme.detectors, strict=True)):
                chosen = instances.gadget == number
                if not chosen.any():
                    continue
                these = instances.where(chosen)
                first = self._first_own_detector(level, these)
                for index, detector in enumerate(own):
                    results = [self._own_results(level, gadget, detector, these)]
                    for block, bit in self._predictors(gadget, detector):
                        results.append(self._cycle_results(level, detector.basis, bit, began[chosen, block]))
                    places = np.column_stack([these.blocks[:, detector.block], turn[chosen, detector.block]])
                    self._lines[first + index] = _format(level, detector, places, np.hstack(results))
            if is_carried.any():
                self._look_through_noiseless_gates(level, instances, is_carried, previous, side, began)
        return list(self._lines)

    def _look_through_noiseless_gates(
        self,
        level: int,
        instances: Instances,
        is_carried: np.ndarray,
        previous: np.ndarray,
        side: np.ndarray,
        began: np.ndarray,
    ) -> None:
        """After such a gate, a block's syndrome is predicted by a parity of any number of earlier cycles."""
        after_carried = (previous != NONE) & is_carried[previous]
        first = self._first_own_detector(level, instances)
        for basis in Basis:
            layout = self._scheme.flag_map.layout(basis)
            cycles: dict[tuple[int, int], set[int]] = {}  # [noiseless instance, block]: where those cycles began
            for instance in np.flatnonzero(is_carried | after_carried.any(axis=1)).tolist():
                number = instances.gadget[instance]
                gadget = self._scheme.gadgets[number]
                arriving = [cycles.get(key, set()) for key in zip(previous[instance], side[instance], strict=True)]
                for block in (0, 1) if is_carried[instance] else ():
                    cycles[instance, block] = set()
                    # A transversal gate treats all stabilizers alike, so the first stands for them all.
                    for source, _ in self._predictors(gadget, Detector(basis, block, 0)) if layout.stabilizers else ():
                        cycles[instance, block] ^= arriving[source] | ({int(began[instance, source])} - {NONE})
                for index, detector in enumerate(self._scheme.detectors[number]):
                    for source, bit in self._predictors(gadget, detector) if detector.basis is basis else ():
                        results = self._cycle_results(level, basis, bit, np.array(sorted(arriving[source]), int))
                        self._lines[first[instance] + index] += "".join(f" rec[-{back}]" for back in results.flat)

    def _first_own_detector(self, level: int, instances: Instances) -> np.ndarray:
        inside = self._unrolling.detectors.size[level] - [len(own) for own in self._scheme.detectors]
        return np.asarray(instances.first_detector + inside[instances.gadget])

    def _own_results(self, level: int, gadget: Gadget, detector: Detector, these: Instances) -> np.ndarray:
        basis, block, bit = detector
        code = self._scheme.flag_map.code
        if gadget.gate is Gate.READOUT:
            order = np.arange(len(these.gadget)) * code.stabilizer_count(basis) + bit
            return self._readouts[level, basis] - order[:, None]
        if gadget.gate.kind == "measure":
            offsets = self._logical_results(level - 1, basis, gf2.support(code.stabilizers[basis.other][bit]))
        else:
            offsets = self._cycle_start(level, gadget, block) + self._syndrome_results(level, basis, bit)
        return self._lookback[np.add.outer(these.first_location, offsets)]

    def _predictors(self, gadget: Gadget, detector: Detector) -> Iterator[tuple[int, int]]:
        """The incoming blocks and their stabilizers, whose last results predict this syndrome bit."""
        layout = self._scheme.flag_map.layout(detector.basis)
        flipped = layout.on_block(layout.pack(1 << detector.bit, 0), detector.block)
        for block, effects in enumerate(gadget.incoming[detector.basis]):
            yield from ((block, bit) for bit in range(layout.stabilizers) if effects[1 << bit] & flipped)

    def _cycle_results(self, level: int, basis: Basis, bit: int, began: np.ndarray) -> np.ndarray:
        """[cycle, result]: the lookbacks of one syndrome bit, of cycles that began at these locations. 0 is none."""
        return np.where(
            began[:, None] == NONE, 0, self._lookback[began[:, None] + self._syndrome_results(level, basis, bit)]
        )

    def _starts(self, level: int, gadget: Gadget) -> np.ndarray:
        """Where each step of a gadget begins, in physical locations."""
        sizes = self._scheme.sizes[level - 1]
        return np.cumsum([0] + [sizes[self._scheme.numbers[step.variant]] for step in gadget.steps])

    def _cycle_start(self, level: int, gadget: Gadget, block: int) -> int:
        labels = [step.label for step in gadget.steps]
        first = f"{'ab'[block]}0"
        return int(self._starts(level, gadget)[labels.index(first)]) if first in labels else 0

    def _syndrome_results(self, level: int, basis: Basis, bit: int) -> np.ndarray:
        """The physical measurements whose parity is a syndrome bit, counted from the start of the cycle."""
        cycle = next(gadget for gadget in self._scheme.gadgets if gadget.gate is Gate.LEADING_CYCLE)
        starts = self._starts(level, cycle)[list(gf2.support(self._scheme.flag_map.parities[basis][bit]))]
        return np.add.outer(starts, self._logical_results(level - 1, basis, [0])).ravel()

    def _logical_results(self, level: int, basis: Basis, blocks: tuple[int, ...] | list[int]) -> np.ndarray:
        """The physical measurements whose parity is that of these blocks, among blocks measured in a row."""
        code = self._scheme.flag_map.code
        return nested(blocks, gf2.support(code.logicals[basis.other]), code.size, level)


def _history(instances: Instances) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Arrays [instance, block]: the block's previous instance, which of its blocks it was, and how many it had."""
    used = np.ones(instances.blocks.shape, bool)
    used[:, 1] = instances.blocks[:, 1] != instances.blocks[:, 0]
    instance, side = np.nonzero(used)
    order = np.argsort(instances.blocks[instance, side], kind="stable")
    instance, side = instance[order], side[order]
    block = instances.blocks[instance, side]
    count = np.arange(len(block)) - np.searchsorted(block, block)
    previous, previous_side, turn = (np.full(used.shape, fill) for fill in (NONE, 0, 0))
    previous[instance, side] = np.where(count > 0, np.roll(instance, 1), NONE)
    previous_side[instance, side], turn[instance, side] = np.roll(side, 1), count
    return previous, previous_side, turn


def _format(level: int, detector: Detector, places: np.ndarray, results: np.ndarray) -> list[str]:
    head = f"DETECTOR({level}, {detector.basis:d}, %d, {detector.bit}, %d)"
    text = (head + " rec[-%d]" * results.shape[1] + "\n") * len(places)
    return (text % tuple(np.hstack([places, results]).ravel().tolist())).replace(" rec[-0]", "").splitlines()
