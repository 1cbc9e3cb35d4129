"""Merge the candidates of the built-in table, the user's sets and the user's models, as the settings allow."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from confusible._arrays import Flags
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices, Rivals, gather
from confusible._candidates.edits import regular_inflections
from confusible._language import Language
from confusible._settings.values import Phrase, Settings, UserSet
from confusible._tokens import Tokens

_USER_PRIOR = math.log(0.04)  # about as likely as the commonest built-in slips: the user has seen it happen
_NEIGHBOUR_PRIOR = math.log(2e-5)  # a typical neighbour's, for words that the built-in table lacks
_CACHED_WORDS = 10_000


class Candidates:
    """With `listed_only`, only confusible sets give candidates. Other pairs need `least_odds`."""

    def __init__(self, language: Language, settings: Settings, listed_only: bool, least_odds: float) -> None:
        self._language, self._settings = language, settings
        self._listed_only = listed_only
        least_odds = math.inf if listed_only else least_odds
        table = language.table
        self._selected = table.select(settings.rules, least_odds, settings.builtin_sets) if table else np.zeros(0, bool)
        self._accepted = set(settings.words)
        self._user_sets: dict[str, list[tuple[Phrase, UserSet]]] = defaultdict(list)
        for user_set in settings.sets:
            for member in user_set.members:
                self._user_sets[member[0]].append((member, user_set))
        self._disabled: dict[Phrase, set[Phrase]] = defaultdict(set)
        for members in settings.disable_sets:
            for member in members:
                self._disabled[member] |= members
        self._customised = {*self._user_sets, *(phrase[0] for phrase in (*self._accepted, *self._disabled) if phrase)}
        self.rivals = lru_cache(_CACHED_WORDS)(self._rivals)

    def choices(self, tokens: Tokens, eligible: Flags) -> list[Choices]:
        """Every eligible focus that has rivals. Words that no setting touches come straight from the table."""
        found, table = [], self._language.table
        if table and (self._listed_only or not self._language.own_words):
            words = tokens.words.ids
            customised = np.isin(tokens.ids, [words[word] for word in words.keys() & self._customised])
            found.append(table.choices(tokens, eligible & ~customised, self._selected))
            eligible = eligible & customised
        if eligible.any():
            found.append(gather(tokens, self.rivals, eligible))
        return [choices for choices in found if len(choices)]

    def allowed(self, candidates: Iterable[Candidate]) -> Iterator[Candidate]:
        for candidate in candidates:
            if (
                candidate.rule in self._settings.rules
                and candidate.written not in self._accepted
                and candidate.meant not in self._disabled.get(candidate.written, ())
            ):
                yield candidate

    def _rivals(self, word: str) -> Rivals:
        found: list[Candidate] = []
        if self._language.own_words and not self._listed_only:
            found += self._own_neighbours(word)
        if self._language.table:
            found += self._language.table.beginning_with(word, self._selected)
        for written, user_set in self._user_sets.get(word, ()):
            found += [
                Candidate(written, meant, "confusible", _USER_PRIOR, listed=True, own=True, note=user_set.note)
                for meant in user_set.members
                if meant != written
            ]
        last_of_each = {(one.written, one.meant): one for one in found}
        return Rivals.of(self.allowed(last_of_each.values()))

    def _own_neighbours(self, word: str) -> Iterator[Candidate]:
        """Pairs that involve a word of the user's models. The built-in table has the rest."""
        own, english = self._language.own_words, self._language.lexicon
        assert own is not None
        is_own = word in own and not (english and word in english)
        if is_own or (english and word in english):
            near = {other for other in own.neighbours(word) if is_own or not (english and other in english)}
            for other in sorted(near.union(english.neighbours(word)) if is_own and english else near):
                if not regular_inflections(word, other) and min(len(word), len(other)) > 1:
                    yield Candidate((word,), (other,), "neighbour", _NEIGHBOUR_PRIOR, own=True)
