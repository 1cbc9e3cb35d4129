"""Pieces of prose -> paragraphs."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from confusible._prose.shared.items import Paragraph, Segment

# Some text, and the source that it stands for: all of it as it is, or one character in its stead.
Piece = tuple[str, int, int]
Span = tuple[int, int]

_LONG_PARAGRAPH = 2000  # characters; longer ones are cut, so that memory and the cost of an edit stay small
_SENTENCE_START = re.compile(r"[.!?](?<=[a-z]{2}[a-z)].)(?<!Prof\.)\s++(?=[A-Z])")
_WORD_START = re.compile(r"(?<=\s)")


def paragraphs(pieces: list[Piece], clipped: bool, stressed: Sequence[Span]) -> list[Paragraph]:
    """`stressed` is the spans of the source that are in italics or bold, in order."""
    found, done = [], 0
    for part in [pieces] if pieces[-1][2] - pieces[0][1] <= _LONG_PARAGRAPH else _parts(pieces):
        paragraph = joined(part)
        paragraph.clipped = clipped
        if stressed:
            first, done = done, bisect_left(stressed, (part[-1][2],))
            spans = dict.fromkeys(
                (paragraph.offset(start), paragraph.offset(end)) for start, end in stressed[first:done]
            )
            paragraph.emphasis = tuple(span for span in spans if span[0] < span[1])
        if any(map(str.isalpha, paragraph.text)):
            found.append(paragraph)
    return found


def joined(pieces: Sequence[Piece]) -> Paragraph:
    origin, offset, segments = pieces[0][1], 0, []
    for text, start, end in pieces:
        segments.append(Segment(offset, start - origin, end - origin))
        offset += len(text)
    return Paragraph(origin, "".join([piece[0] for piece in pieces]), segments)


def _parts(pieces: list[Piece]) -> Iterator[list[Piece]]:
    part: list[Piece] = []
    length = 0
    for text, start, end in pieces:
        done = 0
        while length + len(text) - done > _LONG_PARAGRAPH and (cut := _cut(text, done, length)):
            yield [*part, (text[done:cut], start + done, start + cut)]
            part, length, done = [], 0, cut
        part.append((text[done:], start + done, end))
        length += len(text) - done
    yield part


def _cut(text: str, done: int, length: int) -> int | None:
    """Where to end a paragraph that has `length` characters before `text[done:]`: between sentences, if possible."""
    earliest, latest = (max(done + 1, done + times * _LONG_PARAGRAPH - length) for times in (1, 4))
    found = _SENTENCE_START.search(text, earliest, latest)
    if not found and latest < len(text):
        found = _WORD_START.search(text, latest, len(text) - 1)
    return found.end() if found else None
