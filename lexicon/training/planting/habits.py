"""The small words that other words bring with them: concentrate *on*, refused *to*, in *a* hurry.

Each such pair is rare, and must be learned on its own. At the usual rate of slips, most would never be seen broken.
"""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._classes import words_of

from ..text.corpus import Corpus

_AFTER_THEIR_WORD = words_of("preposition") | {"to", "as", "than"}
_BEFORE_THEIR_WORD = ("a", "an")
_MOST_DROPPED = 0.3  # of a pair's occurrences
_FULL_HABIT = 0.5  # the share of a word's uses at which it gets that
_OFTEN = 2_000  # a pair with more occurrences than this needs less
_UNSEEN_USES = 30  # so that a rare word has no habits


class Habits:
    def __init__(self, corpus: Corpus) -> None:
        self._sides = [(1, *_tables(corpus, sorted(_AFTER_THEIR_WORD), 1))]
        self._sides.append((-1, *_tables(corpus, list(_BEFORE_THEIR_WORD), -1)))

    def chances(self, ids: Ints) -> Floats:
        """[token] the chance of leaving it out."""
        return np.asarray(sum(table[np.roll(ids, shift), columns[ids]] for shift, columns, table in self._sides))


def _tables(corpus: Corpus, small: list[str], shift: int) -> tuple[Ints, Floats]:
    """[word] its column; and [word, column] the chance for a small word `shift` tokens later.

    The last row and column are for all else.
    """
    size, numbers = len(corpus.words) + 1, {word: number for number, word in enumerate(corpus.words)}
    uses = np.bincount(corpus.ids, minlength=size) + _UNSEEN_USES
    columns, table = np.full(size, len(small)), np.zeros((size, len(small) + 1), np.float32)
    for column, word in enumerate(small):
        if word in numbers:
            columns[numbers[word]] = column
            together = np.bincount(corpus.ids[np.flatnonzero(corpus.ids == numbers[word]) - shift], minlength=size)
            habit = np.minimum(together / uses / _FULL_HABIT, 1)
            table[:, column] = _MOST_DROPPED * habit * np.sqrt(_OFTEN / np.maximum(together, _OFTEN))
    return columns, table
