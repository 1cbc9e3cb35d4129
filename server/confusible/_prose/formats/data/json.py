"""JSON. Its first lines say what it is, so a walk can pass over data without reading it."""

import re
from collections.abc import Iterator
from functools import partial

from confusible._prose.formats.data.descriptions import Descriptions, read_unsure
from confusible._prose.formats.data.shapes import Shape, is_example, is_metadata, is_note, shape_of
from confusible._prose.shared.by_head import ByHead
from confusible._prose.shared.items import Item, Reader, Restart, Unread
from confusible._prose.shared.scan import controls_in
from confusible._prose.values.fields import Comment, Field, Path
from confusible._prose.values.json import scan_json
from confusible._prose.values.locales import is_english
from confusible._prose.values.message import read_message

HEAD = 4000  # characters
_LOCALE = re.compile(r'"@@locale"\s*+:\s*+"([\w-]++)"')  # ARB's
_SCHEMA = re.compile(r'"\$schema"\s*+:\s*+"[^"\n]{0,20}json-schema\.org/draft')
_MESSAGE_KEYS = {"message", "defaultMessage"}
_STRAY_KEYS = 0.1  # the share of the keys in such messages that may be neither those nor notes
_TWO_SPACES = re.compile(r"[^ ]*+ [^ ]*+ ")


def json_shape(text: str, is_catalogue: bool = False) -> Shape:
    if locale := _LOCALE.search(text, 0, HEAD):
        return Shape.MESSAGES if is_english(locale[1]) else Shape.TRANSLATION
    paths: list[Path] = []

    def noting(path: Path) -> bool:
        paths.append(path)
        return len(path) > 1 or path == ("",)

    for _ in scan_json(text, 0, HEAD, noting):
        pass
    inner = [path[1] for path in paths if len(path) > 1]
    others = sum(key not in _MESSAGE_KEYS and not is_note((key,)) for key in inner)
    if others <= _STRAY_KEYS * len(inner) and _MESSAGE_KEYS.intersection(inner) and ("",) not in paths:
        return Shape.NOTED_MESSAGES
    if ("",) in paths:  # a list is a catalogue only in the style of go-i18n
        return Shape.NOTED_MESSAGES if is_catalogue and '"translation"' in text[:HEAD] else Shape.UNKNOWN
    if is_catalogue:
        return Shape.MESSAGES
    return Shape.API if _SCHEMA.search(text, 0, HEAD) else shape_of({path[0] for path in paths if path})


def json_reader(is_catalogue: bool) -> Reader:
    """For one document."""
    return ByHead(lambda text: (json_shape(text, is_catalogue), HEAD), _reader_for)


def _reader_for(shape: Shape) -> Reader:
    if shape in (Shape.API, Shape.FORM, Shape.PACKAGE):
        return partial(_read_descriptions, Descriptions(), shape)
    return partial(_read_values, shape)


def _read_values(shape: Shape, text: str, start: int) -> Iterator[Item]:
    if shape is Shape.TRANSLATION:
        return
    for event in scan_json(text, start, len(text), is_note if shape is Shape.NOTED_MESSAGES else is_metadata):
        if isinstance(event, Comment):
            yield from controls_in(text, *event)
        elif not isinstance(event, Field):
            yield event
        elif shape is not Shape.UNKNOWN:
            yield from read_message(event.value(text))
        elif _TWO_SPACES.match(text, event.start, event.end):
            yield from read_unsure(event.value(text))


def _read_descriptions(descriptions: Descriptions, shape: Shape, text: str, start: int) -> Iterator[Item]:
    """There are no restarts, as what a key means depends on those around it."""
    fields = []
    for event in scan_json(text, 0, len(text), is_example):
        if isinstance(event, Field):
            fields.append(event)
        elif not isinstance(event, Restart):
            yield from [event] if isinstance(event, Unread) else controls_in(text, *event)
    yield from descriptions.read(shape, text, fields)
