"""The text of JSX elements."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from confusible._prose.formats.source.spans import Kind, Span
from confusible._tokens import PLACEHOLDER

if TYPE_CHECKING:
    from tree_sitter import Node

_NAME = re.compile(r"</?\s*([\w.:-]*)")
_HOLDS_CODE = re.compile(
    r"(?i:code|pre|kbd|samp|var|tt|script|style|textarea|math|del|s|strike)|.*(?:Code|Highlight|Syntax|Math).*"
)
_INLINE = re.compile(r"a|abbr|b|cite|del|dfn|em|i|ins|mark|q|s|small|span|strong|time|u|[A-Z].*")
_STRESS = re.compile(r"</?(?:b|i|em|strong|cite|dfn)[\s>]")
_FOREIGN = re.compile(r"""<[a-z]\w*\s(?:[^<>]{0,200}\s)?lang=["'](?!en\b)[a-z]{2}\b""")
_SPACE = re.compile(r"""\{(["']) +\1\}|<br\s*/>""")
_HOLDS_PROSE = re.compile(r"<|/\*|(?<!:)//")  # perhaps: an element or a comment, which has spans of its own
_LONGEST_TAG = 1000  # characters; a longer one is a placeholder


def element_spans(element: "Node", text: str) -> Iterator[Span]:
    """The spans of its own children. A tag that has none ends a sentence."""
    opening, *children, closing = element.children
    name = _name(opening, text)
    if name != _name(closing, text) or _HOLDS_CODE.fullmatch(name) or _FOREIGN.match(text, *opening.byte_range):
        yield Span(*element.byte_range, Kind.OBJECT)
        return
    # Among words, a link is part of the sentence. In a row of links, each stands alone.
    if not any(child.type == "jsx_text" and text[child.start_byte : child.end_byte].strip() for child in children):
        return
    for child in children:
        if child.type in ("jsx_text", "html_character_reference"):
            yield Span(*child.byte_range, Kind.TEXT)
        elif _SPACE.fullmatch(text, *child.byte_range):
            yield Span(*child.byte_range, Kind.SPACE)
        elif child.type != "jsx_element":
            yield from _unless_it_holds_prose(child, text, Kind.OBJECT)
        elif _INLINE.fullmatch(_name(child, text)):
            yield from _unless_it_holds_prose(child.children[0], text, Kind.TAG)
            yield from _unless_it_holds_prose(child.children[-1], text, Kind.TAG)


def as_html(spans: list[Span], text: str) -> str:
    """A run of these spans as HTML of the same length."""
    parts, done = [], spans[0].start
    for start, end, kind in spans:
        parts.append(text[done:start])
        if kind is Kind.TAG and end - start <= _LONGEST_TAG:
            stress = _STRESS.match(text, start)
            opener = "</" if text.startswith("</", start) else "<"
            parts.append((opener + ("i" if stress else "u")).ljust(end - start - 1) + ">")
        elif kind is Kind.TEXT:
            parts.append(text[start:end])
        else:
            parts.append((" " if kind is Kind.SPACE else PLACEHOLDER) * (end - start))
        done = end
    return "".join(parts)


def _name(node: "Node", text: str) -> str:
    match = _NAME.match(text, node.start_byte)
    return match[1] if match else ""


def _unless_it_holds_prose(node: "Node", text: str, kind: Kind) -> Iterator[Span]:
    if not _HOLDS_PROSE.search(text, node.start_byte + 1, node.end_byte):
        yield Span(*node.byte_range, kind)
