"""`bigram-trigram`: any word may be a slip for a neighbour, judged by the two bigrams and the trigram around it."""

from dataclasses import replace

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._candidates.choices import Alternatives, Choices
from confusible._model.stack import Counts
from confusible._scoring.base import Method, log
from confusible._scoring.ngrams import through_focus

_WEIGHTS = np.array([0.25, 0.25, 0.5])  # left bigram, right bigram, trigram
_BELIEF = 0.01
_SUFFIXES = ("d", "n", "r", "s", "y", "ed", "es", "ly", "ies")


class BigramTrigram(Method):
    listed_only = False
    # The paper's table tests the stem's score where its text speaks of the word's own. See docs/methods.md.
    tests_own_score = True

    def scores(self, choices: Choices) -> Floats:
        grams = self._grams(choices)
        return log(_score(grams, choices.spread(np.add.reduceat(grams, choices.firsts))))

    def verdicts(self, choices: Choices) -> Floats:
        grams = self._grams(choices)
        sums = np.add.reduceat(grams, choices.firsts)  # [focus, 3], as are the arrays below
        stems, has_stem, is_candidate = self._stems(choices)
        stem_grams = self._grams(stems) * has_stem[:, None]
        unseen = ~grams[choices.firsts].any(axis=1)
        sums += stem_grams * (unseen & ~is_candidate)[:, None]  # the stem joins the candidates
        scores, stem = _score(grams, choices.spread(sums)), _score(stem_grams, sums)
        own, top = scores[choices.firsts], np.maximum.reduceat(scores, choices.firsts)
        doubted = own < _BELIEF * top if self.tests_own_score else has_stem & (stem < _BELIEF * top)
        flagged = np.where(unseen, stem == 0, doubted)
        # A flag needs a fix: only candidates that score above the written word are offered.
        better = choices.spread(flagged) & (scores > choices.spread(own))
        return np.where(better, log(scores + 1e-9) - log(choices.spread(own) + 1e-9), -np.inf)

    def stem(self, word: str) -> str | None:
        stems = (word.removesuffix(suffix) for suffix in _SUFFIXES if word.endswith(suffix))
        return next(filter(self.language.knows, stems), None)

    def _grams(self, choices: Choices) -> Ints:
        """[row, 3] the counts of the left bigram, the right bigram and the trigram."""
        counts = Counts(self.language.stack, choices.tokens.words)
        from_left, from_focus = through_focus(counts, choices, 1, 1), through_focus(counts, choices, 0, 1)
        return np.column_stack([from_left[:, 1], from_focus[:, 2], from_left[:, 2]])

    def _stems(self, choices: Choices) -> tuple[Choices, np.ndarray, np.ndarray]:
        """One row a focus, with the written word's stem; whether it has one; whether that is a candidate already."""
        written = choices.take(choices.firsts)
        distinct, which = np.unique(written.which, return_inverse=True)
        candidates = [choices.alternatives.candidate(number) for number in distinct.tolist()]
        stems = [self.stem(one.written[0]) if len(one.written) == 1 else None for one in candidates]
        ids = np.array([choices.tokens.words.add(stem) if stem else 0 for stem in stems], np.intp)
        none = np.zeros(len(ids), np.intp)
        table = Alternatives(candidates.__getitem__, ids[:, None], none + 1, np.zeros(len(ids)), none, none > 0, none)
        same = (choices.first_words == choices.spread(ids[which])) & (choices.lengths == 1)
        return (
            replace(written, alternatives=table, which=which),
            ids[which] > 0,
            np.logical_or.reduceat(same, choices.firsts),
        )


def _score(grams: Ints, sums: Ints) -> Floats:
    return np.asarray((grams / np.maximum(sums, 1)) @ _WEIGHTS)
