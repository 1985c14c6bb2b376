"""From faults to what an experiment would record, by linear propagation through the gadgets.

An error at a step flips some detectors of its own gadget, may leave changed stabilizers for the next gadget on each
block to see, and may be a logical error. That is then an error at one step of the level above, and so on to the top.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import ERASED, PARTS, Basis, fault_location
from concatqec.kernels.jit import hot_kernel, inline, prefetch
from concatqec.model.shots import Shots
from concatqec.model.tree import EXPERIMENT
from concatqec.sampling.packing import part_of
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.belief_propagation.network import LATER, OPEN, PORTS, LocationNetwork
from concatqec.schemes.cycles.gadget import Ending

_STABILIZER_BITS = 8  # enough for one block's stabilizers in one basis

CONSEQUENCE = np.dtype(
    [
        ("fired", np.int64),  # a mask of the gadget's own detectors
        ("unseen", np.int16, 2),  # for each block, the stabilizer bits that the next location will find changed
        ("flips", np.int32),  # the logical error that is handed up: 1 on the first block, 2 on the second
    ],
    align=True,
)


class Record(NamedTuple):
    """What a batch of shots would give in an experiment."""

    detection_events: Shots
    heralds: Shots  # the erased locations
    flips: np.ndarray  # [shot]: the true flips of the observables, as in `Outcomes`


class _Wiring(NamedTuple):
    nodes: np.ndarray  # these two are those of `LocationNetwork`
    first_node: np.ndarray
    of_step: np.ndarray  # [step, basis, part] of CONSEQUENCE
    of_unseen: np.ndarray  # [gadget, basis, block, stabilizer bits]: a mask of the gadget's own detectors
    # A noiseless gate has no detectors. Its mask holds the stabilizer bits that leave it, by basis and then by block.
    noiseless: np.ndarray  # [gate, 2], in time order: the first node of its level, and its own node in that level


class Detection:
    def __init__(self, network: LocationNetwork) -> None:
        self._network = network
        scheme, first_node = network.scheme, network.first_node
        is_noiseless = np.array([gadget.variant.noiseless for gadget in scheme.gadgets])
        nodes = np.flatnonzero(is_noiseless[network.nodes["gadget"]])
        first = first_node[first_node.searchsorted(nodes, "right") - 1]
        noiseless = np.column_stack([first, nodes - first])
        self._wiring = _Wiring(network.nodes, first_node, *_consequences(scheme), noiseless)
        self._fired = np.zeros(len(network.nodes), np.int64)
        self._detectors = np.zeros(1024, np.int64)

    def record(self, faults: Shots) -> Record:
        locations, size = fault_location(faults.events), faults.size
        places = (*self._network.places(locations), faults.events)
        # At each level and in each basis, a fault reaches one node and at most two after it.
        reached = 3 * len(self._network.levels) * np.diff(faults.starts).max() + 2 * len(self._wiring.noiseless)
        touched = np.empty(len(Basis) * reached, np.int64)
        starts, flips = np.zeros(size + 1, np.int64), np.zeros((size, len(Basis)), np.uint8)
        while True:
            _detect(self._wiring, places, faults.starts, self._fired, touched, Shots(self._detectors, starts), flips)
            if starts[-1] <= len(self._detectors):
                break
            self._detectors = np.zeros(2 * starts[-1], np.int64)
        # Sorting by shot and then by detector is one sort of these keys.
        offsets = np.repeat(np.arange(size) << 42, np.diff(starts))
        detectors = np.sort(self._detectors[: starts[-1]] + offsets) - offsets
        erased = np.flatnonzero(faults.events & ERASED)
        heralds = Shots(locations[erased], erased.searchsorted(faults.starts))
        return Record(Shots(detectors, starts), heralds, self._network.scheme.observable_bits(flips))


@hot_kernel
def _detect(
    wiring: _Wiring,
    places: tuple[np.ndarray, np.ndarray, np.ndarray],
    starts: np.ndarray,
    fired: np.ndarray,
    touched: np.ndarray,
    found: Shots,
    flips: np.ndarray,
) -> None:
    """Write each shot's detection events to `found`, and its wrong results to `flips[shot, basis]`.

    `places` holds three arrays [fault]: its level-1 node, its step there, and the fault. Shot s has the faults from
    `starts[s]` to `starts[s + 1]`. `fired[node]` is a mask of the node's own detectors, and is all zero between shots.
    `touched` lists the nodes whose mask has changed. Events that do not fit in `found` are still counted.
    """
    nodes, steps, faults = places
    total = 0
    for shot in range(len(flips)):
        count = flips[shot, 0] = flips[shot, 1] = 0
        for fault in range(starts[shot], starts[shot + 1]):
            soon = nodes[min(fault + 8, len(nodes) - 1)]
            prefetch(wiring.nodes, soon)
            prefetch(fired, soon)
            for basis in range(2):
                part = part_of(faults[fault], basis)
                count, part = _follow(wiring, basis, nodes[fault], steps[fault], part, fired, touched, count)
                flips[shot, basis] ^= part
        for gate in range(len(wiring.noiseless)):
            first, node = wiring.noiseless[gate, 0], wiring.noiseless[gate, 1]
            leaving, fired[first + node] = fired[first + node], 0
            for basis in range(2):
                for block in range(2):
                    unseen = (leaving >> ((2 * basis + block) * _STABILIZER_BITS)) & ((1 << _STABILIZER_BITS) - 1)
                    link = wiring.nodes[first + node].link[LATER + block]
                    count = _send(wiring, basis, first, link, unseen, fired, touched, count)
        for node in touched[:count]:
            mask, detector, fired[node] = fired[node], wiring.nodes[node].first_detector, 0
            while mask:
                if total < len(found.events):
                    found.events[total] = detector
                total, mask, detector = total + (mask & 1), mask >> 1, detector + 1
        found.starts[shot + 1] = total


@inline
def _follow(
    wiring: _Wiring, basis: int, node: int, step: int, part: int, fired: np.ndarray, touched: np.ndarray, count: int
) -> tuple[int, int]:
    """Follow one error up the levels. Returns the new count of touched nodes, and the results that it flips."""
    for first in wiring.first_node[:-1]:
        if not part:
            break
        here, consequence = wiring.nodes[first + node], wiring.of_step[step, basis, part]
        fired[first + node] ^= consequence.fired
        touched[count] = first + node
        count += 1
        for block in range(2):
            count = _send(
                wiring, basis, first, here.link[LATER + block], consequence.unseen[block], fired, touched, count
            )
        node, step, part = here.parent, here.step, consequence.flips
    return count, wiring.of_step[step, basis, part].flips


@inline
def _send(
    wiring: _Wiring, basis: int, first: int, link: int, unseen: int, fired: np.ndarray, touched: np.ndarray, count: int
) -> int:
    """Let the next node on a wire see changed stabilizers. Returns the new count of touched nodes."""
    if not unseen or link == OPEN:
        return count
    after = touched[count] = first + link // PORTS
    fired[after] ^= wiring.of_unseen[wiring.nodes[after].gadget, basis, link % PORTS, unseen]
    return count + 1


def _consequences(scheme: Concatenation) -> tuple[np.ndarray, np.ndarray]:
    """`_Wiring.of_step` and `_Wiring.of_unseen`."""
    layouts = [scheme.flag_map.layout(basis) for basis in Basis]

    def consequence(number: int, basis: Basis, effect: int) -> tuple[int, list[int], int]:
        if number == EXPERIMENT:
            return 0, [0, 0], effect
        layout, syndromes, unseen, flips = layouts[basis], [0, 0], [0, 0], 0
        for block, ending in enumerate(scheme.gadgets[number].endings[basis]):
            syndromes[block], error_class = layout.unpack(layout.of_block(effect, block))
            unseen[block] = layout.unseen(layout.of_block(effect, block))
            flips |= (error_class >= layout.logical and ending is not Ending.FIRST_CYCLE) << block
        if scheme.gadgets[number].variant.noiseless:
            return sum(syndromes[block] << ((2 * basis + block) * _STABILIZER_BITS) for block in (0, 1)), unseen, flips
        own = enumerate(scheme.detectors[number])
        fired = sum(((syndromes[block] >> bit) & 1) << index for index, (seen, block, bit) in own if seen is basis)
        return fired, unseen, flips

    of_step = [
        consequence(number, basis, step.effects[basis][part])
        for number, gadget in enumerate(scheme.gadgets)
        for step in gadget.steps
        for basis in Basis
        for part in range(PARTS)
    ]
    of_unseen = np.zeros((len(scheme.gadgets), len(Basis), 2, max(layout.logical for layout in layouts)), np.int64)
    for number, gadget in enumerate(scheme.gadgets):
        for basis in Basis:
            for block, effects in enumerate(gadget.incoming[basis]):
                for unseen in range(layouts[basis].logical):
                    of_unseen[number, basis, block, unseen] = consequence(number, basis, effects[unseen])[0]
    return np.array(of_step, CONSEQUENCE).reshape(-1, len(Basis), PARTS), of_unseen
