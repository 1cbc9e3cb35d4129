"""Train the two networks of `confusible._scoring.evidence`, on text that the counts and the predictor never saw."""

import logging
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np
import torch
from torch import nn

from confusible._arrays import Floats
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Rivals, gather
from confusible._model.stack import Counts, Stack
from confusible._scoring.evidence import LAYERS, count_features, predictor_features
from confusible._scoring.predictor import Predictor
from confusible._tokens import LOWER, tokenize

_WIDTHS = (96, 48, 1)
_PASSES, _BATCH, _RATE = 4, 1024, 0.004
_PARAGRAPHS_AT_A_TIME = 500
_TYPICAL_PRIOR = math.log(2e-3)

log = logging.getLogger(__name__)


def _sampling(candidates: Iterable[Candidate]) -> dict[str, list[Candidate]]:
    """Each pair both ways. `prior` becomes the log chance of drawing it, and `odds` the reverse pair's less that.

    Likely slips and even contests are drawn most. The loss undoes this, so it does not bias the scores.
    """
    pairs: dict[tuple[tuple[str, ...], tuple[str, ...]], tuple[float, float]] = {}
    for one in candidates:
        commoner = one.odds - one.prior  # the log of how much commoner the meant word is
        for key, ratio in (((one.written, one.meant), commoner), ((one.meant, one.written), -commoner)):
            pairs[key] = max(pairs.get(key, (-math.inf, 0.0))[0], one.prior), ratio
    found = defaultdict(list)
    for (true, rival), (prior, ratio) in pairs.items():
        forth, back = (min(0.0, (prior - _TYPICAL_PRIOR) / 2 + sign * ratio / 2) for sign in (1, -1))
        found[true[0]].append(Candidate(true, rival, "", forth, back - forth))
    return found


def contests(
    paragraphs: Sequence[str], candidates: Iterable[Candidate], stack: Stack, predictor: Predictor, seed: int
) -> tuple[Floats, Floats]:
    """[contest, true or rival, feature], and [contest] the correction for how each was drawn."""
    random, by_word = np.random.default_rng(seed), _sampling(candidates)
    rivals = cache(lambda word: Rivals.of(by_word.get(word, ())))

    def batches() -> Iterator[tuple[Floats, Floats]]:
        for at in range(0, len(paragraphs), _PARAGRAPHS_AT_A_TIME):
            tokens = tokenize(paragraphs[at : at + _PARAGRAPHS_AT_A_TIME])
            choices = gather(tokens, rivals, (tokens.shapes == LOWER) | (np.roll(tokens.ids, 1) == 0))
            choices, _ = choices.narrowed(np.log(random.random(len(choices))) < choices.priors)
            if len(choices):
                counts = count_features(Counts(stack, tokens.words), choices)
                features = predictor_features(counts, *predictor.scores(choices), stack.size)
                rows = np.flatnonzero(choices.written != np.arange(len(choices)))
                corrections = np.array([one.odds for one in choices.alternatives], np.float32)
                yield np.stack([features[choices.written[rows]], features[rows]], 1), corrections[choices.which[rows]]

    features, corrections = zip(*batches(), strict=True)
    return np.concatenate(features), np.concatenate(corrections)


def fit_network(name: str, features: Floats, corrections: Floats, seed: int) -> dict[str, Floats]:
    torch.manual_seed(seed)
    torch.set_num_threads(1)
    inputs, shifts = torch.from_numpy(features), torch.from_numpy(corrections)
    mean, spread = inputs.mean((0, 1)), inputs.std((0, 1)) + 1e-3
    layers = [nn.Linear(before, after) for before, after in zip((len(mean), *_WIDTHS), _WIDTHS, strict=False)]
    assert len(layers) == LAYERS
    direct = nn.Linear(len(mean), 1, bias=False)
    deep = nn.Sequential(*[part for layer in layers for part in (layer, nn.ReLU())][:-1])
    optimizer = torch.optim.AdamW([*deep.parameters(), *direct.parameters()], weight_decay=0.01)
    steps = _PASSES * math.ceil(len(inputs) / _BATCH)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, _RATE, total_steps=steps)
    for _ in range(_PASSES):
        losses = []
        for rows in torch.split(torch.randperm(len(inputs)), _BATCH):
            scaled = (inputs[rows] - mean) / spread
            scores = (deep(scaled) + direct(scaled))[:, :, 0]
            loss = nn.functional.softplus(scores[:, 1] - scores[:, 0] + shifts[rows]).mean()
            optimizer.zero_grad()
            torch.autograd.backward(loss)
            optimizer.step()
            schedule.step()
            losses.append(loss.item())
    log.info("%s network: loss %.4f on %d contests", name, np.mean(losses), len(inputs))
    with torch.no_grad():  # fold the scaling of the inputs into the first layer
        layers[0].weight.div_(spread)
        layers[0].bias.sub_(layers[0].weight @ mean)
        weights = {f"{name}.direct": (direct.weight[0] / spread).numpy()}
    for number, layer in enumerate(layers):
        weights[f"{name}.{number}"] = layer.weight.detach().numpy().T
        weights[f"{name}.{number}.bias"] = layer.bias.detach().numpy()
    return weights
