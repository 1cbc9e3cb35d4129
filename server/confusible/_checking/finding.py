"""A slip as users see it: where it is, and what to write."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field

from confusible._checking.slip import Slip
from confusible._checking.wording import action_for, kind_of, message_for, repairs, spelled
from confusible._files.lines import Lines
from confusible._prose.shared.items import Naming, Paragraph, Quoting
from confusible._settings.schema import ALWAYS
from confusible._tokens import PLACEHOLDER

_SPACES = re.compile(r"\s+")
_PLACEHOLDER = re.compile(PLACEHOLDER)
_LONGEST_SIDE = 400  # characters shown of a sentence that never ends


@dataclass(frozen=True)
class Finding:
    """`start` and `end` index the checked text. Lines and columns count from 1, in code points. Ends are exclusive."""

    start: int
    end: int
    line: int
    column: int
    end_line: int
    end_column: int
    text: str
    suggestions: tuple[str, ...]
    rule: str
    confidence: float
    message: str


@dataclass(frozen=True)
class LocatedSlip(Finding):
    """A finding with all that the shells may want of it. The prose here has no markup, and single spaces."""

    slip: Slip = field(repr=False, compare=False)
    phrase: str = field(repr=False, compare=False)  # the slip and its neighbours
    lead: str = field(repr=False, compare=False)  # its sentence, as far as the finding
    trail: str = field(repr=False, compare=False)  # and from the finding's end
    prose: str = field(repr=False, compare=False)  # what stands between those two
    shown_lead: str = field(repr=False, compare=False)  # those two for people: code and maths are as they are written
    shown_trail: str = field(repr=False, compare=False)
    quoting: Quoting | None = field(default=None, repr=False, compare=False)  # of the string that it is in

    def action(self, fix: str) -> str:
        """What taking one of its suggestions does, such as `Remove "the"`."""
        return action_for(self.rule, self.prose, fix)

    @property
    def pair(self) -> tuple[str, str]:
        """The words that are written and those that are meant, without neighbours or capitals. One may be empty."""
        best = self.slip.candidates[0]
        return spelled(best.written), spelled(best.meant)

    @property
    def kind(self) -> str:
        """What it has in common with the findings like it, such as `"then" to "than"`."""
        return kind_of(self.slip)

    @property
    def for_review(self) -> bool:
        """Whether a set asks to see the word, which may well be right. Only a person may take such a fix."""
        return self.slip.candidates[0].sensitivity == ALWAYS

    @property
    def held(self) -> str:
        """Why its fix might change what a program does, if it might. Only a person may take such a fix, too."""
        return self.quoting.held if self.quoting else ""


def locate(
    slip: Slip, paragraph: Paragraph, offset: int, lines: Lines, apostrophe: Callable[[], str]
) -> LocatedSlip | None:
    """The finding for a slip in the passage at `offset`. None if a fix would cut through markup, or change a name."""
    text, best, options = paragraph.text[offset:], slip.candidates[0], []
    for repair in repairs(slip, text):
        if span := paragraph.span(offset + repair.start, offset + repair.end):
            prose, source = text[repair.start : repair.end], lines.text[span[0] : span[1]]
            if len(prose.split()) == 1 or prose.split() == source.split():
                # An added word goes outside any markup around its neighbour, if it can; and a fix keeps to one line.
                marked = repair.beside is not None and not paragraph.span(*(offset + at for at in repair.beside))
                options.append(((marked, "\n" in source or "\r" in source), repair, span, prose, source))
    if not options:
        return None
    _, repair, span, prose, source = min(options, key=lambda option: option[0])
    if best.rule == "unknown-word" and prose in paragraph.identifiers:
        return None
    naming = paragraph.naming(offset + repair.start)
    if naming is Naming.CERTAIN or (naming is Naming.POSSIBLE and best.rule == "neighbour"):
        return None
    mark = next((mark for mark in "'’" if mark in prose), "")
    styled = (fix.replace("'", mark or apostrophe()) if "'" in fix else fix for fix in repair.fixes)
    suggestions = tuple(dict.fromkeys(styled))
    (line, column), (end_line, end_column) = map(lines.locate, span)
    first, last = slip.sentence
    begin, end = max(first, repair.start - _LONGEST_SIDE - 1), min(last, repair.end + _LONGEST_SIDE + 1)
    lead = _as_written(paragraph, offset + begin, offset + repair.start, lines.text)
    trail = _as_written(paragraph, offset + repair.end, offset + end, lines.text)
    prose = _SPACES.sub(" ", prose)
    return LocatedSlip(
        *span,
        *(line + 1, column + 1, end_line + 1, end_column + 1),
        source,
        suggestions,
        best.rule,
        confidence_of(slip.odds),
        message_for(slip, prose, suggestions[0]),
        slip,
        _SPACES.sub(" ", text[slice(*slip.phrase)]).strip(),
        _SPACES.sub(" ", text[first : repair.start]),
        _SPACES.sub(" ", text[repair.end : last]),
        prose,
        "…" * (begin > first or len(lead) > _LONGEST_SIDE) + lead[-_LONGEST_SIDE:],
        trail[:_LONGEST_SIDE] + "…" * (end < last or len(trail) > _LONGEST_SIDE),
        paragraph.quoting,
    )


def _as_written(paragraph: Paragraph, start: int, end: int, document: str) -> str:
    """A part of a paragraph's prose, with the document's own text in place of each placeholder."""

    def source(placeholder: re.Match[str]) -> str:
        span = paragraph.span(start + placeholder.start(), start + placeholder.end())
        return document[slice(*span)] if span else "…"

    return _SPACES.sub(" ", _PLACEHOLDER.sub(source, paragraph.text[start:end]))


def confidence_of(log_odds: float) -> float:
    return round((math.tanh(log_odds / 2) + 1) / 2, 3)
