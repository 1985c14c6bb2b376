"""The failure rate of a logical qubit, averaged over those of a block."""

from concatqec.estimates.intervals import Estimate, binomial
from concatqec.model.counts import LOGICAL_QUBIT_ERRORS, LOGICAL_QUBIT_ERRORS_SQUARED, Counts


def rate_of_a_logical_qubit(counts: Counts, logical_qubits: int) -> Estimate:
    """The mean share of a shot's logical qubits that fail.

    They fail together, so they are not independent trials. The interval is the binomial one of as many trials as
    would have the shots' variance (Korn and Graubard, 1998). That variance counts one more shot in which all fail,
    so that the interval stays wide while failures are too few to show how large they can be.
    """
    shots = counts.shots - counts.discards
    if logical_qubits == 1 or counts.errors == 0:
        return binomial(counts.errors, shots)
    total = counts.custom[LOGICAL_QUBIT_ERRORS] / logical_qubits
    squares = counts.custom[LOGICAL_QUBIT_ERRORS_SQUARED] / logical_qubits**2
    rate, padded = total / shots, (total + 1) / (shots + 1)
    variance = (squares + 1) / (shots + 1) - padded**2
    if rate == 1 or variance <= 0:
        return binomial(counts.errors, shots)
    trials = shots * padded * (1 - padded) / variance
    return binomial(rate * trials, trials)._replace(value=rate)
