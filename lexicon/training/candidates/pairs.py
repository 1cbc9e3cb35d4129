"""Every pair of things that one might write for the other: sets, neighbours, splits, forms and small words."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from confusible._candidates.candidate import AGAIN, IN_A_PHRASE, NEAR_SOUND, SAME_SOUND, TAUGHT_TOGETHER
from confusible._candidates.lexicon import ENGLISH_LETTERS, Lexicon
from confusible._candidates.phrases import fixed_phrases
from confusible._model.stack import Stack

from ..text.corpus import Corpus
from ..text.real import RealSlip
from ..words.forms import derivations, inflections, is_verb, possessives, same_word
from ..words.grammar import ONLY_EXTRA, grammar_pairs
from ..words.scowl import FUNCTION_WORDS, WordList, read_list
from .sounds import homophones, near_homophones


class Kind(NamedTuple):
    rule: str
    changes: frozenset[str] = frozenset()  # how the two are related, where their spellings do not tell
    kinship: int = 0


Pairs = dict[tuple[str, str], Kind]  # by what is written and what is meant; a phrase has spaces between its tokens

SMALL_WORDS = [word for line in read_list("small-words.txt") for word in line]

_LEAST_COUNT = 10  # what the corpus has hardly seen is never suggested
_PART_COUNT = 100
_DERIVED_COUNT, _PLURAL_POSSESSIVE_COUNT = 80, 200
_POSSESSIVE_COUNT = 12
_LEAST_SOURCES = 2  # a pair that one project alone confused may be one writer's habit, or a wrong label
_OPEN_VERB_SHARE = 0.02  # a noun may be written open, but no verb: to show case
_NOUN_SHARE = 0.05  # of its occurrences follow an article, if a word is a noun or an adjective
_EITHER_WAY = frozenset(phrase for line in read_list("either-way.txt") for phrase in line)


def confusible_sets(words: WordList, counts: Mapping[str, int]) -> list[list[str]]:
    """The classic sets, then the homophones among everyday words."""
    sets = read_list("classic-sets.txt")
    covered = {pair for members in sets for pair in permutations(members, 2)}
    for members in homophones(words, counts):
        if not covered.issuperset(permutations(members, 2)):
            covered.update(permutations(members, 2))
            sets.append(members)
    return sets


def all_pairs(words: WordList, sets: list[list[str]], stack: Stack, corpus: Corpus, slips: Iterable[RealSlip]) -> Pairs:
    listed, lexicon = sorted(words.sizes), Lexicon.of(words.sizes)
    counts = dict(zip(listed, stack.count([(word,) for word in listed]), strict=True))
    names = corpus.names() - FUNCTION_WORDS  # the counts say nothing of these as words
    offered = {w for w in listed if counts[w] >= _LEAST_COUNT and w not in names and set(w) <= set(ENGLISH_LETTERS)}
    pairs: Pairs = {}
    for meant in sorted(offered):
        for written in lexicon.neighbours(meant):
            if not words.variants(written, meant):
                pairs[written, meant] = Kind("neighbour")
    for pair in derivations({word: counts[word] for word in sorted(offered)}, _DERIVED_COUNT):
        pairs[pair] = pairs[pair[::-1]] = Kind("confusible", frozenset({"derived"}))
    forms = inflections(words)
    for (written, meant), changes in sorted(forms.items()):
        if offered.issuperset(meant.split()):
            pairs[written, meant] = Kind("word-form", frozenset(changes))
    pairs |= _possessives(words, stack) | _of_grammar(words, stack, corpus.counts)
    pairs |= dict.fromkeys([("a", "an"), ("an", "a")], Kind("word-form", frozenset({"article"})))
    pairs |= dict.fromkeys(_splits_and_joins(counts, stack), Kind("split-join"))
    for members in sets:
        for first, second in combinations(members, 2):
            rule = "split-join" if first.replace(" ", "") == second.replace(" ", "") else "confusible"
            pairs[first, second] = pairs[second, first] = Kind(rule)
    for (written, meant), sources in sorted(Counter(slip[:2] for slip in set(slips)).items()):
        if sources >= _LEAST_SOURCES and meant in offered:
            if written in counts and not words.variants(written, meant) and not same_word(written, meant):
                pairs.setdefault((written, meant), Kind("confusible", frozenset({"learned"})))
            elif sources > _LEAST_SOURCES and written.replace(" ", "") == meant and written not in _EITHER_WAY:
                pairs.setdefault((written, meant), Kind("split-join"))  # others took it for more than style
    for pair, kinship in _kinships(words, corpus.counts):
        kind = pairs.get(pair, Kind("confusible"))
        pairs[pair] = kind._replace(kinship=kind.kinship | kinship)
    pairs |= {("", word): Kind("missing-word") for word in SMALL_WORDS}
    return pairs | {(word, ""): Kind("extra-word") for word in (*SMALL_WORDS, *ONLY_EXTRA, AGAIN)}


def _kinships(words: WordList, counts: Mapping[str, int]) -> Iterator[tuple[tuple[str, str], int]]:
    for kinship, sets in (
        (SAME_SOUND, homophones(words, counts)),
        (NEAR_SOUND, near_homophones(words, counts)),
        (TAUGHT_TOGETHER, read_list("classic-sets.txt") + read_list("classic-neighbours.txt")),
    ):
        yield from ((pair, kinship) for members in sets for pair in permutations(members, 2))
    for phrase in fixed_phrases():
        yield from (((" ".join(wrong), " ".join(phrase.right)), IN_A_PHRASE) for wrong in phrase.wrong)


def _possessives(words: WordList, stack: Stack) -> Pairs:
    found = sorted(possessives(words))
    counts = stack.count([meant.split() for _, meant, _ in found])
    return {
        (written, meant): Kind("word-form", frozenset({change}))
        for (written, meant, change), count in zip(found, counts, strict=True)
        if count >= (_POSSESSIVE_COUNT if " " in meant else _PLURAL_POSSESSIVE_COUNT)
    }


def _of_grammar(words: WordList, stack: Stack, counts: Mapping[str, int]) -> Pairs:
    found = list(grammar_pairs(words, counts))
    seen = stack.count([meant.split() for _, meant, _ in found])
    return {
        (written, meant): Kind("word-form", frozenset({change}))
        for (written, meant, change), count in zip(found, seen, strict=True)
        if count >= _POSSESSIVE_COUNT
    }


def _splits_and_joins(counts: Mapping[str, int], stack: Stack) -> Iterator[tuple[str, str]]:
    splits = [
        (word[:place], word[place:])
        for word in counts
        for place in range(1, len(word))
        if min(counts.get(word[:place], 0), counts.get(word[place:], 0)) >= _PART_COUNT
    ]
    heads = sorted({head for head, _ in splits})
    after_articles = np.sum([stack.count([(article, head) for head in heads]) for article in ("the", "a")], axis=0)
    modifiers = {head for head, count in zip(heads, after_articles, strict=True) if count > _NOUN_SHARE * counts[head]}
    modifiers -= FUNCTION_WORDS
    for (head, tail), open_count in zip(splits, stack.count(splits), strict=True):
        closed, opened = head + tail, f"{head} {tail}"
        if opened in _EITHER_WAY:
            continue
        grammatical = head in FUNCTION_WORDS or tail in FUNCTION_WORDS
        style = _matter_of_style(open_count, counts[closed], head in modifiers)
        style &= not (is_verb(closed) and open_count < _OPEN_VERB_SHARE * counts[closed])
        if counts[closed] >= _LEAST_COUNT and ((grammatical and head not in modifiers) or not style):
            yield opened, closed
        if grammatical and open_count >= _LEAST_COUNT:
            yield closed, opened


def _matter_of_style(open_count: int, closed_count: int, modifier_first: bool) -> bool:
    """Whether edited text writes a compound open too often to call that a slip.

    English may always put a noun or an adjective before a word, so only a well-worn compound of that kind has to
    be closed.
    """
    if modifier_first:
        return open_count + 5 > 0.005 * closed_count
    return open_count > (0.03 if open_count >= 150 else 0.3) * closed_count
