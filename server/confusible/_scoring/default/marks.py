"""The classes of a batch's words, and the ways of looking around a focus that the signs share."""

from functools import cached_property

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._classes import closed_marks, has
from confusible._language import Language
from confusible._tokens import EDGE, EDGE_ID, Tokens

FINITE = ("finite be", "have", "do", "modal")
VERBS = ("bare verb", "-s form", "past", *FINITE)

_STOPS = (",", ";", ":", "—", "(", ")", '"', ".", "!", "?")
_OPENERS = (EDGE, '"', "'", "(", ":")
_MOST_SKIPPED = 2
_UNCOMMON = 2e-5  # of all tokens


class Marks:
    def __init__(self, language: Language, tokens: Tokens) -> None:
        self._language, self.tokens = language, tokens
        # [word] its classes. The extra cell is for ABSENT.
        self._of_words = self._look_up()
        self.bits = self._of_words[tokens.ids]  # [token]

    def _look_up(self) -> Ints:
        words = self.tokens.words
        return np.append(words.translated(closed_marks) | self._language.english.table.parts(words), 0)

    def at(self, places: Ints) -> Ints:
        return self.bits.take(places, mode="clip")

    def shape_at(self, places: Ints) -> Ints:
        return self.tokens.shapes.take(places, mode="clip")

    def word(self, place: int) -> str:
        return self.tokens.words.texts[int(self.tokens.ids[place])]

    def holds(self, places: Ints, *words: str) -> Flags:
        """Whether one of the words is at each place."""
        wanted = np.zeros(len(self.tokens.words), bool)
        wanted[self.tokens.words.numbers(words)] = True
        return wanted[self.tokens.ids.take(places, mode="clip")]

    def where(self, *words: str) -> Ints:
        return np.flatnonzero(self.tokens.among(words))

    def opens_a_clause(self, places: Ints) -> Flags:
        """Whether a word there would have a capital in any case."""
        return self.holds(places - 1, *_OPENERS)

    def past_an_adverb(self, places: Ints) -> Ints:
        return np.asarray(places + has(self.at(places), "adverb"))

    def meant(self, choices: Choices) -> Ints:
        """[row] the classes of the alternative's first word."""
        if len(self._of_words) <= len(self.tokens.words):  # candidates have added their words since
            self._of_words = self._look_up()
        return np.asarray(self._of_words[choices.first_words])

    def written(self, choices: Choices) -> Ints:
        return self.meant(choices)[choices.written]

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

    @cached_property
    def uncommon(self) -> Flags:
        """[token] whether the corpus seldom has it."""
        if not self._language.bundled:
            return np.ones(len(self.tokens), bool)
        model = self._language.english.model
        return np.asarray(model.word_counts(self.tokens) < _UNCOMMON * model.size)

    @cached_property
    def openings(self) -> Ints:
        """The first token of each sentence."""
        return np.flatnonzero(self.tokens.ids == EDGE_ID)[:-1] + 1

    @cached_property
    def after_a_question_word(self) -> Ints:
        """The same, or the second where the first is such a word as `why`."""
        return np.asarray(self.openings + self.holds(self.openings, "how", "what", "when", "where", "why"))

    @cached_property
    def subjects(self) -> Ints:
        """The pronouns that can be nothing else."""
        return np.flatnonzero(has(self.bits, "only a subject"))

    @cached_property
    def after_an_opening_subject(self) -> Ints:
        return np.asarray(self.openings[has(self.bits[self.openings], "only a subject")] + 1)
