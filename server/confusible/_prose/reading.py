"""A reader for one document, as the settings shape it."""

from collections.abc import Iterator
from functools import partial

from confusible._prose.code_words import read_with_code_words
from confusible._prose.formats import format_name, format_reader
from confusible._prose.ignore_patterns import read_masked
from confusible._prose.magics import read_cell
from confusible._prose.shared.items import Item, Paragraph, Reader
from confusible._settings.values import Settings

# Changes that keep every offset, so that readers need know only one kind of line end and of space.
_LINE_ENDS = [("\r\n", " \n"), ("\r", "\n")]
_SPACES = [("\u00a0", " "), ("\u202f", " ")]


def reader(language: str, settings: Settings | None = None) -> Reader:
    """The reader for a format's name or an editor's language id. It takes any line ends."""
    name = format_name(language)
    return partial(read_with_code_words, _reader(name, settings), name)


def _reader(name: str, settings: Settings | None) -> Reader:
    if name == "notebook":
        from confusible._prose.formats import notebook

        return partial(_read_plainly, partial(notebook.read, reader_for=partial(reader, settings=settings)))
    read = format_reader(name, strings=not settings or settings.strings)
    if name == "python":
        read = partial(read_cell, read)
    if name == "latex" and settings:
        from confusible._prose.formats import latex

        read = partial(latex.read, settings=settings)
    if settings and not settings.strings:
        read = partial(_read_without_strings, read)
    read = partial(_read_plainly, read)
    return partial(read_masked, read, settings.ignore_patterns) if settings and settings.ignore_patterns else read


def _read_without_strings(read: Reader, text: str, start: int) -> Iterator[Item]:
    return (one for one in read(text, start) if not (type(one) is Paragraph and one.quoting and one.quoting.optional))


def with_line_feeds(text: str) -> str:
    return _replaced(text, _LINE_ENDS)


def _read_plainly(read: Reader, text: str, start: int) -> Iterator[Item]:
    text = _replaced(text, _LINE_ENDS + _SPACES)
    return read("\n" + text[1:] if text.startswith("\ufeff") else text, start)


def _replaced(text: str, changes: list[tuple[str, str]]) -> str:
    for unusual, plain in changes:
        if unusual[0] in text:
            text = text.replace(unusual, plain)
    return text
