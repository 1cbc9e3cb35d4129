"""A text that is checked again and again, at the cost of only what changed."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from confusible._checking.controls import not_ignored
from confusible._checking.engine import Engine, Slip
from confusible._checking.finding import Finding, locate
from confusible._checking.outline import Outline
from confusible._errors import ConfusibleError
from confusible._files.lines import Lines
from confusible._prose.formats import reader
from confusible._prose.items import Control, Item, Paragraph

LONGEST_TEXT = 50_000_000  # characters

BATCH = 160_000  # characters. Larger batches are a little faster, and take more memory.
_STRAIGHT, _CURLY = re.compile(r"'(?<=\w')"), re.compile(r"’(?<=\w’)")

# Like `map`, for `Engine.examine` on batches of paragraphs.
Mapper = Callable[[Iterable[list[str]]], Iterable[tuple[list[str], list[list[Slip]]]]]


class _Result(NamedTuple):
    slips: list[Slip]
    curliness: float  # how far the paragraph prefers curly apostrophes


class Document:
    """Get one from `Checker.document`. Use it from one thread at a time."""

    def __init__(self, engine: Engine, format: str) -> None:
        self._engine = engine
        self._outline = Outline(reader(format))
        self._results: dict[str, _Result] = {}  # by the text of the paragraph

    def check(self, text: str) -> list[Finding]:
        """The findings in the document's current text, in order: the same as `Checker.check` would give."""
        for _ in self._advance(text):
            pass
        return self._findings(text)

    def _advance(self, text: str, batch_size: int = BATCH, mapper: Mapper | None = None) -> Iterator[list[Item]]:
        """Check a batch at a time, and yield the items read so far. It is safe to stop at any point."""
        if len(text) > LONGEST_TEXT:
            raise ConfusibleError(f"the text has {len(text):,} characters, and the limit is {LONGEST_TEXT:,}")
        read: list[Item] = []
        batches = self._batches(text, read, batch_size)
        for batch, slips in mapper(batches) if mapper else ((one, self._engine.examine(one)) for one in batches):
            self._results.update(zip(batch, map(_Result, slips, map(_curliness, batch)), strict=True))
            yield read
        if len(self._results) > len(self._outline.items) + 100:
            current = (item.text for item in self._outline.items if type(item) is Paragraph)
            self._results = {paragraph: self._results[paragraph] for paragraph in current}

    def _batches(self, text: str, read: list[Item], batch_size: int) -> Iterator[list[str]]:
        batch: list[str] = []
        size, sent = 0, set()
        for item in self._items(text, read):
            if type(item) is Paragraph and item.text not in self._results and item.text not in sent:
                batch.append(item.text)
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

    def _findings(self, text: str, items: list[Item] | None = None) -> list[Finding]:
        """The findings after `_advance` has ended, or so far, given the items that it yielded."""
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


def _curliness(paragraph: str) -> float:
    return len(_CURLY.findall(paragraph)) - len(_STRAIGHT.findall(paragraph)) + ("“" in paragraph) / 1024
