"""Every gadget's steps as records that kernels read: what each does, to which blocks, and which flags it updates."""

import numpy as np

from concatqec.codes.pauli import PARTS, Basis
from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.flag_map import PAPER_FLAGS
from concatqec.schemes.cycles.gadget import Ending

N, A, G1, G2, AG1, AG2 = range(len(PAPER_FLAGS))
FLAGS = len(PAPER_FLAGS)
BASES, X, Z = 2, int(Basis.X), int(Basis.Z)
TALLIES = 2 * BASES  # of a location: 2 * block + basis

# What a location does. A preparation or a measurement adds its basis to its number.
WAIT, CNOT, SWAP, READOUT, PREPARE, MEASURE = 0, 1, 2, 3, 4, 6
CARRY = 8  # added to WAIT, CNOT or SWAP for a gate that no cycle follows at any level
_ACTIONS = {Gate.CNOT: CNOT, Gate.SWAP: SWAP, Gate.READOUT: READOUT}
_ACTIONS |= {gate: PREPARE + basis for basis, gate in enumerate(PREPARATIONS)}
_ACTIONS |= {gate: MEASURE + basis for basis, gate in enumerate(MEASUREMENTS)}

# [basis]: the actions after which its errors are not decoded, or meet a random syndrome.
MEASURE_OTHER, PREPARE_OTHER = (MEASURE + Z, MEASURE + X), (PREPARE + Z, PREPARE + X)
# [basis]: the block of a CNOT from which errors are copied, and the block onto which they are.
COPIED_FROM, COPIED_ONTO = (0, 1), (1, 0)

NO_WINDOW = -1

STEP = np.dtype(
    [
        ("gadget", np.uint32),
        ("action", np.uint32),
        ("window", np.int32),  # the one that it is as a level-2 location, or that it begins if the top level is 1
        ("block", np.uint32, 2),  # for each qubit: the block that holds it, and its place in that block
        ("place", np.uint32, 2),
        ("flag", np.uint32, (BASES, PARTS)),  # that its report updates, as FLAGS * tally + flag
    ]
)


def step_records(scheme: Concatenation, structure: tables.Structure, flags: np.ndarray) -> np.ndarray:
    steps = np.zeros(len(scheme.steps), STEP)
    steps["gadget"] = structure.gadget
    steps["action"] = [_ACTIONS.get(step.gate, WAIT) for step in scheme.steps]
    carries = np.array([any(Ending.CARRIED in each for each in gadget.endings) for gadget in scheme.gadgets])
    steps["action"][carries[structure.gadget]] += CARRY
    steps["block"], steps["place"] = structure.blocks_and_places()
    first, second = flags[..., 0], flags[..., 1]
    # An error on both blocks of a transversal CNOT can have a flag on each block above. Its report, max(a, b), would
    # update both. But one of them is updated by a and the other by b, so it can lower neither. It is sent to N.
    own = np.select([second == N, first == N], [first, FLAGS * BASES + second], N)
    steps["flag"] = own + FLAGS * np.arange(BASES)[:, None]
    return steps


def flags_of_errors(scheme: Concatenation) -> np.ndarray:
    """[step, basis, part, block]: the flag of an error. In the experiment, wrong results take the place of flags."""
    effects = np.array([step.effects for step in scheme.steps])
    flags = np.zeros((*effects.shape, 2), np.int64)
    inner = len(scheme.gadgets[EXPERIMENT].steps)
    flags[:inner, ..., 0] = effects[:inner]
    for basis in Basis:
        second, first = np.divmod(effects[inner:, basis], 1 << scheme.flag_map.layout(basis).width)
        for effect in {*first.flat, *second.flat}:
            flag = PAPER_FLAGS.index(scheme.flag_map.name(basis, int(effect)))
            flags[inner:, basis][np.stack([first, second], axis=-1) == effect] = flag
    return flags
