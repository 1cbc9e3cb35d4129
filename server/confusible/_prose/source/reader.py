"""Source code: a finder says where the comments, docstrings and JSX text are, and this reads each of them."""

import re
from collections.abc import Iterator
from copy import copy

from confusible._prose import html
from confusible._prose.items import Item, Paragraph, Restart
from confusible._prose.source.comment import read_comment
from confusible._prose.source.directives import is_program
from confusible._prose.source.finders import finder
from confusible._prose.source.jsx import as_html
from confusible._prose.source.marks import mark_of, width
from confusible._prose.source.spans import Identifiers, Kind, Span

_NEXT_LINE = re.compile(r"[ \t]*+\n[ \t]*+")
_SPACES = re.compile(r"\s*")
_INNER_OPENER = re.compile(r"(?<=\s)/\*(?=[\s*!])")
_LONGEST_MARGIN = 200  # characters

_Piece = tuple[Kind, str, int]  # all that its items depend on: its kind, its text and its column


class SourceReader:
    """Reads one document. It gives no restarts, as an edit can change what came before, but keeps what it has read."""

    def __init__(self, language: str) -> None:
        self._language, self._find = language, finder(language)
        self._items: dict[_Piece, list[Item]] = {}  # counted from the start of the piece

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        found = self._find(text)
        identifiers, items = Identifiers(text, found), {}
        for begin, piece in self._pieces(found.spans, text):
            items[piece] = self._items[piece] if piece in self._items else self._read(*piece)
            for item in map(copy, items[piece]):
                item.start += begin
                if type(item) is Paragraph:
                    item.identifiers = identifiers
                yield item
        self._items = items
        if found.unread:
            yield copy(found.unread)

    def _read(self, kind: Kind, text: str, column: int) -> list[Item]:
        if kind is Kind.TEXT:
            return [item for item in html.read(text, 0) if type(item) is not Restart]
        return list(read_comment(self._language, text, column, kind is Kind.DOCSTRING))

    def _pieces(self, spans: list[Span], text: str) -> Iterator[tuple[int, _Piece]]:
        for run in _runs(spans, text):
            start, end, kind = run[0].start, run[-1].end, run[0].kind
            if kind is Kind.COMMENT:
                start = _true_start(text, start, run[0].end)
                if mark_of(text, start) and not is_program(self._language, text, start, end):
                    yield start, (kind, text[start:end], width(_margin(text, start)))
            elif kind is Kind.DOCSTRING:
                yield start, (kind, text[start:end], width(_margin(text, start)))
            elif any(span.kind is Kind.TEXT for span in run):
                yield start, (Kind.TEXT, as_html(run, text), 0)


def _runs(spans: list[Span], text: str) -> Iterator[list[Span]]:
    """The spans that are read together."""
    run: list[Span] = []
    for span in spans:
        if span.kind is Kind.STRING:
            continue
        if run and not _continues(text, run[0], run[-1], span):
            yield run
            run = []
        run.append(span)
    if run:
        yield run


def _continues(text: str, first: Span, last: Span, span: Span) -> bool:
    if Kind.DOCSTRING in (last.kind, span.kind) or (last.kind is Kind.COMMENT) != (span.kind is Kind.COMMENT):
        return False
    if span.kind is not Kind.COMMENT:
        return bool(_SPACES.fullmatch(text, last.end, span.start))
    if not _NEXT_LINE.fullmatch(text, last.end, span.start) or text.find("\n", last.start, last.end) >= 0:
        return False
    mark = mark_of(text, span.start)
    if mark != mark_of(text, last.start) or (mark.startswith("/*") and text.find("\n", span.start, span.end) >= 0):
        return False
    # A comment after code goes on only in the same column.
    margin = _margin(text, first.start)
    return not margin.strip() or width(margin) == width(_margin(text, span.start))


def _true_start(text: str, start: int, end: int) -> int:
    """A block comment whose end is missing runs over code, to the end of the next one. Only that one is prose."""
    if not text.startswith("/*", start) or text.count("*/", start, end) > 1:
        return start
    return max((opener.start() for opener in _INNER_OPENER.finditer(text, start, end)), default=start)


def _margin(text: str, start: int) -> str:
    """What stands before an offset on its line, or the last of it."""
    return text[max(start - _LONGEST_MARGIN, 0) : start].rpartition("\n")[2]
