"""The classes of a batch's words, and the ways of looking around a focus that the signs of grammar share."""

from collections.abc import Sequence
from functools import cached_property
from itertools import repeat

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._classes import bits_of, closed_bits
from confusible._language import Language
from confusible._tokens import EDGE_ID, Tokens

FINITE = ("finite be", "have", "do", "modal")

_STOPS = (",", ";", ":", "—", "(", ")", '"', ".", "!", "?")
_MOST_SKIPPED = 2


def _closed(words: Sequence[str]) -> Ints:
    return np.fromiter(map(closed_bits().get, words, repeat(0)), np.int64, len(words))


def has(bits: Ints, *classes: str) -> Flags:
    """Whether each word is in any of the classes."""
    return np.asarray(bits & bits_of(*classes) != 0)


class Marks:
    def __init__(self, language: Language, tokens: Tokens) -> None:
        self.tokens = tokens
        # [word] its classes. The extra cell is for ABSENT.
        self._of_words = np.append(tokens.words.translated(_closed) | language.english.table.parts(tokens.words), 0)
        self.bits = self._of_words[tokens.ids]  # [token]

    def at(self, places: Ints) -> Ints:
        return self.bits.take(places, mode="clip")

    def meant(self, choices: Choices) -> Ints:
        """[row] the classes of the alternative's first word."""
        return np.asarray(self._of_words[choices.first_words])

    def written(self, choices: Choices) -> Ints:
        return np.asarray(self._of_words[choices.first_words[choices.written]])

    def before(self, places: Ints, *skipped: str) -> Ints:
        """The token before each place, but for a word or two of the `skipped` classes."""
        found = np.maximum(places - 1, 0)
        for _ in range(_MOST_SKIPPED):
            found = found - has(self.bits[found], *skipped)
        return found

    def last(self, flags: Flags, places: Ints) -> Ints:
        """The last token before each place that has the flag, or else the edge that opens its sentence."""
        found = np.flatnonzero(flags | (self.tokens.ids == EDGE_ID))
        return found[np.maximum(found.searchsorted(places) - 1, 0)]

    @cached_property
    def stops(self) -> Flags:
        """[token] whether it is a mark or an edge, where a clause may end."""
        return np.asarray(self.tokens.among(_STOPS) | (self.tokens.ids == EDGE_ID))
