"""The fixed phrases of `phrases.txt`, which says how they are written."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

import confusible_en
from confusible._arrays import Ints, is_among
from confusible._classes import words_of
from confusible._settings.values import Phrase
from confusible._tokens import Tokens

ANY = ("*",)  # a place at which any one token may stand

_LINE = re.compile(r"(.*)\[([^:]+)(?:: (.+))?\](.*)")


class FixedPhrase(NamedTuple):
    before: tuple[tuple[str, ...], ...]  # for each place, the tokens that may stand there
    right: Phrase
    wrong: tuple[Phrase, ...]
    after: tuple[tuple[str, ...], ...]


def _places(text: str) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(_either(place)) for place in text.split())


def _either(place: str) -> Iterator[str]:
    for word in place.split("/"):
        yield from sorted(words_of("possessive")) if word == "_" else (word,)


def parse(line: str) -> FixedPhrase:
    parts = _LINE.fullmatch(line)
    assert parts, line
    wrong = tuple(tuple(one.split()) for one in parts[3].split(", ")) if parts[3] else ()
    return FixedPhrase(_places(parts[1]), tuple(parts[2].split()), wrong, _places(parts[4]))


@cache
def fixed_phrases() -> list[FixedPhrase]:
    lines = Path(confusible_en.__file__).with_name("phrases.txt").read_text(encoding="utf-8").splitlines()
    return [parse(line) for line in lines if line and not line.startswith("#")]


@cache
def _by_right_word() -> dict[Phrase, list[FixedPhrase]]:
    found: dict[Phrase, list[FixedPhrase]] = {}
    for phrase in fixed_phrases():
        found.setdefault(phrase.right, []).append(phrase)
    return found


@cache
def _by_wrong_word() -> dict[str, list[tuple[Phrase, FixedPhrase]]]:
    """By its first token."""
    found: dict[str, list[tuple[Phrase, FixedPhrase]]] = {}
    for phrase in fixed_phrases():
        for wrong in phrase.wrong:
            found.setdefault(wrong[0], []).append((wrong, phrase))
    return found


def _around(tokens: Tokens, start: int, written: Phrase, phrase: FixedPhrase) -> Phrase:
    """The tokens there, with the right word put in, if they make this phrase."""
    places, texts = (*phrase.before, *((word,) for word in written), *phrase.after), tokens.words.texts
    first = start - len(phrase.before)
    words = [texts[word] for word in tokens.ids[max(first, 0) : first + len(places)].tolist()]
    if len(words) < len(places) or not all(
        place == ANY or word in place for place, word in zip(places, words, strict=True)
    ):
        return ()
    return *words[: len(phrase.before)], *phrase.right, *words[len(phrase.before) + len(written) :]


def phrase_around(
    tokens: Tokens, start: int, written: Phrase, right: Phrase, among: Sequence[FixedPhrase] = ()
) -> Phrase:
    """The fixed phrase that has `right` where the text has `written`, or nothing."""
    phrases = (one for one in among or _by_right_word().get(right, ()) if written == right or written in one.wrong)
    return next(filter(None, (_around(tokens, start, written, one) for one in phrases)), ())


def places_of_wrong_words(tokens: Tokens) -> Ints:
    wrong, texts, size = _by_wrong_word(), tokens.words.texts, len(tokens.words)
    present = wrong.keys() & tokens.words.ids.keys()
    # Many wrong words are common, so a neighbour is looked up with each before the whole phrase is.
    places, ids, numbers = np.flatnonzero(tokens.among(present)), tokens.ids.astype(np.int64), tokens.words.numbers
    pairs, alone = list[int](), list[int]()
    for word in present:
        number = tokens.words.ids[word]
        for written, phrase in wrong[word]:
            if phrase.before and phrase.before[-1] != ANY:
                pairs += [other * size + number for other in numbers(phrase.before[-1])]
            elif (after := written[1:2] or (*phrase.after, ANY)[0]) != ANY:
                pairs += [number * size + other for other in numbers(after)]
            else:
                alone.append(number)
    near = is_among(ids[places - 1] * size + ids[places], pairs) | is_among(ids[places] * size + ids[places + 1], pairs)
    near |= is_among(ids[places], alone)
    found = [at for at in places[near].tolist() if any(_around(tokens, at, *one) for one in wrong[texts[ids[at]]])]
    return np.array(found, np.intp)
