"""All that the vector engine's kernels read and write, laid out for one model and level.

`rows` is one flat array of rows with a lane for each shot of a chunk; `rule.py` says what the rows of a tally, a
state and the results hold. A row is known by its *offset*, the index of its first lane. Blocks are numbered
within their level: sub-block q of block b is `b * block_size + q`.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import PARTS, SECOND, Basis
from concatqec.kernels.jit import inline, unsigned
from concatqec.kernels.vectors import CACHE_LINE, aligned
from concatqec.model.model import Model
from concatqec.model.task import CHUNK
from concatqec.model.tree import EXPERIMENT, NO_QUBIT, Structure
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.decoders.descriptions import decoder_of
from concatqec.schemes.cycles.decoders.pairing import is_matched_as_one
from concatqec.schemes.cycles.engines.values import Values
from concatqec.schemes.cycles.engines.vector.arithmetic import heaviest_allowed, infinity
from concatqec.schemes.cycles.engines.vector.records import (
    BASES,
    BLOCK,
    IN_PROGRESS,
    NOT_RUN,
    STEP,
    location_record,
    soft_flag_record,
    visit_record,
)
from concatqec.schemes.cycles.engines.vector.rule import EFFECT_ROWS, RESULT_ROWS, effect_rows
from concatqec.schemes.cycles.engines.vector.traced import TracedRules, traced_rules, vector_bytes
from concatqec.schemes.cycles.engines.vector.transitions import LISTED, Transitions, new_transitions
from concatqec.schemes.cycles.heralds import heralded_steps

NO_STEP = -1


class RowLayout(NamedTuple):
    """Offsets in `rows`."""

    lanes: int  # in use in a row. For soft weights, those after the chunk's hold the fault-free shot.
    row: int  # from one row to the next
    state: int  # from one state to the next
    tallies: np.ndarray  # [level, basis]
    states: np.ndarray  # [level]: block b's state in a basis is number `b * BASES + basis` from here
    results: int


class RuleRunner(NamedTuple):
    """The part of the plan with which a transition is worked out."""

    soft: bool
    block_size: int
    first_step: np.ndarray
    steps: np.ndarray
    child_site: np.ndarray  # [site, qubit]
    physical: np.ndarray  # [label, step, basis, part]: what physical locations report
    layout: RowLayout
    code: TracedRules
    rows: np.ndarray


class VectorPlan(NamedTuple):
    level: int
    soft: bool
    infinite: int
    heaviest: int  # a larger finite weight might overflow its lane
    effect_rows: int
    first_step: np.ndarray  # [gadget]
    steps: np.ndarray  # [step], of STEP
    flag_counts: np.ndarray  # [gadget, basis]
    first_uses: np.ndarray  # [gadget, use]: `2 * step + qubit`, where the gadget first meets each of its sub-blocks
    runner: RuleRunner
    locations: np.ndarray  # of `location_record`: those of one level-1 gadget after another
    own_detectors: np.ndarray  # [gadget]: how many follow its steps; 0 in a plan for faults
    of_detector: np.ndarray  # [gadget, own detector, basis]: as in `tables.Flags`
    layout: RowLayout
    code: TracedRules
    rows: np.ndarray
    stack: np.ndarray  # [level], of IN_PROGRESS
    blocks: np.ndarray  # [level-1 block], of BLOCK; the last stands in for a second block where there is none
    visit: np.ndarray  # [0], of `visit_record`
    floors: np.ndarray  # [gadget, basis, flag]: the least fault-free report so far; see `level_one.py`
    soft_flags: np.ndarray  # [basis, flag], of `soft_flag_record`
    transitions: Transitions
    values: Values | None  # of analog readout; level 1 then has states in `rows`, and no transitions
    first_shot: np.ndarray  # [0]: of the chunk in progress


@inline
def sub_block(runner: RuleRunner, current: np.record, step: np.record, qubit: int) -> tuple[int, int]:
    """The number and the site of the block that is one of a step's qubits."""
    block, place = step.block[qubit], step.place[qubit]
    return current.blocks[block] * runner.block_size + place, runner.child_site[unsigned(current.sites[block]), place]


@inline
def fill_row(rows: np.ndarray, offset: int, lanes: int, value: int) -> None:
    for lane in range(unsigned(lanes)):
        rows[unsigned(offset) + lane] = value


@inline
def lower_row(rows: np.ndarray, offset: int, lanes: int, weight: int) -> None:
    row, narrow = rows[unsigned(offset) :], rows.dtype.type(weight)
    for lane in range(unsigned(lanes)):
        row[lane] = min(row[lane], narrow)


def new_plan(
    model: Model[Concatenation], level: int, dtype: np.dtype, table_bits: int, detectors: bool, values: Values | None
) -> VectorPlan:
    """For faults, or for detection events. A level-1 gadget's locations are then its heralds and its own detectors."""
    scheme = model.scheme
    structure, flags = tables.structure(scheme), [tables.flags(scheme, basis) for basis in Basis]
    soft, most_flags = model.decoder.uses_probabilities, max(int(each.flag_count.max()) for each in flags)
    classes = max(2 << each.stabilizers for each in flags)
    lanes = CHUNK + soft * vector_bytes(model) // dtype.itemsize
    layout, rows = _lay_out(level, structure.block_size, most_flags, classes, dtype, lanes, values is not None)
    steps = _steps(structure, flags, layout, soft)
    code = traced_rules(model, flags, dtype, layout.row)

    own_detectors = np.array([len(own) if detectors else 0 for own in scheme.detectors])
    of_detector = np.stack([each.of_detector for each in flags], axis=2)
    is_location = heralded_steps(model, level) if detectors else np.array(scheme.sizes[0])[structure.gadget] > 0
    is_location[: structure.first_step[EXPERIMENT + 1]] = False  # the experiment is never a level-1 gadget
    sides = []
    for gadget, (first, stop) in enumerate(pairwise(structure.first_step)):
        physical = steps["sides"][first:stop][is_location[first:stop]]
        sides.append(_with_detectors(physical, of_detector[gadget, : own_detectors[gadget]]))
    first_location = np.cumsum([0, *map(len, sides)])
    steps["first_location"] = first_location[steps["gadget"]]
    steps["locations"] = np.diff(first_location)[steps["gadget"]]
    words = -(-most_flags // 64) if model.noise.has_erasure else 0
    sites = tables.sites(scheme, model.assumed_noise.qubit_rates(level) if model.uses_rates else {})
    physical = np.stack([setup.physical_reports(model, level, basis) for basis in Basis], axis=2)
    stack = np.zeros(level + 2, IN_PROGRESS)
    stack["sites"][-1, 0] = sites.root
    return VectorPlan(
        level=level,
        soft=soft,
        infinite=infinity(dtype),
        heaviest=heaviest_allowed(dtype, most_terms(model)),
        effect_rows=max(map(effect_rows, flags)),
        first_step=structure.first_step,
        steps=steps,
        flag_counts=np.stack([each.flag_count for each in flags], axis=1),
        first_uses=_first_uses(structure),
        runner=RuleRunner(
            soft, structure.block_size, structure.first_step, steps, sites.child, physical, layout, code, rows
        ),
        locations=_locations(np.concatenate(sides), words),
        own_detectors=own_detectors,
        of_detector=of_detector,
        layout=layout,
        code=code,
        rows=rows,
        stack=stack,
        blocks=np.zeros(2 * structure.block_size ** (level - 1) + 1, BLOCK),
        visit=np.zeros(1, visit_record(words)),
        floors=np.zeros((len(scheme.gadgets), BASES, most_flags), np.int64),
        soft_flags=aligned(BASES * most_flags * soft, soft_flag_record(dtype)).reshape(BASES, most_flags * soft),
        transitions=new_transitions(classes, words, dtype, table_bits),
        values=values,
        first_shot=np.zeros(1, np.int64),
    )


def most_terms(model: Model[Concatenation]) -> int:
    """How many flag weights a report can be the sum of.

    A lightest match has at most a flag for each bit of an effect. One for two blocks has twice the bits.
    """
    decoder, layouts = decoder_of(model.decoding), [model.scheme.flag_map.layout(basis) for basis in Basis]
    together = any(
        is_matched_as_one(gadget, basis, layouts[basis], decoder) for gadget in model.scheme.gadgets for basis in Basis
    )
    width = max(layout.width for layout in layouts)
    return width * (2 if together or model.decoding.correlated == "sum" else 1)


def _lay_out(
    level: int, block_size: int, flags: int, classes: int, dtype: np.dtype, lanes: int, has_values: bool
) -> tuple[RowLayout, np.ndarray]:
    """The results, then the tallies, then the states. Level 1 has four: two blocks, before a transition and after."""
    # Without the padding, the same lane of every row would compete for one set of the cache.
    row = lanes + CACHE_LINE // dtype.itemsize
    tallies = np.arange((level + 2) * BASES).reshape(-1, BASES) * (EFFECT_ROWS + flags) + RESULT_ROWS
    counts = [0] + [2 * block_size ** (level - height) * BASES for height in range(1, level + 1)]
    counts[1] = counts[1] if has_values else 4
    states = tallies[-1, -1] + EFFECT_ROWS + flags + classes * np.cumsum([0, *counts])
    rows = aligned(states[-1] * row, dtype)
    return RowLayout(lanes, row, classes * row, tallies * row, states * row, 0), rows


def _steps(structure: Structure, flags: list[tables.Flags], layout: RowLayout, soft: bool) -> np.ndarray:
    steps, alone = np.zeros(len(structure.gadget), STEP), structure.qubits[:, 1] == NO_QUBIT
    steps["gadget"], steps["width"] = structure.gadget, 2 - alone
    steps["block"], steps["place"] = structure.blocks_and_places()
    for basis, own in enumerate(flags):
        side = steps["sides"][:, basis]
        side["flag"], side["effect"] = own.of_step, own.effect[structure.owners()[:, None], own.of_step]
        side["flag"][alone, SECOND:] = 0
        # `soft_tally.py` takes in soft reports. Their target here is the row of N, which is never read.
        rows = EFFECT_ROWS + side["flag"].astype(np.int64) * (not soft)
        side["target"] = layout.tallies[2, basis] - basis * CHUNK + layout.row * rows * (np.arange(PARTS) > 0)
    steps["before"][:, 0] = NOT_RUN
    return steps


def _first_uses(structure: Structure) -> np.ndarray:
    """`VectorPlan.first_uses`. A short row is filled by repeating its uses, or with NO_STEP if there are none."""
    uses = np.full((len(structure.first_step) - 1, 2 * structure.block_size), NO_STEP)
    for gadget, (first, stop) in enumerate(pairwise(structure.first_step)):
        qubits, places = np.unique(structure.qubits[first:stop], return_index=True)
        if stop > first:
            uses[gadget] = np.resize(2 * first + places[qubits != NO_QUBIT], uses.shape[1])
    return uses


def _with_detectors(sides: np.ndarray, effects: np.ndarray) -> np.ndarray:
    """Add a location for each of `effects[detector, basis]`. An event there comes as an erasure with the part 0."""
    detectors = np.zeros(effects.shape, sides.dtype)
    detectors["effect"][..., 0] = effects
    return np.concatenate([sides, detectors])


def _locations(sides: np.ndarray, words: int) -> np.ndarray:
    locations, effects = np.zeros(len(sides), location_record(words)), sides["effect"].astype(np.int64)
    locations["change"] = np.where(effects, effects | LISTED, 0)[:, None]
    if words:
        erased = (sides["flag"][..., None] == np.arange(64 * words)).any(axis=-2)
        erased[..., 0] = False
        locations["erased"][:, 1] = np.packbits(erased, axis=-1, bitorder="little").view("<i8")
        locations["change"][:, 1] |= LISTED * erased.any(axis=-1, keepdims=True)
    return locations
