"""Source code. `finders` say where its comments and docstrings are, and `comments` what in them is prose."""

from confusible._prose.formats.source.component import DIALECTS, ComponentReader
from confusible._prose.formats.source.document import SourceReader
from confusible._prose.shared.items import Reader


def source_reader(language: str, strings: bool) -> Reader:
    """For one document. Without `strings`, it may save the time to read them."""
    if language == "php":
        from confusible._prose.formats.source.php import PageReader  # late, as it loads Pygments

        return PageReader()
    return ComponentReader(language) if language in DIALECTS else SourceReader(language, strings=strings)
