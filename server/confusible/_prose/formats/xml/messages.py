"""Catalogues in XML. In each, some elements hold a message, and some are passed over with all that is in them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from confusible._prose.formats.xml.tags import ATTRIBUTES, attribute
from confusible._prose.shared.excerpt import Excerpt
from confusible._prose.shared.items import Item, Quoting, Restart, Unread
from confusible._prose.shared.paragraphs import Piece
from confusible._prose.shared.rules import ENTITY
from confusible._prose.shared.scan import controls_in, never_closed
from confusible._prose.values.fields import SOURCE_TEXT
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import (
    BACKSLASH,
    REFERENCE,
    UNICODE_ESCAPE,
    Decoded,
    after_backslash,
    decoded,
    entity,
)
from confusible._tokens import PLACEHOLDER


class Catalogue(NamedTuple):
    messages: str  # patterns for what follows the `<` of a tag
    passed_over: str = "(?!)"
    quoting: Quoting = Quoting(wide=REFERENCE)
    keys: str = "(?!)"  # the names of the elements whose message is the key of its translations


def _with(name: str, value: str) -> str:
    """A pattern for the rest of a tag that has such an attribute."""
    return rf"""(?=(?:[^<>"']|"[^"<]*+"|'[^'<]*+'){{0,500}}?\s{name}\s*+=\s*+["'](?:{value}))"""


_OBSOLETE = r"""[^<]*+</source>(?>(?:[^<]++|<(?!source|translation|/message)){0,20})"""
_OBSOLETE += """<translation type=["'](?:obsolete|vanished)"""
ANDROID = Catalogue(
    r"string\b(?!-)|item(?![^<>]*\sname=)",
    rf"[\w-]++{_with('translatable', 'false')}|(?:integer-)?array\b",
    Quoting("\\'", UNICODE_ESCAPE),
)
RESX = Catalogue(
    "value",
    rf"resheader|metadata|xsd:schema|data(?:{_with('(?:mime)?type', '(?!System.String)')}|{_with('name', '&gt;|>')})",
)
_UNTRANSLATED = rf"alt-trans|mtc:matches|header|[\w-]++{_with('translate', 'no')}"
# By whether its sources are in English, and whether its translations are.
XLIFF = {
    (True, False): Catalogue("source", _UNTRANSLATED, keys="source"),
    (True, True): Catalogue("source|target", _UNTRANSLATED, keys="source"),
    (False, True): Catalogue("target", _UNTRANSLATED),
}
QT = {
    (True, False): Catalogue("source", f"source(?=>{_OBSOLETE})", keys="source"),
    (True, True): Catalogue("source|translation(?! type)", f"source(?=>{_OBSOLETE})", keys="source"),
    (False, True): Catalogue("translation(?! type)"),
}
_NO_TEXT = "styleSheet|shortcut|inputMask|displayFormat|objectName|filter"
QT_FORM = Catalogue("string", rf"string{_with('notr', 'true')}|property{_with('name', _NO_TEXT)}", keys="string")
GTK_FORM = Catalogue(rf"(?:property|attribute|item|col){_with('translatable', 'yes|true|1')}", keys=r"\w+")
PACKAGE = Catalogue("[dD]escription|summary")

_CONTENT = r"(?>(?:[^<]++|<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|<!--(?s:.*?)(?:-->|\Z)|<(?!/?NAME[\s/>]))*)"
_CODES = "x|ph|bx|ex|sc|ec|bpt|ept|it|cp|byte|xliff:g"  # they stand for a value, or for a tag of the original
_IN_MESSAGE = re.compile(
    rf"{ENTITY[0]}|(?P<unseen><!\[CDATA\[|\]\]>|<!--(?s:.*?)-->)"
    rf"""|(?P<icon><x id="START_[^<>]*+>\s*+<x id="CLOSE_[^<>]*+>)"""
    rf"|<(?P<code>{_CODES})(?=[\s/>]){ATTRIBUTES}(?:(?<=/)>|>[^<]*+</(?P=code)>)"
)
_ANDROID_ESCAPES = re.compile(rf'{BACKSLASH}|\A"|"\Z|\s{{2,}}+|\n')


def read_catalogue(catalogue: Catalogue, text: str, start: int) -> Iterator[Item]:
    opener = re.compile(
        rf"<!--|<(?=(?P<name>[\w.:-]++))(?=(?P<skip>{catalogue.passed_over})|(?:{catalogue.messages})(?![\w.:-]))"
        rf"(?P<whole>{ATTRIBUTES}>)?"
    )
    while tag := opener.search(text, start):
        start, name = tag.end(), tag["name"]
        if not name:
            if (start := text.find("-->", tag.end())) < 0:
                yield from never_closed(text, *tag.span())
                return
            yield from controls_in(text, tag.start(), start + 3)
        elif not tag["whole"]:
            yield Unread(tag.start(), len(name) + 1, "this tag is not closed")
        elif not tag[0].endswith("/>"):
            yield Restart(tag.start())
            content = re.compile(_CONTENT.replace("NAME", re.escape(name))).match(text, start)
            start = content.end() if content else start
            if not text.startswith(f"</{name}", start):
                yield Unread(tag.start(), len(tag[0]), f"<{name}> is not closed, so what follows it was not checked")
            elif tag["skip"] is None:
                held = SOURCE_TEXT if re.fullmatch(catalogue.keys, name) else ""
                pieces = _pieces(text, tag.end(), start, catalogue is ANDROID)
                yield from read_message(Decoded(pieces, catalogue.quoting._replace(held=held)))


def _pieces(text: str, start: int, end: int, is_android: bool) -> list[Piece]:
    pieces = decoded(text, start, end, _IN_MESSAGE, _meaning)
    if not is_android or not _ANDROID_ESCAPES.search("".join([piece[0] for piece in pieces])):
        return pieces
    inner = Excerpt(pieces)
    parts = decoded(inner.text, 0, len(inner.text), _ANDROID_ESCAPES, _in_android)
    return [piece for part in parts for piece in inner.pieces(part)]


def _meaning(mark: re.Match[str]) -> str:
    if mark["unseen"] or mark["code"] in ("bpt", "ept", "bx", "ex", "sc", "ec"):
        return ""
    if mark["code"] and (attribute(mark[0], "id") or "").startswith(("START_", "CLOSE_", "LINE_BREAK")):
        return " "  # Angular's names for tags
    return PLACEHOLDER if mark["code"] or mark["icon"] else entity(mark)


def _in_android(mark: re.Match[str]) -> str:
    """Quotes around it are not shown, and white space shrinks."""
    return "" if mark[0] == '"' else " " if mark[0].isspace() else after_backslash(mark)
