"""The strings and comments of YAML, a line at a time. A fault costs only its own value."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Quoting, Restart, Unread
from confusible._prose.shared.paragraphs import Piece
from confusible._prose.shared.scan import DEEPEST_NESTING
from confusible._prose.values.fields import NOT_CLOSED, OUTSIDE_QUOTES, Comment, Event, Field, Path, Skips, nothing
from confusible._prose.values.quoted import BACKSLASH, UNICODE_ESCAPE, Decoded, after_backslash, decoded

_DOUBLE, _SINGLE = r'"(?>(?:[^"\\]++|\\[\s\S])*)"', r"'(?>(?:[^']++|'')*)'"
_PROPERTIES = r"(?>(?:[&!]\S*+[ \t]*+)*)"
_PLAIN_KEY = r"""[^\s#'"\[{|>](?>(?:[^:#\n]++|:(?=\S)|(?<=\S)#)*)"""
_LINE = re.compile(
    rf"""(?P<indent>[ \t]*+)(?:(?P<document>(?:---|\.\.\.)(?!\S)[ \t]*+|%.*)|(?P<dashes>(?>(?:[-?:](?!\S)[ \t]*+)*)))"""
    rf"""{_PROPERTIES}(?:(?P<key>"(?>(?:[^"\\\n]|\\.)*)"|'(?>(?:[^'\n]|'')*)'|{_PLAIN_KEY})[ \t]*+:(?!\S)[ \t]*+)?"""
    + _PROPERTIES
)
_WORDS = re.compile(r"(?>(?:[^#\n]++|(?<=\S)#)*)")
_QUOTED = re.compile(f"{_DOUBLE}|{_SINGLE}")
_COMMENT = re.compile(r"(?<!\S)#.*")
_NEXT_LINE = re.compile(r"\n(?P<indent>[ \t]*+)(?=(?P<first>[^\n]))")
_KEY_AHEAD = re.compile(rf"{_PLAIN_KEY}:(?!\S)|#|---(?!\S)")
_IN_FLOW = re.compile(
    rf"""(?P<comment>(?<!\S)\#.*)|[\[\]{{}},]|[&!*][^\s,\[\]{{}}]*+
    | (?P<scalar>{_DOUBLE}|{_SINGLE}|[^\s"':](?>(?:[^\s,:\[\]{{}}]++|:(?=[^\s,\[\]{{}}])|\s++(?=[^\s#,:\[\]{{}}]))*))
      (?P<colon>[ \t]*+:)? | (?P<open>["'])""",
    re.VERBOSE,
)
_FOLD = r"(?P<fold>(?<![ \t])[ \t]*+\n[ \t]*+|\n[ \t]*+)"
_IN_PLAIN, _IN_SINGLE, _IN_DOUBLE = (re.compile(one) for one in (_FOLD, f"{_FOLD}|''", f"{_FOLD}|{BACKSLASH}"))
_CONTENT = re.compile(r"\n( *+)[^\n]")


def scan_yaml(text: str, start: int, end: int, skips: Skips = nothing) -> Iterator[Event]:
    """`start` is that of a line. Each line with a key is a restart, unless it is under a path that is skipped."""
    stack: list[tuple[int, Path, bool]] = []  # what is open: its column, its path, and whether it is skipped

    def enter(column: int, key: str | None) -> None:
        """A list may stand in the column of its key."""
        while stack and (stack[-1][0] > column or (stack[-1][0] == column and not (key is None and stack[-1][1][-1]))):
            stack.pop()
        _, outer, skipped = stack[-1] if stack else (0, (), False)
        path = (*outer[-DEEPEST_NESTING:], key or "")
        stack.append((column, path, skipped or skips(path)))

    while start < end and (line := _LINE.match(text, start, end)):
        at, parent = line.end(), len(line["indent"]) - 1
        if line["document"]:
            stack.clear()
        for dash in re.finditer(r"\S", line["dashes"]) if line["dashes"] else ():
            enter(parent := line.start("dashes") + dash.start() - start, None)
        if line["key"]:
            enter(
                parent := line.end("dashes" if line["document"] is None else "document") - start,
                line["key"].strip("\"' "),
            )
            if not line["dashes"] and not (len(stack) > 1 and stack[-2][2]):
                yield Restart(start)
        _, path, skipped = stack[-1] if stack else (0, (), False)
        events, at = _node(text, at, end, parent, path, skips)
        yield from (event for event in events if not skipped or type(event) is Comment)
        stop = _line_end(text, at, end)
        if comment := _COMMENT.search(text, at, stop):
            yield Comment(*comment.span())
        start = stop + 1


def _node(text: str, start: int, end: int, parent: int, path: Path, skips: Skips) -> tuple[list[Event], int]:
    """What begins at `start` and is indented beyond the column `parent`, and where it ends."""
    sign = text[start : min(start + 1, end)]
    if sign in ("", "\n", "#", "*"):
        return [], start
    if sign in "|>":
        header_end = _line_end(text, start, end)
        stop = _end_of_block(text, header_end, end, parent)
        comment = _COMMENT.search(text, start, header_end)
        return [*([Comment(*comment.span())] if comment else []), Field(path, start, stop, _block)], stop
    if sign in "\"'":
        quoted = _QUOTED.match(text, start, end)
        if quoted and _end_of_node(text, start, _line_end(text, quoted.end(), end), parent) >= quoted.end():
            rest = _WORDS.match(text, quoted.end(), end)
            stray = [Unread(*_place(rest), OUTSIDE_QUOTES)] if rest and " " in rest[0].strip() else []
            return [Field(path, *quoted.span(), _quoted), *stray], quoted.end()
        stop = _line_end(text, start, end)
        return [Unread(start, stop - start, NOT_CLOSED)], stop
    if sign in "[{":
        return _flow(text, start, end, parent, path, skips)
    stop = _end_of_plain(text, start, end, parent)
    return [Field(path, start, stop, _plain)], stop


def _place(words: re.Match[str]) -> tuple[int, int]:
    return words.start(), len(words[0])


def _line_end(text: str, start: int, end: int) -> int:
    found = text.find("\n", start, end)
    return end if found < 0 else found


def _end_of_node(text: str, start: int, end: int, parent: int) -> int:
    """The end of the lines that may belong to it. Parsers let a string go on in any column, but not with a key."""
    for line in _NEXT_LINE.finditer(text, start, end):
        if len(line["indent"]) <= max(parent, 0) and (line["first"] == "-" or _has_key(text, line.start() + 1, end)):
            return line.start()
    return end


def _has_key(text: str, start: int, end: int) -> bool:
    line = _LINE.match(text, start, end)
    return bool(line and line["key"])


def _end_of_block(text: str, start: int, end: int, parent: int) -> int:
    least = None
    for line in _NEXT_LINE.finditer(text, start, end):
        least = least or max(len(line["indent"]), parent + 1, 1)
        if len(line["indent"]) < least:
            return line.start()
    return end


def _end_of_plain(text: str, start: int, end: int, parent: int) -> int:
    while words := _WORDS.match(text, start, end):
        stop = start + len(words[0].rstrip())
        following = None if text.startswith("#", words.end()) else _NEXT_LINE.search(text, words.end(), end)
        if not following or len(following["indent"]) <= parent or _KEY_AHEAD.match(text, following.end(), end):
            return stop
        start = following.end()
    return start


def _flow(text: str, start: int, end: int, parent: int, path: Path, skips: Skips) -> tuple[list[Event], int]:
    """A collection in brackets."""
    events: list[Event] = []
    stack: list[tuple[Path, bool]] = []
    key, checked = "", _line_end(text, start, end)
    for mark in _IN_FLOW.finditer(text, start, end):
        if mark.end() > checked:
            line_end = _line_end(text, mark.end(), end)
            if (checked := _end_of_node(text, checked, line_end, parent)) < line_end:
                return events, checked
        here = (*stack[-1][0][-DEEPEST_NESTING:], key) if stack else path
        skipped = bool(stack) and (stack[-1][1] or skips(here))
        if mark["comment"]:
            events.append(Comment(*mark.span()))
        elif mark["open"]:
            events.append(Unread(mark.start(), 1, NOT_CLOSED))
        elif mark["colon"]:
            key = mark["scalar"].strip("\"'")
        elif mark["scalar"]:
            events += [Field(here, *mark.span(), _quoted if mark[0][0] in "\"'" else _plain)] * (not skipped)
        elif mark[0] in ("[", "{", ","):
            stack += [(here, skipped)] * (mark[0] != ",")
            key = ""
        elif mark[0] in ("]", "}") and stack.pop() and not stack:
            return events, mark.end()
    return events, end


def _meaning(escape: re.Match[str]) -> str:
    """Lines are folded into one, but a blank line still parts paragraphs."""
    if not escape["fold"]:
        return "'" if escape[0] == "''" else after_backslash(escape)
    text, (start, end) = escape.string, escape.span()
    return (
        "\n"
        if text.startswith("\n", end) or escape[0][0] == "\n" == text[max(start - 80, 0) : start].rstrip(" \t")[-1:]
        else " "
    )


def _plain(text: str, start: int, end: int) -> Decoded:
    """One bare word may be a keyword, such as `on`, or a fix may make it one."""
    pieces = decoded(text, start, end, _IN_PLAIN, _meaning)
    return Decoded(pieces if len(pieces) > 1 or " " in text[start:end] else [], Quoting())


def _quoted(text: str, start: int, end: int) -> Decoded:
    if text[start] == "'":
        return Decoded(decoded(text, start + 1, end - 1, _IN_SINGLE, _meaning), Quoting("''"))
    return Decoded(decoded(text, start + 1, end - 1, _IN_DOUBLE, _meaning), Quoting(wide=UNICODE_ESCAPE))


def _block(text: str, start: int, end: int) -> Decoded:
    is_folded, start = text[start] == ">", _line_end(text, start, end)
    indent = next((len(line[1]) for line in _CONTENT.finditer(text, start, end) if not line[0].isspace()), 0)
    pieces: list[Piece] = []
    last = ""
    for line in text[start + 1 : end].split("\n"):
        content, begin = line[indent:], start + 1 + min(indent, len(line))
        joins = is_folded and last[:1].strip() and last[0] not in "`|#" and content[:1].isalpha()
        pieces += [(" " if joins else "\n", start, begin)] * bool(pieces)
        start, last = start + 1 + len(line), content
        pieces += [(content, begin, start)] * bool(content)
    return Decoded(pieces, Quoting())
