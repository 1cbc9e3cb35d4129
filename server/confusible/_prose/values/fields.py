"""What a scan of JSON, YAML, TOML or a catalogue finds."""

import re
from collections.abc import Callable
from typing import NamedTuple

from confusible._prose.shared.items import Restart, Unread
from confusible._prose.values.quoted import Decoded

Path = tuple[str, ...]  # keys, with "" for an item of a list. After a restart, the outer ones are missing
Skips = Callable[[Path], bool]  # whether to pass over all that is under a path

NOT_CLOSED, OUTSIDE_QUOTES = "this string is not closed", "these words are outside the quotes"
# For `Quoting.held`:
SOURCE_TEXT = "it is the key of its translations"
MAY_BE_DATA = "it is a value in a file of data, which a program may depend on"
_WORDS = re.compile(r"[^\W\d] +[^\W\d]")


class Field(NamedTuple):
    """A string, with any quotes. Few are prose, so it is decoded only when that is asked for."""

    path: Path
    start: int
    end: int
    decode: Callable[[str, int, int], Decoded]

    def value(self, text: str) -> Decoded:
        return self.decode(text, self.start, self.end)


class Comment(NamedTuple):
    start: int
    end: int


Event = Field | Comment | Restart | Unread


def nothing(path: Path) -> bool:
    return False


def has_words(text: str, start: int, end: int) -> bool:
    return bool(_WORDS.search(text, start, end))


def no_entry(text: str, start: int, end: int) -> list[Unread]:
    """What users are told of a line that a catalogue's syntax does not allow, if it has any words."""
    return [Unread(start, end - start, "this line is no part of a sound entry")] if has_words(text, start, end) else []
