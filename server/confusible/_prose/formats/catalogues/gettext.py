"""gettext's `.po` and `.pot`."""

import re
from collections.abc import Iterator
from functools import partial

from confusible._prose.shared.by_head import ByHead
from confusible._prose.shared.items import IGNORE_SPAN, Control, Item, Quoting, Reader, Restart
from confusible._prose.shared.paragraphs import Piece
from confusible._prose.shared.scan import controls_in
from confusible._prose.values.fields import SOURCE_TEXT, no_entry
from confusible._prose.values.locales import is_english
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import Decoded, without_backslashes

_STRING = r'"((?>(?:[^"\\\n]++|\\.)*))"'
_STRINGS = re.compile(_STRING)
_MARK = re.compile(
    rf"^[ \t]*+(?:(?P<comment>#.*)|(?:(?P<keyword>msg\w++)(?:\[\d++\])?[ \t]*+)?"
    rf"(?P<strings>(?>(?:{_STRING}[ \t]*+$\s*+)+))|(?P<stray>\S.*))",
    re.MULTILINE,
)
_LANGUAGE = re.compile(r'"Language: *+([\w@-]*+)')
_LONGEST_HEADER = 20_000  # characters. A list of translators may come first


def language_of(text: str) -> tuple[str, int]:
    """That of its translations, and where the header says so."""
    found = _LANGUAGE.search(text, 0, _LONGEST_HEADER)
    return (found[1], found.end() + 1) if found else ("", _LONGEST_HEADER)


def reader() -> Reader:
    """For one document."""
    return ByHead(language_of, lambda language: partial(_read, is_english(language)))


def _read(in_english: bool, text: str, start: int) -> Iterator[Item]:
    entry: list[re.Match[str]] = []
    is_whole = False
    for mark in _MARK.finditer(text, start):
        if is_whole and (mark["comment"] or mark["keyword"] in ("msgctxt", "msgid")):
            yield from _entry(in_english, text, entry)
            yield Restart(mark.start())
            entry, is_whole = [], False
        entry.append(mark)
        is_whole = is_whole or mark["keyword"] == "msgstr"
    yield from _entry(in_english, text, entry)


def _entry(in_english: bool, text: str, marks: list[re.Match[str]]) -> Iterator[Item]:
    """Tools put their own comments between a control and its message, so `ignore-next-line` takes in the entry."""
    sources, keyword = set[str](), ""
    for mark in marks:
        keyword = mark["keyword"] or (mark["stray"].split()[0] if (mark["stray"] or "").startswith("msg") else keyword)
        if mark["comment"]:
            for control in controls_in(text, *mark.span()):
                is_next = control.action == "ignore-next-line"
                yield Control(mark.start(), marks[-1].end() - mark.start(), IGNORE_SPAN) if is_next else control
        elif mark["stray"]:
            yield from no_entry(text, *mark.span())
        elif keyword.startswith("msgid") and (pieces := _pieces(text, mark)):
            sources.add(_text(pieces))
            yield from read_message(Decoded(pieces, Quoting(held=SOURCE_TEXT)))
        elif keyword == "msgstr" and in_english and sources and _text(pieces := _pieces(text, mark)) not in sources:
            yield from read_message(Decoded(pieces, Quoting()))


def _pieces(text: str, mark: re.Match[str]) -> list[Piece]:
    strings = _STRINGS.finditer(text, *mark.span("strings"))
    return [piece for string in strings for piece in without_backslashes(text, *string.span(1))]


def _text(pieces: list[Piece]) -> str:
    return "".join([piece[0] for piece in pieces])
