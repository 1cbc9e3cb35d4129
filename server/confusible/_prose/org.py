"""Org mode."""

import re

from confusible._prose import html
from confusible._prose.scanner import BLANK_LINES, URL, Grammar, Scan, comment, drop, edge, placeholder, until

_BEFORE, _AFTER = r"(?<![^\s(\[{'\"*/_-])", r"(?![^\s.,;:!?'\")\]}*/_-])"


def _headline(scan: Scan, match: re.Match[str]) -> None:
    scan.close()
    tags = re.search(r"\s:[\w@#%:]{1,200}:\s*$", match["title"])
    scan.aside(match.start("title"), match.start("title") + tags.start() if tags else match.end())


read = Grammar(
    r"\n\\$=~*/_+\[\]<{|:@s",
    [
        BLANK_LINES,
        (
            r"^[ \t]*+(?i:#\+begin_(?P<block>src|example|export|comment)\b(?s:.*?)(?:^[ \t]*+#\+end_(?P=block)|\Z))",
            edge,
        ),
        (r"^[ \t]*+(?::(?:PROPERTIES|LOGBOOK):(?s:.*?)(?:^[ \t]*+:END:|\Z))", edge),
        (r"^[ \t]*+\\begin\{(?s:.*?)(?:\\end\{.*|\Z)", edge),
        (r"^[ \t]*+#(?: .*|$)", comment),
        (r"^(?:\*++ +(?:(?:TODO|DONE) +)?(?:\[#\w\] +)?|(?i:#\+(?:title|caption):))(?P<title>.*)", _headline),
        (r"^[ \t]*+(?:#\+|: |:\w+:|SCHEDULED:|DEADLINE:|CLOSED:|\|-).*", edge),
        (r"^[ \t]*+(?:[-+*]|\d+[.)]) +(?:\[[ X-]\] +)?|^\[fn:[\w-]+\]|\|", edge),
        (rf"{_BEFORE}(?P<mark>[=~])(?=\S){until('(?P=mark)' + _AFTER)}(?P=mark)", placeholder),
        html.MATHS,
        (r"\\\[" + until(r"\\[\[\]]") + rf"\\\]|\$(?=\S){until('[$]')}(?<=\S)\$(?!\d)", placeholder),
        (r"\[\[[^\[\]]*+\]\[|\[fn:[\w-]+\]", drop),
        (r"\[\[[^\[\]]*+\]\]|<[\d<][^<>\n]{1,80}>+|\{\{\{[^{}]*+\}\}\}|@@[^@\n]*+@@|\\[A-Za-z]+(?:\{\})?", placeholder),
        (r"\bsrc_\w+(?:\[[^\[\]\n]*+\])?\{[^{}\n]*+\}", placeholder),
        URL,
        (rf"\]\]|{_BEFORE}[*_+](?=\S)|{_BEFORE}/(?=[^\s/][^/]{{0,500}}+/{_AFTER})|(?<=\S)[*/_+]{_AFTER}", drop),
    ],
).read
