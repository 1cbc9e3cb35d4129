"""The words that a misspelling may stand for, searched up to two edits deep, and what English spelling looks like.

It has the lexicon's words that the corpus uses, and the corpus's own common terms and names: namespace, February.
"""

from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path

import numpy as np

from confusible._arrays import Ints
from confusible._candidates.edits import edits_between, may_be_close
from confusible._model.container import Container, write_container
from confusible._model.vocabulary import ABSENT, Vocabulary

_LETTERS = 26
_LENGTHS = 64  # no word is so long
_STEPS = 8  # in a unit of log probability


def _letters_of(word: str) -> int:
    """A bit for each letter that it has, and another for each that it has twice. One edit sets at most one."""
    bits = 0
    for letter in word:
        bit = 1 << (ord(letter) - ord("a")) % _LETTERS
        bits |= bit << _LETTERS if bits & bit else bit
    return bits


def _shelf(word: str) -> int:
    return ord(word[0]) * _LENGTHS + len(word)


def _triples(word: str) -> list[int]:
    codes = [_LETTERS, _LETTERS, *((ord(letter) - ord("a")) % _LETTERS for letter in word), _LETTERS]
    return [
        (a * (_LETTERS + 1) + b) * (_LETTERS + 1) + c for (a, b), c in zip(pairwise(codes), codes[2:], strict=False)
    ]


def _at_most(bits: Ints, count: int) -> np.ndarray:
    for _ in range(count):
        bits = bits & (bits - 1)
    return np.asarray(bits == 0)


class Spellings:
    def __init__(self, container: Container) -> None:
        arrays = container.arrays
        self._words, self._capitals = Vocabulary(arrays["vocabulary"]), arrays["capitals"]
        # [entry], by first letter and length, and then the commonest first
        self._shelves, self._letters, self._numbers = arrays["shelves"], arrays["letters"], arrays["numbers"]
        self._surprises = arrays["surprises"].tolist()

    def near(self, word: str, most: int) -> list[tuple[str, int]]:
        """Those with the same first letter that are up to one or two edits away, each with its number of edits."""
        low, high = self._shelves.searchsorted([_shelf(word) - most, _shelf(word) + most + 1]).tolist()
        ours, theirs = _letters_of(word), self._letters[low:high]
        entries = low + np.flatnonzero(_at_most(theirs & ~ours, most) & _at_most(~theirs & ours, most))
        others = [
            one for one in map(self._words.word, self._numbers[entries].tolist()) if may_be_close(word, one, most)
        ]
        return [(other, len(edits)) for other in others if (edits := edits_between(word, other, most))]

    def capitals(self, word: str) -> float:
        """The share of its uses that have a capital."""
        number = self._words.id(word)
        return 0.0 if number == ABSENT else float(self._capitals[number]) / 100

    def surprises(self, word: str) -> list[float]:
        """For each letter and for its end, the negative log of its chance after the two letters before."""
        return [self._surprises[triple] / _STEPS for triple in _triples(word)]


def write_spellings(capitals: Mapping[str, float], path: Path) -> None:
    """`capitals` has each word, the commonest first, with the share of its uses that have a capital."""
    vocabulary, words = Vocabulary.of(capitals), sorted(capitals, key=_shelf)
    triples = np.bincount([one for word in words for one in _triples(word)], minlength=(_LETTERS + 1) ** 3)
    seen = triples.reshape(-1, _LETTERS + 1) + 0.1
    with write_container(path, "spellings") as writer:
        writer.add("vocabulary", vocabulary.data)
        writer.add("capitals", np.array([round(100 * capitals[word]) for word in vocabulary.words()], np.uint8))
        writer.add("shelves", np.array(list(map(_shelf, words)), np.int64))
        writer.add("letters", np.array(list(map(_letters_of, words)), np.int64))
        writer.add("numbers", vocabulary.ids(words).astype(np.int32))
        writer.add("surprises", np.round(-_STEPS * np.log(seen / seen.sum(1, keepdims=True))).astype(np.uint8).ravel())
