"""Fit a small network to named features."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from confusible._arrays import Floats
from confusible._networks.fitted import Fitted

_BATCH, _RATE = 512, 0.004
_JITTERS = 20_000  # rows of noise, drawn once: a fresh draw for each batch would cost more than the fit

Loss = Callable[[Tensor, Tensor], Tensor]  # of the scores, and the numbers of the examples that they are for


class Plan(NamedTuple):
    widths: tuple[int, ...]
    passes: int
    decay: float


def fit_network(
    names: list[str], examples: Floats, loss: Loss, plan: Plan, seed: int, noise: Sequence[float] | float = 0.0
) -> Fitted:
    """`examples` is [example, ..., feature]. `noise` is added to each feature, in its standard deviations."""
    widths, passes, decay = plan
    torch.manual_seed(seed)
    torch.set_num_threads(1)
    inputs = torch.from_numpy(examples.astype(np.float32, copy=False))
    mean, spread = inputs.flatten(0, -2).mean(0), inputs.flatten(0, -2).std(0).clamp(min=0.3)
    inputs = (inputs - mean).div_(spread)
    jitter = torch.randn(_JITTERS, *inputs.shape[1:]) * torch.tensor(noise)
    layers = [nn.Linear(before, after) for before, after in pairwise((len(names), *widths, 1))]
    direct = nn.Linear(len(names), 1, bias=False)
    deep = nn.Sequential(*[part for layer in layers for part in (layer, nn.ReLU())][:-1])
    optimizer = torch.optim.AdamW([*deep.parameters(), *direct.parameters()], weight_decay=decay, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, _RATE, passes * math.ceil(len(inputs) / _BATCH) + 1)
    for _ in range(passes):
        for rows in torch.split(torch.randperm(len(inputs)), _BATCH):
            optimizer.zero_grad()
            seen = inputs.index_select(0, rows)
            if np.any(noise):
                seen += jitter.narrow(0, int(torch.randint(_JITTERS - _BATCH, ())), len(rows))
            torch.autograd.backward(loss((deep(seen) + direct(seen))[..., 0], rows))
            optimizer.step()
            schedule.step()
    with torch.no_grad():  # fold the scaling of the inputs into the weights
        layers[0].weight.div_(spread)
        layers[0].bias.sub_(layers[0].weight @ mean)
        weights = direct.weight[0] / spread
        matrices = tuple((layer.weight.detach().numpy().T, layer.bias.detach().numpy()) for layer in layers)
        return Fitted(names, weights.numpy(), -float(weights @ mean), matrices)


def mean_of(networks: Sequence[Fitted]) -> Fitted:
    """One wide network that gives the mean of several with the same shape."""
    layers = []
    for at, parts in enumerate(zip(*(one.layers for one in networks), strict=True)):
        matrices, biases = [matrix for matrix, _ in parts], [bias for _, bias in parts]
        if at == len(networks[0].layers) - 1:
            layers.append((np.vstack(matrices) / len(parts), np.mean(biases, axis=0)))
        else:
            layers.append((_diagonal(matrices) if at else np.hstack(matrices), np.hstack(biases)))
    direct, bias = np.mean([one.direct for one in networks], axis=0), np.mean([one.bias for one in networks])
    return Fitted(networks[0].names, direct, float(bias), tuple(layers))


def _diagonal(matrices: list[Floats]) -> Floats:
    return np.block([[one * (row == column) for column in range(len(matrices))] for row, one in enumerate(matrices)])


def rescaled(function: Fitted, shift: float, scale: float) -> Fitted:
    last = tuple((matrix * scale, bias * scale) for matrix, bias in function.layers[-1:])
    return Fitted(function.names, function.direct * scale, function.bias * scale + shift, function.layers[:-1] + last)
