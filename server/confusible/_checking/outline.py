"""A document's prose, read again after an edit only from the restart before it to the first one that is unchanged."""

from collections.abc import Iterator
from operator import attrgetter

import numpy as np

from confusible._files.lines import Lines
from confusible._prose.shared.difference import unchanged
from confusible._prose.shared.items import Control, Item, Paragraph, Reader, Restart, Unread


class Outline:
    """Restarts divide it into sections, so that no keystroke has to look through every item."""

    def __init__(self, read: Reader) -> None:
        self._read = read
        self.lines = Lines("")
        self.paragraphs: list[Paragraph] = []
        self.texts: list[str] = []  # of those
        self.notes: list[Control | Unread] = []
        self.replaced, self.added = slice(0, 0), 0  # the last update put so many paragraphs in place of those
        # [section] its offset, its first paragraph and its first note. An extra row has where the last one ends.
        self._sections = np.zeros((2, 3), np.int64)

    def update(self, text: str) -> Iterator[Item]:
        """Yield the items that had to be read. Nothing changes until the last has been taken."""
        same_start, same_end = unchanged(self.lines.text, text)
        shift, offsets = len(text) - len(self.lines.text), self._sections[:-1, 0]
        # An edit just after a restart can undo it, so go back one more.
        first, last = max(int(offsets.searchsorted(same_start)) - 3, 0), len(offsets)
        read = []
        for item in self._read(text, int(offsets[first])):
            if type(item) is Restart and item.start > len(text) - same_end + 1:
                at = int(offsets.searchsorted(item.start - shift))
                if at < len(offsets) and offsets[at] == item.start - shift:
                    last = at
                    break
            read.append(item)
            yield item
        self._replace(first, last, read, shift)
        self.lines = self.lines.edited(text, same_start, len(text) - same_end)

    def paragraph_at(self, offset: int) -> Paragraph | None:
        """The last paragraph that begins before an offset."""
        offsets, firsts = self._sections[:-1, 0], self._sections[:, 1]
        for section in reversed(range(offsets.searchsorted(offset))):
            if earlier := [one for one in self.paragraphs[firsts[section] : firsts[section + 1]] if one.start < offset]:
                return max(earlier, key=attrgetter("start"))
        return None

    def _replace(self, first: int, last: int, read: list[Item], shift: int) -> None:
        """Put what was read in place of some sections, and move those after them."""
        (offset, paragraph, note), (_, next_paragraph, next_note) = self._sections[[first, last]].tolist()
        paragraphs, notes, sections = list[Paragraph](), list[Control | Unread](), [(offset, paragraph, note)]
        for item in read:
            if isinstance(item, Paragraph):
                paragraphs.append(item)
            elif isinstance(item, Restart):
                sections.append((item.start, paragraph + len(paragraphs), note + len(notes)))
            else:
                notes.append(item)
        for later in self.paragraphs[next_paragraph:] + self.notes[next_note:]:
            later.start += shift
        self.replaced, self.added = slice(paragraph, next_paragraph), len(paragraphs)
        self.paragraphs[self.replaced], self.texts[self.replaced] = paragraphs, [one.text for one in paragraphs]
        self.notes[note:next_note] = notes
        moved = shift, paragraph + len(paragraphs) - next_paragraph, note + len(notes) - next_note
        self._sections = np.vstack([self._sections[:first], sections, self._sections[last:] + moved])
