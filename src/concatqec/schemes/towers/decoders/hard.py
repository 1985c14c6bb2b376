"""`hard`: each node corrects a lightest error, and hands up plain values. Heralds and priors play no part."""

from functools import cache

import numpy as np

from concatqec.codes import gf2
from concatqec.codes.css import CSSCode
from concatqec.codes.tower import group_errors
from concatqec.schemes.towers.block import WORD, by_node, checks_and_logicals, parities, slice_bits, unslice_bits
from concatqec.schemes.towers.decoders.decoder import Decoded, Measurement, Priors


@cache
def corrections(code: CSSCode, basis: int, width: int) -> dict[int, tuple[int, ...]]:
    """For each syndrome, the logical flips that its lightest errors make.

    An error weighs 1 for each message of `width` qubits that it changes.
    """
    effects = group_errors(code, basis, width)
    table: dict[int, tuple[int, ...]] = {}
    lightest: dict[int, dict[int, None]] = {0: {0: None}}  # the syndromes of one weight, with their flips in order
    while lightest:
        table |= {syndrome: tuple(flips) for syndrome, flips in lightest.items()}
        heavier: dict[int, dict[int, None]] = {}
        for syndrome, flips in lightest.items():
            for more_syndrome, more_flips in effects:
                if syndrome ^ more_syndrome not in table:
                    found = heavier.setdefault(syndrome ^ more_syndrome, {})
                    found |= dict.fromkeys(flip ^ more_flips for flip in flips)
        lightest = heavier
    return table


class HardDecoder:
    def __init__(self, measurement: Measurement) -> None:
        tower, top, (basis,) = measurement.tower, measurement.level, measurement.bases
        self._levels = [
            (
                np.ascontiguousarray(tower.wiring(level, top).T),
                *checks_and_logicals(tower.code(level), basis),
                corrections(tower.code(level), basis, tower.message_width(level)),
            )
            for level in range(1, top + 1)
        ]

    def decode(
        self,
        results: np.ndarray,
        erased: np.ndarray | None = None,
        ties: np.random.Generator | None = None,
        priors: Priors | None = None,
    ) -> Decoded:
        (values,) = results
        for wiring, checks, logicals, table in self._levels:
            inputs = values[wiring]
            outputs = parities(inputs, logicals)
            everywhere = np.full(inputs.shape[1:], ~np.uint64(0))
            _correct(outputs, parities(inputs, checks), table, ties, 0, everywhere)
            values = by_node(outputs)
        return Decoded(values[None], np.ones((1, 1, values.shape[1] * WORD), np.float32))


def _correct(
    outputs: np.ndarray,
    checks: np.ndarray,
    table: dict[int, tuple[int, ...]],
    ties: np.random.Generator | None,
    syndrome: int,
    where: np.ndarray,
) -> None:
    """Correct the outputs [logical qubit, node, word], by a walk over all syndromes that reads one check at each step.

    `syndrome` holds the checks read so far, and `where` [node, word] marks the shots that agree with it. `checks`
    [check, node, word] are those still to read.
    """
    if len(checks):
        fired = where & checks[-1]
        _correct(outputs, checks[:-1], table, ties, 2 * syndrome, where ^ fired)
        _correct(outputs, checks[:-1], table, ties, 2 * syndrome + 1, fired)
    elif ties is None or len(table[syndrome]) == 1:
        for qubit in gf2.support(table[syndrome][0]):
            outputs[qubit] ^= where
    else:
        tied = unslice_bits(where)
        drawn = np.zeros(tied.shape, np.uint64)
        drawn[tied] = ties.choice(np.array(table[syndrome], np.uint64), np.count_nonzero(tied))
        for qubit, output in enumerate(outputs):
            output ^= slice_bits((drawn & np.uint64(1 << qubit)) != 0)
