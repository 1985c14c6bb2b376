"""From a model to what a decoder knows: its rule, and the confidences of physical locations."""

import inspect
from dataclasses import replace

import numpy as np

from concatqec.codes.pauli import PARTS
from concatqec.errors import InputError
from concatqec.kernels.vectors import aligned
from concatqec.model.circuit import Gate
from concatqec.model.decoding import CORRELATED_RULES
from concatqec.model.model import Model
from concatqec.schemes.cycles import tables
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.decision import Decision, Rule
from concatqec.schemes.cycles.decoders.descriptions import decoder_of
from concatqec.schemes.cycles.decoders.flags import after_fixing_stabilizers
from concatqec.schemes.cycles.decoders.own import callback_for, empty_answers
from concatqec.schemes.cycles.decoders.pairing import is_matched_as_one
from concatqec.schemes.cycles.decoders.weights import SOFT_UNIT
from concatqec.schemes.cycles.flag_map import Layout
from concatqec.schemes.cycles.gadget import Ending
from concatqec.schemes.cycles.rates import part_rates, rates_by_label

MAX_PAIR_BITS = 20  # of an effect on two blocks that are matched as one
MAX_BITS = 60  # the confidence in an effect that cannot happen: finite, so that any syndrome has a match


def rule_for(model: Model[Concatenation], basis: int, flags: tables.Flags) -> Rule:
    decoder, layout = decoder_of(model.decoding), model.scheme.flag_map.layout(basis)
    together = np.array([is_matched_as_one(gadget, basis, layout, decoder) for gadget in model.scheme.gadgets])
    bits = layout.width * (2 if together.any() else 1)
    if bits > MAX_PAIR_BITS:
        raise InputError(
            f"decoding two blocks as one needs a table of 2^{bits} entries, past the limit of 2^{MAX_PAIR_BITS}",
            "Use a cycle with fewer syndrome bits, or the decoder `flags` without a line",
        )
    decoding, syndromes, classes = model.decoding, 1 << flags.syndrome_bits, 2 << flags.stabilizers
    return Rule(
        soft=decoder.uses_probabilities,
        limits_reports=decoder.report_range is not None,
        report_range=decoder.report_range or (0, 0),
        correlated=CORRELATED_RULES.index(model.decoding.correlated),
        classes=classes,
        width=layout.width,
        stabilizers=flags.stabilizers,
        syndrome_bits=flags.syndrome_bits,
        effect=flags.effect,
        ending=flags.ending,
        flag_count=flags.flag_count,
        together=together,
        rising=_rising(flags, layout),
        tie_rank=_tie_ranks(model, basis),
        matches=np.zeros(1 << bits, np.int64),
        byte_matches=aligned(1 << layout.width, np.dtype(np.uint8)),
        by_effect=np.zeros(1 << bits, np.int64),
        callback=callback_for(decoding.name, decoding.source, syndromes, classes) if decoding.source else 0,
        answers=empty_answers(decoding, classes),
    )


def blank_decision(rule: Rule) -> Decision:
    return Decision(np.zeros(2, np.int64), np.zeros((2, rule.classes), np.int64), np.zeros(PARTS, np.int64))


def unit_of(model: Model[Concatenation]) -> int:
    """How many steps of a weight make one step of a confidence."""
    return SOFT_UNIT if model.decoder.uses_probabilities else 1


def physical_reports(model: Model[Concatenation], level: int, basis: int) -> np.ndarray:
    """[label, step, part]: the weight that each physical location reports.

    A qubit's *label* is 0 unless it has a rate of its own, and the reports come from rates: see `tree.Sites`.
    """
    decoding, noise, unit = model.decoding, model.assumed_noise, unit_of(model)
    labels = 1 + len(noise.qubit_rates(level)) if model.uses_rates else 1
    reports = np.full((labels, len(model.scheme.steps), PARTS), unit, np.int64)
    for number, step in enumerate(model.scheme.steps):
        if step.gate is Gate.READOUT:  # it has no faults, but is decoded like any measurement
            step = replace(step, variant=step.variant._replace(gate=Gate.MEASURE_X if basis else Gate.MEASURE_Z))
        by_hand = decoding.kinds.get(step.gate.kind)
        if step.cycle_location is not None:
            by_hand = decoding.locations.get(step.cycle_location, by_hand)
        if by_hand is not None:
            reports[:, number] = by_hand * unit
        elif model.uses_rates and step.can_fail:
            chance = decoding.p * part_rates(rates_by_label(noise, step, level), basis)
            reports[:, number] = weights_of(chance, unit)
    return reports


def weights_of(chances: np.ndarray, unit: int) -> np.ndarray:
    """The log odds against each, with `unit` steps to a bit, and never below 0."""
    chances = np.clip(chances, 2.0**-MAX_BITS, 0.5)
    return np.asarray(np.rint(unit * np.log2((1 - chances) / chances)), np.int64, order="C")


def _rising(flags: tables.Flags, layout: Layout) -> np.ndarray:
    """`Rule.rising`. Effects are as `flags.gather_flags` has them."""
    effects = np.stack([layout.of_block(flags.effect, block) for block in range(2)], axis=1)
    first = flags.ending == Ending.FIRST_CYCLE
    effects[first] = inspect.unwrap(after_fixing_stabilizers)(effects[first], flags.stabilizers)
    effects[flags.ending == Ending.MEASUREMENT] %= 2 * layout.logical**2
    order = np.lexsort([effects, effects == 0])
    return np.stack([order, np.take_along_axis(effects, order, axis=2)], axis=3).astype(np.int32)


def _tie_ranks(model: Model[Concatenation], basis: int) -> np.ndarray:
    """Corrections in the order in which they win ties: AG1, AG2 and so on, then A, unless the config differs."""
    classes = model.scheme.flag_map.code.detectable_classes(basis)
    default = {f"AG{number}": error_class for number, error_class in enumerate(classes, start=1)} | {"A": 0}
    chosen = [default[name] for name in model.decoding.ties if name in default]
    order = dict.fromkeys([*chosen, *default.values(), model.scheme.flag_map.layout(basis).logical])
    return 1 + np.argsort(list(order))
