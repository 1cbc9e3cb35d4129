"""Offsets -> lines. Only LF, CRLF and CR end a line, as in LSP: a form feed or U+2028 does not."""

import re
from bisect import bisect_right

import numpy as np

from confusible._arrays import Ints

LINE_END = re.compile(r"\r\n|\r|\n")
_LONGEST_EDIT = 2_000  # characters. After a longer one it is quicker to start afresh


def _starts_of(text: str) -> Ints:
    codes = np.frombuffer(text.encode("latin-1", "replace"), np.uint8)  # a byte for each code point
    ends = codes == ord("\n")
    if "\r" in text:
        ends |= (codes == ord("\r")) & ~np.append(ends[1:], False)
    return np.append(0, np.flatnonzero(ends) + 1)


class Lines:
    def __init__(self, text: str, starts: Ints | None = None) -> None:
        self.text = text
        self._starts = (_starts_of(text) if starts is None else starts).data

    def edited(self, text: str, start: int, end: int) -> "Lines":
        """The lines of a text that differs from this one only from `start` to `end`, which are offsets into it."""
        if end - start > _LONGEST_EDIT:
            return Lines(text)
        starts, shift = np.asarray(self._starts), len(text) - len(self.text)
        # Whether a line starts at an offset depends on the characters on both sides of it.
        ends = (found.end() for found in LINE_END.finditer(text, max(start - 1, 0), end + 1))
        within = np.array([at for at in ends if at <= end], starts.dtype)
        before, after = starts.searchsorted([max(start, 1), end - shift + 1])
        return Lines(text, np.concatenate([starts[:before], within, starts[after:] + shift]))

    def __len__(self) -> int:
        return len(self._starts)

    def locate(self, offset: int) -> tuple[int, int]:
        """The line and the column of an offset, both counted from 0."""
        line = bisect_right(self._starts, offset) - 1
        return line, offset - self._starts[line]

    def span(self, line: int) -> tuple[int, int]:
        """Where a line is, without its line end. Lines past the last are empty, at the end of the text."""
        if line + 1 >= len(self):
            return self._starts[line] if line < len(self) else len(self.text), len(self.text)
        start, following = self._starts[line], self._starts[line + 1]
        return start, following - (2 if self.text.endswith("\r\n", start, following) else 1)
