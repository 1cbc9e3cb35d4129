"""Typst. Code is skipped, but for the content blocks in it."""

import re

from confusible._prose.scanner import (
    BACKTICKS,
    BLANK_LINES,
    URL,
    Grammar,
    Scan,
    comment,
    drop,
    edge,
    escaped,
    placeholder,
    space,
)
from confusible._tokens import PLACEHOLDER

_STYLES = "emph|strong|underline|highlight|smallcaps|strike|text|link|quote|box"
_CODE_MARK = re.compile(r'"(?:[^"\\\n]|\\.)*+"?|//.*|[(){}\[\n]')
_CONTENT_MARK = re.compile(r"\\.|`[^`\n]*+`|[\[\]]")


def _content(scan: Scan, start: int) -> int:
    """Read the content block that opens at `start`. Gives its end."""
    depth, inside, end = 0, scan.end, scan.end
    for mark in _CONTENT_MARK.finditer(scan.text, start, scan.end):
        depth += {"[": 1, "]": -1}.get(mark[0], 0)
        if depth == 0:
            inside, end = mark.span()
            break
    scan.aside(start + 1, inside)
    return end


def _code(scan: Scan, position: int, statement: bool) -> int:
    """The end of a statement's line, or of the bracket that opens at `position`."""
    depth = 0
    while mark := _CODE_MARK.search(scan.text, position, scan.end):
        position = _content(scan, mark.start()) if mark[0] == "[" else mark.end()
        depth += {"(": 1, "{": 1, ")": -1, "}": -1}.get(mark[0], 0)
        if mark[0].startswith("//"):
            scan.controls(*mark.span())
        elif depth <= 0 and not statement:
            return position
        elif depth <= 0 and mark[0] == "\n":
            return mark.start()
    return scan.end


def _statement(scan: Scan, match: re.Match[str]) -> int:
    scan.close()
    return _code(scan, match.end(), statement=True)


def _call(scan: Scan, match: re.Match[str]) -> int:
    end = match.end()
    while scan.text.startswith(("(", "{"), end, scan.end):
        end = _code(scan, end, statement=False)
    if not scan.text.startswith("[", end, scan.end):
        scan.put(PLACEHOLDER, match.start(), end)
    elif not re.fullmatch(_STYLES, match[0][1:]):
        end = _content(scan, end)
    return end


read = Grammar(
    r"\n\\`$#@<*_\[\]/~:",
    [
        BLANK_LINES,
        URL,
        (r"//.*|/\*(?s:.*?)(?:\*/|\Z)", comment),
        (r"(?P<fence>```++)(?s:.*?)(?:(?P=fence)|\Z)", edge),
        BACKTICKS,
        (r"\$(?:[^$\\]|\\(?s:.))*+\$?", placeholder),
        (r"\\u\{\w{1,6}\}", placeholder),
        (r"\\\S", escaped),
        (r"\\|~", space),
        (r"#(?:set|show|let|import|include|if|for|while|context)\b", _statement),
        (r"#(?:[^\W\d][\w-]*+(?:\.[^\W\d][\w-]*+)*+|(?=[({\[]))", _call),
        (r"^[ \t]*+=+ .*", lambda scan, match: scan.aside(match.start() + match[0].index("= ") + 2, match.end())),
        (r"^[ \t]*+(?:[-+/]|\d+\.) ", edge),
        (r"(?<!\w)@[\w:.-]*\w", placeholder),
        (r"<[\w:.-]{1,80}>|[*\[\]]|(?<!\w)_|_(?!\w)", drop),
    ],
).read
