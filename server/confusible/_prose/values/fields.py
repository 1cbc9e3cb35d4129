"""What a scan of JSON, YAML or TOML finds."""

from collections.abc import Callable
from typing import NamedTuple

from confusible._prose.shared.items import Restart, Unread
from confusible._prose.values.quoted import Decoded

Path = tuple[str, ...]  # keys, with "" for an item of a list. After a restart, the outer ones are missing
Skips = Callable[[Path], bool]  # whether to pass over all that is under a path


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
