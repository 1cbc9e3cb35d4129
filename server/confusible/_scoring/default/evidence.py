"""The evidence of the context: the n-gram counts and the word predictor, each turned into a log likelihood.

Two small networks score one alternative at a time. They were trained to rank the true word above its rivals on
text outside the counts, so a difference of scores is a log likelihood ratio. Neither knows any word's identity,
so a new set or a new model needs no training.
"""

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._model.stack import Counts
from confusible._networks.fitted import Features
from confusible._scoring.default.counts import UNIGRAM, count_features, gram_name
from confusible._scoring.default.own_text import copies_of

_GRAMS = [gram_name(*sides) for sides in ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (2, 1), (1, 2))]
_CONTEXTS = [f"the {length} {side}" for length in (1, 2) for side in ("before", "after")]
_UNRANKED = -10.0  # log odds


def with_predictor(counted: Features, fit: Floats, known: Flags, corpus_size: int) -> Features:
    """`count_features` with the predictor's score. A word too rare for the predictor gets its frequency instead."""
    return {**counted, "known": known, "fit": np.where(known, fit, counted[UNIGRAM] - np.log(corpus_size))}


def predictions(language: Language, choices: Choices) -> tuple[Floats, Flags]:
    if not language.bundled:
        return np.zeros(len(choices)), np.zeros(len(choices), bool)
    return language.english.predictor.scores(choices)


def standing(choices: Choices, fit: Floats, known: Flags) -> Features:
    """How each candidate stands among the others at its focus, by the predictor and the priors alone."""
    ranked = known & known[choices.written] & ~choices.own  # a user's set takes nothing from a built-in rival
    odds = np.where(ranked, choices.against_written(fit) + choices.priors, _UNRANKED)
    odds = np.maximum(odds, _UNRANKED)
    odds[choices.firsts] = _UNRANKED
    together = choices.spread(np.logaddexp.reduceat(odds, choices.firsts))
    return {"odds by the predictor": odds, "odds of any candidate": together, "share of those": odds - together}


def context_evidence(language: Language, choices: Choices, fit: Floats, known: Flags) -> Features:
    """How much better each alternative fits than what is written, by each witness."""
    counts, functions = Counts(language.stack, choices.tokens.words), language.english.functions
    counted = count_features(counts, choices, copies_of(language, choices))
    both, written = with_predictor(counted, fit, known, language.stack.size), choices.written
    # An English word that the predictor lacks is known to be rare. Of a user's word, that says nothing.
    predicted = np.where(choices.own, known & known[written], language.bundled)
    by_counts = choices.against_written(functions["counts"](counted))
    return {
        "by counts": by_counts,
        "by both": np.where(predicted, choices.against_written(functions["both"](both)), by_counts),
        "predicted": predicted,
        "fit": both["fit"],
        "fit as written": both["fit"][written],
        "known": known,
        "known as written": known[written],
        # Near 1 for the preposition that a word takes: depends on.
        "how surely it follows the word before": np.exp(counted[gram_name(1, 0)] - counted["the 1 before"])
        * choices.of_rule("missing-word"),
        **{name: counted[name] for name in (*_GRAMS, *_CONTEXTS)},
        **{f"{name} as written": counted[name][written] for name in _GRAMS},
    }
