"""Train the word predictor, which says what belongs in a gap."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from confusible._networks.readers import SPARE_ROWS
from confusible._tokens import SHAPES

from . import learning
from .earlier import start_from
from .examples import Batch, Examples
from .vectors import Table, Used, input_parts, output_parts

_WIDTH, _STATE, _HIDDEN = 112, 192, 320
_INPUT_RATE, _OUTPUT_RATE = 0.1, 0.035
_SOFTMAX_WEIGHT = 0.15  # telling a word from its rivals is the job; predicting it among all words only helps
_NORMALISING_WEIGHT = 0.02  # keeps scores near log probabilities, so that checking needs no softmax


def _padded(rows: Tensor, multiple: int) -> Tensor:
    """With few sizes, the matrix kernels are reused from batch to batch."""
    return functional.pad(rows, (0, 0, 0, -len(rows) % multiple))


class Network(nn.Module):
    def __init__(self, words: list[str]) -> None:
        super().__init__()
        self.inputs = Table(input_parts(words), _WIDTH, 0.06, _INPUT_RATE)
        self.outputs = Table(output_parts(words), _WIDTH, 0.005, _OUTPUT_RATE)
        self.shapes = nn.Parameter(torch.zeros(SHAPES, _WIDTH))
        self.readers = nn.LSTM(_WIDTH, _STATE, bidirectional=True)
        self.gated = nn.Linear(2 * _STATE, 2 * _HIDDEN)
        self.residual = nn.Linear(_HIDDEN, _HIDDEN)
        self.final = nn.Linear(_HIDDEN, _WIDTH)

    def contexts(self, batch: Batch, used: list[Used]) -> Tensor:
        """[gap, width] what belongs in each gap."""
        shapes = functional.one_hot(torch.from_numpy(batch.shapes.T), SHAPES).float() @ self.shapes
        vectors = self.inputs.look_up(batch.inputs.T, used) + shapes
        rows, columns = np.divmod(np.stack([batch.lefts, batch.rights], axis=1), batch.inputs.shape[1])
        places = 2 * (columns * len(batch.inputs) + rows) + [0, 1]  # states are [column, row, direction]
        with learning.mixed_precision():
            states = self.readers(vectors.to(learning.PRECISION))[0].reshape(-1, _STATE)
            both = states.index_select(0, torch.from_numpy(places.ravel())).view(-1, 2 * _STATE)
            values, gates = self.gated(_padded(both, 256)).chunk(2, dim=1)
            hidden = values * functional.silu(gates)
            contexts: Tensor = self.final(hidden + functional.relu(self.residual(hidden)))
        return contexts[: len(both)].float()

    def losses(self, batch: Batch, biases: Tensor, used: list[Used]) -> tuple[Tensor, Tensor, Tensor]:
        """The whole loss, and its parts for each gap: against its rivals, and against all words."""
        contexts = self.contexts(batch, used)
        ids = np.concatenate([batch.fillers.ravel(), batch.negatives])
        fillers, negatives = torch.split(self.outputs.look_up(ids, used), [batch.fillers.size, len(batch.negatives)])
        scores = (fillers.view(len(contexts), -1, _WIDTH) * contexts[:, None]).sum(2) + biases[batch.fillers]
        margins = scores[:, 1:] - scores[:, :1] + torch.from_numpy(batch.rival_logs)
        true = scores[:, 0] + torch.from_numpy(batch.true_logs)
        with learning.mixed_precision():
            products = _padded(contexts, 256) @ _padded(negatives, 64).T
        others = products[: len(contexts), : len(negatives)] + (
            biases[batch.negatives] + torch.from_numpy(batch.negative_logs)
        )
        others = others.masked_fill(torch.from_numpy(batch.fillers[:, :1] == batch.negatives), -50.0)
        normaliser = torch.logaddexp(true, others.logsumexp(1))
        rivals, softmax = functional.softplus(margins).mean(), (normaliser - true).mean()
        return rivals + _SOFTMAX_WEIGHT * (softmax + _NORMALISING_WEIGHT * normaliser.square().mean()), rivals, softmax


def train(examples: Examples, checkpoint: Path, steps: int, seed: int, earlier: Path | None = None) -> Network:
    torch.manual_seed(seed)
    network, biases = Network(examples.vocabulary.words()), torch.from_numpy(examples.log_frequencies)
    if earlier:
        start_from(earlier, network, examples.vocabulary.words())
    learning.learn(
        network, lambda at, used: network.losses(examples.batch(at), biases, used), steps, checkpoint, bool(earlier)
    )
    return network


def export(network: Network, examples: Examples, path: Path) -> None:
    inputs = network.inputs.summed()
    inputs[SPARE_ROWS:][[" " in filler for filler in examples.vocabulary.words()]] = 0  # a phrase is never read whole
    tables = {"inputs": inputs, "outputs": network.outputs.summed(), "outputs.bias": examples.log_frequencies}
    learning.export(network, examples.vocabulary, tables, path)
