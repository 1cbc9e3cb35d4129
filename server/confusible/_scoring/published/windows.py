"""The n-gram methods of Stehouwer and van Zaanen: score each window that holds the focus, and multiply."""

from abc import abstractmethod

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._model.stack import Counts
from confusible._model.vocabulary import ABSENT
from confusible._scoring.base import Method, log
from confusible._scoring.ngrams import beside_focus, through_focus

# The paper leaves open what happens when every product is zero. Here the fewest zero windows win, then the best
# product of the others, which is what giving a zero window this log score does.
ZERO_WINDOW = -1e4

_WEIGHTS = (1, 138, 437)


def published_weights(order: int) -> Floats:
    """The weights of the unigram, bigram and trigram levels. Higher levels go on by the last ratio."""
    weights = np.array([*_WEIGHTS, *(_WEIGHTS[2] * (_WEIGHTS[2] / _WEIGHTS[1]) ** n for n in range(1, order - 2))])
    return np.asarray(weights[:order] / weights[:order].sum())


class WindowMethod(Method):
    @abstractmethod
    def window_scores(self, levels: Floats, choices: Choices) -> Floats:
        """[row] one window's score. `levels` is [row, k - 1]: for abc, P(a)P(b)P(c), P(ab)P(bc) and P(abc)."""

    def scores(self, choices: Choices) -> Floats:
        order = self.settings.order
        probabilities = self._probabilities(choices)
        total = np.zeros(len(choices))
        for first in range(1 - order, 1):
            last = first + order - 1
            levels = np.column_stack(
                [
                    np.prod([probabilities[start, size] for start in range(first, last - size + 2)], axis=0)
                    for size in range(1, order + 1)
                ]
            )
            inside = np.ones(len(choices), bool)  # a window that leaves the sentence says nothing
            for offset in {first, last} - {0}:
                inside &= choices.context(offset) != ABSENT
            total += np.where(inside, np.maximum(log(self.window_scores(levels, choices)), ZERO_WINDOW), 0)
        return total

    def _probabilities(self, choices: Choices) -> dict[tuple[int, int], Floats]:
        """P(s) = occ(s) / (|C| - |s| + 1), by the offset at which s begins and the positions that it covers."""
        order, corpus = self.settings.order, self.language.stack.size
        counts = Counts(self.language.stack, choices.tokens.words)
        found: dict[tuple[int, int], Floats] = {}
        for start in [*range(1 - order, 0), *range(1, order)]:
            beside = beside_focus(counts, choices, start, -start if start < 0 else order - start)
            found |= {(start, at + 1): column / max(corpus - at, 1) for at, column in enumerate(beside.T)}
        taken, share = self._discount(counts, choices)
        for left in range(order):
            for right, column in enumerate(through_focus(counts, choices, left, order - 1 - left)[:, 1:].T):
                denominator = (corpus - (left + choices.lengths + right) + 1 - taken) * share
                found[-left, left + 1 + right] = column / np.maximum(denominator, 1e-9)
        return found

    def _discount(self, counts: Counts, choices: Choices) -> tuple[Floats, Floats]:
        """[row] what is taken from the denominator of a merged alternative, and the share that is then kept."""
        merged = choices.lengths > 1
        taken, share = np.zeros(len(choices)), np.ones(len(choices))
        ids = choices.alternatives.ids[choices.which[merged]]
        unigrams = np.ma.masked_array(counts.of_prefixes(ids.reshape(-1, 1)).reshape(ids.shape), ids == ABSENT)
        match self.settings.discount:
            case "occurrences":
                taken[:] = (choices.lengths - 1) * through_focus(counts, choices, 0, 0)[:, 1]
            case "min-subgram":
                taken[merged] = unigrams.min(axis=1)
            case "max-subgram":
                taken[merged] = unigrams.max(axis=1)
            case "ratio":
                largest = max(self.language.stack.models, key=lambda model: model.size)
                share[merged] = largest.distinct_unigrams / largest.distinct_bigrams
        return taken, share
