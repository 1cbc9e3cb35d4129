"""Typst. Code is skipped, but for the content blocks in it."""

import re
from functools import partial

from confusible._prose.shared.items import Quoting
from confusible._prose.shared.rules import (
    BACKTICKS,
    BLANK_LINES,
    URL,
    Grammar,
    Scan,
    comment,
    drop,
    escaped,
    item,
    placeholder,
    put_formula,
    space,
    stress,
    title,
)
from confusible._prose.values.quoted import Decoded, read_value, without_backslashes
from confusible._tokens import PLACEHOLDER

_STRESSED = {"emph", "strong"}
_STYLES = _STRESSED | {"underline", "highlight", "smallcaps", "text", "link", "quote", "box"}
_CLIPPED = {"table", "grid", "figure", "heading", "list", "enum", "terms", "title"}
_FLOW = {"if", "for", "while", "context"}  # these end with their block, and the others with their line
_NAME = r"[^\W\d][\w-]*+"
_CODE_MARK = re.compile(r'"(?>(?:[^"\\]|\\(?s:.))*)"?|//.*|/\*|```+|`[^`]*+`?|[(){}\[\]$;\n]')
_COMMENT_MARK = re.compile(r"/\*|\*/")
_FIELD = re.compile(rf"(?>(?:\.{_NAME})+)")
_METHOD_OF_CONTENT = re.compile(rf"\]\.{_NAME}\(")
_ELSE = re.compile(r"\s*+else\b|[ \t]*+[\[{]")
_SHORT_CONTENT = re.compile(r"\[[^\[\]]{1,500}+\]")
_SEEN = re.compile(r"\b(caption|alt): *\Z")  # before a string
_read_string = partial(Grammar(r"\n", [BLANK_LINES]).read_part, offset=0, clipped=True)
_END_OF_MATHS = r"(?<!\\)\$"


def _content(scan: Scan, start: int, clipped: bool) -> int:
    """Read the content block that opens at `start`. Gives its end."""
    return min(scan.aside(start + 1, scan.end, clipped, bracketed=True) + 1, scan.end)


def _bracket(scan: Scan, match: re.Match[str]) -> int | None:
    if scan.brackets == 0 and match[0] == "]":
        scan.end = match.start()
        return None
    if scan.brackets is not None:
        scan.brackets += 1 if match[0] == "[" else -1
    return _call(scan, match) if _METHOD_OF_CONTENT.match(scan.text, match.start(), scan.end) else None


def _comment(scan: Scan, opener: re.Match[str]) -> int:
    """Comments nest."""
    depth = 0
    for mark in _COMMENT_MARK.finditer(scan.text, opener.start(), scan.end):
        if not (depth := depth + (1 if mark[0] == "/*" else -1)):
            scan.controls(opener.start(), mark.end())
            return mark.end()
    return scan.give_up(opener)


def _code(scan: Scan, opener: re.Match[str], position: int, keyword: str = "", clipped: bool = False) -> int:
    """The end of the statement that a keyword begins, or else of the bracket that opens at `position`."""
    depth = 0
    while mark := _CODE_MARK.search(scan.text, position, scan.end):
        sign, position = mark[0], mark.end()
        if sign == "[":
            position = _content(scan, mark.start(), clipped)
        elif sign[0] == '"' and (key := _SEEN.search(scan.text, max(mark.start() - 20, 0), mark.start())):
            pieces = without_backslashes(scan.text, mark.start() + 1, position - 1)
            scan.items += read_value(Decoded(pieces, Quoting(optional=key[1] == "alt")), _read_string)
            depth += position == scan.end and (len(sign) == 1 or sign[-1] != '"')
        elif sign == "$":
            position = scan.skip_or_recover(mark, _END_OF_MATHS)
        elif sign == "/*":
            position = _comment(scan, mark)
        elif sign.startswith("```"):
            closer = scan.closer(sign, position)
            position = closer.end() if closer else scan.end
            depth += not closer
        elif sign.startswith("//"):
            scan.controls(*mark.span())
        elif sign == "]" or (depth <= 0 and sign in ("\n", ";")):
            if depth <= 0 or scan.brackets is not None:
                return mark.start() + (sign == ";")
        elif sign[0] in '"`' and position == scan.end and (len(sign) == 1 or sign[-1] != sign[0]):
            depth += 1
        depth += {"(": 1, "{": 1, ")": -1, "}": -1}.get(sign, 0)
        ends_flow = keyword in _FLOW and sign in ("[", "}") and not _ELSE.match(scan.text, position, scan.end)
        if depth <= 0 and (not keyword or ends_flow):
            return position
    return scan.give_up(opener) if depth > 0 else scan.end


def _statement(scan: Scan, match: re.Match[str]) -> int:
    keyword = match[0][1:]
    if keyword not in _FLOW:
        scan.close()
    end = _code(scan, match, match.end(), keyword)
    if keyword in _FLOW:
        scan.put(PLACEHOLDER, *match.span())
    return end


def _call(scan: Scan, match: re.Match[str]) -> int:
    """A name, and the chain of arguments, content blocks and fields after it."""
    name, end = match[0][1:], match.end()
    while end < scan.end:
        if scan.text[end] == "[" and name in _STYLES and not scan.text.startswith("[]", end):
            if name in _STRESSED and (short := _SHORT_CONTENT.match(scan.text, end, scan.end)):
                scan.stress(*short.span())
            return end
        if name == "strike" and (struck := _SHORT_CONTENT.match(scan.text, end, scan.end)):
            end = struck.end()
        elif scan.text[end] == "[":
            end = _content(scan, end, name in _CLIPPED)
        elif scan.text[end] == "(" or (scan.text[end] == "{" and end == match.end()):
            end = _code(scan, match, end, clipped=name in _CLIPPED)
        elif field := _FIELD.match(scan.text, end, scan.end):
            end = field.end()
        else:
            break
    if name != "footnote":
        scan.put(PLACEHOLDER, *match.span())
    return end


def _maths(scan: Scan, match: re.Match[str]) -> int:
    return put_formula(scan, match.start(), scan.skip_or_recover(match, _END_OF_MATHS))


def _raw(scan: Scan, match: re.Match[str]) -> int:
    scan.close()
    return scan.skip(match, match[0])


read = Grammar(
    r"\n\\`$#@<*_\[\]/~:",
    [
        BLANK_LINES,
        URL,
        (r"//.*", comment),
        (r"/\*", _comment),
        (r"```++", _raw),
        BACKTICKS,
        (r"\$", _maths),
        (r"\\u\{\w{1,6}\}", placeholder),
        (r"\\\S", escaped),
        (r"\\|~", space),
        (rf"#context +(?!(?:if|for|while)\b){_NAME}", _call),
        (r"#(?:set|show|let|import|include|if|for|while|context)(?![\w-])", _statement),
        (rf"#(?:{_NAME}|(?=[({{\[]))", _call),
        (r'#"(?>(?:[^"\\\n]|\\.)*)"', _call),
        (r"^[ \t]*+=+ (?=[^\[\]\n]*+$)(?P<heading>.*)", title("heading")),
        (r"^[ \t]*+(?:[-+/]|\d+\.|=+) ", item),
        (r"(?<!\w)@[\w:.-]*\w", placeholder),
        (r"[\[\]]", _bracket),
        (r"<[\w:.-]{1,80}>", drop),
        (r"\*|(?<!\w)_|_(?!\w)", stress),
    ],
    plain_lines=True,
).read
