"""The rule `unknown-word`: a word that no lexicon has, where a word one edit away fits clearly."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices, Rivals, gather
from confusible._candidates.edits import VOWELS, adjacent_keys, single_edit
from confusible._candidates.sources import Candidates
from confusible._language import Language
from confusible._model.stack import Counts
from confusible._scoring.ngrams import through_focus
from confusible._scoring.signs import is_any, opens_clause
from confusible._tokens import CAPITALISED, LOWER, Tokens

_SHORTEST, _LONGEST = 3, 24
_JARGON_COUNT = 400  # what the corpus has this often is a word, whatever the lexicon says
_PREFIXES = ("un", "re", "de", "pre", "non", "sub", "co", "e", "i")
_SUFFIXES = ("s", "es", "d", "ed", "r", "er", "ers", "ing", "able", "y", "ly", "ness")
_NO_RIVALS = Rivals.of(())


class Typos:
    def __init__(self, language: Language, candidates: Candidates) -> None:
        self._language, self._candidates = language, candidates
        self._rivals = lru_cache(5_000)(self._close_words)

    @property
    def threshold(self) -> float:
        return float(self._language.english.scorer.arrays["typos.threshold"][0])

    def choices(self, tokens: Tokens, eligible: Flags, unknown: Flags) -> Choices:
        """`unknown` is by word, and `eligible` by token."""
        places = np.arange(len(tokens))
        plain = (tokens.shapes == LOWER) | ((tokens.shapes == CAPITALISED) & opens_clause(tokens, places))
        elided = is_any(tokens, np.roll(tokens.ids, -1), ("'",)) & ~np.roll(tokens.spaced, -1)  # goin', nothin'
        counts = Counts(self._language.stack, tokens.words).of_prefixes(np.arange(len(unknown))[:, None])[:, 0]
        return gather(
            tokens, self._rivals, eligible & plain & ~elided & (unknown & (counts < _JARGON_COUNT))[tokens.ids]
        )

    def verdicts(self, choices: Choices) -> Floats:
        features, usable = self.features(choices)
        return np.where(usable, features @ self._language.english.scorer.arrays["typos"], -np.inf)

    def features(self, choices: Choices) -> tuple[Floats, Flags]:
        """[row, feature], and [row] whether the candidate is one that the predictor can vouch for."""
        tokens, counts = choices.tokens, Counts(self._language.stack, choices.tokens.words)
        fit, known = self._language.english.predictor.scores(choices)
        from_left, from_focus = through_focus(counts, choices, 1, 0), through_focus(counts, choices, 0, 1)
        own, company = from_focus[:, 1], (from_left[:, 1] > 0) * 1 + (from_focus[:, 2] > 0)
        written = own[choices.written]
        context = [
            np.ones(len(choices)),
            np.where(known, fit, 0),
            np.log1p(own),
            company,
            company[choices.written],
            np.log1p(written / 30),
            np.log1p(written / (0.002 * own + 1)),
            tokens.shapes[choices.starts] == CAPITALISED,
            is_any(tokens, choices.context(-1), ("-",)) | is_any(tokens, choices.context(1), ("-",)),
        ]
        spelling = [self._spelling(choices.candidate(row)) for row in range(len(choices))]
        return np.column_stack([*context, spelling]), known & (choices.written != np.arange(len(choices)))

    def _spelling(self, candidate: Candidate) -> list[float]:
        written, meant = candidate.written[0], " ".join(candidate.meant)
        edit = single_edit(written, meant)
        if edit is None:
            return [0.0] * 12
        return [
            math.log(len(written)),
            edit.kind == "swapped",
            edit.kind == "added",
            edit.kind == "replaced",
            edit.doubling,
            edit.meant in ("'", " "),
            adjacent_keys(edit.meant, edit.written),
            edit.kind == "replaced" and edit.meant in VOWELS and edit.written in VOWELS,
            edit.place == 0,
            edit.place >= min(len(written), len(meant)) - (edit.kind == "replaced"),
            any(map(self._language.knows, _stems(written))),
            any(
                map(
                    self._language.knows,
                    (written[:at] for at in range(3, len(written) - 2) if self._language.knows(written[at:])),
                )
            ),
        ]

    def _close_words(self, word: str) -> Rivals:
        if not (_SHORTEST <= len(word) <= _LONGEST and word.isascii()) or word in self._language.english.rare_words:
            return _NO_RIVALS
        knows = self._language.knows
        meant: list[tuple[str, ...]] = [(near,) for near in self._language.neighbours(word)]
        meant += [(word[:at], word[at:]) for at in (1, 2, 3) if knows(word[:at]) and knows(word[at:])]
        return Rivals.of(self._candidates.allowed(Candidate((word,), one, "unknown-word", 0.0) for one in meant))


def _stems(word: str) -> Iterator[str]:
    """What is left without an affix. Jargon is often made so, from ordinary words."""
    yield from (word.removeprefix(prefix) for prefix in _PREFIXES if word.startswith(prefix) and len(word) > 5)
    yield from (word.removesuffix(suffix) for suffix in _SUFFIXES if word.endswith(suffix) and len(word) > 4)
