"""The classes of English words, by name. The closed ones are in `classes.txt`, and the open ones in the table."""

from collections import defaultdict
from functools import cache
from pathlib import Path

import confusible_en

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


@cache
def bits_of(*names: str) -> int:
    """A word's classes are the bits of one number, the open ones first."""
    order = [*PARTS, *_classes()]
    return sum(1 << order.index(name) for name in set(names))


@cache
def closed_bits() -> dict[str, int]:
    found: dict[str, int] = defaultdict(int)
    for name, words in _classes().items():
        for word in words:
            found[word] |= bits_of(name)
    return dict(found)
