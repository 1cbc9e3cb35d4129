"""The rule `unknown-word`: a word that no lexicon has, where a word one edit away fits clearly."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices, Rivals, gather
from confusible._candidates.edits import VOWELS, adjacent_keys, single_edit
from confusible._language import Language
from confusible._model.stack import Counts
from confusible._networks.fitted import Features
from confusible._scoring.default.own_text import copies_of
from confusible._scoring.default.signs import is_terse, opens_clause
from confusible._scoring.default.verdict import in_projects
from confusible._scoring.ngrams import through_focus
from confusible._scoring.sources import Candidates
from confusible._tokens import CAPITALISED, LOWER, PLACEHOLDER, Tokens

_SHORTEST, _SHORT, _LONGEST = 3, 5, 24
_NEAR = 4  # tokens
_JARGON_COUNT = 400  # what the corpus has this often is a word, whatever the lexicon says
_PREFIXES = ("un", "re", "de", "pre", "non", "sub", "co", "e", "i")
_SUFFIXES = ("s", "es", "d", "ed", "r", "er", "ers", "ing", "able", "y", "ly", "ness")
_BRITISH = re.compile(
    r"(?<=...)(?:[iy]s(?=(?:e[drs]?|ers|ing|ations?|abl[ey]|ability)$)|our(?=(?:s|ed|ings?|al|able|hoods?|less)?$))"
)
_INFLECTED_NAME = re.compile(r"\w{3,}'(?:e?d|ing)")  # a command that is used as a verb: it was grep'd
_AMERICAN = {"is": "iz", "ys": "yz", "our": "or"}
_NO_RIVALS = Rivals.of(())
_RARE_COUNT = 30  # an unknown word that the corpus has less often may just be its own typo
_TYPO_RATE = 0.002  # the corpus misspells a word about this often, at worst


class _Spelling(NamedTuple):
    length: float = 0.0
    swapped: bool = False
    added: bool = False
    replaced: bool = False
    doubling: bool = False
    lost_a_mark: bool = False
    adjacent_keys: bool = False
    vowel_for_vowel: bool = False
    first_letter: bool = False
    last_letter: bool = False
    has_an_affix: bool = False
    is_a_compound: bool = False


class Typos:
    def __init__(self, language: Language, candidates: Candidates) -> None:
        self._language, self._candidates = language, candidates
        self._rivals = lru_cache(1_000)(self._close_words)

    def choices(self, tokens: Tokens, eligible: Flags) -> Choices:
        places = np.arange(len(tokens))
        plain = (tokens.shapes == LOWER) | ((tokens.shapes == CAPITALISED) & opens_clause(tokens, places))
        elided = np.roll(tokens.among(("'",)) & ~tokens.spaced, -1)  # goin', nothin'
        unknown = ~self._language.know_each(tokens) & (self._language.english.model.word_counts(tokens) < _JARGON_COUNT)
        return gather(tokens, self._rivals, eligible & plain & ~elided & unknown)

    def verdicts(self, choices: Choices) -> Floats:
        features, usable = self.features(choices)
        odds = self._language.english.functions["unknown-word"](features)
        return np.where(usable, in_projects(self._language, choices, odds), -np.inf)

    def features(self, choices: Choices) -> tuple[Features, Flags]:
        """Also gives [row] whether the candidate is one that the predictor can vouch for."""
        tokens, counts = choices.tokens, Counts(self._language.stack, choices.tokens.words)
        fit, known = self._language.english.predictor.scores(choices)
        copies, hyphens = copies_of(self._language, choices), tokens.among(("-",))
        from_left, from_focus = (through_focus(counts, choices, left, 1 - left, copies) for left in (1, 0))
        own, company = from_focus[:, 1], (from_left[:, 1] > 0) * 1 + (from_focus[:, 2] > 0)
        written = own[choices.written]
        spelling = np.array([self._spelling(choices.candidate(row)) for row in range(len(choices))])
        code, near = (
            tokens.among((PLACEHOLDER,)),
            np.cumsum(~self._language.know_each(tokens) & (tokens.shapes == LOWER)),
        )
        first = np.maximum(choices.starts - _NEAR - 1, tokens.sentence_starts[choices.starts])
        last = np.minimum(choices.starts + _NEAR, tokens.sentence_ends[choices.starts])
        features = {
            "fit": np.where(known, fit, 0),
            "count": np.log1p(own),
            "seen bigrams": company,
            "seen bigrams as written": company[choices.written],
            "count as written": np.log1p(written / _RARE_COUNT),
            "commoner than a typo would be": np.log1p(written / (_TYPO_RATE * own + 1)),
            "capitalised": tokens.shapes[choices.starts] == CAPITALISED,
            "in a terse style": is_terse(choices),
            "beside code": code[choices.starts - 1] | code[choices.ends],
            "unknown words nearby": near[last] - near[first] - 1,
            "is short": tokens.ends[choices.starts] - tokens.starts[choices.starts] <= _SHORT,
            "two words are meant": choices.lengths > 1,
            "hyphenated": hyphens[choices.starts - 1] | hyphens[choices.ends],
            **dict(zip(_Spelling._fields, spelling.T, strict=True)),
        }
        return features, known & (choices.written != np.arange(len(choices)))

    def _spelling(self, candidate: Candidate) -> _Spelling:
        written, meant, knows = candidate.written[0], " ".join(candidate.meant), self._language.knows
        edit = single_edit(written, meant)
        if edit is None:
            return _Spelling()
        return _Spelling(
            length=math.log(len(written)),
            swapped=edit.kind == "swapped",
            added=edit.kind == "added",
            replaced=edit.kind == "replaced",
            doubling=edit.doubling,
            lost_a_mark=edit.meant in ("'", " "),
            adjacent_keys=adjacent_keys(edit.meant, edit.written),
            vowel_for_vowel=edit.kind == "replaced" and edit.meant in VOWELS and edit.written in VOWELS,
            first_letter=edit.place == 0,
            last_letter=edit.place >= min(len(written), len(meant)) - (edit.kind == "replaced"),
            has_an_affix=any(map(knows, _stems(written))),
            is_a_compound=any(knows(written[at:]) and knows(written[:at]) for at in range(3, len(written) - 2)),
        )

    def _close_words(self, word: str) -> Rivals:
        if not (_SHORTEST <= len(word) <= _LONGEST and word.isascii()) or word in self._language.english.rare_words:
            return _NO_RIVALS
        knows = self._language.knows
        if _INFLECTED_NAME.fullmatch(word):
            return _NO_RIVALS
        american = _BRITISH.sub(lambda part: _AMERICAN[part[0]], word)
        if american != word and any(map(self._is_a_word, (american, american.removesuffix("s")))):
            return _NO_RIVALS
        if self._candidates.has_forms(word):  # companys, buyed: `word-form` knows what those stand for
            return _NO_RIVALS
        meant: list[tuple[str, ...]] = [(near,) for near in self._language.neighbours(word)]
        meant += [(word[:at], word[at:]) for at in (1, 2, 3) if knows(word[:at]) and knows(word[at:])]
        return Rivals.of(self._candidates.allowed(Candidate((word,), one, "unknown-word", 0.0) for one in meant))

    def _is_a_word(self, word: str) -> bool:
        english = self._language.english
        return (
            self._language.knows(word)
            or word in english.rare_words
            or self._language.stack.count([(word,)])[0] >= _RARE_COUNT
        )


def _stems(word: str) -> Iterator[str]:
    """What is left without an affix. Jargon is often made so, from ordinary words."""
    yield from (word.removeprefix(prefix) for prefix in _PREFIXES if word.startswith(prefix) and len(word) > 5)
    yield from (word.removesuffix(suffix) for suffix in _SUFFIXES if word.endswith(suffix) and len(word) > 4)
