"""From a value as its file spells it to the text that it stands for, and back."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from html import unescape
from typing import NamedTuple

from confusible._prose.shared.excerpt import Excerpt
from confusible._prose.shared.items import Item, Paragraph, Quoting, Restart
from confusible._prose.shared.paragraphs import Piece
from confusible._prose.shared.rules import ENTITY
from confusible._tokens import PLACEHOLDER

UNICODE_ESCAPE, REFERENCE = "\\u{:04x}", "&#{};"  # for `Quoting.wide`

_HEX = "[0-9A-Fa-f]"
BACKSLASH = (
    r"\\(?:(?P<colour>(?:0?33|x1[bB]|e|u001[bB])\[[\d;]{0,20}m)"
    rf"|u\{{(?P<braced>{_HEX}{{1,6}})\}}|(?:u(?={_HEX}{{4}})(?P<short>....)|U(?P<long>{_HEX}{{8}})|x(?P<byte>{_HEX}{{2}}))"
    r"|N\{[^{}\n]{1,100}\}|[0-7]{1,3}|(?P<continued> ?\n[ \t]*+)|.)"
)
_BACKSLASH, _ENTITY = re.compile(BACKSLASH), re.compile(ENTITY[0])
_LETTERS = {"n": "\n", "t": "\t", "r": " "}

Meaning = Callable[[re.Match[str]], str]  # one character, or none
Read = Callable[[str], Iterable[Item]]


class Decoded(NamedTuple):
    pieces: Sequence[Piece]
    quoting: Quoting


def decoded(text: str, start: int, end: int, escapes: re.Pattern[str], meaning: Meaning) -> list[Piece]:
    pieces: list[Piece] = []
    for escape in escapes.finditer(text, start, end):
        pieces += ((text[start : escape.start()], start, escape.start()), (meaning(escape), *escape.span()))
        start = escape.end()
    return [piece for piece in (*pieces, (text[start:end], start, end)) if piece[0]]


def after_backslash(escape: re.Match[str]) -> str:
    """What a match of `BACKSLASH` stands for, as in C, JSON and most of their kin."""
    if escape["continued"] or escape["colour"]:
        return ""
    if digits := escape["braced"] or escape["short"] or escape["long"] or escape["byte"]:
        code = int(digits, 16)
        is_whole = code < (0x80 if escape["byte"] else 0xD800)
        return _plain(chr(code)) if is_whole else PLACEHOLDER
    mark = escape[0][1]
    return _LETTERS.get(mark) or (PLACEHOLDER if mark.isalnum() else mark)


def without_backslashes(text: str, start: int, end: int) -> list[Piece]:
    return decoded(text, start, end, _BACKSLASH, after_backslash)


def entity(reference: re.Match[str]) -> str:
    """No entity is ever expanded: one that HTML does not have stands for a word."""
    character = unescape(reference[0])
    return _plain(character) if len(character) == 1 else PLACEHOLDER


def without_entities(text: str, start: int, end: int) -> list[Piece]:
    return decoded(text, start, end, _ENTITY, entity)


def _plain(character: str) -> str:
    return (
        " "
        if character in "\u00a0\u202f\r"
        else character
        if character.isprintable() or character.isspace()
        else PLACEHOLDER
    )


def read_value(value: Decoded, read: Read) -> Iterator[Item]:
    """What a reader finds in a value, as items of the document."""
    excerpt = Excerpt(value.pieces)
    for item in read(excerpt.text) if excerpt.text else ():
        if not isinstance(item, Restart):
            item = excerpt.restore(item)
            if isinstance(item, Paragraph):
                item.quoting = value.quoting.around(item.quoting)
            yield item
