"""Java's `.properties`, which may hold messages or settings."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Quoting, Restart
from confusible._prose.shared.scan import controls_in
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import BACKSLASH, UNICODE_ESCAPE, Decoded, after_backslash, decoded
from confusible._prose.values.sentences import is_for_people

_ENTRY = re.compile(
    r"^[ \t]*+(?:(?P<comment>[#!].*)"
    r"|(?>(?:[^\s=:\\]|\\.)+)[ \t]*+[=:]?(?>(?:[ \t]|\\ ?\n)*)(?P<value>(?>(?:[^\\\n]++|\\ ?\n|\\.)*)))",
    re.MULTILINE,
)
_ESCAPES = re.compile(f"''|{BACKSLASH}")
_ARGUMENT = re.compile(r"\{\d++[,}]")
_LONE_QUOTE = re.compile(r"(?<!')'(?!')")
_BEGINS_MESSAGE = re.compile(r"""["'(&]*+(?:[A-Z](?![A-Z]++ )|[<{%])""")
_MAY_BE_A_SETTING = "it may be a setting, and not a message"
_QUOTES_ARGUMENTS = "its single quotes may decide which of its arguments are filled in"


def read(text: str, start: int) -> Iterator[Item]:
    for entry in _ENTRY.finditer(text, start):
        if entry["comment"]:
            yield from controls_in(text, *entry.span())
        elif entry["value"]:
            yield Restart(entry.start())
            yield from _value(text, entry["value"], *entry.span("value"))


def _value(text: str, written: str, start: int, end: int) -> Iterator[Item]:
    """One with arguments goes through MessageFormat, which takes two apostrophes for one."""
    pieces = decoded(text, start, end, _ESCAPES, lambda one: "'" if one[0] == "''" else after_backslash(one))
    plain, has_arguments = "".join([piece[0] for piece in pieces]), _ARGUMENT.search(written)
    is_message = bool(has_arguments or _BEGINS_MESSAGE.match(plain))
    if is_for_people(plain, expected=is_message) or (is_message and plain.strip().isalpha()):
        held = _QUOTES_ARGUMENTS if has_arguments and _LONE_QUOTE.search(written) else ""
        apostrophe = "''" if has_arguments or "''" in written else "'"
        quoting = Quoting(apostrophe, UNICODE_ESCAPE, held if is_message else _MAY_BE_A_SETTING)
        yield from read_message(Decoded(pieces, quoting))
