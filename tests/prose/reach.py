"""What the readers leave open to a fix, whatever a model makes of it."""

import re

from confusible._files.lines import Lines
from confusible._prose.reading import reader
from confusible._prose.shared.ignoring import ignored_spans
from confusible._prose.shared.items import Control, Paragraph, Unread
from confusible._settings.values import Settings
from confusible._tokens import PLACEHOLDER
from tests.prose.formats.samples import filled


def items_of(text, format, kind, settings=None):
    return [item for item in reader(format, settings)(text, 0) if type(item) is kind]


def reached(text, format, settings=None):
    """The offset of each "then" that is prose."""
    ignored = list(ignored_spans(items_of(text, format, Control, settings), Lines(text)))
    paragraphs = items_of(text, format, Paragraph, settings)
    spans = [one.span(*word.span()) for one in paragraphs for word in re.finditer(r"\bthen\b", one.text)]
    return sorted(span[0] for span in spans if span and not any(start <= span[0] < end for start, end in ignored))


def assert_prose_is_told_from_code(template, format, strings=False):
    (text, places), settings = filled(template), Settings(strings=strings)
    assert reached(text, format, settings) == places
    assert reached(text.replace("\n", "\r\n"), format, settings) == [at + text.count("\n", 0, at) for at in places]
    assert items_of(text, format, Unread) == []


def sentences(text, format):
    """The paragraphs, with single spaces, and with § for a placeholder."""
    return [" ".join(re.sub(f"{PLACEHOLDER}+", "§", one.text).split()) for one in items_of(text, format, Paragraph)]
