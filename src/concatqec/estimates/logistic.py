"""Logistic regression, which turns a decoder's evidence into the log odds that it is right."""

import numpy as np

_MOST_STEPS = 100


def fitted_weights(
    evidence: np.ndarray, right: np.ndarray, wrong: np.ndarray, usual: np.ndarray, spreads: np.ndarray
) -> np.ndarray:
    """The likeliest weights with which `evidence @ weights` is the log odds, in bits, of `right` against `wrong`.

    `evidence` is [case, weight], and the two counts are [case]. Before any count, each weight is taken to be normal,
    around its `usual` value. The result is rounded, to be the same on every machine.
    """
    evidence, weights = evidence * np.log(2), usual

    def loss(weights: np.ndarray) -> float:
        odds, doubt = evidence @ weights, (((weights - usual) / spreads) ** 2).sum() / 2
        return float(right @ np.logaddexp(0, -odds) + wrong @ np.logaddexp(0, odds) + doubt)

    for _ in range(_MOST_STEPS):  # Newton's method
        risk = np.exp(-np.logaddexp(0, evidence @ weights))
        slope = evidence.T @ ((right + wrong) * risk - wrong) - (weights - usual) / spreads**2
        curvature = (evidence.T * (right + wrong) * risk * (1 - risk)) @ evidence + np.diag(spreads**-2.0)
        step = np.linalg.solve(curvature, slope)
        weights = min((weights + step / 2**halved for halved in range(8)), key=loss)  # a whole step can overshoot
        if abs(step).max() < 1e-6:
            break
    return weights.round(3)
