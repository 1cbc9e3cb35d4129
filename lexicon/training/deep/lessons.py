"""What the encoder is tuned on: stretches of text, with a tag for each word."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from pathlib import Path
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._checking.wording import spelled
from confusible._networks.encoder.windows import LEFT, RIGHT, shown
from confusible._networks.tagger import Tagger
from confusible._tokens import CAPITALISED, EDGE_ID, PLACEHOLDER, SYMBOL, Tokens, tokenize

from ..planting.planter import NOTHING, Planter
from ..text.cleaning import misleading
from ..text.corpus import Corpus, read_lines, source_weight

_PARAGRAPHS_AT_A_TIME = 1_500
_CHARACTERS_A_BYTE = 3.6  # of a packed file
# How much a word is worth a lesson, beside one of which the tagger is quite unsure.
_IF_DOUBTED, _IF_SWAPPED, _IN_ANY_CASE = 0.08, 0.3, 0.001
_SHARE = 0.12  # of the words that are worth most

log = logging.getLogger(__name__)


class Lesson(NamedTuple):
    words: list[str]
    tags: list[int]
    opens: bool  # whether it begins where its sentence does
    closes: bool


def lesson_at(words: Sequence[str], tags: Sequence[int], place: int) -> Lesson:
    """Of a sentence, what the checker would read for one place."""
    first, end = max(place - LEFT, 0), place + 1 + RIGHT
    return Lesson(list(words[first:end]), list(tags[first:end]), first == 0, end >= len(words))


def planted_lessons(
    files: Sequence[Path], characters: int, planter: Planter, tagger: Tagger, closed_verbs: list[str], seed: int
) -> Iterator[Lesson]:
    """From about so many characters of the corpus. The encoder is slow, so most are hard for the tagger."""
    random = np.random.default_rng([seed, 5])
    sizes = [path.stat().st_size * (_CHARACTERS_A_BYTE if path.suffix == ".xz" else 1) for path in files]
    share = characters / np.dot(sizes, [source_weight(path.name) for path in files])
    for path in files:
        lines = read_lines(path)
        lines = list(compress(lines, random.random(len(lines)) < share * source_weight(path.name)))
        log.info("planting in %d paragraphs of %s", len(lines), path.name)
        for at in range(0, len(lines), _PARAGRAPHS_AT_A_TIME):
            tokens = tokenize(lines[at : at + _PARAGRAPHS_AT_A_TIME])
            part = Corpus(tokens.words.texts, tokens.ids, tokens.shapes, {path.name: len(tokens) - 1})
            if len(tokens) > 1:
                unfit = np.append(np.repeat(misleading(part, closed_verbs), np.diff(part.edges)), True)
                yield from _planted(tokens, ~unfit, planter, tagger, random)


def _planted(
    tokens: Tokens, usable: Flags, planter: Planter, tagger: Tagger, random: np.random.Generator
) -> Iterator[Lesson]:
    numbers = planter.words.ids
    ids = np.array([numbers.get(word, numbers[PLACEHOLDER]) for word in tokens.words.texts])[tokens.ids]
    planted = planter.plant(ids, tokens.shapes.astype(np.int64), random)
    sources, columns = np.nonzero(planted.ids != NOTHING)
    written, shapes, tags = (part[sources, columns] for part in planted)
    kept = np.append(True, (written[1:] != EDGE_ID) | (written[:-1] != EDGE_ID))
    sources, columns, written, shapes, tags = (part[kept] for part in (sources, columns, written, shapes, tags))
    spoiled = Tokens.without_text(planter.words, written, shapes)

    doubt = 1 / (1 + np.exp(-np.logaddexp.reduce(tagger.odds(spoiled), axis=1)))
    worth = (4 * doubt * (1 - doubt)) ** 2 + _IF_DOUBTED * doubt + _IF_SWAPPED * (tags == 1) * (1 - doubt)
    chosen = (random.random(len(worth)) < _SHARE * (worth + _IN_ANY_CASE)) & usable[sources] & (written != EDGE_ID)

    def words_of(places: Iterable[int]) -> Iterator[str]:
        last = -1
        for place in places:
            source, same = int(sources[place]), columns[place] == 1 and written[place] == ids[sources[place]]
            word = shown(tokens, source).lstrip() if same else spelled((planter.words.texts[written[place]],))
            if not same or shapes[place] != tokens.shapes[source]:
                word = word[0].upper() + word[1:] if shapes[place] >= CAPITALISED else word.lower()
            yield " " * _is_spaced(tokens, source, last, shapes[place] == SYMBOL and (same or word[0] in "'-")) + word
            last = source

    for place in _one_for_each_window(np.flatnonzero(chosen)):
        first, end = int(spoiled.sentence_starts[place]) + 1, int(spoiled.sentence_ends[place])
        yield lesson_at(list(words_of(range(first, end))), tags[first:end].tolist(), place - first)


def _is_spaced(tokens: Tokens, source: int, last: int, is_mark: bool) -> bool:
    """Of what is written for the token `source`, after what was written for `last`. Spaces must give no slip away."""
    if last < 0 or is_mark:
        return last < 0 or bool(tokens.spaced[source])
    return source == last or bool(tokens.spaced[last + 1] or tokens.shapes[source] == SYMBOL)


def _one_for_each_window(places: Ints) -> list[int]:
    return list(places[np.diff(places, prepend=-RIGHT - 1) > RIGHT].tolist())
