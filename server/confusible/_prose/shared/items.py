"""What a format finds in a document."""

from bisect import bisect_right
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple


class Segment(NamedTuple):
    """A piece of a paragraph, and the source that it stands for, counted from the paragraph's start."""

    offset: int  # in the paragraph's text
    start: int
    end: int


class Naming(Enum):
    """Whether a word of a comment is a name from the declaration that the comment is about."""

    NONE = auto()
    POSSIBLE = auto()  # it is spelled like one, such as a parameter
    CERTAIN = auto()


def _no_name(start: int) -> Naming:
    return Naming.NONE


class Quoting(NamedTuple):
    """What a fix must heed in prose that is a value of its file, such as a string."""

    apostrophe: str | None = "'"  # as it is written there. None if it cannot be
    wide: str = ""  # a format for the code of a character that is not ASCII, if the file has a way to write one
    held: str = ""  # why only a person may take a fix
    optional: bool = False  # the setting `strings` switches it off

    def around(self, inner: "Quoting | None") -> "Quoting":
        """For a value inside this one."""
        if inner is None:
            return self
        apostrophe = self.apostrophe and inner.apostrophe and inner.apostrophe.replace("'", self.apostrophe)
        return Quoting(apostrophe, self.wide or inner.wide, self.held or inner.held, self.optional or inner.optional)


@dataclass(slots=True)
class Paragraph:
    start: int
    text: str  # prose, with markup taken out and placeholders put in
    segments: list[Segment]
    identifiers: Container[str] = ()  # in a comment: the names in the code around it
    clipped: bool = False  # a heading, table cell, list item, comment or commit subject: these leave small words out
    emphasis: tuple[tuple[int, int], ...] = ()  # the spans of `text` that are in italics or bold
    code_words: tuple[
        tuple[int, str], ...
    ] = ()  # a placeholder after an article: its offset, and the code's first word
    # In a comment: tells of the word at an offset of `text`.
    naming: Callable[[int], Naming] = field(default=_no_name, compare=False, repr=False)
    quoting: Quoting | None = None
    borrowed: tuple[tuple[int, int], ...] = ()  # the spans of `text` that another paragraph answers for

    def span(self, start: int, end: int) -> tuple[int, int] | None:
        """Where a part of the text is in the document, or None if markup interrupts it or it is borrowed."""
        if self.borrowed and any(begin < end and start < finish for begin, finish in self.borrowed):
            return None
        first = bisect_right(self.segments, start, key=lambda segment: segment.offset) - 1
        last = bisect_right(self.segments, end - 1, key=lambda segment: segment.offset) - 1
        if any(self.segments[at].end != self.segments[at + 1].start for at in range(first, last)):
            return None
        following = self.segments[last + 1].offset if last + 1 < len(self.segments) else len(self.text)
        head, tail = self.segments[first], self.segments[last]
        begin = self.start + head.start + start - head.offset
        finish = self.start + (tail.end if end == following else tail.start + end - tail.offset)
        return begin, finish

    def offset(self, place: int) -> int:
        """How much of the text stands before a place in the document."""
        at = bisect_right(self.segments, place - self.start, key=lambda segment: segment.end)
        if at == len(self.segments):
            return len(self.text)
        following = self.segments[at + 1].offset if at + 1 < len(self.segments) else len(self.text)
        return min(self.segments[at].offset + max(place - self.start - self.segments[at].start, 0), following)


# The actions that markup implies. A label reads like prose, and is a name if anything in the document cites it.
IGNORE_SPAN, LABEL, CITE = "ignore-span", "label", "cite"


@dataclass(slots=True)
class Control:
    """What tells the checker to ignore something: a comment, or a name on which a link depends."""

    start: int
    length: int
    action: str
    label: str = ""  # for LABEL and CITE, as `label_of` gives it


def label_of(name: str) -> str:
    """What all the spellings of a name share, in any format's way of matching them or of making an anchor."""
    return "".join(filter(str.isalnum, name.casefold()))


@dataclass(slots=True)
class Restart:
    """A line at which reading can begin afresh, so that an edit costs only the text around it.

    A format that gives these must not let anything after the next restart affect what it finds before this one.
    """

    start: int


@dataclass(slots=True)
class Unread:
    """The place from which some prose could not be read. Users are told, so that silence never passes for a check."""

    start: int
    length: int
    reason: str


Item = Paragraph | Control | Restart | Unread

# A format: given a text whose lines end in LF, and 0 or the offset of a restart, gives the items from there on.
Reader = Callable[[str, int], Iterator[Item]]


def read_nothing(text: str, start: int) -> Iterator[Item]:
    return iter(())
