"""The interface that every scoring method has."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._settings.schema import GRAMMAR_RULES, RULES
from confusible._settings.values import Settings
from confusible._tokens import Tokens


class Doubts(NamedTuple):
    """[token] whether it is worth a look for each sort of built-in candidate."""

    words: Flags  # another word or phrase may be meant
    akin: Flags  # one that sounds the same may be, or one that is taught together with it
    gaps: Flags  # a word may be missing before it
    extras: Flags  # it may be a word too many


class Reasons(NamedTuple):
    """What a method knows of English that bears on a candidate, in a user's words."""

    accusing: Sequence[str] = ()
    silencing: Sequence[str] = ()  # with any of these, it gets no verdict


class Method(ABC):
    listed_only = True  # as published, most methods only choose among the members of a confusible set
    least_odds = -math.inf  # other candidates are not looked at unless their `odds` reach this
    rules = frozenset(RULES) - frozenset(GRAMMAR_RULES)  # whose candidates it can judge
    is_slow = False  # so an editor is shown a long file's findings a part at a time
    is_fitted = False  # its verdicts are odds in real projects, which the rest of a document may lower
    slack = 0.0  # lowers the thresholds, to measure what lies below them

    def __init__(self, language: Language, settings: Settings) -> None:
        self.language, self.settings = language, settings

    def doubts(self, tokens: Tokens) -> Doubts:
        everywhere = np.ones(len(tokens), bool)
        return Doubts(everywhere, everywhere, ~everywhere, ~everywhere)

    @abstractmethod
    def scores(self, choices: Choices) -> Floats:
        """[row] the log of the alternative's score, from its context alone. Compare them only within a focus."""

    def verdicts(self, choices: Choices) -> Floats:
        """[row] the log odds that the writer meant this alternative, and not what is written."""
        scores = self.scores(choices)
        with np.errstate(invalid="ignore"):
            return np.nan_to_num(scores - scores[choices.written], nan=0.0)

    def thresholds(self, choices: Choices) -> Floats:
        """[row] a verdict above this is a finding."""
        return np.zeros(len(choices))

    def reasons(self, choices: Choices, row: int) -> Reasons:
        return Reasons()

    def flags(self, choices: Choices) -> Floats:
        """Like `verdicts`, for a text whose slips come at just the rates in `choices.priors`. Above 0 is a flag."""
        return self.verdicts(choices)


def log(values: np.ndarray) -> Floats:
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(values.astype(np.float64)))
