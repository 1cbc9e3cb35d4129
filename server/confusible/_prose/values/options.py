"""The options of a block or of a template's tag that readers see: its caption, and the text for its image."""

import re
from collections.abc import Iterator

from confusible._prose.shared.items import Item, Quoting
from confusible._prose.values.fields import Field
from confusible._prose.values.quoted import Decoded, Read, read_value, without_backslashes

_SEEN = r"caption|alt|(?:fig|tbl|lst|tab)[-.](?:(?:sub|s)?cap|alt)"
_KEY = re.compile(_SEEN)
_NAMED = re.compile(
    rf"""(?<![\w.-])(?P<key>{_SEEN}) *+= *+(?P<value>"(?>(?:[^"\\\n]|\\.)*)"|'(?>(?:[^'\\\n]|\\.)*)')"""
)
_FIELD = re.compile(r"^([ \t]*+):(?P<key>caption|alt): +(?P<value>.*(?>(?:\n\1[ \t]++\S.*)*))", re.MULTILINE)


def read_arguments(text: str, start: int, end: int, read: Read) -> Iterator[Item]:
    """As in `caption="..."`. Tools differ on how a quote is escaped there."""
    for option in _NAMED.finditer(text, start, end):
        pieces = without_backslashes(text, option.start("value") + 1, option.end() - 1)
        yield from _read(option["key"], Decoded(pieces, Quoting(None if option[0][-1] == "'" else "'")), read)


def read_fields(text: str, start: int, end: int, read: Read) -> Iterator[Item]:
    """As in `:caption: ...`."""
    for option in _FIELD.finditer(text, start, end):
        quoting = Quoting(None if option["value"].startswith("'") else "'")  # MyST takes it for YAML
        yield from _read(option["key"], Decoded([(option["value"], *option.span("value"))], quoting), read)


def read_mapping(text: str, read: Read) -> Iterator[Item]:
    """Options in YAML. A value with a tag, such as `!expr`, is code."""
    from confusible._prose.values.yaml import scan_yaml

    for field in scan_yaml(text, 0, len(text)):
        if type(field) is Field and "!expr" not in text[max(field.start - 10, 0) : field.start]:
            key = next(filter(None, reversed(field.path)), "")
            yield from _read(key, field.value(text), read) if _KEY.fullmatch(key) else ()


def _read(key: str, value: Decoded, read: Read) -> Iterator[Item]:
    return read_value(value._replace(quoting=value.quoting._replace(optional=key.endswith("alt"))), read)
