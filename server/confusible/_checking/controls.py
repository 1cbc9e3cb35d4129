"""Apply a document's inline controls to its findings."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from confusible._checking.finding import LocatedSlip
from confusible._files.lines import Lines
from confusible._prose.shared.ignoring import ignored_spans
from confusible._prose.shared.items import Control


def not_ignored(findings: list[LocatedSlip], controls: Sequence[Control], lines: Lines) -> list[LocatedSlip]:
    """Those that have no character in what is ignored."""
    spans = sorted(ignored_spans(controls, lines))
    reach = list(accumulate((end for _, end in spans), max, initial=0))  # of the spans before each
    return [one for one in findings if reach[bisect_left(spans, (one.end,))] <= one.start]
