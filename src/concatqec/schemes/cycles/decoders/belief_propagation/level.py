"""The decoder of one level and one basis, which owns the arrays that message passing needs."""

import numpy as np

from concatqec.schemes.cycles.decoders.belief_propagation.cache import new_cache
from concatqec.schemes.cycles.decoders.belief_propagation.evidence import EVIDENCE, Candidates, SoftInformation
from concatqec.schemes.cycles.decoders.belief_propagation.inference import INPUTS, Beliefs
from concatqec.schemes.cycles.decoders.belief_propagation.network import NODE, PORTS, LocationNetwork
from concatqec.schemes.cycles.decoders.belief_propagation.propagation import (
    ACTIVE_NODE,
    INACTIVE,
    USED,
    VISITS_PER_EVENT,
    LevelConstants,
    NodeEvents,
    Workspace,
    pass_messages,
)
from concatqec.schemes.cycles.decoders.belief_propagation.quiet import Quiet
from concatqec.schemes.cycles.decoders.belief_propagation.view import SEGMENTS, View

# A message is passed on if one of its entries has changed by more than this factor.
TOLERANCE = 32.0  # a smaller one costs time, and gains next to nothing
TOP_TOLERANCE = 1.0001  # the top level is small, and decides the result
CACHED_BYTES = 32 << 20


class LevelDecoder:
    def __init__(self, network: LocationNetwork, level: int, view: View, quiet: Quiet) -> None:
        self._view, self._quiet = view, quiet.beliefs
        is_top = level == len(network.levels)
        belief_bytes = quiet.beliefs.messages[:PORTS].nbytes
        self._constants = LevelConstants(
            nodes=network.levels[level - 1].nodes,
            first_node=int(network.first_node[level - 1]),
            quiet=quiet.inputs,
            assumed=quiet.beliefs.posterior * (not is_top),
            quiet_tables=len(quiet.beliefs.tables),
            tolerance=TOP_TOLERANCE if is_top else TOLERANCE,
            # Above level 1 the tables change from shot to shot, so inputs seldom repeat.
            cached=CACHED_BYTES // belief_bytes if level == 1 else 0,
        )
        self._most_events, self._evidence = -1, np.empty(0, EVIDENCE)

    def decode(self, events: NodeEvents, below: SoftInformation) -> SoftInformation:
        """The soft information for the level above. The next call overwrites it."""
        counts = np.diff(events.starts + below.starts)
        if counts.max() > self._most_events:
            self._allocate(2 * int(counts.max()) + 64)
        most = np.minimum(VISITS_PER_EVENT * counts, len(self._constants.nodes)).sum()
        if most > len(self._evidence):
            self._evidence = np.empty(2 * most, EVIDENCE)
        above = SoftInformation(self._evidence, np.empty_like(below.starts))
        pass_messages(self._view, self._constants, self._beliefs, self._workspace, events, below, above)
        return above

    def _allocate(self, events: int) -> None:
        """Enough for the worst shot with so many events and items of evidence. Most of it is never touched."""
        level, self._most_events = self._constants, events
        visits = VISITS_PER_EVENT * min(events, len(level.nodes))
        slots, beliefs = min(visits, len(level.nodes)), level.cached + visits
        tables = min(events, SEGMENTS * slots) * len(self._view.states) ** 2
        self._beliefs = Beliefs(*map(_extended, self._quiet, (tables, beliefs * PORTS, beliefs)))
        self._workspace = Workspace(
            slot=np.full(len(level.nodes), INACTIVE, np.int32),
            active=np.empty(slots, ACTIVE_NODE),
            nodes=np.empty(slots, NODE),
            inputs=np.empty(slots, INPUTS),
            changed=np.empty(len(self._beliefs.posterior), np.uint8),
            queue=np.empty(visits, np.int32),
            cache=new_cache(level.cached),
            used=np.zeros(1, USED),
            candidates=Candidates.for_view(self._view),
        )
        self._workspace.used["beliefs"] = len(self._quiet.posterior)


def _extended(array: np.ndarray, rows: int) -> np.ndarray:
    longer = np.empty((len(array) + rows, *array.shape[1:]))
    longer[: len(array)] = array
    return longer
