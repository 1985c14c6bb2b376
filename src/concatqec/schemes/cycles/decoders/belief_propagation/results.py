"""From the posteriors of the top level's locations to the chances that the experiment's results are wrong."""

from typing import NamedTuple

import numpy as np

from concatqec.codes.pauli import PARTS, Basis
from concatqec.kernels.jit import kernel
from concatqec.schemes.cycles.decoders.belief_propagation.evidence import SoftInformation
from concatqec.schemes.cycles.decoders.belief_propagation.inference import HANDS_UP, TWO_BLOCKS
from concatqec.schemes.cycles.decoders.belief_propagation.network import LocationNetwork
from concatqec.schemes.cycles.decoders.belief_propagation.quiet import Quiet


class TopLevel(NamedTuple):
    """The top-level locations that hand flips up, in one basis. The extended rectangle has one, its CNOT."""

    step: np.ndarray  # [location], rising: which of the experiment's steps it is
    quiet: np.ndarray  # [location, part]: its posterior where nothing was seen
    spoils: np.ndarray  # [location, part]: the results that such a flip makes wrong, 1 for block A and 2 for B


def top_level(network: LocationNetwork, quiet: Quiet, basis: Basis) -> TopLevel:
    nodes = network.levels[-1].nodes
    nodes = nodes[np.isin(quiet.inputs["role"][nodes["context"]], (TWO_BLOCKS, HANDS_UP))]
    spoils = np.array([network.scheme.steps[step].effects[basis] for step in nodes["step"]])
    return TopLevel(nodes["step"].copy(), quiet.beliefs.posterior[nodes["context"]], spoils)


@kernel
def result_chances(top: TopLevel, seen: SoftInformation) -> np.ndarray:
    """[shot, wrong results], with the locations' flips taken as independent.

    `seen` holds the posteriors of the locations that were active, which take the place of their quiet ones.
    """
    chances = np.zeros((len(seen.starts) - 1, PARTS))
    posterior, before, quiet_shot = top.quiet.copy(), np.zeros(PARTS), -1
    for shot in range(len(chances)):
        first, stop = seen.starts[shot], seen.starts[shot + 1]
        if first == stop and quiet_shot >= 0:
            for wrong in range(PARTS):
                chances[shot, wrong] = chances[quiet_shot, wrong]
            continue
        if first == stop:
            quiet_shot = shot
        for number in range(first, stop):
            location = np.searchsorted(top.step, seen.evidence[number].step)
            for part in range(PARTS):
                posterior[location, part] = seen.evidence[number].chance[part]
        chances[shot, 0] = 1.0
        for location in range(len(posterior)):
            for wrong in range(PARTS):
                before[wrong], chances[shot, wrong] = chances[shot, wrong], 0.0
            for part in range(PARTS):
                for wrong in range(PARTS):
                    chances[shot, wrong ^ top.spoils[location, part]] += before[wrong] * posterior[location, part]
                posterior[location, part] = top.quiet[location, part]
    return chances
