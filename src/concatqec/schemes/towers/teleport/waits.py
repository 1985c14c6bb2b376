"""What `waits: true` adds: every live qubit idles through each tick in which it has no operation.

A tick is one layer of physical operations. Paulis and relabellings take no time. Ancillas are made just in time, so no
qubit waits for one to be made, or made again.
"""

from collections import defaultdict
from functools import cache

from concatqec.model.circuit import MEASUREMENTS, Gate, Location, track_live
from concatqec.model.experiment import Experiment
from concatqec.schemes.towers.teleport.preparation import Correction, Preparation, PreparationStep

TELEPORTATION_TICKS = 2  # its CNOTs and its measurements. The second half of the Bell pair waits through both.

_RECORD = -1  # stands beside the groups for the record of results, so that the steps which use it keep their order


def laid_out(preparation: Preparation) -> Preparation:
    """A circuit that was written without TICKs, in the order of its ticks and with its idles."""
    steps: list[PreparationStep] = []
    live: set[int] = set()
    for tick in _ticks(preparation):
        locations = [step for step in tick if isinstance(step, Location)]
        waiting = sorted(live.difference(*(each.qubits for each in locations))) if locations else []
        steps += [*tick, *(Location(Gate.IDLE, (group,), locations[0].line) for group in waiting)]
        for each in locations:
            track_live(live, each)
    return Preparation(tuple(steps), preparation.group)


def _ticks(preparation: Preparation) -> list[list[PreparationStep]]:
    """Each step is as early as it can be, but the measurements that no gate depends on are last."""
    early: list[PreparationStep] = []
    last: list[PreparationStep] = []
    needed: set[int] = set()
    for step in preparation.steps[::-1]:
        if (isinstance(step, Location) and step.gate not in MEASUREMENTS) or needed & _used_by(step):
            early.append(step)
            needed |= _used_by(step)
        else:
            last.append(step)
    ticks: dict[int, list[PreparationStep]] = defaultdict(list)
    latest: dict[int, int] = defaultdict(int)  # the tick in which each group was last used
    for step in early[::-1]:
        takes_time = isinstance(step, Location)
        tick = max(latest[used] + (takes_time and used != _RECORD) for used in _used_by(step))
        ticks[tick].append(step)
        latest.update(dict.fromkeys(_used_by(step), tick))
    return [*(ticks[number] for number in sorted(ticks)), last[::-1]]


def _used_by(step: PreparationStep) -> set[int]:
    if isinstance(step, Location):
        return {*step.qubits, _RECORD} if step.gate in MEASUREMENTS else set(step.qubits)
    return {step.group, _RECORD} if isinstance(step, Correction) else {step.group}


@cache
def waits_between_blocks(experiment: Experiment) -> dict[int, list[int]]:
    """A block that is ahead waits for the other, before a gate on both and at the end.

    This gives the blocks that idle before each location, by its number, with a block named once for each tick.
    """
    waits, clocks = {}, [0] * experiment.blocks
    end = Location(Gate.READOUT, tuple(range(experiment.blocks)), noiseless=True)
    for number, location in enumerate((*experiment.locations, end)):
        start = max(clocks[block] for block in location.qubits)
        if waiting := [block for block in location.qubits for _ in range(clocks[block], start)]:
            waits[number] = waiting
        ticks = 0 if location.noiseless else TELEPORTATION_TICKS + (location.gate is not Gate.LEADING_CYCLE)
        for block in location.qubits:
            clocks[block] = start + ticks
    return waits
