"""The unit of checking."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from confusible._prose.shared.items import Paragraph
from confusible._scoring.default.speech import quotations
from confusible._tokens import EDGE_ID, HIDDEN, PLACEHOLDER, Tokens, tokenize

_LONGEST_WHOLE = 700  # characters. A longer paragraph is checked in parts, so that a keystroke costs only its part
_SHORTEST_PART = 60
_LONGEST_PART = 10_000  # where no sentence ends. Or else one passage could be larger than any batch
_WORD_ENDS = (re.compile(r"(?s).*\s"), re.compile(r"(?s).*\W"))  # the last, and at a space if there is one
_SENTENCE_END = re.compile(r"""[.!?](?:(?<=[a-z]{3}.)(?<![A-Z][a-z]{3}\.)|(?<=[a-z].)["”’)])\s+(?=["“(]?[A-Z])""")


class Passage(NamedTuple):
    """Prose whose slips depend on nothing else."""

    text: str
    clipped: bool = False
    emphasis: tuple[tuple[int, int], ...] = ()
    code_words: tuple[tuple[int, str], ...] = ()
    unfinished: bool = False  # its last sentence goes on, with words that are not written yet
    open_quote: str = ""  # the mark of a quotation that began earlier in its paragraph, and goes on


def passages_of(paragraph: Paragraph) -> Iterator[tuple[int, Passage]]:
    """Each with its offset in the paragraph. Whether a sentence ends a part depends on that sentence alone."""
    text, cuts, last = paragraph.text, [0], 0
    if len(text) <= _LONGEST_WHOLE:
        yield 0, Passage(text, paragraph.clipped, paragraph.emphasis, paragraph.code_words)
        return
    for end in _SENTENCE_END.finditer(text):
        if end.end() - last >= _SHORTEST_PART:
            cuts.append(end.end())
        last = end.end()
    cuts = [cut for start, stop in pairwise([*cuts, len(text)]) for cut in _cuts_within(text, start, stop)]
    open_quotes = {
        cut: text[start] for start, end in quotations(text) for cut in cuts[bisect(cuts, start) : bisect(cuts, end - 1)]
    }
    for start, stop in zip(cuts, [*cuts[1:], len(text)], strict=True):
        emphasis = tuple((begin - start, end - start) for begin, end in paragraph.emphasis if start <= begin < stop)
        code_words = tuple((at - start, word) for at, word in paragraph.code_words if start <= at < stop)
        yield (
            start,
            Passage(text[start:stop], paragraph.clipped, emphasis, code_words, False, open_quotes.get(start, "")),
        )


def _cuts_within(text: str, start: int, stop: int) -> Iterator[int]:
    """The first is `start` itself."""
    yield start
    while (limit := start + _LONGEST_PART) < stop:
        ends = (pattern.match(text, start + _LONGEST_PART // 2, limit) for pattern in _WORD_ENDS)
        start = next((end.end() for end in ends if end), limit)
        yield start


def tokens_of(passages: Sequence[Passage]) -> Tokens:
    tokens = tokenize([f"{one.text} {PLACEHOLDER}" if one.unfinished else one.text for one in passages])
    tokens.code_words.update(((number, at), word) for number, one in enumerate(passages) for at, word in one.code_words)
    tokens.clipped.update(number for number, one in enumerate(passages) if one.clipped)
    tokens.open_quotes.update((number, one.open_quote) for number, one in enumerate(passages) if one.open_quote)
    for number in (number for number, one in enumerate(passages) if one.unfinished):
        last = np.flatnonzero((tokens.paragraphs == number) & (tokens.ids != EDGE_ID))[-1]
        tokens.ids[last] = tokens.words.add(HIDDEN)
    return tokens
