"""Every outcome that a location can have within a budget of faults, composed from those of the level below."""

from functools import partial

import numpy as np

from concatqec.codes.pauli import BOTH, ERASED, FIRST, SECOND, part_of
from concatqec.model.circuit import PREPARATIONS, Gate
from concatqec.model.model import Model
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.decoders.descriptions import decoder_of
from concatqec.schemes.cycles.gadget import BARE_CYCLE, Ending, Variant
from concatqec.schemes.cycles.proof.abstraction import Abstraction
from concatqec.schemes.cycles.proof.gadgets import (
    EFFECT,
    ERROR,
    FLIPS,
    NEVER,
    ORIGIN,
    OUTCOME_WIDTH,
    WEIGHTS,
    GadgetRows,
)
from concatqec.schemes.cycles.proof.relations import CELL, Allowance, Relation, Table
from concatqec.schemes.cycles.rates import step_rates

_SURVEY_CYCLES = 3  # after so many cycles, a block's weights no longer show that it started perfect
_CORRELATED = {"larger": np.maximum, "smaller": np.minimum, "sum": np.add}


class PhysicalLevel:
    """Level 0. A fault may be anything that the noise gives a chance, on any qubit."""

    def __init__(self, model: Model[Concatenation], level: int, basis: int, allowance: Allowance) -> None:
        possible = step_rates(model.scheme, model.noise, level).sum(axis=0)
        self._relations = [
            Relation(partial(self._follow, basis, np.flatnonzero(faults).tolist(), reports[FIRST:]), allowance)
            for faults, reports in zip(possible, setup.physical_reports(model, level, basis)[0], strict=True)
        ]

    def relation(self, step: int) -> Relation:
        return self._relations[step]

    def faults(self) -> np.ndarray:
        return np.zeros(1, np.int64)

    @staticmethod
    def _follow(basis: int, faults: list[int], reports: np.ndarray, start: Table) -> Table:
        rows = [[0, 0, 0, part_of(fault, basis), *(reports * (fault < ERASED))] for fault in [0, *faults]]
        spare = start.spare[0] - np.array([0] + [1] * len(faults))
        return Table(np.array(rows, CELL)[spare >= 0], spare[spare >= 0])


class EncodedLevel:
    """The outcomes of one level's locations. Each is worked out when the level above first asks for it."""

    def __init__(
        self,
        model: Model[Concatenation],
        gadgets: GadgetRows,
        below: "EncodedLevel | PhysicalLevel",
        allowance: Allowance,
    ) -> None:
        self._gadgets, self._below, self._allowance = gadgets, below, allowance
        self._leading = model.scheme.numbers[BARE_CYCLE]
        self._readout = model.scheme.numbers[Variant(Gate.READOUT, (True,))]
        self._abstraction = Abstraction(gadgets.fresh, gadgets.layout.logical, self._read_out)
        self._concrete = Relation(self._abstraction.concrete, allowance)
        self._cycle = Relation(self._follow_cycle, allowance)
        self._relations = [Relation(partial(self._follow, n), allowance) for n in range(len(model.scheme.gadgets))]
        # The paper's report for both blocks is a function of those for each, so their cycles can be run apart.
        decoder = decoder_of(model.decoding)
        plain = decoder.is_general_rule and decoder.report_range is None
        self._correlated = _CORRELATED[model.decoding.correlated] if plain else None

    def relation(self, step: int) -> Relation:
        """From the abstract states of the step's blocks to its outcomes."""
        return self._relations[self._gadgets.structure.gadget[step]]

    def survey(self, budget: int, *, by_weights: bool) -> None:
        """List the states that cycles and preparations can leave, and group them into abstract states."""
        gadgets = self._gadgets.scheme.gadgets
        start = Table(self._gadgets.fresh, np.array([budget]))
        found = [self._reach(n, start) for n, gadget in enumerate(gadgets) if self._prepares(n)]
        for _ in range(_SURVEY_CYCLES):
            start = self._reach(self._leading, start)
            found.append(start)
        reached = Table(*map(np.concatenate, zip(*found, strict=True))).merged()
        inside = self._below.faults()[reached.rows[:, WEIGHTS + self._gadgets.classes :]].sum(axis=1)
        self._abstraction.define(reached, budget, inside, (WEIGHTS + self._gadgets.classes) * by_weights)

    def faults(self) -> np.ndarray:
        """[abstract state]: about how many faults it takes to make."""
        return np.array(self._abstraction.faults)

    def fewest_to_fail(self, budget: int) -> int | None:
        """Run the experiment on the level below. Returns a lower bound on the faults that fail it, or None."""
        start = Table(self._gadgets.begin(EXPERIMENT, np.zeros(1), []), np.array([budget]))
        runs = self._run(EXPERIMENT, start, self._gadgets.steps(EXPERIMENT))
        failed = runs.spare[runs.rows[:, EFFECT] != 0]
        return budget - int(failed.max()) if len(failed) else None

    def _prepares(self, gadget: int) -> bool:
        variant = self._gadgets.scheme.gadgets[gadget].variant
        return variant.gate in PREPARATIONS and variant.live[0]

    def _run(self, gadget: int, runs: Table, steps: range) -> Table:
        """The dynamic programme: take each step in every affordable way, and merge the runs that have become equal."""
        for step in steps:
            abstract = runs.rows[:, self._gadgets.block_columns(gadget, step)]
            runs, outcomes = self._below.relation(step).join(runs, abstract)
            self._gadgets.take_up(gadget, step, runs.rows, outcomes)
            runs = runs.merged()
        return runs

    def _run_from(self, gadget: int, origins: np.ndarray, states: Table) -> tuple[Table, np.ndarray, np.ndarray]:
        """A whole gadget on one block: the finished runs, the states that they leave, and their reports."""
        start = Table(self._gadgets.begin(gadget, origins, [states.rows]), states.spare)
        runs = self._run(gadget, start, self._gadgets.steps(gadget))
        (left,), reports = self._gadgets.end(gadget, runs.rows)
        return runs, left, reports[:, 0]

    def _reach(self, gadget: int, states: Table) -> Table:
        """The settled states that a gadget on one block can leave, from any of these."""
        runs, left, _ = self._run_from(gadget, np.zeros(len(states.rows)), states)
        distinct = Table(left, runs.spare).merged()
        return Table(self._abstraction.settle(distinct.rows)[0], distinct.spare).merged()

    def _read_out(self, states: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        # An abstract state has one outcome of a readout, so the runs stay as they came: one for each state.
        _, left, reports = self._run_from(
            self._readout, np.arange(len(states)), Table(states, np.zeros(len(states), int))
        )
        return self._gadgets.layout.logical_bit(left[:, ERROR]), reports

    def _follow_cycle(self, start: Table) -> Table:
        """From a block's state to its abstract state after a cycle, its logical error and its report."""
        runs, left, reports = self._run_from(self._leading, start.rows[:, 0], Table(start.rows[:, 1:], start.spare))
        abstract, flips, spare = self._abstraction.abstract(Table(left, runs.spare))
        return Table(np.column_stack([runs.rows[:, ORIGIN], abstract, flips, reports]).astype(CELL), spare)

    def _follow(self, gadget: int, start: Table) -> Table:
        """From the abstract states of a gadget's blocks to its outcomes."""
        gadgets, width = self._gadgets, self._gadgets.width(gadget)
        endings = gadgets.flags.ending[gadget, :width]
        if np.all(endings == Ending.NOTHING):
            return Table(_outcome_rows(start.rows[:, 0]), start.spare)
        if gadgets.scheme.gadgets[gadget].variant.is_identity:
            rows = _outcome_rows(start.rows[:, 0])
            rows[:, 1 : 1 + width] = start.rows[:, 1:]
            return Table(rows, start.spare)
        for block in range(width):
            start, states = self._concrete.join(start, start.rows[:, 1 + block, None])
            start = Table(np.column_stack([start.rows, states]), start.spare)
        blocks = np.hsplit(start.rows[:, 1 + width :], width)
        runs = Table(gadgets.begin(gadget, start.rows[:, 0], blocks), start.spare).merged()
        if np.all(endings == Ending.CYCLE) and not gadgets.rule.together[gadget] and (width == 1 or self._correlated):
            return self._finish_apart(gadget, runs)
        return self._finish_together(gadget, runs)

    def _finish_together(self, gadget: int, runs: Table) -> Table:
        """All the gadget's steps in one table, and then its decoder."""
        runs = self._run(gadget, runs, self._gadgets.steps(gadget))
        left, reports = self._gadgets.end(gadget, runs.rows)
        rows, spare = _outcome_rows(runs.rows[:, ORIGIN]), runs.spare
        rows[:, 1 + FLIPS + FIRST :] = reports
        for block, states in enumerate(left):
            ending = self._gadgets.flags.ending[gadget, block]
            if ending == Ending.MEASUREMENT:
                rows[:, 1 + FLIPS] |= self._gadgets.layout.logical_bit(states[:, ERROR]) << block
            elif ending != Ending.NOTHING:
                rows[:, 1 + block], flips, spare = self._abstraction.abstract(Table(states, spare))
                rows[:, 1 + FLIPS] |= flips << block
        return Table(rows, spare)

    def _finish_apart(self, gadget: int, runs: Table) -> Table:
        """The transversal part, and then each block's cycle from the table that all gadgets share."""
        gadgets, steps = self._gadgets, self._gadgets.steps(gadget)
        blocks = range(gadgets.width(gadget))
        runs = self._run(gadget, runs, steps[: len(steps) - len(blocks) * len(gadgets.scheme.flag_map.cycle)])
        states = [gadgets.before_cycle(gadget, runs.rows, block) for block in blocks]
        table, size = Table(np.column_stack([*states, runs.rows[:, ORIGIN]]), runs.spare), states[0].shape[1]
        for _ in blocks:
            table = table.merged()
            table, outcomes = self._cycle.join(Table(table.rows[:, size:], table.spare), table.rows[:, :size])
            table = Table(np.column_stack([table.rows, outcomes]), table.spare)
        rows = _outcome_rows(table.rows[:, 0])
        for block in blocks:
            rows[:, 1 + block], flips, rows[:, 1 + FLIPS + (1 << block)] = table.rows[:, 1 + 3 * block :][:, :3].T
            rows[:, 1 + FLIPS] |= flips << block
        if self._correlated and len(blocks) == 2:
            first, second = rows[:, 1 + FLIPS + FIRST].astype(np.int64), rows[:, 1 + FLIPS + SECOND]
            rows[:, 1 + FLIPS + BOTH] = np.minimum(self._correlated(first, second), NEVER)
        return Table(rows, table.spare)


def _outcome_rows(origins: np.ndarray) -> np.ndarray:
    """Origins, each followed by the outcome that leaves nothing and reports nothing."""
    rows = np.zeros((len(origins), 1 + OUTCOME_WIDTH), CELL)
    rows[:, 0], rows[:, 1 + FLIPS + FIRST :] = origins, NEVER
    return rows
