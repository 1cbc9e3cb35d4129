"""Paragraphs of prose -> the slips in them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices
from confusible._candidates.sources import Candidates
from confusible._checking.foreign import foreign_tokens
from confusible._language import Language
from confusible._scoring.methods import make_method
from confusible._scoring.predictor import HIDDEN, shouted
from confusible._scoring.typos import Typos
from confusible._settings.values import Phrase, Settings
from confusible._tokens import EDGE_ID, MIXED, PLACEHOLDER, SYMBOL, Tokens, tokenize

_MOST_SUGGESTIONS = 4
_RUNNER_UP_MARGIN = 4.0  # in log odds
_RIVAL_REACH = 3  # tokens between two findings that may be one slip
_RETEST_REACH = 20


class Passage(NamedTuple):
    """Prose whose slips depend on nothing else."""

    text: str
    unfinished: bool = False  # its last sentence goes on, with words that are not written yet


@dataclass(frozen=True, slots=True)
class Slip:
    """Offsets count from the start of the paragraph."""

    start: int
    end: int
    candidates: tuple[Candidate, ...]  # the best first
    odds: float  # log odds
    before: str  # the tokens on either side
    after: str
    phrase: tuple[int, int]  # the slip with its neighbours
    sentence: tuple[int, int]
    shouted: bool


@dataclass(frozen=True)
class _Suspect:
    start: int  # in tokens
    end: int
    candidates: tuple[Candidate, ...]
    odds: float


class Engine:
    def __init__(self, language: Language, settings: Settings) -> None:
        self.language, self.settings = language, settings
        self.method = make_method(language, settings)
        self.candidates = Candidates(language, settings, self.method.listed_only, self.method.least_odds)
        # A user's model alone is no lexicon: too many right words would be unknown to it.
        checks_spelling = "unknown-word" in settings.rules and language.bundled
        self.typos = Typos(language, self.candidates) if checks_spelling else None
        self._ignored: dict[str, list[tuple[Phrase, int]]] = defaultdict(list)
        for phrase in settings.ignore_phrases:
            for place, word in enumerate(phrase):
                self._ignored[word].append((phrase, place))

    def examine(self, passages: Sequence[Passage]) -> list[list[Slip]]:
        """Each passage's slips, in order."""
        paragraphs = [f"{one.text} {PLACEHOLDER}" if one.unfinished else one.text for one in passages]
        tokens = tokenize(paragraphs)
        for number in (number for number, one in enumerate(passages) if one.unfinished):
            last = np.flatnonzero((tokens.paragraphs == number) & (tokens.ids != EDGE_ID))[-1]
            tokens.ids[last] = tokens.words.add(HIDDEN)
        suspects = self._one_for_each_slip(tokens, paragraphs, self._suspects(tokens))
        found: list[list[Slip]] = [[] for _ in paragraphs]
        texts, ids, loud = tokens.words.texts, tokens.ids, shouted(tokens)
        for one in sorted(suspects, key=lambda one: one.start):
            first, last = one.start - (ids[one.start - 1] != EDGE_ID), one.end - (ids[one.end] == EDGE_ID)
            span, phrase = _span(tokens, one.start, one.end - 1), _span(tokens, first, last)
            around = texts[ids[one.start - 1]], texts[ids[one.end]]
            sentence = _span(tokens, *_within_sentence(tokens, one, len(tokens)))
            slip = Slip(*span, one.candidates, one.odds, *around, phrase, sentence, bool(loud[one.start]))
            found[tokens.paragraphs[one.start]].append(slip)
        return found

    def screen(self, tokens: Tokens) -> tuple[Flags, Flags]:
        """[token] whether it may be flagged, and [word] whether the lexicons lack it."""
        unknown = ~self.language.know(tokens.words.texts)
        foreign = foreign_tokens(tokens, unknown, self.language) if self.language.bundled else np.False_
        return (tokens.shapes != SYMBOL) & (tokens.shapes != MIXED) & ~foreign, unknown

    def is_ignored(self, tokens: Tokens, start: int, end: int) -> bool:
        texts = tokens.words.texts
        return any(
            tuple(texts[number] for number in tokens.ids[max(place - offset, 0) : place - offset + len(phrase)])
            == phrase
            for place in range(start, end)
            for phrase, offset in self._ignored.get(texts[tokens.ids[place]], ())
        )

    def _suspects(self, tokens: Tokens) -> list[_Suspect]:
        eligible, unknown = self.screen(tokens)
        found: list[_Suspect] = []
        if self.typos and len(choices := self.typos.choices(tokens, eligible, unknown)):
            found += _above(choices, self.typos.verdicts(choices), self.typos.threshold)
        for choices in self.candidates.choices(tokens, eligible):
            found += _above(choices, self.method.verdicts(choices), self.method.threshold)
        return [one for one in found if not self.is_ignored(tokens, one.start, one.end)]

    def _one_for_each_slip(self, tokens: Tokens, paragraphs: Sequence[str], suspects: list[_Suspect]) -> list[_Suspect]:
        """Of two repairs that overlap, keep the better. Of two that are near, keep the weaker only if it is still
        needed once the better is made."""
        kept: list[_Suspect] = []
        owners: dict[int, _Suspect] = {}  # by token
        doubtful: list[tuple[_Suspect, str, int]] = []
        for one in sorted(suspects, key=lambda one: (-round(one.odds, 3), one.start)):
            if any(place in owners for place in range(one.start, one.end)):
                continue
            first, last = _within_sentence(tokens, one, _RIVAL_REACH + 1)
            rivals = [owners[place] for place in range(first, last + 1) if place in owners]
            owners.update(dict.fromkeys(range(one.start, one.end), one))
            if rivals:
                rival = max(rivals, key=lambda rival: rival.odds)
                doubtful.append((one, *_repaired(tokens, paragraphs[tokens.paragraphs[one.start]], rival, one)))
            else:
                kept.append(one)
        if doubtful:
            retest = tokenize([text for _, text, _ in doubtful])
            still = {(retest.paragraphs[one.start], retest.starts[one.start]) for one in self._suspects(retest)}
            kept += [one for number, (one, _, start) in enumerate(doubtful) if (number, start) in still]
        return kept


def _above(choices: Choices, verdicts: Floats, threshold: float) -> Iterator[_Suspect]:
    verdicts[choices.firsts] = -np.inf
    bounds = [*choices.firsts.tolist(), len(choices)]
    for focus in np.flatnonzero(np.maximum.reduceat(verdicts, choices.firsts) > threshold).tolist():
        rows = sorted(range(bounds[focus], bounds[focus + 1]), key=lambda row: -verdicts[row])[:_MOST_SUGGESTIONS]
        best = float(verdicts[rows[0]])
        offered = [row for row in rows if verdicts[row] > min(threshold, best - _RUNNER_UP_MARGIN)]
        yield _Suspect(
            int(choices.starts[rows[0]]), int(choices.ends[rows[0]]), tuple(map(choices.candidate, offered)), best
        )


def _span(tokens: Tokens, first: int, last: int) -> tuple[int, int]:
    return int(tokens.starts[first]), int(tokens.ends[last])


def _within_sentence(tokens: Tokens, suspect: _Suspect, reach: int) -> tuple[int, int]:
    """The first and the last token that are within reach of a suspect."""
    first = max(suspect.start - reach, int(tokens.sentence_starts[suspect.start]) + 1)
    return first, min(suspect.end - 1 + reach, int(tokens.sentence_ends[suspect.start]) - 1)


def _repaired(tokens: Tokens, paragraph: str, rival: _Suspect, suspect: _Suspect) -> tuple[str, int]:
    """The text around a suspect with its rival's fix made, and where the suspect then starts."""
    begin, finish = _span(tokens, *_within_sentence(tokens, suspect, _RETEST_REACH))
    start, end = _span(tokens, rival.start, rival.end - 1)
    fix = " ".join(rival.candidates[0].meant)
    fix = fix.capitalize() if paragraph[start].isupper() else fix
    shift = len(fix) - (end - start) if rival.start < suspect.start else 0
    return paragraph[begin:start] + fix + paragraph[end:finish], int(tokens.starts[suspect.start]) - begin + shift
