"""Which findings to show while the writer types: those that the words still to come are unlikely to undo."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from confusible._checking.draft import Draft
from confusible._checking.finding import LocatedSlip
from confusible._lsp.documents.sentence import Sentence, sentence_at
from confusible._lsp.documents.writer import Run, moved
from confusible._settings.schema import GRAMMAR_RULES

PAUSE_SECONDS = 1.0  # longer than the gaps between a slow typist's keys


class _Wait(NamedTuple):
    """The whole words that must follow a slip before it shows."""

    typing: int
    paused: int


_BY_ITSELF = _Wait(1, 0)  # a typo, a doubled word or a set's decree: the next word has little say
_BY_ITS_NEIGHBOURS = _Wait(2, 1)  # "your" is wrong or right by the word after it
_BY_ITS_CLAUSE = _Wait(3, 2)  # a form, a gap or a spare word: in "the list of the", much is still open

_REACH = 2  # words. An edit that is nearer to a finding than this may be meant to mend it
_STEM = 4  # letters that a half-typed word may share with another


@dataclass(frozen=True)
class Moment:
    """A text that was checked in the middle of a run. `draft` must have advanced to it."""

    draft: Draft
    text: str
    run: Run
    cursor: int
    paused: bool = False

    def shown(self, findings: list[LocatedSlip], before: Mapping[int, LocatedSlip]) -> list[LocatedSlip]:
        """`findings` take the text as finished. `before` are those on show, by where they start now."""
        found = {one.start: one for one in findings}
        kept = [one for one in findings if _same(one, before.get(one.start)) or self._is_due(one)]
        gone = moved(((at, one) for at, one in before.items() if not _same(one, found.get(at))), self.text)
        kept += [one for one in gone if self._lingers(one) and not any(_overlap(one, other) for other in kept)]
        return sorted(kept, key=lambda one: one.start)

    @cached_property
    def _sentence(self) -> Sentence | None:
        return sentence_at(self.draft, self.text, self.cursor, self.paused)

    def _is_due(self, one: LocatedSlip) -> bool:
        """Whether a new finding may show."""
        sentence = self._sentence
        if sentence is None or not (sentence.start < one.end and one.start <= sentence.end):
            if sentence and self._rests_on(sentence, one):
                return False
            return self.paused or one.end <= self.cursor
        half_typed = one.rule == "unknown-word" and one.end == self.cursor
        if self.paused and sentence.has_rest and not half_typed and not self._is_glued:
            if self._revises_one_word:
                return True
            # The rest of the sentence gives the inserted word a next word, and it is a slip with any other too.
            if _wait(one) is not _BY_ITS_CLAUSE and sentence.words_after(one.end, sentence.word_end) >= 0:
                return (one.start, one.end) in self._in_first(sentence, sentence.word_end)
        followers = sentence.words_after(one.end, sentence.finished)
        return followers >= 0 and followers + _takes_next_word(one) >= _wait(one)[self.paused] and self._stands(one)

    def _rests_on(self, sentence: Sentence, one: LocatedSlip) -> bool:
        """Whether a finding outside the run may come of the unfinished sentence, as other uses of a word count."""
        if self.run.start <= one.end and one.start <= self.cursor:
            return False
        typed = self.text[sentence.start : sentence.end].lower()
        return one.slip.elsewhere is not None or one.text.lower()[:_STEM] in typed

    def _lingers(self, one: LocatedSlip) -> bool:
        """Whether a finding stays, though a check of the text as it is no longer gives it."""
        if self._sentence is None and one.end <= self.cursor:
            return False
        between = self.text[one.end : self.cursor] or self.text[self.cursor : one.start]
        if not self.paused and len(between.split(maxsplit=_REACH)) > _REACH:
            return True
        return not (self.paused and self._revises_one_word) and self._stands(one)

    def _stands(self, one: LocatedSlip) -> bool:
        """Whether the whole words before the cursor make it a slip, with the rest of the sentence unknown."""
        sentence = self._sentence
        if sentence is None or one.end <= sentence.start or sentence.words_after(one.end, sentence.finished) < 0:
            return False
        return (one.start, one.end) in self._in_first(sentence, sentence.finished)

    @cached_property
    def _spans(self) -> dict[int, set[tuple[int, int]]]:
        return {}

    def _in_first(self, sentence: Sentence, length: int) -> set[tuple[int, int]]:
        if length not in self._spans:
            found = self.draft.if_unfinished(self.text, sentence.paragraph, length) if length else []
            self._spans[length] = {(one.start, one.end) for one in found}
        return self._spans[length]

    @property
    def _replaced_end(self) -> int:
        """Where the text after the cursor began in the run's base."""
        return max(len(self.run.base) - (len(self.text) - self.cursor), 0)

    @cached_property
    def _is_glued(self) -> bool:
        """Whether new letters run into the next word, for want of the space that is still to come."""
        at = self._replaced_end
        return self.text[self.cursor - 1 : self.cursor + 1].isalpha() and not self.run.base[at - 1 : at].isalpha()

    @cached_property
    def _revises_one_word(self) -> bool:
        """Whether the run has only changed the spelling of a word in a sentence that was there before."""
        base, start = self.run.base, self.run.start
        old, new = base[max(start - 1, 0) : self._replaced_end], self.text[start : self.cursor]
        in_place = old[-1:].isalpha() and len(old.split()) == 1 and not any(map(str.isspace, new))
        return in_place and self._sentence is not None and self._sentence.has_rest


def _wait(one: LocatedSlip) -> _Wait:
    best = one.slip.candidates[0]
    if best.by_decree or one.rule == "unknown-word" or (not best.meant and best.written == (one.slip.before,)):
        return _BY_ITSELF
    by_sound = {best.written, best.meant} == {("a",), ("an",)}
    return _BY_ITS_CLAUSE if one.rule in GRAMMAR_RULES and not by_sound else _BY_ITS_NEIGHBOURS


def _takes_next_word(one: LocatedSlip) -> bool:
    """The finding for a missing or an extra word covers a neighbour, which may be the first word after the slip."""
    best = one.slip.candidates[0]
    return not (best.written and best.meant) and one.text.split()[-1].lower() == one.slip.after


def _same(one: LocatedSlip, other: LocatedSlip | None) -> bool:
    return other is not None and one.text == other.text


def _overlap(one: LocatedSlip, other: LocatedSlip) -> bool:
    return one.start < other.end and other.start < one.end
