"""The cells of a `csv-table`, in reST and in MyST."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Quoting
from confusible._prose.values.quoted import Decoded, decoded

_OPTION = re.compile(r"^[ \t]*+:(delim|quote|escape|header): +(.*)", re.MULTILINE)
_DELIMITERS = {"tab": "\t", "space": " "}


def csv_cells(text: str, start: int, body: int, end: int) -> Iterator[Decoded]:
    """The table's options stand from `start` to `body`."""
    options = {option[1]: option for option in _OPTION.finditer(text, start, body)}
    given = {name: option[2].strip() for name, option in options.items()}
    delimiter = _DELIMITERS.get(given.get("delim", ""), given.get("delim") or ",")
    if len(delimiter) != 1 or delimiter == " " or len(given.get("quote", '"')) != 1:
        return
    quoting = Quoting(None if "'" in (delimiter, given.get("quote"), given.get("escape")) else "'")
    bar, quote = re.escape(delimiter), re.escape(given.get("quote", '"'))
    escape = re.escape(given.get("escape") or given.get("quote", '"')) + (r"." if "escape" in given else quote)
    cell = re.compile(
        rf"{quote}(?P<quoted>(?>(?:{escape}|[^{quote}])*))(?:{quote}|\Z)|(?P<bare>[^\s{bar}][^\n{bar}]*+)"
    )
    escapes = re.compile(rf"{escape}|\n[ \t]*+")
    for span in [*([options["header"].span(2)] if "header" in options else []), (body, end)]:
        for found in cell.finditer(text, *span):
            inside = found.span(found.lastgroup or 0)
            yield Decoded(decoded(text, *inside, escapes, lambda one: one[0].strip(" \t")[-1]), quoting)
