"""Passages of prose -> the slips in them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.choices import Choices
from confusible._checking.foreign import foreign_tokens
from confusible._checking.passages import Passage, emphasised, quoted, tokens_of
from confusible._checking.slip import Slip, slip_of
from confusible._checking.style import allowance, style_of
from confusible._checking.suspects import Judged, Suspect, above, one_for_each_slip
from confusible._language import Language
from confusible._scoring.decrees import decreed
from confusible._scoring.default.typos import Typos
from confusible._scoring.methods import make_method
from confusible._scoring.sources import Candidates
from confusible._settings.values import Phrase, Settings
from confusible._tokens import EDGE_ID, MIXED, SYMBOL, Tokens


class Engine:
    def __init__(self, language: Language, settings: Settings) -> None:
        self.language, self.settings = language, settings
        self.method = make_method(language, settings)
        self.candidates = Candidates(language, settings, self.method)
        # A user's model alone is no lexicon: too many right words would be unknown to it.
        checks_spelling = "unknown-word" in settings.rules and language.bundled
        self.typos = Typos(language, self.candidates) if checks_spelling else None
        self._ignored: dict[str, list[tuple[Phrase, int]]] = defaultdict(list)
        for phrase in settings.ignore_phrases:
            for place, word in enumerate(phrase):
                self._ignored[word].append((phrase, place))

    def examine(self, passages: Sequence[Passage]) -> list[list[Slip]]:
        """Each passage's slips, in order."""
        tokens, suspects = self._suspects(passages)
        found: list[list[Slip]] = [[] for _ in passages]
        known = self.language.know_each(tokens)
        for one in sorted(one_for_each_slip(tokens, passages, suspects, self._suspects), key=lambda one: one.start):
            found[tokens.paragraphs[one.start]].append(slip_of(tokens, known, one))
        return found

    def eligible(self, tokens: Tokens, passages: Sequence[Passage]) -> Flags:
        """[token] whether it is in this language and is used, not mentioned."""
        passed_over = quoted(tokens) | emphasised(tokens, passages) | (tokens.ids == EDGE_ID)
        if self.language.bundled:
            passed_over |= foreign_tokens(tokens, self.language)
        return np.asarray(~passed_over)

    def choices(self, tokens: Tokens, eligible: Flags, *, every_word: bool = False) -> Choices | None:
        """The foci for the method. With `every_word`, also those that its screen would dismiss unseen."""
        doubts, words = self.method.doubts(tokens), eligible & (tokens.shapes != SYMBOL) & (tokens.shapes != MIXED)
        found = self.candidates.choices(tokens, words, words if every_word else doubts.words)
        found += self.candidates.small_words(tokens, eligible & doubts.gaps, words & doubts.extras)
        return reduce(Choices.followed_by, found) if found else None  # as one, so that a sentence is read once

    def judged(self, tokens: Tokens, passages: Sequence[Passage], *, every_word: bool = False) -> Iterator[Judged]:
        eligible = self.eligible(tokens, passages)
        style = style_of(self.language, tokens, passages)
        if self.typos and len(typos := self.typos.choices(tokens, eligible)):
            yield Judged(typos, self.typos.verdicts(typos), np.full(len(typos), self.typos.threshold))
        if choices := self.choices(tokens, eligible, every_word=every_word):
            thresholds: Floats = self.method.thresholds(choices) + allowance(self.language, choices, style)
            verdicts, thresholds = decreed(choices, self.method.verdicts(choices), thresholds)
            if self.settings.disable_sets:
                verdicts = self.candidates.without_disabled(choices, verdicts)
            yield Judged(choices, verdicts, thresholds)

    def is_ignored(self, tokens: Tokens, start: int, end: int) -> bool:
        """A gap is in a phrase if the word after it is."""
        texts = tokens.words.texts
        return any(
            tuple(texts[number] for number in tokens.ids[max(place - offset, 0) : place - offset + len(phrase)])
            == phrase
            for place in range(start, max(end, start + 1))
            for phrase, offset in self._ignored.get(texts[tokens.ids[place]], ())
        )

    def _suspects(self, passages: Sequence[Passage]) -> tuple[Tokens, list[Suspect]]:
        tokens = tokens_of(passages)
        found = (one for judged in self.judged(tokens, passages) for one in above(judged))
        return tokens, [one for one in found if not self.is_ignored(tokens, one.start, one.end)]
