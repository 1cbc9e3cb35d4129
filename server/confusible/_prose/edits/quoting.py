"""A fix must not close the string that it is in."""

from collections.abc import Callable

from confusible._prose.formats.source.finders import finder
from confusible._prose.formats.source.spans import Kind


def would_close_a_string(language: str, text: str) -> Callable[[int, int, str], bool]:
    """For a document, a test of a replacement: its start, its end and its new text."""
    spans = finder(language)(text.replace("\r\n", " \n").replace("\r", "\n").replace("\ufeff", "\n")).spans
    docstrings = [(start, end) for start, end, kind in spans if kind is Kind.DOCSTRING and text[end - 1] == "'"]

    def closes(start: int, end: int, new: str) -> bool:
        around = (last for first, last in docstrings if first < start < last)
        last = next(around, None) if "'" in new else None
        return last is not None and (not text.endswith("'''", 0, last) or (new.endswith("'") and text[end] == "'"))

    return closes
