"""How a document uses its words. A term that it has in several different sentences is its vocabulary."""

import string
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

_REACH = 2  # words on each side of a use
_FEW = 12  # words, which are found sooner one by one than by splitting every paragraph
_SIDE = 200  # characters that hold the words beside a place
_SEPARATORS = (string.punctuation.replace("'", "").replace("_", "") + string.whitespace).encode()
_PLAIN = bytes.maketrans(_SEPARATORS + string.digits.encode(), b" " * len(_SEPARATORS) + b"0" * 10)
_WIDE_MARKS = {"’": "'", "‘": " ", "“": " ", "”": " ", "—": " ", "–": " ", "…": " "}


class Use(NamedTuple):
    """The words around a word. The copies of a sentence give equal uses."""

    before: tuple[bytes, ...]
    after: tuple[bytes, ...]


def plain(text: str) -> bytes:
    """The words of a text in lower case, with a space on each side of each."""
    if not text.isascii():
        for mark, other in _WIDE_MARKS.items():
            text = text.replace(mark, other)
    return f" {text.lower()} ".encode(errors="replace").translate(_PLAIN)


def use_at(text: str, start: int, end: int) -> Use:
    before, after = plain(text[max(start - _SIDE, 0) : start]), plain(text[end : end + _SIDE])
    return Use(tuple(before.split()[-_REACH:]), tuple(after.split()[:_REACH]))


def different(uses: Collection[Use]) -> int:
    """How many sentences they surely come from. A sentence that was pasted and then changed on one side is one."""
    return min(len({use.before for use in uses}), len({use.after for use in uses}))


class Usage:
    """The uses of just the words that were asked about. After an edit, it reads only the paragraphs that changed."""

    def __init__(self) -> None:
        self._plain: dict[str, bytes] = {}  # by a paragraph's text
        self._uses: dict[bytes, Counter[Use]] = {}

    def update(self, texts: Iterable[str], words: set[bytes]) -> set[bytes]:
        """Take a document's paragraphs, and the words to know about. Gives those whose uses may have changed."""
        current, known = set(texts), self._plain
        self._uses = {word: uses for word, uses in self._uses.items() if word in words}
        gone = [known.pop(text) for text in known.keys() - current]
        new = {text: plain(text) for text in current - known.keys()}
        known |= new
        fresh, changes = words - self._uses.keys(), defaultdict[bytes, Counter[Use]](Counter)
        for paragraphs, wanted, step in (
            (gone, set(self._uses), -1),
            (new.values(), set(self._uses), 1),
            (known.values(), fresh, 1),
        ):
            for word, use in _uses_in(paragraphs, wanted) if wanted else ():
                changes[word][use] += step
        changed = fresh | {word for word, change in changes.items() if any(change.values())}
        for word in changed:
            self._uses[word] = self._uses.get(word, Counter()) + changes[word]
        return changed

    def of(self, word: bytes) -> Collection[Use]:
        return self._uses[word].keys()


def _uses_in(paragraphs: Collection[bytes], wanted: set[bytes]) -> Iterator[tuple[bytes, Use]]:
    if len(wanted) <= _FEW:
        needles = [b" %s " % word for word in wanted]
        holders = {at: one for needle in needles for at, one in enumerate(paragraphs) if needle in one}
        paragraphs = holders.values()
    for paragraph in paragraphs:
        words = paragraph.split()
        for word in wanted.intersection(words):
            at = -1
            for _ in range(words.count(word)):
                at = words.index(word, at + 1)
                yield word, Use(tuple(words[max(at - _REACH, 0) : at]), tuple(words[at + 1 : at + 1 + _REACH]))
