"""A reader for one document, as the settings shape it."""

from collections.abc import Iterator
from functools import partial

from confusible._prose.formats import format_reader
from confusible._prose.items import Item, Reader
from confusible._settings.values import Settings

# Changes that keep every offset, so that readers need know only one kind of line end and of space.
_PLAIN_SPACES = [("\r\n", " \n"), ("\r", "\n"), ("\u00a0", " "), ("\u202f", " ")]


def reader(language: str, settings: Settings | None = None) -> Reader:
    """The reader for a format's name or an editor's language id. It takes any line ends."""
    return partial(_read_plainly, format_reader(language))


def _read_plainly(read: Reader, text: str, start: int) -> Iterator[Item]:
    for unusual, plain in _PLAIN_SPACES:
        if unusual[0] in text:
            text = text.replace(unusual, plain)
    return read("\n" + text[1:] if text.startswith("\ufeff") else text, start)
