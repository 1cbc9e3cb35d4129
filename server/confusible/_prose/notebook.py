"""Jupyter notebooks as files. Offsets are those of the JSON, so a fix changes nothing else in it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from confusible._errors import ConfusibleError
from confusible._prose.formats import format_of_language
from confusible._prose.items import Control, Item, Paragraph
from confusible._prose.reading import reader

_JSON_MARK = re.compile(r'"(?:[^"\\]++|\\.)*+"|[{}\[\],]')
_CHARACTER = re.compile(r"\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\\u\w{4}|\\.|.", re.DOTALL)


def read(text: str, start: int) -> Iterator[Item]:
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
            yield from _read_cell(name, text, strings)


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


def _read_cell(name: str, text: str, strings: list[tuple[int, int]]) -> Iterator[Item]:
    characters = [match for span in strings for match in _CHARACTER.finditer(text, *span)]
    source = "".join(json.loads(f'"{match[0]}"') if len(match[0]) > 1 else match[0] for match in characters)
    places = [*(match.start() for match in characters), strings[-1][1]]
    for item in reader(name)(source, 0):
        if isinstance(item, Paragraph):
            item.places = places
            yield item
        elif isinstance(item, Control):
            last = places[max(item.start + item.length - 1, item.start)]
            yield Control(places[item.start], last - places[item.start], item.action)
