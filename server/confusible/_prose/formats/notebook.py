"""Jupyter notebooks as files. Offsets are those of the JSON, so a fix changes nothing else in it."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from confusible._errors import ConfusibleError
from confusible._files.lines import Lines
from confusible._prose.formats import format_of_language, format_reader
from confusible._prose.shared.excerpt import Excerpt
from confusible._prose.shared.ignoring import BY_LINE, line_span
from confusible._prose.shared.items import IGNORE_SPAN, Control, Item, Paragraph, Reader, Restart
from confusible._prose.shared.paragraphs import Piece

_JSON_MARK = re.compile(r'"(?>(?:[^"\\]++|\\.)*)"|[{}\[\],]')
_PIECE = re.compile(r"\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\\u\w{4}|\\.|[^\\]+")


def read(text: str, start: int, reader_for: Callable[[str], Reader] = format_reader) -> Iterator[Item]:
    """`reader_for` gives the reader for a cell's format."""
    if not text.strip():
        return
    try:
        notebook = json.loads(text)
        metadata = notebook.get("metadata", {})
        language = metadata.get("language_info", {}).get("name") or metadata.get("kernelspec", {}).get("language")
        formats = {"markdown": "markdown", "code": format_of_language(str(language or "python").lower())}
        cell_formats = [formats.get(cell["cell_type"]) for cell in notebook["cells"]]
    except (ValueError, RecursionError) as error:
        raise ConfusibleError(f"the notebook is not valid JSON: {error}") from error
    except (KeyError, TypeError, AttributeError) as error:
        raise ConfusibleError("this is not a Jupyter notebook of format 4: it needs a list of cells") from error
    for cell, strings in _sources(text).items():
        if cell < len(cell_formats) and (name := cell_formats[cell]):
            yield from _read_cell(reader_for(name), text, strings)


def _sources(text: str) -> dict[int, list[tuple[int, int]]]:
    """The insides of the strings that make up each cell's source."""
    found: dict[int, list[tuple[int, int]]] = {}
    path: list[Any] = []  # an index for each open array; for each open object its key, or None before the key
    for mark in _JSON_MARK.finditer(text):
        if mark[0] in ("{", "["):
            path.append(None if mark[0] == "{" else 0)
        elif mark[0] in ("}", "]"):
            path.pop()
        elif mark[0] == ",":
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else None
        elif path[-1] is None:
            path[-1] = mark[0]
        elif path[0] == '"cells"' and path[2:3] == ['"source"'] and isinstance(path[1], int):
            found.setdefault(path[1], []).append((mark.start() + 1, mark.end() - 1))
    return found


def _read_cell(read_cell: Reader, text: str, strings: list[tuple[int, int]]) -> Iterator[Item]:
    pieces: list[Piece] = [
        (json.loads(f'"{match[0]}"') if match[0][0] == "\\" else match[0], *match.span())
        for span in strings
        for match in _PIECE.finditer(text, *span)
    ]
    cell = Excerpt(pieces)
    lines = Lines(cell.text)
    for item in read_cell(cell.text, 0):
        if isinstance(item, Control) and item.action in BY_LINE:  # lines are the cell's, and not those of the JSON
            start, end = line_span(item, lines)
            if start < end:
                yield cell.restore(Control(start, end - start, IGNORE_SPAN))
        elif not isinstance(item, Restart):
            if isinstance(item, Paragraph) and item.quoting:
                apostrophe = item.quoting.apostrophe and item.quoting.apostrophe.replace("\\", "\\\\")
                item.quoting = item.quoting._replace(apostrophe=apostrophe, wide="")
            yield cell.restore(item)
