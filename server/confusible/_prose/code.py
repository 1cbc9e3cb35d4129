"""Source code. The work is done in `source`."""

from confusible._prose.items import Reader
from confusible._prose.source.component import DIALECTS, ComponentReader
from confusible._prose.source.reader import SourceReader


def source_reader(language: str) -> Reader:
    """For one document."""
    return ComponentReader(language) if language in DIALECTS else SourceReader(language)
