"""The evidence of `combined`: n-gram counts and the word predictor, each turned into a log likelihood.

Two small networks score one alternative at a time. They were trained to rank the true word above its rivals on
text outside the counts, so a difference of scores is a log likelihood ratio. Neither knows any word's identity,
so a new set or a new model needs no training.
"""

from collections.abc import Mapping

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.choices import Choices
from confusible._model.stack import Counts
from confusible._scoring.ngrams import beside_focus, through_focus

ORDER = 4
LAYERS = 3

# Columns of `count_features`.
UNIGRAM = 0


def screen(counts: Counts, choices: Choices) -> Floats:
    """[row] a rough log likelihood from the two bigrams alone, cheap enough to ask of every candidate."""
    size = counts.stack.size
    from_left, from_focus = through_focus(counts, choices, 1, 0), through_focus(counts, choices, 0, 1)
    own = from_focus[:, 1].astype(np.float32) + 0.5
    score: Floats = -np.log(own)
    for bigram, neighbour in (
        (from_left[:, 1], from_left[:, 0]),
        (from_focus[:, 2], beside_focus(counts, choices, 1, 1)[:, 0]),
    ):
        expected = own * (neighbour.astype(np.float32) + 0.5) / size
        score += np.log(bigram.astype(np.float32) + expected / (2 + expected))  # an unseen bigram gets under one count
    return score


def count_features(counts: Counts, choices: Choices) -> Floats:
    """[row, feature] the log counts of the n-grams through the focus and of their contexts, and which were seen."""
    walks = [through_focus(counts, choices, left, ORDER - 1 - left) for left in range(ORDER)]
    grams = np.hstack([walk[:, 1:] for walk in walks])
    contexts = np.column_stack([*(walk[:, 0] for walk in walks[1:]), beside_focus(counts, choices, 1, ORDER - 1)])
    logs = np.log1p(np.hstack([grams, contexts]).astype(np.float32))
    return np.column_stack([logs, grams > 0, choices.lengths > 1]).astype(np.float32)


def predictor_features(features: Floats, scores: Floats, known: Flags, corpus_size: int) -> Floats:
    """`count_features` with the predictor's score. A word too rare for the predictor gets its frequency instead."""
    frequency = features[:, UNIGRAM] - np.log(corpus_size)
    return np.column_stack([features, known, np.where(known, scores, frequency)]).astype(np.float32)


def run_network(weights: Mapping[str, Floats], name: str, features: Floats) -> Floats:
    hidden = features
    for layer in range(LAYERS):
        hidden = hidden @ weights[f"{name}.{layer}"] + weights[f"{name}.{layer}.bias"]
        if layer < LAYERS - 1:
            np.maximum(hidden, 0, out=hidden)
    return np.asarray(hidden[:, 0] + features @ weights[f"{name}.direct"])
