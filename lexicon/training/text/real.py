"""Real slips as pairs of phrases: the tokens that were written, and the ones that were meant."""

import zlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from confusible._candidates.candidate import AGAIN
from confusible._evaluation.labelled import Error, Row, Sample
from confusible._tokens import phrase_tokens

FOLDS = 5


class RealSlip(NamedTuple):
    written: str  # tokens with spaces between them. Nothing was written for a missing word
    meant: str
    source: str
    informal: bool  # from unedited text with its slips at their natural rate, and not from a commit


def source_of(row: Row) -> str:
    return row.doc.partition("@")[0]


def fold_of(source: str) -> int:
    """A repository's commits share a fold: they share their writers' habits too."""
    return zlib.crc32(source.encode()) % FOLDS


def _pair(row: Row, error: Error) -> tuple[str, str]:
    written, meant = phrase_tokens(row.text[error.start : error.end]), phrase_tokens(error.right)
    if written == meant * 2:
        return AGAIN, ""
    if written and meant[1:] == written:
        return "", meant[0]
    if meant and written[1:] == meant:
        return written[0], ""
    if meant and written[:-1] == meant and written[-1].isalpha():
        return written[-1], ""
    return " ".join(written), " ".join(meant)


def real_slips(samples: Sequence[Sample]) -> Iterator[RealSlip]:
    for sample in samples:
        informal = sample.natural
        for row in sample.rows:
            yield from (RealSlip(*_pair(row, error), source_of(row), informal) for error in row.errors)
