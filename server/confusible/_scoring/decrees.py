"""The sets that overrule every method: those with a word to `prefer`, and those that are always shown for review."""

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._settings.schema import ALWAYS

_CERTAIN = 20.0  # log odds
_FOR_REVIEW = -5.0  # so low that any real finding at the same place comes first


def decreed(choices: Choices, verdicts: Floats, thresholds: Floats) -> tuple[Floats, Floats]:
    for row in np.flatnonzero(choices.own).tolist():
        candidate = choices.candidate(row)
        if candidate.by_decree:
            verdicts[row] = max(verdicts[row], _FOR_REVIEW if candidate.sensitivity == ALWAYS else _CERTAIN)
            thresholds[row] = _FOR_REVIEW - 1
    return verdicts, thresholds
