"""Takes out of the prose what a user's `ignore-patterns` match in the source."""

import re
import time
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from confusible._prose.shared.excerpt import Excerpt
from confusible._prose.shared.items import Item, Paragraph, Reader, Restart, Unread
from confusible._prose.shared.paragraphs import Span
from confusible._settings.patterns import compiled, shown
from confusible._tokens import PLACEHOLDER

# Seconds for one pass of all the patterns. A sound pattern needs a hundredth of this.
_LEAST_TIME, _TIME_A_CHARACTER = 0.25, 2e-6
_SHARES = 5  # on the second pass, one stretch may use up no more than one such share of the time
_PART = re.compile(r"\r\n?|[^\r]+")  # patterns see every line end as a line feed
_STRETCH = re.compile(r"\S.*(?>(?:\n[^\S\n]*+\S.*)*)")  # between blank lines


def read_masked(read: Reader, patterns: Sequence[str], text: str, start: int) -> Iterator[Item]:
    """There are no restarts, as a match may reach any distance. The reader itself sees the text whole."""
    source = Excerpt([("\n" if part[0][0] == "\r" else part[0], *part.span()) for part in _PART.finditer(text)])
    found, unread = _matches(patterns, source.text)
    spans = [source.span(*span) for span in found]
    yield from map(source.restore, unread)
    ends = [end for _, end in spans]
    for item in read(text, start):
        if isinstance(item, Paragraph):
            item = _masked(item, spans, bisect_right(ends, item.start))
            if any(map(str.isalpha, item.text)):
                yield item
        elif not isinstance(item, Restart):
            yield item


def _matches(patterns: Sequence[str], text: str) -> tuple[list[Span], list[Unread]]:
    """Where a pattern is too slow, nothing is checked: a fix there might change what the pattern is to protect."""
    allowed = _LEAST_TIME + _TIME_A_CHARACTER * len(text)
    spans: list[Span] = []
    unread: list[Unread] = []
    deadline = time.process_time() + allowed
    slow = [pattern for pattern in patterns if not _search(pattern, text, (0, len(text)), deadline, spans)]
    deadline = time.process_time() + allowed
    for stretch in _STRETCH.finditer(text) if slow else ():  # so that one bad line costs only its own paragraph
        share = min(deadline, time.process_time() + allowed / _SHARES)
        if stuck := next((one for one in slow if not _search(one, text, _whole_lines(stretch), share, spans)), None):
            spent = time.process_time() >= deadline
            spans.append((stretch.start(), len(text) if spent else stretch.end()))
            part = "nothing from here on was" if spent else "this paragraph was not"
            reason = f"the ignore pattern {shown(stuck)} takes too long, so {part} checked"
            unread.append(Unread(stretch.start(), len(stretch[0].partition("\n")[0]), reason))
            if spent:
                break
    if slow and not unread and text:
        reason = f"the ignore pattern {shown(slow[0])} takes too long, so nothing was checked"
        return [(0, len(text))], [Unread(0, 1, reason)]
    return _merged(spans), unread


def _whole_lines(stretch: re.Match[str]) -> Span:
    return stretch.string.rfind("\n", 0, stretch.start()) + 1, stretch.end()


def _search(pattern: str, text: str, within: Span, deadline: float, spans: list[Span]) -> bool:
    """Add a pattern's matches to `spans`. Gives whether it finished in time."""
    search, left = compiled(pattern).finditer, deadline - time.process_time()
    try:
        if left > 0:
            spans += (found.span() for found in search(text, *within, concurrent=True, timeout=left) if found[0])
    except (TimeoutError, MemoryError):
        return False
    return left > 0


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged


def _masked(paragraph: Paragraph, spans: list[Span], at: int) -> Paragraph:
    """A run of placeholders is one token, so the text keeps its length, and the segments stay true."""
    text, parts, done = paragraph.text, [], 0
    while at < len(spans) and spans[at][0] < paragraph.start + paragraph.segments[-1].end:
        start, end = map(paragraph.offset, spans[at])
        matched = text[start:end]
        start += len(matched) - len(matched.lstrip())
        parts += [text[done:start], PLACEHOLDER * len(matched.strip())]
        done, at = start + len(matched.strip()), at + 1
    return replace(paragraph, text="".join([*parts, text[done:]])) if parts else paragraph
