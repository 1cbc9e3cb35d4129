"""Which words of a comment are names from the declaration that it is about."""

import re
from bisect import bisect_right

from confusible._prose.formats.source.spans import Kind, Span
from confusible._prose.shared.items import Naming, Paragraph

_LONGEST_HEADER = 2000  # characters
_WORD = re.compile(r"\w+")
_DEFINITION = re.compile(r"(?m)^[ \t]*+(?:async +)?(?:def|class) ")
_HEADER = re.compile(r"(?>(?:\s*+(?:@\w|#\[).*)*)\s*+(?P<header>[^({;\n]*+(?:\([^{;]*?\)(?!\s*[,)]).*)?)")
_DECLARES = re.compile(
    r"(?:\w+(?:\(\w+\))? )*(?:def|fn|func|function|class|type|struct|var|const)\b|(?!return )\w[\w<>:,]* [\w *&:]+\("
)
_GO_NAME = re.compile(r"(?:func (?:\([^()]*\) )?|type |var |const )(\w+)")
_DOCUMENTED = re.compile(r"[@\\:]param(?:\[[a-z, ]+\])? +(?:\{.*?\} +|\[[A-Z].*?\] +)?\[?(\w+)")
_KEYWORDS = {"as", "async", "class", "const", "def", "fn", "for", "func", "function", "or", "self", "type", "where"}


class Declarations:
    """Of one version of a document. They are read only when a finding calls for it."""

    def __init__(self, language: str, text: str, spans: list[Span]) -> None:
        self._language, self._text, self._spans = language, text, spans

    def naming(self, origin: int, paragraph: Paragraph, offset: int) -> Naming:
        """Of the word at an offset of a paragraph's text. The paragraph's start is counted from `origin`."""
        start = origin + (paragraph.span(offset, offset + 1) or (0, 0))[0]
        text, at = self._text, bisect_right(self._spans, start, key=lambda span: span.start) - 1
        word = _WORD.match(text, start)
        if not word or at < 0 or self._spans[at].kind not in (Kind.COMMENT, Kind.DOCSTRING):
            return Naming.NONE
        begin, end = self._extent(at)
        header = self._above(begin) if self._spans[at].kind is Kind.DOCSTRING else self._below(end)
        declared = _GO_NAME.match(header) if self._language == "go" else None
        if declared and declared[1] == word[0] and not _WORD.search(text, begin, start):
            return Naming.CERTAIN  # in Go, a doc comment begins with the name that it is about
        names = {*_WORD.findall(header), *_DOCUMENTED.findall(text, begin, end)} - _KEYWORDS
        return Naming.POSSIBLE if word[0] in names else Naming.NONE

    def _extent(self, at: int) -> tuple[int, int]:
        """Of a comment, with those on the lines before and after it."""
        first = last = at
        while first and self._adjoin(first - 1):
            first -= 1
        while last + 1 < len(self._spans) and self._adjoin(last):
            last += 1
        return self._spans[first].start, self._spans[last].end

    def _adjoin(self, at: int) -> bool:
        one, following = self._spans[at : at + 2]
        gap = self._text[one.end : following.start]
        return one.kind is following.kind is Kind.COMMENT and gap.isspace() and gap.count("\n") == 1

    def _above(self, docstring: int) -> str:
        found = list(_DEFINITION.finditer(self._text, max(docstring - _LONGEST_HEADER, 0), docstring))
        return _code(self._text[found[-1].end() : docstring]) if found else ""

    def _below(self, end: int) -> str:
        found = _HEADER.match(self._text, end, end + _LONGEST_HEADER)
        return _code(found["header"]) if found and _DECLARES.match(found["header"]) else ""


def _code(header: str) -> str:
    """Without its strings and comments."""
    return re.sub(r"""(?:#|//|/\*).*|"[^"\n]*"|'[^'\n]*[']""", "", header)
