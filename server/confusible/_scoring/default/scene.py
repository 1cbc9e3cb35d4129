"""Candidates in their sentences, as the signs look at them."""

from functools import cached_property

import numpy as np

from confusible._arrays import Flags, Floats, Ints, is_among
from confusible._candidates.choices import Choices
from confusible._classes import has, words_of
from confusible._language import Language
from confusible._scoring.default.articles import sound
from confusible._scoring.default.marks import Marks
from confusible._tokens import HIDDEN

_CLOSERS = (".", "!", "?", '"', "'", ")", ":", HIDDEN)


class Scene:
    """Arrays are by row. Those that are named for a word hold its classes, to be tested with `has`."""

    def __init__(self, language: Language, choices: Choices, marks: Marks | None = None) -> None:
        self.language, self.choices, self.marks = language, choices, marks or Marks(language, choices.tokens)
        self.tokens, self.starts, self.ends = choices.tokens, choices.starts, choices.ends

    @cached_property
    def written(self) -> Ints:
        return self.marks.written(self.choices)

    @cached_property
    def meant(self) -> Ints:
        return self.marks.meant(self.choices)

    @cached_property
    def before(self) -> Ints:
        return self.marks.at(self.starts - 1)

    @cached_property
    def after(self) -> Ints:
        return self.marks.at(self.ends)

    @cached_property
    def governors(self) -> Ints:
        """The place of the word before, but for adverbs."""
        return self.marks.before(self.starts, "adverb")

    @cached_property
    def governor(self) -> Ints:
        return self.marks.at(self.governors)

    def writes(self, *words: str) -> Flags:
        return self.marks.holds(self.starts, *words)

    def means(self, *words: str) -> Flags:
        return is_among(self.choices.first_words, self.tokens.words.numbers(words))

    @cached_property
    def forms(self) -> Flags:
        """Whether the candidate is another form of what is written."""
        return self.choices.of_rule("word-form")

    @cached_property
    def adds(self) -> Flags:
        return self.choices.of_rule("missing-word")

    @cached_property
    def drops(self) -> Flags:
        return self.choices.of_rule("extra-word")

    def gains(self, *classes: str) -> Flags:
        """Whether the candidate is a form in one of the classes, and what is written is in none."""
        return np.asarray(self.forms & has(self.meant, *classes) & ~has(self.written, *classes))

    @cached_property
    def to_singular(self) -> Flags:
        """Whether the candidate may be a verb made singular."""
        return np.asarray(self.gains("-s form", "singular verb") & has(self.written, "bare verb", "plural verb"))

    @cached_property
    def to_plural(self) -> Flags:
        made_plural = has(self.meant, "bare verb", "plural verb") & ~has(self.meant, "-s form", "singular verb")
        return np.asarray(self.forms & has(self.written, "-s form", "singular verb") & made_plural)

    @cached_property
    def doubled(self) -> Flags:
        """Whether the candidate takes out a word that repeats the one before it."""
        return np.asarray(self.drops & (self.tokens.ids[self.starts] == self.tokens.ids[self.starts - 1]))

    @cached_property
    def swaps_article(self) -> Flags:
        """Whether the candidate is `a` for `an`, or the reverse."""
        return np.asarray(self.forms & self.writes("a", "an"))

    @cached_property
    def sound(self) -> Floats:
        return sound(self.language, self.choices)

    @cached_property
    def parts_a_verb(self) -> Flags:
        """Whether the candidate opens one word into a verb and its particle: set up."""
        choices, alternatives = self.choices, self.choices.alternatives.ids
        seconds = alternatives[choices.which, min(1, alternatives.shape[1] - 1)]
        opened = (choices.lengths == 2) & (choices.lengths[choices.written] == 1)
        return np.asarray(opened & is_among(seconds, self.tokens.words.numbers(words_of("particle"))))

    @cached_property
    def in_question(self) -> Flags:
        return self.marks.holds(self.tokens.sentence_ends[self.starts] - 1, "?")

    @cached_property
    def closed(self) -> Flags:
        """Whether the sentence ends as sentences do, and headings and labels do not."""
        return self.marks.holds(self.tokens.sentence_ends[self.starts] - 1, *_CLOSERS)

    @cached_property
    def terse(self) -> Flags:
        """Whether it is in a clipped paragraph, such as a heading, or in a sentence with no stop."""
        return is_among(self.tokens.paragraphs[self.starts], list(self.tokens.clipped)) | ~self.closed

    def count(self, *phrases: tuple[str, ...]) -> list[int]:
        """How often the models' text has each."""
        return list(self.language.stack.count(phrases))
