"""YAML: its comments, and its messages or descriptions."""

import re
from collections.abc import Iterator

from confusible._prose.formats.data.descriptions import Descriptions
from confusible._prose.formats.data.shapes import Shape, describes, is_example, is_metadata, shape_of
from confusible._prose.formats.source.document import SourceReader, read_comments
from confusible._prose.formats.source.spans import Found, Kind, Span
from confusible._prose.shared.by_head import ByHead
from confusible._prose.shared.items import Item, Reader, Restart, Unread
from confusible._prose.values.fields import Comment, Field
from confusible._prose.values.locales import language_of
from confusible._prose.values.message import read_message
from confusible._prose.values.yaml import scan_yaml

_ROOT = re.compile(
    r"""(?>(?:[ \t]*+(?:#.*|---.*|%.*)?\n)*)(?:["']?(?P<key>[\w-]++)["']?:[ \t]*+(?:#.*)?$|.*)""", re.MULTILINE
)
_OUTER_KEY = re.compile(r"""^["']?([\w$-]++)["']?:(?!\S)""", re.MULTILINE)
_DESCRIPTION = re.compile(r"""[ \t-]*+["']?([\w$-]++)["']?:""")


def root_language(text: str) -> tuple[str | None, int]:
    """That of a catalogue of Rails, which is its first key, and where that line ends."""
    root = _ROOT.match(text)
    return (language_of(root["key"] or ""), root.end() + 1) if root else (None, 0)


def yaml_reader() -> Reader:
    """For one document."""
    return ByHead(root_language, lambda language: read_yaml_messages if language == "en" else _DataReader())


def read_yaml_messages(text: str, start: int) -> Iterator[Item]:
    comments: list[Span] = []
    for event in scan_yaml(text, start, len(text), is_metadata):
        if isinstance(event, Comment):
            comments.append(Span(*event, Kind.COMMENT))
            continue
        if comments and isinstance(event, Restart):
            yield from read_comments("yaml", comments, text)
            comments = []
        yield from read_message(event.value(text)) if isinstance(event, Field) else (event,)
    yield from read_comments("yaml", comments, text)


class _DataReader:
    """There are no restarts, as what a key means depends on those around it."""

    def __init__(self) -> None:
        self._spans: list[Span] = []
        self._comments, self._descriptions = SourceReader("yaml", lambda text: Found(self._spans)), Descriptions()

    def __call__(self, text: str, start: int) -> Iterator[Item]:
        events = list(scan_yaml(text, 0, len(text), is_example))
        kinds = {Comment: Kind.COMMENT, Field: Kind.STRING}
        places = (one for one in events if isinstance(one, Comment | Field))
        self._spans = sorted((Span(one.start, one.end, kinds[type(one)]) for one in places), key=lambda one: one.start)
        shape = shape_of(set(_OUTER_KEY.findall(text)))
        yield from self._comments(text, 0)
        yield from self._descriptions.read(shape, text, (one for one in events if isinstance(one, Field)))
        yield from (one for one in events if isinstance(one, Unread) and _matters(shape, text, one))


def _matters(shape: Shape, text: str, fault: Unread) -> bool:
    """Other files, such as templates, are often no sound YAML, and hold no prose where they are not."""
    key = _DESCRIPTION.match(text, text.rfind("\n", 0, fault.start) + 1)
    return shape in (Shape.API, Shape.FORM) or bool(key and describes(shape, (key[1],)))
