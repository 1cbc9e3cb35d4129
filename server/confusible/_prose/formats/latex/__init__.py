"""LaTeX. A macro that is not known to hold prose is a placeholder."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial

from confusible._prose.formats.latex import macros
from confusible._prose.formats.latex.groups import BRACED, OPTIONS
from confusible._prose.formats.latex.names import Declared, Names, declared_in
from confusible._prose.shared.items import Item, Restart
from confusible._prose.shared.rules import (
    ALTERED_LETTER,
    BLANK_LINES,
    Grammar,
    Scan,
    becomes,
    block,
    cell,
    comment,
    drop,
    escaped,
    formula,
    placeholder,
    space,
    until,
)
from confusible._settings.values import Settings

_DEFAULTS = Settings()
_LISTING = rf"\\(?:(?:mint(?:inline)?|pygment|SaveVerb){OPTIONS}\{{[^{{}}]*+\}}|lstinline *+{OPTIONS} *+)"


def read(text: str, start: int, settings: Settings = _DEFAULTS) -> Iterator[Item]:
    """A document that declares its own markup for code or maths has no restarts, as a declaration changes all of it."""
    declared = declared_in(text)
    items = _grammar(settings, declared).read(text, start)
    return (item for item in items if not isinstance(item, Restart)) if any(declared) else items


def _line_break(scan: Scan, match: re.Match[str]) -> None:
    """After a cell it ends the row."""
    if scan.clipped:
        scan.begin()
    else:
        space(scan, match)


@lru_cache(maxsize=8)
def _grammar(settings: Settings, declared: Declared) -> Grammar:
    names = Names(settings, declared)
    marks = "".join(sorted(declared.marks))
    return Grammar(
        r"\n\\%${}~`'&!\[" + marks,
        [
            BLANK_LINES,
            (r"%.*", comment),
            (r"\\(?:(?:Make|Define|Delete|Undefine)ShortVerb|lst(?:Make|Delete)ShortInline).*", drop),
            *((rf"\{mark}[^\n{mark}]++\{mark}", placeholder) for mark in marks),
            (r"^<<.*>>=", block("^@")),  # a chunk of Sweave or knitr
            (r"\\ExplSyntaxOn", block(r"\\ExplSyntaxOff")),
            (r"\$\$" + until(r"\$\$") + r"\$\$|\$" + until(r"(?<!\\)\$") + r"\$", formula),
            (rf"(?=\{{\\tt(?:family)?\b){BRACED}", placeholder),
            (r"\}", macros.closing_brace),
            (r"\{|\\[-/@`'^\"~=.](?<!\\@(?=[a-z]{2}))|\\[cvuHr](?=\{)", drop),
            (r"\\documentclass", partial(macros.preamble, names)),
            (r"\\iffalse", block(r"\\(?:fi|else)\b")),
            (r"\\begin *+\{(?P<environment>[^{}\n]{1,80})\}", partial(macros.environment, names)),
            (r"\\verb\*?(?P<any>[^A-Za-z\s]).{0,500}?(?P=any)", placeholder),
            (rf"{_LISTING}(?:{BRACED}|(?P<bar>[^A-Za-z\s{{}}\[\\]).{{0,500}}?(?P=bar))", placeholder),
            (r"\\\(" + until(r"\\[()]") + r"\\\)|\\\[" + until(r"(?<!\\)\\[\[\]]") + r"\\\]", formula),
            (
                r"\\(?:href|(?:textcolor|colorbox)(?:\[\w+\])?|hyper(?:link|target))\{[^{}]*+\}|\\hyperref\[[^\[\]]*+\]",
                drop,
            ),
            (r"(?<![\w!])!!\^?[a-z]?\{[^{}]*+\}", placeholder),  # an active character that serves as a macro
            (r"\\(?:url|path)\{[^{}]*+\}", placeholder),
            (r"\\(?P<macro>[A-Za-z@]+)\*?(?:<[\d+|][^<>\n]{0,30}>)?", partial(macros.macro, names)),
            (r"\\\\(?:\[[^\[\]\n]{0,20}\])?", _line_break),
            (r"\\[ ,;:!]|~", space),
            (r"\\.", escaped),
            (r"``|''", becomes('"')),
            (r"&", cell),
            ALTERED_LETTER,
        ],
        plain_lines=True,
    )
