"""The compact form: the top levels of a suffix array, each distinct prefix once, rare ones dropped.

An n-gram's key is `parent * vocabulary size + last token`, where the parent is the index of its first
n - 1 tokens in the level above. A level is its sorted keys, and their counts.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from confusible._arrays import Floats, Ints, as_indices, run_starts
from confusible._model.base import Model
from confusible._model.container import Container
from confusible._model.vocabulary import ABSENT

_LARGE = 255


@dataclass(frozen=True)
class Level:
    """The n-grams of one length, in five bytes each."""

    keys: Ints  # [entry] the low 32 bits of each key
    blocks: Ints  # [high bits + 1] the first entry whose key has those high bits
    counts: Ints  # [entry] one byte; _LARGE means that the count is in `large_counts`
    large_entries: Ints
    large_counts: Ints

    @classmethod
    def of(cls, keys: Ints, counts: Ints) -> Self:
        block_count = int(keys[-1] >> 32) + 1 if len(keys) else 0
        blocks = np.searchsorted(keys >> 32, np.arange(block_count + 1))
        large = np.flatnonzero(counts >= _LARGE)
        small = np.minimum(counts, _LARGE).astype(np.uint8)
        return cls(keys.astype(np.uint32), blocks, small, large.astype(np.uint32), counts[large])

    def find(self, keys: Ints) -> Ints:
        """The entry of each key, or ABSENT. The keys are sorted."""
        entries = np.full(len(keys), ABSENT, np.int64)  # the next level's keys are made from them
        high_bits, low_bits = keys >> 32, keys.astype(np.uint32)
        bounds = [*run_starts(high_bits).tolist(), len(keys)]
        for begin, end, block in zip(bounds, bounds[1:], high_bits[bounds[:-1]].tolist(), strict=False):
            if block + 1 < len(self.blocks):
                first, last = self.blocks[block : block + 2].tolist()
                if first < last:
                    entries[begin:end] = first + self.keys[first : last - 1].searchsorted(low_bits[begin:end])
        if len(self.keys):
            entries[self.keys[entries] != low_bits] = ABSENT
        return entries

    def parents(self, width: int) -> Ints:
        """[entry] the entry of its first n - 1 tokens in the level above, for a vocabulary of this size."""
        return as_indices(self._whole_keys() // width)

    def lasts(self, width: int) -> Ints:
        """[entry] its last token."""
        return as_indices(self._whole_keys() % width)

    def _whole_keys(self) -> Ints:
        high_bits = np.arange(len(self.blocks) - 1, dtype=np.int64) << 32
        return np.asarray(np.repeat(high_bits, as_indices(np.diff(self.blocks))) + self.keys)

    def count(self, entries: Ints) -> Ints:
        counts = self.counts[entries].astype(np.int64)
        large = np.flatnonzero(counts == _LARGE)
        counts[large] = self.large_counts[self.large_entries.searchsorted(entries[large].astype(np.uint32))]
        return counts


class CompactModel(Model):
    def __init__(self, container: Container) -> None:
        super().__init__(container)
        self._unigrams = container.arrays["unigrams"]
        self._levels = [
            Level(**{name: container.arrays[f"{name}.{length}"] for name in Level.__dataclass_fields__})
            for length in range(2, len(container.manifest["min_counts"]) + 1)
        ]

    def word_count(self, word: str) -> int:
        number = self.vocabulary.id(word)
        return 0 if number == ABSENT else int(self._unigrams[number])

    def prefix_counts(self, sequences: Ints) -> Ints:
        counts = np.zeros(sequences.shape, np.int64)
        rows = np.flatnonzero(sequences[:, 0] != ABSENT)
        entries = sequences[rows, 0].astype(np.int64)
        counts[rows, 0] = self._unigrams[entries]
        for depth, level in zip(range(1, sequences.shape[1]), self._levels, strict=False):
            wanted = sequences[rows, depth]
            known = wanted != ABSENT
            keys = entries[known] * len(self._unigrams) + wanted[known]
            order = np.argsort(keys)
            entries = level.find(keys[order])
            found = entries != ABSENT
            rows, entries = rows[known][order[found]], entries[found]
            counts[rows, depth] = level.count(entries)
        return counts

    def uses(self, words: Ints) -> Ints:
        """It has no sentences, so here the copies are the repeats of a trigram that the word begins."""
        firsts: Ints = np.arange(len(self._unigrams))
        repeats: np.ndarray = np.zeros(len(self._unigrams))
        for level in self._levels[:2]:
            firsts = firsts[level.parents(len(self._unigrams))]
            repeats = np.bincount(firsts, level.count(np.arange(len(firsts))) - 1, len(self._unigrams))
        return np.asarray(self._unigrams - repeats.astype(np.int64))[words]

    def company(self, words: Ints, values: Floats) -> Floats:
        size = len(self._unigrams)
        found = np.zeros(size)
        for level in self._levels[:1]:
            firsts, lasts = level.parents(size), level.lasts(size)
            found += np.bincount(firsts, values[lasts], size) + np.bincount(lasts, values[firsts], size)
        return found[words]
