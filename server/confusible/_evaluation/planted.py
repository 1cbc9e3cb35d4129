"""The test of the `bigram-trigram` paper: swap one word in twenty for a random word one edit away, and find them."""

import math
import random
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Rivals, gather
from confusible._scoring.base import Method
from confusible._tokens import SYMBOL, Tokens

RATE = 1 / 20


def measure(method: Method, batches: Iterable[Tokens], seed: int) -> dict[str, Any]:
    language, chance = method.language, random.Random(seed)

    @cache
    def neighbours(word: str) -> list[str]:
        return language.neighbours(word, transpositions=False) if language.knows(word) else []

    @cache
    def rivals(word: str) -> Rivals:
        """Every neighbour, inflections too, with the chance that planting turns it into this word."""
        priors = {meant: math.log(RATE / (1 - RATE) / max(len(neighbours(meant)), 1)) for meant in neighbours(word)}
        return Rivals.of(Candidate((word,), (meant,), "neighbour", prior) for meant, prior in priors.items())

    tally: Counter[str] = Counter()
    for clean in batches:
        words = np.flatnonzero(clean.shapes != SYMBOL).tolist()
        ids = clean.ids.copy()
        for at in range(0, len(words) - round(1 / RATE) + 1, round(1 / RATE)):
            open_to_it = [one for one in words[at : at + round(1 / RATE)] if neighbours(clean.words.texts[ids[one]])]
            if open_to_it:
                place = chance.choice(open_to_it)
                ids[place] = clean.words.add(chance.choice(neighbours(clean.words.texts[ids[place]])))
        tally.update(words=len(words), planted=int((ids != clean.ids).sum()))
        choices = gather(replace(clean, ids=ids), rivals, clean.shapes != SYMBOL)
        if not len(choices):
            continue
        odds = method.flags(choices)
        odds[choices.firsts] = -np.inf
        for rows in np.split(np.arange(len(choices)), choices.firsts[1:]):
            place = choices.starts[rows[0]]
            if odds[rows].max() > 0:
                ranked = choices.alternatives.ids[choices.which[rows[np.argsort(-odds[rows], kind="stable")]], 0]
                ranked = ranked[: np.isfinite(odds[rows]).sum()]
                hit = ids[place] != clean.ids[place]
                tally.update(flags=1, found=int(hit))
                tally.update(first=int(clean.ids[place] in ranked[:1]), first_two=int(clean.ids[place] in ranked[:2]))

    def percent(part: int, whole: str) -> float | None:
        return round(100 * part / tally[whole], 2) if tally[whole] else None

    return {
        "method": method.settings.method,
        "words": tally["words"],
        "planted": tally["planted"],
        "precision": percent(tally["found"], "flags"),
        "recall": percent(tally["found"], "planted"),
        "wrong_flags": percent(tally["flags"] - tally["found"], "words"),
        "right_first": percent(tally["first"], "found"),
        "right_in_first_two": percent(tally["first_two"], "found"),
    }
