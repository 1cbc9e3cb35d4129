"""A line of a list file, as people type it, paste it from code, or save it from a spreadsheet."""

import csv
import re

_BETWEEN_WORDS = re.compile(r"""[,;\t]|(?<=["'”’])\s+(?=["'“‘])""")
_OPENING = re.compile(r"""[\w-]+\s*=\s*(?=\[)|[-*]\s+""")  # of a list in TOML, or an item in YAML or Markdown
_QUOTES = {'"': '"', "“": "”", "'": "'", "‘": "’", "`": "`"}


def members_in(line: str) -> list[str]:
    """A set's members stand between commas, tabs or semicolons, or else between spaces."""
    delimiter = next((mark for mark in ",\t;" if mark in line), None)
    if delimiter is None or len(line) > csv.field_size_limit():
        return line.split(delimiter)
    return [cell for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) if cell.strip()]


def words_in(line: str) -> list[str]:
    """One entry, or several between commas, tabs or semicolons. Their quotation marks and brackets are dropped."""
    if opening := _OPENING.match(line):
        line = line[opening.end() :]
    if line.count(".") == 1:  # as in a sentence, and not in "e.g."
        line = line.removesuffix(".")
    cells = (cell.strip() for cell in _BETWEEN_WORDS.split(line.removeprefix("[").removesuffix("]")))
    return list(filter(None, map(_unquoted, cells)))


def _unquoted(cell: str) -> str:
    """An apostrophe at only one end is part of the word, as in 'tis."""
    return (cell[1:-1] if cell.endswith(_QUOTES.get(cell[:1], "\0")) else cell).strip('" ')
