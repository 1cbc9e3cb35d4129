"""Knows an entry again that an earlier release wrote, whose readers made other prose of the same text.

An entry quotes its sentence as it was read. When a reader learns that a footnote is no part of a sentence, or that
an icon does not end one, the quote changes though the document has not.
"""

import re

_MARKUP = re.compile(r"[\\*_<>\[\]{}^+|$@:`]")
_FEW = 6  # words inside markup that a reader may have begun to show


def is_same_side(quoted: list[str], read: list[str], source: list[str]) -> bool:
    """Whether an entry's words on one side of a finding differ from today's only in how the source is read.

    All three run outwards from the finding. `source` has what is between the words too: gap, word, gap, and so on.
    """
    words, gaps = source[1::2], source[::2]
    if words[: len(quoted)] == quoted and len(read) <= len(quoted):
        return True  # they are all still there, and the reader now passes over some
    reach, gained = 0, set(read) - set(quoted)
    for word in quoted:
        if not (place := _place(word.replace("_", ""), words, reach)):
            return False
        at, end = place
        is_hidden = _has_markup(gaps[reach : at + 1]) and (at - reach <= _FEW or gained.isdisjoint(words[reach:at]))
        if at > reach and not is_hidden:
            return False  # words were put in, or this one is in some other sentence
        reach = end
    return _has_markup(gaps[: reach + 1])


def _place(word: str, words: list[str], start: int) -> tuple[int, int] | None:
    """The first run of the source's words that spells a word. Markup that was dropped may have joined them."""
    runs = ((at, at + count) for at in range(start, len(words)) for count in (1, 2, 3))
    return next((run for run in runs if _spells(word, words[slice(*run)])), None)


def _spells(word: str, parts: list[str]) -> bool:
    return word in ("".join(parts), "".join(reversed(parts)))


def _has_markup(gaps: list[str]) -> bool:
    return any(map(_MARKUP.search, gaps))
