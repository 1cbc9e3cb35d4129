"""The string literals that are messages for people."""

import re
from collections.abc import Container, Iterator
from dataclasses import replace
from typing import NamedTuple

from confusible._prose.formats.source.finders.delimiters import DELIMITERS
from confusible._prose.formats.source.literals.chains import LONGEST, Chain, chain_at
from confusible._prose.formats.source.literals.context import REACH, Use, use_of
from confusible._prose.formats.source.literals.syntax import LANGUAGES
from confusible._prose.formats.source.spans import Kind, Span
from confusible._prose.shared.difference import unchanged
from confusible._prose.shared.items import Item, Paragraph, Quoting
from confusible._prose.shared.paragraphs import Piece
from confusible._prose.values.attributes import SEEN, attribute_value
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import Decoded
from confusible._prose.values.sentences import is_for_people
from confusible._tokens import PLACEHOLDER

_MAY_BE_COMPARED = "it is a string in code, which may be compared somewhere"
_PREFIX = re.compile(r"(?<![\w\"'])(?:[A-Za-z]{1,3}8?#?|[@$]{1,2})\Z")
_TESTS = re.compile(r"^#\[cfg\(test\)\]\s++(?:pub\S*+ )?mod \w++ \{", re.MULTILINE)  # Rust's, which end the file
_JSX_ATTRIBUTE = re.compile(r"\s(?P<name>[A-Za-z][\w-]*+)=\Z")
_IN_TAG = re.compile(r"<[A-Za-z][\w.]*+\s(?>(?:[^<>;]|(?<==)>)*)\Z")
_SEEN = re.compile(SEEN)
_JOINED_BEFORE = re.compile(r"[\w)\]\"'`]\s*+(?:\+=?|<<|\.\.?=?|<>|\+\+)\s*+\Z")
_MESSAGE_FORMAT = re.compile(r"\{\d++[,}]")


class _Read(NamedTuple):
    length: int
    items: list[Item]  # counted from its start


class Literals:
    """Of one document. Only those near an edit are read again."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._text = ""
        self._known: dict[int, _Read] = {}  # by its start

    def read(self, text: str, spans: list[Span], names: Container[str]) -> Iterator[Item]:
        same_start, same_end = unchanged(self._text, text)
        shift, known, done = len(text) - len(self._text), dict[int, _Read](), 0
        tests = _TESTS.search(text) if self._language == "rust" else None
        for start, end in self._candidates(text, spans, tests.start() if tests else len(text)):
            if start < done:
                continue
            old = self._known.get(start - shift) if start - REACH > len(text) - same_end else None
            if (
                not old
                and (early := self._known.get(start))
                and start + early.length + LONGEST + 2 * REACH < same_start
            ):
                old = early
            found = known[start] = old or self._read(text, start)
            done = max(start + found.length, end)
            for item in found.items:
                if isinstance(item, Paragraph):
                    yield replace(item, start=start + item.start, identifiers=names)
        self._text, self._known = text, known

    def _candidates(self, text: str, spans: list[Span], limit: int) -> Iterator[tuple[int, int]]:
        """Pygments, and the tree of a template, give a string in parts. Any other with no space is passed over."""
        in_parts, string = self._language not in DELIMITERS, Kind.STRING
        for start, end, kind in spans:
            if kind is string and start < limit and (in_parts or text[start] == "`" or text.find(" ", start, end) >= 0):
                yield start, end

    def _read(self, text: str, origin: int) -> _Read:
        prefix = _PREFIX.search(text, max(origin - 4, 0), origin)
        start = prefix.start() if prefix else origin
        if not (chain := chain_at(self._language, text, start)):
            return _Read(0, [])
        value = self._attribute(text, start, chain) or self._message(text, start, chain)
        items = [replace(item, start=item.start - origin) for item in read_message(value)] if value else []
        return _Read(chain.end - origin, items)

    def _attribute(self, text: str, start: int, chain: Chain) -> Decoded | None:
        """In JSX, where a backslash is no escape."""
        named = _JSX_ATTRIBUTE.search(text, max(start - 40, 0), start) if self._has_jsx else None
        if named and _SEEN.fullmatch(named["name"]) and text[start] in "\"'" and len(chain.parts) == 1:
            return (
                attribute_value(text, start, chain.end) if _IN_TAG.search(text, max(start - REACH, 0), start) else None
            )
        return None

    @property
    def _has_jsx(self) -> bool:
        return self._language in ("javascript", "jsx", "tsx")

    def _message(self, text: str, start: int, chain: Chain) -> Decoded | None:
        pieces = [piece for _, own in chain.parts for piece in own]
        plain = "".join([piece[0] for piece in pieces])
        if not is_for_people(plain, expected=True):
            return None
        use = use_of(text, start, chain.end)
        is_block = any(form.is_block for form, _ in chain.parts) or (text[start] == "`" and plain.count("\n") > 1)
        if use is not Use.MESSAGE and (
            use is Use.DATA or is_block or LANGUAGES[self._language].is_wary or not is_for_people(plain)
        ):
            return None
        is_joined = plain[0] == " " or bool(_JOINED_BEFORE.search(text, max(start - 200, 0), start))
        quoting = Quoting(self._apostrophe(text, start, chain, plain), held=_MAY_BE_COMPARED, optional=True)
        return Decoded(_with_open_ends(pieces, is_joined), quoting)

    def _apostrophe(self, text: str, start: int, chain: Chain, plain: str) -> str | None:
        """One that suits every string of the chain. Where an escape is allowed, it is harmless between other quotes."""
        ways = {form.apostrophe for form, _ in chain.parts}
        if self._has_jsx and text[start] == "'" and _JSX_ATTRIBUTE.search(text, max(start - 40, 0), start):
            return None
        if len(ways) > 1:
            all_escape = self._language != "php" and not any(form.is_block for form, _ in chain.parts)
            return "\\'" if ways == {"'", "\\'"} and all_escape else None
        way = ways.pop()
        is_formatted = self._language in ("java", "kotlin", "scala") and _MESSAGE_FORMAT.search(plain)
        return "''" if is_formatted else way


def _with_open_ends(pieces: list[Piece], is_joined: bool) -> list[Piece]:
    """A string that begins or ends with a space is a part of a longer sentence."""
    start, end = pieces[0][1], pieces[-1][2]
    head = [(PLACEHOLDER, start, start)] if is_joined and not pieces[0][0].lstrip()[:1].isupper() else []
    return [*head, *pieces, *([(PLACEHOLDER, end, end)] if pieces[-1][0].endswith(" ") else [])]
