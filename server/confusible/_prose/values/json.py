"""The strings and comments of JSON. A fault costs only its own line."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Quoting, Restart, Unread
from confusible._prose.shared.scan import CONTROL, DEEPEST_NESTING, never_closed
from confusible._prose.values.fields import (
    NOT_CLOSED,
    OUTSIDE_QUOTES,
    Comment,
    Event,
    Field,
    Path,
    Skips,
    has_words,
    nothing,
)
from confusible._prose.values.quoted import UNICODE_ESCAPE, Decoded, without_backslashes

_STRING = r'"(?>(?:[^"\\\n]++|\\.)*)"'
_MARK = re.compile(
    rf"""(?P<string>{_STRING})(?P<colon>\s*+:)? | (?P<opens>[\[{{]) | (?P<closes>[\]}}])
    | (?P<comment>//.*|/\*(?s:.*?)\*/) | (?P<endless>/\*) | (?P<open>".*)
    | (?<![\w.])(?!(?:true|false|null|NaN|Infinity)\b)(?P<stray>[^\W\d].*)""",
    re.VERBOSE,
)
_QUOTING = Quoting(wide=UNICODE_ESCAPE)


def scan_json(text: str, start: int, end: int, skips: Skips = nothing) -> Iterator[Event]:
    """Each key is a restart, unless it is under a path that is skipped. A string may be an inline control."""
    stack: list[Path] = []
    key = ""
    hidden: tuple[int, re.Match[str]] | None = None  # the depth and the bracket of what is being skipped
    for mark in _MARK.finditer(text, start, end):
        kind = mark.lastgroup
        if kind == "colon":
            key = mark["string"][1:-1]
            if not hidden:
                yield Restart(mark.start())
            continue
        if kind in ("string", "opens"):
            path = (*stack[-1][-DEEPEST_NESTING:], key) if stack else (key,) if key else ()
            if kind == "opens":
                hidden = hidden or ((len(stack), mark) if skips(path) else None)
                stack.append(path)
            elif CONTROL.match(text, mark.start() + 1):
                yield Comment(*mark.span())
            elif not hidden and not skips(path):
                yield Field(path, *mark.span(), _decode)
        elif kind == "closes":
            del stack[-1:]
            hidden = None if hidden and hidden[0] == len(stack) else hidden
        elif kind == "comment":
            yield Comment(*mark.span())
            continue
        elif kind == "endless":
            yield from never_closed(text, *mark.span())
            return
        elif has_words(text, *mark.span()):
            yield Unread(mark.start(), len(mark[0].rstrip()), NOT_CLOSED if kind == "open" else OUTSIDE_QUOTES)
        key = ""
    if hidden:
        yield from never_closed(text, *hidden[1].span())


def _decode(text: str, start: int, end: int) -> Decoded:
    return Decoded(without_backslashes(text, start + 1, end - 1), _QUOTING)
