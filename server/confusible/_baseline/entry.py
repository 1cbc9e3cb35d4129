"""How a finding is known again after its file has changed."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple
from zlib import crc32

from confusible._baseline.older import Sides
from confusible._checking.finding import LocatedSlip

# These three are part of the stored format.
_QUOTED = 8  # words on each side: enough that two sentences seldom share them, and few enough for one line
_AROUND = 24  # words on each side, which reach into the sentences before and after
_WORD = re.compile(r"\w+(?:'\w+)*")

_PART = re.compile(r"([^\W_]+(?:'[^\W_]+)*)")  # a word of the source, in which an underscore may be markup
_REACH = 600  # characters that hold the words around, in all but the sparsest markup
_WIDEST = 2  # words of a built-in finding


class Entry(NamedTuple):
    """It has no line, rule or suggestion, so it outlives moves, rewrapping and new models."""

    quote: str  # the words of the sentence, with the finding's in brackets
    before: str  # checksums of the text around, which only decide between findings with the same quote
    after: str


def entry_of(finding: LocatedSlip, text: str) -> Entry:
    """`text` is the document in which it was found."""
    before = _words(text[max(finding.start - _REACH, 0) : finding.start])[-_AROUND:]
    after = _words(text[finding.end : finding.end + _REACH])[:_AROUND]
    return Entry(_quote(finding), _checksum(before), _checksum(after))


def match(entries: Iterable[Entry], findings: Sequence[LocatedSlip], text: str) -> dict[int, Entry]:
    """The entry that accepts each finding, by the finding's index.

    An entry accepts one finding at most. Of several copies of its sentence, that is the one whose surroundings are
    most as they were, and then the first.
    """
    unused: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        unused[entry.quote].append(entry)
    copies: dict[str, list[int]] = defaultdict(list)
    for at, finding in enumerate(findings if unused else ()):
        if (quote := _quote(finding)) in unused:
            copies[quote].append(at)
    matched: dict[int, Entry] = {}
    for quote, places in copies.items():
        if len(places) == len(unused[quote]) == 1:
            matched[places[0]] = unused[quote][0]
        else:
            matched |= _likest(unused[quote], {at: entry_of(findings[at], text) for at in places})
    left = Counter(entry for alike in unused.values() for entry in alike) - Counter(matched.values())
    if left and len(matched) < len(findings):
        spare = _Spare(left)
        for at, finding in enumerate(findings):
            if at not in matched and (older := spare.take(finding, text)):
                matched[at] = older
    return matched


class _Spare:
    """The entries that no finding has the very quote of. They are indexed, as all of a file's entries may be stale."""

    def __init__(self, entries: Counter[Entry]) -> None:
        self._left, self._rank = entries, {entry: rank for rank, entry in enumerate(entries)}
        self._under: dict[object, list[Entry]] = defaultdict(list)  # by whatever may lead to them. The first is last
        self._sides: dict[str, tuple[Sides, Sides]] = defaultdict(lambda: (Sides(), Sides()))  # by the focus
        for entry in reversed(entries):
            lead, focus, trail = _outwards(entry.quote)
            leads, trails = self._sides[focus]
            leads.add(lead)
            trails.add(trail)
            for key in (entry.quote, *product([focus], (lead, entry.before), (trail, entry.after))):
                self._under[key].append(entry)

    def take(self, finding: LocatedSlip, text: str) -> Entry | None:
        """The entry that accepts this finding after all, and then no other."""
        if entry := self._first(self._older(finding, text)) or self._first(_beside(finding)):
            self._left[entry] -= 1
        return entry

    def _older(self, finding: LocatedSlip, text: str) -> Iterable[object]:
        """The keys of those for this very finding, from a release that read its sentence differently."""
        if " ".join(_words(finding.text)) not in self._sides:
            return ()
        now = entry_of(finding, text)
        lead, focus, trail = _outwards(now.quote)
        leads, trails = self._sides[focus]
        before = _PART.split(_folded(text[max(finding.start - _REACH, 0) : finding.start]))[::-1]
        after = _PART.split(_folded(text[finding.end : finding.end + _REACH]))
        return product(
            [focus], [lead, now.before, *leads.like(lead, before)], [trail, now.after, *trails.like(trail, after)]
        )

    def _first(self, keys: Iterable[object]) -> Entry | None:
        found = []
        for entries in filter(None, map(self._under.get, keys)):
            while entries and not self._left[entries[-1]]:
                entries.pop()
            found += entries[-1:]
        return min(found, key=self._rank.__getitem__, default=None)


def _outwards(quote: str) -> tuple[tuple[str, ...], str, tuple[str, ...]]:
    """The words before the focus, the focus, and the words after it. The nearest of each side come first."""
    lead, _, rest = quote.partition("[")
    focus, _, trail = rest.partition("]")
    return tuple(lead.split()[::-1]), focus, tuple(trail.split())


def _beside(finding: LocatedSlip) -> set[str]:
    """The quotes of the same slip in the very same words, from a model that mended it next door: `[this] files`."""
    lead, focus = _words(finding.lead[-_REACH:]), _words(finding.text)
    words, quotes = [*lead, *focus, *_words(finding.trail[:_REACH])], set()
    for start in range(max(len(lead) - _WIDEST, 0), len(lead) + len(focus) + 1):
        for end in range(max(start + 1, len(lead)), min(start + _WIDEST, len(words)) + 1):
            quotes.add(_quoted(words[:start], words[start:end], words[end:]))
    return quotes


def _likest(entries: list[Entry], copies: dict[int, Entry]) -> dict[int, Entry]:
    matched: dict[int, Entry] = {}
    for sides in (slice(1, 3), slice(1, 2), slice(2, 3), slice(0, 0)):  # both alike, one, the other, neither
        waiting: dict[tuple[str, ...], list[Entry]] = defaultdict(list)
        for entry in entries:
            waiting[tuple(entry)[sides]].append(entry)
        for at, copy in copies.items():
            if at not in matched and (alike := waiting.get(tuple(copy)[sides])):
                matched[at] = alike.pop()
        entries = [entry for alike in waiting.values() for entry in alike]
    return matched


def _quote(finding: LocatedSlip) -> str:
    return _quoted(_words(finding.lead[-_REACH:]), _words(finding.text), _words(finding.trail[:_REACH]))


def _quoted(lead: list[str], focus: list[str], trail: list[str]) -> str:
    return " ".join([*lead[-_QUOTED:], f"[{' '.join(focus)}]", *trail[:_QUOTED]])


def _words(text: str) -> list[str]:
    return _WORD.findall(_folded(text))


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).lower().replace("’", "'")


def _checksum(words: list[str]) -> str:
    return f"{crc32(' '.join(words).encode()) & 0xFFFF:04x}"
