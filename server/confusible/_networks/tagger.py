"""The tagger: a small network that reads a sentence as it is written, and says where it may have a slip, and what sort.

It learned from slips that were planted several times as thickly as real ones, so its odds are too high throughout.
"""

import numpy as np

from confusible._arrays import Floats
from confusible._model.container import Container
from confusible._networks.readers import Readers
from confusible._networks.weights import Layer
from confusible._tokens import EDGE_ID, Tokens

TAGS = ("keep", "swap", "form", "missing", "extra")  # `missing` is before the token
NO_DOUBT = -15.0  # the odds at an edge

_RULE_TAGS = {"word-form": "form", "missing-word": "missing", "extra-word": "extra"}


def tag_of(rule: str) -> int:
    return TAGS.index(_RULE_TAGS.get(rule, "swap"))


def odds_of(tokens: Tokens, scores: Floats) -> Floats:
    """[token, tag] from the scores of the tokens that are no edges."""
    odds = np.full((len(tokens), len(TAGS)), NO_DOUBT)
    odds[tokens.ids != EDGE_ID, 1:] = np.maximum(scores[:, 1:] - scores[:, :1], NO_DOUBT)
    return odds


class Tagger:
    def __init__(self, weights: Container) -> None:
        self.readers, self._final = Readers(weights, "hidden"), Layer(weights, "final")

    def odds(self, tokens: Tokens) -> Floats:
        """[token, tag] the log odds of the tag against `keep`, which itself gets `NO_DOUBT`."""
        words = np.flatnonzero(tokens.ids != EDGE_ID)
        hidden = self.readers.read(tokens, words, words, words)
        return odds_of(tokens, self._final(np.maximum(hidden, 0, out=hidden)))
