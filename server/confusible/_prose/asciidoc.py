"""AsciiDoc."""

import re

from confusible._prose import html
from confusible._prose.scanner import (
    BACKTICKS,
    BLANK_LINES,
    Grammar,
    Scan,
    comment,
    drop,
    edge,
    escaped,
    placeholder,
    until,
)


def _delimited(scan: Scan, match: re.Match[str]) -> int:
    scan.close()
    end = scan.find(rf"^{re.escape(match['fence'])}[ \t]*$", match.end())
    if match["fence"][0] == "/":
        scan.controls(match.start(), end)
    return end


def _title(scan: Scan, match: re.Match[str]) -> None:
    scan.close()
    scan.aside(*match.span("title"))


def _footnote(scan: Scan, match: re.Match[str]) -> None:
    scan.aside(*match.span("note"))


_AFTER_BLANK = r"(?:\A|(?<=\n\n)|(?<=\n \n))"
_OPAQUE_MACROS = "image|icon|kbd|btn|menu|stem|latexmath|asciimath|pass"

read = Grammar(
    r"\n\\`+*_#{<\[\]|&>hlxmfikbsap",
    [
        BLANK_LINES,
        (r"^(?P<fence>-{4,}|\.{4,}|\+{4,}|/{4,}|```)\w*[ \t]*$", _delimited),
        (r"^//.*", comment),
        (r"^\[(?:source|listing|literal|stem|latexmath)\b.*(?:\n(?![-.+]{4}|```)[ \t]*+\S.*)*", edge),
        (rf"{_AFTER_BLANK}[ \t]++(?![-*.]+ |\d+\. )\S.*(?:\n[ \t]*+\S.*)*", edge),  # a literal paragraph
        (r"^(?:\[.*\]|:[!\w-]+:.*|\w+::\S*\[.*\]|[=*_]{4,}|--|\+|\|={3,})[ \t]*$", edge),
        (r"^(?:={1,6} +|\.(?=[^\s.]))(?P<title>.*)", _title),
        (r"^[ \t]*+(?:[-*.]{1,5}|\d+\.|<\d+>|NOTE:|TIP:|IMPORTANT:|WARNING:|CAUTION:) +|\|", edge),
        (r"\\[^\w\s]", escaped),
        BACKTICKS,
        (rf"(?<![\w+])(?P<plus>\+{{1,3}}+)(?=\S){until('[+]')}(?P=plus)", placeholder),
        (rf"footnote:[\w-]{{0,60}}\[(?P<note>{until('[][]')})\]", _footnote),
        (rf"\b(?:{_OPAQUE_MACROS}):[^\s\[]{{0,500}}+\[{until('[][]', 0)}\]", placeholder),
        (r"\b(?:https?://|link:|xref:|mailto:)[^\s\[]{1,2000}+\[(?!\])|<<[^<>,\n]{1,200}+,", drop),
        (r"\b(?:https?://|link:|xref:|mailto:)[^\s\[]*[\w/](?:\[\])?|<<[^<>\n]{1,200}+>>|\{[\w-]+\}", placeholder),
        (r"\[\[[^\[\]\n]*+\]\]|\[[.#][\w.#-]+\]|\]|>>|(?<!\w)[*_#]{1,2}(?=\S)|(?<=\S)[*_#]{1,2}(?!\w)|\*\*|__", drop),
        html.ENTITY,
    ],
).read
