"""The prior of each pair: how likely is a writer who means one word to write the other?

A Poisson regression gives the rate that the kind of slip suggests. Each pair's own count of real slips then
moves it, as far as that count warrants.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import permutations

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.candidate import Candidate
from confusible._candidates.edits import VOWELS, adjacent_keys, single_edit

from .pairs import Pairs
from .regression import fit_poisson
from .words import FUNCTION_WORDS, pronunciations, read_list, sound_alike

_SLIPS_A_TOKEN = 1 / 600  # in unedited text
_SMOOTHING = 0.5  # the kind of slip counts as much as this many real slips of the pair
_MOST_FROM_ONE_SOURCE = 3  # one writer's habit is not everybody's
_CLASSIC = {pair for members in read_list("classic-sets.txt") for pair in permutations(members, 2)}
_PARTICLES = {"up", "out", "in", "on", "off", "down", "back", "over", "around", "through"}


def _near_in_sound(first: str, second: str) -> bool:
    """Whether the two are one phoneme apart."""
    sounds = [pronunciations().get(word, [()])[0] for word in (first, second)]
    phonemes = sorted({*sounds[0], *sounds[1]})
    ours, theirs = ("".join(chr(65 + phonemes.index(one)) for one in sound) for sound in sounds)
    return all(sounds) and single_edit(ours, theirs) is not None


def pair_features(written: str, meant: str, rule: str, counts: Mapping[str, int]) -> dict[str, float]:
    features = {
        "base": 1.0,
        "meant is common": (math.log(counts[meant] + 1) - 10) / 3,
        "written is common": (math.log(counts[written] + 1) - 8) / 3,
        "classic": (written, meant) in _CLASSIC,
    }
    if rule == "split-join":
        kind, parts = ("split", written.split()) if " " in written else ("joined", meant.split())
        return features | {
            kind: 1.0,
            "a part is tiny": min(map(len, parts)) <= 2 and not set(parts) <= FUNCTION_WORDS,
            "joined verb and particle": kind == "joined" and parts[-1] in _PARTICLES,
            "split after a function word": kind == "split" and parts[0] in FUNCTION_WORDS,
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
    def __init__(self, pairs: Pairs, counts: Mapping[str, int], corpus_size: int, listed: set[tuple[str, str]]) -> None:
        self._pairs, self._listed = pairs, listed
        self.index = {pair: number for number, pair in enumerate(pairs)}
        rows = [pair_features(written, meant, rule, counts) for (written, meant), rule in pairs.items()]
        self.names = sorted({name for row in rows for name in row})
        self._features = np.array([[row.get(name, 0.0) for name in self.names] for row in rows], np.float64)
        frequencies = np.array([[counts[word] + 0.5 for word in pair] for pair in pairs]) / corpus_size
        self._written, self._meant = frequencies.T

    def fit(self, slips: Iterable[tuple[str, str, str]], by_kind_only: bool = False) -> Floats:
        """[pair] log priors, from real slips given as (written, meant, source)."""
        seen = np.zeros(len(self._pairs))
        for (written, meant, _), count in Counter(slips).items():
            if (written, meant) in self.index:
                seen[self.index[written, meant]] += min(count, _MOST_FROM_ONE_SOURCE) + math.log1p(
                    max(count - _MOST_FROM_ONE_SOURCE, 0)
                )
        chances = self._meant * seen.sum() / _SLIPS_A_TOKEN  # how often the slips' writers meant each word
        rates = np.exp(self._features @ fit_poisson(self._features, seen, chances, self.names.index("base")))
        if not by_kind_only:
            rates *= (seen + _SMOOTHING) / (rates * chances + _SMOOTHING)
        return np.asarray(np.log(np.minimum(rates, 0.2)))

    def candidates(self, priors: Floats) -> Sequence[Candidate]:
        odds = priors + np.log(self._meant / self._written)
        return [
            Candidate(tuple(pair[0].split()), tuple(pair[1].split()), rule, prior, chance, pair in self._listed)
            for (pair, rule), prior, chance in zip(self._pairs.items(), priors.tolist(), odds.tolist(), strict=True)
        ]
