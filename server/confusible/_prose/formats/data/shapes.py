"""What a file of data is, going by its outermost keys, and which of its strings are prose."""

import re
from collections.abc import Set
from enum import Enum, auto

from confusible._prose.values.fields import Path
from confusible._prose.values.locales import is_foreign_key


class Shape(Enum):
    MESSAGES = auto()
    NOTED_MESSAGES = auto()  # each is an object, with a note for translators, as in Chrome's `messages.json`
    TRANSLATION = auto()
    API = auto()  # or a schema
    FORM = auto()  # for issues
    PACKAGE = auto()  # or an action
    UNKNOWN = auto()


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


_OF_API = _names(
    "openapi swagger asyncapi $id $defs $ref definitions additionalProperties allOf anyOf oneOf operationId"
)
_METHODS = _names("get put post patch delete")
_OF_PACKAGE = _names("name description version dependencies devDependencies require runs license private")
_DESCRIBES = re.compile(
    r"(?:x-[\w-]+-|markdown|enum|markdownEnum|short_?|long_?)?[dD]escriptions?|summary|title|\$comment"
    r"|(?:deprecation|markdownDeprecation|error|patternError)Message"
)
_IN_FORM = _names("name about description label placeholder value options")
_EXAMPLES = _names("example examples x-example x-examples default defaults enum const defaultSnippets")
_HOLD_NAMES = _names("properties patternProperties definitions $defs schemas responses inputs outputs")
_NOTES = _names("id description placeholders meaning context comment developer_comment")


def shape_of(keys: Set[str]) -> Shape:
    if keys & _OF_API or {"type", "properties"} <= keys or {"info", "paths"} <= keys or "components" in keys:
        return Shape.API
    if "contact_links" in keys or {"name", "body"} <= keys:
        return Shape.FORM
    if len(keys & _OF_PACKAGE) > 1 and "kind" not in keys:
        return Shape.PACKAGE
    if {"type", "description"} <= keys:
        return Shape.API
    return Shape.API if keys and keys <= _METHODS | {"parameters"} and keys & _METHODS else Shape.UNKNOWN


def is_metadata(path: Path) -> bool:
    """In a catalogue. It goes by the last key alone, as the others are unknown after a restart."""
    key = path[-1] if path else ""
    return key.startswith(("@", "$", "//", "_comment")) or is_foreign_key(key)


def is_note(path: Path) -> bool:
    return is_metadata(path) or (bool(path) and path[-1] in _NOTES)


def is_example(path: Path) -> bool:
    """Or anything else that is a value for a program, whatever its keys. A property may have any name."""
    if len(path) > 1 and path[-2] in _HOLD_NAMES and (len(path) < 3 or path[-3] != "properties"):
        return False
    return bool(path) and (path[-1] in _EXAMPLES or (len(path) == 1 and is_foreign_key(path[0])))


def key_of(path: Path) -> str:
    """For an item of a list, that of the list."""
    return next(filter(None, reversed(path)), "")


def describes(shape: Shape, path: Path) -> bool:
    key = key_of(path)
    if shape is Shape.FORM:
        return key in _IN_FORM
    if shape is Shape.API:
        return bool(_DESCRIBES.fullmatch(key))
    return key != "title" and bool(_DESCRIBES.fullmatch(key.lower() if key == "Description" else key))
