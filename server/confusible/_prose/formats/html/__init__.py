"""HTML. Markdown borrows its rules."""

import re
from collections.abc import Iterator

from confusible._prose.formats.html import templates
from confusible._prose.formats.html.elements import (
    INLINE,
    OPAQUE_BLOCKS,
    OPAQUE_INLINE,
    TAG,
    foreign,
    is_english,
    opens,
)
from confusible._prose.shared.front_matter import after_front_matter
from confusible._prose.shared.items import Item
from confusible._prose.shared.rules import (
    ENTITY,
    MATHS,
    Grammar,
    Rule,
    Scan,
    block,
    edge,
    long_comment,
    placeholder,
    restart,
)
from confusible._tokens import PLACEHOLDER

_OBJECTS = {"img", "input", "paramref", "see", "typeparamref"}
_STRESSED = {"b", "cite", "dfn", "em", "i", "strong"}
_CLIPPED = {"button", "caption", "dt", "figcaption", "label", "legend", "li", "option", "summary", "td", "th", "title"}
_CLIPPED |= {f"h{level}" for level in range(1, 7)}
_DIAGRAM = re.compile(r"""\sclass=["']?(?:mermaid|plantuml|math)["'\s>]""")
_BLOCK_END = re.compile(r"</?(?:p|div|li|td|h[1-6]|body)\b|\n[ \t]*\n", re.IGNORECASE)


def _tag(scan: Scan, match: re.Match[str]) -> int | None:
    name, opening = match["tag"].lower(), opens(match)
    if opening and (name in OPAQUE_BLOCKS or _DIAGRAM.search(match[0])):
        scan.close()
        return scan.skip(match, rf"(?i)</{name}\s*>")
    if opening and name in OPAQUE_INLINE:
        return _opaque(scan, match, name)
    if opening and is_english(match) is False:
        return _foreign(scan, match, name)
    component = match["tag"][0].isupper() and not match["tag"].isupper()
    if name in _OBJECTS or (component and match[0].endswith("/>")):
        scan.put(PLACEHOLDER, *match.span())
    elif name == "br":
        scan.put(" ", *match.span())
    elif name in _STRESSED:
        scan.toggle_stress(name, match.start(), opens=opening, closes=not opening)
    elif name in _CLIPPED and not component:
        scan.begin(clipped=opening)
    elif name not in INLINE and not component:
        scan.close()
    return None


def _opaque(scan: Scan, match: re.Match[str], name: str) -> int:
    """Inline code that is never closed ends with its block."""
    if closer := scan.closer(rf"(?i)</{name}\s*>", match.end()):
        end = closer.end()
    else:
        closer = _BLOCK_END.search(scan.text, match.end(), scan.end)
        end = closer.start() if closer else scan.give_up(match)
    scan.put(PLACEHOLDER, match.start(), end)
    return end


def _foreign(scan: Scan, match: re.Match[str], name: str) -> int:
    end, english = foreign(scan.text, match, scan.end)
    if name in INLINE:
        scan.put(PLACEHOLDER, *match.span())
    else:
        scan.close()
    for span in english:
        scan.aside(*span)
    return end or scan.give_up(match)


def _instruction(scan: Scan, match: re.Match[str]) -> int:
    """PHP may end with the file."""
    closer = scan.closer(r"\?>", match.end())
    scan.put(PLACEHOLDER, *match.span())
    return closer.end() if closer else scan.give_up(match)


def _embedded(scan: Scan, match: re.Match[str]) -> int:
    scan.put(PLACEHOLDER, *match.span())
    return scan.skip_or_recover(match, "%>")


RULES: list[Rule] = [
    (r"<!--", long_comment("-->")),
    (TAG, _tag),
    ENTITY,
    *templates.RULES,
    (r"<!\[CDATA\[", block(r"\]\]>")),
    (r"<![A-Za-z][^<>]*+>", edge),
    (r"<\?[a-z=]+", _instruction),
    (r"<%[-=#\s]", _embedded),
]

# In a page, a template's code may hold blank lines and braces. With no tag in it, it cannot reach past a restart.
_NESTED = r"(?>(?:[^{}<]|\{(?>(?:[^{}<]|\{[^{}<]{0,500}+\}){0,500})\}){1,2000})"
_PAGE_RULES: list[Rule] = [
    (r"\n(?=[ \t]*+<(?:p|h[1-6]|li|tr)>)", restart),
    (
        rf"\{{\{{(?!%|!--|-? ?/\*){_NESTED}\}}\}}|\$\{{{_NESTED}\}}|\\\[(?>(?:[^\\<]|\\[^\[\]<]){{1,2000}})\\\]",
        placeholder,
    ),
    MATHS,
    *RULES,
    (r"\{%(?>(?:[^%<]|(?<!\{)%(?!\})){1,2000})%\}|\[%(?>(?:[^%<]|(?<!\[)%(?!\])){1,2000})%\]", placeholder),
    (r"""\{(?=[^{}<\n]{0,200}[=(] ?["'])[^{}<\n]{1,700}+\}|</?[#@]\w[^<>]{0,2000}+>""", placeholder),  # a call
]
_GRAMMAR = Grammar(r"<&{\[\\$\n", _PAGE_RULES)


def read(text: str, start: int = 0) -> Iterator[Item]:
    return after_front_matter(_GRAMMAR.read, text, start)
