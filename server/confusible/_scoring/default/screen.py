"""Cheap tests that dismiss nearly every candidate, so that few reach the predictor. All limits are in log odds.

Each of the tagger's limits loses one or two in a hundred of the slips that a verdict would find, or fewer. None of
these tests applies to a candidate on which a sign insists.
"""

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.candidate import AKIN
from confusible._candidates.choices import RULE_NUMBERS, Choices
from confusible._model.stack import Counts
from confusible._networks.fitted import Features
from confusible._networks.tagger import TAGS, tag_of
from confusible._scoring.base import Doubts
from confusible._scoring.default.counts import bigram_scores
from confusible._scoring.default.marks import Marks
from confusible._scoring.default.own_text import copies_of
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.signs.catalogue import places_of
from confusible._tokens import EDGE_ID

_LEAST_TAG = {"swap": -2.6, "form": -1.5, "missing": -1.3, "extra": -2.1}
_LEAST_FORM_OF_ARTICLE = -5.5  # the tagger cannot hear a rare word's first sound, so `a` and `an` need less doubt
_TAG_WEIGHT, _TOGETHER = 2.0, -8.6  # for the tag with the bigrams and the prior. It halves what the predictor reads
_AFTER_BIGRAMS = -3.0  # with the prior, for an uncommon word. The tagger saw too few slips of those
# Nor did it see many of most homophones. They need less doubt, and the bigrams get more of a say.
_LEAST_TAG_IF_AKIN, _TAG_WEIGHT_IF_AKIN, _TOGETHER_IF_AKIN = -6.5, 1.0, -8.5
_AFTER_BIGRAMS_IF_OWN = -8.5  # the tagger knows nothing of a user's pairs, so the bigrams are their only screen
_AFTER_PREDICTOR, _AFTER_PREDICTOR_IF_AKIN = -5.5, -6.5  # with the prior and the tag
_LEAST_PRIOR = -8.0  # commits show the plainest slips too seldom, so no prior counts for less than this
_LEAST_EVIDENCE = 0.01
_LEAST_BEFORE_AN_OBJECT = -2.0  # a word with an object is a verb, though the corpus often closes that up as well

_LIMITS = np.array([_LEAST_TAG.get(tag, np.inf) for tag in TAGS])
_TAGS = np.array([tag_of(rule) for rule in RULE_NUMBERS])


def doubts(marks: Marks, tags: Floats, bundled: bool) -> Doubts:
    """Where to look for built-in candidates at all."""
    tokens = marks.tokens
    _, swap, form, missing, extra = (tags > _LIMITS).T
    repeats = tokens.ids == np.roll(tokens.ids, 1)
    articles = tokens.among(("a", "an")) & (tags[:, TAGS.index("form")] > _LEAST_FORM_OF_ARTICLE)
    swap = swap | np.roll(swap, -1)  # the doubt may fall on the second word of a phrase: should of
    for places in places_of(marks).values() if bundled else ():
        swap[places] = missing[places] = True
    akin = tags[:, TAGS.index("swap")] > _LEAST_TAG_IF_AKIN
    return Doubts(swap | form | articles | marks.uncommon, akin, missing, extra | repeats)


def own_tag(choices: Choices, tags: Floats, starts: Ints | None = None, ends: Ints | None = None) -> Floats:
    """[row] the odds for a slip of the candidate's sort, here. Tags of other tokens need the foci's spans in those."""
    starts, ends = choices.starts if starts is None else starts, choices.ends if ends is None else ends
    sorts, lasts = _TAGS[choices.rules], np.maximum(ends - 1, starts)
    return np.asarray(np.maximum(tags[starts, sorts], tags[lasts, sorts]))


def before_predictor(scene: Scene, tags: Floats) -> Flags:
    """[row] whether the tagger and the two bigrams together leave the candidate a chance."""
    language, choices = scene.language, scene.choices
    tag, kept, built_in = own_tag(choices, tags), scene.doubled.copy(), ~choices.own & ~scene.swaps_article
    by_tag = (tag > _LIMITS[_TAGS[choices.rules]]) & built_in
    akin = (tag > _LEAST_TAG_IF_AKIN) & choices.akin(AKIN) & built_in
    limits = np.where(by_tag, _TOGETHER - _TAG_WEIGHT * tag, np.inf)
    limits = np.where(akin, np.minimum(limits, _TOGETHER_IF_AKIN - _TAG_WEIGHT_IF_AKIN * tag), limits)
    limits = np.where(scene.marks.uncommon[choices.starts], np.minimum(limits, _AFTER_BIGRAMS), limits)
    limits[choices.own] = _AFTER_BIGRAMS_IF_OWN
    asked, rows = choices.narrowed(limits < np.inf)
    if len(asked):
        scores = bigram_scores(Counts(language.stack, choices.tokens.words), asked, copies_of(language, asked))
        priors = np.where((by_tag | akin)[rows], np.maximum(asked.priors, _LEAST_PRIOR), asked.priors)
        kept[rows] |= asked.against_written(scores) + priors > limits[rows]
    alone = (choices.context(-1) == EDGE_ID) & (choices.context(1) == EDGE_ID)
    return np.asarray(kept & ~alone)


def after_predictor(choices: Choices, fit: Floats, known: Flags, tags: Floats) -> Flags:
    """[row] whether the predictor leaves the candidate a chance. It cannot dismiss a rival of a word that it lacks."""
    doubt = np.maximum(own_tag(choices, tags), _LEAST_TAG["swap"]) + np.maximum(choices.priors, _LEAST_PRIOR)
    likely = choices.against_written(fit) + doubt > np.where(
        choices.akin(AKIN), _AFTER_PREDICTOR_IF_AKIN, _AFTER_PREDICTOR
    )
    return np.asarray(likely | ~known | ~known[choices.written] | choices.own)


def after_counts(choices: Choices, features: Features) -> Flags:
    """[row] whether the fix fits better than the word, so that taking it never raises the opposite finding."""
    least = np.where(features["closed up before an object"], _LEAST_BEFORE_AN_OBJECT, _LEAST_EVIDENCE)
    return np.asarray((features["by both"] > least) & (choices.rules > 0))
