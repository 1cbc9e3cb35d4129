"""From the evidence to the log odds of a slip. The functions were fitted to real slips and to clean prose."""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._candidates.choices import RULE_NUMBERS, Choices
from confusible._language import Language
from confusible._networks.fitted import Features
from confusible._scoring.default.counts import UNIGRAM
from confusible._scoring.default.own_text import house_style
from confusible._scoring.default.rereading import gain_of_neighbours, slips_cleared
from confusible._settings.schema import RULES

_SMALL_WORD = 2e-4  # of all tokens. Any sentence may have `to` or `your` by chance


def at_first_look(language: Language, choices: Choices, features: Features) -> Floats:
    return in_projects(language, choices, language.english.functions["first look"](features))


def of_built_in(language: Language, choices: Choices, features: Features) -> Floats:
    """Two networks, for the sorts of pair that they were fitted to."""
    looks = (language.english.functions[name](features) for name in ("first look", "second look"))
    return in_projects(language, choices, both_looks(*looks)) + house_style(language, choices)


def in_projects(language: Language, choices: Choices, odds: Floats) -> Floats:
    """A function's odds are those of the text that it learned from. These are the odds in a real project."""
    return language.english.functions["in projects"](by_rule(odds, choices.rules))


def by_rule(odds: Floats, rules: Ints) -> Features:
    """Each rule has a shift of its own, and `unknown-word`, which has another function, a scale too."""
    typos = rules == RULE_NUMBERS["unknown-word"]
    return {
        "odds": odds * ~typos,
        "odds of a typo": odds * typos,
        **{rule: rules == RULE_NUMBERS[rule] for rule in RULES},
    }


def both_looks(first: Floats, second: Floats) -> Floats:
    """The second sees more, and so learns more of the habits of its slips' sources. The first steadies it."""
    return (first + 3 * second) / 4


def of_own(language: Language, choices: Choices, features: Features) -> Floats:
    """A weighted sum of the prior, the context and a few signs, which holds for any pair in any language."""
    functions = language.english.functions
    odds = np.where(features["predicted"], functions["own.both"](features), functions["own.counts"](features))
    return np.asarray(odds + house_style(language, choices))


def own_features(language: Language, odds: Floats, features: Features, rows: Ints, reread: Features) -> Features:
    """`reread` is for some `rows`. These features ask only whether the sentence is better, so they suit any pair."""
    second = np.zeros((3, len(odds)))
    if len(rows):
        second[:, rows] = np.ones(len(rows)), slips_cleared(reread), gain_of_neighbours(reread)
    is_small = features[UNIGRAM] >= np.log(_SMALL_WORD * language.stack.size)
    return {
        "odds": odds,
        "the writer uses both words": features["the sentence has the fix"] & ~is_small,
        **dict(zip(("it was reread", "slips cleared", "gain of its neighbours"), second, strict=True)),
    }
