"""Cheap tests that dismiss nearly every candidate, so that few reach the predictor. All limits are in log odds.

Each of the tagger's limits loses one or two in a hundred of the slips that a verdict would find, or fewer.
"""

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.choices import RULE_NUMBERS, Choices
from confusible._language import Language
from confusible._model.stack import Counts
from confusible._networks.tagger import TAGS, tag_of
from confusible._scoring.base import Doubts
from confusible._scoring.default.articles import sound
from confusible._scoring.default.counts import bigram_scores
from confusible._scoring.default.grammar import follows_the_preposition_to, repeats_contraction
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.own_text import copies_of
from confusible._scoring.default.settled import faults, settled_signs
from confusible._scoring.default.signs import is_doubled
from confusible._tokens import EDGE_ID, Tokens

_LEAST_TAG = {"swap": -2.6, "form": -1.5, "missing": -1.3, "extra": -2.1}
_LEAST_FORM_OF_ARTICLE = -5.5  # the tagger cannot hear a rare word's first sound, so `a` and `an` need less doubt
_TAG_WEIGHT, _TOGETHER = 2.0, -8.6  # for the tag with the bigrams and the prior. It halves what the predictor reads
_UNCOMMON = 2e-5  # of all tokens. The tagger saw too few slips of such a word, so the bigrams get a say
_AFTER_BIGRAMS = -3.0  # for such a word, with the prior
_AFTER_BIGRAMS_IF_OWN = -8.5  # the tagger knows nothing of a user's pairs, so the bigrams are their only screen
_AFTER_PREDICTOR = -5.5  # with the prior and the tag
_LEAST_PRIOR = -8.0  # commits show the plainest slips too seldom, so no prior counts for less than this

_LIMITS = np.array([_LEAST_TAG.get(tag, np.inf) for tag in TAGS])
_TAGS = np.array([tag_of(rule) for rule in RULE_NUMBERS])


def doubts(language: Language, tokens: Tokens, tags: Floats) -> Doubts:
    """Where to look for built-in candidates at all."""
    _, swap, form, missing, extra = (tags > _LIMITS).T
    repeats = tokens.ids == np.roll(tokens.ids, 1)
    articles = tokens.among(("a", "an")) & (tags[:, TAGS.index("form")] > _LEAST_FORM_OF_ARTICLE)
    swap = swap | np.roll(swap, -1)  # the doubt may fall on the second word of a phrase: should of
    for fault in faults(Marks(language, tokens)) if language.bundled else ():
        (missing if fault.rule == "missing-word" else form)[fault.places] = True
    return Doubts(swap | form | articles | uncommon(language, tokens), missing, extra | repeats)


def own_tag(choices: Choices, tags: Floats, starts: Ints | None = None, ends: Ints | None = None) -> Floats:
    """[row] the odds for a slip of the candidate's sort, here. Tags of other tokens need the foci's spans in those."""
    starts, ends = choices.starts if starts is None else starts, choices.ends if ends is None else ends
    sorts, lasts = _TAGS[choices.rules], np.maximum(ends - 1, starts)
    return np.asarray(np.maximum(tags[starts, sorts], tags[lasts, sorts]))


def before_predictor(language: Language, choices: Choices, tags: Floats, marks: Marks) -> Flags:
    """[row] whether the tagger and the two bigrams together leave the candidate a chance."""
    tokens, tag = choices.tokens, own_tag(choices, tags)
    kept, articles = is_doubled(choices) | _always_judged(language, choices, marks), _of_an_article(choices)
    kept[articles] = sound(language, choices, articles)[articles] > 0
    by_tag = (tag > _LIMITS[_TAGS[choices.rules]]) & ~choices.own & ~articles
    limits = np.where(by_tag, _TOGETHER - _TAG_WEIGHT * tag, np.inf)
    limits = np.where(uncommon(language, tokens)[choices.starts], np.minimum(limits, _AFTER_BIGRAMS), limits)
    limits[choices.own] = _AFTER_BIGRAMS_IF_OWN
    asked, rows = choices.narrowed(limits < np.inf)
    if len(asked):
        scores = bigram_scores(Counts(language.stack, tokens.words), asked, copies_of(language, asked))
        priors = np.where(by_tag[rows], np.maximum(asked.priors, _LEAST_PRIOR), asked.priors)
        kept[rows] |= asked.against_written(scores) + priors > limits[rows]
    alone = (choices.context(-1) == EDGE_ID) & (choices.context(1) == EDGE_ID)
    return np.asarray(kept & ~alone)


def after_predictor(
    language: Language, choices: Choices, fit: Floats, known: Flags, tags: Floats, marks: Marks
) -> Flags:
    """[row] whether the predictor leaves the candidate a chance. It cannot dismiss a rival of a word that it lacks."""
    doubt = np.maximum(own_tag(choices, tags), _LEAST_TAG["swap"]) + np.maximum(choices.priors, _LEAST_PRIOR)
    likely = choices.against_written(fit) + doubt > _AFTER_PREDICTOR
    likely |= _always_judged(language, choices, marks)
    return np.asarray(likely | ~known | ~known[choices.written] | choices.own)


def _always_judged(language: Language, choices: Choices, marks: Marks) -> Flags:
    """Sound decides between `a` and `an`, and grammar against `it's is` and `bringed`, whatever the networks say."""
    by_grammar = repeats_contraction(choices, marks) | follows_the_preposition_to(choices, marks)
    by_grammar |= np.logical_or(*settled_signs(language, choices, marks).values())
    return np.asarray(_of_an_article(choices) | by_grammar)


def _of_an_article(choices: Choices) -> Flags:
    return np.asarray(choices.of_rule("word-form") & choices.tokens.among(("a", "an"))[choices.starts])


def uncommon(language: Language, tokens: Tokens) -> Flags:
    if not language.bundled:
        return np.ones(len(tokens), bool)
    model = language.english.model
    return np.asarray(model.word_counts(tokens) < _UNCOMMON * model.size)
