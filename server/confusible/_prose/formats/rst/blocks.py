"""What the blocks of reST hold: directives, literal blocks, titles and tables."""

import re

from confusible._prose.formats.rst import tables
from confusible._prose.shared.directives import ADMONITIONS, TITLED, VERSIONS, holds_code, holds_prose
from confusible._prose.shared.excerpt import Excerpt
from confusible._prose.shared.items import CITE, IGNORE_SPAN, LABEL
from confusible._prose.shared.paragraphs import Piece
from confusible._prose.shared.rules import Scan
from confusible._prose.values.csv import csv_cells
from confusible._prose.values.options import read_fields
from confusible._prose.values.quoted import read_value

BULLET = r"(?:[-*+•]|\d{1,3}[.)]|#[.)]|\(\w{1,3}\))[ \t]+"
BULLETS = rf"(?>(?:{BULLET})*)"
_MARGIN = re.compile(rf"[ \t]*+{BULLETS}")
_TAB = 8
_HEAD = re.compile(r".*(?>(?:\n[ \t]++\S.*)*)")  # a directive's arguments and options
_OPTIONS = re.compile(r"(?:\n[ \t]++:[\w-]+:(?=\s|\Z).*(?>(?:\n[ \t]++\S.*)*))?")
_VERSION = re.compile(r"[ \t]*+\S*+(?: \d\S*+)?")
_SENTENCE_AS_ARGUMENT = re.compile(r" ++[A-Z][a-z]*+(?:,? [a-z']++){4}.*(?:[.?!:] *$|\n +[a-z])", re.MULTILINE)
_SPACE = re.compile(r"(?>(?:[ \t]*+\n)*)")
_SENTENCES = re.compile(r"\s*+[A-Z][a-z]*+,? (?>(?:[^\n;={}]|\n(?![ \t]*\n))*)(?<=[.?!:]\s|.[.?!:])(?:\n|\Z)")
_QUOTED = re.compile(r"\n\s*\n[ \t]*+([>|$%!;]).*(?>(?:\n[ \t]*+\1.*)*)")
_INDIRECT = re.compile(r"(?:^\s*+(?:\.\. _.*:|__)|:target:) ++(`[^`]++`|\S+)_\s*\Z")
_LINE = re.compile(r"^([ \t]*+)(\S.*)", re.MULTILINE)


def _line_start(scan: Scan, position: int) -> int:
    return scan.text.rfind("\n", 0, position) + 1


def _indent(scan: Scan, position: int) -> int:
    """The column at which the text of a line begins, after any bullets."""
    margin = _MARGIN.match(scan.text, _line_start(scan, position))
    return len(margin[0].expandtabs(_TAB)) if margin else 0


def end_of_block(scan: Scan, match: re.Match[str]) -> int:
    """The end of the lines that are indented further than the text of the match's line."""
    scan.close()
    indent, end = _indent(scan, match.start()), scan.end
    for line in re.compile(rf"\n( {{0,{indent}}}+| *+\t[ \t]*+)\S").finditer(scan.text, match.end(), scan.end):
        if len(line[1].expandtabs(_TAB)) <= indent:
            end = line.start()
            break
    end = match.end() + len(scan.text[match.end() : end].rstrip())
    return end if (line_end := scan.text.find("\n", end, scan.end)) < 0 else line_end


def literal_block(scan: Scan, match: re.Match[str]) -> int:
    scan.put(":", *match.span())
    quoted = _QUOTED.match(scan.text, match.end(), scan.end)
    return max(end_of_block(scan, match), quoted.end() if quoted else 0)


def comment(scan: Scan, match: re.Match[str]) -> int:
    """Or a target, which may stand for another."""
    end = end_of_block(scan, match)
    scan.controls(match.start(), end if not match[0].strip(". \t") else match.end())
    if cited := _INDIRECT.search(" ".join(scan.text[match.start() : min(end, match.start() + 500)].split())):
        scan.cite(cited[1], *match.span())
    return end


def directive(scan: Scan, match: re.Match[str]) -> int:
    scan.begin()
    name, text = match["directive"].lower(), scan.text
    if name in ADMONITIONS:
        return match.end()
    if name in VERSIONS:
        return _after(_VERSION, scan, match.end())
    scan.items += read_fields(text, match.end(), _after(_HEAD, scan, match.end()), scan.read_apart)
    if name == "csv-table":
        return _csv_table(scan, match)
    if holds_code(name):
        return end_of_block(scan, match)
    if name != "image" and not holds_prose(name) and _SENTENCE_AS_ARGUMENT.match(text, match.end(), scan.end):
        return match.end()  # an admonition of the site's own
    end = _after(_HEAD, scan, match.end())
    if name in TITLED:
        line_end = text.find("\n", match.end(), end)
        scan.aside(match.end(), end if line_end < 0 else line_end, clipped=True)
        return end if line_end < 0 else _after(_OPTIONS, scan, line_end)
    if name == "glossary":
        return _glossary(scan, end, max(end, end_of_block(scan, match)))
    if not holds_prose(name) and not _SENTENCES.match(text, end, scan.end):
        return end_of_block(scan, match)  # an unknown directive is code, unless it begins with a sentence
    body = _after(_SPACE, scan, end)
    if name == "figure" and body < scan.end and _indent(scan, body) > _indent(scan, match.start()):
        scan.clipped = True
        return body
    return end


def _after(pattern: re.Pattern[str], scan: Scan, position: int) -> int:
    found = pattern.match(scan.text, position, scan.end)
    return found.end() if found else position


def _csv_table(scan: Scan, match: re.Match[str]) -> int:
    end = end_of_block(scan, match)
    body, title = min(_after(_HEAD, scan, match.end()), end), scan.text.find("\n", match.end(), end)
    scan.aside(match.end(), end if title < 0 else title, clipped=True)
    for cell in csv_cells(scan.text, match.end(), body, end):
        scan.items += read_value(cell, scan.read_apart)
    return end


def _glossary(scan: Scan, start: int, end: int) -> int:
    """Its terms are names, which any page may cite."""
    lines = list(_LINE.finditer(scan.text, start, end))
    for line in lines:
        if line[1] == lines[0][1]:
            scan.name(IGNORE_SPAN, *line.span(2))
    scan.aside(start, end)
    return end


def adornment(scan: Scan, match: re.Match[str]) -> None:
    """The line over or under a title. A title is also the name of its section."""
    start = _line_start(scan, max(match.start() - 1, 0))
    if scan.text[start : match.start()].strip():
        scan.name(LABEL, start, match.start() - 1)
    scan.clipped = True
    scan.begin()


def indented(scan: Scan, match: re.Match[str]) -> None:
    """The break before an indented line. If the line above is less so, they may be a term and its definition."""
    start = _line_start(scan, match.start())
    deeper = not scan.text.startswith(match["indent"], start) and _indent(scan, start) < len(match["indent"])
    above = scan.text[start : match.start()].split() if deeper else []
    if above and not above[0].startswith((":", "..", "|", "-")) and (len(above) < 4 or not match["next"].islower()):
        scan.clipped = True
        scan.begin()
    else:
        scan.keep(*match.span())


def grid_table(scan: Scan, match: re.Match[str]) -> None:
    _read_cells(scan, tables.grid_cells(scan.text, *match.span()))


def simple_table(scan: Scan, match: re.Match[str]) -> int | None:
    scan.begin()
    if not (bottom := scan.closer(tables.SIMPLE_BOTTOM, match.end())):
        return None
    _read_cells(scan, tables.simple_cells(scan.text, match.start(), bottom.end()))
    return bottom.end()


def _read_cells(scan: Scan, cells: list[tables.Cell]) -> None:
    scan.begin()
    for cell in cells:
        pieces: list[Piece] = []
        for start, end, _ in cell:
            line = scan.text[start:end].rstrip()
            pieces += [(line, start, start + len(line)), ("\n", start + len(line), start + len(line))]
        scan.excerpt(Excerpt(pieces))


def cite_before(scan: Scan, match: re.Match[str]) -> None:
    """The underscore of a reference of one word."""
    start = match.start()
    while start and (
        scan.text[start - 1].isalnum() or (scan.text[start - 1] in "-._+:" and scan.text[start].isalnum())
    ):
        start -= 1
    scan.name(IGNORE_SPAN, start, match.start())
    scan.name(CITE, start, match.start())
