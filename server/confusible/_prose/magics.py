"""A notebook's cell may name its own language, as with `%%sql`. Editors still call it Python."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from confusible._prose.formats import format_of_language, format_of_path, format_reader
from confusible._prose.shared.items import Item, Reader, Restart

_MAGIC = re.compile(r"\s*+%%(?P<name>\w++)(?P<arguments>.*)")
_ALIASES = {"js": "javascript", "md": "markdown", "bigquery": "sql", "sparksql": "sql", "sx": "bash", "system": "bash"}
_NO_READER = ("svg", "perl", "fortran", "dot", "raw")


def read_cell(python: Reader, text: str, start: int) -> Iterator[Item]:
    if not (magic := _MAGIC.match(text)):
        return python(text, start)
    name = _format_of(magic["name"].lower(), magic["arguments"].split())
    read = python if name == "python" else format_reader(name) if name else None
    items = read("\n" * magic.end() + text[magic.end() :], 0) if read else ()
    return (item for item in items if not isinstance(item, Restart))


def _format_of(name: str, arguments: list[str]) -> str | None:
    """Most magics, such as `%%time`, run Python."""
    named = next((one for one in arguments if not one.startswith("-")), "")
    if name in ("writefile", "file"):
        found = format_of_path(PurePath(named.strip("\"'")))
    elif name == "script":
        found = format_of_language(PurePath(named).name.rstrip("0123456789."))
    else:
        found = format_of_language(_ALIASES.get(name, name)) or (None if name in _NO_READER else "python")
    return None if found == "notebook" else found
