"""Gathers spans into the pieces that are read as one: a run of comment lines, a docstring, a stretch of JSX text."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from confusible._prose.formats.source.comments.marks import mark_of, width
from confusible._prose.formats.source.comments.pragmas import is_program
from confusible._prose.formats.source.jsx import as_html
from confusible._prose.formats.source.spans import Kind, Span

REACH = 250  # characters. No text further than this from a run's spans, or from the next span, bears on its piece.

_NEXT_LINE = re.compile(r"[ \t]*+\n[ \t]*+")
_SPACES = re.compile(r"\s*")
_INNER_OPENER = re.compile(r"/\*(?<=\s..)(?=[\s*!])")
# The lines of one doc comment may have blank lines between them, and in Rust attributes, which may hold a fence.
_DOC_MARKS = ("///", "//!", "#'")
_GAP = re.compile(r"""(?>(?:\s|#!?\[(?>(?:"(?>(?:[^"\\]|\\.)*)"|[^\[\]"]|\[[^\[\]]*+\])*)\])*)""", re.DOTALL)
_FENCE = re.compile(r"""(?:(?<=\bdoc = ")|(?<=\bdoc="))(?:```|~~~)|(?<=//[/!]) *+(?:```|~~~)""")
_VISIBLE = re.compile(r"\S")
_LONGEST_MARGIN = 200  # characters


class Piece(NamedTuple):
    """All that its items depend on."""

    kind: Kind
    text: str
    column: int


def piece_of(language: str, run: list[Span], text: str) -> tuple[int, Piece] | None:
    """With its offset. None if the run has no prose."""
    start, end, kind = run[0].start, run[-1].end, run[0].kind
    if kind not in (Kind.COMMENT, Kind.DOCSTRING):
        return (start, Piece(Kind.TEXT, as_html(run, text), 0)) if any(one.kind is Kind.TEXT for one in run) else None
    if kind is Kind.COMMENT:
        start = _true_start(text, start, run[0].end)
        if not mark_of(text, start) or is_program(language, text, start, end):
            return None
    parts = [text[start : run[0].end]]
    for last, span in pairwise(run):
        parts += (_only_fence(text[last.end : span.start]), text[span.start : span.end])
    return start, Piece(kind, "".join(parts), width(_margin(text, start)))


def _only_fence(gap: str) -> str:
    """Two attributes in a row open the same example, under opposite conditions."""
    if gap.isspace():
        return gap
    blank, fence = _VISIBLE.sub(" ", gap), _FENCE.search(gap)
    return blank[: fence.start()] + fence[0] + blank[fence.end() :] if fence else blank


def runs(spans: list[Span], text: str) -> Iterator[list[Span]]:
    """The spans that are read together. None of them is a string."""
    run: list[Span] = []
    is_doc = is_fenced = False
    for span in spans:
        if run and not (
            _continues_doc(text, run, span, is_fenced) if is_doc else _continues(text, run[0], run[-1], span)
        ):
            yield run
            run = []
        if not run:
            is_doc, is_fenced = _begins_doc(text, span), False
        is_fenced ^= is_doc and bool(_FENCE.search(text, run[-1].end if run else span.start, span.end))
        run.append(span)
    if run:
        yield run


def _begins_doc(text: str, span: Span) -> bool:
    is_marked = span.kind is Kind.COMMENT and mark_of(text, span.start) in _DOC_MARKS
    return is_marked and not _margin(text, span.start).strip()


def _continues_doc(text: str, run: list[Span], span: Span, is_fenced: bool) -> bool:
    """A plain comment inside an example does not end it."""
    if span.kind is not Kind.COMMENT or not _GAP.fullmatch(text, run[-1].end, span.start):
        return False
    mark = mark_of(text, span.start)
    return mark == mark_of(text, run[0].start) or (is_fenced and mark == "//")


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
