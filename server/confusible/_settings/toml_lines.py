"""Where each key, value and table stands in a valid TOML text. No TOML parser for Python keeps that."""

import re
from bisect import bisect_left
from collections import Counter
from typing import NamedTuple

from confusible._settings.validate import KeyPath

_TOKEN = re.compile(
    r"""\#[^\r\n]* | \"\"\"(?:\\[\s\S]|[^\\])*?"{3,5} | '''[\s\S]*?'{3,5} | "(?:\\.|[^"\\])*" | '[^']*'
      | \r\n | [\[\]{}=,.\r\n] | [^\s\[\]{}=,.\#"']+ | \Z""",
    re.VERBOSE,
)
_LINE_ENDS = ("\n", "\r\n", "\r")


class Statement(NamedTuple):
    """A table's header, or a key with its value."""

    table: KeyPath  # that of the header, or of the header that it is under
    path: KeyPath
    start: int
    end: int  # of its last line, before the line end


class Value(NamedTuple):
    start: int
    end: int
    members: tuple[tuple[int, int], ...] = ()  # of an array or an inline table: each one's start and end
    comma: int | None = None  # the end of a comma after the last member


class Layout:
    def __init__(self, text: str) -> None:
        self.starts: dict[KeyPath, int] = {}  # where each is first named
        self.values: dict[KeyPath, Value] = {}
        self.statements: list[Statement] = []
        self._tokens = [token for token in _TOKEN.finditer(text) if not token[0].startswith("#")]
        self._at = 0
        self._lengths: Counter[KeyPath] = Counter()  # of the arrays of tables, so far
        table: KeyPath = ()
        while self._skip_lines():
            start = self._next.start()
            if self._next[0] == "[":
                table = path = self._header()
            else:
                path = self._pair(table)
            self.statements.append(Statement(table, path, start, self._next.start()))

    @property
    def _next(self) -> re.Match[str]:
        return self._tokens[self._at]

    def _take(self, *wanted: str) -> bool:
        found = self._next[0] in wanted
        self._at += found
        return found

    def _skip_lines(self) -> str:
        while self._take(*_LINE_ENDS):
            pass
        return self._next[0]

    def _key(self, path: KeyPath) -> KeyPath:
        while True:
            path = (*path, self._next[0].strip("\"'"))
            self.starts.setdefault(path, self._next.start())
            self._at += 1
            if not self._take("."):
                return path
            if path in self._lengths:
                path = (*path, self._lengths[path] - 1)

    def _header(self) -> KeyPath:
        start = self._next.start()
        self._take("[")
        of_array, path = self._take("["), self._key(())
        if of_array:
            self._lengths[path] += 1
            path = (*path, self._lengths[path] - 1)
            self.starts[path] = start
        self._at += 1 + of_array
        return path

    def _pair(self, table: KeyPath) -> KeyPath:
        path = self._key(table)
        self._take("=")
        self._value(path)
        return path

    def _value(self, path: KeyPath) -> None:
        start, opener, comma = self._next.start(), self._next[0], None
        members: list[tuple[int, int]] = []
        self.starts.setdefault(path, start)
        if self._take("[", "{"):
            while self._skip_lines() not in ("]", "}"):
                begin = self._next.start()
                if opener == "[":
                    self._value((*path, len(members)))
                else:
                    self._pair(path)
                members.append((begin, self._tokens[self._at - 1].end()))
                comma = self._next.end() if self._skip_lines() == "," else None
                self._take(",")
            self._at += 1
        else:
            while self._next[0] not in (",", "]", "}", "", *_LINE_ENDS):  # a float or a date is several tokens
                self._at += 1
        self.values[path] = Value(start, self._tokens[self._at - 1].end(), tuple(members), comma)


def key_lines(text: str) -> dict[KeyPath, int]:
    """The line of each key and array entry, in a text whose lines end in LF."""
    ends = [end.start() for end in re.finditer("\n", text)]
    return {path: bisect_left(ends, start) + 1 for path, start in Layout(text).starts.items()}
