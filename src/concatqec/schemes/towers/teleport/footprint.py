"""The qubits and the time of a logical gate, with all of every rejected attempt.

With `waits`, every live qubit is in one location in each tick. So the qubit-ticks are the locations' qubits.
"""

from dataclasses import replace

from concatqec.model.counts import Counts
from concatqec.model.footprint import Footprint, gates_a_block, without_leading_cycles
from concatqec.noise.channel import KINDS
from concatqec.schemes.towers.teleport.definition import KnillScheme
from concatqec.schemes.towers.teleport.stages import acceptance_in, locations_of_a_shot
from concatqec.schemes.towers.teleport.waits import TELEPORTATION_TICKS


def footprint(scheme: KnillScheme, level: int, counts: Counts) -> Footprint:
    experiment = without_leading_cycles(scheme.experiment)
    scheme = replace(scheme, experiment=experiment)
    locations = locations_of_a_shot(scheme, level, acceptance_in(counts, level))
    volume = sum(KINDS[kind] * count for kind, count in locations.items())
    gates = experiment.blocks * gates_a_block(experiment)
    waiting = sum(map(len, scheme.waiting_blocks.values()))
    k = scheme.logical_qubits(level)
    return Footprint(scheme.data_qubits(level) / k, volume / gates / k, 1 + TELEPORTATION_TICKS + waiting / gates)
