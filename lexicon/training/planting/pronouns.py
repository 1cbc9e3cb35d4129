"""Sentences in which the writer comes first, as an object: `Me and my friend are` for `My friend and I are`."""

import random
import re
from collections.abc import Iterable, Iterator

from confusible._evaluation.labelled import Error, Row

from .swaps import sentences_of

_PAIR = re.compile(r"(?P<other>(?:My|Our|The) [a-z]+|[A-Z][a-z]{2,}) and I(?= [a-z])")


def with_the_writer_first(rows: Iterable[Row], count: int, seed: int) -> Iterator[Row]:
    """Few sentences begin so, and so each pair is also given the rest of some sentence that begins with `We`."""
    sentences, chance = list(sentences_of(rows)), random.Random(seed)
    pairs = [found for row in sentences if (found := _PAIR.match(row.text))]
    others = [row for row in sentences if row.text.startswith("We ")] if pairs else []
    for row in chance.sample(others, min(count, len(others))):
        pair = chance.choice(pairs)
        other = pair["other"]
        wrong = "Me and " + (other[0].lower() + other[1:] if " " in other else other)
        error = Error(0, len(wrong), pair[0], "the writer first")
        yield Row(wrong + row.text.removeprefix("We"), row.doc, (error,))
