"""Which passages, and which short runs of words, are not English."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from confusible._arrays import Flags
from confusible._classes import words_of
from confusible._language import Language
from confusible._tokens import LOWER, SYMBOL, Tokens

_FOREIGN_SHARE = 0.3  # of a run's words
_NEIGHBOURS = 2  # paragraphs on each side
_SAMPLE = 600  # characters of each
_WORD, _OTHER_SCRIPT = re.compile(r"[^\W\d_]+(?:'[a-z]+)?"), re.compile(r"[^\W\0-\u03ff]")
_LETTERS_A_SIGN = 8  # of another script count as much as one telling word


def foreign_tokens(tokens: Tokens, language: Language, own: Flags) -> Flags:
    """[token] whether its passage, or the few words around it, have more evidence of another language than of this.

    `own` is by token: the words to take as this language's too. Capitalised words may be names in any language, so
    only known ones count.
    """
    lower = tokens.shapes == LOWER
    unknown, telling = ~language.know_each(tokens) & ~own, tokens.among(words_of("foreign")) & ~own
    english = tokens.among(words_of("english"))
    against = np.where(telling, 2.0, unknown) * lower + telling * (tokens.shapes > LOWER) * 0.5
    support = np.where(english, 2.0, (~unknown & ~telling) * 0.5)  # many English words are other languages' too
    in_passage = np.bincount(tokens.paragraphs, support * (tokens.shapes != SYMBOL) - against) < -1

    # A run is the words between two English function words or marks. It needs two signs, one of them telling.
    breaks = english | (tokens.shapes == SYMBOL)
    runs, signs = np.cumsum(breaks), (telling | unknown) & lower
    tells, told, size = (np.bincount(runs, flags & ~breaks) for flags in (telling & lower, signs, ~breaks))
    in_run = (tells >= 1) & (told >= 2) & (told >= _FOREIGN_SHARE * size)
    return np.asarray(in_passage[tokens.paragraphs] | in_run[runs] & ~breaks)


def amid_another_language(paragraphs: Sequence[str], number: int) -> bool:
    """Whether a paragraph shows no sign of English, as a short heading may not, and those around it are foreign."""
    if _signs(paragraphs[number][:_SAMPLE])[0]:
        return False
    around = paragraphs[max(number - _NEIGHBOURS, 0) : number + _NEIGHBOURS + 1]
    english, foreign = map(sum, zip(*(_signs(text[:_SAMPLE]) for text in around), strict=True))
    return bool(foreign > 2 * english + 1)


@lru_cache(1 << 12)
def _signs(text: str) -> tuple[int, float]:
    """How many signs there are of English, and of other languages."""
    words = _WORD.findall(text.lower())
    english, foreign = (sum(map(words_of(name).__contains__, words)) for name in ("english", "foreign"))
    return english, foreign + len(_OTHER_SCRIPT.findall(text)) / _LETTERS_A_SIGN
