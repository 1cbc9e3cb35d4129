"""HTML. Markdown and doc comments borrow its rules."""

import re
from html import unescape

from confusible._prose.scanner import Grammar, Rule, Scan, comment, edge, placeholder, restart, until
from confusible._tokens import PLACEHOLDER

_INLINE = {"a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins", "mark"}
_INLINE |= {"q", "s", "small", "span", "strike", "strong", "time", "u", "wbr"}
_OPAQUE_INLINE = {"c", "code", "kbd", "math", "samp", "sub", "sup", "svg", "tt", "var"}
_OPAQUE_BLOCKS = {"listing", "pre", "script", "style", "textarea", "xmp"}
_OBJECTS = {"img", "input", "paramref", "see", "typeparamref"}
_ATTRIBUTES = r"""(?:[^<>"'{]|"[^"]{0,20000}+"|'[^'<]{0,2000}+'|\{(?:[^{}]|\{[^{}]{0,500}+\}){0,500}+\}){0,2000}+"""


def _tag(scan: Scan, match: re.Match[str]) -> int | None:
    name = match["tag"].lower()
    opens = not match[0].startswith("</") and not match[0].endswith("/>")
    end = scan.find(rf"(?i)</{name}\s*>", match.end()) if opens and name in _OPAQUE_INLINE | _OPAQUE_BLOCKS else None
    component = match["tag"][0].isupper() and not match["tag"].isupper()
    if (end and name in _OPAQUE_INLINE) or name in _OBJECTS or (component and match[0].endswith("/>")):
        scan.put(PLACEHOLDER, match.start(), end or match.end())
    elif name == "br":
        scan.put(" ", *match.span())
    elif name not in _INLINE and not component:
        scan.close()
    return end


def _entity(scan: Scan, match: re.Match[str]) -> None:
    character = unescape(match[0])
    scan.put(character if len(character) == 1 else PLACEHOLDER, *match.span())


ENTITY: Rule = (r"&(?:[A-Za-z]\w{1,30}|#\d{1,7}|#[xX][\dA-Fa-f]{1,6});", _entity)
_TEMPLATE: Rule = (rf"\{{\{{{until('[{}][{}]')}\}}\}}\}}?|\{{%{until('%[}]|[{]%')}%\}}", placeholder)
MATHS: Rule = (
    "|".join([r"\\\(" + until(r"\\[()]") + r"\\\)", r"\$\$" + until(r"\$\$") + r"\$\$"]),
    placeholder,
)
RULES: list[Rule] = [
    (r"<!--(?s:.*?)(?:-->|\Z)", comment),
    (rf"</?(?P<tag>[A-Za-z][\w.:-]{{0,60}}+)(?=[\s/>]){_ATTRIBUTES}>", _tag),
    ENTITY,
    _TEMPLATE,
]

read = Grammar(
    r"<&{\\$\n",
    [
        (r"\n(?=[ \t]*+<(?:p|h[1-6]|li|tr)>)", restart),
        (r"<\?(?s:.*?)(?:\?>|\Z)|<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|<![A-Za-z][^<>]*+>", edge),
        MATHS,
        *RULES,
    ],
).read
