"""All that the general engine holds while it walks one basis, and the trace that it can leave."""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import PARTS, SECOND
from concatqec.kernels.jit import inline
from concatqec.model.model import Model
from concatqec.model.tree import NO_QUBIT
from concatqec.schemes.cycles import heralds, tables
from concatqec.schemes.cycles.concatenation import MAX_LEVEL, Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.decoders.decision import Decision, Rule
from concatqec.schemes.cycles.engines.state_cache import StateCache, new_state_cache
from concatqec.schemes.cycles.readout import NOT_MEASURED, measured_bases

# The location in progress at each level.
IN_PROGRESS = np.dtype(
    [
        ("gadget", np.int64),
        ("step", np.int64),  # the one in progress
        ("start", np.int64),  # the number of its first physical location, or of its first detector
        ("stop_event", np.int64),  # the index of the first event after it
        ("effect", np.int64),  # of all its errors so far
        ("detected", np.int64),
        ("first_site", np.int64),  # these say where qubits with own rates lie in its blocks: see `tree.Sites`
        ("second_site", np.int64),
        ("key", np.int64),  # its transition will be remembered under these two
        ("fingerprint", np.int64),
    ]
)

# What the walk needs of a step. So that no branch is needed, a step on one qubit is given a second. That is a spare
# sub-block which is always FRESH, and its reports go to the flag N.
STEP = np.dtype([("gadget", np.uint32), ("qubits", np.uint32, 2), ("flag", np.uint32, PARTS)], align=True)

# Columns of a row of the trace. The flag weights and then the outgoing weights follow the path.
LEVEL, GADGET, SYNDROME, CORRECTIONS, EFFECT, TRACED_REPORTS, PATH = 0, 1, 2, 3, 5, 6, 6 + PARTS
TRACED_FLAGS = PATH + MAX_LEVEL + 2


class Walker(NamedTuple):
    basis: int
    structure: tables.Structure
    numbering: tables.Numbering  # of locations for faults, or of detectors for detection events
    flags: tables.Flags
    steps: np.ndarray  # [step], of STEP
    sites: tables.Sites
    physical: np.ndarray  # [label, step, part]: what physical locations report
    is_measured: np.ndarray  # [step]
    # [shot, measurement]: its weight w, or ~w if the other result is the likelier. Only the mode READOUT has it.
    readout: np.ndarray
    shot: np.ndarray  # [0]: the one in progress
    rule: Rule
    decision: Decision  # after a walk, that of the location walked
    cache: StateCache
    stack: np.ndarray  # [level], of IN_PROGRESS
    sub_states: np.ndarray  # [level, qubit]: the states of the sub-blocks
    weights: np.ndarray  # [level, flag]
    trace: np.ndarray  # [row, column]; [0, 0] counts the rows that follow, or would if there were room


def new_walker(model: Model[Concatenation], level: int, basis: int, detectors: bool, size_bits: int) -> Walker:
    """A walker for faults, or for detection events, with room for 2^size_bits states."""
    scheme = model.scheme
    scheme.count(level)  # refuses a level that is too large
    structure, flags = tables.structure(scheme), tables.flags(scheme, basis)
    rule = setup.rule_for(model, basis, flags)
    decision = setup.blank_decision(rule)
    steps, alone = np.zeros(len(scheme.steps), STEP), structure.qubits[:, 1] == NO_QUBIT
    steps["gadget"], steps["flag"] = structure.gadget, flags.of_step
    steps["qubits"] = np.where(structure.qubits == NO_QUBIT, 2 * structure.block_size, structure.qubits)
    steps["flag"][alone, SECOND:] = 0
    return Walker(
        basis=int(basis),
        structure=structure,
        numbering=heralds.detector_numbering(model, level)
        if detectors
        else tables.numbering(scheme, scheme.sizes, level),
        flags=flags,
        steps=steps,
        sites=tables.sites(scheme, model.assumed_noise.qubit_rates(level) if model.uses_rates else {}),
        physical=setup.physical_reports(model, level, basis),
        is_measured=measured_bases(scheme) != NOT_MEASURED,
        readout=np.zeros((0, 0), np.int64),
        shot=np.zeros(1, np.int64),
        rule=rule,
        decision=decision,
        cache=new_state_cache(decision.weights.shape[1], structure.data_qubits, size_bits),
        stack=np.zeros(level + 2, IN_PROGRESS),
        sub_states=np.zeros((level + 2, 2 * structure.block_size + 1), np.int64),
        weights=np.zeros((level + 2, flags.effect.shape[1]), np.int64),
        trace=np.zeros((1, TRACED_FLAGS + flags.effect.shape[1] + decision.weights.size), np.int64),
    )


@inline
def record(walker: Walker, level: int, syndrome: int, effect: int) -> None:
    """Add the location that has just been decided to the trace."""
    walker.trace[0, 0] += 1
    if walker.trace[0, 0] >= len(walker.trace):
        return
    row, decision = walker.trace[walker.trace[0, 0]], walker.decision
    row[LEVEL], row[GADGET], row[SYNDROME], row[EFFECT] = level, walker.stack[level].gadget, syndrome, effect
    for part in range(PARTS):
        row[TRACED_REPORTS + part] = decision.report[part]
    for above in range(level + 1, len(walker.stack)):
        row[PATH + above] = walker.stack[above].step
    flags, classes = walker.weights.shape[1], decision.weights.shape[1]
    for flag in range(flags):
        row[TRACED_FLAGS + flag] = walker.weights[level, flag]
    for block in range(2):
        row[CORRECTIONS + block] = decision.correction[block]
        for error_class in range(classes):
            row[TRACED_FLAGS + flags + block * classes + error_class] = decision.weights[block, error_class]
