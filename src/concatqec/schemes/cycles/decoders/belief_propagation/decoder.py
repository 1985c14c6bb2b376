"""From detection events and heralds to the chances of the observables' flips."""

import numpy as np

from concatqec.codes.pauli import ERASED, FIRST, PARTS, Basis
from concatqec.model.model import Model
from concatqec.model.shots import Shots
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.belief_propagation.evidence import EVIDENCE, SoftInformation
from concatqec.schemes.cycles.decoders.belief_propagation.level import LevelDecoder
from concatqec.schemes.cycles.decoders.belief_propagation.network import LocationNetwork
from concatqec.schemes.cycles.decoders.belief_propagation.propagation import NodeEvents
from concatqec.schemes.cycles.decoders.belief_propagation.quiet import priors_above, quiet_level
from concatqec.schemes.cycles.decoders.belief_propagation.results import TopLevel, result_chances, top_level
from concatqec.schemes.cycles.decoders.belief_propagation.view import View, view_of
from concatqec.schemes.cycles.rates import step_rates
from concatqec.schemes.cycles.readout import NO_DOUBTS, NOT_MEASURED, measured_bases

# Level 1 reads both bases' detectors at once if a block has no more stabilizers and checks than these.
MAX_STABILIZERS_TOGETHER = 2
MAX_CHECKS_TOGETHER = 8
LEAST_PRIOR = 1e-12  # so that a fault which the assumed noise rules out is still decoded


class JointCycleDecoder:
    """It is told what was measured, and never the faults. `measurements` are the locations that will have doubts."""

    def __init__(self, model: Model[Concatenation], level: int, measurements: np.ndarray | None = None) -> None:
        scheme = model.scheme
        self.network = network = LocationNetwork(
            scheme, level, tables.sites(scheme, model.assumed_noise.qubit_rates(level))
        )
        self._levels: list[list[LevelDecoder]] = []
        self._top: list[TopLevel] = []
        self._measured = np.zeros(0 if measurements is None else len(measurements), EVIDENCE)
        rates = step_rates(scheme, model.assumed_noise, level)
        if measurements is not None:  # their flips come as evidence, so the tables leave them out
            bases, (node, step) = measured_bases(scheme), network.places(measurements)
            self._measured["node"], self._measured["step"], self._measured["basis"] = node, step, bases[step]
            rates[:, bases != NOT_MEASURED, :ERASED] = 0
        physical = _physical_priors(model, network, rates)
        for basis in Basis:
            decoders, priors, alone = [], physical, view_of(scheme, [basis])
            for number, current in enumerate(network.levels, start=1):
                view = _first_view(scheme, basis) if number == 1 else alone
                quiet = quiet_level(network, current, view, priors)
                decoders.append(LevelDecoder(network, number, view, quiet))
                if number < level:
                    priors = priors_above(network, current, network.levels[number], quiet, basis)
            self._levels.append(decoders)
            self._top.append(top_level(network, quiet, basis))

    def posteriors(
        self, detection_events: Shots, heralds: Shots | None = None, doubts: np.ndarray = NO_DOUBTS
    ) -> np.ndarray:
        """[shot, basis, wrong results], where 1 stands for block A and 2 for B. Heralds are erased locations."""
        detectors, starts = detection_events
        events = NodeEvents(detectors, self.network.owner[detectors], starts)
        erased = self._erased(heralds) if heralds else SoftInformation(np.zeros(0, EVIDENCE), np.zeros_like(starts))
        physical = self._with_doubts(erased, doubts) if len(doubts) else erased
        posteriors = np.empty((detection_events.size, len(Basis), PARTS))
        for basis, decoders in enumerate(self._levels):
            soft = physical
            for decoder in decoders:
                soft = decoder.decode(events, soft)
            posteriors[:, basis] = result_chances(self._top[basis], soft)
        return posteriors

    def _erased(self, heralds: Shots) -> SoftInformation:
        """An erased location has any X part and any Z part, all alike."""
        node, step = self.network.places(heralds.events)
        parts = np.where(self.network.structure.qubits[step, 1:] == tables.NO_QUBIT, FIRST + 1, PARTS)
        evidence = np.zeros((len(node), len(Basis)), EVIDENCE)
        evidence["node"], evidence["step"], evidence["basis"] = node[:, None], step[:, None], list(Basis)
        evidence["chance"] = ((np.arange(PARTS) < parts) / parts)[:, None]
        return SoftInformation(evidence.ravel(), len(Basis) * heralds.starts)

    def _with_doubts(self, erased: SoftInformation, doubts: np.ndarray) -> SoftInformation:
        evidence, doubts = np.tile(self._measured, len(doubts)), np.clip(doubts, LEAST_PRIOR, 1 - LEAST_PRIOR).ravel()
        evidence["chance"][:, 0], evidence["chance"][:, FIRST] = 1 - doubts, doubts
        starts = len(self._measured) * np.arange(len(erased.starts))
        merged = np.insert(evidence, np.repeat(starts[:-1], np.diff(erased.starts)), erased.evidence)
        return SoftInformation(merged, starts + erased.starts)


def _first_view(scheme: Concatenation, basis: Basis) -> View:
    """Level 1's view. It reads the other basis' detectors too, if the tables stay small."""
    layouts = [scheme.flag_map.layout(each) for each in Basis]
    stabilizers = sum(layout.stabilizers for layout in layouts)
    checks = sum(layout.syndrome_bits for layout in layouts) - stabilizers
    together = stabilizers <= MAX_STABILIZERS_TOGETHER and checks <= MAX_CHECKS_TOGETHER
    return view_of(scheme, [basis, basis.other] if together else [basis])


def _physical_priors(model: Model[Concatenation], network: LocationNetwork, rates: np.ndarray) -> list[np.ndarray]:
    """[form][step, Pauli], for a location that was not erased."""
    level, priors = network.levels[0], []
    for gadget, sites in zip(level.nodes["gadget"][level.form_example], level.form_sites, strict=True):
        steps = np.arange(*network.structure.first_step[gadget : gadget + 2])
        either = rates[network.sites_below(np.tile(sites, (len(steps), 1)), steps), steps[:, None]]
        chance = model.decoding.p * either[np.arange(len(steps)), either.sum(axis=2).argmax(axis=1)]
        noisy = model.scheme.sizes[1][gadget] > 0
        prior = np.maximum(chance[:, :ERASED], LEAST_PRIOR) * noisy
        prior[:, 0] = np.maximum(1 - chance[:, 1:].sum(axis=1), LEAST_PRIOR)
        priors.append(prior / prior.sum(axis=1, keepdims=True))
    return priors
