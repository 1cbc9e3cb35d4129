"""Train the word predictor that `confusible._scoring.predictor` runs."""

import logging
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from confusible._arrays import Ints
from confusible._files.atomic import replacing
from confusible._model.container import write_container
from confusible._scoring.predictor import SPARE_ROWS
from confusible._tokens import SHAPES

from .examples import COLUMNS, ROWS, Batch, Examples

_WIDTH, _STATE, _HIDDEN = 128, 256, 448
_MATRIX_RATE, _VECTOR_RATE, _INPUT_RATE, _OUTPUT_RATE = 0.003, 0.002, 0.15, 0.05
_WARM_UP, _COOLING_SHARE = 100, 0.5
_SOFTMAX_WEIGHT = 0.15  # telling a word from its rivals is the job; predicting it among all words only helps
_NORMALISING_WEIGHT = 0.02  # keeps scores near log probabilities, so that checking needs no softmax
_BATCHES_A_STEP = 2
_CHECKPOINT_STEPS = 100

log = logging.getLogger(__name__)


class Table(nn.Module):
    """Word vectors, trained by Adagrad on just the rows that a batch uses."""

    vectors: Tensor
    squares: Tensor

    def __init__(self, rows: int, spread: float, rate: float) -> None:
        super().__init__()
        self.rate = rate
        self.register_buffer("vectors", torch.randn(rows, _WIDTH) * spread)
        self.register_buffer("squares", torch.zeros(rows))

    def look_up(self, ids: Ints, used: "list[Used]") -> Tensor:
        distinct, places = np.unique(ids, return_inverse=True)
        rows = torch.from_numpy(distinct)
        used.append(Used(self, rows, self.vectors[rows].requires_grad_()))
        return used[-1].vectors.index_select(0, torch.from_numpy(places.ravel())).view(*ids.shape, _WIDTH)

    def step(self, rows: Tensor, gradient: Tensor, pace: float) -> None:
        self.squares[rows] += gradient.square().mean(1)
        self.vectors[rows] -= gradient * (pace * self.rate / (self.squares[rows].sqrt() + 1e-6))[:, None]


class Used(NamedTuple):
    table: Table
    rows: Tensor
    vectors: Tensor


class Network(nn.Module):
    def __init__(self, vocabulary_size: int) -> None:
        super().__init__()
        self.inputs = Table(SPARE_ROWS + vocabulary_size, 0.1, _INPUT_RATE)
        self.outputs = Table(vocabulary_size, 0.01, _OUTPUT_RATE)
        self.shapes = nn.Parameter(torch.zeros(SHAPES, _WIDTH))
        self.readers = nn.LSTM(_WIDTH, _STATE, bidirectional=True)
        self.gated = nn.Linear(2 * _STATE, 2 * _HIDDEN)
        self.residual = nn.Linear(_HIDDEN, _HIDDEN)
        self.final = nn.Linear(_HIDDEN, _WIDTH)

    def contexts(self, batch: Batch, used: list[Used]) -> Tensor:
        """[gap, width] what belongs in each gap."""
        shapes = functional.one_hot(torch.from_numpy(batch.shapes.T), SHAPES).float() @ self.shapes
        vectors = self.inputs.look_up(batch.inputs.T, used) + shapes
        sides = np.stack([batch.lefts, batch.rights], axis=1)
        places = 2 * (sides % COLUMNS * ROWS + sides // COLUMNS) + [0, 1]  # states are [column, row, direction]
        with torch.autocast("cpu", torch.bfloat16):
            states = self.readers(vectors.bfloat16())[0].reshape(-1, _STATE)
            both = states.index_select(0, torch.from_numpy(places.ravel())).view(-1, 2 * _STATE)
            # A fixed number of gaps lets the matrix kernels be reused from batch to batch.
            values, gates = self.gated(functional.pad(both, (0, 0, 0, -len(both) % 256))).chunk(2, dim=1)
            hidden = values * functional.silu(gates)
            contexts: Tensor = self.final(hidden + functional.relu(self.residual(hidden)))
        return contexts[: len(both)].float()

    def losses(self, batch: Batch, biases: Tensor, used: list[Used]) -> tuple[Tensor, Tensor, Tensor]:
        """Per gap: the loss against its rivals, the loss against all words, and the squared log normaliser."""
        contexts = self.contexts(batch, used)
        ids = np.concatenate([batch.fillers.ravel(), batch.negatives])
        fillers, negatives = torch.split(self.outputs.look_up(ids, used), [batch.fillers.size, len(batch.negatives)])
        scores = (fillers.view(len(contexts), -1, _WIDTH) * contexts[:, None]).sum(2) + biases[batch.fillers]
        margins = scores[:, 1:] - scores[:, :1] + torch.from_numpy(batch.rival_logs)
        true = scores[:, 0] + torch.from_numpy(batch.true_logs)
        others = torch.addmm(biases[batch.negatives] + torch.from_numpy(batch.negative_logs), contexts, negatives.T)
        others = others.masked_fill(torch.from_numpy(batch.fillers[:, :1] == batch.negatives), -50.0)
        normaliser = torch.logaddexp(true, others.logsumexp(1))
        return functional.softplus(margins).mean(), (normaliser - true).mean(), normaliser.square().mean()


def train(examples: Examples, checkpoint: Path, steps: int, seed: int) -> Network:
    """Train up to `steps`, from the checkpoint if there is one."""
    torch.manual_seed(seed)
    torch.set_num_threads(1)
    network = Network(len(examples.vocabulary))
    matrices = [weight for name, weight in network.named_parameters() if "weight" in name]
    vectors = [weight for name, weight in network.named_parameters() if "weight" not in name]
    optimizers = [
        (torch.optim.Muon(matrices, weight_decay=0.03, adjust_lr_fn="match_rms_adamw"), _MATRIX_RATE),
        (torch.optim.Adam(vectors, betas=(0.9, 0.99)), _VECTOR_RATE),
    ]
    done = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        done = saved["step"]
        network.load_state_dict(saved["network"])
        for (optimizer, _), state in zip(optimizers, saved["optimizers"], strict=True):
            optimizer.load_state_dict(state)
    biases = torch.from_numpy(examples.log_frequencies)
    weights = matrices + vectors

    def gradients(batch: Batch) -> tuple[list[Used], tuple[Tensor, ...], tuple[float, float]]:
        torch.set_flush_denormal(True)
        used: list[Used] = []
        rivals, softmax, normaliser = network.losses(batch, biases, used)
        loss = rivals + _SOFTMAX_WEIGHT * (softmax + _NORMALISING_WEIGHT * normaliser)
        return (
            used,
            torch.autograd.grad(loss, weights + [part.vectors for part in used]),
            (rivals.item(), softmax.item()),
        )

    recent, since = [], time.monotonic()
    # A thread for each batch uses two cores far better than PyTorch's own threads do on matrices this small.
    with ThreadPoolExecutor(_BATCHES_A_STEP) as pool:
        for step in range(done + 1, steps + 1):
            pace = min(step / _WARM_UP, 1, (steps + 1 - step) / (_COOLING_SHARE * steps))
            batches = map(examples.batch, range((step - 1) * _BATCHES_A_STEP, step * _BATCHES_A_STEP))
            results = list(pool.map(gradients, batches))
            for place, weight in enumerate(weights):
                weight.grad = torch.stack([found[place] for _, found, _ in results]).mean(0)
            for optimizer, rate in optimizers:
                optimizer.param_groups[0]["lr"] = rate * pace
            stepping = pool.map(lambda pair: pair[0].step(), optimizers)
            for used, found, losses in results:
                for part, gradient in zip(used, found[len(weights) :], strict=True):
                    part.table.step(part.rows, gradient, pace)
                recent.append(losses)
            list(stepping)
            if step % _CHECKPOINT_STEPS == 0 or step == steps:
                speed = len(recent) * ROWS * COLUMNS / (time.monotonic() - since)
                log.info("step %d of %d: losses %.4f, %.3f; %.0f tokens/s", step, steps, *np.mean(recent, 0), speed)
                recent, since = [], time.monotonic()
                states = [optimizer.state_dict() for optimizer, _ in optimizers]
                with replacing(checkpoint) as stream:
                    torch.save({"step": step, "network": network.state_dict(), "optimizers": states}, stream)
    return network


def export(network: Network, examples: Examples, path: Path) -> None:
    """Write the weights, each matrix as bytes with a scale for each row."""
    weights = {name: value.numpy() for name, value in network.state_dict().items()}
    matrices = {"inputs": weights["inputs.vectors"], "outputs": weights["outputs.vectors"]}
    vectors = {"shapes": weights["shapes"], "outputs.bias": examples.log_frequencies}
    for side, suffix in (("left", "l0"), ("right", "l0_reverse")):
        matrices[f"{side}.input"] = weights[f"readers.weight_ih_{suffix}"]
        matrices[f"{side}.state"] = weights[f"readers.weight_hh_{suffix}"]
        vectors[f"{side}.bias"] = weights[f"readers.bias_ih_{suffix}"] + weights[f"readers.bias_hh_{suffix}"]
    for layer in ("gated", "residual", "final"):
        matrices[layer], vectors[f"{layer}.bias"] = weights[f"{layer}.weight"], weights[f"{layer}.bias"]
    with write_container(path, "predictor") as writer:
        writer.add("vocabulary", examples.vocabulary.data)
        for name, vector in vectors.items():
            writer.add(name, vector)
        for name, matrix in matrices.items():
            levels = 31 if name in ("inputs", "outputs") else 127  # word vectors lose nothing at six bits
            scales = np.abs(matrix).max(axis=1, keepdims=True) / levels
            writer.add(name, np.round(matrix / scales).astype(np.int8))
            writer.add(f"{name}.scale", scales)
