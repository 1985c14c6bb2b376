"""What each cycle saw and decided, for one set of faults."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from concatqec.codes.pauli import Basis
from concatqec.kernels.jit import kernel
from concatqec.model.model import Model
from concatqec.model.shots import Shots
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.address import address_of
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders import setup
from concatqec.schemes.cycles.decoders.weights import INFINITE, updated
from concatqec.schemes.cycles.engines.general import enlarged, walk_shots
from concatqec.schemes.cycles.engines.walk import KEEP_COMMON, TRACE
from concatqec.schemes.cycles.engines.walker import (
    CORRECTIONS,
    EFFECT,
    GADGET,
    LEVEL,
    PATH,
    SYNDROME,
    TRACED_FLAGS,
    TRACED_REPORTS,
    Walker,
    new_walker,
)
from concatqec.schemes.cycles.gadget import Ending, Step


@dataclass(frozen=True)
class Explanation:
    """One block's cycle, or measurement, in one basis. Infinite weights are left out."""

    basis: Basis
    level: int
    address: str  # of the location that it ends: such as `CNOT` or `r3` at the top, and `b5/a14` below
    gate: str
    block: int  # 1 for the second block of a two-qubit gate
    ending: Ending
    weights: dict[str, float]  # by flag
    syndrome: str
    correction: str  # `G1`, `G2`, ... or `none`
    outgoing: dict[str, float]
    confidence: float  # infinite where no decoder uses it
    error: str  # the true error that is left, which the decoder does not see: `G1`, `G2`, ..., `L` or `none`

    @property
    def logical_error(self) -> bool:
        return self.error == "L"

    def __str__(self) -> str:
        def listed(weights: dict[str, float]) -> str:
            return " ".join(f"{flag}={weight:g}" for flag, weight in weights.items())

        block = f", {('first', 'second')[self.block]} block" if self.gate in ("CX", "SWAP") else ""
        parts = [listed(self.weights), f"syndrome {self.syndrome}", f"correct {self.correction}"]
        parts += [f"leaves {listed(self.outgoing)}"] if self.outgoing else []
        parts += [f"reports {self.confidence:g}"] if math.isfinite(self.confidence) else []
        parts += [] if self.error == "none" else [f"true error left: {self.error.replace('L', 'logical')}"]
        return f"{self.basis.name} level {self.level} {self.address} ({self.gate}{block}): " + "; ".join(parts)


def explain(model: Model[Concatenation], level: int, faults: Sequence[int]) -> list[Explanation]:
    """Every cycle and measurement that the faults touched, in time order: the X basis, and then Z."""
    return [explanation for basis in Basis for explanation in _explain_basis(model, level, basis, faults)]


def _explain_basis(
    model: Model[Concatenation], level: int, basis: Basis, faults: Sequence[int]
) -> Iterator[Explanation]:
    def run(walker: Walker, events: Sequence[int], mode: int) -> bool:
        outputs = np.zeros(len(events), np.int64), np.zeros(1, np.uint8), np.zeros(1, np.int64)
        return walk_shots(walker, level + 1, EXPERIMENT, Shots.of([events]), 0, True, mode, *outputs) == 1

    walker, rows = new_walker(model, level, basis, detectors=False, size_bits=15), 256
    while True:
        # After a run without faults, the walker knows exactly the locations that need no explaining.
        walker = walker._replace(trace=np.zeros((rows, walker.trace.shape[1]), np.int64))
        if not (run(walker, (), KEEP_COMMON) and run(walker, faults, TRACE)):
            walker = enlarged(walker, model, level)
        elif walker.trace[0, 0] >= rows:
            rows = walker.trace[0, 0] + 1
        else:
            break
    trace = walker.trace[1 : walker.trace[0, 0] + 1]
    for row, errors in zip(trace, _true_errors(model.scheme, walker, trace), strict=True):
        for block, ending in enumerate(model.scheme.gadgets[row[GADGET]].endings[basis]):
            if ending not in (Ending.NOTHING, Ending.CARRIED):
                yield _explanation(model, walker, row, block, errors[block])


def _path(scheme: Concatenation, walker: Walker, row: np.ndarray) -> list[Step]:
    """The steps from the experiment down to the location of a row of the trace."""
    return [scheme.steps[step] for step in row[PATH + len(walker.stack) - 1 : PATH + row[LEVEL] : -1]]


def _true_errors(scheme: Concatenation, walker: Walker, trace: np.ndarray) -> Iterator[list[int]]:
    """For each row of the trace, the error class that is left on each block.

    The engine hands an error's logical bit up at once, even if the next cycle will see the error and correct it. It
    then hands the bit up again, and the two cancel. A reader should see neither: for a reader, only a logical error
    that no stabilizer sees goes up a level. So this follows the difference between the two accounts.
    """
    basis, layout, size = walker.basis, scheme.flag_map.layout(walker.basis), scheme.flag_map.block_size
    on_block: dict[tuple[int, int], int] = {}  # by level and block: the difference in its error class
    from_below: dict[int, int] = defaultdict(int)  # by level: the difference in the open location's effect
    for row in trace:
        gadget, level, path = scheme.gadgets[row[GADGET]], int(row[LEVEL]), _path(scheme, walker, row)
        blocks = [0, 0]
        for step in path:
            blocks = [blocks[qubit // size] * size + qubit % size for qubit in step.qubits]
        difference = from_below.pop(level, 0)
        for block, incoming in zip(blocks, gadget.incoming[basis], strict=True):
            difference ^= incoming[on_block.pop((level, block), 0)]

        errors, part = [], 0
        for side, (block, ending) in enumerate(zip(blocks, gadget.endings[basis], strict=True)):
            in_engine = layout.error_class(layout.of_block(int(row[EFFECT]), side)) ^ int(row[CORRECTIONS + side])
            error = in_engine ^ layout.error_class(layout.of_block(difference, side))
            if ending is Ending.FIRST_CYCLE:  # a logical error does nothing to the prepared state
                error %= layout.logical
            goes_up = error == layout.logical and ending is not Ending.CARRIED
            on_block[level, block] = (0 if goes_up else error) ^ (in_engine % layout.logical)
            part |= (goes_up ^ layout.logical_bit(in_engine)) << side
            errors.append(error)
        from_below[level + 1] ^= path[-1].effects[basis][part]
        yield errors


def _explanation(model: Model[Concatenation], walker: Walker, row: np.ndarray, block: int, left: int) -> Explanation:
    basis, number, level = Basis(walker.basis), row[GADGET], int(row[LEVEL])
    flag_map, layout, unit = model.scheme.flag_map, model.scheme.flag_map.layout(basis), setup.unit_of(model)
    gadget = model.scheme.gadgets[number]

    def own(effect: int) -> int:
        return layout.of_block(int(effect), block)

    def named(weights: dict[int, int]) -> dict[str, float]:
        finite = {flag_map.name(basis, effect): weight for effect, weight in weights.items() if weight < INFINITE}
        return {name: round(weight / unit, 2) for name, weight in sorted(finite.items()) if name != "N"}

    flag_weights, outgoing = np.split(row[TRACED_FLAGS:], [walker.weights.shape[1]])
    weights: dict[int, int] = {}
    for effect, weight in zip(map(own, walker.flags.effect[number]), flag_weights.tolist(), strict=True):
        weights[effect] = _merged(weights.get(effect, INFINITE), weight, walker.rule.soft)
    classes = enumerate(outgoing.reshape(2, -1)[block].tolist())
    ending, correction = gadget.endings[basis][block], int(row[CORRECTIONS + block])
    bits = layout.syndrome_text(own(row[SYNDROME]))
    report = int(row[TRACED_REPORTS + (1 << block)])
    return Explanation(
        basis=basis,
        level=level,
        address=address_of(_path(model.scheme, walker, row)),
        gate=gadget.gate.value,
        block=block,
        ending=ending,
        weights=named(weights),
        syndrome={
            Ending.FIRST_CYCLE: "?" * layout.stabilizers + bits[layout.stabilizers :],
            Ending.MEASUREMENT: bits[: layout.stabilizers],
        }.get(ending, bits),
        correction=flag_map.name(basis, correction) if correction else "none",
        outgoing={} if ending is Ending.MEASUREMENT else named({layout.incoming(c): w for c, w in classes}),
        confidence=round(report / unit, 2) if report < INFINITE else math.inf,
        error=flag_map.name(basis, left) if left else "none",
    )


@kernel
def _merged(weight: int, other: int, soft: bool) -> int:
    return updated(weight, other, soft)
