"""The words that a misspelling may stand for."""

from collections.abc import Mapping

from confusible._scoring.default.misspellings import JARGON_COUNT, RARE_COUNT

from .scowl import WordList

_SHORTEST, _LONGEST = 5, 24  # letters. Nearly any short word is close to some term


def spellings(words: WordList, counts: Mapping[str, int]) -> list[str]:
    """The commonest first."""
    found = [
        word
        for word, count in counts.items()
        if count >= (RARE_COUNT if word in words.sizes else JARGON_COUNT)
        and _SHORTEST <= len(word) <= _LONGEST
        and word.isascii()
        and word.isalpha()
    ]
    return sorted(found, key=lambda word: (-counts[word], word))
