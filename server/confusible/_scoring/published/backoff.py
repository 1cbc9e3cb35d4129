"""`continuous-backoff` and `synchronous-backoff`: a window's score is that of its highest level that is not zero."""

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.choices import Choices
from confusible._scoring.published.windows import WindowMethod, published_weights


def _highest(levels: Floats, usable: Flags) -> Floats:
    order = levels.shape[1]
    level = (usable * np.arange(order)).max(axis=1)
    return np.asarray(published_weights(order)[level] * levels[np.arange(len(levels)), level])


class ContinuousBackoff(WindowMethod):
    """Each alternative backs off alone."""

    def window_scores(self, levels: Floats, choices: Choices) -> Floats:
        return _highest(levels, levels > 0)


class SynchronousBackoff(WindowMethod):
    """A window steps down only when every alternative scores zero, so that like is compared with like."""

    def window_scores(self, levels: Floats, choices: Choices) -> Floats:
        return _highest(levels, choices.spread(np.logical_or.reduceat(levels > 0, choices.firsts)))
