"""What finds the spans of each language: its tree, its delimiters, or Pygments."""

import re

from confusible._prose.formats.source.finders.by_delimiters import ScannedSource
from confusible._prose.formats.source.finders.delimiters import DELIMITERS
from confusible._prose.formats.source.finders.docstrings import with_docstrings
from confusible._prose.formats.source.finders.grammars import grammar, has_jsx
from confusible._prose.formats.source.spans import Finder, Found

_DOLLARS_END_STATEMENTS = re.compile(r"(?im)^[ \t]*+delimiter +\$")  # as in scripts for MySQL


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
        return Found(with_docstrings(text, found.spans), found.unread) if language == "python" else found

    return find
