"""A text that is checked again and again, at the cost of only what changed."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from confusible._checking.controls import not_ignored
from confusible._checking.engine import Engine, Passage, Slip
from confusible._checking.finding import LocatedSlip, locate
from confusible._checking.outline import Outline
from confusible._errors import ConfusibleError
from confusible._files.lines import Lines
from confusible._prose.items import Control, Item, Paragraph, Unread
from confusible._prose.reading import reader

LONGEST_TEXT = 50_000_000  # characters

BATCH = 160_000  # characters. Larger batches are a little faster, and take more memory.
_STRAIGHT, _CURLY = re.compile(r"'(?<=\w')"), re.compile(r"’(?<=\w’)")

Batch = list[Passage]
Examined = tuple[Batch, list[list[Slip]]]
Mapper = Callable[[Iterable[Batch]], Iterable[Examined]]  # like `map`, for `Engine.examine`


class _Result(NamedTuple):
    slips: list[Slip]
    curliness: float  # how far the paragraph prefers curly apostrophes


class Draft:
    """Use it from one thread at a time."""

    def __init__(self, engine: Engine, format: str) -> None:
        self._engine = engine
        self._outline = Outline(reader(format, engine.settings))
        self._results: dict[str, _Result] = {}  # by the text of the paragraph

    def check(self, text: str) -> list[LocatedSlip]:
        """The findings in the document's current text, in order: the same as a new draft would give."""
        for _ in self.advance(text):
            pass
        return self.findings(text)

    def advance(self, text: str, batch_size: int = BATCH, mapper: Mapper | None = None) -> Iterator[list[Item]]:
        """Check a batch at a time, and yield the items read so far. It is safe to stop at any point."""
        if len(text) > LONGEST_TEXT:
            raise ConfusibleError(f"the text has {len(text):,} characters, and the limit is {LONGEST_TEXT:,}")
        read: list[Item] = []
        batches = self._batches(text, read, batch_size)
        for batch, slips in mapper(batches) if mapper else ((one, self._engine.examine(one)) for one in batches):
            texts = [passage.text for passage in batch]
            self._results.update(zip(texts, map(_Result, slips, map(_curliness, texts)), strict=True))
            yield read
        if len(self._results) > len(self._outline.items) + 100:
            current = (item.text for item in self._outline.items if type(item) is Paragraph)
            self._results = {paragraph: self._results[paragraph] for paragraph in current}

    def _batches(self, text: str, read: list[Item], batch_size: int) -> Iterator[Batch]:
        batch: Batch = []
        size, sent = 0, set()
        for item in self._items(text, read):
            if type(item) is Paragraph and item.text not in self._results and item.text not in sent:
                batch.append(Passage(item.text))
                sent.add(item.text)
                size += len(item.text)
                if size >= batch_size:
                    yield batch
                    batch, size = [], 0
        if batch:
            yield batch

    def _items(self, text: str, read: list[Item]) -> Iterator[Item]:
        for item in self._outline.update(text):
            read.append(item)
            yield item
        yield from self._outline.items  # in case an earlier check was interrupted after reading them

    def findings(self, text: str, items: list[Item] | None = None) -> list[LocatedSlip]:
        """The findings after `advance` has ended, or so far, given the items that it yielded."""
        items = self._outline.items if items is None else items
        results = self._results
        examined = [(item, results[item.text]) for item in items if type(item) is Paragraph and item.text in results]
        slips = [(slip, paragraph) for paragraph, result in examined if result.slips for slip in result.slips]
        if not slips:
            return []
        apostrophe = "’" if sum([result.curliness for _, result in examined]) > 0 else "'"
        lines = Lines(text)
        findings = [finding for slip, paragraph in slips if (finding := locate(slip, paragraph, lines, apostrophe))]
        findings.sort(key=lambda finding: finding.start)
        return not_ignored(findings, [item for item in items if type(item) is Control], lines)

    def unread(self) -> list[Unread]:
        """What the reader had to leave out, after `advance` has ended."""
        return [item for item in self._outline.items if type(item) is Unread]

    def paragraph_at(self, offset: int) -> Paragraph | None:
        """The last paragraph that begins before an offset, after `advance` has ended."""
        earlier = (item for item in self._outline.items if type(item) is Paragraph and item.start < offset)
        return max(earlier, key=lambda paragraph: paragraph.start, default=None)

    def if_unfinished(self, text: str, paragraph: Paragraph, length: int) -> list[LocatedSlip]:
        """The findings in the first `length` characters of a paragraph's prose, were unknown words to follow them.

        Only the last sentence's are sure to be among them. Inline controls are not applied.
        """
        lines, slips = Lines(text), self._engine.examine([Passage(paragraph.text[:length], unfinished=True)])[0]
        return [found for slip in slips if (found := locate(slip, paragraph, lines, "'"))]


def _curliness(paragraph: str) -> float:
    return len(_CURLY.findall(paragraph)) - len(_STRAIGHT.findall(paragraph)) + ("“" in paragraph) / 1024
