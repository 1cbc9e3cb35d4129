"""Offsets -> lines. Only LF, CRLF and CR end a line, as in LSP: a form feed or U+2028 does not."""

import re
from bisect import bisect_right

import numpy as np

LINE_END = re.compile(r"\r\n|\r|\n")


class Lines:
    def __init__(self, text: str) -> None:
        self.text = text
        codes = np.frombuffer(text.encode("latin-1", "replace"), np.uint8)  # a byte for each code point
        ends = codes == ord("\n")
        if "\r" in text:
            ends |= (codes == ord("\r")) & ~np.append(ends[1:], False)
        self._starts = np.append(0, np.flatnonzero(ends) + 1).data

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
