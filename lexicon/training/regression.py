"""Ridge regressions with few weights, by Newton's method."""

from collections.abc import Callable

import numpy as np

from confusible._arrays import Flags, Floats

_STEPS = 60


def fit_poisson(features: Floats, counts: Floats, exposures: Floats, intercept: int) -> Floats:
    def moments(scores: Floats) -> tuple[Floats, Floats]:
        means = exposures * np.exp(scores)
        return means, means

    start = np.zeros(features.shape[1])
    start[intercept] = np.log(counts.sum() / exposures.sum())
    return _newton(features, counts, moments, start, ridge=1.0)


def fit_logistic(features: Floats, labels: Flags, ridge: float = 1.0) -> Floats:
    def moments(scores: Floats) -> tuple[Floats, Floats]:
        chances = (np.tanh(scores / 2) + 1) / 2
        return chances, chances * (1 - chances)

    return _newton(features, labels.astype(np.float64), moments, np.zeros(features.shape[1]), ridge)


def _newton(
    features: Floats, targets: Floats, moments: Callable[[Floats], tuple[Floats, Floats]], start: Floats, ridge: float
) -> Floats:
    weights = start.copy()
    for _ in range(_STEPS):
        means, variances = moments(features @ weights)
        gradient = features.T @ (targets - means) - ridge * (weights - start)
        step = np.linalg.solve((features.T * variances) @ features + ridge * np.eye(len(weights)), gradient)
        weights += step / max(1.0, np.abs(step).max())
        if np.abs(step).max() < 1e-4:
            break
    return weights
