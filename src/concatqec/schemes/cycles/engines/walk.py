"""The general engine's walk through one location, in one basis.

No physical qubit is stored. A fault's effect comes from the flag map, and a logical error is handed up with the
confidence. The errors stay in this file: the decoder is given flag weights and a syndrome, and nothing else.

Detection events take the same walk as faults. An *event* here is either. A detection event stands for one fixed error
that flips only that detector, so the logical errors that come out are then the decoder's prediction.
"""

import numpy as np

from concatqec.codes.pauli import BOTH, ERASED, FIRST, PARTS, SECOND
from concatqec.kernels.jit import inline, routine, stand_alone, unsigned
from concatqec.kernels.randomness import scramble
from concatqec.model.tree import EXPERIMENT, NO_QUBIT
from concatqec.sampling.packing import fault_at, fault_location, part_of
from concatqec.schemes.cycles.decoders.dispatch import CARRIED, decide
from concatqec.schemes.cycles.decoders.flags import (
    FIRST_CYCLE,
    MEASUREMENT,
    NOTHING,
    after_fixing_stabilizers,
    class_on,
    syndrome_of,
)
from concatqec.schemes.cycles.decoders.weights import INFINITE, updated
from concatqec.schemes.cycles.engines.state_cache import (
    ERROR,
    FRESH,
    FULL,
    WEIGHTS,
    halves_of,
    key_of,
    number_draft,
    pair_of,
    recall,
    row_for,
)
from concatqec.schemes.cycles.engines.walker import Walker, record

DETECTED = 4  # beside the two bits of logical errors: some cycle inside saw a syndrome

# The modes of a walk, which say what it remembers:
KEEP_COMMON = 0  # locations without faults, and those of levels 1 and 2 with one fault
KEEP_ALL = 1  # every location, so that a shot which differs little from an earlier one is cheap
TRACE = 2  # nothing new; and it records every location that it does not know
READOUT = 3  # nothing, since each measurement reports a weight of its own
_NO_EVENT = 1 << 62
_NOT_KEPT = -1  # the fingerprint of what is not to be remembered


@routine
def walk(walker: Walker, top: int, gadget: int, events: np.ndarray, stop: int, mode: int) -> int:
    """Run a gadget of level `top` on fresh blocks, with `events[:stop]` counted from its start.

    Returns a bit for each block's logical error, and DETECTED; the confidences are in `walker.decision.report`.
    Returns FULL if the cache has no room for another state.
    """
    structure, numbering, cache = walker.structure, walker.numbering, walker.cache
    level, cursor, measurement = top, 0, 0
    _open(walker, level, gadget, 0, stop, FRESH, FRESH, walker.sites.root if gadget == EXPERIMENT else 0, 0)
    while True:
        current = walker.stack[level]
        if level == 1:
            cursor, measurement = _run_physical_steps(walker, events, cursor, measurement, mode)
        elif (current.first_site | current.second_site) == 0:
            next_event = fault_location(events[cursor]) - current.start if cursor < current.stop_event else _NO_EVENT
            current.step = _skip_fault_free_steps(
                walker.steps[: structure.first_step[current.gadget + 1]],
                numbering.stop[level],
                current.step,
                next_event,
                level,
                walker.sub_states[level],
                walker.weights[level],
                cache.transitions,
                walker.rule.soft,
            )
        if current.step < structure.first_step[current.gadget + 1]:
            # Look the next step up, or else go down into it. Its events are those from `first` to `cursor`.
            step, child, first = current.step, structure.gadget[current.step], cursor
            start, end = current.start + numbering.start[level, step], current.start + numbering.stop[level, step]
            while cursor < current.stop_event and fault_location(events[cursor]) < end:
                cursor += 1
            fingerprint = _fingerprint(events, first, cursor, start, level - 1, mode)
            first_state, first_site = _block(walker, level, structure.qubits[step, 0])
            second_state, second_site = _block(walker, level, structure.qubits[step, 1])
            key = key_of(child, level, first_state, second_state)
            sites = pair_of(first_site, second_site)
            row = -1 if fingerprint == _NOT_KEPT else recall(cache.transitions, key, sites, fingerprint)
            if row >= 0:
                known = cache.transitions[row]
                _finish_step(walker, level, known.states, known.flips, known.reports)
            else:
                level -= 1
                _open(walker, level, child, start, cursor, first_state, second_state, first_site, second_site)
                walker.stack[level].key, walker.stack[level].fingerprint = key, fingerprint
                cursor = first
            continue

        # All steps are done, and any events that are left are the gadget's own detectors. Decode, and go up a level.
        own = current.start + numbering.stop[level, current.step - 1]
        while cursor < current.stop_event:
            current.effect ^= walker.flags.of_detector[current.gadget, fault_location(events[cursor]) - own]
            cursor += 1
        if current.gadget == EXPERIMENT:
            return _end_experiment(walker, level)
        states, flips = _close(walker, level, mode)
        if states == FULL:
            return FULL
        if level == top:
            return flips
        reports = walker.decision.report[FIRST:]
        if current.fingerprint != _NOT_KEPT and mode != TRACE:
            sites = pair_of(current.first_site, current.second_site)
            known = cache.transitions[row_for(cache.transitions, current.key, sites, current.fingerprint)]
            known.states, known.flips = states, flips
            for part in range(BOTH):
                known.reports[part] = reports[part]
        level += 1
        _finish_step(walker, level, states, flips, reports)


@routine
def _skip_fault_free_steps(
    steps: np.ndarray,
    stops: np.ndarray,
    first: int,
    next_event: int,
    level: int,
    sub_states: np.ndarray,
    weights: np.ndarray,
    known: np.ndarray,
    soft: bool,
) -> int:
    """Pass the steps that have no event, whose outcome is known and that hand up no error. Most steps are such."""
    stand_alone()
    for number in range(first, len(steps)):
        step = steps[unsigned(number)]
        row = recall(known, key_of(step.gadget, level, sub_states[step.qubits[0]], sub_states[step.qubits[1]]), 0, 0)
        if stops[unsigned(number)] > next_event or row < 0 or known[unsigned(row)].flips:
            return number
        _take_states_and_reports(
            step, sub_states, weights, known[unsigned(row)].states, known[unsigned(row)].reports, soft
        )
    return len(steps)


@inline
def _take_states_and_reports(
    step: np.record, sub_states: np.ndarray, weights: np.ndarray, states: int, reports: np.ndarray, soft: bool
) -> None:
    sub_states[step.qubits[0]], sub_states[step.qubits[1]] = halves_of(states)
    for part in range(FIRST, PARTS):
        flag = step.flag[part]
        if flag:
            weights[flag] = updated(weights[flag], reports[part - FIRST], soft)


@inline
def _fingerprint(events: np.ndarray, first: int, stop: int, start: int, level: int, mode: int) -> int:
    """A number for a location's events: 0 for none, the event itself for one, and a 64-bit hash for more."""
    if mode == READOUT:
        return _NOT_KEPT
    if first == stop:
        return 0
    if first + 1 == stop and level <= 2:
        return 1 + events[first] - fault_at(start, 0)
    if mode != KEEP_ALL:
        return _NOT_KEPT
    total = 0
    for index in range(first, stop):
        total += scramble(events[index])
    return total


@inline
def _site(walker: Walker, level: int, qubit: int) -> int:
    """A sub-block's site, which is 0 unless a qubit in it has a rate of its own: see `tree.Sites`."""
    current, size = walker.stack[level], walker.structure.block_size
    if (current.first_site | current.second_site) == 0:
        return 0
    return walker.sites.child[current.first_site if qubit < size else current.second_site, qubit % size]


@inline
def _block(walker: Walker, level: int, qubit: int) -> tuple[int, int]:
    """The state and the site of a sub-block."""
    if qubit == NO_QUBIT:
        return FRESH, 0
    return walker.sub_states[level, qubit], _site(walker, level, qubit)


@inline
def _open(
    walker: Walker,
    level: int,
    gadget: int,
    start: int,
    stop_event: int,
    first: int,
    second: int,
    first_site: int,
    second_site: int,
) -> None:
    """Open a location: its blocks' errors and weights become effects and flag weights."""
    structure, flags, current, weights = walker.structure, walker.flags, walker.stack[level], walker.weights[level]
    current.gadget, current.step = gadget, structure.first_step[gadget]
    current.start, current.stop_event = start, stop_event
    current.effect, current.detected, current.first_site, current.second_site = 0, 0, first_site, second_site
    for flag in range(flags.flag_count[gadget]):
        weights[flag] = INFINITE
    classes = walker.rule.classes
    for block in range(2):
        number = second if block else first
        state = walker.cache.states[number]
        current.effect ^= flags.effect[gadget, flags.of_incoming[gadget, block, state[ERROR]]]
        for error_class in range(1, 0 if number == FRESH else classes):
            flag = unsigned(flags.of_incoming[gadget, block, error_class])
            weights[flag] = updated(weights[flag], state[WEIGHTS + error_class], walker.rule.soft)
        for qubit in range(structure.block_size):
            sub_block = state[WEIGHTS + classes + qubit] if qubit < structure.data_qubits else FRESH
            walker.sub_states[level, block * structure.block_size + qubit] = sub_block


@inline
def _run_physical_steps(
    walker: Walker, events: np.ndarray, cursor: int, measurement: int, mode: int
) -> tuple[int, int]:
    """All steps of the level-1 location: faults add to its effect, and reports to its weights.

    Returns the next event and the next measurement.
    """
    current, structure, flags = walker.stack[1], walker.structure, walker.flags
    for step in range(unsigned(current.step), unsigned(structure.first_step[current.gadget + 1])):
        erased, end = False, current.start + walker.numbering.stop[1, step]
        while cursor < current.stop_event and fault_location(events[cursor]) < end:
            current.effect ^= flags.effect[current.gadget, flags.of_step[step, part_of(events[cursor], walker.basis)]]
            erased |= (events[cursor] & ERASED) != 0
            cursor += 1
        if mode == READOUT and walker.is_measured[step]:
            report, flag = walker.readout[walker.shot[0], measurement], unsigned(flags.of_step[step, FIRST])
            if report < 0:  # to take the other result is one more flip
                report, current.effect = ~report, current.effect ^ flags.effect[current.gadget, flag]
            walker.weights[1, flag] = updated(walker.weights[1, flag], 0 if erased else report, walker.rule.soft)
            measurement += 1
            continue
        first, second = structure.qubits[step, 0], structure.qubits[step, 1]
        first_label = unsigned(_site(walker, 1, first))
        second_label = first_label if second == NO_QUBIT else unsigned(_site(walker, 1, second))
        for part in range(FIRST, SECOND if second == NO_QUBIT else PARTS):
            report = min(walker.physical[first_label, step, part], walker.physical[second_label, step, part])
            flag = unsigned(flags.of_step[step, part])
            walker.weights[1, flag] = updated(walker.weights[1, flag], 0 if erased else report, walker.rule.soft)
    current.step = structure.first_step[current.gadget + 1]
    return cursor, measurement


@inline
def _finish_step(walker: Walker, level: int, states: int, flips: int, reports: np.ndarray) -> None:
    """Take in the outcome of the step in progress, and move to the next."""
    current, flags = walker.stack[level], walker.flags
    step = current.step
    _take_states_and_reports(
        walker.steps[step], walker.sub_states[level], walker.weights[level], states, reports, walker.rule.soft
    )
    if flips:
        current.effect ^= flags.effect[current.gadget, flags.of_step[step, flips & BOTH]]
        current.detected |= flips & DETECTED
    current.step += 1


@inline
def _close(walker: Walker, level: int, mode: int) -> tuple[int, int]:
    """Show the decoder the syndrome and apply its correction. Returns the blocks' states and logical errors."""
    current, flags, decision, cache = walker.stack[level], walker.flags, walker.decision, walker.cache
    logical, classes, effect = 1 << flags.stabilizers, walker.rule.classes, current.effect
    if flags.ending[current.gadget, 0] == FIRST_CYCLE:
        effect = after_fixing_stabilizers(effect, flags.stabilizers)
    syndrome = syndrome_of(walker.rule, effect)
    decide(walker.rule, current.gadget, walker.weights[level], syndrome, decision)

    states, flips = 0, current.detected | (DETECTED if syndrome and flags.ending[current.gadget, 0] != CARRIED else 0)
    for block in range(2):
        error = class_on(walker.rule, effect, block) ^ decision.correction[block]
        flips |= (error >> flags.stabilizers) << block
        if flags.ending[current.gadget, block] != NOTHING and flags.ending[current.gadget, block] != MEASUREMENT:
            draft = cache.states[cache.used[0]]
            draft[ERROR] = error & (logical - 1)
            for error_class in range(classes):
                draft[WEIGHTS + error_class] = decision.weights[block, error_class]
            for qubit in range(walker.structure.data_qubits):
                draft[WEIGHTS + classes + qubit] = walker.sub_states[level, block * walker.structure.block_size + qubit]
            state = number_draft(cache)
            if state == FULL:
                return FULL, 0
            states |= pair_of(FRESH, state) if block else pair_of(state, FRESH)
    if mode == TRACE:
        record(walker, level, syndrome, effect)
    return states, flips


@inline
def _end_experiment(walker: Walker, level: int) -> int:
    """The top-level confidence is the least that the top-level cycles and the final measurements report."""
    least = INFINITE
    for flag in range(1, walker.flags.flag_count[EXPERIMENT]):
        least = min(least, walker.weights[level, flag])
    walker.decision.report[FIRST] = least
    return walker.stack[level].effect | walker.stack[level].detected
