"""From the evidence to the log odds of a slip. The functions were fitted to real slips and to clean prose."""

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.choices import RULE_NUMBERS, Choices
from confusible._language import Language
from confusible._networks.fitted import Features
from confusible._scoring.default.counts import UNIGRAM
from confusible._scoring.default.own_text import house_style
from confusible._scoring.default.rereading import gain_of_neighbours, slips_cleared
from confusible._scoring.default.settled import NEARLY_SETTLED, SETTLED
from confusible._settings.schema import RULES

_LEAST_EVIDENCE = 0.01  # the fix must fit better than the word, so that taking it never raises the opposite finding
_LEAST_BEFORE_AN_OBJECT = -2.0  # a word with an object is a verb, though the corpus often closes that up as well
_KNOWS_BOTH = 5.0  # a writer who has two members of the user's set in one sentence is telling them apart
_SMALL_WORD = 2e-4  # of all tokens. Any sentence may have `to` or `your` by chance
_LEAST_IF_SETTLED = 1.75  # in log odds, or 85%
_NEARLY = 2.0  # in log odds. With more, jargon such as `seeked` is flagged
# For a user's pair, in log odds: what a cleared slip is worth, and a unit of gain, and what a fix loses with neither.
# `python -m tests.benchmarks.own_sets` measures them.
_A_SLIP_CLEARED, _A_GAIN, _UNCONFIRMED = 3.0, 0.3, 1.25


def possible(choices: Choices, features: Features) -> Flags:
    """[row] whether it may be a finding at all. Between `a` and `an`, sound alone decides that."""
    least = np.where(features["closed up before an object"], _LEAST_BEFORE_AN_OBJECT, _LEAST_EVIDENCE)
    fits = np.where(features["a or an for the other"], features["sound"] > 0, features["by both"] > least)
    return np.asarray(fits & (features["sound"] >= 0) & (choices.written != np.arange(len(choices))))


def at_first_look(language: Language, choices: Choices, features: Features) -> Floats:
    return _with_grammar(language, choices, features, language.english.functions["first look"](features))


def of_built_in(language: Language, choices: Choices, features: Features) -> Floats:
    """Two networks, for the sorts of pair that they were fitted to."""
    looks = (language.english.functions[name](features) for name in ("first look", "second look"))
    return _with_grammar(language, choices, features, both_looks(*looks)) + house_style(language, choices)


def _with_grammar(language: Language, choices: Choices, features: Features, odds: Floats) -> Floats:
    """The odds in a project, with the signs of `settled.py`. Networks that were fitted to a sign need no help."""
    odds = in_projects(language, choices, odds)
    if NEARLY_SETTLED not in language.english.functions["first look"].names:
        odds = odds + _NEARLY * features[NEARLY_SETTLED]
    return np.where(features[SETTLED], np.logaddexp(odds, _LEAST_IF_SETTLED), odds)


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
    tells_apart = features["the sentence has the fix"] & (features[UNIGRAM] < np.log(_SMALL_WORD * language.stack.size))
    return np.asarray(odds + house_style(language, choices) - _KNOWS_BOTH * tells_apart)


def own_second_look(reread: Features) -> Floats:
    """What rereading adds to `of_own`. Both signs ask only whether the sentence is better, so they suit any pair."""
    return _A_SLIP_CLEARED * slips_cleared(reread) + _A_GAIN * gain_of_neighbours(reread) - _UNCONFIRMED
