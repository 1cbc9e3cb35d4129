"""Fit the verdicts of `combined` to real slips, and try each fit on the repositories that it did not see."""

from collections.abc import Callable, Sequence

import numpy as np
import torch
from torch.nn import functional

from confusible._arrays import Flags, Floats
from confusible._evaluation.labelled import Sample
from confusible._networks.fitted import Features, Fitted, stacked
from confusible._scoring.default.evidence import UNIT

from .cases import Cases
from .fitting import Plan, fit_network, mean_of, rescaled
from .real import FOLDS
from .regression import fit_linear

_FIRST_LOOK, _SECOND_LOOK, _NETWORKS = Plan((32,), 8, 0.5), Plan((64, 24), 7, 0.5), 4
_VECTOR_NOISE = 0.5  # the units are many beside the slips, and would be learned by heart
# The weights of cases in the fit.
_NATURAL_WEIGHT = 3.0  # informal text has slips of its own sorts, and there is little of it beside the commits
_CLEAN_WEIGHT = 3.0  # edited text is the surest sign of what is right
_UNLABELLED_WEIGHT = 0.5  # the corpus has slips that nobody marked
_BESIDE_A_SLIP_WEIGHT = 0.3  # a sentence with one slip often has another, or allows another fix
_MECHANICAL_WEIGHT = 0.1  # in text that nobody edited, one of these that is not marked is still mostly a slip
_MECHANICAL = ("doubled", "a or an for the other", "closed up where a verb is due", "closed up before an object")
# What a user's own pair is judged by: nothing that was learned of particular English words.
_SIGNS = ["prior", "it looks like a name", "it looks like an acronym", "the sentence repeats the word"]

Fit = Callable[[Flags], Fitted]  # to the cases that are marked


class Verdicts:
    def __init__(self, cases: Cases, samples: Sequence[Sample], seed: int) -> None:
        self._cases, self._seed = cases, seed
        self._natural = np.isin(cases.samples, [sample.name for sample in samples if sample.natural])
        # The labels of natural text seldom mark faults of grammar, so they cannot show such a candidate wrong.
        self._labelled = ~cases.excused & ~(self._natural & cases.grammar & ~cases.right)
        edited = np.isin(cases.samples, [sample.name for sample in samples if sample.clean])
        unlabelled = ~np.isin(cases.samples, [sample.name for sample in samples])
        mechanical = np.any([cases.features[name] for name in _MECHANICAL], axis=0)
        self._weights = np.select(
            [self._natural, edited, unlabelled, ~cases.right],
            [_NATURAL_WEIGHT, _CLEAN_WEIGHT, _UNLABELLED_WEIGHT, _BESIDE_A_SLIP_WEIGHT],
            1,
        ) * np.where(mechanical & ~edited & ~cases.right, _MECHANICAL_WEIGHT, 1)

    def functions(self) -> dict[str, Fitted]:
        everything = np.ones(len(self._labelled), bool)
        return {
            "first look": self.first_look(everything),
            "second look": self.second_look(everything),
            "own.both": self._own("by both"),
            "own.counts": self._own("by counts"),
        }

    def first_look(self, rows: Flags) -> Fitted:
        return self._network(rows, self._cases.at_first_look, _FIRST_LOOK, 2)

    def second_look(self, rows: Flags) -> Fitted:
        return self._network(rows, list(self._cases.features), _SECOND_LOOK, _NETWORKS)

    def held_out(self, fit: Fit) -> Floats:
        """[case] its log odds, by a fit to the other folds."""
        odds = np.zeros(len(self._labelled))
        for fold in range(FOLDS):
            tested = self._cases.folds == fold
            odds[tested] = fit(~tested)(self._features(tested))
        return odds

    def _network(self, rows: Flags, names: list[str], plan: Plan, count: int) -> Fitted:
        rows = rows & self._labelled
        examples, right = stacked(self._features(rows), names), torch.from_numpy(self._cases.right[rows]).float()
        weights = torch.from_numpy(self._weights[rows]).float()
        noise = [_VECTOR_NOISE * name.startswith(UNIT) for name in names]

        def loss(scores: torch.Tensor, batch: torch.Tensor) -> torch.Tensor:
            return functional.binary_cross_entropy_with_logits(scores, right[batch], weights[batch])

        seeds = range(self._seed, self._seed + count)
        networks = [fit_network(names, examples, loss, plan, seed, noise) for seed in seeds]
        return self._calibrated(mean_of(networks), rows)

    def _own(self, evidence: str) -> Fitted:
        rows = self._labelled & ~self._cases.grammar
        return self._calibrated(fit_linear(self._features(rows), [evidence, *_SIGNS], self._cases.right[rows]), rows)

    def _calibrated(self, function: Fitted, rows: Flags) -> Fitted:
        """Samples of nothing but slips teach what a slip looks like, but overstate how likely one is."""
        natural = rows & self._natural & ~self._cases.grammar
        if not self._cases.right[natural].any():
            return function
        line = fit_linear({"odds": function(self._features(natural))}, ["odds"], self._cases.right[natural])
        return rescaled(function, line.bias, float(line.direct[0]))

    def _features(self, rows: Flags) -> Features:
        return {name: values[rows] for name, values in self._cases.features.items()}
