"""Kernels that pass messages through all nodes of a level.

Messages are arrays [batch, message, value, shot], with sixteen shots in a batch. A message holds either odds, of
which the largest is 1, or weights, of which the least is 0. A weight is minus the logarithm of the odds, or a
number of flips.
"""

import numpy as np

from concatqec.kernels.jit import hot_kernel, inline, routine, unsigned
from concatqec.kernels.vectors import SHOTS, Vector, fill, less, load, maximum, minimum, store, where
from concatqec.schemes.towers.decoders.decoder import SMALLEST_PRIOR
from concatqec.schemes.towers.decoders.trellis import CERTAIN, FIRST_HEARD, IMPOSSIBLE, SumsOfProducts

# How a node joins its matches.
SUM_ODDS = 0  # it adds their odds
SUM_WEIGHTS = 1  # the same in logarithms: much slower, but nothing underflows
LIGHTEST = 2  # it takes the least weight
AGREED = 3  # the same, but it tells only the value of all lightest matches, or nothing if they differ

# Odds in float32 stop at 2 ** -LARGEST_WEIGHT. So their products are never subnormal, which many CPUs are slow at.
LARGEST_WEIGHT = 62
_HEAVY = 1e9  # the weight of what cannot be. Unlike infinity, it can be subtracted from itself.


@hot_kernel
def hear_results(results: np.ndarray, erased: np.ndarray, errors: np.ndarray, blank: float, heard: np.ndarray) -> None:
    """The messages of the physical qubits, from masks of `results` [batch, basis, qubit] and `erased` [batch, qubit].

    A value gets `errors[qubit, error]`, for the error that turns it into the result. If erased, all get `blank`.
    """
    batches, qubits, values, _ = heard.shape
    for batch in range(batches):
        for qubit in range(qubits):
            low, high = results[batch, 0, qubit], results[batch, -1, qubit]
            for value in range(values):
                entry = _either(errors, qubit, value, low)
                if values > 2:
                    entry = where(high, _either(errors, qubit, value ^ 2, low), entry)
                entry = where(erased[batch, qubit], fill(heard, blank), entry)
                store(heard, (batch * qubits + qubit) * values + value, entry)


@inline
def _either(errors: np.ndarray, qubit: int, error: int, flipped: int) -> Vector:
    return where(flipped, fill(errors, errors[qubit, error ^ 1]), fill(errors, errors[qubit, error]))


def signed_odds(chances: np.ndarray, dtype: type = np.float64) -> np.ndarray:
    """For each chance of a flip, the odds of the less likely value. They are negative if the flip is the likelier."""
    odds: np.ndarray = np.empty(len(chances), dtype)
    _fill_signed_odds(chances, odds)
    return odds


@hot_kernel
def _fill_signed_odds(chances: np.ndarray, odds: np.ndarray) -> None:
    for index in range(unsigned(len(odds))):
        flip, none = chances[index], 1 - chances[index]
        size = max(min(flip, none) / max(flip, none), SMALLEST_PRIOR)
        odds[index] = -size if flip > none else size


@hot_kernel
def hear_priors(
    results: np.ndarray, erased: np.ndarray, table: np.ndarray, bins: np.ndarray, blank: float, heard: np.ndarray
) -> None:
    """As `hear_results` in one basis, where the less likely value gets `table[bins[batch, shot, qubit]]`.

    That is the value which differs from the result, unless the entry is negative: see `signed_odds`.
    """
    batches, qubits, _, _ = heard.shape
    for batch in range(batches):
        rows, own = bins[batch], heard[batch]
        for qubit in range(unsigned(qubits)):
            for shot in range(unsigned(SHOTS)):
                own[qubit, 0, shot] = table[unsigned(rows[shot, qubit])]
        for qubit in range(qubits):
            entry, zero, likely = load(own, 2 * qubit), fill(heard, 0), fill(heard, blank)
            unlikely = where(erased[batch, qubit], likely, maximum(entry, zero - entry))
            favours_one = results[batch, 0, qubit] ^ less(entry, zero)
            store(own, 2 * qubit, where(favours_one, unlikely, likely))
            store(own, 2 * qubit + 1, where(favours_one, likely, unlikely))


@hot_kernel
def pass_up(
    sums: SumsOfProducts, rule: int, wiring: np.ndarray, below: np.ndarray, above: np.ndarray, workspace: np.ndarray
) -> None:
    """Node i hears the messages `wiring[i]` of `below`, and its own follow one another in `above`."""
    (batches, messages, values, _), (nodes, inputs) = below.shape, wiring.shape
    outputs, output_values = above.shape[1] // nodes, above.shape[2]
    for batch in range(batches):
        for node in range(nodes):
            for symbol in range(inputs):
                source = (batch * messages + wiring[node, symbol]) * values
                for value in range(values):
                    store(workspace, FIRST_HEARD + symbol * values + value, load(below, source + value))
            evaluate(sums.steps, sums.products, rule, workspace)
            for symbol in range(outputs):
                target = ((batch * nodes + node) * outputs + symbol) * output_values
                _send(rule, workspace, sums.first_sent + symbol * output_values, above, target, output_values)


@routine
def evaluate(steps: np.ndarray, products: np.ndarray, rule: int, workspace: np.ndarray) -> None:
    """Run the steps of a `SumsOfProducts`."""
    store(workspace, CERTAIN, fill(workspace, 1 if rule == SUM_ODDS else 0))
    store(workspace, IMPOSSIBLE, fill(workspace, 0 if rule == SUM_ODDS else _HEAVY))
    if rule == SUM_ODDS:  # a call for each rule, so that none is chosen in the innermost loop
        _evaluate(steps, products, SUM_ODDS, workspace)
    elif rule == SUM_WEIGHTS:
        _evaluate(steps, products, SUM_WEIGHTS, workspace)
    else:
        _evaluate(steps, products, LIGHTEST, workspace)


@inline
def _evaluate(steps: np.ndarray, products: np.ndarray, rule: int, workspace: np.ndarray) -> None:
    product = 0
    for step in range(len(steps)):
        first, count, degree = steps[step, 0], steps[step, 1], steps[step, 2]
        if degree == 1:  # the usual degrees as constants, so that their sums are unrolled
            _sum_rows(products, product, first, count, 1, rule, workspace)
        elif degree == 2:
            _sum_rows(products, product, first, count, 2, rule, workspace)
        else:
            _sum_rows(products, product, first, count, degree, rule, workspace)
        product += count * degree


@inline
def _sum_rows(
    products: np.ndarray, product: int, first: int, count: int, degree: int, rule: int, workspace: np.ndarray
) -> None:
    for row in range(first, first + count):
        total = _product(products, product, rule, workspace)
        for later in range(product + 1, product + degree):
            term = _product(products, later, rule, workspace)
            if rule == SUM_ODDS:
                total += term
            elif rule == SUM_WEIGHTS:
                total = _weight_of_either(total, term, workspace)
            else:
                total = minimum(total, term)
        if rule == SUM_ODDS and workspace.itemsize == 4:
            total = maximum(total, fill(workspace, 2.0**-LARGEST_WEIGHT))
        store(workspace, row, total)
        product += degree


@inline
def _product(products: np.ndarray, product: int, rule: int, workspace: np.ndarray) -> Vector:
    left, right = load(workspace, products[np.uint64(product), 0]), load(workspace, products[np.uint64(product), 1])
    return left * right if rule == SUM_ODDS else left + right


@routine
def _weight_of_either(a: Vector, b: Vector, like: np.ndarray) -> Vector:
    """-ln(exp(-a) + exp(-b)), to about 1e-12."""
    one, least = fill(like, 1), minimum(a, b)
    small = minimum(maximum(a, b) - least, fill(like, 40)) * fill(like, 1 / 256)
    growth = one
    for term in range(7, 0, -1):
        growth = one + growth * small * fill(like, 1 / term)
    for _ in range(8):
        growth *= growth
    # That is exp |a - b|. Now ln(1 + 1 / growth) = 2 atanh(ratio), whose series falls ninefold a term or faster.
    ratio, series = one / (growth + growth + one), fill(like, 0)
    for term in range(23, 0, -2):
        series = fill(like, 2 / term) + series * ratio * ratio
    return least - series * ratio


@inline
def _send(rule: int, workspace: np.ndarray, source: int, messages: np.ndarray, target: int, values: int) -> None:
    best = load(workspace, source)
    for value in range(1, values):
        entry = load(workspace, source + value)
        best = maximum(best, entry) if rule == SUM_ODDS else minimum(best, entry)
    one, seen, tied = fill(messages, 1), 0, 0
    for value in range(values):
        entry = load(workspace, source + value)
        entry = entry / best if rule == SUM_ODDS else entry - best
        store(messages, target + value, entry)
        lightest = less(entry, one)
        seen, tied = seen | lightest, tied | (seen & lightest)
    if rule == AGREED:
        for row in range(target, target + values):
            store(messages, row, where(tied, fill(messages, 0), minimum(load(messages, row), one)))
