"""Descriptions in data. Most tools show them as Markdown."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from confusible._prose.formats.data.shapes import Shape, describes, key_of
from confusible._prose.shared.items import Item, Paragraph
from confusible._prose.values.fields import MAY_BE_DATA, Field
from confusible._prose.values.message import read_message
from confusible._prose.values.quoted import Decoded, read_value
from confusible._prose.values.sentences import is_for_people
from confusible._tokens import PLACEHOLDER

_MARKUP = re.compile(r"[\n`*_\[<\\~|#$:]")
_FILLED_IN = re.compile(r"\$?\{\{[^{}]{0,200}+\}\}|\$?\{[\w.$-]{1,80}+\}")


class Descriptions:
    """Of one document. What was read is kept, so that an edit costs little more than a scan."""

    def __init__(self) -> None:
        self._known: dict[object, list[Item]] = {}  # counted from the field's start

    def read(self, shape: Shape, text: str, fields: Iterable[Field]) -> Iterator[Item]:
        known: dict[object, list[Item]] = {}
        for field in fields:
            if describes(shape, field.path):
                is_sure = shape is not Shape.UNKNOWN and key_of(field.path) != "options"  # a form's answers
                key = text[field.start : field.end], is_sure
                if (items := known.get(key, self._known.get(key))) is None:
                    value = field._replace(start=0, end=len(key[0])).value(key[0])
                    items = list(_read(value) if is_sure else read_unsure(value))
                known[key] = items
                yield from (replace(item, start=field.start + item.start) for item in items)
        self._known = known


def read_unsure(value: Decoded) -> Iterator[Item]:
    """A string in data of an unknown shape is read as a literal in code is."""
    if is_for_people("".join([piece[0] for piece in value.pieces])):
        yield from _read(value._replace(quoting=value.quoting._replace(held=MAY_BE_DATA, optional=True)))


def _read(value: Decoded) -> Iterator[Item]:
    text = "".join([piece[0] for piece in value.pieces])
    is_marked = _MARKUP.search(text) and " " in text.strip()
    for item in read_value(value, _markdown) if is_marked else read_message(value):
        if isinstance(item, Paragraph):
            item.clipped = True  # as a comment is
        yield item


def _markdown(text: str) -> Iterator[Item]:
    from confusible._prose.formats import markdown  # late, as it is slow to import and most data has no prose

    return markdown.read_body(_FILLED_IN.sub(lambda one: PLACEHOLDER * len(one[0]), text))
