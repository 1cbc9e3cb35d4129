"""Org mode."""

import re

from confusible._prose.shared.rules import (
    BLANK_LINES,
    BRACKETED,
    MATHS,
    URL,
    Grammar,
    Scan,
    block,
    cell,
    comment,
    drop,
    edge,
    formula,
    item,
    note,
    placeholder,
    stress,
    until,
)

_BEFORE, _AFTER = r"(?<![^\s(\[{'\"*/_-])", r"(?![^\s.,;:!?'\")\]}*/_-])"


def _headline(scan: Scan, match: re.Match[str]) -> None:
    scan.begin()
    tags = re.search(r"\s:[\w@#%:]{1,200}:\s*$", match["title"])
    scan.aside(match.start("title"), match.start("title") + tags.start() if tags else match.end(), clipped=True)


def _block(scan: Scan, match: re.Match[str]) -> int:
    scan.close()
    return scan.skip(match, rf"(?i)^[ \t]*+#\+end_{match['block']}")


def _environment(scan: Scan, match: re.Match[str]) -> int:
    scan.close()
    return scan.skip_or_recover(match, r"\\end\{.*")


read = Grammar(
    r"\n\\$=~*/_+\[\]<{|:@",
    [
        BLANK_LINES,
        (r"^[ \t]*+(?i:#\+begin_(?P<block>src|example|export|comment)\b)", _block),
        (r"^[ \t]*+:(?:PROPERTIES|LOGBOOK):", block(r"^[ \t]*+:END:|^(?=\*+ )")),
        (r"^[ \t]*+\\begin\{", _environment),
        (r"^[ \t]*+#(?: .*|$)", comment),
        (r"^(?:\*++ +(?:(?:TODO|DONE) +)?(?:\[#\w\] +)?|(?i:#\+(?:title|caption):))(?P<title>.*)", _headline),
        (r"^[ \t]*+(?:#\+|: |:\w+:|SCHEDULED:|DEADLINE:|CLOSED:|\|-).*", edge),
        (r"^[ \t]*+(?:[-+*]|\d+[.)]) +(?:\[[ X-]\] +)?", item),
        (r"^\[fn:[\w-]+\]", edge),
        (r"\|[ \t]*$", edge),
        (r"\|", cell),
        (rf"{_BEFORE}(?P<mark>[=~])(?=\S){until('(?P=mark)' + _AFTER)}(?P=mark)", placeholder),
        (rf"{_BEFORE}\+(?=[^\W\d]){until('[+]')}(?<=\S)\+{_AFTER}", placeholder),  # struck out
        MATHS,
        (r"\\\[" + until(r"\\[\[\]]") + rf"\\\]|\$(?=\S){until('[$]')}(?<=\S)\$(?!\d)", formula),
        (rf"\[fn:[\w-]*+:(?P<note>{BRACKETED})\]", note("note")),
        (r"\[\[[^\[\]]*+\]\[|\[fn:[\w-]+\]|\]\]", drop),
        (r"\[\[[^\[\]]*+\]\]|<[\d<][^<>\n]{1,80}>+|\{\{\{[^{}]*+\}\}\}|@@[^@\n]*+@@|\\[A-Za-z]+(?:\{\})?", placeholder),
        (r"\bsrc_\w+(?:\[[^\[\]\n]*+\])?\{[^{}\n]*+\}", placeholder),
        URL,
        (rf"{_BEFORE}[*_+](?=\S)|{_BEFORE}/(?=[^\s/][^/]{{0,500}}+/{_AFTER})|(?<=\S)[*/_+]{_AFTER}", stress),
    ],
    words="src_",
).read
