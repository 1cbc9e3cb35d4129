"""HTML. Markdown borrows its rules."""

import re
from collections.abc import Iterator

from confusible._prose.formats.html import templates
from confusible._prose.formats.html.elements import (
    INLINE,
    OPAQUE_BLOCKS,
    OPAQUE_INLINE,
    STRUCK,
    TAG,
    foreign,
    is_english,
    opens,
)
from confusible._prose.shared.items import Item
from confusible._prose.shared.rules import (
    ALTERED_LETTER,
    ENTITY,
    MATHS,
    Grammar,
    Rule,
    Scan,
    block,
    edge,
    long_comment,
    placeholder,
    put_word,
    restart,
)
from confusible._prose.values.attributes import read_attributes
from confusible._prose.values.front_matter import after_front_matter
from confusible._tokens import PLACEHOLDER

_OBJECTS = {"embed", "img", "input", "paramref", "see", "typeparamref"}
# With no text in them these are icons, or places that a script fills in. So are components and custom elements.
_FILLED_IN = INLINE - {"wbr"} | {"audio", "button", "canvas", "meter", "object", "output", "progress", "slot", "video"}
_WRAPPERS = {"picture", "source"} | _OBJECTS
_CONTROLS = {"button", "select"}  # in the middle of a sentence, each stands for a word
_END_TAG = re.compile(r"[ \t]*+\n?[ \t]*+</([\w.:-]{1,61})\s*+>")
_ICON_FONT = re.compile(r"""\sclass=["']?[\w -]{0,200}?\bmaterial-(?:icons|symbols)""")  # its text names the icon
_LINK = re.compile(r"(?i)href|\s(?:class|v-\w+)=")  # an <a> with none of these is only the target of a link
_WORD_BEFORE, _WORD_AFTER = re.compile(r"[a-z,]\s{1,80}\Z"), re.compile(r"\s{1,80}[a-z]|[.,;]")
_STRESSED = {"b", "cite", "dfn", "em", "i", "strong"}
_CLIPPED = {"button", "caption", "dt", "figcaption", "label", "legend", "li", "option", "summary", "td", "th", "title"}
_CLIPPED |= {f"h{level}" for level in range(1, 7)}
_DIAGRAM = re.compile(r"""\sclass=["']?(?:mermaid|plantuml|math)["'\s>]""")
_REPLACEMENT = re.compile(r" ?<ins\b")
_BLOCK_END = re.compile(r"</?(?:p|div|li|td|h[1-6]|body)\b|\n[ \t]*\n", re.IGNORECASE)


def _tag(scan: Scan, match: re.Match[str]) -> int | None:
    name, opening = match["tag"].lower(), opens(match)
    if "=" in match[0] and is_english(match) is not False:
        scan.items += read_attributes(scan.text, *match.span())
    if opening and (name in OPAQUE_BLOCKS or _DIAGRAM.search(match[0])):
        scan.close()
        return scan.skip(match, rf"(?i)</{name}\s*>")
    if opening and name in OPAQUE_INLINE:
        return _opaque(scan, match, name)
    if opening and name in STRUCK and (end := _struck(scan, match, name)):
        return end
    if opening and is_english(match) is False:
        return _foreign(scan, match, name)
    component = match["tag"][0].isupper() and not match["tag"].isupper()
    if match[0][1] != "/" and (end := _as_word(scan, match, name, component)):
        return end
    if name == "br":
        scan.put(" ", *match.span())
    elif name == "q":
        scan.put('"', *match.span())
    elif name in _STRESSED:
        scan.toggle_stress(name, match.start(), opens=opening, closes=not opening)
    elif name in _CLIPPED and not component:
        scan.begin(clipped=opening)
    elif name not in INLINE and name not in _WRAPPERS and not component:
        scan.close()
    return None


def _as_word(scan: Scan, tag: re.Match[str], name: str, component: bool) -> int | None:
    """Where an element ends that is no text, but takes the place of a word. None for any other."""
    text, (start, end) = scan.text, tag.span()
    if name in _OBJECTS:
        return put_word(scan, start, end)
    if not (name in _FILLED_IN or name in _CONTROLS or name in OPAQUE_INLINE or component or "-" in name):
        return None
    closer = None if tag[0].endswith("/>") else _END_TAG.match(text, end, scan.end)
    if tag[0].endswith("/>") or (closer and closer[1].lower() == name):
        end = closer.end() if closer else end
        return end if name == "a" and not _LINK.search(tag[0]) else put_word(scan, start, end)
    is_icon = "material-" in tag[0] and _ICON_FONT.search(tag[0])
    if is_icon or name in _CONTROLS:
        closer = re.compile(rf"(?i)(</{name}\s*>)|<{name}\b|\n[ \t]*\n").search(text, end, scan.end)
        if closer and closer[1] and (is_icon or _amid_words(scan, start, closer.end())):
            if not is_icon:
                scan.aside(end, closer.start(), clipped=True)
            return put_word(scan, start, closer.end())
    return None


def _amid_words(scan: Scan, start: int, end: int) -> bool:
    return bool(
        _WORD_BEFORE.search(scan.text, max(start - 81, 0), start) and _WORD_AFTER.match(scan.text, end, scan.end)
    )


def _opaque(scan: Scan, match: re.Match[str], name: str) -> int:
    """Inline code that is never closed ends with its block."""
    if closer := scan.closer(rf"(?i)</{name}\s*>", match.end()):
        end = closer.end()
    else:
        closer = _BLOCK_END.search(scan.text, match.end(), scan.end)
        end = closer.start() if closer else scan.give_up(match)
    scan.put(PLACEHOLDER, match.start(), end)
    return end


def _struck(scan: Scan, match: re.Match[str], name: str) -> int | None:
    """Where it ends, if that is in the same block. Before its replacement it is nothing, and else an unknown word."""
    closer = re.compile(rf"(?i)(</{name}\s*>)|<{name}\b|{_BLOCK_END.pattern}|<tr>").search(
        scan.text, match.end(), scan.end
    )
    if not closer or not closer[1]:
        return None
    if not _REPLACEMENT.match(scan.text, closer.end(), scan.end):
        scan.put(PLACEHOLDER, match.start(), closer.end())
    return closer.end()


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
        rf"\{{\{{(?!%|!|--|-? ?/\*|[#/]?{templates.FLOW}){_NESTED}\}}\}}"
        rf"|\$\{{{_NESTED}\}}|\\\[(?>(?:[^\\<]|\\[^\[\]<]){{1,2000}})\\\]",
        placeholder,
    ),
    MATHS,
    ALTERED_LETTER,
    *RULES,
    (r"\{%(?>(?:[^%<]|(?<!\{)%(?!\})){1,2000})%\}|\[%(?>(?:[^%<]|(?<!\[)%(?!\])){1,2000})%\]", placeholder),
    (r"""\{(?=[^{}<\n]{0,200}[=(] ?["'])[^{}<\n]{1,700}+\}|</?[#@]\w[^<>]{0,2000}+>""", placeholder),  # a call
]
_GRAMMAR = Grammar(r"<&{\[\\$\n", _PAGE_RULES)


def read(text: str, start: int = 0) -> Iterator[Item]:
    return after_front_matter(_GRAMMAR.read, text, start)
