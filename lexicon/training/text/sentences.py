"""The corpus as batches of shuffled sentences, typed as carelessly as people type."""

import numpy as np

from confusible._arrays import Ints, expand_ranges
from confusible._tokens import CAPITALISED, LOWER, SYMBOL

from .corpus import Corpus, source_weight

ROWS, COLUMNS = 112, 64  # a batch of tokens
UNWRITTEN = -1  # the token that stands for the rest of a sentence which is still being typed

_UNFINISHED_SHARE = 0.04
_LOWER_CASE_SHARE, _NO_STOP_SHARE = 0.03, 0.06  # informal writers leave out capitals and full stops
_SHORTEST_MEAN = 8  # tokens in a batch's sentences, on average


class Sentences:
    """Batches by number. The same seed and number always give the same batch."""

    def __init__(self, corpus: Corpus, seed: int) -> None:
        self._corpus, self._seed = corpus, seed
        self._stop = corpus.words.index(".")
        self._weights = corpus.by_sentence(source_weight)
        self._batches_a_pass = max(1, int(self._weights @ np.diff(corpus.edges)) // (ROWS * COLUMNS))
        self._pass: tuple[int, Ints, Ints] | None = None

    def batch(self, number: int, random: np.random.Generator) -> tuple[Ints, Ints]:
        """[token] the ids and the shapes of `ROWS * COLUMNS` tokens."""
        corpus, sentences = self._corpus, self._sentences(number)
        starts, lengths = corpus.edges[sentences], corpus.edges[sentences + 1] - corpus.edges[sentences]
        lengths -= (corpus.ids[starts + lengths - 1] == self._stop) & (random.random(len(starts)) < _NO_STOP_SHARE)
        unfinished = (random.random(len(starts)) < _UNFINISHED_SHARE) & (lengths > 3)
        lengths[unfinished] = random.integers(3, lengths[unfinished])
        places = expand_ranges(starts, lengths)
        ids, shapes = corpus.ids[places], corpus.shapes[places].astype(np.int64)
        lasts = np.cumsum(lengths)[unfinished] - 1
        ids[lasts], shapes[lasts] = UNWRITTEN, SYMBOL
        careless = np.repeat(random.random(len(starts)) < _LOWER_CASE_SHARE, lengths)
        shapes[careless & (shapes == CAPITALISED)] = LOWER
        return np.resize(ids, ROWS * COLUMNS), np.resize(shapes, ROWS * COLUMNS)

    def _sentences(self, number: int) -> Ints:
        """A pass draws each source by its weight, and the next pass first takes what that one left."""
        which, place = divmod(number, self._batches_a_pass)
        current = self._pass  # another thread may be in another pass
        if current is None or current[0] != which:
            phases = np.random.default_rng([self._seed, 0]).random(len(self._weights))
            before, after = (np.floor(phases + self._weights * passes) for passes in (which, which + 1))
            drawn = np.repeat(np.arange(len(phases)), (after - before).astype(np.int64))
            order = np.random.default_rng([self._seed, 1, which]).permutation(drawn)
            current = self._pass = which, order, np.cumsum(np.diff(self._corpus.edges)[order])
        _, order, totals = current
        first = int(np.searchsorted(totals, place * ROWS * COLUMNS))
        return order.take(np.arange(first, first + ROWS * COLUMNS // _SHORTEST_MEAN), mode="wrap")
