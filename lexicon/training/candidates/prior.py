"""The prior of each pair: how likely is a writer who means one word to write the other?

A Poisson regression gives the rate that the kind of slip suggests. Each pair's own count of real slips then
moves it, as far as that count warrants. This is done for the slips that commits fixed in documentation, which are
many, and then for those of informal text, which are few and of other sorts. The prior is the mean of the two.

Programmers seldom write of flour, so most homophones have no counts. Such a pair falls back on the usual rate of the
well-counted pairs of its kinship, from which its own count then moves it in the same way.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.candidate import AGAIN, NEAR_SOUND, SAME_SOUND, TAUGHT_TOGETHER, Candidate
from confusible._candidates.edits import VOWELS, adjacent_keys, single_edit
from confusible._classes import words_of
from confusible._model.stack import Stack
from confusible._settings.schema import GRAMMAR_RULES
from confusible._settings.values import Phrase

from ..fits.regression import fit_poisson
from ..text.corpus import Corpus
from ..text.real import RealSlip
from ..words.scowl import FUNCTION_WORDS, pronunciations, sound_alike
from .pairs import Kind, Pairs

_SLIPS_A_TOKEN = 1 / 150  # of every kind, in unedited text
_SWAPS_A_TOKEN = 1 / 600  # of the kinds that the informal text has labels for
_SMOOTHING = 0.7  # the kind of slip counts as much as this many real slips of the pair
_MOST_FROM_ONE_SOURCE = 3  # one writer's habit is not everybody's
_HIGHEST_RATE = 0.2
_WELL_COUNTED = 2  # real slips
# Writers fix their plain slips before they commit, so the commits' rates are too low for these changes.
_PLAIN_RATE = 1e-3
_PLAIN = frozenset({"case", "adverb", "one>many", "many>one", "VBD>VB", "VBN>VB", "VBD>VBN", "VB>VBG", "JJ>JJR"})
_PLAIN |= {"no word>VBD", "no word>NNS", "no word>NN's", "rare word>VBD", "rare word>NNS"}
_DOCS_SHARE = 0.85  # of the commits' text is like the corpus's documentation, and the rest like all of it


def _near_in_sound(first: str, second: str) -> bool:
    """Whether the two are one phoneme apart."""
    sounds = [pronunciations().get(word, [()])[0] for word in (first, second)]
    phonemes = sorted({*sounds[0], *sounds[1]})
    ours, theirs = ("".join(chr(65 + phonemes.index(one)) for one in sound) for sound in sounds)
    return all(sounds) and single_edit(ours, theirs) is not None


def pair_features(written: str, meant: str, kind: Kind, counts: Mapping[str, int]) -> dict[str, float]:
    if not (written and meant):
        return {"base": 1.0, "doubled" if written == AGAIN else kind.rule: 1.0}
    if " " in written and " " in meant:  # one word slips, and in this phrase it sounds like the other: should of
        words = pair_features(written.split()[-1], meant.split()[-1], kind, counts)
        return words | {"same sound": 1.0}
    features = {
        "base": 1.0,
        "meant is common": (math.log(counts[meant] + 1) - 10) / 3,
        "written is common": (math.log(counts[written] + 1) - 8) / 3,
        "classic": bool(kind.kinship & TAUGHT_TOGETHER),
    }
    features |= dict.fromkeys(kind.changes, 1 / max(len(kind.changes), 1))
    if kind.rule == "word-form":
        sizes = {f"{name}, for a form": features.pop(name) for name in ("meant is common", "written is common")}
        return features | sizes | {kind.rule: 1.0, "a form one edit away": single_edit(written, meant) is not None}
    if kind.rule == "split-join":
        way, parts = ("split", written.split()) if " " in written else ("joined", meant.split())
        return features | {
            way: 1.0,
            "a part is tiny": min(map(len, parts)) <= 2 and not set(parts) <= FUNCTION_WORDS,
            "joined verb and particle": way == "joined" and parts[-1] in words_of("particle"),
            "split after a function word": way == "split" and parts[0] in FUNCTION_WORDS,
            "parts keep their sound": any(
                head + tail in pronunciations().get("".join(parts), ())
                for head in pronunciations().get(parts[0], ())
                for tail in pronunciations().get(parts[-1], ())
            ),
        }
    features |= {
        "same sound": sound_alike(written, meant),
        "near in sound": _near_in_sound(written, meant),
        "apostrophe": written.replace("'", "") == meant.replace("'", ""),
        "both function words": {written, meant} <= FUNCTION_WORDS,
        "length": math.log(len(meant) / 4),
    }
    edit = single_edit(written, meant)
    if edit is None:
        return features | {"several edits": 1.0}
    last = edit.place + max(len(edit.meant), len(edit.written)) >= max(len(written), len(meant))
    features |= {edit.kind: 1.0, "doubling": edit.doubling, "first letter": edit.place == 0, "last letter": last}
    if edit.kind == "replaced":
        features |= {
            "adjacent keys": adjacent_keys(edit.meant, edit.written),
            "vowel for vowel": edit.meant in VOWELS and edit.written in VOWELS,
            "vowel for consonant": (edit.meant in VOWELS) != (edit.written in VOWELS),
            "first letter replaced": edit.place == 0,
        }
    return features


class Priors:
    def __init__(self, pairs: Pairs, corpus: Corpus, full: Stack, sets: list[list[str]]) -> None:
        self.pairs, self._listed = pairs, {pair for members in sets for pair in permutations(members, 2)}
        self.index = {pair: number for number, pair in enumerate(pairs)}
        phrases = sorted({part for pair in pairs for phrase in pair if phrase for part in (phrase, phrase.split()[-1])})
        counts = dict(zip(phrases, full.count([phrase.split() for phrase in phrases]), strict=True)) | {"": full.size}
        rows = [pair_features(written, meant, kind, counts) for (written, meant), kind in pairs.items()]
        names = ["base", *sorted({name for row in rows for name in row} - {"base"})]
        self._features = np.array([[row.get(name, 0.0) for name in names] for row in rows], np.float64)
        self._written, self._meant = np.array([[counts[word] + 0.5 for word in pair] for pair in pairs]).T / full.size
        in_docs = corpus.leanings(counts, "docs")
        self._meant_in_docs = self._meant * [_DOCS_SHARE * in_docs[meant] + 1 - _DOCS_SHARE for _, meant in pairs]
        self._plain = np.array([not _PLAIN.isdisjoint(kind.changes) for kind in pairs.values()])
        self._swaps = np.array([kind.rule not in GRAMMAR_RULES for kind in pairs.values()])
        self._kinships = np.array([kind.kinship for kind in pairs.values()])

    def fit(self, slips: Sequence[RealSlip], by_kind_only: bool = False) -> Floats:
        """[pair] log priors."""
        seen = self._seen(slip for slip in slips if not slip.informal)
        rates = _rates(self._features, seen, self._meant_in_docs / _SLIPS_A_TOKEN, by_kind_only)
        of_kinship = self._of_kinship(rates, seen, by_kind_only)
        swaps, seen = self._swaps, self._seen(slip for slip in slips if slip.informal)
        if seen[swaps].any():
            features = self._features[swaps][:, self._features[swaps].any(axis=0)]
            features = np.column_stack([features, np.log(rates[swaps] / np.median(rates[swaps]))])
            informal = _rates(features, seen[swaps], self._meant[swaps] / _SWAPS_A_TOKEN, by_kind_only)
            rates[swaps] = (rates[swaps] + informal) / 2
        return np.asarray(np.log(np.clip(rates, np.maximum(_PLAIN_RATE * self._plain, of_kinship), _HIGHEST_RATE)))

    def _of_kinship(self, rates: Floats, seen: Floats, by_kind_only: bool) -> Floats:
        """[pair] 0 for a pair that has none."""
        usual = np.zeros(len(rates))
        for kinship in (SAME_SOUND, NEAR_SOUND, TAUGHT_TOGETHER):
            akin = self._kinships & kinship != 0
            if (counted := akin & (seen >= _WELL_COUNTED)).any():
                usual[akin] = np.maximum(usual[akin], np.median(rates[counted]))
        return usual if by_kind_only else _moved(usual, seen, self._meant_in_docs / _SLIPS_A_TOKEN * seen.sum())

    def candidates(self, priors: Floats) -> Sequence[Candidate]:
        odds = priors + np.log(self._meant / self._written)
        return [
            Candidate(*_phrases(pair), kind.rule, prior, chance, pair in self._listed, kinship=kind.kinship)
            for (pair, kind), prior, chance in zip(self.pairs.items(), priors.tolist(), odds.tolist(), strict=True)
        ]

    def _seen(self, slips: Iterable[RealSlip]) -> Floats:
        seen = np.zeros(len(self.pairs))
        for slip, count in Counter(slips).items():
            if (pair := (slip.written, slip.meant)) in self.index:
                beyond = max(count - _MOST_FROM_ONE_SOURCE, 0)
                seen[self.index[pair]] += count - beyond + 2 * (math.sqrt(1 + beyond) - 1)
        return seen


def _rates(features: Floats, seen: Floats, chances_a_slip: Floats, by_kind_only: bool) -> Floats:
    chances = chances_a_slip * seen.sum()  # how often the slips' writers meant each word
    rates: Floats = np.exp(features @ fit_poisson(features, seen, chances, intercept=0))
    return rates if by_kind_only else _moved(rates, seen, chances)


def _moved(rates: Floats, seen: Floats, chances: Floats) -> Floats:
    return np.asarray(rates * (seen + _SMOOTHING) / (rates * chances + _SMOOTHING))


def _phrases(pair: tuple[str, str]) -> tuple[Phrase, Phrase]:
    return tuple(pair[0].split()), tuple(pair[1].split())
