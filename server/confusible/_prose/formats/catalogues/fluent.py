"""Project Fluent. A term is a name, and a comment is a note for translators."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Quoting, Restart
from confusible._prose.shared.scan import controls_in
from confusible._prose.values.branches import FLUENT
from confusible._prose.values.fields import no_entry
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import Decoded, decoded

_ENTRY = re.compile(
    r"^(?:(?P<comment>#.*)|(?P<term>-)?[A-Za-z][\w-]*+ *+=(?P<body>.*(?>(?:\n++(?:[ \t}]|\*?\[).*)*))|(?P<stray>.+))",
    re.MULTILINE,
)
_ATTRIBUTE = re.compile(r"\n[ \t]++\.(?P<name>[A-Za-z][\w-]*+) *+=")
_NO_TEXT = re.compile(r"(?i).*key(?:code)?|style")
_BREAK = re.compile(r"\n[ \t]*+")


def read(text: str, start: int) -> Iterator[Item]:
    for entry in _ENTRY.finditer(text, start):
        if entry["comment"]:
            yield from controls_in(text, *entry.span())
        elif entry["stray"]:
            yield from no_entry(text, *entry.span())
        elif not entry["term"]:
            yield Restart(entry.start())
            yield from _patterns(text, *entry.span("body"))


def _patterns(text: str, start: int, end: int) -> Iterator[Item]:
    """A message's own, and those of its attributes."""
    name = ""
    for following in [*_ATTRIBUTE.finditer(text, start, end), None]:
        pattern = text[start : following.start() if following else end]
        first, last = start + len(pattern) - len(pattern.lstrip()), start + len(pattern.rstrip())
        if first < last and not _NO_TEXT.fullmatch(name):
            yield from read_message(Decoded(decoded(text, first, last, _BREAK, lambda _: "\n"), Quoting()), FLUENT)
        if following:
            name, start = following["name"], following.end()
