"""The classes of English words, by name. The closed ones are in `classes.txt`, and the open ones in the table."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import repeat
from pathlib import Path

import numpy as np

import confusible_en
from confusible._arrays import Flags, Ints

# The open classes. A word is in each that it can ever be: `runs` is a plural and an -s form.
PARTS = (
    *("noun", "plural", "bare verb", "-s form", "-ing form", "participle", "past"),
    *("adjective", "comparative", "open adverb"),
)
CONTRACTED = ("is", "are", "am", "have", "will", "would")  # each has a class, `contracted is` and so on


@cache
def _classes() -> dict[str, frozenset[str]]:
    found: dict[str, frozenset[str]] = defaultdict(frozenset)
    for line in Path(confusible_en.__file__).with_name("classes.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, words = line.split(": ")
            found[name] |= set(words.split())
    return dict(found)


@cache
def words_of(*names: str) -> frozenset[str]:
    return frozenset().union(*(_classes()[name] for name in names))


def bits_of(*parts: str) -> int:
    """Open classes as the bits of one number."""
    return sum(1 << PARTS.index(name) for name in set(parts))


@cache
def _profiles() -> tuple[list[frozenset[str]], dict[str, int]]:
    """Each set of closed classes that some word has, the empty one first; and each word's number in that list."""
    of_words: dict[str, frozenset[str]] = defaultdict(frozenset)
    for name, words in _classes().items():
        for word in words:
            of_words[word] |= {name}
    numbers = {profile: at for at, profile in enumerate(dict.fromkeys([frozenset[str](), *of_words.values()]))}
    return list(numbers), {word: numbers[profile] for word, profile in of_words.items()}


def closed_marks(words: Sequence[str]) -> Ints:
    """A word's mark is its open classes as bits, and above those the number of its set of closed ones."""
    return np.fromiter(map(_profiles()[1].get, words, repeat(0)), np.int64, len(words)) << len(PARTS)


@cache
def _wanted(names: tuple[str, ...]) -> tuple[int, Flags | None]:
    closed = {name for name in names if name not in PARTS}
    if unknown := closed - _classes().keys():
        raise KeyError(f"classes.txt has no class `{unknown.pop()}`")
    profiles = np.array([not closed.isdisjoint(profile) for profile in _profiles()[0]])
    return bits_of(*(set(names) - closed)), profiles if closed else None


def has(marks: Ints, *classes: str) -> Flags:
    """Whether each word is in any of the classes."""
    bits, profiles = _wanted(classes)
    if profiles is None:
        return np.asarray(marks & bits != 0)
    found = profiles[marks >> len(PARTS)]
    return np.asarray(found | (marks & bits != 0) if bits else found)
