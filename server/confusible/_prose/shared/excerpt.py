"""Text that a document holds in scattered or escaped form, such as a cell of a table or of a notebook."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from confusible._prose.shared.items import Item, Paragraph, Restart
from confusible._prose.shared.paragraphs import Piece, Span, joined


class Excerpt:
    """Read its `text` as a document of its own, and `restore` what is found."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = [piece for piece in pieces if piece[0]]
        self._offsets = list(accumulate((len(piece[0]) for piece in self._pieces), initial=0))
        self.text = "".join([piece[0] for piece in self._pieces])

    def restore(self, item: Item) -> Item:
        """An item of the excerpt, as an item of the document."""
        if isinstance(item, Restart):
            return Restart(self.span(item.start, item.start)[0])
        if isinstance(item, Paragraph):
            moved = joined(list(self._moved(item)))
            return replace(item, start=moved.start, segments=moved.segments)
        start, end = self.span(item.start, item.start + item.length)
        return replace(item, start=start, length=end - start)

    def _moved(self, paragraph: Paragraph) -> Iterator[Piece]:
        ends = [*(segment.offset for segment in paragraph.segments[1:]), len(paragraph.text)]
        for (offset, start, end), following in zip(paragraph.segments, ends, strict=True):
            yield from self.pieces((paragraph.text[offset:following], paragraph.start + start, paragraph.start + end))

    def pieces(self, piece: Piece) -> Iterator[Piece]:
        """A piece that stands for a part of the text, as pieces of the document."""
        whole, start, end = piece
        pieces, offset = list(self._within(start, end)), 0
        if len(whole) == end - start:
            for text, begin, finish in pieces:
                yield whole[offset : offset + len(text)], begin, finish
                offset += len(text)
        else:  # one character for a stretch: it stands for as much of that as is in one place
            _, begin, finish = pieces[0]
            for _, near, far in pieces[1:]:
                finish = far if near == finish else finish
            yield whole, begin, finish

    def span(self, start: int, end: int) -> Span:
        """Where a part of the text is in the document."""
        last = len(self.text) - 1
        head, tail = (next(self._within(at, at + 1)) for at in (min(start, last), min(max(end - 1, start), last)))
        return head[1], tail[2]

    def _within(self, start: int, end: int) -> Iterator[Piece]:
        at = bisect_right(self._offsets, start) - 1
        while at < len(self._pieces) and (offset := self._offsets[at]) < end:
            text, begin, finish = self._pieces[at]
            low, high = max(start - offset, 0), min(end - offset, len(text))
            yield text[low:high], begin + low, finish if high == len(text) else begin + high
            at += 1
