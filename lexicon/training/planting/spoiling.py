"""Sentences with one plain slip each, as labelled rows. The verdict learns from these what commits cannot show it."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from typing import cast

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._checking.wording import spelled
from confusible._evaluation.labelled import Error, Row
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, PLACEHOLDER, Tokens, tokenize

from ..candidates.pairs import Pairs
from ..text.corpus import genre
from .plain import Among, Plain, plain_kinds

_FLATTENING = 0.5  # a word's chance to be drawn grows with the square root of its count
_UNSEEN_USES = 5  # so that a rare word has no habits
# Plain slips are made in plain sentences. Planted in long or technical ones, they bring false alarms in such text.
_LONGEST = 18  # tokens of a sentence
_TECHNICAL = ("comments", "docs", "legal", "maths")


def with_plain_slips(rows: Sequence[Row], pairs: Pairs, count: int, seed: int) -> Iterator[Row]:
    """Up to `count` rows of each kind, made from the sentences of `rows`."""
    rows = [row for row in rows if genre(row.doc) not in _TECHNICAL]
    tokens, random = tokenize([row.text for row in rows]), np.random.default_rng([seed, 4])
    among = cast(Among, cache(tokens.among))
    opens = np.roll(tokens.ids == EDGE_ID, 1)
    usable = (tokens.shapes == LOWER) | ((tokens.shapes == CAPITALISED) & (opens | among(("i",))))
    usable &= (tokens.spaced | opens) & ~np.roll(among(("-", "/")), -1)
    usable &= _everyday(tokens)
    habits, of_next = _habits(tokens, 1), _habits(tokens, -1)
    for kind in (kind for kind in plain_kinds(pairs) if not kind.evenly):  # `swaps.py` makes those
        slips = kind.slips(pairs)
        added = "" in slips
        wanted = usable & kind.places(among, added) & (~opens if added else tokens.among(_first_words(slips)))
        wanted &= (habits >= kind.habit) & (of_next >= kind.habit_of_next)
        places = [place for place in np.flatnonzero(wanted).tolist() if added or _meant(tokens, place, slips)]
        weights = np.bincount(tokens.ids[places])[tokens.ids[places]] ** -_FLATTENING if places else np.zeros(0)
        order = np.argsort(random.exponential(size=len(places)) / weights)
        for place in (places[at] for at in order[:count].tolist()):
            meant = "" if added else _meant(tokens, place, slips)
            written = slips[meant][random.integers(len(slips[meant]))]
            if row := _spoiled(tokens, place, written, meant, kind, rows[tokens.paragraphs[place]].doc):
                yield row


def _everyday(tokens: Tokens) -> Flags:
    """[token] whether its sentence is short and whole, and has no code."""
    code = np.bincount(tokens.sentence_starts, tokens.among((PLACEHOLDER,)))[tokens.sentence_starts]
    closed = tokens.among((".", "?", "!"))[tokens.sentence_ends - 1]
    return np.asarray((tokens.sentence_ends - tokens.sentence_starts <= _LONGEST) & closed & (code == 0))


def _habits(tokens: Tokens, shift: int) -> Floats:
    """[token] of the uses of the word `shift` tokens earlier, the share in which it has this word here."""
    other = np.roll(tokens.ids, shift).astype(np.int64)
    _, pairs, counts = np.unique(other * len(tokens.words) + tokens.ids, return_inverse=True, return_counts=True)
    return np.asarray(counts[pairs] / (np.bincount(other)[other] + _UNSEEN_USES))


def _first_words(phrases: Collection[str]) -> set[str]:
    return {phrase.partition(" ")[0] for phrase in phrases}


def _meant(tokens: Tokens, place: int, phrases: Collection[str]) -> str:
    """The longest of the phrases that begins here, or nothing."""
    first, second = (tokens.words.texts[word] for word in tokens.ids[place : place + 2].tolist())
    return f"{first} {second}" if f"{first} {second}" in phrases else first * (first in phrases and second != "'s")


def _spoiled(tokens: Tokens, place: int, written: str, meant: str, kind: Plain, doc: str) -> Row | None:
    text, size = tokens.texts[tokens.paragraphs[place]], len(meant.split())
    first, last = tokens.starts[tokens.sentence_starts[place] + 1], tokens.ends[tokens.sentence_ends[place] - 1]
    # A word that is added or dropped takes in the next token, as a finding does.
    start, end = tokens.starts[place], tokens.ends[place + size - bool(written and meant)]
    kept = "" if written and meant else tokens.written(place + size)
    wrong = " ".join(filter(None, (spelled(tuple(written.split())), kept)))
    if start == first and text[start].isupper():
        wrong = wrong[0].upper() + wrong[1:]
    if not written and not tokens.spaced[place + size]:
        return None
    error = Error(int(start - first), int(start - first) + len(wrong), text[start:end], kind.name)
    return Row(text[first:start] + wrong + text[end:last], doc, (error,))
