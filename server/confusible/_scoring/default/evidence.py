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
from confusible._tokens import EDGE_ID

_GRAMS = [gram_name(*sides) for sides in ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (2, 1), (1, 2))]
_CONTEXTS = [f"the {length} {side}" for length in (1, 2) for side in ("before", "after")]
_NEIGHBOURS = (-2, -1, 1, 2)
_UNRANKED = -10.0  # log odds

# The networks' last layers, a feature for each unit. From these the verdict learns how real slips differ from planted.
UNIT = "unit"
_READ = ("before", "here", "after")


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


def rereading(language: Language, choices: Choices, tags: Floats) -> Features:
    """Make each fix and read the sentence again: a right fix clears the tagger's doubts, and suits its neighbours."""
    english, tokens = language.english, choices.tokens
    rows = np.flatnonzero(choices.written != np.arange(len(choices)))
    fixes = choices.take(rows)
    fixed, starts, ends = fixes.applied()
    both, shift = tokens.followed_by(fixed), len(tokens) - 1  # so that each network is run once
    starts, ends = np.array([fixes.starts, starts + shift]), np.array([fixes.ends, ends + shift])  # [version, fix]
    opening, closing = both.sentence_starts[starts - 1], both.sentence_ends[ends]
    near = np.array([starts + at if at < 0 else ends + at - 1 for at in _NEIGHBOURS]).clip(opening, closing)
    beside = np.array([fixes.starts - 1, fixes.starts, fixes.ends])
    beside = np.where(tokens.ids[beside] == EDGE_ID, fixes.starts, beside)

    odds, readings = english.tagger.odds_and_readings(both, shift, beside.ravel())
    fits, contexts = english.predictor.fits_and_contexts(both, near, fixes.starts, fixes.ends)

    doubts = np.concatenate([tags, odds[1:]]).max(axis=1)
    sentences = np.flatnonzero(both.ids == EDGE_ID)
    in_sentence = np.maximum.reduceat(doubts, sentences)[sentences.searchsorted(opening)]
    found = {}
    for version, name in enumerate(("as written", "once fixed")):
        found[f"doubt in the sentence {name}"] = in_sentence[version]
        found[f"doubt here {name}"] = doubts[starts[version]]
        for offset, places, fit in zip(_NEIGHBOURS, near[:, version], fits[:, version], strict=True):
            found |= {f"doubt at {offset} {name}": doubts[places], f"fit at {offset} {name}": fit}
    for offset in _NEIGHBOURS:
        found[f"gain at {offset}"] = found[f"fit at {offset} once fixed"] - found.pop(f"fit at {offset} as written")
    vectors = {f"{UNIT} of the predictor": contexts}
    vectors |= {f"{UNIT} of the tagger {at}": units for at, units in zip(_READ, np.split(readings, 3), strict=True)}
    for name, units in vectors.items():
        found |= {f"{name}, {number}": values for number, values in enumerate(units.T)}
    features = {name: np.zeros(len(choices)) for name in found}
    for name, values in found.items():
        features[name][rows] = values
    return features
