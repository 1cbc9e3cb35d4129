"""Two LSTMs whose inputs are words."""

import zlib
from collections.abc import Sequence
from functools import partial

import numpy as np

from confusible._arrays import Floats, Ints, renumbered
from confusible._model.container import Container
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._networks.lstms import Join, Lstms
from confusible._networks.weights import rows, snap
from confusible._tokens import HIDDEN, LOWER, SHAPES, Tokens

# The input table begins with a row for "any word", then rows that unknown words share by their endings.
ANY_WORD = 0
SPARE_ROWS = 2048


def ending_row(word: str) -> int:
    return 1 + zlib.crc32(word[-3:].encode()) % (SPARE_ROWS - 1)


def input_rows(vocabulary: Vocabulary, words: Sequence[str]) -> Ints:
    found = vocabulary.ids(words)
    unknown = np.flatnonzero(found == ABSENT).tolist()
    found += SPARE_ROWS
    found[unknown] = [ANY_WORD if words[at] == HIDDEN else ending_row(words[at]) for at in unknown]
    return found


class Readers:
    """The two LSTMs, their word vectors, and the layer that takes their states."""

    def __init__(self, weights: Container, layer: str) -> None:
        self.vocabulary = Vocabulary(weights.arrays["vocabulary"])
        self._weights, self._shapes = weights, rows(weights, "shapes")
        self._lstms, self._join = Lstms(weights), Join(weights, layer)

    def read(self, tokens: Tokens, within: Ints, lefts: Ints, rights: Ints, join: Join | None = None) -> Floats:
        """See `Lstms.read`. Another network may give a `join` of its own."""
        return self._lstms.read(tokens, partial(self._vectors, tokens), within, lefts, rights, join or self._join)

    def _vectors(self, tokens: Tokens, places: Ints) -> tuple[Floats, Ints]:
        """The distinct input vectors, and [place] which it has."""
        shapes = np.where(tokens.shouted[places], LOWER, tokens.shapes[places])  # the corpus hardly ever shouts
        distinct, inputs = renumbered(tokens.ids[places] * SHAPES + shapes)
        words = list(map(tokens.words.texts.__getitem__, (distinct // SHAPES).tolist()))
        vectors = rows(self._weights, "inputs", input_rows(self.vocabulary, words)) + self._shapes[distinct % SHAPES]
        return snap(vectors), inputs
