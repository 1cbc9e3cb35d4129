"""The candidates of the rule `unknown-word`: what a word that no lexicon has may stand for."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache, reduce
from string import ascii_lowercase

import numpy as np

from confusible._arrays import Flags, is_among
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices, Rivals, alternatives_of, gather
from confusible._classes import CONTRACTED, words_of
from confusible._language import Language
from confusible._scoring.default.marks import Marks
from confusible._scoring.sources import Candidates
from confusible._settings.values import Phrase
from confusible._tokens import CAPITALISED, LOWER, NUMBER, Tokens

JARGON_COUNT = 400  # what the corpus has this often is a word, whatever the lexicon says
RARE_COUNT = 30  # an unknown word that the corpus has less often may just be its own typo

_SHORTEST, _LONGEST = 3, 24  # letters
_SHORTEST_WITH_TWO_EDITS = _SHORTEST_NAME = 6
_SHORTEST_IN_A_NAME = 9
_MOST_WITH_TWO_EDITS = 4
_YEAR = 4  # digits
_COMMON = 2_000  # uses. A rarer word that is one edit off may be so by chance
_A_NAME = 0.9  # the share of a word's uses that have a capital
_FAR_COMMONER = 1_000  # times, than an obscure word that may be a typo as well: positon
_BRITISH = re.compile(
    r"(?<=...)(?:[iy]s(?=(?:e[drs]?|ers|ing|ations?|abl[ey]|ability)$)|our(?=(?:s|ed|ings?|al|able|hoods?|less)?$))"
)
_INFLECTED_NAME = re.compile(r"\w{3,}'(?:e?d|ing)")  # a command that is used as a verb: it was grep'd
_AMERICAN = {"is": "iz", "ys": "yz", "our": "or"}
_CONTRACTIONS = words_of("be", "have", "do", "modal", *(f"contracted {verb}" for verb in CONTRACTED))
_WITHOUT_APOSTROPHE = {word.replace("'", ""): word for word in _CONTRACTIONS if "'" in word}
_SMALL_WORDS = words_of(
    *("english", "subject pronoun", "article", "possessive", "demonstrative", "quantifier", "singular determiner"),
    *("wh-word", "be", "have", "do", "modal", "preposition", "conjunction", "subordinator", "degree"),
)


def _named(language: Language, tokens: Tokens) -> Flags:
    """[token] whether it has a capital where a clause needs none."""
    return np.asarray((tokens.shapes == CAPITALISED) & ~Marks(language, tokens).opens_a_clause(np.arange(len(tokens))))


def _in_a_longer_name(tokens: Tokens, named: Flags) -> Flags:
    """People and firms spell their names as they like. But a heading may give every word a capital."""
    named = named & ~tokens.among(words_of("always capital")) & ~is_among(tokens.paragraphs, list(tokens.clipped))
    return np.asarray(named & (np.roll(named, 1) | np.roll(named, -1)))


def _cited(tokens: Tokens) -> Flags:
    """[token] whether it stands where an author's name does: Lee 2010, Lee (2010), Lee et al."""
    year = tokens.among((NUMBER,)) & (tokens.ends - tokens.starts == _YEAR)
    follows = year | (tokens.among((",", "(")) & np.roll(year, -1)) | tokens.among(("et",))
    return np.asarray((tokens.shapes == CAPITALISED) & np.roll(follows, -1))


class Misspellings:
    def __init__(self, language: Language, candidates: Candidates) -> None:
        self._language, self._candidates = language, candidates
        self._of_a_word, self._of_a_name = lru_cache(1_000)(self._for_a_word), lru_cache(1_000)(self._for_a_name)

    def choices(self, tokens: Tokens, eligible: Flags) -> Choices | None:
        language, capital = self._language, tokens.shapes == CAPITALISED
        elided = np.roll(tokens.among(("'",)) & ~tokens.spaced, -1)  # goin', nothin'
        unknown = eligible & ~elided & ~language.know_each(tokens)
        bare = unknown & tokens.among(_WITHOUT_APOSTROPHE)
        unknown &= language.english.model.word_counts(tokens) < JARGON_COUNT
        named = _named(language, tokens) & ~bare
        unknown &= ~_in_a_longer_name(tokens, named) | (tokens.ends - tokens.starts >= _SHORTEST_IN_A_NAME)
        plain = (unknown | bare) & ((tokens.shapes == LOWER) | (capital & ~named))
        found = [gather(tokens, self._of_a_word, plain), gather(tokens, self._of_a_name, unknown & named)]
        found = [one for one in (*found, *self._shifted_spaces(tokens, plain, eligible)) if len(one)]
        return self._less_names(reduce(Choices.followed_by, found), named) if found else None

    def why_not(self, tokens: Tokens, place: int) -> str:
        """Why a word that no lexicon has is taken as it is, if it is."""
        language, word = self._language, tokens.words.texts[tokens.ids[place]]
        if word in _WITHOUT_APOSTROPHE:
            return ""
        if word in language.english.model.vocabulary and self._count(word) >= JARGON_COUNT:
            return "It is a term or a name that the model has often seen."
        if len(word) < _SHORTEST_IN_A_NAME and _in_a_longer_name(tokens, _named(language, tokens))[place]:
            return "It is part of a name."
        if _cited(tokens)[place] and words_of("time").isdisjoint(self._near(word, deeper=False)):
            return "It is cited as an author's name."
        return self._excuse(word)

    def _less_names(self, choices: Choices, named: Flags) -> Choices | None:
        """An author's name is mended only to a month, and a part of a name never to another name."""
        tokens, kept = choices.tokens, choices.rules > 0
        cited, before_a_surname = _cited(tokens), np.roll(named & ~self._language.know_each(tokens), -1)
        in_a_name = _in_a_longer_name(tokens, named) | (before_a_surname & (tokens.shapes == CAPITALISED))
        for row in np.flatnonzero(kept & (cited | in_a_name)[choices.starts]).tolist():
            meant = choices.candidate(row).meant[0]
            kept[row] = meant in words_of("time") if cited[choices.starts[row]] else not self._is_a_name(meant)
        return choices.narrowed(kept)[0] if kept.any() else None

    def _excuse(self, word: str) -> str:
        if not (_SHORTEST <= len(word) <= _LONGEST and word.isascii()):
            return "The spelling of so short, long or foreign a word is not checked."
        if _INFLECTED_NAME.fullmatch(word):
            return "It looks like a command that is used as a verb."
        if "'" in word and any(self._language.knows(word.replace("'", letter)) for letter in ascii_lowercase):
            return "Its apostrophe stands for a letter that a speaker drops."
        american = _BRITISH.sub(lambda part: _AMERICAN[part[0]], word)
        if american != word and any(map(self._is_a_word, (american, american.removesuffix("s")))):
            return "It is a British spelling."
        return ""

    def _for_a_word(self, word: str) -> Rivals:
        if word in _WITHOUT_APOSTROPHE:
            return self._rivals(word, [(_WITHOUT_APOSTROPHE[word],)])
        if self._excuse(word) or self._candidates.has_forms(word):  # companys, buyed: `word-form` knows those
            return Rivals.of(())
        near = self._language.neighbours(word)
        deeper = len(word) >= _SHORTEST_WITH_TWO_EDITS and not any(self._count(one) > _COMMON for one in near)
        return self._rivals(word, [*((one,) for one in {*near, *self._near(word, deeper)}), *self._splits(word)])

    def _for_a_name(self, word: str) -> Rivals:
        """In the middle of a sentence it is most likely a name, so only a long word that is one edit off counts."""
        if len(word) < _SHORTEST_NAME or self._excuse(word):
            return Rivals.of(())
        return self._rivals(word, [(one,) for one in self._near(word, deeper=False)])

    def _near(self, word: str, deeper: bool) -> list[str]:
        """What is close to an uncommon name is only another name."""
        spellings = self._language.english.spellings
        found = sorted((self._count(other), other, edits) for other, edits in spellings.near(word, 1 + deeper))
        found = [one for one in found if one[0] > _COMMON or not self._is_a_name(one[1])]
        closest, further = ([other for _, other, edits in found if edits == count] for count in (1, 2))
        return closest + further[-_MOST_WITH_TWO_EDITS:]

    def _splits(self, word: str) -> Iterator[Phrase]:
        """Jargon is full of compounds, so one of the two must be a small word."""
        for parts in ((word[:at], word[at:]) for at in range(1, len(word) - 1)):
            if not _SMALL_WORDS.isdisjoint(parts) and all(map(self._language.knows, parts)):
                yield parts

    def _rivals(self, word: str, meant: Iterable[Phrase]) -> Rivals:
        meant = sorted(meant)
        if meant and word in self._language.english.rare_words:
            written, *counts = self._language.stack.count([(word,), *meant])
            least = _FAR_COMMONER * (written + 1) if written < RARE_COUNT else np.inf
            meant = [one for one, count in zip(meant, counts, strict=True) if count > least]
        return Rivals.of(self._candidates.allowed(Candidate((word,), one, "unknown-word", 0.0) for one in meant))

    def _shifted_spaces(self, tokens: Tokens, unknown: Flags, eligible: Flags) -> Iterator[Choices]:
        """Th edoor, thed oor."""
        words = eligible & ((tokens.shapes == LOWER) | (tokens.shapes == CAPITALISED))
        firsts = (
            (unknown | np.roll(unknown, -1)) & words & np.roll(eligible & (tokens.shapes == LOWER) & tokens.spaced, -1)
        )
        foci, candidates, knows = [], list[Candidate](), self._language.knows
        for place in np.flatnonzero(firsts).tolist():
            written = one, two = tuple(tokens.words.texts[word] for word in tokens.ids[place : place + 2].tolist())
            for meant in ((one + two[0], two[1:]), (one[:-1], one[-1] + two)):
                if knows(meant[0]) and knows(meant[1]) and self._language.stack.count([meant])[0]:
                    for candidate in self._candidates.allowed([Candidate(written, meant, "unknown-word", 0.0)]):
                        foci.append((place, place + 2, len(candidates), 2))
                        candidates += [Candidate(written, written, "", 0.0), candidate]
        if foci:
            yield Choices.of(tokens, alternatives_of(candidates, tokens), *np.array(foci).T)

    def _is_a_name(self, word: str) -> bool:
        """Days and months are none."""
        return self._language.english.spellings.capitals(word) > _A_NAME and word not in words_of("time")

    def _count(self, word: str) -> int:
        return self._language.stack.word_count(word)

    def _is_a_word(self, word: str) -> bool:
        language = self._language
        return language.knows(word) or word in language.english.rare_words or self._count(word) >= RARE_COUNT
