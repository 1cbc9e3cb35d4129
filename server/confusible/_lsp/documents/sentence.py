"""The sentence that the writer is in the middle of."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from confusible._checking.draft import Draft
from confusible._prose.shared.items import Paragraph
from confusible._tokens import EDGE_ID, PLACEHOLDER, tokenize

_ASIDES = 2  # footnotes, each a paragraph of its own, that may begin between a paragraph's start and the cursor
# In the source after a paragraph's prose: a blank line, or a line of code, shows that no more of it is coming.
_LEFT_BEHIND = re.compile(r"(?:\r\n?+|\n)(?:[^\w\r\n]*+[\r\n]|[ \t]*+\w)")
_DOUBTFUL_STOP = re.compile(r"[\s\d]\.\Z")  # it may be that of ".gitignore" or "3.11"
# Code, a tag or maths that is not closed yet reads as prose.
_UNCLOSED = re.compile(r"(?:`|<[A-Za-z/!]|\$[^\s\d]|\{[{%])(?:(?![.!?]\s).){0,120}\Z", re.DOTALL)
_HALF_TYPED = re.compile(r"(?<!\S)\S*[^\s,;]\Z")
_NEXT_WORD = re.compile(rf"\s[^\s\w{PLACEHOLDER}]*+[\w{PLACEHOLDER}]")
_LETTERS = re.compile(r"[\w'’]*")
_REST = re.compile(r".*?(?:[.!?][\"”’')]*(?!\S)|\Z)", re.DOTALL)


@dataclass(frozen=True)
class Sentence:
    paragraph: Paragraph
    start: int  # in the document, as is its end
    end: int
    finished: int  # the length of the paragraph's prose, as far as the last whole word before the cursor
    word_end: int  # the same, were the word at the cursor whole
    has_rest: bool  # the writer is inserting: words or a full stop follow the cursor

    def words_after(self, offset: int, length: int) -> int:
        """How many words stand between an offset of the document and a length of the prose. -1 if it is beyond."""
        at = _prose_before(self.paragraph, offset)
        return len(_NEXT_WORD.findall(self.paragraph.text, at, length)) if at <= length else -1


def sentence_at(draft: Draft, text: str, cursor: int, paused: bool) -> Sentence | None:
    """None if the cursor is not in prose, or is just after the end of a sentence."""
    paragraph = max(islice(_paragraphs_before(draft, cursor), 1 + _ASIDES), key=_end, default=None)
    if paragraph is None or _LEFT_BEHIND.search(text, _end(paragraph), cursor):
        return None
    prose = paragraph.text
    head = prose[: _prose_before(paragraph, cursor)]
    if text[cursor - 1].isspace():
        head = head.rstrip() + " "  # a reader may have dropped it
    unclosed = None if paused and head.endswith((".", "!", "?")) else _UNCLOSED.search(head)
    doubtful = None if paused else _DOUBTFUL_STOP.search(head)
    stop = unclosed or doubtful
    # Were a capital to follow, where would its sentence begin?
    tokens = tokenize([(head[: stop.start()] if stop else head).rstrip() + (" a A" if stop else " A")])
    if tokens.ids[-3] == EDGE_ID and head.strip():
        return None
    start = int(tokens.starts[tokens.sentence_starts[-2] + 1])
    typed = _prose_before(paragraph, cursor)
    rest, letters = _REST.match(prose, typed), _LETTERS.match(prose, typed)
    assert rest and letters
    whole = _HALF_TYPED.sub("", head[: unclosed.start()] if unclosed else head)
    finished = len(whole.rstrip())
    return Sentence(
        paragraph,
        min(_source(paragraph, min(start, len(prose) - 1))[0], cursor),
        max(_source(paragraph, max(rest.end() - 1, 0))[1], cursor),
        finished,
        finished if unclosed or whole == head else letters.end(),
        bool(re.search(r"[\w.!?]", prose[letters.end() : rest.end()])),
    )


def _paragraphs_before(draft: Draft, offset: int) -> Iterator[Paragraph]:
    while paragraph := draft.paragraph_at(offset):
        yield paragraph
        offset = paragraph.start


def _source(paragraph: Paragraph, at: int) -> tuple[int, int]:
    span = paragraph.span(at, at + 1)
    assert span, "no markup can interrupt one character"
    return span


def _end(paragraph: Paragraph) -> int:
    return _source(paragraph, len(paragraph.text.rstrip()) - 1)[1]


def _prose_before(paragraph: Paragraph, offset: int) -> int:
    return bisect_right(range(len(paragraph.text)), offset, key=lambda at: _source(paragraph, at)[1])
