"""What the n-gram counts say of each alternative."""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._candidates.choices import Choices
from confusible._model.stack import Counts
from confusible._networks.fitted import Features
from confusible._scoring.ngrams import beside_focus, through_focus

ORDER = 4


def gram_name(left: int, right: int) -> str:
    """The feature for the n-gram with so many tokens of context on each side."""
    return " ".join(["x"] * left + ["_"] + ["x"] * right)


UNIGRAM = gram_name(0, 0)


def bigram_scores(counts: Counts, choices: Choices, copies: Ints) -> Floats:
    """[row] a rough log likelihood from the two bigrams alone, cheap enough to ask of many candidates."""
    size = counts.stack.size
    from_left, from_focus = through_focus(counts, choices, 1, 0, copies), through_focus(counts, choices, 0, 1, copies)
    own = from_focus[:, 1] + 0.5
    score: Floats = -np.log(own)
    for bigram, neighbour in (
        (from_left[:, 1], from_left[:, 0]),
        (from_focus[:, 2], beside_focus(counts, choices, 1, 1)[:, 0]),
    ):
        expected = own * (neighbour + 0.5) / size
        score += np.log(bigram + expected / (2 + expected))  # an unseen bigram gets under one count
    return score


def count_features(counts: Counts, choices: Choices, copies: Ints | None = None) -> Features:
    """The log counts of the n-grams through the focus and of their contexts, and which were seen."""
    features = {"is a phrase": choices.lengths > 1, "is empty": choices.lengths == 0}
    for left in range(ORDER):
        before, *grams = through_focus(counts, choices, left, ORDER - 1 - left, copies).T
        for right, gram in enumerate(grams):
            features |= {gram_name(left, right): np.log1p(gram), f"{gram_name(left, right)} was seen": gram > 0}
        if left:
            features[f"the {left} before"] = np.log1p(before)
    for length, after in enumerate(beside_focus(counts, choices, 1, ORDER - 1).T, start=1):
        features[f"the {length} after"] = np.log1p(after)
    return features
