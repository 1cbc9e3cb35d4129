"""Drop the sentences that would teach a slip as normal: stammers, false starts, dialect, and closed phrasal verbs."""

from collections.abc import Iterable

import numpy as np

from confusible._arrays import Flags
from confusible._classes import words_of
from confusible._tokens import EDGE, LOWER, SYMBOL

from ..words.forms import is_verb
from ..words.scowl import FUNCTION_WORDS
from .corpus import EDITED, Corpus, genre

_SPOKEN = ("podcasts", "briefings")
_BREAKS = ("—", "...")  # how transcripts mark a false start
_CLAUSE_OPENERS = (EDGE, '"', "but", "if", "when", "because", "that", "so")
# Pairs that only dialect has at the start of a clause. Novels and transcripts are full of them.
_DIALECT = (
    (("he", "she", "it"), ("don't", "ain't", "weren't", "are", "come", "seen", "done", "been")),
    (("we", "you", "they"), ("was", "wasn't", "is", "has", "says", "ain't", "seen", "done", "been")),
    (("i",), ("is", "has", "says", "ain't", "seen", "done", "been")),
)
_LEAST_COUNT = 20
_LEAST_OPEN_SHARE = 0.02  # `begin` is not `beg in`


def phrasal_nouns(corpus: Corpus) -> list[str]:
    """The words that are a verb and its particle, closed up: login, backup."""
    numbers = {word: number for number, word in enumerate(corpus.words)}
    found, names = [], corpus.names()
    for particle in filter(numbers.__contains__, words_of("particle")):
        opened = np.bincount(corpus.ids[:-1][corpus.ids[1:] == numbers[particle]], minlength=len(numbers))
        for word, count in corpus.counts.items():
            verb = word.removesuffix(particle)
            if count >= _LEAST_COUNT and verb != word and verb in numbers and verb not in FUNCTION_WORDS:
                common = opened[numbers[verb]] >= max(_LEAST_COUNT, _LEAST_OPEN_SHARE * count)
                other_word = word in names or corpus.counts.get(word + "g", 0) > count  # Dustin, talkin'
                found += [word] if common and len(verb) > 2 and is_verb(verb) and not other_word else []
    return sorted(found)


def cleaned(corpus: Corpus) -> Corpus:
    return corpus.without(misleading(corpus, phrasal_nouns(corpus)))


def misleading(corpus: Corpus, closed_verbs: Iterable[str]) -> Flags:
    """[sentence]"""

    def among(words: Iterable[str]) -> Flags:
        return np.array(list(map(set(words).__contains__, corpus.words)))[corpus.ids]

    def sentences_with(tokens: Flags) -> Flags:
        return np.logical_or.reduceat(tokens[:-1], corpus.edges[:-1])

    doubled = (corpus.ids == np.roll(corpus.ids, 1)) & (corpus.shapes == LOWER)
    no_noun_follows = np.roll(among(FUNCTION_WORDS) | (corpus.shapes == SYMBOL), -1)
    as_verb = np.roll(among(words_of("before a verb")), 1) & no_noun_follows | np.roll(
        among(words_of("before an object")), -1
    )
    unedited = corpus.by_sentence(lambda name: genre(name) not in EDITED) > 0
    spoken = corpus.by_sentence(lambda name: any(kind in name for kind in _SPOKEN)) > 0
    pairs = np.any([among(subjects) & np.roll(among(verbs), -1) for subjects, verbs in _DIALECT], axis=0)
    return np.asarray(
        (sentences_with(doubled) & unedited)
        | sentences_with(pairs & np.roll(among(_CLAUSE_OPENERS), 1))
        | (sentences_with(among(_BREAKS)) & spoken)
        | sentences_with(among(closed_verbs) & as_verb)
    )
