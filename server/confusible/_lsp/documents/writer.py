"""Where the writer is, going by the edits alone. LSP has no message for the cursor."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from confusible._checking.finding import LocatedSlip
from confusible._prose.edits.edit import Edit
from confusible._prose.shared.difference import unchanged

_LONGEST_WORD = 30  # characters that a completion may add. More is a paste
_LONGEST_BURST = 5  # keys that a client may send as one change, whatever they are
_LINE_BREAK = re.compile(r"[\r\n]")
_WORD_END = re.compile(r"[\s.,;:!?)]|\Z")


@dataclass(eq=False)
class Run:
    """Keystrokes in one place."""

    base: str  # the text before the first of them
    start: int  # the least offset that they have touched


class Writer:
    def __init__(self) -> None:
        self.cursor: int | None = None  # the end of the last edit
        self.run: Run | None = None  # None unless that edit was a keystroke
        self.is_elsewhere = False  # another document has been edited since

    def follow(self, text: str, edit: Edit) -> None:
        """Take note of an edit that is about to be made to a text."""
        goes_on = self._goes_on(text, edit)
        if self.run and goes_on:
            self.run.start = min(self.run.start, edit.start)
        else:
            self.run = Run(text, edit.start) if goes_on or _begins_typing(text, edit) else None
        self.cursor, self.is_elsewhere = edit.start + len(edit.text), False

    def stop(self) -> None:
        """The writer has saved, or has moved away, so the text stands as it is."""
        self.run = None

    def edit_between(self, old: str, new: str) -> Edit:
        """For a client that sends whole texts. Among repeated letters, an insertion is put at the cursor."""
        at, grown = self.cursor, len(new) - len(old)
        if at is not None and grown > 0 and new[:at] + new[at + grown :] == old:
            return Edit(at, at, new[at : at + grown])
        return difference(old, new)

    def _goes_on(self, text: str, edit: Edit) -> bool:
        if self.cursor is None:
            return False
        removed = text[edit.start : edit.end]
        between = text[self.cursor : edit.start] or text[edit.end : self.cursor]
        if not self.run:
            return not between and bool(edit.text) != bool(removed) and len(edit.text + removed) <= len("\r\n")
        # Editors close brackets, wrap lines and complete words, so a run may stray by a word.
        is_near = _is_one_word(between) and not (between.strip() and _LINE_BREAK.search(between))
        return is_near and _is_one_word(removed) and (_is_one_word(edit.text) or len(edit.text) <= _LONGEST_BURST)


def _is_one_word(text: str) -> bool:
    return len(text.strip()) <= _LONGEST_WORD and len(text.split()) <= 1


def _begins_typing(text: str, edit: Edit) -> bool:
    """In a new place, a letter key or a backspace at the end of a word leaves that word half typed.

    Any other edit there may well be complete, and only a second one beside it shows that the writer is typing.
    """
    removed = text[edit.start : edit.end]
    if edit.text:
        return len(edit.text) == 1 and edit.text.isascii() and edit.text.isalpha() and len(removed) != 1
    around = text[max(edit.start - 1, 0) : edit.end]
    return len(removed) == 1 and around.isalpha() and bool(_WORD_END.match(text, edit.end))


def difference(old: str, new: str) -> Edit:
    start, end = unchanged(old, new)
    return Edit(start, len(old) - end, new[start : len(new) - end])


def carried(findings: Iterable[LocatedSlip], edits: Iterable[Edit]) -> dict[int, LocatedSlip]:
    """The findings that some edits have not cut into, by where they start now."""
    kept = {one.start: one for one in findings}
    for start, end, text in edits:
        shift = len(text) - (end - start)
        kept = {at + shift * (at >= end): one for at, one in kept.items() if at >= end or at + len(one.text) <= start}
    return kept


def moved(findings: Iterable[tuple[int, LocatedSlip]], text: str) -> Iterator[LocatedSlip]:
    """Carried findings with their new offsets, less those whose words have grown. Their lines are not renewed."""
    for start, one in findings:
        end = start + len(one.text)
        if not (text[start - 1 : start].isalnum() and one.text[0].isalnum()) and not text[end : end + 1].isalnum():
            yield replace(one, start=start, end=end)
