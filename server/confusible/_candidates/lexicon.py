"""The words of a language in a marisa trie, and the ones that are one edit from a given word."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Self

import marisa_trie
import numpy as np

from confusible._arrays import Ints

ENGLISH_LETTERS = "abcdefghijklmnopqrstuvwxyz'"

_LARGEST_ALPHABET = 80  # the letters that edits try; a stray quotation in another script must not slow every search


class Lexicon:
    def __init__(self, trie: marisa_trie.Trie, letters: str) -> None:
        self._trie = trie
        self._letters = letters

    @classmethod
    def of(cls, words: Iterable[str]) -> Self:
        words = list(words)
        letters = Counter("".join(words)).most_common(_LARGEST_ALPHABET)
        return cls(marisa_trie.Trie(words), "".join(letter for letter, _ in letters))

    @classmethod
    def load_english(cls, path: Path) -> Self:
        return cls(marisa_trie.Trie().frombytes(path.read_bytes()), ENGLISH_LETTERS)

    def save(self, path: Path) -> None:
        path.write_bytes(self._trie.tobytes())

    def __contains__(self, word: str) -> bool:
        return word in self._trie

    def holds(self, words: Sequence[str]) -> Ints:
        """[word] 1 or 0."""
        return np.fromiter(map(self._trie.__contains__, words), np.int64, len(words))

    def neighbours(self, word: str, *, transpositions: bool = True) -> list[str]:
        """The words one insertion, deletion, substitution or transposition away, sorted."""
        edits = set()
        for place in range(len(word) + 1):
            head, tail = word[:place], word[place:]
            if next(self._trie.iterkeys(head), None) is None:
                break  # no word begins like this, so no later edit can help
            rest = tail[1:]
            edits.add(head + rest)
            edits.update([head + letter + tail for letter in self._letters])
            edits.update([head + letter + rest for letter in self._letters])
            if transpositions and rest:
                edits.add(head + rest[0] + tail[0] + rest[1:])
        edits.discard(word)
        return sorted(filter(self._trie.__contains__, edits))
