"""Headings to which a link in the same document leads by their words, as `[see](#first-steps)` does."""

import re
from bisect import bisect_right
from collections.abc import Callable
from urllib.parse import unquote

from confusible._prose.shared.items import label_of

_MARKDOWN = (
    r"""(?:\]\(\s*<?[^\s()#:]*+|^[ \t]*+\[[^\]\n]++\]:\s*+|href=\\?["'])#([^\s()"'<>\\]++)|\[\[#([^\[\]|\n]++)""",
    r"^[ \t>]*+#{1,6}[ \t](.*)|^(.++)(?=\n[ \t>]*+(?:=++|-++)[ \t]*$)",
)
# By format: a link with its target, and a heading with its text.
_SYNTAX = {
    "markdown": _MARKDOWN,
    "mdx": _MARKDOWN,
    "notebook": (_MARKDOWN[0], r'(?:"|\\n)#{1,6} ((?:[^"\\]|\\[^n])*)'),
    "asciidoc": (r"<<([^<>,]{1,200}+)[,>]|xref:#?([^\[\n]{1,200}+)\[", r"^={1,6} (.*)"),
    "org": (r"\[\[\*?([^\[\]]{1,200}+)\]", r"^\*++ (?:(?:TODO|DONE) )?(?:\[#\w\] )?(.*?)(?: :[\w@#%:]++ *+)?$"),
}
_UNSEEN = re.compile(r"\]\([^()]*+\)|<[^<>]*+>")
_REPEAT = re.compile(r"[-_]\d+$")  # tells apart headings of the same words


def cited_headings(text: str, format: str) -> Callable[[int], bool]:
    """Tells whether an offset is in one."""
    if format not in _SYNTAX:
        return lambda offset: False
    link, heading = (re.compile(pattern, re.MULTILINE) for pattern in _SYNTAX[format])
    targets = {unquote(found[found.lastindex or 0]) for found in link.finditer(text)}
    cited = {label_of(spelling) for target in targets for spelling in (target, _REPEAT.sub("", target))}
    bounds = [
        bound
        for found in (heading.finditer(text) if cited else ())
        if label_of(_UNSEEN.sub("", found[found.lastindex or 0])) in cited
        for bound in found.span()
    ]
    return lambda offset: bisect_right(bounds, offset) % 2 == 1
