"""Merge the candidates of the built-in table, the user's sets and the user's models, as the settings allow."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.candidate import AGAIN, Candidate
from confusible._candidates.choices import Choices, Rivals, alternatives_of, gather
from confusible._candidates.edits import regular_inflections
from confusible._candidates.false_forms import unlisted_pasts
from confusible._language import Language
from confusible._scoring.base import Doubts, Method
from confusible._settings.schema import ALWAYS
from confusible._settings.values import Phrase, Settings, UserSet
from confusible._tokens import EDGE_ID, HIDDEN, LOWER, NUMBER, PLACEHOLDER, SYMBOL, Tokens

_USER_PRIOR = math.log(0.04)  # about as likely as the commonest built-in slips: the user has seen it happen
_NEIGHBOUR_PRIOR = math.log(2e-5)  # a typical neighbour's, for words that the built-in table lacks
_CACHED_WORDS = 10_000


class Candidates:
    def __init__(self, language: Language, settings: Settings, method: Method) -> None:
        self._language = language
        self._listed_only, self._rules = method.listed_only, settings.rules & method.rules
        least_odds = math.inf if method.listed_only else method.least_odds
        table = language.table
        self._selected = table.select(self._rules, least_odds, settings.builtin_sets) if table else np.zeros(0, bool)
        self._akin = self._selected & table.akin() if table else self._selected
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
        self._small_words = list(self.allowed(table.small_words)) if table else []
        self._has_own_neighbours = lru_cache(10 * _CACHED_WORDS)(lambda word: any(self._own_neighbours(word)))
        self._pasts = lru_cache(_CACHED_WORDS // 10)(self._unlisted_pasts)  # of unknown words, which seldom recur
        self.rivals = lru_cache(_CACHED_WORDS)(self._rivals)

    def choices(self, tokens: Tokens, eligible: Flags, doubts: Doubts) -> list[Choices]:
        """Every eligible focus that has rivals. Words that no setting touches come straight from the table, and
        only if they are doubted."""
        found, table = [], self._language.table
        if table:
            words = tokens.words.ids.keys() & self._customised
            if self._language.own_words and not self._listed_only:
                words |= {word for word in tokens.words.texts if self._has_own_neighbours(word)}
            customised = tokens.among(words)
            found.append(table.choices(tokens, eligible & doubts.words & ~customised, self._selected))
            found.append(table.choices(tokens, eligible & doubts.akin & ~doubts.words & ~customised, self._akin))
            if "word-form" in self._rules:
                unknown = eligible & (tokens.shapes == LOWER) & ~self._language.know_each(tokens)
                found.append(gather(tokens, self._pasts, unknown))
            eligible = eligible & customised
        if eligible.any():
            found.append(gather(tokens, self.rivals, eligible))
        return [choices for choices in found if len(choices)]

    def small_words(self, tokens: Tokens, gaps: Flags, extras: Flags) -> list[Choices]:
        """The choices of a word to add before each of `gaps`, and of dropping each of `extras`, where that can be."""
        parted = tokens.spaced | (np.roll(tokens.ids, 1) == EDGE_ID)
        opens_a_word = (tokens.shapes != SYMBOL) | tokens.among((PLACEHOLDER, NUMBER, "1", '"'))
        added = [one for one in self._small_words if one.meant]
        starts = np.flatnonzero(gaps & parted & opens_a_word) if added else np.zeros(0, np.intp)
        foci = [(start, start, 0, 1 + len(added)) for start in starts.tolist()]
        candidates = [Candidate((), (), "", 0.0), *added]

        dropped = {one.written[0]: one for one in self._small_words if one.written}
        whole = parted & ~np.roll(tokens.among(("-", "/", "'s", "'", HIDDEN)) & ~tokens.spaced, -1)
        for start in np.flatnonzero(extras & whole).tolist():
            word = tokens.words.texts[tokens.ids[start]]
            # A repeat with a capital is a name (Bora Bora), or a heading that runs into its text.
            again = tokens.ids[start] == tokens.ids[start - 1] and (tokens.shapes[start] == LOWER or word == "i")
            candidate = dropped.get(AGAIN if again else word)
            if candidate and (word,) not in self._accepted and tokens.ids[start] != tokens.ids[start + 1]:
                foci.append((start, start + 1, len(candidates), 2))
                candidates += [Candidate((word,), (word,), "", 0.0), candidate]
        return [Choices.of(tokens, alternatives_of(candidates, tokens), *np.array(foci).T)] if foci else []

    def allowed(self, candidates: Iterable[Candidate]) -> Iterator[Candidate]:
        for candidate in candidates:
            if self._is_wanted(candidate) and not self.is_disabled(candidate):
                yield candidate

    def has_forms(self, word: str) -> bool:
        """Whether the rule `word-form` has a candidate for it."""
        table = self._language.table
        return any(one.written == (word,) for one in table.beginning_with(word, self._selected)) if table else False

    def is_disabled(self, candidate: Candidate) -> bool:
        return candidate.meant != candidate.written and candidate.meant in self._disabled.get(candidate.written, ())

    def without_disabled(self, choices: Choices, verdicts: Floats) -> Floats:
        """A pair that is switched off still competes. Where it wins, a worse fix must not take its place."""
        touched = choices.tokens.among(phrase[0] for phrase in self._disabled if phrase)[choices.starts]
        disabled = np.zeros(len(choices), bool)
        disabled[touched] = [self.is_disabled(choices.candidate(row)) for row in np.flatnonzero(touched).tolist()]
        best = np.maximum.reduceat(np.where(disabled, verdicts, -np.inf), choices.firsts)
        return np.where(verdicts > choices.spread(best), verdicts, -np.inf)

    def _is_wanted(self, candidate: Candidate) -> bool:
        return candidate.rule in self._rules and candidate.written not in self._accepted

    def _unlisted_pasts(self, word: str) -> Rivals:
        english = self._language.english
        return Rivals.of(self.allowed([] if word in english.rare_words else unlisted_pasts(english.table, word)))

    def _rivals(self, word: str) -> Rivals:
        found: list[Candidate] = []
        if self._language.own_words and not self._listed_only:
            found += self._own_neighbours(word)
        if self._language.table:
            found += self._language.table.beginning_with(word, self._selected)
        of_sets = {
            (one.written, one.meant): one
            for written, user_set in self._user_sets.get(word, ())
            for one in _of_set(written, user_set)
        }
        others = {(one.written, one.meant): one for one in found}
        for pair, one in of_sets.items():
            # A built-in pair keeps its own verdict too, so a set never weakens it, unless the set asks for that.
            if (
                (built_in := others.pop(pair, None))
                and not self._listed_only
                and not (one.by_decree or one.sensitivity)
            ):
                others[pair] = built_in._replace(note=one.note)
        return Rivals.of(filter(self._is_wanted, [*others.values(), *of_sets.values()]))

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


def _of_set(written: Phrase, user_set: UserSet) -> list[Candidate]:
    prefer, level = user_set.prefer, "" if user_set.prefer else user_set.sensitivity
    facts = _USER_PRIOR, 0.0, True, True, user_set.note, bool(prefer) or level == ALWAYS, level
    meant = [prefer] if prefer else user_set.members
    return [Candidate(written, other, "confusible", *facts) for other in meant if other != written]
