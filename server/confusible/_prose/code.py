"""Source code: `lexing` finds the comments and docstrings, this takes off their marks, and `comment` reads them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from confusible._prose.comment import read_comment
from confusible._prose.items import Control, Item, Paragraph
from confusible._prose.lexing import Lexed, after_typing, lex
from confusible._prose.scanner import CONTROL

_OPENER = r"/[/*][/*!]*<?|\#+[|']?|--+(?:\[=*\[)?|;+|%+|<!--|\(\*+|\{-|=begin\b|=end\b|[rRuU]?(?:\"\"\"|''')"
_FIRST_LINE = re.compile(rf"[ \t]*+(?:{_OPENER})")
_LATER_LINE = re.compile(rf"[ \t]*+(?:{_OPENER}|\*+(?=\s|$))")
_DOCSTRING = re.compile(r"[rRuU]?(?:\"\"\"|''')")
_CLOSER = re.compile(r"(?:\*/|\"\"\"|'''|\]=*\]|-->|\*\)|-\})[ \t]*$")
_NEXT_LINE = re.compile(r"[ \t]*\n?[ \t]*")


class CodeReader:
    """Reads one document. It gives no restarts, but keeps what it can of its last reading."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._lexed = Lexed("", [], set())
        self._items: dict[tuple[str, int], list[Item]] = {}  # by the arguments of `_read`

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        lexed = self._lexed = after_typing(self._lexed, text) or lex(self._language, text)
        items = {}
        for begin, end in _joined(lexed.spans, text):
            key = text[begin:end], len(_margin(text, begin).expandtabs(4))
            items[key] = self._items[key] if key in self._items else list(_read(*key))
            for item in items[key]:
                moved = replace(item, start=begin + item.start)
                if isinstance(moved, Paragraph):
                    moved.identifiers = lexed.identifiers
                yield moved
        self._items = items


def _read(comment: str, column: int) -> Iterator[Item]:
    """The items of one comment, counted from its start."""
    if not _FIRST_LINE.match(comment):
        return  # code that the preprocessor leaves out
    offset, lines = 0, []
    marked = not _DOCSTRING.match(comment)
    for line in comment.split("\n"):
        opener = _LATER_LINE.match(line) if marked or offset == 0 else None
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
    yield from read_comment(lines, column + len(first) - len(first.lstrip()))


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


def _margin(text: str, start: int) -> str:
    """What stands before an offset on its line, or the last of it."""
    return text[max(start - 200, 0) : start].rpartition("\n")[2]
