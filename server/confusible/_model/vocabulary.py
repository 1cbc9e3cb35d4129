"""A model's tokens, numbered by a marisa trie."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Self

import marisa_trie
import numpy as np

from confusible._arrays import Ints

ABSENT = -1  # the id of a token that is not in the vocabulary, and the padding of a short sequence


class Vocabulary:
    def __init__(self, data: Ints) -> None:
        self.data = data  # the trie's bytes, which it reads in place
        self._trie = marisa_trie.Trie().map(data.data)

    @classmethod
    def of(cls, words: Iterable[str]) -> Self:
        return cls(np.frombuffer(marisa_trie.Trie(words).tobytes(), np.uint8))

    def __len__(self) -> int:
        return len(self._trie)

    def __contains__(self, word: str) -> bool:
        return word in self._trie

    def id(self, word: str) -> int:
        return int(self._trie.get(word, ABSENT))

    def ids(self, words: Sequence[str]) -> Ints:
        return np.fromiter(map(self._trie.get, words, repeat(ABSENT)), np.int64, len(words))

    def words(self) -> list[str]:
        """Every word, in the order of their ids."""
        return [self.word(number) for number in range(len(self))]

    def word(self, number: int) -> str:
        return str(self._trie.restore_key(number))
