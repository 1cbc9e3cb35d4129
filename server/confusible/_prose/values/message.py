"""A message for people: its placeholders, in each syntax, and its markup."""

import re
from collections.abc import Iterator
from functools import partial

from confusible._prose.shared.excerpt import Excerpt
from confusible._prose.shared.items import Item, Paragraph, Segment
from confusible._prose.shared.rules import (
    BACKTICKS,
    ENTITY,
    URL,
    Grammar,
    Scan,
    becomes,
    drop,
    edge,
    group,
    placeholder,
    put_word,
    stress,
)
from confusible._prose.values.branches import ICU, Syntax, sentences_of
from confusible._prose.values.quoted import Decoded, read_value
from confusible._tokens import PLACEHOLDER

_CODE_TAGS = {"code", "del", "head", "kbd", "pre", "s", "samp", "script", "style", "sub", "sup", "tt", "var"}
_STRESS_TAGS = {"b", "cite", "em", "i", "strong"}
_INLINE_TAGS = {"a", "font", "small", "span", "u"}
_BLOCK_TAGS = re.compile(
    r"p|div|h[1-6r]|[oud]l|li|d[dt]|t[rdh]|table|blockquote|body|html|qt|numerusform|lengthvariant"
)
_SHORT_LINE = 40  # characters. A longer one may have been wrapped
_NEAR = 500  # characters, within which an element must be closed
_FULL_SENTENCE = re.compile(r"""[A-Z].{20}.*[.!?]["”')]?\s*""", re.DOTALL)
_SMALL_WORD = re.compile(r"(?i)\b(?:the|an?|this|these|it|its|you|your|we|they|their|there)\b")
_PLAIN = re.compile(r"[^\n\t%{}$<&`*\[(|#@\\:_]{1,2000}")
_ONE_WORD = re.compile(r"\s*+(?![A-Z][a-z]++[.…:!?]*+\s*+$)\S*+\s*+")  # a key or a value, unless it looks like a label


def _tag(scan: Scan, match: re.Match[str]) -> int | None:
    """Angle brackets also stand around what is to be filled in, as in <file>."""
    name, closes = match["tag"].lower(), match[0][1] == "/"
    closer = -1 if closes else scan.text.find(f"</{match['tag']}>", match.end(), match.end() + _NEAR)
    end = closer + len(name) + 3
    if name == "br":
        _line_break(scan, match)
    elif _BLOCK_TAGS.fullmatch(name):
        scan.close()
    elif closer >= 0 and (name in _CODE_TAGS or not scan.text[match.end() : closer].strip()):
        return put_word(scan, match.start(), end)
    elif name in _STRESS_TAGS:
        scan.toggle_stress(name, match.start(), opens=not closes, closes=closes)
    elif not closes and closer < 0 and (name not in _INLINE_TAGS or match[0].endswith("/>")):
        return put_word(scan, *match.span())
    return None


def _line_break(scan: Scan, match: re.Match[str]) -> None:
    """A capital after a short line begins something new."""
    above = scan.text[max(match.start() - _SHORT_LINE, 0) : match.start()]
    is_short = len(above) < _SHORT_LINE or "\n" in above or match[0][0] == "<"
    if is_short and scan.text[match.end() : match.end() + 1].isupper():
        scan.close()
    else:
        scan.put(" ", *match.span())


_BRACES = r"\{(?>(?:[^{}]|\{(?>(?:[^{}]|\{[^{}]{0,200}+\}){0,200})\}){0,500})\}"
_PRINTF = r"%(?:\d++\$|\([\w .-]{1,80}+\)|<\w++>|\[\d++\])?[-+#0]{0,5}+(?:\d++|\*)?"
_PRINTF += r"(?:\.(?:\d++|\*))?(?:hh|ll|[hlLqjzt](?=[a-zX]))?[A-Za-z@]"
_BULLET = r"[ \t]*+(?:[-*•]|\d{1,2}[.)]|#{2,6}) "
_GRAMMAR = Grammar(
    r"\n\t%{$<&`*\[(|#@\\:_",
    [
        (rf"\n(?>(?:[ \t]*+\n)+)(?:{_BULLET})?|(?:\n|\A){_BULLET}|\t++|   ++|\|++", edge),
        (r"\n[ \t]*+", _line_break),
        ("%%", becomes("%")),
        (r'\{ *+"[^"\n]{0,200}+" *+\}', placeholder),  # a literal in Fluent, which may be a brace
        (r"<[%?](?>(?:[^<>]|(?<![%?])>){1,500})>|\{%[^%]{1,500}+%\}", placeholder),  # a template's tag
        (rf"%#@\w++@|%[A-Za-z_]\w{{2,40}}+%|%L?\d++(?![\w$.])|{_PRINTF}|%L?\d++|[%$#]?{_BRACES}", placeholder),
        (r"\$t?\([^()]{1,200}+\)|\$\w++\$?|@(?:\.\w++)?:[\w.]*\w|(?<![^\s(\"']):[a-z_]++|__\w+?__", placeholder),
        (r"(?<!\w)#(?![\w#])|(?<=[a-z])\((?:e?s|ies)\)|\\[A-Za-z]\w*+", placeholder),  # a count, file(s), an escape
        (r"<!--(?s:.{0,2000}?)-->|<!(?i:doctype)[^<>]*+>", drop),
        (r"""</?(?P<tag>\w[\w.:-]{0,60}+)(?:\s(?>(?:[^<>"]|"[^"]{0,1000}+"){0,1000})|/)?>""", _tag),
        ENTITY,
        (r"&(?<!&&)(?=[^\W\d_])", drop),  # the mark of an access key
        BACKTICKS,
        URL,
        (r"\[(?P<label>[^\[\]]{1,300}+)\]\([^()\s]{0,1000}+\)", group("label")),
        (r"\[/?[a-z]{1,6}(?:=[^\[\]]{0,200}+)?\]|\[[\w.|-]{1,80}+\]", placeholder),
        (r"(?<![\w*])\*{1,2}(?=\w)|(?<=[^\s*(])\*{1,2}(?![\w*])", stress),
    ],
    words="   ",
)


def read_message(value: Decoded, syntax: Syntax = ICU) -> Iterator[Item]:
    if len(value.pieces) == 1 and _PLAIN.fullmatch(text := value.pieces[0][0]) and "   " not in text:
        if not _ONE_WORD.fullmatch(text) and any(map(str.isalpha, text)):  # most are like this, so it is made quick
            segments = [Segment(0, 0, len(text))]
            yield Paragraph(value.pieces[0][1], text, segments, clipped=_is_label(text), quoting=value.quoting)
        return
    yield from read_value(value, partial(_read, syntax))


def _is_label(text: str) -> bool:
    """One with no article or pronoun is in that style too, however long."""
    return not (_FULL_SENTENCE.fullmatch(text) and _SMALL_WORD.search(text))


def _read(syntax: Syntax, text: str) -> Iterator[Item]:
    if _ONE_WORD.fullmatch(text):
        return
    if not syntax.select.search(text):
        yield from _paragraphs(text)
        return
    for spans, borrowed in sentences_of(text, syntax):
        sentence = Excerpt([(text[start:end], start, end) for start, end in spans])
        for found in map(sentence.restore, _paragraphs(sentence.text)):
            if isinstance(found, Paragraph):
                places = ((found.offset(start), found.offset(end)) for start, end in sorted(borrowed))
                found.borrowed = tuple(place for place in places if place[0] < place[1])
                if sum(end - start for start, end in found.borrowed) < len(found.text):
                    yield found


def _paragraphs(text: str) -> Iterator[Item]:
    for item in _GRAMMAR.read_part(text, 0):
        if isinstance(item, Paragraph):
            item.clipped = _is_label(item.text.replace(PLACEHOLDER, "X").strip())
        yield item
