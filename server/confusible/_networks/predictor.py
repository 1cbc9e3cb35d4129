"""The word predictor: two LSTMs read up to a gap from either side, and a small network says what belongs there.

The score of a filler is about its log probability. A filler is a word, nothing at all, or one of the two-token phrases
that compete with a word (set up, may be), so alternatives of different lengths compare directly.
"""

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.choices import Choices
from confusible._model.container import Container
from confusible._model.vocabulary import ABSENT
from confusible._networks.readers import Readers
from confusible._networks.weights import Layer, rows, tanh
from confusible._tokens import SYMBOL, Tokens


class Predictor:
    def __init__(self, weights: Container) -> None:
        self._weights, self.readers = weights, Readers(weights, "gated")
        self._residual, self._final = Layer(weights, "residual"), Layer(weights, "final")

    def scores(self, choices: Choices) -> tuple[Floats, Flags]:
        """[row] the log probability of the alternative, and whether the predictor knows it at all."""
        fillers = self._fillers(choices)
        contexts = self._contexts(choices.tokens, choices.starts[choices.firsts], choices.ends[choices.firsts])
        return self._scores(choices.spread(contexts), fillers), fillers != ABSENT

    def fits_and_contexts(self, tokens: Tokens, places: Ints, starts: Ints, ends: Ints) -> tuple[Floats, Floats]:
        """Two answers for the cost of one reading.

        [place] the log probability of the word that is there, or 0 if it is no word that the predictor knows; and
        [gap, unit] what belongs in each gap.
        """
        distinct, which = np.unique(places, return_inverse=True)
        fillers = self.readers.vocabulary.ids([tokens.words.texts[word] for word in tokens.ids[distinct].tolist()])
        known, fits = (fillers != ABSENT) & (tokens.shapes[distinct] != SYMBOL), np.zeros(len(distinct))
        contexts = self._contexts(tokens, np.append(starts, distinct[known]), np.append(ends, distinct[known] + 1))
        fits[known] = self._scores(contexts[len(starts) :], fillers[known])
        return fits[which].reshape(places.shape), contexts[: len(starts)]

    def _contexts(self, tokens: Tokens, starts: Ints, ends: Ints) -> Floats:
        values, gates = np.hsplit(self.readers.read(tokens, starts, starts - 1, ends), 2)
        hidden = values * gates * (tanh(gates * 0.5) + 1) * 0.5
        return self._final(np.maximum(self._residual(hidden), 0) + hidden)

    def _fillers(self, choices: Choices) -> Ints:
        distinct, which = np.unique(choices.which, return_inverse=True)
        texts, sequences = choices.tokens.words.texts, choices.alternatives.ids[distinct].tolist()
        phrases = [" ".join([texts[word] for word in words if word != ABSENT]) for words in sequences]
        return np.asarray(self.readers.vocabulary.ids(phrases)[which])

    def _scores(self, contexts: Floats, fillers: Ints) -> Floats:
        products = np.einsum("ij,ij->i", contexts, rows(self._weights, "outputs", fillers), dtype=np.float64)
        return np.asarray(products + self._weights.arrays["outputs.bias"][fillers])
