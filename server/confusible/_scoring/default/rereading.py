"""The evidence of a second look: the proofreader reads the sentence as it is, and again with each fix made.

A right fix clears its doubts, and suits the words beside it.
"""

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._networks.fitted import Features
from confusible._networks.tagger import NO_DOUBT, TAGS
from confusible._scoring.default.screen import own_tag
from confusible._tokens import EDGE_ID

_NEIGHBOURS = (-2, -1, 1, 2)
_NEAR = 8  # tokens on each side, in which one slip may show at another word

# The networks' last layers, a feature for each unit. From these the verdict learns how real slips differ from planted.
UNIT = "unit"


def slips_cleared(features: Features) -> Floats:
    """How many fewer slips the proofreader expects nearby once the fix is made."""
    before, after = (np.exp(features[f"slips expected nearby {state}"]) for state in ("as written", "once fixed"))
    return np.asarray(before - after)


def gain_of_neighbours(features: Features) -> Floats:
    """The log of how much likelier the fix makes the words beside it."""
    return np.asarray(np.sum([features[f"gain at {offset}"] for offset in _NEIGHBOURS], axis=0))


def rereading(language: Language, choices: Choices) -> Features:
    english, written = language.english, choices.written
    tokens, starts, ends = choices.applied()  # a sentence for each row, so also for what is written
    opening, closing = tokens.sentence_starts[starts - 1], tokens.sentence_ends[ends]
    beside = np.array([starts + at if at < 0 else ends + at - 1 for at in _NEIGHBOURS]).clip(opening, closing)
    near = (starts + np.arange(-_NEAR, _NEAR + 1)[:, None]).clip(opening, closing)

    odds, readings = english.proofreader.odds_and_readings(tokens)
    fits, contexts = english.predictor.fits_and_contexts(tokens, beside, starts[choices.firsts], ends[choices.firsts])

    doubts = np.logaddexp.reduce(odds, axis=1)
    sentences = np.flatnonzero(tokens.ids == EDGE_ID)
    elsewhere = np.where(np.abs(near - starts) > 1, doubts[near], NO_DOUBT)
    of_both = {
        "doubt in the sentence": np.maximum.reduceat(doubts, sentences)[sentences.searchsorted(opening)],
        "doubt nearby": elsewhere.max(axis=0),
        "slips expected nearby": np.log((1 / (1 + np.exp(-doubts[near]))).sum(axis=0)),
        "doubt here": doubts[starts],
        **{f"doubt at {offset}": doubts[places] for offset, places in zip(_NEIGHBOURS, beside, strict=True)},
    }
    found = {"tag by the proofreader": own_tag(choices, odds, starts[written], ends[written])}
    found |= {f"tag {tag} by the proofreader": odds[starts[written], at] for at, tag in enumerate(TAGS) if at}
    for name, values in of_both.items():
        found |= {f"{name} as written": values[written], f"{name} once fixed": values}
    for offset, fit in zip(_NEIGHBOURS, fits, strict=True):
        found |= {f"fit at {offset} once fixed": fit, f"gain at {offset}": choices.against_written(fit)}
    vectors = {"the predictor": choices.spread(contexts)}
    for name, places in (("before", starts - 1), ("here", starts), ("after", ends)):
        vectors[f"the proofreader {name}"] = readings[places[written]]
    for name, units in vectors.items():
        found |= {f"{UNIT} of {name}, {number}": values for number, values in enumerate(units.T)}
    return found
