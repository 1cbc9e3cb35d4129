"""The unit of checking, and which of its words are not open to doubt."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags
from confusible._prose.shared.items import Paragraph
from confusible._tokens import EDGE_ID, HIDDEN, PLACEHOLDER, SYMBOL, Tokens, tokenize

_LONGEST_WHOLE = 700  # characters. A longer paragraph is checked in parts, so that a keystroke costs only its part
_SHORTEST_PART = 60
_SENTENCE_END = re.compile(r"""[.!?](?:(?<=[a-z]{3}.)(?<![A-Z][a-z]{3}\.)|(?<=[a-z].)["”’)])\s+(?=["“(]?[A-Z])""")
_QUOTES = ('"', "'")


class Passage(NamedTuple):
    """Prose whose slips depend on nothing else."""

    text: str
    clipped: bool = False
    emphasis: tuple[tuple[int, int], ...] = ()
    code_words: tuple[tuple[int, str], ...] = ()
    unfinished: bool = False  # its last sentence goes on, with words that are not written yet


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
    for start, stop in zip(cuts, [*cuts[1:], len(text)], strict=True):
        emphasis = tuple((begin - start, end - start) for begin, end in paragraph.emphasis if start <= begin < stop)
        code_words = tuple((at - start, word) for at, word in paragraph.code_words if start <= at < stop)
        yield start, Passage(text[start:stop], paragraph.clipped, emphasis, code_words)


def tokens_of(passages: Sequence[Passage]) -> Tokens:
    tokens = tokenize([f"{one.text} {PLACEHOLDER}" if one.unfinished else one.text for one in passages])
    tokens.code_words.update(((number, at), word) for number, one in enumerate(passages) for at, word in one.code_words)
    for number in (number for number, one in enumerate(passages) if one.unfinished):
        last = np.flatnonzero((tokens.paragraphs == number) & (tokens.ids != EDGE_ID))[-1]
        tokens.ids[last] = tokens.words.add(HIDDEN)
    return tokens


def quoted(tokens: Tokens) -> Flags:
    """[token] whether it is one word or one of two between quotation marks, and so is mentioned and not used."""
    marks, words, found = tokens.among(_QUOTES), tokens.shapes != SYMBOL, np.zeros(len(tokens), bool)
    opening = marks & (tokens.spaced | np.roll(~words, 1)) & ~np.roll(tokens.spaced, -1) & np.roll(words, -1)
    closing, stop = marks & ~tokens.spaced, tokens.among((",", "."))
    second = np.roll(words | stop, -2) & np.roll(closing, -3)  # American style has the stop inside: "their,"
    found[np.flatnonzero(opening & (np.roll(closing, -2) | second)) + 1] = True
    found[np.flatnonzero(opening & second) + 2] = True
    return found


def emphasised(tokens: Tokens, passages: Sequence[Passage]) -> Flags:
    """[token] whether it is in italics or bold all by itself, as a word is that is being talked about."""
    found = np.zeros(len(tokens), bool)
    for number, passage in enumerate(passages):
        if passage.emphasis:
            first, last = tokens.paragraphs.searchsorted([number, number + 1]).tolist()
            for start, end in passage.emphasis:
                inside = (tokens.starts[first:last] >= start) & (tokens.ends[first:last] <= end)
                words = np.flatnonzero(inside & (tokens.shapes[first:last] != SYMBOL))
                found[first + words] |= len(words) == 1
    return found
