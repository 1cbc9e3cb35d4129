"""Paragraphs of prose -> tokens with their offsets. Corpora and documents both go through here.

Any change to the tokens that a text gives needs a new `TOKENIZER_VERSION`, and the old behaviour
must stay available for the models that users built with it.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import count

import numpy as np

from confusible._arrays import Flags, Ints

TOKENIZER_VERSION = 1

EDGE = "<s>"  # between sentences, and at both ends of a paragraph
PLACEHOLDER = "\ufffc"  # code, maths, a URL or an identifier
HIDDEN = "<any>"  # any word at all, or the unwritten rest of a sentence. No text gives this token
NUMBER = "<num>"
ORDINAL = "<nth>"
EDGE_ID = 0

# A token's shape. Everything that is not a word is a SYMBOL.
SYMBOL, LOWER, CAPITALISED, UPPER, MIXED = range(5)
SHAPES = 5

_LONGEST_WORD = 64
_INVISIBLE = "\u00ad\u200c\u200d\u2060"
_MARKS = "\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0963\u0966-\u0dff"
_LETTER = rf"[\w{_MARKS}{_INVISIBLE}{PLACEHOLDER}]"
_SPACE = r"[\s\u200b\ufeff]"
_ABBREVIATIONS = "Mr Mrs Ms Dr Prof St Mt Jr Sr Inc Ltd Co Fig Gen Sen Rep Gov etc vs cf al approx".split()  # noqa: SIM905
_TAKES_IS = "it|he|she|that|there|here|what|who|where|how|let"
_SLASHED = frozenset({"and/or", "he/she", "his/her", "him/her", "i/o"})
_NOT_ABBREVIATED = "".join(rf"(?<!\b{word}\.)" for word in [*_ABBREVIATIONS, "[A-HJ-Z]", r"[A-Za-z]\.[A-Za-z]"])

# Every character belongs to a match, spaces to the token after them, so offsets are sums of lengths.
# Python 3.11.2 mishandles a possessive quantifier on a group (CPython issue 100061), so that is an atomic group.
_PIECE = re.compile(
    rf"""
      (?<=[.!?])(?<!\.\.){_NOT_ABBREVIATED}{_SPACE}++                 # the space that ends a sentence
    | (?<=[.!?]["”’')\]]){_SPACE}++(?![a-z])
    | {_SPACE}*+(?:
          [A-Za-z]++(?=[ ,])                                          # the common case, early
        | (?:[a-z]{{2,10}}://|www\.)[^\s\0]*[^\s\0.,;:!?)\]'"”’>]     # a URL
        | (?:(?:[A-Za-z]\.){{2,6}}|(?:{"|".join(_ABBREVIATIONS)}|[A-HJ-Z])\.)(?!{_LETTER})
        | (?i:(?:{_TAKES_IS})['’]s)(?!{_LETTER})                      # a contraction is one token...
        | (?<={_LETTER})['’][sS](?!{_LETTER})                         # ...and a possessive is two
        | (?:(?<![^\s\0(])(?:--?|[.~]{{0,2}}/|[.$\#@%\\]))?           # a flag, path, variable or tag
          {_LETTER}++
          (?>(?:(?:[./\\@=&]|::|['’](?![sS](?!{_LETTER}))|(?<=\d)[,:](?=\d)){_LETTER}++)*)
          (?:\(\))?
        | -{{2,}} | \.{{3,}} | .
      )
    """,
    re.VERBOSE | re.DOTALL,
)
_LEADING_SPACE = re.compile(f"{_SPACE}*")
_WORD = re.compile(rf"(?:[^\W\d_]|[{_MARKS}])(?:[^\W\d_]|[{_MARKS}'])*")
_ABBREVIATION = re.compile(r"(?:[^\W\d_]+\.)+")
_NUMBER = re.compile(r"[-$#.]?\d[\d.,:/]*s?")
_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th)")
_FOLDED = str.maketrans({"’": "'", "‘": "'", "ʼ": "'", "“": '"', "”": '"', "‐": "-", "‑": "-"}) | dict.fromkeys(
    map(ord, _INVISIBLE)
)


class Words:
    """Distinct tokens, numbered as they come. Arrays of tokens hold these numbers."""

    def __init__(self) -> None:
        self.texts = [EDGE]
        self.ids = {EDGE: EDGE_ID}
        self._translations: dict[object, Ints] = {}

    def add(self, word: str) -> int:
        number = self.ids.get(word)
        if number is None:
            number = self.ids[word] = len(self.texts)
            self.texts.append(word)
        return number

    def add_all(self, words: Iterable[str]) -> Ints:
        """Like `add` for each word, but faster."""
        words, ids = list(words), self.ids
        new = [word for word in dict.fromkeys(words) if word not in ids]
        ids.update(zip(new, count(len(self.texts))))
        self.texts += new
        return np.fromiter(map(ids.__getitem__, words), np.int64, len(words))

    def __len__(self) -> int:
        return len(self.texts)

    def numbers(self, words: Iterable[str]) -> list[int]:
        """Of those that it has."""
        return [self.ids[word] for word in words if word in self.ids]

    def translated(self, look_up: Callable[[Sequence[str]], Ints], count: int | None = None) -> Ints:
        """[word] what `look_up` gives for it, for all words or the first `count`. None is looked up twice."""
        known, count = self._translations.get(look_up, np.zeros(0, np.int64)), len(self) if count is None else count
        if len(known) < count:
            known = self._translations[look_up] = np.append(known, look_up(self.texts[len(known) : count]))
        return known[:count]


@dataclass(frozen=True, eq=False)
class Tokens:
    """The tokens of some paragraphs. The first and the last are edges, and no two edges are adjacent."""

    words: Words
    ids: Ints  # [token] its number in `words`
    shapes: Ints  # [token]
    paragraphs: Ints  # [token] the index of its paragraph
    starts: Ints  # [token] offsets into that paragraph, in code points
    ends: Ints
    spaced: Flags  # [token] whether white space comes before it
    texts: Sequence[str]  # [paragraph]
    code_words: dict[tuple[int, int], str] = field(default_factory=dict)  # of placeholders, by paragraph and offset
    clipped: set[int] = field(default_factory=set)  # the paragraphs whose style leaves small words out
    open_quotes: dict[int, str] = field(default_factory=dict)  # by paragraph: the mark of a quotation that it begins in

    @classmethod
    def without_text(cls, words: Words, ids: Ints, shapes: Ints) -> "Tokens":
        """Enough for the networks to read. These have no offsets."""
        none = np.zeros(len(ids), np.int64)
        return cls(words, ids, shapes, none, none, none, none > 0, ())

    def __len__(self) -> int:
        return len(self.ids)

    def written(self, place: int) -> str:
        return self.texts[int(self.paragraphs[place])][self.starts[place] : self.ends[place]]

    def among(self, words: Iterable[str]) -> Flags:
        """[token] whether it is one of these."""
        wanted = np.zeros(len(self.words), bool)
        wanted[self.words.numbers(words)] = True
        return wanted[self.ids]

    def translated(self, look_up: Callable[[Sequence[str]], Ints]) -> Ints:
        """[token] what `look_up` gives for its word. Candidates that were added to `words` are not looked up."""
        return self.words.translated(look_up, int(self.ids.max()) + 1)[self.ids]

    @cached_property
    def shouted(self) -> Flags:
        """[token] whether it has capitals only because its whole sentence does."""
        upper, lower = (np.bincount(self.sentence_starts, self.shapes == shape) for shape in (UPPER, LOWER))
        loud = ((upper >= 3) & (upper > 2 * lower))[self.sentence_starts]
        return np.asarray(loud & ((self.shapes == UPPER) | (self.shapes == CAPITALISED)))

    @cached_property
    def sentence_starts(self) -> Ints:
        """[token] the edge at or before it."""
        return np.maximum.accumulate(np.where(self.ids == EDGE_ID, np.arange(len(self)), 0))

    @cached_property
    def sentence_ends(self) -> Ints:
        """[token] the edge at or after it."""
        return np.minimum.accumulate(np.where(self.ids == EDGE_ID, np.arange(len(self)), len(self))[::-1])[::-1]


def fold(word: str) -> str:
    """The form in which models and lists hold a word: lower case, composed, with straight apostrophes."""
    return word.lower() if word.isascii() else unicodedata.normalize("NFC", word.translate(_FOLDED)).lower()


def _shape(word: str) -> int:
    if word == word.lower():
        return LOWER
    if word[1:] == word[1:].lower():
        return CAPITALISED
    return UPPER if word == word.upper() else MIXED


@lru_cache(maxsize=1 << 14)
def _read(piece: str) -> tuple[str, int, int]:
    """A match's token, its shape, and the length of the space before it."""
    written = piece.lstrip(" ")
    if written.isascii() and written.isalpha() and len(written) <= _LONGEST_WORD:
        return written.lower(), _shape(written), len(piece) - len(written)
    written = _LEADING_SPACE.sub("", piece, count=1)
    space = len(piece) - len(written)
    token = fold(written)
    if written in ("", "\0"):
        return EDGE, SYMBOL, space
    if (token.startswith("--") and not token.strip("-")) or token in ("–", "—") or (token == "-" and space):
        return "—", SYMBOL, space
    if token == "…" or token.startswith("..."):
        return "...", SYMBOL, space
    if len(token) > _LONGEST_WORD or not token or "\ud800" <= token[0] <= "\udfff":
        return PLACEHOLDER, SYMBOL, space
    if _WORD.fullmatch(token):
        return token, _shape(written), space
    if _NUMBER.fullmatch(token):
        return ("1" if token == "1" else NUMBER), SYMBOL, space
    if _ORDINAL.fullmatch(token):
        return ORDINAL, SYMBOL, space
    if len(token) == 1 or token == "'s" or token in _SLASHED or _ABBREVIATION.fullmatch(token):
        return token, SYMBOL, space
    return PLACEHOLDER, SYMBOL, space


def tokenize(paragraphs: Sequence[str]) -> Tokens:
    """Tokenize paragraphs in one batch. A line break inside a paragraph is just a space."""
    pieces = _PIECE.findall("\0".join(["", *paragraphs, ""]))
    numbers = dict(zip(dict.fromkeys(pieces), count()))
    words = Words()
    texts, *others = zip(*map(_read, numbers), strict=True)
    facts = np.array([words.add_all(texts), *others, list(map(len, numbers))], np.int32)  # [fact, distinct piece]
    ids, shapes, spaces, lengths = facts[:, np.fromiter(map(numbers.__getitem__, pieces), np.int32, len(pieces))]
    ends = np.cumsum(lengths, dtype=np.int64)
    starts = ends - lengths + spaces
    kept = np.ones(len(ids), bool)
    kept[1:] = (ids[1:] != EDGE_ID) | (ids[:-1] != EDGE_ID)
    origins = np.cumsum([1] + [len(paragraph) + 1 for paragraph in paragraphs[:-1]])
    starts, ends = starts[kept], ends[kept]
    owners = np.maximum(np.searchsorted(origins, starts, side="right") - 1, 0)
    origin = origins[owners]
    return Tokens(words, ids[kept], shapes[kept], owners, starts - origin, ends - origin, spaces[kept] > 0, paragraphs)


def phrase_tokens(phrase: str) -> tuple[str, ...]:
    """The tokens of a word or a short phrase, without its edges."""
    if phrase.isascii() and phrase.isalpha():
        return (_read(phrase)[0],)
    tokens = tokenize([phrase])
    return tuple(tokens.words.texts[number] for number in tokens.ids[1:-1])
