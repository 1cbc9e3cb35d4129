"""The interface that every scoring method has."""

import math
from abc import ABC, abstractmethod

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._settings.values import Settings


class Method(ABC):
    listed_only = True  # as published, most methods only choose among the members of a confusible set
    least_odds = -math.inf  # other candidates are not looked at unless their `odds` reach this
    threshold = 0.0  # a verdict above this is a finding

    def __init__(self, language: Language, settings: Settings) -> None:
        self.language, self.settings = language, settings

    @abstractmethod
    def scores(self, choices: Choices) -> Floats:
        """[row] the log of the alternative's score, from its context alone. Compare them only within a focus."""

    def verdicts(self, choices: Choices) -> Floats:
        """[row] the log odds that the writer meant this alternative, and not what is written."""
        scores = self.scores(choices)
        with np.errstate(invalid="ignore"):
            return np.nan_to_num(scores - scores[choices.written], nan=0.0)

    def flags(self, choices: Choices) -> Floats:
        """Like `verdicts`, for a text whose slips come at just the rates in `choices.priors`. Above 0 is a flag."""
        return self.verdicts(choices)


def log(values: np.ndarray) -> Floats:
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(values.astype(np.float64)))
