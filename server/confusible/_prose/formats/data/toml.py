"""TOML: its comments, and its descriptions."""

from collections.abc import Iterator

from confusible._prose.formats.data.descriptions import Descriptions
from confusible._prose.formats.data.shapes import Shape
from confusible._prose.formats.source.document import SourceReader
from confusible._prose.shared.items import Item
from confusible._prose.values.fields import Field
from confusible._prose.values.toml import scan_toml

_OF_PACKAGE = {(), ("project",), ("package",), ("workspace", "package"), ("tool", "poetry")}


class TomlReader:
    """Reads one document."""

    def __init__(self) -> None:
        self._comments = SourceReader("toml")
        self._descriptions = {Shape.PACKAGE: Descriptions(), Shape.UNKNOWN: Descriptions()}

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        yield from self._comments(text, 0)
        fields = [one for one in scan_toml(text, 0, len(text)) if isinstance(one, Field)]
        for shape, descriptions in self._descriptions.items():
            own = (one for one in fields if (one.path[:-1] in _OF_PACKAGE) == (shape is Shape.PACKAGE))
            yield from descriptions.read(shape, text, own)
