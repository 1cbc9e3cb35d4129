"""Train the two small networks that weigh the counts and the predictor, on text that neither has seen."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np
import torch
from torch.nn import functional

from confusible._arrays import Floats
from confusible._candidates.candidate import AGAIN, Candidate
from confusible._candidates.choices import Choices, Rivals, alternatives_of, gather
from confusible._model.stack import Counts, Stack
from confusible._networks.fitted import Fitted, stacked
from confusible._networks.predictor import Predictor
from confusible._scoring.default.counts import count_features
from confusible._scoring.default.evidence import with_predictor
from confusible._tokens import EDGE_ID, LOWER, Tokens, tokenize

from ..fits.network import Plan, fit_network

_PLAN = Plan((64, 32), 3, 0.01)
_PARAGRAPHS_AT_A_TIME = 500
_TYPICAL_PRIOR = math.log(2e-3)
_GAP_SHARE = 0.2  # of the spaces between tokens are asked about: nearly all are easy


def _sampling(candidates: Iterable[Candidate]) -> dict[str, list[Candidate]]:
    """Each pair both ways. `prior` becomes the log chance of drawing it, and `odds` the reverse pair's less that.

    Likely slips and even contests are drawn most. The loss undoes this, so it does not bias the scores.
    """
    pairs: dict[tuple[tuple[str, ...], tuple[str, ...]], tuple[float, float]] = {}
    for one in (one for one in candidates if one.written != (AGAIN,)):
        commoner = one.odds - one.prior  # the log of how much commoner the meant word is
        for key, ratio in (((one.written, one.meant), commoner), ((one.meant, one.written), -commoner)):
            pairs[key] = max(pairs.get(key, (-math.inf, 0.0))[0], one.prior), ratio
    found = defaultdict(list)
    for (true, rival), (prior, ratio) in pairs.items():
        forth, back = (min(0.0, (prior - _TYPICAL_PRIOR) / 2 + sign * ratio / 2) for sign in (1, -1))
        if not true:
            forth += math.log(_GAP_SHARE)
        elif not rival:
            back += math.log(_GAP_SHARE)
        found[true[0] if true else ""].append(Candidate(true, rival, "", forth, back - forth))
    return found


def _gaps(tokens: Tokens, candidates: list[Candidate], random: np.random.Generator) -> Choices:
    starts = np.flatnonzero((tokens.ids != EDGE_ID) & (random.random(len(tokens)) < _GAP_SHARE))
    alternatives = alternatives_of([Candidate((), (), "", 0.0), *candidates], tokens)
    return Choices.of(tokens, alternatives, starts, starts, 0 * starts, np.full(len(starts), 1 + len(candidates)))


def fit_evidence(
    paragraphs: Sequence[str], candidates: Iterable[Candidate], stack: Stack, predictor: Predictor, seed: int
) -> dict[str, Fitted]:
    """Each learns from contests between the true word and one rival."""
    random, by_word = np.random.default_rng(seed), _sampling(candidates)
    rivals = cache(lambda word: Rivals.of(by_word.get(word, ())))
    names: dict[str, list[str]] = {}

    def contests(choices: Choices, share: float) -> Iterator[tuple[Floats, Floats]]:
        """[contest, true or rival, feature], and [contest] the correction for how each was drawn."""
        choices, _ = choices.narrowed(np.log(random.random(len(choices)) * share) < choices.priors)
        if len(choices):
            counted = count_features(Counts(stack, choices.tokens.words), choices)
            both = with_predictor(counted, *predictor.scores(choices), stack.size)
            names.update(counts=list(counted), both=list(both))
            features, rows = stacked(both, names["both"]), np.flatnonzero(choices.written != np.arange(len(choices)))
            corrections = np.array([one.odds for one in choices.alternatives], np.float32)[choices.which[rows]]
            yield np.stack([features[choices.written[rows]], features[rows]], 1).astype(np.float32), corrections

    found: list[tuple[Floats, Floats]] = []
    for at in range(0, len(paragraphs), _PARAGRAPHS_AT_A_TIME):
        tokens = tokenize(paragraphs[at : at + _PARAGRAPHS_AT_A_TIME])
        found += contests(gather(tokens, rivals, (tokens.shapes == LOWER) | (np.roll(tokens.ids, 1) == EDGE_ID)), 1)
        found += contests(_gaps(tokens, by_word[""], random), _GAP_SHARE)
    features, corrections = map(np.concatenate, zip(*found, strict=True))
    shifts = torch.from_numpy(corrections)

    def loss(scores: torch.Tensor, rows: torch.Tensor) -> torch.Tensor:
        return functional.softplus(scores[:, 1] - scores[:, 0] + shifts[rows]).mean()

    return {name: fit_network(used, features[:, :, : len(used)], loss, _PLAN, seed) for name, used in names.items()}
