"""A cache of the inferences made at level 1, where the same few inputs come again and again.

A node's beliefs depend on its inputs alone, so the cache never changes a result.
"""

from typing import Any

import numpy as np

from concatqec.kernels.jit import inline, unsigned
from concatqec.kernels.vectors import aligned
from concatqec.schemes.cycles.decoders.belief_propagation.network import PORTS
from concatqec.schemes.cycles.decoders.belief_propagation.view import CYCLE_SEGMENT

_EMPTY = -1
_PROBES = 4  # the rows in which an entry may lie
# The first three fields are the key: what was observed in each cycle, the incoming messages, and the node's context.
_ENTRY = np.dtype([("table", np.int32, 2), ("incoming", np.int32, PORTS), ("context", np.int32), ("belief", np.int32)])
_GOLDEN_RATIO = 0x61C8864680B583EB


def new_cache(beliefs: int) -> np.ndarray:
    """A hash table with room for so many beliefs, from which none is evicted.

    A belief that is inferred again gets a new number, so all the entries that hold its messages would be lost with it.
    """
    cache = aligned(max(_PROBES, 1 << beliefs.bit_length()), _ENTRY)
    cache["context"] = _EMPTY
    return cache


@inline
def clear(cache: np.ndarray) -> None:
    for row in range(len(cache)):
        cache[row].context = _EMPTY


@inline
def row_of(cache: np.ndarray, context: int, inputs: Any) -> int:
    """Where these inputs, an INPUTS record, belong in the cache."""
    digest = unsigned(context)
    for block in range(2):
        digest = digest * unsigned(_GOLDEN_RATIO) + unsigned(inputs.table[CYCLE_SEGMENT + block])
    for port in range(PORTS):
        digest = digest * unsigned(_GOLDEN_RATIO) + unsigned(inputs.incoming[port])
    return int((digest * unsigned(_GOLDEN_RATIO)) >> unsigned(32)) & (len(cache) - 1)


@inline
def look_up(cache: np.ndarray, context: int, inputs: Any, unused: int) -> int:
    """The number of the belief that these inputs gave before. If there is none, `unused` takes its place."""
    row = row_of(cache, context, inputs)
    for probe in range(_PROBES):
        entry = cache[unsigned(row ^ probe)]
        difference = entry.context ^ context
        for block in range(2):
            difference |= entry.table[block] ^ inputs.table[CYCLE_SEGMENT + block]
        for port in range(PORTS):
            difference |= entry.incoming[port] ^ inputs.incoming[port]
        if difference == 0:
            return entry.belief
        if entry.context == _EMPTY:
            entry.context, entry.belief = context, unused
            for block in range(2):
                entry.table[block] = inputs.table[CYCLE_SEGMENT + block]
            for port in range(PORTS):
                entry.incoming[port] = inputs.incoming[port]
            break
    return unused
