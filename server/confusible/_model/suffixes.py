"""Sort the suffixes of a token array, by prefix doubling (Larsson and Sadakane, 2007).

It is in numpy because the compiled sorters have no wheels for Alpine, and pip cannot be told to skip one there.
No count joins two sentences, so suffixes that agree as far as their closing edge are left in any order. A few rounds
then do, however much of the text is copied.
"""

import numpy as np

from confusible._arrays import Flags, Ints, as_indices, expand_ranges, run_starts

_SLICE = 1 << 19  # suffixes at a time, unless one group has more: this bounds the memory, and suits the cache


def sort_suffixes(tokens: Ints, firsts: Ints, edge: int) -> Ints:
    """[rank] a position. `firsts` is by token: the rank of its first suffix. The last token, an edge, has none."""
    keys = tokens[:-1].astype(np.uint64)
    keys <<= np.uint64(32)
    keys |= np.arange(len(keys), dtype=np.uint32)
    keys.sort()
    suffixes = keys.astype(np.uint32)
    del keys
    ranks = firsts[tokens]  # [position] the first rank of its group: the suffixes that are not yet told apart
    closed = np.zeros(len(tokens), bool)  # [position] whether the tokens compared so far reach its closing edge
    is_edge = tokens == edge
    starts, sizes, reach = firsts[:-1], np.diff(firsts), 1
    starts, sizes = starts[sizes > 1], sizes[sizes > 1]
    while len(starts):
        closed[:-reach] |= closed[reach:] | is_edge[reach:]
        totals = np.cumsum(sizes, dtype=np.int64)
        cuts = np.unique(totals.searchsorted(np.arange(_SLICE, totals[-1], _SLICE)))
        cuts = cuts[cuts > 0]
        groups = zip(np.split(starts, cuts), np.split(sizes, cuts), strict=True)
        starts, sizes = np.concatenate([_refine(suffixes, ranks, closed, reach, *some) for some in groups], axis=1)
        reach *= 2
    return suffixes


def _refine(suffixes: Ints, ranks: Ints, closed: Flags, reach: int, starts: Ints, sizes: Ints) -> Ints:
    """Order groups that share `reach` tokens by what follows. Gives the starts and sizes of those still to refine."""
    places = expand_ranges(starts, sizes)
    positions = suffixes[places]
    keys = np.repeat(starts.astype(np.int64) << 32, as_indices(sizes)) | ranks[positions + reach]
    order = np.argsort(keys)
    suffixes[places] = positions = positions[order]
    begins = run_starts(keys[order])
    new_starts, new_sizes = places[begins], np.diff(begins, append=len(places))
    ranks[positions] = np.repeat(new_starts, new_sizes)
    return np.array([new_starts, new_sizes], np.uint32)[:, (new_sizes > 1) & ~closed[positions[begins]]]
