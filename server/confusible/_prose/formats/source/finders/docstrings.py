"""A Python docstring is a plain string that is the first statement of a module, class or function."""

import re
from typing import TYPE_CHECKING

from confusible._prose.formats.source.spans import Kind, Span

if TYPE_CHECKING:
    from tree_sitter import Node

_PLAIN = re.compile(r"""[rRuU]?["']""")
_DEFINITIONS = ("function_definition", "class_definition")
_HEADER = re.compile(r"\n[ \t\f]*+(?:async +)?(?:def|class) ")
_HEADER_MARK = re.compile(r"[()\[\]{}:\n]")
_STATEMENT = re.compile(r"""\s*+(?P<prefix>[rRuU]?)(?P<string>"\0*+)[ \t]*+(?:[\n;]|\Z)""")


def is_docstring(string: "Node", text: str) -> bool:
    """For a string that is a child of an expression statement."""
    statement = string.parent
    if not statement or statement.child_count > 1 or not _PLAIN.match(text, string.start_byte):
        return False
    body, earlier = statement.parent, statement.prev_named_sibling
    while earlier and earlier.type == "comment":
        earlier = earlier.prev_named_sibling
    if not body or earlier:
        return False
    return body.type == "module" or (body.parent is not None and body.parent.type in _DEFINITIONS)


def with_docstrings(text: str, spans: list[Span]) -> list[Span]:
    """The same for code that has no tree: a docstring follows the colon that ends a definition's header."""
    parts, done = ["\n"], 0
    for start, end, _ in spans:
        closed = end - start > 1 and text[start] == text[end - 1]
        blank = " " * (end - start) if text[start] == "#" else ('"' if closed else "?").ljust(end - start, "\0")
        parts += (text[done:start], blank)
        done = end
    code = "".join([*parts, text[done:]])  # one character ahead of `text`
    headers = [header.end() for header in _HEADER.finditer(code)]
    bodies = [0, *filter(None, map(_body, [code] * len(headers), headers, [*headers[1:], len(code)]))]
    firsts = filter(None, (_STATEMENT.match(code, body) for body in bodies))
    starts = {first.start("string") - 1: first.start("prefix") - 1 for first in firsts}
    return [Span(starts[span.start], span.end, Kind.DOCSTRING) if span.start in starts else span for span in spans]


def _body(code: str, start: int, stop: int) -> int | None:
    depth = 0
    for mark in _HEADER_MARK.finditer(code, start, stop):
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if depth <= 0 and mark[0] in ":\n":
            return mark.end() if mark[0] == ":" else None
    return None
