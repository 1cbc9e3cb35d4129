"""One document's syntax tree, and its spans. After an edit, both are made anew only where they changed."""

import re
from bisect import bisect_left, bisect_right
from time import thread_time
from typing import NamedTuple

from tree_sitter import Parser, Tree

from confusible._prose.formats.source.finders.by_delimiters import Islands
from confusible._prose.formats.source.finders.grammars import Grammar
from confusible._prose.formats.source.finders.nodes import spans_in, whole_elements
from confusible._prose.formats.source.spans import Kind, Span, shifted
from confusible._prose.shared.difference import unchanged

# Some grammars take quadratic time over odd input. Ordinary code needs about a tenth of this.
_SECONDS, _SECONDS_PER_CHARACTER = 0.25, 3e-6
_LONGEST = 2_000_000  # characters. A tree takes some 50 times the memory of its text.
_CHUNK = 4096  # bytes that the parser gets at a time
_DEFINITION = re.compile(r"(?m)^(?=(?:export|function|class|const|async) )")
_NOT_ASCII = re.compile(r"[^\x01-\x7f]")


class _Version(NamedTuple):
    text: str
    tree: Tree
    spans: list[Span] | None  # None if the tree has errors


class ParsedSource:
    def __init__(self, language: str, grammar: Grammar) -> None:
        self._language, self._grammar = language, grammar
        self._base: _Version | None = None  # the last version without errors; failing any, the last version
        self._is_new = True
        self._elements: dict[str, Islands] = {}  # by the text of the definition

    def spans(self, text: str) -> list[Span] | None:
        """None if the text has a syntax error."""
        base, is_new, self._is_new = self._base, self._is_new, False
        text = _continued(text)
        if base and text == base.text:
            return base.spans
        old_tree, start, same_end = None, 0, 0
        if base:
            start, same_end = unchanged(base.text, text)
            old_tree, ends = base.tree.copy(), (len(base.text) - same_end, len(text) - same_end)
            old_tree.edit(start, *ends, _point(text, start), _point(base.text, ends[0]), _point(text, ends[1]))
        # A tree with errors serves only as the base for the next edit, in a document that never has a better one.
        past_errors = not is_new and (not base or base.spans is None)
        tree = self._parse(text, old_tree, past_errors, _deadline(text))
        if tree is None or tree.root_node.has_error:
            if tree and (not base or base.spans is None):
                self._base = _Version(text, tree, None)
            return None
        if base and old_tree and base.spans is not None:
            changes = old_tree.changed_ranges(tree)
            start = min([start, *(change.start_byte for change in changes)])
            end = max([len(text) - same_end, *(change.end_byte for change in changes)])
            spans = self._updated(base.spans, len(text) - len(base.text), tree, text, start, end)
        else:
            spans = spans_in(self._language, self._grammar.query, tree.root_node, text, 0, len(text))[0]
        self._base = _Version(text, tree, spans)
        return spans

    def elements(self, text: str) -> Islands:
        """The sound JSX in a text with errors.

        Each top-level definition is parsed afresh and by itself, so that earlier edits make no difference.
        """
        known, self._elements = self._elements, {}
        islands, offset, deadline = {}, 0, _deadline(text)
        for part in _DEFINITION.split(_continued(text)):
            if part not in known and "</" in part and (tree := self._parse(part, None, True, deadline)):
                known[part] = whole_elements(self._language, self._grammar.query, tree.root_node, part)
            if part in known:
                self._elements[part] = known[part]
                for start, (end, spans) in known[part].items():
                    islands[offset + start] = offset + end, shifted(spans, offset)
            offset += len(part)
        return islands

    def _parse(self, text: str, old_tree: Tree | None, past_errors: bool, deadline: float) -> Tree | None:
        if len(text) > _LONGEST:
            return None
        # One byte a character, so that offsets need no converting.
        source = (text if text.isascii() and "\0" not in text else _NOT_ASCII.sub("x", text)).encode()

        def should_stop(offset: int, has_error: bool) -> bool:
            return (has_error and not past_errors) or thread_time() > deadline

        def read(offset: int, point: object) -> bytes:
            return source[offset : offset + _CHUNK]

        parser = Parser(self._grammar.language)
        try:
            if old_tree:
                return parser.parse(read, old_tree, progress_callback=should_stop)
            return parser.parse(read, progress_callback=should_stop)
        except ValueError:  # it was stopped
            return None

    def _updated(self, old: list[Span], shift: int, tree: Tree, text: str, start: int, end: int) -> list[Span]:
        """The spans of a new tree, which differs from the old one only from `start` to `end`."""
        first, last = _touching(old, start, end - shift)
        # Whether a string is a docstring depends on what stands beside it, so take in the nearest on each side.
        first = next((at for at in range(first - 1, -1, -1) if old[at].kind is not Kind.COMMENT), first)
        last = next((at + 1 for at in range(last, len(old)) if old[at].kind is not Kind.COMMENT), last)
        start, end = max(start - 1, 0), end + 1
        while True:
            if first < last:
                start, end = min(start, old[first].start), max(end, old[last - 1].end + shift)
            spans, *wider = spans_in(self._language, self._grammar.query, tree.root_node, text, start, end)
            covered = _touching(old, wider[0], wider[1] - shift)
            if wider == [start, end] and covered == (first, last):
                return [*old[:first], *spans, *shifted(old[last:], shift)]
            (start, end), (first, last) = wider, covered


def _deadline(text: str) -> float:
    return thread_time() + _SECONDS + _SECONDS_PER_CHARACTER * len(text)


def _continued(text: str) -> str:
    """A CRLF reaches the readers as a space and an LF, and a backslash before it must still continue the line."""
    return text.replace("\\ \n", " \\\n")


def _touching(spans: list[Span], start: int, end: int) -> tuple[int, int]:
    """The slice of those that overlap a range."""
    return bisect_right(spans, start, key=lambda span: span.end), bisect_left(spans, end, key=lambda span: span.start)


def _point(text: str, offset: int) -> tuple[int, int]:
    return text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset) - 1
