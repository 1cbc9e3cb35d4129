"""Ridge regressions with few weights, by Newton's method."""

from collections.abc import Callable

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._networks.fitted import Features, Fitted, stacked

_STEPS = 60


def fit_poisson(features: Floats, counts: Floats, exposures: Floats, intercept: int) -> Floats:
    def moments(scores: Floats) -> tuple[Floats, Floats]:
        means = exposures * np.exp(scores)
        return means, means

    start = np.zeros(features.shape[1])
    start[intercept] = np.log(counts.sum() / exposures.sum())
    return _newton(features, counts, moments, start, ridge=1.0)


def fit_linear(
    features: Features, names: list[str], labels: Flags | Floats, ridge: float = 1.0, counts: Floats | float = 1.0
) -> Fitted:
    """A logistic regression. A label may be a chance, and `counts` is how many examples each stands for."""

    def moments(scores: Floats) -> tuple[Floats, Floats]:
        chances = (np.tanh(scores / 2) + 1) / 2
        return counts * chances, counts * chances * (1 - chances)

    inputs = np.column_stack([np.ones(len(labels)), stacked(features, names)])
    weights = _newton(inputs, counts * labels.astype(np.float64), moments, np.zeros(1 + len(names)), ridge)
    return Fitted(names, weights[1:], weights[0])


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
