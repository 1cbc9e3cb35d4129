"""One source file: a finder says where the comments, docstrings, strings and JSX text are, and this reads them."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from confusible._prose.formats import html
from confusible._prose.formats.source.comments import read_comment
from confusible._prose.formats.source.finders import finder
from confusible._prose.formats.source.literals import Literals
from confusible._prose.formats.source.literals.syntax import LANGUAGES
from confusible._prose.formats.source.names import Declarations
from confusible._prose.formats.source.runs import REACH, Piece, piece_of, runs
from confusible._prose.formats.source.spans import Finder, Identifiers, Kind, Span, shifted
from confusible._prose.shared.difference import unchanged
from confusible._prose.shared.items import Item, Paragraph, Restart


class _Run(NamedTuple):
    start: int  # of its first span
    piece: Piece | None
    items: list[Item]  # counted from `start`


class SourceReader:
    """Reads one document. It gives no restarts, as an edit can change what came before, but keeps what it has read."""

    def __init__(self, language: str, find: Finder | None = None, strings: bool = True) -> None:
        self._language, self.find = language, find or finder(language)
        self._literals = Literals(language) if strings and language in LANGUAGES else None
        self._text = ""
        self._spans: list[Span] = []  # less the strings
        self._runs: list[_Run] = []

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        found, string = self.find(text), Kind.STRING
        spans = [span for span in found.spans if span.kind is not string]
        self._runs, self._text, self._spans = self._read_again(text, spans), text, spans
        names, naming = Identifiers(text, found), Declarations(self._language, text, spans).naming
        for offset, _, items in self._runs:
            for one in items:
                if type(one) is Paragraph:  # `replace` would take most of a keystroke's time
                    yield Paragraph(
                        offset + one.start,
                        one.text,
                        one.segments,
                        identifiers=names,
                        clipped=one.clipped,
                        emphasis=one.emphasis,
                        naming=partial(naming, offset, one),
                        quoting=one.quoting,
                    )
                else:
                    yield replace(one, start=offset + one.start)
        if self._literals:
            yield from self._literals.read(text, found.spans, names)
        yield from map(replace, filter(None, (found.passed_over, found.unread)))

    def _read_again(self, text: str, spans: list[Span]) -> list[_Run]:
        """Only from the last run that is well before the edit to the first that is well after it."""
        start, same_end = unchanged(self._text, text)
        old, shift = self._runs, len(text) - len(self._text)
        kept = max(bisect_left(old, start - REACH, key=_start) - 1, 0)
        at = bisect_left(spans, old[kept].start, key=_start) if kept else 0
        if spans[: at + 1] != self._spans[: at + 1]:
            kept = at = 0
        read, known = old[:kept], {run.piece: run for run in old[kept:]}
        may_rejoin = True
        for run in runs(spans[at:], text):
            begin = run[0].start
            if may_rejoin and begin > len(text) - same_end + REACH:
                rest = old[bisect_left(old, begin - shift, key=_start) :]
                tail = self._spans[bisect_left(self._spans, begin - shift, key=_start) :]
                if rest and rest[0].start == begin - shift and shifted(tail, shift) == spans[at:]:
                    return read + [_Run(offset + shift, piece, items) for offset, piece, items in rest]
                may_rejoin = False
            read.append(self._read(run, text, known))
            at += len(run)
        return read

    def _read(self, run: list[Span], text: str, known: dict[Piece | None, _Run]) -> _Run:
        start = run[0].start
        begin, piece = piece_of(self._language, run, text) or (start, None)
        if piece is None:
            return _Run(start, None, [])
        if piece in known and begin == start:
            return _Run(start, piece, known[piece].items)
        if piece.kind is Kind.TEXT:
            items: list[Item] = [item for item in html.read(piece.text, 0) if type(item) is not Restart]
        else:
            items = list(read_comment(self._language, piece.text, piece.column, piece.kind is Kind.DOCSTRING))
        for item in items:
            item.start += begin - start
        return _Run(start, piece if begin == start else None, items)


def read_comments(language: str, spans: list[Span], text: str) -> Iterator[Item]:
    """For a format that finds its own, and has restarts."""
    for run in runs(spans, text):
        if found := piece_of(language, run, text):
            for item in read_comment(language, found[1].text, found[1].column, is_docstring=False):
                item.start += found[0]
                yield item


def _start(one: _Run | Span) -> int:
    return one.start
