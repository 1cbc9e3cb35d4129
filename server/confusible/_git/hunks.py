"""How the lines of a text differ from those of an older version. Lines count from 1.

`git diff` on the work tree would run the repository's filters, and counts lines in bytes. So the two versions are
compared as decoded text, away from the repository.
"""

import re
import tempfile
from bisect import bisect_right
from pathlib import Path
from typing import NamedTuple

from confusible._files.lines import LINE_END
from confusible._git.client import PLAIN_DIFF, git

_HUNK = re.compile(rb"^@@ -\d+(?:,(\d+))? \+(\d+)(?:,(\d+))? @@", re.MULTILINE)


class _Hunk(NamedTuple):
    start: int  # in the new text. Where lines were only deleted, it starts and ends at the line after them
    end: int
    growth: int  # in lines, of the text as far as its end


class LineEdits:
    def __init__(self, old: str, new: str) -> None:
        self.old = old
        old, new = (LINE_END.sub("\n", text).removesuffix("\n") + "\n" for text in (old, new))
        self._hunks = _hunks(old, new) if old != new else []
        self.is_empty = not self._hunks

    def has_changed(self, first: int, last: int) -> bool:
        """Whether one of these lines is new, or a line between them is gone."""
        following = self._ended_by(first)
        return following < len(self._hunks) and self._hunks[following].start <= last

    def old_line(self, line: int) -> int:
        """Where a line that has not changed used to be."""
        before = self._ended_by(line)
        return line - (self._hunks[before - 1].growth if before else 0)

    def _ended_by(self, line: int) -> int:
        return bisect_right(self._hunks, line, key=lambda hunk: hunk.end)


def _hunks(old: str, new: str) -> list[_Hunk]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in (("old", old), ("new", new)):
            Path(folder, name).write_bytes(text.encode())
        bare = ("--no-index", "--text", "--unified=0", "--inter-hunk-context=0", *PLAIN_DIFF)
        patch = git(Path(folder), "--git-dir=none", "diff", *bare, "old", "new", fine=(0, 1))
    hunks, growth = [], 0
    for removed, first, added in ([int(number or 1) for number in found] for found in _HUNK.findall(patch)):
        start, growth = first + (not added), growth + added - removed
        hunks.append(_Hunk(start, start + added, growth))
    return hunks
