"""reStructuredText. Docutils keeps no offsets, so these rules follow its specification."""

import re

from confusible._prose.formats.rst import blocks, tables
from confusible._prose.formats.rst.blocks import BULLET, BULLETS
from confusible._prose.shared.directives import LINK_ROLES
from confusible._prose.shared.items import CITE, IGNORE_SPAN, LABEL
from confusible._prose.shared.rules import (
    ALTERED_LETTER,
    BLANK_LINES,
    URL,
    Grammar,
    Scan,
    cell,
    drop,
    edge,
    escaped,
    group,
    item,
    placeholder,
    stress,
    until,
)
from confusible._tokens import PLACEHOLDER

ADORNMENT = r"(?P<mark>[!-/:-@\[-`{-~])(?P=mark)+"


def _link(scan: Scan, match: re.Match[str]) -> None:
    """With one underscore, its text is the name of a target: one elsewhere, or the one that it gives."""
    start, target = match.start("link"), match["target"]
    end = start + len(match["link"].rstrip())
    scan.keep(start, end)
    if target and target.endswith("_"):
        scan.name(CITE, *match.span("target"))
    if not match["anonymous"]:
        for action in (LABEL,) if target else (IGNORE_SPAN, CITE):
            scan.name(action, start, end)


def _inline_target(scan: Scan, match: re.Match[str]) -> None:
    scan.keep(*match.span("named"))
    scan.name(IGNORE_SPAN, *match.span("named"))


def _cross_reference(scan: Scan, match: re.Match[str]) -> None:
    if match["key"] and match["shown"].strip():
        scan.keep(match.start("shown"), match.start("shown") + len(match["shown"].rstrip()))
    else:
        scan.put(PLACEHOLDER, *match.span())
    scan.cite((match["key"] or match["shown"]).rpartition(":")[2], *match.span())


def _stressed(scan: Scan, match: re.Match[str]) -> None:
    group("stressed")(scan, match)
    scan.stress(*match.span("stressed"))


read = Grammar(
    r"\n\\`*:|\[_",
    [
        BLANK_LINES,
        (r"\n(?=(?P<indent>[ \t]++)(?P<next>\w))", blocks.indented),
        (
            rf"^[ \t]*+{BULLETS}\.\. +(?:\|[^|\n]++\| +)?(?P<directive>\w[\w:.+-]{{0,80}}?) ?::(?!\S)",
            blocks.directive,
        ),
        (r"^[ \t]*+\.\. +\[[^\]\n]+\]", edge),
        (r"^[ \t]*+(?:\.\.|__|:(?:name|class|target|label|slug|tags|url|save_as):)(?: .*|$)", blocks.comment),
        (rf"^[ \t]*+{BULLETS}>>>(?: .*|$)(?:\n[ \t]*+\S.*)*", edge),
        (tables.GRID, blocks.grid_table),
        (tables.SIMPLE_TOP, blocks.simple_table),
        (rf"^[ \t]*+(?!::[ \t]*$){ADORNMENT}[ \t]*$", blocks.adornment),
        (r"^[ \t]*+[-=+][-=+ ]{2,}+$|^[ \t]*+\|(?= )", edge),  # the rules of a broken table, a line block
        (rf"^[ \t]*+{BULLET}{BULLETS}|^[ \t]*+:[^:`\n]{{1,80}}:(?=\s)", item),
        (r"::[ \t]*+$", blocks.literal_block),
        (r"\\ ", drop),
        (r"\\.", escaped),
        (rf"``{until('``')}``+", placeholder),
        (rf":(?:emphasis|strong|dfn):`(?P<stressed>{until('`')})`", _stressed),
        (rf":{LINK_ROLES}:`(?P<shown>{until('[`<]')})(?:<(?P<key>[^<>`]++)>)?`", _cross_reference),
        (rf"(?<!\w)_`(?P<named>{until('`')})`", _inline_target),
        (rf"`(?P<link>{until('[`<]')})(?:<(?P<target>[^<>`]*+)>)?`_(?P<anonymous>_)?", _link),
        (rf"(?::[\w:.+-]{{1,40}}:)?`{until('`')}`(?:__?|:[\w.+-]{{1,40}}:)?", placeholder),
        (rf"\|(?=\S){until('[|]')}(?<=\S)\|_{{0,2}}", placeholder),
        (r"\|", cell),
        URL,
        (r"\[(?:[#*]|(?<=[.!?] .)|(?<=[.!?].)|(?<=\\ .))[\w.-]{0,40}\]_", drop),  # the mark of a footnote
        (r"\[[\w.-]{1,40}\]_", placeholder),  # a citation, by its label or its number: see [1]_ for more
        ALTERED_LETTER,
        (r"(?<=[^\W_])__?(?![-.+:]?\w)", blocks.cite_before),
        (r"\*{1,2}(?=\S)|(?<=\S)\*{1,2}", stress),
    ],
    plain_lines=True,
).read
