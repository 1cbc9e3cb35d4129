"""A slip as users see it: where it is, and what to write."""

import math
import re
from dataclasses import dataclass, field

from confusible._checking.engine import Slip
from confusible._files.lines import Lines
from confusible._prose.items import Paragraph
from confusible._settings.values import Phrase
from confusible._tokens import EDGE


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


def locate(slip: Slip, paragraph: Paragraph, lines: Lines, apostrophe: str) -> LocatedSlip | None:
    """The finding for a slip, or None if a fix would have to cut through markup, or change a name in the code."""
    span = paragraph.span(slip.start, slip.end)
    if span is None:
        return None
    prose, source = paragraph.text[slip.start : slip.end], lines.text[span[0] : span[1]]
    if len(prose.split()) > 1 and prose.split() != source.split():
        return None
    if slip.candidates[0].rule == "unknown-word" and prose in paragraph.identifiers:
        return None
    apostrophe = next((mark for mark in "'’" if mark in prose), apostrophe)
    suggestions = tuple(_styled(one.meant, prose, slip).replace("'", apostrophe) for one in slip.candidates)
    best = slip.candidates[0]
    message = f'Did you mean "{suggestions[0]}" instead of "{" ".join(prose.split())}"? {best.note}'.rstrip()
    (line, column), (end_line, end_column) = map(lines.locate, span)
    place = line + 1, column + 1, end_line + 1, end_column + 1
    phrase = " ".join(paragraph.text[slice(*slip.phrase)].split())
    sides = paragraph.text[slip.sentence[0] : slip.start], paragraph.text[slip.end : slip.sentence[1]]
    lead, trail = (re.sub(r"\s+", " ", side) for side in sides)
    confidence = confidence_of(slip.odds)
    return LocatedSlip(*span, *place, source, suggestions, best.rule, confidence, message, slip, phrase, lead, trail)


def confidence_of(log_odds: float) -> float:
    return round((math.tanh(log_odds / 2) + 1) / 2, 3)


def spelled(phrase: Phrase) -> str:
    """Tokens as they are written."""
    text = " ".join("I" + word[1:] if word == "i" or word.startswith("i'") else word for word in phrase)
    return text.replace(" - ", "-").replace(" 's", "'s").replace(" ,", ",").replace(" .", ".")


def _styled(meant: Phrase, written: str, slip: Slip) -> str:
    """The fix, in the case of the text that it replaces."""
    fix = spelled(meant)
    if written.isupper() and (len(written) > 1 or slip.shouted):
        return fix.upper()
    pronoun = spelled(slip.candidates[0].written)[0] == "I"  # its capital says nothing
    if written[0].isupper() and (not pronoun or slip.before in (EDGE, '"')):
        fix = fix[0].upper() + fix[1:]
    return fix.title() if len(written.split()) > 1 and written.istitle() and "'" not in fix else fix
