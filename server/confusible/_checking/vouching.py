"""The last step of a verdict: what the rest of the document says for a word that its passage makes suspect.

It only ever speaks for the word, and a slip cannot vouch for itself: the copies of its sentence do not count, nor do
the uses of a real word that are suspect too. Those of a word that no lexicon has count apart, as a term's always are.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from confusible._candidates.candidate import Candidate
from confusible._checking.usage import Usage, Use, different, plain, use_at
from confusible._classes import CONTRACTED, words_of
from confusible._language import Language
from confusible._networks.fitted import Features

_OF_TERMS = ("confusible", "neighbour", "unknown-word")  # the rules that may mistake a term
_SMALL_WORD = 5e-4  # of all tokens. Every document has such a word, so its uses say nothing
_CLOSED = words_of(
    *("subject pronoun", "only an object", "article", "possessive", "demonstrative", "quantifier", "wh-word"),
    *("be", "have", "do", "modal", *(f"contracted {verb}" for verb in CONTRACTED)),
    *("preposition", "conjunction", "subordinator", "adverb", "degree", "english"),
)
_MOST_USES = 12  # more say no more


class Doubt(NamedTuple):
    """A suspect word, with all that the document's evidence depends on."""

    written: bytes
    meant: bytes  # empty if it is no one word
    rule: str
    use: Use


class Evidence(NamedTuple):
    """Each counts different sentences of the document, other than the word's own."""

    trusted: int  # those that have the word, where nothing is wrong with it
    suspect: int  # those in which it is suspect too
    in_phrase: int  # those trusted ones in which it has the same neighbour, and that is no small word
    fixes: int  # those that have the suggested word


def doubt_of(language: Language, best: Candidate, text: str, start: int, end: int) -> Doubt | None:
    """For a suspect span of a paragraph. None if other uses have no say: grammar, a small word, a user's own set."""
    if best.rule not in _OF_TERMS or len(best.written) != 1 or best.written[0] in _CLOSED or (best.own and best.listed):
        return None
    written, meant = plain(best.written[0]).split(), plain(" ".join(best.meant)).split()
    is_small = np.array(language.stack.count([best.written, best.meant])) > _SMALL_WORD * language.stack.size
    if is_small[0] or len(written) != 1:
        return None
    return Doubt(
        written[0], meant[0] if len(meant) == 1 and not is_small[1] else b"", best.rule, use_at(text, start, end)
    )


class Witness:
    """One document's evidence. An edit costs only the words whose uses it changed."""

    def __init__(self) -> None:
        self._usage = Usage()
        self._groups: dict[bytes, set[Doubt]] = {}
        self._evidence: dict[Doubt, Evidence] = {}

    def hear(self, paragraphs: Iterable[str], doubts: Iterable[Doubt]) -> dict[Doubt, Evidence]:
        groups = defaultdict(set)
        for doubt in doubts:
            groups[doubt.written].add(doubt)
        words = {*groups, *(doubt.meant for group in groups.values() for doubt in group if doubt.meant)}
        changed = self._usage.update(paragraphs, words) if words else set()
        evidence: dict[Doubt, Evidence] = {}
        for written, group in groups.items():
            same = group == self._groups.get(written) and changed.isdisjoint([written, *(one.meant for one in group)])
            evidence |= {one: self._evidence[one] for one in group} if same else self._of_word(written, group)
        self._groups, self._evidence = groups, evidence
        return evidence

    def _of_word(self, written: bytes, doubts: set[Doubt]) -> dict[Doubt, Evidence]:
        suspect = {doubt.use for doubt in doubts}
        befores, afters = {use.before for use in suspect}, {use.after for use in suspect}
        trusted = [use for use in self._usage.of(written) if use not in suspect]
        # What shares a side with a suspect use may be the same slip again, so it counts only as a phrase.
        apart = different([use for use in trusted if use.before not in befores and use.after not in afters])
        phrases = defaultdict(list)
        for use in trusted:
            for phrase in _phrases(use):
                phrases[phrase].append(use)
        in_phrase = {phrase: different(uses) for phrase, uses in phrases.items()}
        fixes = {meant: different(self._usage.of(meant)) for meant in {doubt.meant for doubt in doubts} if meant}
        others = different(suspect) - 1
        return {
            one: Evidence(
                apart,
                others,
                max((in_phrase.get(at, 0) for at in _phrases(one.use)), default=0),
                fixes.get(one.meant, 0),
            )
            for one in doubts
        }


def _phrases(use: Use) -> list[tuple[int, bytes]]:
    neighbours = [(-1, word) for word in use.before[-1:]] + [(1, word) for word in use.after[:1]]
    return [(side, word) for side, word in neighbours if word.isalpha() and word.decode() not in _CLOSED]


def features_of(heard: Sequence[tuple[Doubt, Evidence]]) -> Features:
    """None is below 0, and all are 0 for a word that the document has nowhere else."""
    trusted, suspect, in_phrase, fixes = np.array([evidence for _, evidence in heard], float).reshape(-1, 4).T
    typos = np.array([one.rule == "unknown-word" for one, _ in heard], bool)
    suspect *= typos
    uses = np.log1p(np.minimum(trusted + suspect, _MOST_USES))
    signs = {
        "trusted uses": np.log1p(np.minimum(trusted, _MOST_USES)),
        "suspect uses": np.log1p(np.minimum(suspect, _MOST_USES)),
        "several uses": uses * (trusted + suspect > 1),
        "uses without the fix": uses * (trusted + suspect) / (trusted + suspect + fixes + 1),
        "uses of the phrase": np.log1p(np.minimum(in_phrase, _MOST_USES)),
    }
    sorts = {"no word": typos, "another word": ~typos}
    return {f"{sign}, for {sort}": values * flags for sort, flags in sorts.items() for sign, values in signs.items()}
