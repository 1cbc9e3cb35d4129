"""AsciiDoc."""

import re
from collections.abc import Iterator

from confusible._prose.shared.directives import holds_code
from confusible._prose.shared.items import Item, Quoting
from confusible._prose.shared.rules import (
    BACKTICKS,
    BLANK_LINES,
    BRACKETED,
    ENTITY,
    Grammar,
    Scan,
    cell,
    comment,
    drop,
    edge,
    escaped,
    icon,
    item,
    note,
    placeholder,
    stress,
    title,
    until,
)
from confusible._prose.values.front_matter import after_front_matter
from confusible._prose.values.quoted import Decoded, read_value
from confusible._tokens import PLACEHOLDER

_CODE_STYLES = {"source", "listing", "stem", "latexmath", "asciimath", "pass", ""}  # the last as in [,python]
_BEFORE_BLOCK = re.compile(r"\n(?:\[.*\][ \t]*$|\.(?P<title>[^\s.].*)|//(?!/).*|[ \t]*(?=\n))", re.MULTILINE)
_FENCE = r"-{4,}+|\.{4,}+|\+{4,}+|/{4,}+|```"
_DELIMITER = rf"{_FENCE}|--|={{4,}}|\*{{4,}}|_{{4,}}"
_BLOCK = re.compile(rf"\n(?P<fence>{_DELIMITER})\w*[ \t]*$|(?:\n[ \t]*+\S.*)*", re.MULTILINE)
_PARAGRAPH = re.compile(rf".*(?:\n(?!(?:{_DELIMITER})[ \t]*$)[ \t]*+\S.*)*", re.MULTILINE)
_ENDS_CONDITION = re.compile(r"endif::.*|ifn?def::[^\[]*+\[.+\]")
_ATTRIBUTE = re.compile(
    r"""\s*+(?:(?P<name>[\w-]++)=)?(?:"(?P<double>[^"]*+)"|'(?P<single>[^']*+)'|(?P<bare>[^,]++))"""
)
# A line after which a new block begins. A style such as [NOTE] or [quote] keeps an indented paragraph prose.
_ENDS_BLOCK = re.compile(
    rf"|{_DELIMITER}|\+|[~^]{{4,}}|={{1,6}} .*|\.[^\s.].*|//.*|:[!\w-]+:.*|\w+::\S.*\]|\[(?![A-Z]|quote|normal).*\]"
)


def _delimited(scan: Scan, match: re.Match[str]) -> int:
    scan.begin()
    end = scan.skip(match, rf"^{re.escape(match['fence'])}[ \t]*$")
    if match["fence"][0] == "/":
        scan.controls(match.start(), end)
    return end


def _attributes(scan: Scan, match: re.Match[str]) -> int | None:
    """A style makes code of any block, or of a paragraph."""
    scan.begin()
    if match["style"] is None or not (match["style"] in _CODE_STYLES or holds_code(match["style"])):
        return None
    end = match.end()
    while line := _BEFORE_BLOCK.match(scan.text, end, scan.end):
        end = line.end()
        if line["title"]:
            scan.aside(*line.span("title"), clipped=True)
    block = _BLOCK.match(scan.text, end, scan.end)
    return _delimited(scan, block) if block and block["fence"] else block and block.end()


def _line_above(scan: Scan, match: re.Match[str]) -> str:
    return scan.text[scan.text.rfind("\n", 0, max(match.start() - 1, 0)) + 1 : match.start()].rstrip()


def _indented(scan: Scan, match: re.Match[str]) -> int | None:
    """A paragraph that begins with an indent is literal."""
    if not _ENDS_BLOCK.fullmatch(_line_above(scan, match)):
        scan.keep(*match.span())
        return None
    scan.close()
    literal = _PARAGRAPH.match(scan.text, match.end(), scan.end)
    return literal and literal.end()


def _underline(scan: Scan, match: re.Match[str]) -> int | None:
    """Under a line of its own length it makes a title in the old style, and opens no block."""
    above = _line_above(scan, match).lstrip()
    if above[:1].isalnum() and above[-1] not in ".:" and abs(len(above) - len(match["fence"])) <= 1:
        scan.clipped = True
        scan.begin()
        return None
    return _delimited(scan, match)


def _condition(scan: Scan, match: re.Match[str]) -> None:
    """A sentence runs across it. Two conditions in a row may exclude each other, so their words are kept apart."""
    if not match[0].startswith("endif") and _ENDS_CONDITION.fullmatch(_line_above(scan, match)):
        scan.put(PLACEHOLDER, match.start(), match.start() + 1)
        scan.put(" ", match.start() + 1, match.start() + 2)


def _conditional_line(scan: Scan, match: re.Match[str]) -> int:
    """Its closing bracket is dropped, as any other is."""
    _condition(scan, match)
    return match.start("conditional")


def _image(scan: Scan, match: re.Match[str]) -> None:
    """Its first attribute is the text for those who cannot see it."""
    start, end = match.span("alt" if match["image"] is None else "image")
    for found in _ATTRIBUTE.finditer(scan.text, start, end):
        if found["name"] in ("alt", "title", "caption") or (found.start() == start and not found["name"]):
            quoting = Quoting(None if found["single"] else "'", optional=found["name"] in (None, "alt"))
            value = found.lastgroup or 0
            scan.items += read_value(Decoded([(found[value], *found.span(value))], quoting), scan.read_apart)
    (icon if match["image"] is None else edge)(scan, match)


_OPAQUE_MACROS = "image|icon|kbd|btn|menu|stem|latexmath|asciimath|pass"
_CELL = r"(?<!\S)[\d.]{0,5}+[+*]?[<^>.]{0,3}+"

_GRAMMAR = Grammar(
    r"\n\\`+*_#{<\[\]|&>:$(",
    [
        (r"(?<=\S):{2,4}[ \t]*+\n(?>(?:[ \t]*+\n)+)[ \t]++(?=[A-Za-z])", cell),  # a term, and later its description
        BLANK_LINES,
        (rf"^(?P<fence>{_FENCE})\w*[ \t]*$", _underline),
        (r"^//.*", comment),
        (r"^(?:ifn?def::[^\[\n]*+\[\]|ifeval::\[.*\]|endif::[^\[\n]*+\[\])[ \t]*$", _condition),
        (r"^ifn?def::[^\[\n]*+\[(?!:[!\w-]+:|\w+::|\[|//)(?P<conditional>.*)\][ \t]*$", _conditional_line),
        (r"^image::[^\[\n]*+\[(?P<image>.*)\][ \t]*$", _image),
        (r"\[\.?line-through\](?P<struck>#{1,2}|\*{1,2})[^#*\n]{1,500}+(?P=struck)", placeholder),
        (r"^\[(?:\"?(?P<style>[\w-]++|(?=,))[\",\]%#.]|).*(?<=\])[ \t]*$", _attributes),
        (r"^[ \t]++(?![-*.]+ |\d+\. |<\d+> |\|)(?=\S)", _indented),
        (r"^(?::[!\w-]+:(?:.*\\ *\n)*.*|\w+::(?! )[^\[\n]*+\[.*\]|[=*_~^]{4,}|--|\+|\|={3,})[ \t]*$", edge),
        (r"^(?:={1,6} +|\.(?=[^\s.]))(?P<title>.*)", title("title")),
        (r"^[ \t]*+(?:[-*.]{1,5}|\d+\.|<\d+>) +", item),
        (r"^(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): +", edge),
        (rf"{_CELL}[lm]\|(?>(?:(?!{_CELL}[a-z]?\|)[^|])*)", cell),  # a literal cell
        (rf"{_CELL}[adehs]?\||\||(?<=\S):{{2,4}}(?=\s)", cell),
        (r"\\[^\w\s]", escaped),
        BACKTICKS,
        (rf"\$\${until('[$][$]')}\$\$", placeholder),
        (rf"\(\(\({until('[()]')}\)\)\)", drop),  # an entry of the index
        (rf"(?<![\w+])(?P<plus>\+{{1,3}}+)(?=\S){until('[+]')}(?P=plus)", placeholder),
        (rf"footnote:[\w-]{{0,60}}\[(?P<note>{BRACKETED})\]", note("note")),
        (r"footnote:[\w-]{1,60}\[\]", drop),  # the same note again
        (rf"\bimage:(?!:)[^\s\[]{{0,500}}+\[(?P<alt>{until('[][]', 0)})\]", _image),
        (rf"\b(?:{_OPAQUE_MACROS}):[^\s\[]{{0,500}}+\[{until('[][]', 0)}\]", icon),
        (r"\b(?:https?://|link:|xref:|mailto:)[^\s\[]{1,2000}+\[(?!\])|<<[^<>,\n]{1,200}+,", drop),
        (r"\b(?:https?://|link:|xref:|mailto:)[^\s\[]*[\w/](?:\[\])?|<<[^<>]{1,200}+>>|\{[\w-]+\}", placeholder),
        (r"\[\[[^\[\]\n]*+\]\]|\[[.#][\w.#-]+\]|\]|>>|(?<!\w)#{1,2}(?=\S)|(?<=\S)#{1,2}(?!\w)", drop),
        (r"(?<!\w)[*_]{1,2}(?=\S)|(?<=\S)[*_]{1,2}(?!\w)|\*\*|__", stress),
        ENTITY,
    ],
    words=r"footnote:|(?<!\w)(?:[a-z]{3,9}+:|[\d.+*<^>]{0,8}+[a-z]?\|)",
)


def read(text: str, start: int) -> Iterator[Item]:
    return after_front_matter(_GRAMMAR.read, text, start)
