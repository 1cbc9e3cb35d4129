"""Fit the verdicts of `combined` to real slips, and try each fit on the repositories that it did not see."""

from collections.abc import Callable

import numpy as np
import torch
from torch.nn import functional

from confusible._arrays import Flags, Floats, Ints
from confusible._networks.fitted import Fitted
from confusible._scoring.default.rereading import UNIT

from ..fits.network import Plan, fit_network, mean_of, rescaled
from ..fits.regression import fit_linear
from ..text.real import FOLDS
from .cases import Cases, Table
from .targets import Targets

_VECTOR_NOISE = 0.5  # the units are many beside the slips, and would be learned by heart
_ROWS_AT_A_TIME = 20_000
# What a user's own pair is judged by: nothing that was learned of particular English words.
_SIGNS = ["prior", "it looks like a name", "it looks like an acronym", "the sentence repeats the word"]

Fit = Callable[[Flags], Fitted]  # to the cases that are marked


def network(table: Table, targets: Targets, plan: Plan, seeds: range) -> Fit:
    """The mean of a network for each seed."""
    noise = [_VECTOR_NOISE * name.startswith(UNIT) for name in table.names]

    def fit(rows: Flags) -> Fitted:
        rows = rows & (targets.weights > 0)
        chances, weights = (torch.from_numpy(part[rows]).float() for part in targets)

        def loss(scores: torch.Tensor, batch: torch.Tensor) -> torch.Tensor:
            return functional.binary_cross_entropy_with_logits(scores, chances[batch], weights[batch])

        examples = table.values[rows]
        return mean_of([fit_network(table.names, examples, loss, plan, seed, noise) for seed in seeds])

    return fit


def odds_of(function: Fitted, table: Table) -> Floats:
    parts = (slice(at, at + _ROWS_AT_A_TIME) for at in range(0, len(table.values), _ROWS_AT_A_TIME))
    return np.concatenate([function(table.features(part)) for part in parts])


class ByFold:
    """A function for each fold, which was fitted to the others."""

    def __init__(self, fit: Fit, folds: Ints) -> None:
        self._functions = [fit(folds != fold) for fold in range(FOLDS)]

    def __call__(self, table: Table, folds: Ints) -> Floats:
        """[case] its log odds."""
        odds = np.zeros(len(folds))
        for fold, function in enumerate(self._functions):
            odds[folds == fold] = odds_of(function, Table(table.names, table.values[folds == fold]))
        return odds


def own_verdict(cases: Cases, evidence: str, real: Flags, natural: Flags) -> Fitted:
    """Samples of nothing but slips teach what one looks like, and `natural` ones how likely one is."""
    function = fit_linear(cases.table.features(real), [evidence, *_SIGNS], cases.right[real])
    line = fit_linear({"odds": function(cases.table.features(natural))}, ["odds"], cases.right[natural])
    return rescaled(function, line.bias, float(line.direct[0]))
