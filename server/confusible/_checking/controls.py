"""Apply a document's inline controls to its findings."""

from bisect import bisect_right
from collections.abc import Sequence

from confusible._checking.finding import LocatedSlip
from confusible._files.lines import Lines
from confusible._prose.items import Control


def not_ignored(findings: list[LocatedSlip], controls: Sequence[Control], lines: Lines) -> list[LocatedSlip]:
    ignored: set[int] = set()
    bounds: list[int] = []  # regions open at even places of this list, and close at odd ones
    for control in sorted(controls, key=lambda control: control.start):
        first, last = (lines.locate(offset)[0] for offset in (control.start, control.start + control.length - 1))
        if control.action == "ignore-file":
            return []
        if control.action == "ignore-line":
            ignored.update(range(first, last + 1))
        elif control.action == "ignore-next-line":
            ignored.add(_next_with_text(lines, last))
        elif (control.action == "ignore-start") == (len(bounds) % 2 == 0):
            bounds.append(control.start)
    return [one for one in findings if one.line - 1 not in ignored and bisect_right(bounds, one.start) % 2 == 0]


def _next_with_text(lines: Lines, line: int) -> int:
    following = (later for later in range(line + 1, len(lines)) if lines.text[slice(*lines.span(later))].strip())
    return next(following, len(lines))
