"""Which tokens an LSTM must read to reach those that are wanted, and in what order.

A lane is a stretch of one sentence. Where it begins depends on that sentence alone.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from confusible._arrays import Ints, expand_ranges

_REACH, _BLOCK = 16, 48  # reading begins at the sentence's edge, or this far before a token's block of tokens
_SIDE_BY_SIDE = 192  # lanes: enough for fast products, and few enough to stay in the cache


class Group(NamedTuple):
    """Lanes that are read side by side, the longest first."""

    places: Ints  # indices into `Lanes.places`, in order of step
    sizes: Ints  # [step] how many of the lanes are so long
    wanted: Ints  # those of the wanted tokens that these lanes reach
    lasts: Ints  # where each of those is in this `places`


class Lanes:
    def __init__(self, direction: int, edges: Ints, wanted: Ints) -> None:
        """`direction` is 1 from the left and -1 from the right. `edges` is that side of each wanted one's sentence."""
        origins = edges + direction * np.maximum((wanted - edges) * direction // _BLOCK * _BLOCK - _REACH, 0)
        self.direction, self.steps = direction, (wanted - origins) * direction  # [wanted] how far along its lane it is
        begins, lane_of = np.unique(origins, return_inverse=True)
        lengths = np.zeros(len(begins), np.intp)
        np.maximum.at(lengths, lane_of, self.steps + 1)
        order = np.argsort(-lengths, kind="stable")
        self._lengths, self._lane_of = lengths[order], np.argsort(order)[lane_of]
        self.places = direction * expand_ranges(direction * begins[order], self._lengths)  # the tokens, lane by lane

    def groups(self) -> Iterator[Group]:
        offsets, group_of = np.append(0, np.cumsum(self._lengths)), self._lane_of // _SIDE_BY_SIDE
        for number, first in enumerate(range(0, len(self._lengths), _SIDE_BY_SIDE)):
            lengths = self._lengths[first : first + _SIDE_BY_SIDE]
            sizes = np.searchsorted(-lengths, -np.arange(lengths[0]))
            places = offsets[first + expand_ranges(0 * sizes, sizes)] + np.repeat(np.arange(len(sizes)), sizes)
            wanted = np.flatnonzero(group_of == number)
            lasts = (np.cumsum(sizes) - sizes)[self.steps[wanted]] + self._lane_of[wanted] - first
            yield Group(places, sizes, wanted, lasts)
