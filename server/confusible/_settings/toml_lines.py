"""The line of each key and array entry in a valid TOML text. No TOML parser for Python keeps them."""

import re
from collections import Counter
from collections.abc import Iterator

from confusible._settings.validate import KeyPath

_TOKEN = re.compile(
    r"""\#.* | \"\"\"(?:\\[\s\S]|[^\\])*?"{3,5} | '''[\s\S]*?'{3,5} | "(?:\\.|[^"\\])*" | '[^']*'
      | [\[\]{}=,.\n] | [^\s\[\]{}=,.\#"']+""",
    re.VERBOSE,
)


def key_lines(text: str) -> dict[KeyPath, int]:
    lines: dict[KeyPath, int] = {}
    tables: Counter[KeyPath] = Counter()  # how many entries each array of tables has so far
    table: KeyPath = ()
    path: KeyPath = ()  # of the key or the value being read
    opened: list[tuple[str, KeyPath]] = []  # the open arrays and inline tables
    state, brackets = "key", 0
    for token, line in _tokens(text):
        if token == "\n":
            if not opened:
                table = path if state == "header" else table
                state, path, brackets = "key", table, 0
        elif state == "header" or (state == "key" and token == "[" and not opened):
            if state == "key":
                state, path = "header", ()
            if token == "[":
                brackets += 1
            elif token == "]" and brackets == 2:
                tables[path] += 1
                path, brackets = (*path, tables[path] - 1), 0
            elif token == "." and path in tables:
                path = (*path, tables[path] - 1)
            elif token not in ("]", "."):
                path = (*path, token.strip("\"'"))
            lines.setdefault(path, line)
        elif token in ("]", "}"):
            state, path = "value", opened.pop()[1]
        elif token == ",":
            bracket, outer = opened[-1]
            index = path[len(outer)] if bracket == "[" else None
            state, path = ("value", (*outer, index + 1)) if isinstance(index, int) else ("key", outer)
        elif token == "=":
            state = "value"
        elif state == "key":
            path = path if token == "." else (*path, token.strip("\"'"))
            lines.setdefault(path, line)
        else:
            lines.setdefault(path, line)
            if token in ("[", "{"):
                opened.append((token, path))
                state, path = ("value", (*path, 0)) if token == "[" else ("key", path)
    return lines


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for token in _TOKEN.findall(text):
        if token[0] != "#":
            yield token, line
        line += token.count("\n")
