"""Catalogues of messages that have a syntax of their own. Each entry is a restart."""

from confusible._prose.formats.catalogues import apple, fluent, gettext, properties
from confusible._prose.shared.items import Reader

_READERS = {"apple-strings": apple.read, "fluent": fluent.read, "properties": properties.read}


def reader(name: str) -> Reader:
    """For one document."""
    return gettext.reader() if name == "gettext" else _READERS[name]
