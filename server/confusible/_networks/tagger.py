"""The tagger: a small network that reads a sentence as it is written, and says where it may have a slip, and what sort.

It learned from slips that were planted several times as thickly as real ones, so its odds are too high throughout.
"""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._model.container import Container
from confusible._networks.readers import Readers
from confusible._networks.weights import Layer
from confusible._tokens import EDGE_ID, Tokens

TAGS = ("keep", "swap", "form", "missing", "extra")  # `missing` is before the token
NO_DOUBT = -15.0  # the odds at an edge

_RULE_TAGS = {"word-form": "form", "missing-word": "missing", "extra-word": "extra"}


def tag_of(rule: str) -> int:
    return TAGS.index(_RULE_TAGS.get(rule, "swap"))


class Tagger:
    def __init__(self, weights: Container) -> None:
        self._readers, self._hidden, self._final = Readers(weights), Layer(weights, "hidden"), Layer(weights, "final")

    def odds(self, tokens: Tokens) -> Floats:
        """[token, tag] the log odds of the tag against `keep`, which itself gets `NO_DOUBT`."""
        places = np.flatnonzero(tokens.ids != EDGE_ID)
        scores, odds = self._final(self.readings(tokens, places)), np.full((len(tokens), len(TAGS)), NO_DOUBT)
        odds[places, 1:] = np.maximum(scores[:, 1:] - scores[:, :1], NO_DOUBT)
        return odds

    def readings(self, tokens: Tokens, places: Ints) -> Floats:
        """[place, unit] the last hidden layer: what the tagger makes of the word in its sentence."""
        hidden = self._hidden(self._readers.read(tokens, places, places, places))
        return np.maximum(hidden, 0, out=hidden)
