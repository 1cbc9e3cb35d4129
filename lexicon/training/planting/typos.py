"""Sentences with a made-up typo each, as labelled rows. The rule `unknown-word` learns to tell these from jargon."""

import random
import re
from collections.abc import Iterator, Mapping, Sequence
from string import ascii_lowercase

from confusible._candidates.edits import VOWELS, adjacent_keys
from confusible._evaluation.labelled import Error, Row

_LONGEST, _REST = 150, 80  # characters before a typo, and after it
_TRIES, _A_WORD = 4, 200  # typos to choose from, and the count at which one is no typo
_WORD = re.compile(r"(?<!\S)(?:[a-z]{3,}(?:'[a-z]+)?|(?<![^.] )[A-Z][a-z]{2,})(?=[ ,])")


def _mistype(word: str, chance: random.Random) -> str:
    """One edit. Omissions are commonest, and the first letter is seldom wrong."""
    if "'" in word and chance.random() < 0.8:
        return word.replace("'", "")
    doubled = re.search(r"(.)\1", word)
    if doubled and chance.random() < 0.4:
        return word[: doubled.start()] + word[doubled.start() + 1 :]
    at = chance.randrange(0 if chance.random() < 0.25 else 1, len(word))
    head, letter, tail = word[:at], word[at], word[at + 1 :]
    near = chance.choice([key for key in ascii_lowercase if key != letter and adjacent_keys(key, letter)] or "e")
    edits = {
        head + tail: 30,
        head + tail[:1] + letter + tail[1:]: 20,
        head + letter + letter + tail: 8,
        head + letter + near + tail: 7,
        head + chance.choice(ascii_lowercase) + letter + tail: 5,
        head + near + tail: 10,
        head + chance.choice(VOWELS if letter in VOWELS else ascii_lowercase) + tail: 35 if letter in VOWELS else 5,
    }
    return chance.choices(list(edits), list(edits.values()))[0]


def with_typos(rows: Sequence[Row], seen: Mapping[str, int], count: int, seed: int) -> Iterator[Row]:
    """`seen` counts the corpus's words. People make the same typos again and again, so those in it come up more."""
    chance = random.Random(seed)
    for row in chance.choices(rows, k=count):
        if words := list(_WORD.finditer(row.text, 0, _LONGEST)):
            word = chance.choices(words, [len(word[0]) for word in words])[0]
            typos = [_mistype(word[0], chance) for _ in range(_TRIES)]
            times = [seen.get(typo.lower(), 0) for typo in typos]
            start, [typo] = word.start(), chance.choices(typos, [1 + one * (one < _A_WORD) for one in times])
            text = row.text[:start] + typo + row.text[word.end() : word.end() + _REST]
            yield Row(text, row.doc, (Error(start, start + len(typo), word[0], "typo"),))
