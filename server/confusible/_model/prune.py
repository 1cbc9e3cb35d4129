"""Derive a compact model from a full one."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from confusible._arrays import Flags, Ints, as_indices, expand_ranges, run_starts
from confusible._errors import ConfusibleError
from confusible._model.compact import Level
from confusible._model.container import write_container
from confusible._model.full import FullModel, Shard
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._tokens import EDGE

DEFAULT_MIN_COUNTS = (3, 3, 4, 6)

_SLICE = 1 << 22  # suffixes read at a time
_CARRIED = ("tokens", "distinct_unigrams", "distinct_bigrams", "sources")

# The n-grams of one level in one shard: each one's entry in the level, its first rank, and its count there.
_Intervals = tuple[Ints, Ints, Ints]


def write_compact(full: FullModel, path: Path, min_counts: Sequence[int]) -> None:
    """Keep the n-grams of length k + 1 that occur at least `min_counts[k]` times."""
    if not min_counts or min_counts[0] < 1 or list(min_counts) != sorted(min_counts):
        raise ConfusibleError("the minimum counts must be 1 or more, and must not fall as n-grams grow longer")
    totals = full.prefix_counts(np.arange(len(full.vocabulary))[:, None])[:, 0]
    edge = full.vocabulary.ids([EDGE])[0]
    kept = np.union1d(np.flatnonzero(totals >= min_counts[0]), [edge])
    words = [full.vocabulary.word(number) for number in kept.tolist()]
    vocabulary = Vocabulary.of(words)
    renumbered = np.full(len(totals) + 1, ABSENT)  # the extra cell maps ABSENT to itself
    renumbered[kept] = vocabulary.ids(words)
    unigrams = np.zeros(len(kept), np.int64)
    unigrams[renumbered[kept]] = totals[kept]
    parents: list[_Intervals] = [
        (renumbered[kept], shard.firsts[kept].astype(np.int64), np.diff(shard.firsts)[kept].astype(np.int64))
        for shard in full.shards
    ]
    with write_container(path, "compact") as writer:
        writer.manifest |= {name: full.manifest[name] for name in _CARRIED}
        writer.manifest |= {"min_counts": list(min_counts), "entries": [len(kept)]}
        writer.add("vocabulary", vocabulary.data)
        writer.add("unigrams", unigrams)
        for depth, least in enumerate(min_counts[1:], start=1):
            children = [
                _children(shard, intervals, depth, renumbered, len(kept))
                for shard, intervals in zip(full.shards, parents, strict=True)
            ]
            keys, counts = _totals(children, least)
            for name, array in vars(Level.of(keys, counts)).items():
                writer.add(f"{name}.{depth + 1}", array)
            writer.manifest["entries"].append(len(keys))
            # Nothing follows a closing edge: no n-gram joins two sentences.
            open_ended = keys % len(kept) != renumbered[edge]
            parents = [_surviving(intervals, keys, open_ended) for intervals in children]


def _children(shard: Shard, parents: _Intervals, depth: int, renumbered: Ints, width: int) -> _Intervals:
    """Split each parent's interval by its next token. Gives keys where `parents` has entries."""
    entries, firsts, sizes = parents[0].astype(np.int64), parents[1], as_indices(parents[2])
    cuts = np.searchsorted(np.cumsum(sizes), np.arange(_SLICE, sizes.sum(), _SLICE))
    parts = []
    for group in np.split(np.arange(len(sizes)), cuts):
        ranks = expand_ranges(firsts[group], sizes[group])
        following = renumbered[shard.token_at(ranks, depth)]
        keys = np.where(following == ABSENT, ABSENT, np.repeat(entries[group], sizes[group]) * width + following)
        begins = run_starts(keys)
        runs = np.stack([keys[begins], ranks[begins], np.diff(begins, append=len(keys))])
        parts.append(runs[:, runs[0] != ABSENT])
    keys, firsts, sizes = np.concatenate(parts, axis=1)
    return keys, firsts, sizes


def _totals(children: list[_Intervals], least: int) -> tuple[Ints, Ints]:
    """The sorted keys that are common enough over all shards, and their counts."""
    keys = np.concatenate([keys for keys, _, _ in children])
    order = np.argsort(keys)
    keys = keys[order]
    begins = run_starts(keys)
    counts = np.add.reduceat(np.concatenate([sizes for _, _, sizes in children])[order], begins)
    return keys[begins][counts >= least], counts[counts >= least]


def _surviving(children: _Intervals, kept_keys: Ints, open_ended: Flags) -> _Intervals:
    keys, firsts, sizes = children
    entries = np.searchsorted(kept_keys, keys)
    alive = (np.append(kept_keys, ABSENT)[entries] == keys) & np.append(open_ended, False)[entries]
    return entries[alive], firsts[alive], sizes[alive]
