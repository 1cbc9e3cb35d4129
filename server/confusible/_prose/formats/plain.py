"""Plain text."""

import re

from confusible._prose.shared.rules import (
    ALTERED_LETTER,
    BACKTICKS,
    BLANK_LINES,
    BULLET,
    CONTROL,
    Grammar,
    Scan,
    comment,
    drop,
    restart,
)
from confusible._prose.shared.statements import is_statement

_INDENTED_LINES = re.compile(r"(?>(?:\n[ \t]++\S.*)*)")


def _indented(scan: Scan, match: re.Match[str]) -> int:
    """An indented paragraph is an example, if it begins with a line of code."""
    if is_statement(match["line"].strip()) and (rest := _INDENTED_LINES.match(scan.text, match.end("line"), scan.end)):
        return rest.end()
    scan.keep(*match.span())
    return match.end()


read = Grammar(
    r"\n`\[",
    [
        BLANK_LINES,
        # A line this long that ends a sentence was not wrapped: the file has a paragraph a line.
        (r"(?:(?<=[^\n]{120}[.!?])|(?<=[^\n]{120}[.!?] ))\n", restart),
        (rf"^\W{{0,8}}{CONTROL.pattern}.*", comment),
        (r"^(?:>[ \t]?)+", drop),
        BULLET,
        (r"^(?<![^\s]\n)(?<![^\s] \n)(?: {2}|\t)[ \t]*+(?=(?P<line>\S.*))", _indented),
        BACKTICKS,
        ALTERED_LETTER,
    ],
).read
