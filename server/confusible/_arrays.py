"""Array types, and the few array idioms that several modules need."""

import sys
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]

if sys.platform == "darwin":
    # Apple's Accelerate can raise the flags for overflow and the like in a product that is right (numpy issue 28687).
    warnings.filterwarnings("ignore", ".* encountered in (matmul|dot)", RuntimeWarning, r"confusible\.")


def as_indices(values: Ints) -> Ints:
    """On a 32-bit Python, numpy's `repeat`, `take` and `bincount` refuse wider numbers."""
    return values.astype(np.intp, copy=False)


def expand_ranges(starts: Ints, lengths: Ints) -> Ints:
    """Concatenate `range(start, start + length)` for each pair."""
    starts, lengths = as_indices(starts), as_indices(lengths)
    shifts: Ints = np.repeat(starts - (np.cumsum(lengths) - lengths), lengths)
    return shifts + np.arange(len(shifts))


def renumbered(values: Ints) -> tuple[Ints, Ints]:
    """What `np.unique` gives with `return_inverse`, without sorting. For small numbers, none negative."""
    present = np.bincount(as_indices(values)) > 0
    return np.flatnonzero(present), (np.cumsum(present) - 1)[values]


def is_among(values: Ints, wanted: Sequence[int] | Ints) -> Flags:
    """Like `np.isin`, which may import `numpy.ma`. That takes longer than the check of a page."""
    ordered = np.sort(np.asarray(wanted, np.int64))
    return np.asarray(ordered.searchsorted(values, "right") > ordered.searchsorted(values))


def run_starts(values: Ints) -> Ints:
    """The index at which each run of equal values begins."""
    begins = np.ones(len(values), bool)
    begins[1:] = values[1:] != values[:-1]
    return np.flatnonzero(begins)
