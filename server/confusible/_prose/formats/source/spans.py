"""The stretches of source code that are not plain code."""

import re
from collections.abc import Callable, Iterable, Iterator, Set
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from confusible._prose.shared.items import Unread

_NAME = re.compile(r"\w+")


class Kind(Enum):
    COMMENT = auto()
    DOCSTRING = auto()
    STRING = auto()  # or any other literal. `literals` says which are prose
    UNCLOSED = auto()  # a comment or string that hides all that follows
    TEXT = auto()  # this and the rest are parts of a sentence in JSX
    TAG = auto()  # which the sentence runs across
    OBJECT = auto()
    SPACE = auto()


class Span(NamedTuple):
    start: int
    end: int
    kind: Kind


class Found(NamedTuple):
    spans: list[Span]  # in order, and apart from one another
    unread: Unread | None = None  # all that follows it
    passed_over: Unread | None = None  # prose among the code, which has no spans


# Given each version of one document in turn. What it finds depends on that version alone.
Finder = Callable[[str], Found]


def outermost(spans: Iterable[Span]) -> list[Span]:
    """In order, and without those that begin inside another."""
    kept: list[Span] = []
    for span in sorted(spans, key=lambda span: (span.start, -span.end)):
        if span.start < span.end and (not kept or span.start >= kept[-1].end):
            kept.append(span)
    return kept


def shifted(spans: list[Span], shift: int) -> list[Span]:
    return [Span(start + shift, end + shift, kind) for start, end, kind in spans] if shift else spans


def unread_from(text: str, start: int, reason: str) -> Unread:
    """It marks the rest of that line."""
    end = text.find("\n", start)
    return Unread(start, max((len(text) if end < 0 else end) - start, 1), reason)


class Identifiers(Set[str]):
    """The words of the code between the spans. They are seldom asked for, so they are gathered only then."""

    def __init__(self, text: str, found: Found) -> None:
        self._text, self._found = text, found

    @cached_property
    def _words(self) -> set[str]:
        spans, unread, _ = self._found
        starts = [0, *(span.end for span in spans)]
        ends = [*(span.start for span in spans), unread.start if unread else len(self._text)]
        return set(_NAME.findall(" ".join([self._text[start:end] for start, end in zip(starts, ends, strict=True)])))

    def __contains__(self, word: object) -> bool:
        return word in self._words

    def __iter__(self) -> Iterator[str]:
        return iter(self._words)

    def __len__(self) -> int:
        return len(self._words)
