"""The qubits and the time of a logical gate: each gadget is laid out from the gadgets of the level below."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from concatqec.model.circuit import MEASUREMENTS, PREPARATIONS, Gate
from concatqec.model.footprint import Footprint, gates_a_block, without_leading_cycles
from concatqec.model.tree import EXPERIMENT
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.gadget import Gadget, Step, Variant


class _Size(NamedTuple):
    ticks: int
    volume: int


class _Timing(NamedTuple):
    """Some steps, each as early as it can be. All but the first two are in ticks of one sub-block."""

    ticks: int
    volume: int  # of the steps themselves
    waiting: int  # of the sub-blocks that are live and have no step
    fresh: int  # after a preparation, until the first use
    measured: int  # after a last measurement, until the end


def footprint(scheme: Concatenation, level: int) -> Footprint:
    experiment = without_leading_cycles(scheme.experiment)
    gadgets = replace(scheme, experiment=experiment).gadgets
    sizes = {gadget.variant: _physical(gadget.variant) for gadget in gadgets}
    # With TICKs and `waits`, no live qubit of the cycle is ever without a location.
    cycle = next(gadget for gadget in gadgets if gadget.gate is Gate.LEADING_CYCLE)
    has_ticks = not _laid_out(cycle.steps, sizes).waiting
    for below in range(level):
        qubits = scheme.data_qubits(below)
        sizes = {gadget.variant: _size(gadget, sizes, qubits, has_ticks=has_ticks) for gadget in gadgets}
    shot = _laid_out(gadgets[EXPERIMENT].steps, sizes)
    volume, gates = shot.volume + shot.waiting * scheme.data_qubits(level), gates_a_block(experiment)
    return Footprint(scheme.data_qubits(level), volume / gates / experiment.blocks, shot.ticks / gates)


def _physical(variant: Variant) -> _Size:
    """A one-qubit gate stands in a tick of its own circuit. Crosstalk and the perfect readout take no time."""
    takes_time = not variant.noiseless and variant.gate not in (Gate.CROSSTALK, Gate.READOUT)
    return _Size(int(takes_time), takes_time * variant.gate.width)


def _size(gadget: Gadget, sizes: dict[Variant, _Size], qubits: int, *, has_ticks: bool) -> _Size:
    """The transversal part, and then the cycles side by side. A sub-block has so many `qubits`."""
    ticks = volume = 0
    for is_cycle, steps in groupby(gadget.steps, lambda step: step.cycle_location is not None):
        part = _laid_out(steps, sizes)
        # A cycle without TICKs has its preparations first and its measurements last.
        waiting = part.waiting + (part.fresh + part.measured if is_cycle and not has_ticks else 0)
        ticks, volume = ticks + part.ticks, volume + part.volume + waiting * qubits
    return _Size(ticks, volume)


def _laid_out(steps: Iterable[Step], sizes: dict[Variant, _Size]) -> _Timing:
    free: dict[int, int] = defaultdict(int)  # when each sub-block's last step ends
    last: dict[int, Gate] = {}
    volume = waiting = fresh = 0
    for step in steps:
        start, size = max(free[qubit] for qubit in step.qubits), sizes[step.variant]
        gaps = {qubit: start - free[qubit] for qubit in step.qubits}
        fresh += sum(gap for qubit, gap in gaps.items() if last.get(qubit) in PREPARATIONS)
        waiting += sum(gap for qubit, gap in gaps.items() if last.get(qubit) not in PREPARATIONS)
        volume += size.volume
        free.update(dict.fromkeys(step.qubits, start + size.ticks))
        last.update(dict.fromkeys(step.qubits, step.gate))
    ticks = max(free.values(), default=0)
    measured = sum(ticks - free[qubit] for qubit, gate in last.items() if gate in MEASUREMENTS)
    waiting += sum(ticks - free[qubit] for qubit, gate in last.items() if gate not in MEASUREMENTS)
    return _Timing(ticks, volume, waiting, fresh, measured)
