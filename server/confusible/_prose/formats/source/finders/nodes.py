"""From the nodes of a tree to spans."""

from collections.abc import Iterator

from tree_sitter import Node, Query, QueryCursor

from confusible._prose.formats.source.finders.by_delimiters import Islands, scanner
from confusible._prose.formats.source.finders.docstrings import is_docstring
from confusible._prose.formats.source.jsx import element_spans
from confusible._prose.formats.source.spans import Kind, Span, outermost


def spans_in(language: str, query: Query, root: Node, text: str, start: int, end: int) -> tuple[list[Span], int, int]:
    """The spans of the nodes that touch a range, and the range widened to hold those nodes."""
    cursor = QueryCursor(query)
    cursor.set_byte_range(start, end)
    captures = cursor.captures(root)
    for node in (node for nodes in captures.values() for node in nodes):
        start, end = min(start, node.start_byte), max(end, node.end_byte)
    spans = outermost(_spans(language, captures, text))
    return spans, start, max(end, spans[-1].end) if spans else end


def whole_elements(language: str, query: Query, root: Node, text: str) -> Islands:
    """The JSX elements that are free of errors, in a tree that is not."""
    islands, done = {}, 0
    for element in sorted(QueryCursor(query).captures(root).get("element", []), key=lambda node: node.start_byte):
        if element.start_byte >= done and not element.has_error:
            start, done = element.byte_range
            islands[start] = done, spans_in(language, query, element, text, start, done)[0]
    return islands


def _spans(language: str, captures: dict[str, list[Node]], text: str) -> Iterator[Span]:
    """Of two with the same extent, the first counts."""
    for node in captures.get("statement", ()):
        if is_docstring(node, text):
            yield Span(*node.byte_range, Kind.DOCSTRING)
    for node in captures.get("element", ()):
        yield from element_spans(node, text)
    # The grammars take a macro's body for one token, and let any line that begins with its tag end a here-document.
    for node in captures.get("macro", ()):
        spans = scanner(language).spans(text, *node.byte_range)
        yield from (span for span in spans if span.kind is not Kind.UNCLOSED)
    for node in captures.get("heredoc", ()):
        start = text.index("<<", node.start_byte)
        if token := scanner(language).token(text, start):
            yield Span(max(text.find("\n", start, token.end), start), token.end, Kind.STRING)
    for node in captures.get("string", ()):
        yield Span(*node.byte_range, Kind.STRING)
    for node in captures.get("comment", ()):
        start, end = node.byte_range
        yield Span(start, end - (text[end - 1] == "\n"), Kind.COMMENT)
