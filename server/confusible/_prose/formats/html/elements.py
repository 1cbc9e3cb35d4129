"""HTML's tags, and how far an element in another language reaches."""

import re
from collections import Counter
from typing import NamedTuple

from confusible._prose.shared.paragraphs import Span

_BRACES = r"\{(?>(?:[^{}]|\{[^{}]{0,500}+\}){0,500})\}"
_ATTRIBUTES = (
    rf"""(?>(?:[^<>"'{{]++|"[^"<]*+"|"[^"]{{0,20000}}+"|'[^'<]*+'|{_BRACES}|<[%?][^<>]{{0,500}}+>){{0,2000}})"""
)
TAG = rf"</?(?P<tag>[A-Za-z][\w.:-]{{0,60}}+)(?=[\s/>]){_ATTRIBUTES}>"
OPAQUE_INLINE = {"c", "code", "kbd", "math", "samp", "sub", "sup", "svg", "tt", "var"}
OPAQUE_BLOCKS = {"listing", "pre", "script", "style", "textarea", "xmp"}
OPAQUE_BLOCKS |= {"codeblock", "mermaid", "syntaxhighlighter", "terminal"}  # components
INLINE = {"a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins", "mark", "q"}
INLINE |= {"s", "small", "span", "strike", "strong", "time", "u", "wbr"}
STRUCK = {"del", "s", "strike"}

_VOID = {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
_ENDS_P = {"p", "div", "ul", "ol", "dl", "table", "pre", "blockquote", "section", "hr", *(f"h{n}" for n in range(1, 7))}
# Elements that need no end tag, and the start tags that end them.
_ENDED_BY = {"p": _ENDS_P | {"li", "dt", "dd", "td", "th", "tr"}, "li": {"li"}, "option": {"option"}, "tr": {"tr"}}
_ENDED_BY |= dict.fromkeys(["dt", "dd"], {"dt", "dd"}) | dict.fromkeys(["td", "th"], {"td", "th", "tr"})  # noqa: RUF024
_MARK = re.compile(rf"<!--(?s:.*?)(?:-->|\Z)|<script\b(?s:.*?)(?:</script\s*>|\Z)|{TAG}")
_ATTRIBUTE = re.compile(r"""(?<=\s)([^\s=]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s>]*+))""")
_LANGUAGE = re.compile(r"([a-z]{2,3})(?:[-_][\w-]*)?")


class Foreign(NamedTuple):
    end: int | None  # None if it is never closed
    english: list[Span]  # the insides of the elements in it that are in English again


def opens(tag: re.Match[str]) -> bool:
    return tag[0][1] != "/" and tag[0][-2] != "/" and tag["tag"].lower() not in _VOID


def is_english(tag: re.Match[str]) -> bool | None:
    """None if the tag names no language. On a component or on code, `lang` is seldom a human one."""
    name = tag["tag"]
    if "lang" not in tag[0].lower() or not (name.islower() or name.isupper()) or name in ("template", *OPAQUE_BLOCKS):
        return None
    for attribute in _ATTRIBUTE.finditer(tag[0]):
        value = attribute[attribute.lastindex or 0].strip().lower()
        if attribute[1].lower() in ("lang", "xml:lang") and (language := _LANGUAGE.fullmatch(value)):
            return language[1] in ("en", "eng", "und", "mul")
    return None


def _ends(start_tag: str, element: str, in_paragraph: bool) -> bool:
    """What ends a paragraph also ends the inline elements that are open in it."""
    return start_tag in _ENDED_BY.get("p" if in_paragraph and element in INLINE else element, ())


def foreign(text: str, tag: re.Match[str], limit: int) -> Foreign:
    """Follow the element that a tag opens to its end tag, or to the tag that implies it."""
    own, english = tag["tag"].lower(), []
    stack, counts = [own], Counter([own])
    inside: tuple[int, int] | None = None  # the depth and the start of an English element
    for mark in _MARK.finditer(text, tag.end(), limit):
        if not mark["tag"]:
            continue
        name, closes = mark["tag"].lower(), mark[0][1] == "/"
        while stack and (counts[name] if closes else _ends(name, stack[-1], counts["p"] > 0)):
            ended = stack.pop()
            counts[ended] -= 1
            if inside and inside[0] == len(stack):
                english.append((inside[1], mark.start()))
                inside = None
            if closes and ended == name:
                break
        else:  # an end tag of nothing that began here is that of a parent
            if not stack or (closes and name not in INLINE | _VOID | {"p"}):
                return Foreign(mark.start(), english + ([(inside[1], mark.start())] if inside else []))
        if not stack:
            return Foreign(mark.end(), english)
        if opens(mark):
            if not inside and is_english(mark):
                inside = len(stack), mark.end()
            stack.append(name)
            counts[name] += 1
    optional = own in _ENDED_BY or own in ("html", "body")
    return Foreign(limit if optional else None, english + ([(inside[1], limit)] if inside else []))
