"""Train the tagger, which reads a sentence as it is written and says where it may have a slip."""

from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from confusible._model.vocabulary import Vocabulary
from confusible._networks.tagger import TAGS
from confusible._tokens import SHAPES

from . import learning
from .earlier import start_from
from .planting import Planter, Tagged
from .vectors import Table, Used, input_parts

_WIDTH, _STATE, _HIDDEN = 64, 112, 96  # it reads every word, so it is as small as will do
_INPUT_RATE = 0.15
_LEAST_COUNT = 60


def vocabulary(counts: dict[str, int]) -> Vocabulary:
    """The commoner words among the predictor's."""
    return Vocabulary.of(word for word, count in counts.items() if count >= _LEAST_COUNT and word and " " not in word)


class Network(nn.Module):
    def __init__(self, words: list[str]) -> None:
        super().__init__()
        self.inputs = Table(input_parts(words), _WIDTH, 0.08, _INPUT_RATE)
        self.shapes = nn.Parameter(torch.zeros(SHAPES, _WIDTH))
        self.readers = nn.LSTM(_WIDTH, _STATE, bidirectional=True)
        self.hidden = nn.Linear(2 * _STATE, _HIDDEN)
        self.final = nn.Linear(_HIDDEN, len(TAGS))

    def loss(self, batch: Tagged, used: list[Used]) -> Tensor:
        shapes = functional.one_hot(torch.from_numpy(batch.shapes.T), SHAPES).float() @ self.shapes
        vectors = self.inputs.look_up(batch.inputs.T, used) + shapes
        with learning.mixed_precision():
            hidden = functional.relu(self.hidden(self.readers(vectors.to(learning.PRECISION))[0]))
        inner = slice(2, -2)  # a row's ends have lost their context
        scores, tags = self.final(hidden[inner].float()), torch.from_numpy(batch.tags.T[inner].ravel())
        return functional.cross_entropy(scores.flatten(0, 1), tags)


def train(planter: Planter, checkpoint: Path, steps: int, seed: int, earlier: Path | None = None) -> Network:
    torch.manual_seed(seed)
    network = Network(planter.vocabulary.words())
    if earlier:
        start_from(earlier, network, planter.vocabulary.words())
    learning.learn(network, lambda at, used: (network.loss(planter.batch(at), used),), steps, checkpoint, bool(earlier))
    return network


def export(network: Network, planter: Planter, path: Path) -> None:
    learning.export(network, planter.vocabulary, {"inputs": network.inputs.summed()}, path)
