"""The proofreader: it says what the tagger says, far better and at six times the cost, so it reads few sentences.

Its LSTMs read the states of the tagger and the predictor, so at each word it already knows both sides.
"""

import numpy as np

from confusible._arrays import Floats
from confusible._model.container import Container
from confusible._networks.lstms import Join, Lstms
from confusible._networks.readers import Readers
from confusible._networks.tagger import odds_of
from confusible._networks.weights import Layer, snap, tanh
from confusible._tokens import EDGE_ID, Tokens


class Proofreader:
    def __init__(self, weights: Container, tagger: Readers, predictor: Readers) -> None:
        self._below = (tagger, Join(weights, "of_tagger")), (predictor, Join(weights, "of_predictor"))
        self._lstms, self._hidden = Lstms(weights), Join(weights, "hidden")
        self._shortcut, self._final = Layer(weights, "shortcut"), Layer(weights, "final")

    def odds_and_readings(self, tokens: Tokens) -> tuple[Floats, Floats]:
        """[token, tag] as `Tagger.odds`; and [token, unit] the last hidden layer, which is all 0 at an edge."""
        words = np.flatnonzero(tokens.ids != EDGE_ID)
        below = np.add(*(readers.read(tokens, words, words, words, join) for readers, join in self._below))
        mixed = np.pad(snap(tanh(below)), ((1, 0), (0, 0)))  # the first row is for the edges
        rows = np.zeros(len(tokens), np.intp)
        rows[words] = np.arange(1, len(mixed))
        hidden = self._lstms.read(tokens, lambda places: (mixed, rows[places]), words, words, words, self._hidden)
        hidden += self._shortcut(mixed[1:])
        odds = odds_of(tokens, self._final(np.maximum(hidden, 0, out=hidden)))
        return odds, np.pad(hidden, ((1, 0), (0, 0)))[rows]
