"""Sources in which PROSE stands for a sentence that must be read, and CODE for one that must not."""

import re

from confusible._prose.reading import reader
from confusible._prose.shared.items import Paragraph, Unread
from confusible._settings.values import Settings

SENTENCE = "The new engine is faster {} the old one."


def filled(template):
    return template.replace("PROSE", SENTENCE.format("then")).replace("CODE", SENTENCE.format("thin"))


def paragraphs(language, text):
    """Strings have tests of their own."""
    return [item for item in reader(language, Settings(strings=False))(text, 0) if isinstance(item, Paragraph)]


def unread(language, text):
    return [item for item in reader(language)(text, 0) if isinstance(item, Unread)]


def assert_read_as_marked(language, template):
    """Each "then" is read, in its place and with the words around it, and no "thin" is."""
    text = filled(template)
    found = paragraphs(language, text)
    places = [one.span(*word.span(1)) for one in found for word in re.finditer(r"faster\s+(then)\s+the", one.text)]
    assert places == [word.span() for word in re.finditer(r"\bthen(?=\W*(?:</\w+> )?the old)", text)]
    assert [one.text for one in found if re.search(r"\bthin\b", one.text)] == []
