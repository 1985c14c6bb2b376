"""The records that the vector engine's kernels work on. `transitions.py` defines a transition's kind and key.

A set of flags that erasures brought to 0 takes `words` words, with a bit for each flag. Without erasure `words` is 0.
"""

import numpy as np

from concatqec.codes.pauli import PARTS, Basis
from concatqec.model.task import CHUNK

BASES = len(Basis)
LANES = BASES * CHUNK  # at level 1 the two bases share a list: a lane there is `basis * CHUNK + shot`

_SOFT_LIST = CHUNK + 64  # room for the fault-free shot, and to round up to whole vectors

NOT_RUN = -1  # as a step's `before[0]`: the step has not been run in the fault-free shot

# A step's *side* is its data for one basis.
_SIDE = np.dtype(
    [
        ("flag", np.uint32, PARTS),  # that the step's report updates
        ("effect", np.uint32, PARTS),  # of a logical error of the step
        ("target", np.uint64, PARTS),  # `rows[target + lane]` is that flag's weight at level 2; [0] is for the effect
        # The step's transition in the fault-free shot, when it last ran as a level-1 location:
        ("kind", np.int64),
        ("multiplier", np.int64),  # `multiplier_of(kind)`
        ("key", np.int64),
        ("states", np.uint32, 2),  # [block]: that it left
        ("reports", np.int64, PARTS),
    ]
)

STEP = np.dtype(
    [
        ("gadget", np.uint32),
        ("width", np.uint32),  # 1 or 2 qubits
        ("block", np.uint32, 2),  # for each qubit: which of the gadget's blocks holds it, and its place in that block
        ("place", np.uint32, 2),
        ("first_location", np.uint32),  # as a level-1 gadget, in `VectorPlan.locations`
        ("locations", np.uint32),
        # The step's blocks in the fault-free shot, when it last ran. If it meets the same again, `sides` still holds.
        ("sites", np.int64, 2),  # as in `tree.Sites`
        ("before", np.int64, 2),  # their states, each packed as a BLOCK's `fault_free`
        ("after", np.int64, 2),
        ("sides", _SIDE, (BASES,)),
    ]
)

# The location in progress at one level: its blocks' numbers, and their sites as in `tables.Sites`.
IN_PROGRESS = np.dtype([("gadget", np.int64), ("step", np.int64), ("blocks", np.int64, 2), ("sites", np.int64, 2)])

# A level-1 block in every lane. Most lanes have the state of the fault-free shot, and the others are listed.
BLOCK = np.dtype(
    [
        ("fault_free", np.int64),  # its state in the X basis, and 32 bits higher that in Z
        ("listed", np.uint32, LANES + 14),  # (state ^ the fault-free state) * LANES + lane; a 0 follows the last
    ]
)


def location_record(words: int) -> np.dtype:
    """A physical location of a level-1 gadget."""
    return np.dtype(
        [
            ("change", np.int64, (1 + (words > 0), BASES, PARTS)),  # [erased]: a fault's effect, and LISTED if any
            ("erased", np.int64, (2, BASES, words)),  # [erased]: a bit for each flag that it brings to 0
        ]
    )


def visit_record(words: int) -> np.dtype:
    """The level-1 location in progress. The extra lane of `changes` and `erased` is the fault-free shot."""
    return np.dtype(
        [
            ("changes", np.int64, LANES + 1),  # key ^ the fault-free key; LISTED is set if the lane is among `lanes`
            ("lanes", np.uint32, LANES + 2),  # the list
            ("found", np.int64, LANES),  # for each of those, the row of its transition
            ("missing", np.uint32, LANES),  # lanes whose transitions are being worked out
            ("erased", np.int64, (LANES + 1, words)),
        ]
    )


def soft_flag_record(dtype: np.dtype) -> np.dtype:
    """A flag of level 2's tally of soft weights: a list of the shots in which it differs from the fault-free shot."""
    return np.dtype(
        [
            ("weights", dtype, _SOFT_LIST),  # [place]: 0 is the fault-free shot, and 1 to `count` the listed
            ("reports", dtype, _SOFT_LIST),  # [place]: those of the step in progress
            ("shots", np.uint16, _SOFT_LIST),  # [place]
            ("place", np.uint16, CHUNK),  # [shot]: 0 if it is not listed
            ("count", np.int64),
            ("padding", np.int64, 7),  # to whole cache lines
        ]
    )
