"""Sentences with a made-up typo each, as labelled rows. The rule `unknown-word` learns to tell these from jargon."""

import math
import random
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from string import ascii_lowercase

from confusible._candidates.edits import VOWELS, adjacent_keys
from confusible._candidates.spellings import Spellings
from confusible._evaluation.labelled import Error, Row
from confusible._scoring.default.misspellings import JARGON_COUNT

_LONGEST, _REST = 150, 80  # characters before a typo, and after it
_BROKEN_OFF = 0.07  # of the texts end at their typo, as a heading may, or a line that is being typed
_FAMILIARITY = 0.15  # a word's count, to this power, makes a typo in it less likely
_NOTICING = 0.25  # how much an odd run of letters helps the writer to see a typo, and mend it
_A_NAME, _SHORTEST_NAME = 0.9, 8  # its share of capitals, and letters. Close to a shorter name is only another name
_WORD = re.compile(r"(?<!\S)(?:[a-z]{3,}(?:'[a-z]+)?|(?<![^.] )[A-Z][a-z]{2,})(?=[ ,.])")
_LONG_WORD = re.compile(r"(?<!\S)[A-Za-z][a-z]{6,}(?=[ ,.])")
_OPENING = re.compile(r"^[A-Z][a-z]{6,}(?=[ ,])")
_CAPITALISED = re.compile(r"(?<=[a-z,] )[A-Z][a-z]{5,}(?=[ ,.])")
_CONTRACTION = re.compile(r"(?<!\S)[A-Za-z]+'(?:t|m|ve|re|ll)(?= )")
_TWO_WORDS = re.compile(r"(?<!\S)(?=([A-Za-z][a-z]* [a-z]{2,})[ ,.])")
_SOUND_ALIKE = (("c", "s"), ("s", "c"), ("ss", "s"), ("sc", "s"), ("ph", "f"), ("al", ""), ("ou", "o"), ("ia", "a"))

Spoiler = Callable[[str, random.Random], str]


def _mistype(word: str, chance: random.Random) -> str:
    """One edit. Omissions are commonest, and the first letter is seldom wrong."""
    if "'" in word and chance.random() < 0.8:
        return word.replace("'", "")
    doubled = re.search(r"(.)\1", word)
    if doubled and chance.random() < 0.4:
        return word[: doubled.start()] + word[doubled.start() + 1 :]
    at = chance.randrange(0 if chance.random() < 0.25 and word.islower() else 1, len(word))
    head, letter, tail = word[:at], word[at], word[at + 1 :]
    near = chance.choice([key for key in ascii_lowercase if key != letter and adjacent_keys(key, letter)] or "e")
    edits = [
        (head + tail, 36),
        (head + tail[:1] + letter + tail[1:], 18),
        (head + letter + letter + tail, 8),
        (head + chance.choice(word.lower()) + letter + tail, 14),  # one of its own letters, too early or again
        (head + letter + near + tail, 4),
        (head + chance.choice(ascii_lowercase) + letter + tail, 3),
        (head + near + tail, 5),
        (head + chance.choice(VOWELS if letter in VOWELS else ascii_lowercase) + tail, 14 if letter in VOWELS else 4),
    ]
    return chance.choices([typo for typo, _ in edits], [share for _, share in edits])[0]


def _misspell(word: str, chance: random.Random) -> str:
    """A change that keeps the sound, as one makes who is unsure of the spelling."""
    head, tail = word[:1], word[1:]
    changes = [(found.span(), found[1]) for found in re.finditer(r"(.)\1", tail)] * 4
    changes += [(found.span(), found[0] * 2) for found in re.finditer("(?<=[aeiou])[cflmnprst](?=[aeiou])", tail)]
    changes += [(found.span(), chance.choice("aeiou")) for found in re.finditer("[aeiouy](?=.)", tail)]
    changes += [(found.span(), new) for old, new in _SOUND_ALIKE for found in re.finditer(f"{old}(?=.)", tail)]
    if not changes:
        return _mistype(word, chance)
    (start, end), new = chance.choice(changes)
    return head + tail[:start] + new + tail[end:]


def _twice_wrong(word: str, chance: random.Random) -> str:
    """Two changes, or a letter that is typed two places early or late, or two letters that are lost or repeated."""
    at, kind = chance.randrange(1, len(word) - 2), chance.random()
    head, (one, two, three), tail = word[:at], list(word[at : at + 3]), word[at + 3 :]
    if kind < 0.35:
        middles = (two + three + one, three + one + two, three + two + one, three, one, one + two + one + two + three)
        return head + chance.choice(middles) + tail
    first, second = chance.choices((_misspell, _mistype), (3, 2), k=2)
    return second(first(word, chance), chance)


def _shift_the_space(words: str, chance: random.Random) -> str:
    one, two = words.split()
    return f"{one[:-1]} {one[-1]}{two}" if len(one) > 1 and chance.random() < 0.6 else f"{one}{two[0]} {two[1:]}"


# Where each kind is made, how, how many typos of a hundred are of it, and how many are made to choose each from.
_KINDS: tuple[tuple[re.Pattern[str], Spoiler, int, int], ...] = (
    (_WORD, _mistype, 61, 6),
    (_LONG_WORD, _misspell, 8, 20),
    (_LONG_WORD, _twice_wrong, 11, 6),
    (_OPENING, _misspell, 3, 20),
    (_CAPITALISED, _mistype, 2, 6),
    (_CAPITALISED, _misspell, 2, 20),
    (_CONTRACTION, lambda word, _: word.replace("'", ""), 5, 1),
    (_TWO_WORDS, lambda words, _: words.replace(" ", ""), 5, 1),
    (_TWO_WORDS, _shift_the_space, 3, 2),
)


def with_typos(
    rows: Sequence[Row], seen: Mapping[str, int], spellings: Spellings, count: int, seed: int
) -> Iterator[Row]:
    """`seen` counts the corpus's words. As in real projects, most typos are in long words, and look like words."""
    chance = random.Random(seed)

    def proneness(word: str) -> float:
        is_name = spellings.capitals(word.lower()) > _A_NAME and len(word) < _SHORTEST_NAME
        return 0 if is_name else len(word) ** 3 / (seen.get(word.lower(), 0) + JARGON_COUNT) ** _FAMILIARITY

    def likelihood(typo: str) -> float:
        """People make the same typos again and again, so those in the corpus come up more."""
        times = seen.get(typo, 0)
        return (1 + times * (times < JARGON_COUNT)) * math.exp(-_NOTICING * max(spellings.surprises(typo)))

    for pattern, spoil, share, tries in _KINDS:
        apt = [row for row in rows if pattern.search(row.text, 0, _LONGEST)]
        for row in chance.choices(apt, k=count * share // 100) if apt else ():
            spans = [found.span(found.lastindex or 0) for found in pattern.finditer(row.text, 0, _LONGEST)]
            weights = [1 if pattern in (_TWO_WORDS, _CONTRACTION) else proneness(row.text[a:b]) for a, b in spans]
            if any(weights):
                [(start, end)] = chance.choices(spans, weights)
                right = row.text[start:end]
                typos = [spoil(right, chance) for _ in range(tries)]
                [typo] = chance.choices(typos, [likelihood(one.lower()) for one in typos])
                text = row.text[:start] + typo + row.text[end : end + _REST * (chance.random() > _BROKEN_OFF)]
                yield Row(text, row.doc, (Error(start, start + len(typo), right, "typo"),))
