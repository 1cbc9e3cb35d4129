"""Offsets in a text <-> LSP positions, in each position encoding. No other module converts them."""

from lsprotocol import types

from confusible._files.lines import Lines
from confusible._prose.edits.edit import Edit

# The codec of each encoding, and the bytes in one of its units.
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Positions:
    def __init__(self, lines: Lines, encoding: str) -> None:
        self.text, self._lines, self._encoding = lines.text, lines, encoding
        self._codec, self._unit = _CODECS[encoding]
        self._last = (0, 0, 0)  # a line, an offset on it and that offset's column: findings come in order

    def edited(self, edit: Edit) -> "Positions":
        text = "".join([self.text[: edit.start], edit.text, self.text[edit.end :]])
        return Positions(self._lines.edited(text, edit.start, edit.start + len(edit.text)), self._encoding)

    def offset(self, position: types.Position) -> int:
        """Positions past the end of a line or of the text mean that end, and one inside a character its start."""
        start, end = self._lines.span(position.line)
        head = self.text[start : min(start + position.character, end)]
        if head.isascii():
            return start + len(head)
        data = head.encode(self._codec, "surrogatepass")[: position.character * self._unit]
        try:
            return start + len(data.decode(self._codec, "surrogatepass"))
        except UnicodeDecodeError as error:
            return start + len(data[: error.start].decode(self._codec, "surrogatepass"))

    def position(self, offset: int) -> types.Position:
        line, column = self._lines.locate(offset)
        last_line, known, units = self._last
        if last_line != line or known > offset:
            known, units = offset - column, 0
        units += len(self.text[known:offset].encode(self._codec, "surrogatepass")) // self._unit
        self._last = line, offset, units
        return types.Position(line, units)

    def line(self, number: int) -> str:
        return self.text[slice(*self._lines.span(number))]

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    def span(self, range: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(range.start), self.offset(range.end)))
        return start, end
