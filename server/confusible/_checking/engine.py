"""Passages of prose -> the slips in them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.choices import Choices
from confusible._checking.foreign import foreign_tokens
from confusible._checking.mentions import set_mentions_apart
from confusible._checking.passages import Passage, tokens_of
from confusible._checking.slip import Slip, slip_of
from confusible._checking.suspects import Judged, Suspect, above, one_for_each_slip
from confusible._language import Language
from confusible._scoring.decrees import decreed
from confusible._scoring.default.misspellings import Misspellings
from confusible._scoring.default.own_text import in_own_set
from confusible._scoring.default.typos import typo_verdicts
from confusible._scoring.methods import make_method
from confusible._scoring.sources import Candidates
from confusible._settings.values import Phrase, Settings
from confusible._tokens import EDGE_ID, MIXED, SYMBOL, Tokens

_MOST_ROWS = 50_000  # that are scored at a time. A batch of prose has fewer, and one of odd text ten times as many


class Reading(NamedTuple):
    tokens: Tokens
    eligible: Flags  # [token] whether it is used, not mentioned, and in a language that some model knows
    english: Flags  # [token] whether it is also open to the built-in rules. Only a user's sets apply to a translation


def _parts(choices: Choices) -> list[Choices]:
    """Of whole foci."""
    cuts = sorted(set(choices.written[::_MOST_ROWS].tolist()) - {0})
    return [choices.take(rows) for rows in np.split(np.arange(len(choices)), cuts)] if cuts else [choices]


class Engine:
    def __init__(self, language: Language, settings: Settings) -> None:
        self.language, self.settings = language, settings
        self.method = make_method(language, settings)
        self.candidates = Candidates(language, settings, self.method)
        # A user's model alone is no lexicon: too many right words would be unknown to it.
        checks_spelling = "unknown-word" in settings.rules and language.bundled
        self.misspellings = Misspellings(language, self.candidates) if checks_spelling else None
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
            slips, slip = found[tokens.paragraphs[one.start]], slip_of(self.language, tokens, known, one)
            if not (slips and slips[-1].partner and slip.start < slips[-1].partner[1]):  # that fix rewrites it too
                slips.append(slip)
        return found

    def read(self, passages: Sequence[Passage]) -> Reading:
        language, tokens = self.language, tokens_of(passages)
        used = ~set_mentions_apart(language, tokens, passages) & (tokens.ids != EDGE_ID)
        if not language.bundled:
            return Reading(tokens, used, used)
        english = used & ~foreign_tokens(tokens, language, language.in_own_text(tokens, translations=False))
        if not (language.own and self.settings.sets):
            return Reading(tokens, english, english)
        known = used & ~foreign_tokens(tokens, language, language.in_own_text(tokens, translations=True))
        return Reading(tokens, known | english, english)

    def choices(self, tokens: Tokens, eligible: Flags, *, every_word: bool = False) -> Choices | None:
        """The foci for the method. With `every_word`, also those that its screen would dismiss unseen."""
        doubts, words = self.method.doubts(tokens), eligible & (tokens.shapes != SYMBOL) & (tokens.shapes != MIXED)
        found = self.candidates.choices(tokens, words, doubts._replace(words=words) if every_word else doubts)
        found += self.candidates.small_words(tokens, eligible & doubts.gaps, words & doubts.extras)
        return reduce(Choices.followed_by, found) if found else None  # as one, so that a sentence is read once

    def judged(self, reading: Reading, *, every_word: bool = False) -> Iterator[Judged]:
        tokens, eligible, english = reading
        if self.misspellings and (typos := self.misspellings.choices(tokens, english)):
            threshold = self.language.english.thresholds["unknown-word"][self.settings.sensitivity]
            yield Judged(typos, typo_verdicts(self.language, typos), np.full(len(typos), threshold))
        choices = self.choices(tokens, eligible, every_word=every_word)
        if choices and eligible is not english:
            choices, _ = choices.narrowed(english[choices.starts] | in_own_set(choices))
        if choices:
            verdicts = np.concatenate([self.method.verdicts(part) for part in _parts(choices)])
            verdicts, thresholds = decreed(choices, verdicts, self.method.thresholds(choices))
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
        reading = self.read(passages)
        tokens, found = reading.tokens, (one for judged in self.judged(reading) for one in above(judged))
        return tokens, [one for one in found if not self.is_ignored(tokens, one.start, one.end)]
