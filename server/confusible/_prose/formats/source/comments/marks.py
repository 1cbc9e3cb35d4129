"""Takes the marks off a comment or docstring."""

import re
from typing import NamedTuple

_BLOCK_OPENER = r"/\*[*!]*<?|<#|(?:#|--)\[=*\[|=begin\b.*|\{-(?: ?[|^])?|#=(?!=)"
_LINE_OPENER = r"//[/!]*<?|#+(?:['|](?=\s|$))?|--+(?: [|^](?!.*\|))?"
_BLOCK = re.compile(rf"[ \t]*+(?:{_BLOCK_OPENER})")
_LINE = re.compile(rf"[ \t]*+(?:{_LINE_OPENER})")
_INSIDE_BLOCK = re.compile(r"[ \t]*+(?:/\*[*!]*<?|\*+(?=\s|$)|=end\b.*)")
_CLOSER = re.compile(r"(?:\*/|#>|\]=*\]|-\}|=#)[ \t]*$")
_QUOTES = re.compile("[rRuU]?(\"\"\"|'''|\"|')")
_TAB = 8


class Line(NamedTuple):
    text: str  # with spaces for the marks
    indent: int  # of what follows them, in columns


def mark_of(text: str, start: int) -> str:
    """What opens the comment there."""
    mark = _BLOCK.match(text, start) or _LINE.match(text, start)
    return mark[0].removesuffix(" |").removesuffix(" ^") if mark else ""  # Haddock's sign is on the first line only


def comment_lines(comment: str, column: int) -> list[Line]:
    is_block = bool(_BLOCK.match(comment))
    first, later = (_BLOCK, _INSIDE_BLOCK) if is_block else (_LINE, _LINE)
    lines: list[Line] = []
    for line in comment.split("\n"):
        opener = (later if lines else first).match(line)
        start = opener.end() if opener else 0
        closer = _CLOSER.search(line, start) if is_block else None
        end = len(line[: closer.start()].rstrip("*")) if closer else len(line)
        lines.append(_line(line, start, max(start, end), 0 if lines else column))
    return lines


def docstring_lines(docstring: str, column: int) -> list[Line]:
    quotes = _QUOTES.match(docstring)
    assert quotes
    inside = docstring[quotes.end() :].removesuffix(quotes[1])
    first, *later = (" " * quotes.end() + inside).ljust(len(docstring)).split("\n")
    # The first line is indented as its quotes are.
    return [Line(first, column), *(_line(line, 0, len(line), 0) for line in later)]


def width(margin: str) -> int:
    return len(margin.expandtabs(_TAB))


def _line(line: str, start: int, end: int, column: int) -> Line:
    inside = line[start:end]
    space = inside[: len(inside) - len(inside.lstrip())]
    return Line((" " * start + inside).ljust(len(line)), column + width(line[:start]) + width(space))
