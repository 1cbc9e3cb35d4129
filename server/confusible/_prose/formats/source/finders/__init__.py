"""What finds the spans of each language: its tree, its delimiters, or Pygments."""

import re
from bisect import bisect_right

from confusible._prose.formats.source.finders.by_delimiters import ScannedSource
from confusible._prose.formats.source.finders.delimiters import DELIMITERS
from confusible._prose.formats.source.finders.docstrings import with_docstrings
from confusible._prose.formats.source.finders.grammars import grammar, has_jsx
from confusible._prose.formats.source.spans import Finder, Found, unread_from
from confusible._prose.shared.items import Unread

_DOLLARS_END_STATEMENTS = re.compile(r"(?im)^[ \t]*+delimiter +\$")  # as in scripts for MySQL
_OPENING_TAG = re.compile(r"(?:(?<![\w)\]])|(?<=return))<([A-Za-z][\w.:-]*(?=[\s>])|(?=>))")
_CLOSING_TAG = re.compile(r"</([\w.:-]*)\s*>")
_NEEDS_A_PARSER = "the text in JSX needs tree-sitter. Install Confusible with its extra `parsers`"


def finder(language: str) -> Finder:
    """For one document. The imports are late, as a run seldom needs both kinds."""
    if language not in DELIMITERS:
        from confusible._prose.formats.source.finders.by_pygments import LexedSource

        return LexedSource(language).find
    if language == "sql":
        standard, mysql = ScannedSource("sql"), ScannedSource("mysql")
        return lambda text: (mysql if _DOLLARS_END_STATEMENTS.search(text) else standard).find(text)
    parsed, scanned = None, ScannedSource(language)
    if loaded := grammar(language):
        from confusible._prose.formats.source.finders.by_tree import ParsedSource

        parsed = ParsedSource(language, loaded)

    def find(text: str) -> Found:
        if parsed and (spans := parsed.spans(text)) is not None:
            return Found(spans)
        islands = parsed.elements(text) if parsed and has_jsx(language) and "</" in text else None
        found = scanned.find(text, islands)
        if not parsed and has_jsx(language):
            return found._replace(passed_over=_first_element(text, found))
        return Found(with_docstrings(text, found.spans), found.unread) if language == "python" else found

    return find


def _first_element(text: str, found: Found) -> Unread | None:
    """Of JSX, going by an opening tag in the code that has a closing one."""
    closed = set(_CLOSING_TAG.findall(text))
    for tag in _OPENING_TAG.finditer(text):
        before = bisect_right(found.spans, tag.start(), key=lambda span: span.start)
        if tag[1] in closed and not (before and tag.start() < found.spans[before - 1].end):
            return unread_from(text, tag.start(), _NEEDS_A_PARSER)
    return None
