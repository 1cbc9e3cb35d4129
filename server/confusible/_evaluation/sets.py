"""Accuracy at choosing among the members of a confusible set, from the context alone."""

from collections.abc import Iterable, Sequence

import numpy as np

from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Rivals, gather
from confusible._scoring.base import Method
from confusible._settings.values import Phrase
from confusible._tokens import Tokens

PUBLISHED_SETS = (("then", "than"), ("its", "it's"), ("your", "you're"), ("their", "there", "they're"))


def accuracy(method: Method, members: Sequence[Phrase], batches: Iterable[Tokens]) -> tuple[float | None, int]:
    """The percentage of cases in which the written member scores highest, and the number of cases.

    Ties go to the member that is commonest in the corpus, never to the one that was written.
    """
    counts = dict(zip(members, method.language.stack.count(members), strict=True))
    rank = {member: place for place, member in enumerate(sorted(members, key=lambda one: (-counts[one], one)))}
    pairs = [Candidate(one, other, "confusible", 0.0, own=True) for one in members for other in members if one != other]
    right = cases = 0
    for tokens in batches:
        choices = gather(
            tokens, lambda word: Rivals.of(one for one in pairs if one.written[0] == word), np.ones(len(tokens), bool)
        )
        if len(choices):
            ranks = np.array([rank[one.meant] for one in choices.alternatives])[choices.which]
            winners = np.lexsort((ranks, -method.scores(choices), choices.foci))[choices.firsts]
            right += int((winners == choices.firsts).sum())
            cases += len(choices.firsts)
    return round(100 * right / cases, 2) if cases else None, cases
