"""Sentences in which a word is swapped for one that sounds like it or is taught with it, or spoils a fixed phrase."""

import random
import re
import zlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import permutations

from confusible._candidates.candidate import AKIN, IN_A_PHRASE, SAME_SOUND, TAUGHT_TOGETHER
from confusible._candidates.phrases import ANY, fixed_phrases, phrase_around
from confusible._checking.wording import spelled
from confusible._evaluation.labelled import Error, Row
from confusible._tokens import tokenize

from ..candidates.pairs import Pairs
from ..text.real import RealSlip

Pair = tuple[str, str]  # what is written, and what is meant

_SENTENCE_END = re.compile(r"(?<=[a-z][.!?]) (?=[A-Z])")
_WORD = re.compile(r"(?<= )[a-z]+(?:'[a-z]+)?(?=[ ,.;?!])")
_SHORTEST, _LONGEST = 30, 250  # characters of a sentence
_OF_A_PHRASE = 3  # sentences


def sentences_of(rows: Iterable[Row]) -> Iterator[Row]:
    for row in rows:
        sentences = _SENTENCE_END.split(row.text.replace("’", "'"))
        yield from (Row(one, row.doc) for one in sentences if _SHORTEST < len(one) < _LONGEST)


def _swapped(row: Row, start: int, end: int, wrong: str, kind: str) -> Row:
    wrong = wrong[0].upper() + wrong[1:] if row.text[start].isupper() else wrong
    error = Error(start, start + len(wrong), row.text[start:end], kind)
    return Row(row.text[:start] + wrong + row.text[end:], row.doc, (error,))


def with_swaps(rows: Iterable[Row], pairs: Iterable[Pair], count: int, kind: str, seed: int) -> Iterator[Row]:
    """Up to `count` rows for each pair, however common its words are."""
    uses, chance = defaultdict[str, list[tuple[Row, int]]](list), random.Random(seed)
    wanted = sorted(pairs)
    words = {meant for _, meant in wanted}
    for row in sentences_of(rows):
        for word in _WORD.finditer(row.text):
            if word[0] in words:
                uses[word[0]].append((row, word.start()))
    for written, meant in wanted:
        for row, start in chance.sample(uses[meant], min(count, len(uses[meant]))):
            yield _swapped(row, start, start + len(meant), spelled(tuple(written.split())), kind)


def pairs_in(sets: Iterable[Sequence[str]]) -> set[Pair]:
    return {(written, meant) for members in sets for written, meant in permutations(members, 2)}


def unnamed_homophones(pairs: Pairs, named: Collection[Pair], slips: Iterable[RealSlip]) -> set[Pair]:
    """Half of those that only the pronouncing dictionary has. Nothing is fitted to them, so they can be measured."""
    counted = {frozenset((slip.written, slip.meant)) for slip in slips}
    return {
        pair
        for pair, kind in pairs.items()
        if kind.kinship & (SAME_SOUND | TAUGHT_TOGETHER | IN_A_PHRASE) == SAME_SOUND
        and pair not in named
        and frozenset(pair) not in counted
        and zlib.crc32(min(pair).encode()) % 2
    }


def akin_pairs(pairs: Pairs, taught: bool) -> set[Pair]:
    return {
        pair for pair, kind in pairs.items() if kind.kinship & AKIN and bool(kind.kinship & TAUGHT_TOGETHER) == taught
    }


def with_spoiled_phrases(rows: Iterable[Row], seed: int) -> Iterator[Row]:
    """The text lacks most phrases, so each is also given alone, and at the end of some other sentence."""
    sentences, chance = list(sentences_of(rows)), random.Random(seed)
    tokens, found = tokenize([row.text for row in sentences]), defaultdict[object, list[Row]](list)
    phrases = [one for one in fixed_phrases() if one.wrong]
    by_word = defaultdict(list)
    for phrase in phrases:
        by_word[phrase.right[0]].append(phrase)
    for place in tokens.among(by_word).nonzero()[0].tolist():
        for phrase in by_word[tokens.words.texts[tokens.ids[place]]]:
            if len(found[phrase]) < _OF_A_PHRASE and phrase_around(tokens, place, phrase.right, phrase.right, [phrase]):
                span = int(tokens.starts[place]), int(tokens.ends[place + len(phrase.right) - 1])
                row = sentences[tokens.paragraphs[place]]
                found[phrase].append(_swapped(row, *span, spelled(chance.choice(phrase.wrong)), "a fixed phrase"))
    for number, phrase in enumerate(phrases):
        yield from found[phrase]
        if ANY in (*phrase.before, *phrase.after):
            continue
        before, after = (tuple(map(chance.choice, side)) for side in (phrase.before, phrase.after))
        whole, right = spelled((*before, *phrase.right, *after)), spelled(phrase.right)
        start = len(spelled((*before, *phrase.right))) - len(right)
        lead = chance.choice(sentences).text.rstrip(".!?") + ", " if chance.random() < 0.6 else ""
        text = lead + (whole if lead else whole[0].upper() + whole[1:]).rstrip(".,") + "."
        row, start = Row(text, f"phrase {number}"), len(lead) + start
        yield _swapped(row, start, start + len(right), spelled(chance.choice(phrase.wrong)), "a fixed phrase")
