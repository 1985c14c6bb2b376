"""The experiment as a network for each level: a node for each location, and a wire along each live block.

Most nodes are alike, which saves nearly all the work in a quiet stretch. Nodes of one *form* have the same gadget and
the same noise. Nodes of one *context* have the same form, and so have their neighbours.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from concatqec.errors import InputError
from concatqec.kernels.jit import kernel
from concatqec.model.circuit import PREPARATIONS
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.gadget import Ending
from concatqec.schemes.cycles.unrolling import Instances, Unrolling

MAX_NODES = 8_000_000  # at level 1; building them takes about 200 bytes each

# A node's ports: 0 and 1 face the previous locations on its two blocks, 2 and 3 the next.
PORTS, LATER = 4, 2
OPEN = -1  # the link of a port with no wire

NODE = np.dtype(
    [
        ("first_detector", np.int64),  # the first of its own detectors
        ("link", np.int32, PORTS),  # node * PORTS + port, at the wire's other end
        ("gadget", np.int32),
        ("parent", np.int32),  # the node one level up, and
        ("step", np.int32),  # which of `Concatenation.steps` this is there
        ("context", np.int32),  # its number among the level's contexts
    ],
    align=True,
)


class LevelGraph(NamedTuple):
    """The locations of one level, in time order."""

    nodes: np.ndarray  # [node] of NODE
    form: np.ndarray  # [node]
    form_sites: np.ndarray  # [form, block]: as in `tables.Sites`
    form_example: np.ndarray  # [form]: a node
    context_example: np.ndarray  # [context]: a node


class LocationNetwork:
    """`levels[0]` is level 1. The nodes of all levels are also numbered together, in that order.

    nodes            [node] of NODE, for all levels
    first_node       [level + 1]: where each level's nodes begin
    first_location   [level-1 node]: its first physical location
    owner            [detector]: its node
    """

    def __init__(self, scheme: Concatenation, level: int, sites: tables.Sites) -> None:
        _check_size(scheme, level)
        self.scheme, self.sites, self.structure = scheme, sites, tables.structure(scheme)
        self.levels: list[LevelGraph] = []
        site = np.full((1, 2), sites.root)
        for number, instances in Unrolling(scheme, level).levels():
            nodes = np.zeros(len(instances.gadget), NODE)
            nodes["gadget"], nodes["step"], nodes["parent"] = instances.gadget, instances.step, instances.parent
            inside = np.array(scheme.detector_counts[number]) - self._own_detectors()
            nodes["first_detector"] = instances.first_detector + inside[instances.gadget]
            nodes["link"] = self._links(instances)
            site = self.sites_below(site[nodes["parent"]], instances.step)
            self.levels.insert(0, _classify(nodes, site))
        self.first_location = instances.first_location
        self.first_node = np.cumsum([0] + [len(level.nodes) for level in self.levels])
        self.nodes = np.concatenate([level.nodes for level in self.levels])
        self.levels = [
            level._replace(nodes=self.nodes[start:stop])
            for level, start, stop in zip(self.levels, self.first_node, self.first_node[1:], strict=False)
        ]
        in_order = np.argsort(self.nodes["first_detector"], kind="stable").astype(np.int32)
        self.owner = np.repeat(in_order, self._own_detectors()[self.nodes["gadget"][in_order]])

    def places(self, locations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The level-1 node that each physical location lies in, and its step there."""
        node = self.first_location.searchsorted(locations, "right") - 1
        return node, self.structure.first_step[self.nodes["gadget"][node]] + locations - self.first_location[node]

    def sites_below(self, site: np.ndarray, step: np.ndarray) -> np.ndarray:
        """[n, 2]: the sites that steps act on, from those of their gadgets' blocks."""
        block, qubit = self.structure.blocks_and_places()
        return self.sites.child[np.take_along_axis(site, block[step], axis=1), qubit[step]]

    def _own_detectors(self) -> np.ndarray:
        return np.array([len(own) for own in self.scheme.detectors])

    def _links(self, instances: Instances) -> np.ndarray:
        width = np.array([gadget.gate.width for gadget in self.scheme.gadgets])
        wired = np.array([list(_wired_ports(self.scheme, number)) for number in range(len(width))])
        return _join(instances.gadget, instances.blocks, width, wired)


def _wired_ports(scheme: Concatenation, number: int) -> Iterator[bool]:
    """Whether an error on a block can enter the gadget at each port, or leave it."""
    gadget = scheme.gadgets[number]
    blocks = range(0 if number == EXPERIMENT else gadget.gate.width)
    for block in range(2):
        yield block in blocks and gadget.variant.live[block] and gadget.gate not in PREPARATIONS
    for block in range(2):
        yield block in blocks and any(endings[block] in (Ending.CYCLE, Ending.CARRIED) for endings in gadget.endings)


@kernel
def _join(gadget: np.ndarray, blocks: np.ndarray, width: np.ndarray, wired: np.ndarray) -> np.ndarray:
    """[node, port]: the links. It takes `gadget[node]`, `blocks[node, 2]`, `width[gadget]`, `wired[gadget, port]`."""
    links = np.full(len(gadget) * PORTS, OPEN, np.int32)
    loose_end = np.full(blocks.max() + 1, OPEN, np.int32)
    for node in range(len(gadget)):
        for side in range(width[gadget[node]]):
            block, port = blocks[node, side], node * PORTS + side
            if wired[gadget[node], side] and loose_end[block] != OPEN:
                links[port], links[loose_end[block]] = loose_end[block], port
            loose_end[block] = port + LATER if wired[gadget[node], side + LATER] else OPEN
    return links.reshape(-1, PORTS)


def _classify(nodes: np.ndarray, site: np.ndarray) -> LevelGraph:
    """Number the forms and the contexts of a level's nodes, whose blocks have the sites `site[node, 2]`."""
    form_example, form = _number_rows(nodes["gadget"], *site.T)
    beside = (np.where(link == OPEN, 0, 1 + form[link // PORTS] * PORTS + link % PORTS) for link in nodes["link"].T)
    context_example, nodes["context"] = _number_rows(form, *beside)
    return LevelGraph(nodes, form, site[form_example], form_example, context_example)


def _number_rows(*columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Number the distinct rows of small integers. Returns an example of each, and the number of each row."""
    number, count = np.zeros(len(columns[0]), np.int64), 1
    for column in columns:
        code = column.astype(np.int64) * count + number
        rank = np.cumsum(np.bincount(code) > 0)
        number, count = rank[code] - 1, rank[-1]
    example = np.zeros(count, np.int64)
    example[number] = np.arange(len(number))
    return example, number.astype(np.int32)


def _check_size(scheme: Concatenation, level: int) -> None:
    scheme.count(level)
    nodes = [1] * len(scheme.gadgets)
    for _ in range(level):
        nodes = [sum(nodes[scheme.numbers[step.variant]] for step in gadget.steps) for gadget in scheme.gadgets]
    if nodes[EXPERIMENT] > MAX_NODES:
        raise InputError(
            f"level {level} has {nodes[EXPERIMENT]:,} level-1 locations, "
            f"past the {MAX_NODES:,} that the decoder joint keeps in memory",
            "Choose a lower level, a shorter experiment, or the decoder flags",
        )
