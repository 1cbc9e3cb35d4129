"""The verdict of the rule `unknown-word`: a word that no lexicon has, where a word that is close to it fits clearly."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats, Ints, is_among
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices
from confusible._candidates.edits import VOWELS, adjacent_keys, edits_between
from confusible._classes import has
from confusible._language import Language
from confusible._model.stack import Counts
from confusible._networks.fitted import Features
from confusible._scoring.default.misspellings import RARE_COUNT
from confusible._scoring.default.own_text import copies_of
from confusible._scoring.default.scene import Scene
from confusible._scoring.default.verdict import in_projects
from confusible._scoring.ngrams import through_focus
from confusible._tokens import CAPITALISED, EDGE_ID, HIDDEN, LOWER, PLACEHOLDER

_SHORT = 5  # letters
_NEAR = 4  # tokens
_PREFIXES = ("un", "re", "de", "pre", "non", "sub", "co", "e", "i")
_SUFFIXES = ("s", "es", "d", "ed", "r", "er", "ers", "ing", "able", "y", "ly", "ness")
_TYPO_RATE = 0.002  # the corpus misspells a word about this often, at worst
_UNSEEN = 2.0  # uses, below which the model keeps no count
_SOUNDS = str.maketrans("aeiouyckzq", "aaaaaassss")
_REPEATS = re.compile(r"(.)\1+")


class _Spelling(NamedTuple):
    """Those that name an edit say how many there are of it."""

    length: float = 0.0
    two_edits: bool = False
    swapped: int = 0
    added: int = 0
    replaced: int = 0
    doubling: int = 0
    lost_a_mark: int = 0
    adjacent_keys: int = 0
    vowel_for_vowel: int = 0
    first_letter: int = 0
    last_letter: int = 0
    sounds_the_same: bool = False
    has_the_same_letters: bool = False
    has_an_affix: bool = False
    is_a_compound: bool = False
    is_an_obscure_word: bool = False
    oddest_letter: float = 0.0
    odder_than_the_fix: float = 0.0
    the_fix_is_a_term: bool = False
    capitals_of_the_fix: float = 0.0


def typo_verdicts(language: Language, choices: Choices) -> Floats:
    features, usable = typo_features(language, choices)
    odds = language.english.functions["unknown-word"](features)
    return np.where(usable, in_projects(language, choices, odds), -np.inf)


def typo_features(language: Language, choices: Choices) -> tuple[Features, Flags]:
    """Also gives [row] whether it is a candidate that the corpus has at all."""
    tokens, counts, scene = choices.tokens, Counts(language.stack, choices.tokens.words), Scene(language, choices)
    starts, ends, copies = choices.starts, choices.ends, copies_of(language, choices)
    from_left, from_focus = (through_focus(counts, choices, left, 1, copies) for left in (1, 0))
    own, company = from_focus[:, 1], (from_left[:, 1] > 0) * 1 + (from_focus[:, 2] > 0)
    usable, written = (own > 0) & (choices.rules > 0), own[choices.written]
    fit, known = np.zeros(len(choices)), np.zeros(len(choices), bool)
    asked, rows = choices.narrowed(usable)
    if len(rows):
        fit[rows], known[rows] = language.english.predictor.scores(asked)
    fit = np.where(known, fit, np.log((own + 0.5) / language.stack.size))
    spelling = np.zeros((len(choices), len(_Spelling._fields)))
    for row in np.flatnonzero(usable).tolist():
        spelling[row] = _spelling(language, choices.candidate(row))
    unknown = ~language.know_each(tokens) & (tokens.shapes == LOWER)
    near, capital = np.cumsum(unknown), tokens.shapes == CAPITALISED
    first = np.maximum(starts - _NEAR - 1, tokens.sentence_starts[starts])
    last = np.minimum(starts + _NEAR, tokens.sentence_ends[starts])
    ranked, shifted = np.where(usable, fit + company, -30.0), ends - starts > 1
    as_a_noun = has(scene.before, "article", "possessive") & scene.marks.stops[ends]
    shares = language.english.model.word_counts(tokens) / language.english.model.size
    broken_off = (tokens.ids[ends] == EDGE_ID) | scene.marks.holds(ends, HIDDEN)
    features = {
        "fit": fit,
        "the predictor knows it": known,
        "share among its rivals": ranked - choices.spread(np.logaddexp.reduceat(ranked, choices.firsts)),
        "count": np.log1p(own),
        "seen bigrams": company,
        "count with the word before": np.log1p(from_left[:, 1]),
        "count with the word after": np.log1p(from_focus[:, 2]),
        "liking for the word before": _liking(from_left[:, 1], own * shares[starts - 1]),
        "liking for the word after": _liking(from_focus[:, 2], own * shares[ends]) * ~broken_off,
        "the text breaks off after it": broken_off,
        "fit where the text breaks off": fit * broken_off,
        "count with both": np.log1p(from_left[:, 2]),
        "seen bigrams as written": company[choices.written],
        "count as written": np.log1p(written / RARE_COUNT),
        "commoner than a typo would be": np.log1p(written / (_TYPO_RATE * own + 1)),
        "capitalised": capital[starts],
        "capitalised within a clause": capital[starts] & ~scene.marks.opens_a_clause(starts),
        "beside a capital": (capital[starts - 1] & ~scene.marks.opens_a_clause(starts - 1)) | capital[ends],
        "in a terse style": scene.terse,
        "beside code": scene.marks.holds(starts - 1, PLACEHOLDER) | scene.marks.holds(ends, PLACEHOLDER),
        "unknown words nearby": near[last] - near[first] - unknown[starts],
        "is short": tokens.ends[ends - 1] - tokens.starts[starts] <= _SHORT,
        "two words are meant": (choices.lengths > 1) & ~shifted,
        "it is used as a noun": as_a_noun,
        "the fix is no noun, where one is due": as_a_noun
        & ~(has(scene.meant, "noun", "plural") & (choices.lengths == 1)),
        "a space is shifted": shifted,
        "a shifted space would explain it": ~shifted & is_among(starts, np.append(starts[shifted], ends[shifted] - 1)),
        "hyphenated": scene.marks.holds(starts - 1, "-") | scene.marks.holds(ends, "-"),
        **dict(zip(_Spelling._fields, spelling.T, strict=True)),
    }
    return features, usable


def _liking(together: Ints, by_chance: Floats) -> Floats:
    """That two common words were never seen together says much, and of rare ones it says nothing."""
    return np.asarray(np.log((together + _UNSEEN) / (by_chance + _UNSEEN)))


def _spelling(language: Language, candidate: Candidate) -> _Spelling:
    written, meant, knows = " ".join(candidate.written), " ".join(candidate.meant), language.knows
    edits, spellings = edits_between(written, meant, 2), language.english.spellings
    odd, usual = ([value for word in words for value in spellings.surprises(word)] for words in candidate[:2])
    ending = min(len(written), len(meant))
    return _Spelling(
        length=math.log(len(written)),
        two_edits=len(edits) > 1,
        swapped=sum(one.kind == "swapped" for one in edits),
        added=sum(one.kind == "added" for one in edits),
        replaced=sum(one.kind == "replaced" for one in edits),
        doubling=sum(one.doubling for one in edits),
        lost_a_mark=sum(one.meant in ("'", " ") for one in edits),
        adjacent_keys=sum(adjacent_keys(one.meant, one.written) for one in edits),
        vowel_for_vowel=sum(one.kind == "replaced" and one.meant in VOWELS and one.written in VOWELS for one in edits),
        first_letter=written[0] != meant[0],
        last_letter=sum(one.place >= ending - (one.kind == "replaced") for one in edits),
        sounds_the_same=_sound(written) == _sound(meant),
        has_the_same_letters=set(written) == set(meant),
        has_an_affix=any(map(knows, _stems(written))),
        is_a_compound=any(knows(written[at:]) and knows(written[:at]) for at in range(3, len(written) - 2)),
        is_an_obscure_word=written in language.english.rare_words,
        oddest_letter=max(odd),
        odder_than_the_fix=sum(odd) - sum(usual),
        the_fix_is_a_term=not all(map(knows, candidate.meant)),
        capitals_of_the_fix=spellings.capitals(meant),
    )


def _sound(word: str) -> str:
    """Roughly: all vowels are one, and so are a letter and its double."""
    return _REPEATS.sub(r"\1", word.translate(_SOUNDS))


def _stems(word: str) -> Iterator[str]:
    """What is left without an affix. Jargon is often made so, from ordinary words."""
    yield from (word.removeprefix(prefix) for prefix in _PREFIXES if word.startswith(prefix) and len(word) > 5)
    yield from (word.removesuffix(suffix) for suffix in _SUFFIXES if word.endswith(suffix) and len(word) > 4)
