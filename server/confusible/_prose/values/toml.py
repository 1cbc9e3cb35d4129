"""The comments of TOML, and its strings, each with its table and its key."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Quoting
from confusible._prose.values.fields import Comment, Field, Path
from confusible._prose.values.quoted import UNICODE_ESCAPE, Decoded, without_backslashes

_KEY = r"""(?>(?:[\w. \t-]++|"[^"\n]*+"|'[^'\n]*+')+)"""
_MARK = re.compile(
    rf"""(?P<comment>\#.*) | ^[ \t]*+\[\[?(?P<table>{_KEY})\]\]?[ \t]*+(?=\#|$) | (?:^|(?<=[{{,]))(?P<key>{_KEY})=
    | (?P<string>"{{3}}(?>(?:[^"\\]++|\\[\s\S]|"(?!""))*)"{{3}}|'{{3}}(?>(?:[^']++|'(?!''))*)'{{3}}
        | "(?!"")(?>(?:[^"\\\n]++|\\.)*)"|'(?!'')[^'\n]*+')
    | "{{3}}[\s\S]* | '{{3}}[\s\S]* | ["'].*""",
    re.VERBOSE | re.MULTILINE,
)


def scan_toml(text: str, start: int, end: int) -> Iterator[Field | Comment]:
    table: Path = ()
    key: Path = ()
    for mark in _MARK.finditer(text, start, end):
        if mark["table"]:
            table, key = _path(mark["table"]), ()
        elif mark["key"]:
            key = _path(mark["key"])
        elif mark["comment"]:
            yield Comment(*mark.span())
        elif mark["string"]:
            yield Field(table + key, *mark.span(), _decode)


def _path(dotted: str) -> Path:
    return tuple(part.strip("\"' \t") for part in dotted.split("."))


def _decode(text: str, start: int, end: int) -> Decoded:
    """A literal string has no escapes, so one with single marks cannot hold an apostrophe."""
    marks = 3 if text.startswith(text[start] * 3, start) else 1
    start, end = start + marks, end - marks
    if text[end] == '"':
        return Decoded(without_backslashes(text, start, end), Quoting(wide=UNICODE_ESCAPE))
    return Decoded([(text[start:end], start, end)], Quoting("'" if marks == 3 else None))
