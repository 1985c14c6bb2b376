"""The paper's Table 2, read back from the running decoder."""

from itertools import combinations, product

import numpy as np

from concatqec.codes.pauli import FIRST, Basis
from concatqec.estimates.records import Row
from concatqec.model.model import Model
from concatqec.schemes.cycles.concatenation import Concatenation
from concatqec.schemes.cycles.decoders.descriptions import decoder_of
from concatqec.schemes.cycles.flag_map import PAPER_FLAGS

COLUMNS = ("syndrome", "flag_match", "correction", "C_G1", "C_G2", "C_EN")
FLAGS = ("AG1", "AG2", "A")
WEIGHTS = (0, 1, 2, 3, 5, 8, 16)  # every triple of these is tried, so all orders and all ties occur
NEVER = "N/A"


def has_match_table(model: Model[Concatenation]) -> bool:
    """Whether the model runs the paper's rule on the paper's flags and no others."""
    flag_map = model.scheme.flag_map
    one_bit = all(flag_map.layout(basis).syndrome_bits == 1 for basis in Basis)
    return (
        decoder_of(model.decoding).is_papers_rule
        and one_bit
        and {row["flag"] for row in flag_map.rows()} <= set(PAPER_FLAGS)
    )


def match_table(model: Model[Concatenation], basis: Basis = Basis.X) -> list[Row]:
    """A row for each flag match. Its expressions are those that fit every probe in which the decoder chose it."""
    from concatqec.schemes.cycles.decoders.probe import Probe

    flag_map, layout, probe = model.scheme.flag_map, model.scheme.flag_map.layout(basis), Probe(model, basis)
    gauges = flag_map.code.detectable_classes(basis)
    effects = dict(zip(FLAGS, (*map(layout.incoming, gauges), layout.pack(1, 0)), strict=True))
    chosen: dict[int, list[tuple[int, ...]]] = {}  # by the match's total effect: the weights, then the confidences
    for syndrome, weights in product((0, 1), product(WEIGHTS, repeat=len(FLAGS))):
        decision = probe.decide(dict(zip(effects.values(), weights, strict=True)), syndrome)
        confidences = (*decision.weights[0, list(gauges)], decision.report[FIRST])
        chosen.setdefault(layout.pack(syndrome, decision.correction[0]), []).append(weights + confidences)

    rows = []
    for size in (0, 2, 1, 3):  # an even number of flags leaves no syndrome
        for match in combinations(FLAGS, size):
            total = int(np.bitwise_xor.reduce([0, *(effects[flag] for flag in match)]))
            syndrome, correction = layout.unpack(total)
            cells = [NEVER] * 4
            if total in chosen:
                inputs, outputs = np.hsplit(np.array(chosen[total]), [len(FLAGS)])
                cells = [flag_map.name(basis, correction) if correction else "none"]
                cells += [_expression(inputs, column) for column in outputs.T]
            rows.append(dict(zip(COLUMNS, (syndrome, " + ".join(match) or "no flags", *cells), strict=True)))
    return list(rows)


def _expression(weights: np.ndarray, values: np.ndarray) -> str:
    """The one sum or difference of weights that gives every value."""
    fits = [signs for signs in product((1, 0, -1), repeat=len(FLAGS)) if (weights @ signs == values).all()]
    if len(fits) != 1:
        raise ValueError(f"{len(fits)} sums of weights fit the decoder's answers, where Table 2 has one")
    added, taken = ([flag for flag, each in zip(FLAGS, fits[0], strict=True) if each == sign] for sign in (1, -1))
    return " - ".join([" + ".join(added), *taken])
