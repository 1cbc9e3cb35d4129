"""Word vectors. Each is a sum of parts that words share, so that a rare word learns from the others of its kind."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from confusible._arrays import Floats, Ints
from confusible._networks.readers import SPARE_ROWS, ending_row

from ..words.forms import paradigms, word_class


class Used(NamedTuple):
    """The parts that one batch looked up."""

    table: "Table"
    rows: Tensor
    vectors: Tensor


def _numbered(parts: Sequence[Sequence[object]]) -> Ints:
    numbers: dict[object, int] = {}
    return np.array([[numbers.setdefault(part, len(numbers)) for part in row] for row in parts])


def input_parts(words: Sequence[str]) -> Ints:
    """[input row, part] the word itself, its ending and its class. A spare row is an ending of an unknown word."""
    spare = [("unknown", row, "no class") for row in range(SPARE_ROWS)]
    return _numbered([*spare, *((("word", word), ending_row(word), word_class(word)) for word in words)])


def output_parts(fillers: Sequence[str]) -> Ints:
    """[filler, part] the filler itself, its first word's lemma and class, and any second token."""
    parts = []
    for filler in fillers:
        first, _, second = filler.partition(" ")
        lemma = min((form for forms in paradigms(first) for form in forms), key=lambda f: (len(f), f), default=first)
        parts.append((("filler", filler), ("lemma", lemma), (word_class(first), bool(second)), ("second", second)))
    return _numbered(parts)


class Table(nn.Module):
    """Trained by Adagrad, on just the parts that a batch uses."""

    vectors: Tensor
    squares: Tensor

    def __init__(self, parts: Ints, width: int, spread: float, rate: float) -> None:
        super().__init__()
        self.parts, self.rate = parts, rate
        self.register_buffer("vectors", torch.randn(int(parts.max()) + 1, width) * spread)
        self.register_buffer("squares", torch.zeros(len(self.vectors)))

    def look_up(self, ids: Ints, used: list[Used]) -> Tensor:
        distinct, places = np.unique(ids, return_inverse=True)
        rows, bags = map(torch.from_numpy, np.unique(self.parts[distinct], return_inverse=True))
        used.append(Used(self, rows, self.vectors[rows].requires_grad_()))
        sums = functional.embedding_bag(bags.view(len(distinct), -1), used[-1].vectors, mode="sum")
        return sums.index_select(0, torch.from_numpy(places.ravel())).view(*ids.shape, -1)

    def step(self, rows: Tensor, gradient: Tensor, pace: float) -> None:
        self.squares[rows] += gradient.square().mean(1)
        self.vectors.index_add_(0, rows, gradient * (-pace * self.rate / (self.squares[rows].sqrt() + 1e-6))[:, None])

    def match(self, ids: Ints, wanted: Floats) -> None:
        """Make the whole vectors of `ids` those wanted. The shared parts take what they can, for new words' sake."""
        parts, left = torch.from_numpy(self.parts[ids]), torch.from_numpy(wanted).double()
        has_own_part = torch.bincount(parts[:, 0])[parts[:, 0]] == 1
        weights = torch.where(has_own_part, 1.0, 1e9).double()  # the others must be met by their shared parts
        self.vectors.zero_()
        for column in parts.roll(-1, 1).T:
            sums = torch.zeros(self.vectors.shape).double().index_add_(0, column, left * weights[:, None])
            means = sums / torch.bincount(column, weights, len(sums)).clamp(min=1)[:, None]
            self.vectors += means.float()
            left -= means[column]

    def settle(self, times: float) -> None:
        """Take steps as small as if `times` as many had gone before, even for the parts that none of them used."""
        self.squares += self.squares[self.squares > 0].quantile(0.25)
        self.squares *= times

    def summed(self) -> Floats:
        """[row, width] the whole vectors."""
        return np.asarray(self.vectors.numpy()[self.parts].sum(axis=1))
