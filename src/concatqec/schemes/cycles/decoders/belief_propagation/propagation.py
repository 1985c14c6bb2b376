"""Belief propagation over one level, near its detection events only.

A node becomes *active* through a detection event, through evidence, or through a message that differs enough from
the *quiet* one, that of a shot with no event. All other nodes keep their quiet beliefs, and cost nothing.
"""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import FIRST, PARTS, SECOND
from concatqec.kernels.jit import hot_kernel, inline, prefetch
from concatqec.kernels.small_arrays import copy_record
from concatqec.schemes.cycles.decoders.belief_propagation.cache import clear, look_up, row_of
from concatqec.schemes.cycles.decoders.belief_propagation.evidence import (
    END,
    Candidates,
    SoftInformation,
    fold_in,
    fold_in_with_checks,
)
from concatqec.schemes.cycles.decoders.belief_propagation.inference import Beliefs, infer
from concatqec.schemes.cycles.decoders.belief_propagation.network import PORTS
from concatqec.schemes.cycles.decoders.belief_propagation.view import CYCLE_SEGMENT, SEGMENTS, TRANSVERSAL_SEGMENT, View

INACTIVE = -1
VISITS_PER_EVENT = 24  # bounds the work, and so the memory, where messages circle without settling

_POSTERIOR_CHANGED = 1 << PORTS
# A chance has changed if it grew by the factor `tolerance`, or by this amount. A factor of 32 alone would miss
# 0.1 -> 0.9, and indeed any change from above 1/32.
_LARGE_CHANGE = 0.05
_PREFETCH_DISTANCE = 8

ACTIVE_NODE = np.dtype(
    [
        ("node", np.int32),
        ("belief", np.int32),  # the latest
        ("sent", np.int32, PORTS),  # the last message sent from each port, as a row of `Beliefs.messages`
        ("evidence", np.int32, SEGMENTS),  # the first of each segment's linked list
        ("is_queued", np.bool_),
        ("is_cacheable", np.bool_),  # its tables are the quiet ones, so its inputs may come again
    ],
    align=True,
)
# How much of each array of the workspace, of `Beliefs` and of the evidence for the next level is in use.
USED = np.dtype([(name, np.int64) for name in ("slots", "queue", "beliefs", "tables", "handed_up")])


class LevelConstants(NamedTuple):
    """What is the same in every shot, for one level and one basis."""

    nodes: np.ndarray  # [node] of NODE
    first_node: int  # in the numbering of all levels together
    quiet: np.ndarray  # [context] of INPUTS, in a shot with no event
    assumed: np.ndarray  # [context, part]: the posterior that the level above assumes, unless it is handed another
    quiet_tables: int  # how much of `Beliefs.tables` the quiet tables take
    tolerance: float  # a message or a posterior has changed if one of its chances has: see _LARGE_CHANGE
    cached: int  # how many beliefs are kept from shot to shot


class Workspace(NamedTuple):
    """What changes during a shot. An active node has a *slot*, so that the nodes in use lie together in memory."""

    slot: np.ndarray  # [node], or INACTIVE
    active: np.ndarray  # [slot] of ACTIVE_NODE
    nodes: np.ndarray  # [slot] of NODE: a copy
    inputs: np.ndarray  # [slot] of INPUTS
    changed: np.ndarray  # [belief]: where it differs from the quiet one; a bit for each port, and _POSTERIOR_CHANGED
    queue: np.ndarray  # [visit]: a slot
    cache: np.ndarray
    used: np.ndarray  # [1] of USED
    candidates: Candidates


class NodeEvents(NamedTuple):
    """The detection events of a batch, of all levels. Shot s has those from `starts[s]` to `starts[s + 1]`."""

    detector: np.ndarray  # [event]
    node: np.ndarray  # [event]: the detector's node, in the numbering of all levels together
    starts: np.ndarray  # [shot + 1]


@hot_kernel
def pass_messages(
    view: View,
    level: LevelConstants,
    beliefs: Beliefs,
    work: Workspace,
    events: NodeEvents,
    below: SoftInformation,
    above: SoftInformation,
) -> None:
    """Decode one level of a batch of shots, from its events and from `below`. The posteriors are written to `above`."""
    used = work.used[0]
    used.handed_up = above.starts[0] = 0
    for shot in range(len(events.starts) - 1):
        used.slots = used.queue = 0
        used.tables = level.quiet_tables
        if used.beliefs > len(level.quiet) + level.cached:
            used.beliefs = len(level.quiet) + 1
            clear(work.cache)
        _add_events(view, level, work, events, shot)
        _add_evidence(view, level, beliefs, work, below, shot)
        count = events.starts[shot + 1] - events.starts[shot] + below.starts[shot + 1] - below.starts[shot]
        visits, limit = 0, VISITS_PER_EVENT * min(count, len(level.nodes))
        while visits < used.queue:
            _prefetch_visit(level, work, work.queue[min(visits + _PREFETCH_DISTANCE, used.queue - 1)])
            _visit(view, level, beliefs, work, work.queue[visits], limit)
            visits += 1
        _hand_up(view, level, beliefs, work, above.evidence)
        above.starts[shot + 1] = used.handed_up


@inline
def _activate(level: LevelConstants, work: Workspace, node: int) -> int:
    """Give a node a slot, if it has none, and a place in the queue. Returns the slot."""
    slot, used = work.slot[node], work.used[0]
    if slot == INACTIVE:
        slot = work.slot[node] = used.slots
        used.slots += 1
        copy_record(work.nodes, slot, level.nodes, node)
        context, active = level.nodes[node].context, work.active[slot]
        copy_record(work.inputs, slot, level.quiet, context)
        active.node, active.is_queued, active.is_cacheable = node, False, level.cached > 0
        for port in range(PORTS):
            active.sent[port] = context * PORTS + port
        for segment in range(SEGMENTS):
            active.evidence[segment] = END
    if not work.active[slot].is_queued:
        work.active[slot].is_queued = True
        work.queue[used.queue] = slot
        used.queue += 1
    return slot


@inline
def _add_events(view: View, level: LevelConstants, work: Workspace, events: NodeEvents, shot: int) -> None:
    """Activate the nodes that own this level's events, and point their cycles' tables at what was observed."""
    for event in range(events.starts[shot], events.starts[shot + 1]):
        node = events.node[event] - level.first_node
        soon = events.node[min(event + _PREFETCH_DISTANCE, len(events.node) - 1)] - level.first_node
        if 0 <= node < len(level.nodes):
            prefetch(level.nodes, soon)
            prefetch(work.slot, soon)
            owner = level.nodes[node]
            observed = view.observed[owner.gadget, events.detector[event] - owner.first_detector]
            for block in range(2):
                if observed[block]:
                    work.inputs[_activate(level, work, node)].table[CYCLE_SEGMENT + block] ^= observed[block]


@inline
def _add_evidence(
    view: View, level: LevelConstants, beliefs: Beliefs, work: Workspace, below: SoftInformation, shot: int
) -> None:
    """Activate the nodes that have evidence, and give each segment with evidence a table of its own."""
    used = work.used[0]
    for number in range(below.starts[shot], below.starts[shot + 1]):
        item = below.evidence[number]
        effect = view.effect[item.step, item.basis]
        if effect[FIRST] | effect[SECOND]:
            active, segment = work.active[_activate(level, work, item.node)], view.segment[item.step]
            item.next, active.evidence[segment], active.is_cacheable = active.evidence[segment], number, False
    for slot in range(used.slots if below.starts[shot] < below.starts[shot + 1] else 0):
        for segment in range(SEGMENTS):
            first, source = work.active[slot].evidence[segment], work.inputs[slot].table[segment]
            if first == END:
                continue
            if view.check_bits and segment != TRANSVERSAL_SEGMENT:
                fold_in_with_checks(view, beliefs.tables, source, below.evidence, first, used.tables, work.candidates)
            else:
                fold_in(view, beliefs.tables, source, below.evidence, first, used.tables)
            work.inputs[slot].table[segment] = used.tables
            used.tables += len(view.states) ** 2


@inline
def _visit(view: View, level: LevelConstants, beliefs: Beliefs, work: Workspace, slot: int, limit: int) -> None:
    """Infer a node's belief from its present inputs, and send its neighbours the messages that have changed."""
    active, inputs, used = work.active[slot], work.inputs[slot], work.used[0]
    node = work.nodes[slot]
    active.is_queued = False
    active.belief = look_up(work.cache, node.context, inputs, used.beliefs) if active.is_cacheable else used.beliefs
    if active.belief == used.beliefs:
        infer(view, beliefs, inputs, active.belief)
        work.changed[active.belief] = _changes(view, level, beliefs, node.context, active.belief)
        used.beliefs += 1
    prefetch(beliefs.posterior, active.belief * PARTS)  # for `_hand_up`
    for port in range(PORTS):
        link, message, changed = (
            node.link[port],
            active.belief * PORTS + port,
            (work.changed[active.belief] >> port) & 1,
        )
        if active.sent[port] != node.context * PORTS + port:
            changed = _differs(view, level, beliefs, message, active.sent[port])
        if changed & (inputs.sending_ports >> port) and used.queue < limit:
            active.sent[port] = work.inputs[_activate(level, work, link // PORTS)].incoming[link % PORTS] = message
            prefetch(beliefs.messages, message * len(view.states))  # to compare the next one with


@inline
def _prefetch_visit(level: LevelConstants, work: Workspace, slot: int) -> None:
    """Fetch what a later visit will need. Waiting for memory is most of a visit's cost."""
    node = work.nodes[slot]
    for port in range(PORTS):
        prefetch(level.nodes, node.link[port] // PORTS)
        prefetch(work.slot, node.link[port] // PORTS)
    prefetch(work.cache, row_of(work.cache, node.context, work.inputs[slot]))


@inline
def _changes(view: View, level: LevelConstants, beliefs: Beliefs, context: int, belief: int) -> int:
    """The entry of `Workspace.changed` for a new belief."""
    changed = 0
    for port in range(PORTS):
        if (level.quiet[context].sending_ports >> port) & 1:
            changed |= _differs(view, level, beliefs, belief * PORTS + port, context * PORTS + port) << port
    for part in range(FIRST, PARTS):
        changed |= _POSTERIOR_CHANGED * _exceeds(level, beliefs.posterior[belief, part], level.assumed[context, part])
    return changed


@inline
def _differs(view: View, level: LevelConstants, beliefs: Beliefs, message: int, before: int) -> bool:
    new, old, changed = beliefs.messages[message], beliefs.messages[before], False
    for state in range(len(view.states)):
        changed |= _exceeds(level, new[state], old[state]) | _exceeds(level, old[state], new[state])
    return changed


@inline
def _exceeds(level: LevelConstants, chance: float, other: float) -> bool:
    return chance > min(level.tolerance * other, other + _LARGE_CHANGE)


@inline
def _hand_up(view: View, level: LevelConstants, beliefs: Beliefs, work: Workspace, evidence: np.ndarray) -> None:
    """Turn the posteriors that have changed into evidence for the level above, and make every node inactive again."""
    used = work.used[0]
    for slot in range(used.slots):
        active = work.active[slot]
        work.slot[active.node] = INACTIVE
        if work.changed[active.belief] & _POSTERIOR_CHANGED:
            node, posterior = work.nodes[slot], beliefs.posterior[active.belief]
            item = evidence[used.handed_up]
            used.handed_up += 1
            item.node, item.step, item.basis, item.chance[0] = node.parent, node.step, view.basis, posterior[0]
            for part in range(FIRST, PARTS):
                item.chance[part] = max(posterior[part] - level.assumed[node.context, part], 0.0)
