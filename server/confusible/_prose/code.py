"""Source code: Pygments finds the comments and docstrings, and `comment` reads them."""

import re
from collections.abc import Iterator
from typing import Any

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Name, String, is_token_subtype

from confusible._prose.comment import read_comment
from confusible._prose.items import Control, Item, Paragraph
from confusible._prose.scanner import CONTROL

_NOT_PROSE = (Comment.Preproc, Comment.PreprocFile, Comment.Hashbang)
_OPENER = r"/[/*][/*!]*<?|\#+[|']?|--+(?:\[=*\[)?|;+|%+|<!--|\(\*+|\{-|=begin\b|=end\b|[rRuU]?(?:\"\"\"|''')"
_FIRST_LINE = re.compile(rf"[ \t]*+(?:{_OPENER})")
_LATER_LINE = re.compile(rf"[ \t]*+(?:{_OPENER}|\*+(?=\s|$))")
_DOCSTRING = re.compile(r"[rRuU]?(?:\"\"\"|''')")
_CLOSER = re.compile(r"(?:\*/|\"\"\"|'''|\]=*\]|-->|\*\)|-\})[ \t]*$")
_BLANK_LINES = re.compile(r"(?<=\n)(?:[ \t]*+\n){20,}+")
_NEXT_LINE = re.compile(r"[ \t]*\n?[ \t]*")


def read_code(language: str, text: str, start: int) -> Iterator[Item]:
    """Always reads the whole text: a lexer cannot be started part-way."""
    spans, identifiers = _lex(language, text)
    for begin, end in _joined(spans, text):
        if not _FIRST_LINE.match(text, begin):
            continue  # code that the preprocessor leaves out
        offset, lines = begin, []
        marked = not _DOCSTRING.match(text, begin)
        for line in text[begin:end].split("\n"):
            opener = _LATER_LINE.match(line) if marked or offset == begin else None
            closer = _CLOSER.search(line, opener.end() if opener else 0)
            prose = line[opener.end() if opener else 0 : closer.start() if closer else None]
            control = CONTROL.search(prose)
            if control and prose[: control.start()].count("`") % 2 == 0:
                yield Control(offset, len(line), control[1])
                prose = prose[: control.start()]
            lines.append((" " * (opener.end() if opener else 0) + prose).ljust(len(line)))
            offset += len(line) + 1
        # A docstring's first line is indented as its quotes are, and other lines as what follows their marks.
        first = lines[0] if marked else lines[0].lstrip()
        indent = len(_margin(text, begin).expandtabs(4)) + len(first) - len(first.lstrip())
        for item in read_comment(lines, begin, indent):
            if isinstance(item, Paragraph):
                item.identifiers = identifiers
            yield item


def _lex(language: str, text: str) -> tuple[list[tuple[int, int]], set[str]]:
    """The spans of comment tokens, in order, and the names that the code uses."""
    lexer = get_lexer_by_name(language, startinline="<?" not in text)
    # Some lexers take quadratic time over a run of blank lines.
    text = _BLANK_LINES.sub(lambda run: " " * (len(run[0]) - 2) + "\n\n", text)
    spans, identifiers = [], set()
    for start, kind, value in lexer.get_tokens_unprocessed(text + "\n"):
        if _is_comment(kind):
            if text.startswith(value.removesuffix("\n"), start):
                spans.append((start, min(start + len(value), len(text))))
        elif is_token_subtype(kind, Name):
            identifiers.add(value)
    return sorted(spans), identifiers


def _joined(spans: list[tuple[int, int]], text: str) -> Iterator[tuple[int, int]]:
    """Each comment's span. Comments that fill adjacent lines are one."""
    begin = end = -1
    joins = False
    for start, stop in spans:
        if start < end:
            continue
        gap = text[end:start] if end >= 0 else "code"
        broken = text[end - 1 : end] == "\n"
        touching = not gap and not broken
        if touching or (joins and _NEXT_LINE.fullmatch(gap) and not (broken and "\n" in gap)):
            end = stop
            continue
        if end >= 0:
            yield begin, end
        begin, end = start, stop
        joins = not _margin(text, start).strip() and not _DOCSTRING.match(text, start)
    if end >= 0:
        yield begin, end


def _is_comment(kind: Any) -> bool:
    return kind in String.Doc or (kind in Comment and kind not in _NOT_PROSE)


def _margin(text: str, start: int) -> str:
    """What stands before an offset on its line, or the last of it."""
    return text[max(start - 200, 0) : start].rpartition("\n")[2]
