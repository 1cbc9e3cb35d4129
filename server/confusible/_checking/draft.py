"""A text that is checked again and again, at the cost of only what changed."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import compress, count, filterfalse, repeat
from operator import attrgetter, is_not, itemgetter

from confusible._checking.controls import not_ignored
from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip, locate
from confusible._checking.outline import Outline
from confusible._checking.passages import Passage, passages_of
from confusible._checking.review import Charge, Review
from confusible._checking.slip import Slip
from confusible._errors import ConfusibleError
from confusible._files.lines import Lines
from confusible._prose.reading import reader
from confusible._prose.shared.items import Control, Item, Paragraph, Unread

LONGEST_TEXT = 50_000_000  # characters

BATCH = 160_000  # characters. Larger batches take more memory, and start the workers later
_SPARE_RESULTS = 50  # of text that is gone, before the old ones are dropped
_STRAIGHT, _CURLY = re.compile(r"'(?<=\w')"), re.compile(r"’(?<=\w’)")
_key = attrgetter("text", "clipped", "emphasis", "code_words")  # all that a paragraph's slips depend on
_NO_CHARGES: Sequence[Charge] = ()

Batch = list[Passage]
Examined = tuple[Batch, list[list[Slip]]]
Mapper = Callable[[Iterable[Batch]], Iterable[Examined]]  # like `map`, for `Engine.examine`


class Draft:
    """Use it from one thread at a time."""

    def __init__(self, engine: Engine, format: str, strings: bool = True) -> None:
        self._engine = engine
        self._outline = Outline(reader(format, engine.settings if strings else replace(engine.settings, strings=False)))
        self._slips: dict[Passage, list[Slip]] = {}
        self._waiting: set[Passage] = set()  # read, but not yet examined
        self._review = Review(engine)
        self._by_paragraph: dict[object, Sequence[Charge]] = {}  # by a paragraph's `_key`
        self._results: list[Sequence[Charge] | None] = []  # the same by its number, so that few are looked up again
        self._parts: dict[object, list[tuple[int, Passage]]] = {}  # likewise, of the paragraphs that were just read
        self._curliness: dict[str, float] = {}
        self._held = 0  # characters in the keys of `_by_paragraph`, which gets a paragraph's whole text at each edit
        self._kept = 0  # how many results were left when old ones were last dropped

    def check(self, text: str) -> list[LocatedSlip]:
        """The findings in the current text, in order: the same as a new draft would give."""
        for _ in self.advance(text):
            pass
        return self.findings(text)

    def advance(self, text: str, batch_size: int = BATCH, mapper: Mapper | None = None) -> Iterator[list[Item]]:
        """Check a batch at a time, and yield the items read so far. It is safe to stop at any point."""
        read: list[Item] = []
        batches = self._batches(text, read, batch_size)
        for batch, slips in mapper(batches) if mapper else ((one, self._engine.examine(one)) for one in batches):
            self._slips.update(zip(batch, slips, strict=True))
            self._waiting.difference_update(batch)
            yield read
        self._tidy(text)

    def take_in(self, text: str) -> None:
        """Read the text, but examine nothing yet. Until `is_behind` is over, `findings` gives those so far."""
        for _ in self._batches(text, [], BATCH):
            pass
        self._tidy(text)

    @property
    def is_behind(self) -> bool:
        return bool(self._waiting)

    def examine_near(self, offset: int, size: int) -> None:
        """About so many characters of what is waiting, the nearest to an offset first."""
        if not self._waiting:
            return
        paragraphs, batch = self._outline.paragraphs, dict[Passage, None]()
        numbers = [number for number, result in enumerate(self._results) if result is None]
        parts = ((paragraphs[n].start + at, one) for n in numbers for at, one in passages_of(paragraphs[n]))
        waiting = [
            (max(start - offset, offset - start - len(one.text)), one) for start, one in parts if one in self._waiting
        ]
        for _, passage in sorted(waiting, key=itemgetter(0)):
            batch[passage], size = None, size - len(passage.text)
            if size <= 0:
                break
        if batch:
            self._slips.update(zip(batch, self._engine.examine(list(batch)), strict=True))
        self._waiting = {one for _, one in waiting} - batch.keys()

    def _tidy(self, text: str) -> None:
        if len(self._slips) > self._kept + max(self._kept // 2, _SPARE_RESULTS):
            self._forget()
        if self._held > 2 * len(text):
            self._by_paragraph, self._curliness, self._held = {}, {}, 0

    def findings(self, text: str, items: list[Item] | None = None) -> list[LocatedSlip]:
        """The findings after `advance` has ended, or so far, given the items that it yielded."""
        if items is None:
            paragraphs, results, notes = self._outline.paragraphs, self._results, self._outline.notes
        else:
            paragraphs = [item for item in items if type(item) is Paragraph]
            results, notes = [None] * len(paragraphs), [item for item in items if type(item) is Control]
        charges = []
        for number in list(compress(count(), map(is_not, results, repeat(_NO_CHARGES)))):
            found = results[number] or self._assemble(paragraphs[number])
            if results[number] is None:
                results[number] = self._by_paragraph.get(_key(paragraphs[number]))
            charges += [(number, charge) for charge in found]
        if not charges:
            return []
        texts = self._outline.texts if items is None else [one.text for one in paragraphs]
        slips, apostrophe = self._review.weighed(texts, charges), cache(lambda: self._apostrophe(texts))
        lines = self._outline.lines if items is None else Lines(text)
        findings = [
            finding
            for slip, (number, charge) in zip(slips, charges, strict=True)
            if slip.margin > 0 and (finding := locate(slip, paragraphs[number], charge.offset, lines, apostrophe))
        ]
        findings.sort(key=lambda finding: finding.start)
        return not_ignored(findings, [item for item in notes if type(item) is Control], lines)

    def unread(self) -> list[Unread]:
        """What the reader had to leave out, after `advance` has ended."""
        return [item for item in self._outline.notes if type(item) is Unread]

    def paragraph_at(self, offset: int) -> Paragraph | None:
        """The last paragraph that begins before an offset, after `advance` has ended."""
        return self._outline.paragraph_at(offset)

    def if_unfinished(self, text: str, paragraph: Paragraph, length: int) -> list[LocatedSlip]:
        """The findings in the first `length` characters of a paragraph's prose, were unknown words to follow them.

        Only the last sentence's are sure to be among them. Inline controls are not applied.
        """
        *_, (offset, passage) = passages_of(replace(paragraph, text=paragraph.text[:length]))
        lines, slips = Lines(text), self._engine.examine([passage._replace(unfinished=True)])[0]
        return [found for slip in slips if (found := locate(slip, paragraph, offset, lines, lambda: "'"))]

    def _batches(self, text: str, read: list[Item], batch_size: int) -> Iterator[Batch]:
        if len(text) > LONGEST_TEXT:
            raise ConfusibleError(f"the text has {len(text):,} characters, and the limit is {LONGEST_TEXT:,}")
        batch: Batch = []
        size, sent = 0, set()
        for passage in self._passages(text, read):
            if passage not in self._slips and passage not in sent:
                batch.append(passage)
                sent.add(passage)
                self._waiting.add(passage)
                size += len(passage.text)
                if size >= batch_size:
                    yield batch
                    batch, size = [], 0
        self._waiting &= sent
        if batch:
            yield batch

    def _passages(self, text: str, read: list[Item]) -> Iterator[Passage]:
        interrupted = bool(self._waiting)  # an earlier check may have read paragraphs that it did not examine
        self._parts = {}
        for item in self._outline.update(text):
            read.append(item)
            if type(item) is Paragraph:
                parts = self._parts[_key(item)] = list(passages_of(item))
                yield from (passage for _, passage in parts)
        self._results[self._outline.replaced] = [None] * self._outline.added
        if interrupted:
            yield from _passages_in(self._outline.paragraphs)

    def _assemble(self, paragraph: Paragraph) -> Sequence[Charge]:
        key = _key(paragraph)
        if key in self._by_paragraph:
            return self._by_paragraph[key]
        parts = [(self._slips.get(passage), at) for at, passage in self._parts.pop(key, None) or passages_of(paragraph)]
        found = [self._review.charge(slip, paragraph.text, offset) for slips, offset in parts for slip in slips or ()]
        if all(slips is not None for slips, _ in parts):
            self._by_paragraph[key] = found or _NO_CHARGES
            self._held += len(paragraph.text)
        return found

    def _forget(self) -> None:
        if self._kept:  # after the first check, nothing is old
            current = set(_passages_in(self._outline.paragraphs))
            self._slips = {passage: slips for passage, slips in self._slips.items() if passage in current}
        self._kept = max(len(self._slips), 1)

    def _apostrophe(self, texts: list[str]) -> str:
        """The kind that the document has more of. Failing any, its quotation marks tell."""
        known = self._curliness
        for text in list(filterfalse(known.__contains__, texts)):
            known[text] = len(_CURLY.findall(text)) - len(_STRAIGHT.findall(text)) + ("“" in text) / 1024
        return "’" if sum(map(known.__getitem__, texts)) > 0 else "'"


def _passages_in(paragraphs: Iterable[Paragraph]) -> Iterator[Passage]:
    return (passage for paragraph in paragraphs for _, passage in passages_of(paragraph))
