"""What the decoder believes in a *quiet* shot, one with no detection event. It is worked out once for each context."""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import ERASED, PARTS, Basis, outcome_with, part_of
from concatqec.kernels.jit import kernel, unsigned
from concatqec.model.circuit import MEASUREMENTS, Gate
from concatqec.schemes.cycles.decoders.belief_propagation import inference
from concatqec.schemes.cycles.decoders.belief_propagation.inference import INPUTS, Beliefs, infer
from concatqec.schemes.cycles.decoders.belief_propagation.network import LATER, OPEN, PORTS, LevelGraph, LocationNetwork
from concatqec.schemes.cycles.decoders.belief_propagation.view import CYCLE_SEGMENT, SEGMENTS, TRANSVERSAL_SEGMENT, View
from concatqec.schemes.cycles.gadget import Ending

SWEEPS = 4  # of belief propagation, in which every context sends its messages once


class Quiet(NamedTuple):
    """Belief k belongs to context k. One extra belief holds the messages for ports that have no wire."""

    inputs: np.ndarray  # [context] of INPUTS
    beliefs: Beliefs


def quiet_level(network: LocationNetwork, level: LevelGraph, view: View, priors: list[np.ndarray]) -> Quiet:
    """`priors[form][step of its gadget, outcome]` is the chance of each Pauli where there is no evidence."""
    examples, contexts = level.nodes[level.context_example], len(level.context_example)
    tables, starts = _tables(network, level, view, priors)
    inputs = np.zeros(contexts, INPUTS)
    inputs["table"], inputs["gadget"] = starts[level.form[level.context_example]], examples["gadget"]

    links = examples["link"]
    beside, wired = level.nodes[links // PORTS], links != OPEN
    from_open_end = contexts * PORTS + (np.arange(PORTS) ^ LATER)
    inputs["incoming"] = np.where(wired, beside["context"] * PORTS + links % PORTS, from_open_end)

    gadgets = network.scheme.gadgets
    measured = np.array([Ending.MEASUREMENT in gadget.endings[view.basis] for gadget in gadgets])
    inputs["measured_next"] = (wired & measured[beside["gadget"]])[:, LATER:]
    two_blocks = np.array([gadget.gate.width == 2 for gadget in gadgets])
    measures = np.array([gadget.gate in (*MEASUREMENTS, Gate.READOUT) for gadget in gadgets])
    inputs["sending_ports"] = (wired & ~measures[beside["gadget"]]) @ (1 << np.arange(PORTS))
    hands_up = inputs["measured_next"][:, 0] > 0
    if level is network.levels[-1]:  # each wait hands its own flips up, or they would travel a whole memory
        hands_up = ~two_blocks[beside["gadget"][:, LATER]]
    # A noiseless gate would copy a flip to two wires, whose messages cannot say that the copies go together.
    noiseless = np.array([gadget.variant.noiseless for gadget in gadgets])
    hands_up |= (wired & noiseless[beside["gadget"]])[:, LATER]
    inputs["role"] = np.select(
        [two_blocks[examples["gadget"]], measures[examples["gadget"]], hands_up],
        [inference.TWO_BLOCKS, inference.MEASURES, inference.HANDS_UP],
        inference.PASSES_ON,
    )
    # An error that runs through a noiseless gate is first seen at the next node, so its flip must count there.
    inputs["passes_on"] = noiseless[examples["gadget"], None] & (inputs["measured_next"] == 0)
    inputs["passes_on"][:, 0] |= inputs["role"] == inference.PASSES_ON

    messages = np.ones((contexts + 1, PORTS, len(view.states)))
    messages[:, LATER:, 1:] = 0
    beliefs = Beliefs(tables, messages.reshape(-1, len(view.states)), np.zeros((contexts + 1, PARTS)))
    for _ in range(SWEEPS):
        _infer_all(view, beliefs, inputs)
    return Quiet(inputs, beliefs)


def priors_above(
    network: LocationNetwork, below: LevelGraph, above: LevelGraph, quiet: Quiet, basis: Basis
) -> list[np.ndarray]:
    """The quiet posteriors of one level, as the priors of the next."""
    priors, outcomes = [], [outcome_with(part, basis) for part in range(PARTS)]
    for node in above.form_example:
        start, stop = below.nodes["parent"].searchsorted([node, node + 1])
        inside, gadget = below.nodes[start:stop], above.nodes["gadget"][node]
        first, last = network.structure.first_step[gadget : gadget + 2]
        prior = np.zeros((last - first, ERASED))
        prior[:, 0] = 1  # for the steps that do nothing, and so are no nodes
        prior[inside["step"][:, None] - first, outcomes] = quiet.beliefs.posterior[inside["context"]]
        priors.append(prior)
    return priors


def _tables(
    network: LocationNetwork, level: LevelGraph, view: View, priors: list[np.ndarray]
) -> tuple[np.ndarray, np.ndarray]:
    """All distinct tables in one array, and where each starts, as [form, segment]."""
    x_part, z_part = ([part_of(outcome, basis) for outcome in range(ERASED)] for basis in Basis)
    effects = view.effect[:, Basis.X, x_part] ^ view.effect[:, Basis.Z, z_part]
    pairs = len(view.states) ** 2
    pieces: list[np.ndarray] = []
    known: dict[tuple[int, bool, bytes, bytes], int] = {}
    starts, used = np.zeros((len(priors), SEGMENTS), np.int64), 0
    # The large tables of cycles come first, so that every table starts at a multiple of its size.
    for segment in (CYCLE_SEGMENT, CYCLE_SEGMENT + 1, TRANSVERSAL_SEGMENT):
        size = pairs if segment == TRANSVERSAL_SEGMENT else pairs << view.check_bits
        for form, (gadget, prior) in enumerate(zip(level.nodes["gadget"][level.form_example], priors, strict=True)):
            steps = slice(*network.structure.first_step[gadget : gadget + 2])
            chosen = view.segment[steps] == segment
            effect, chance = effects[steps][chosen], prior[chosen]
            is_missing = segment != TRANSVERSAL_SEGMENT and network.scheme.gadgets[gadget].variant.is_carried
            key = (size, is_missing, effect.tobytes(), chance.tobytes())
            if key not in known:
                known[key], used = used, used + size
                pieces.append(_no_cycle(len(view.states), size) if is_missing else _total_effect(effect, chance, size))
            starts[form, segment] = known[key]
    return np.concatenate(pieces), starts


def _no_cycle(states: int, size: int) -> np.ndarray:
    """The table in place of a cycle, after a noiseless gate: the stabilizer bits that arrive are left on the wire."""
    table = np.zeros(size)
    table[np.arange(0, states, 2) * (states + 1)] = 1.0
    return table


@kernel
def _total_effect(effects: np.ndarray, chances: np.ndarray, size: int) -> np.ndarray:
    """The chance of each XOR of independent steps' effects, from [step, outcome] arrays."""
    table, before, merged = np.zeros(size), np.zeros(size), np.zeros(size)
    table[0] = 1.0
    for step in range(len(effects)):
        for outcome in range(effects.shape[1]):
            merged[effects[step, outcome]] += chances[step, outcome]
        if chances[step, 1:].any():
            table, before = before, table
            table[:] = 0.0
            for effect in effects[step]:
                chance, merged[effect] = merged[effect], 0.0
                for index in range(size if chance > 0 else 0):
                    table[index] += chance * before[unsigned(index ^ effect)]
        merged[0] = 0.0
    return table


@kernel
def _infer_all(view: View, beliefs: Beliefs, inputs: np.ndarray) -> None:
    """One sweep: belief k from `inputs[k]`, for every context k."""
    for context in range(len(inputs)):
        infer(view, beliefs, inputs[context], context)
