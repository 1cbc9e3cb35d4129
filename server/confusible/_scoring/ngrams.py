"""Counts of the n-grams around a focus.

This is where tokens merge: an alternative of any length takes one position, so its n-grams are longer by its
extra tokens, and it gets the same context as its rivals.
"""

import numpy as np

from confusible._arrays import Ints
from confusible._candidates.choices import Choices
from confusible._model.stack import Counts


def through_focus(counts: Counts, choices: Choices, left: int, right: int, copies: Ints | None = None) -> Ints:
    """[row, right + 2] counts of the n-grams that begin `left` tokens before the focus.

    Column 0 is that context alone (0 if there is none), column 1 adds the alternative, and each further column
    adds one token after the focus. `copies` is by row: occurrences that are not to be counted.
    """
    before = [choices.context(offset) for offset in range(-left, 0)]
    after = [choices.context(offset) for offset in range(1, right + 1)]
    found = np.zeros((len(choices), right + 2), np.int64)
    lengths = np.flatnonzero(np.bincount(choices.lengths)).tolist()
    for length in lengths:
        rows = np.flatnonzero(choices.lengths == length) if len(lengths) > 1 else slice(None)
        own = choices.alternatives.ids[choices.which[rows], :length]
        sequences = np.column_stack([*(token[rows] for token in before), own, *(token[rows] for token in after)])
        # Column n counts the first n tokens, so the empty sequence comes first.
        prefixes = np.full((len(sequences), sequences.shape[1] + 1), counts.stack.size)
        if sequences.shape[1]:
            prefixes[:, 1:] = counts.of_prefixes(sequences)
        found[rows, 1:] = prefixes[:, left + length :]
        if left:
            found[rows, 0] = prefixes[:, left]
    if copies is not None:
        found[:, 1:] = np.maximum(found[:, 1:] - copies[:, None], 0)
    return found


def beside_focus(counts: Counts, choices: Choices, first: int, length: int) -> Ints:
    """[row, length] counts of the n-grams of context that begin at offset `first` and stay on that side."""
    written = choices.take(choices.firsts)
    sequences = np.column_stack([written.context(first + step) for step in range(length)])
    return choices.spread(counts.of_prefixes(sequences))
