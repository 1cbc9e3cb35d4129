"""Knows an entry again that an earlier release wrote, whose readers made other prose of the same text.

An entry quotes its sentence as it was read. When a reader learns that a footnote is no part of a sentence, or that
an icon does not end one, the quote changes though the document has not.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

Side = tuple[str, ...]  # an entry's words on one side of its finding, running outwards

_MARKUP = re.compile(r"[\\*_<>\[\]{}^+|$@:`]")
_FEW = 6  # words inside markup that a reader may have begun to show
_MOST_JOINED = 3  # words of the source that markup, once it was dropped, may have made one


class Sides:
    """Many of them, as a trie. A search follows the source's words, so its cost does not grow with their number."""

    def __init__(self) -> None:
        self.ending: set[Side] = set()
        self.after: dict[str, Sides] = {}

    def add(self, side: Side) -> None:
        node = self
        for word in (word.replace("_", "") for word in side):
            node = node.after.get(word) or node.after.setdefault(word, Sides())
        node.ending.add(side)

    def like(self, read: Side, source: list[str]) -> Iterator[Side]:
        """Those that differ from today's words, `read`, only in how the source is read.

        `source` also runs outwards, and has what is between the words too: gap, word, gap, and so on.
        """
        words, gaps = source[1::2], source[::2]
        yield from (side for side in self._starts_of(words) if len(read) <= len(side))
        marks = [0, *accumulate(bool(_MARKUP.search(gap)) for gap in gaps)]  # how many gaps so far have markup
        if marks[-1]:
            for side, skipped in self._through_markup(words, marks):
                gained = set(read) - set(side)
                if all(len(run) <= _FEW or gained.isdisjoint(run) for run in skipped):  # or else words were put in
                    yield side

    def _starts_of(self, words: list[str]) -> Iterator[Side]:
        """Their words are all still there, and the reader may now pass over some."""
        node: Sides | None = self
        for count in range(len(words) + 1):
            if node is None:
                return
            yield from node.ending & {tuple(words[:count])} if node.ending else ()
            node = node.after.get(words[count]) if count < len(words) else None

    def _through_markup(self, words: list[str], marks: list[int]) -> Iterator[tuple[Side, list[list[str]]]]:
        """Those whose words the source has in order, with markup wherever it has others. Also those others."""
        runs = _runs(words)
        pending: list[tuple[Sides, int, list[list[str]]]] = [(self, 0, [])]
        while pending:
            node, reach, skipped = pending.pop()
            if marks[reach + 1]:
                yield from ((side, skipped) for side in node.ending)
            for word in node.after.keys() & runs.keys():
                at, end = next((run for run in runs[word] if run[0] >= reach), (-1, -1))
                if at == reach or (at > reach and marks[at + 1] > marks[reach]):
                    pending.append((node.after[word], end, [*skipped, words[reach:at]]))


def _runs(words: list[str]) -> dict[str, list[tuple[int, int]]]:
    """Where the source's words spell each word, in order."""
    runs = defaultdict(list)
    for at in range(len(words)):
        for end in range(at + 1, min(at + _MOST_JOINED, len(words)) + 1):
            for spelling in {"".join(words[at:end]), "".join(reversed(words[at:end]))}:
                runs[spelling].append((at, end))
    return runs
