"""The full form: token arrays and their suffix arrays. Exact counts at any length, and the occurrences."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from confusible._arrays import Floats, Ints, as_indices, expand_ranges
from confusible._model.base import Model
from confusible._model.container import Container
from confusible._model.vocabulary import ABSENT
from confusible._tokens import EDGE

_SAME_PASSAGE = (-2, -1, 1, 2)  # two uses of a word are copies if these tokens around them are the same
_SAMPLED, _NEAR = 12, (-3, -2, -1, 1, 2, 3)  # the uses of a word, and the tokens around each, that show its company


@dataclass(frozen=True)
class Shard:
    """Whole sentences, with an edge at both ends. The last edge has no suffix, so that shards' counts add up."""

    tokens: Ints  # [position]
    suffixes: Ints  # [rank] the position of the suffix with that rank
    firsts: Ints  # [token id + 1] the rank of the first suffix that begins with that token

    def token_at(self, ranks: Ints, depth: int) -> Ints:
        """The token `depth` places into each suffix, or ABSENT beyond the shard."""
        places = self.suffixes[ranks].astype(np.int64) + depth
        inside = (places >= 0) & (places < len(self.tokens))
        return np.where(inside, self.tokens.take(as_indices(places), mode="clip").astype(np.int64), ABSENT)

    def intervals(self, sequences: Ints) -> Iterator[tuple[Ints, Ints, Ints]]:
        """For each prefix length: the rows that still match, and the interval of ranks that each one has."""
        rows = np.flatnonzero(sequences[:, 0] != ABSENT)
        low = self.firsts[sequences[rows, 0]].astype(np.int64)
        high = self.firsts[sequences[rows, 0] + 1].astype(np.int64)
        yield rows, low, high
        for depth in range(1, sequences.shape[1]):
            alive = (high > low) & (sequences[rows, depth] != ABSENT)
            rows, low, high = rows[alive], low[alive], high[alive]
            wanted = sequences[rows, depth]
            # Search once for each distinct question, and in order, which is kind to the page cache.
            _, once, again = np.unique(low * len(self.firsts) + wanted, return_index=True, return_inverse=True)
            begin = self._bisect(low[once], high[once], wanted[once], depth)
            low, high = begin[again], self._bisect(begin, high[once], wanted[once] + 1, depth)[again]
            yield rows, low, high

    def _bisect(self, low: Ints, high: Ints, wanted: Ints, depth: int) -> Ints:
        """The first rank in each interval whose token at `depth` is at least the wanted one."""
        low, high = low.copy(), high.copy()
        unsettled = np.flatnonzero(low < high)
        while len(unsettled):
            middle = (low[unsettled] + high[unsettled]) >> 1
            below = self.token_at(middle, depth) < wanted[unsettled]
            low[unsettled[below]] = middle[below] + 1
            high[unsettled[~below]] = middle[~below]
            unsettled = unsettled[low[unsettled] < high[unsettled]]
        return low


class FullModel(Model):
    def __init__(self, container: Container) -> None:
        super().__init__(container)
        self.shards = [
            Shard(*(container.arrays[f"{name}.{number}"] for name in ("tokens", "suffixes", "firsts")))
            for number in range(container.manifest["shards"])
        ]

    def prefix_counts(self, sequences: Ints) -> Ints:
        counts = np.zeros(sequences.shape, np.int64)
        for shard in self.shards:
            for depth, (rows, low, high) in enumerate(shard.intervals(sequences)):
                counts[rows, depth] += high - low
        return counts

    def uses(self, words: Ints) -> Ints:
        edge, found = self.vocabulary.ids([EDGE])[0], []
        for shard in self.shards:
            sizes = as_indices(shard.firsts[words + 1] - shard.firsts[words])
            ranks = expand_ranges(shard.firsts[words], sizes)
            far_left, left, right, far_right = (shard.token_at(ranks, depth) for depth in _SAME_PASSAGE)
            far_left[left == edge] = far_right[right == edge] = edge  # a copy may stand among other sentences
            found.append(np.column_stack([np.repeat(np.arange(len(words)), sizes), far_left, left, right, far_right]))
        return np.bincount(as_indices(np.unique(np.concatenate(found), axis=0)[:, 0]), minlength=len(words))

    def company(self, words: Ints, values: Floats) -> Floats:
        found, values = np.zeros(len(words)), np.append(values, 0)  # the extra cell is for ABSENT
        for shard in self.shards:
            firsts, ends = shard.firsts[words].astype(np.int64), shard.firsts[words + 1].astype(np.int64)
            used = np.flatnonzero(ends > firsts)
            ranks = firsts[used, None] + (ends - firsts)[used, None] * np.arange(_SAMPLED) // _SAMPLED
            found[used] += sum(values[shard.token_at(ranks, depth)].sum(axis=1) for depth in _NEAR)
        return found

    def contexts(self, sequence: Ints, reach: int) -> Ints:
        """[occurrence, 2 * reach] the tokens before and after each occurrence of one sequence."""
        depths = [*range(-reach, 0), *range(len(sequence), len(sequence) + reach)]
        found = [np.zeros((0, 2 * reach), np.int64)]
        for shard in self.shards:
            *_, (rows, low, high) = shard.intervals(sequence[None, :])
            if len(rows):
                ranks = np.arange(low[0], high[0])
                found.append(np.stack([shard.token_at(ranks, depth) for depth in depths], axis=1))
        return np.concatenate(found)
