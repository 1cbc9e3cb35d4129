"""Maths that is set apart: in an environment, or between macros that stand for the two ends of one."""

import re
from functools import partial

from confusible._prose.formats.latex.groups import ARGUMENT
from confusible._prose.shared.rules import Scan, put_formula

_INTERTEXT = re.compile(rf"%.*|\\(?:(?:short)?intertext\s*+(?P<text>{ARGUMENT})|.)")
_ALIAS = re.compile(
    r"\\e(?:e[a-z]*|q[a-z]*|al[a-z]*)(?![A-Za-z])|\\item|\\begin\{document|\n[ \t]*\n|\\b(?:e|eq[a-z]?)\b"
)
_LONGEST_ALIASED = 2000  # characters


def display(scan: Scan, start: int, end: int) -> int:
    """Text between its rows is a part of the sentence around it. Gives the offset at which to go on."""
    if scan.text.find("intertext", start, end) >= 0:
        for mark in _INTERTEXT.finditer(scan.text, start, end):
            if mark["text"]:
                put_formula(scan, start, mark.start())
                scan.put(" ", mark.start(), mark.start("text"))
                scan.at_closer[mark.end() - 1] = partial(_after_text, scan, mark.end(), end)
                return mark.start("text") + 1
    return put_formula(scan, start, end)


def _after_text(scan: Scan, start: int, end: int) -> int:
    scan.put(" ", start - 1, start)
    return display(scan, start, end)


def end_of_customary(scan: Scan, macro: re.Match[str]) -> int | None:
    """`\\be` and `\\ee`, `\\beq` and `\\eeq` and the like are often defined in another file."""
    closer = _ALIAS.search(scan.text, macro.end(), min(macro.end() + _LONGEST_ALIASED, scan.end))
    return closer.end() if closer and closer[0][2:] == macro["macro"][1:] else None
