"""The verdict of `deep`. It is fitted to, and scored on, only the text that the encoder was not tuned on."""

import logging
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.choices import Choices
from confusible._evaluation.labelled import Row, Sample
from confusible._networks.encoder.encoder import Encoder
from confusible._networks.fitted import Features, Fitted
from confusible._scoring.deep.method import DESCRIBING, WORTH_READING
from confusible._scoring.deep.reading import reading
from confusible._scoring.default.combined import Combined

from ..fits.regression import fit_linear
from ..materials import LESSONS, PLANTED, SIGNED, SWAPPED, TYPOS, UNLABELLED
from ..text.projects import PROJECTS
from ..verdict.cases import EXCUSED, Cases, Rereader, Table
from ..verdict.functions import ByFold, Fit
from ..verdict.judging import Judging
from ..verdict.report import Report, Thresholds
from ..verdict.targets import as_labelled
from .real import is_taught

_ONE_IN = {PLANTED: 16, SWAPPED: 8, SIGNED: 4}  # the encoder is slow, so it reads one row in so many of these samples
_CLEAN_WEIGHT = 4.0  # of a case in edited prose
_SUSPECT = -1.0  # log odds, from which on the projects show what the odds mean

log = logging.getLogger(__name__)


def _is_read(sample: str, row: Row) -> bool:
    if sample in (LESSONS, PROJECTS):
        return not is_taught(row)
    drawn = zlib.crc32(row.text.encode(errors="replace")) % _ONE_IN.get(sample, 1) == 0
    return drawn and sample not in (TYPOS, UNLABELLED)


def samples_read(samples: Sequence[Sample]) -> list[Sample]:
    return [replace(one, rows=[row for row in one.rows if _is_read(one.name, row)]) for one in samples]


@dataclass(frozen=True)
class DeepJudging:
    words: Cases  # those that this method's wider screen lets through
    typos: Cases
    reread: Rereader
    samples: Sequence[Sample]
    default: Judging
    thresholds: Thresholds  # the default's, at the normal sensitivity
    encoder: Encoder

    def functions(self) -> dict[str, Fitted]:
        everything = np.ones(len(self._table.values), bool)
        return {"deep look": self._fit(everything), "in projects": self._in_projects(everything)}

    def reports(self) -> tuple[Report, Report]:
        """For this method and for the default, on the same text."""
        odds, default = self._before.copy(), self.default
        odds[self._close] = ByFold(self._in_projects, self._folds)(self._looks, self._folds)
        rows = {id(row) for sample in self.samples for row in sample.rows}
        quick = np.where([id(spot.prose.row) in rows for spot in default.cases.spots], default.odds, -np.inf)
        return Report(self._cases, self.samples, odds + self._shifts), Report(default.cases, self.samples, quick)

    @cached_property
    def _cases(self) -> Cases:
        return self.words.followed_by(self.typos)

    @cached_property
    def _before(self) -> Floats:
        return self.default.of_others(self.words, self.typos, self.reread, self.thresholds)

    @cached_property
    def _close(self) -> Ints:
        """The cases that the encoder reads."""
        words = self.words
        unjudged = (words.samples == PROJECTS) & (words.states == EXCUSED)  # these neither teach nor count
        return np.flatnonzero((self._before[: len(words.spots)] > WORTH_READING) & ~unjudged)

    @property
    def _folds(self) -> Ints:
        return self.words.folds[self._close]

    @cached_property
    def _table(self) -> Table:
        words, close, log_every = self.words, self._close, _progress(len(self._close))

        def read(method: Combined, choices: Choices) -> Features:
            log_every(int((choices.rules > 0).sum()))
            return reading(self.encoder, choices, choices.rules > 0)

        doubts = self.reread(np.isin(np.arange(len(words.spots)), close), read)
        known = [self._before[close], *(words.table[name][close] for name in DESCRIBING)]
        return Table(["odds", *DESCRIBING, *doubts.names], np.column_stack([*known, doubts.values]))

    @cached_property
    def _fit(self) -> Fit:
        """A regression, as the encoder reads too few cases for a network to do better.

        It sees the real errors that nobody marked, so only text that somebody judged may show what is correct.
        """
        words, close, table = self.words, self._close, self._table
        chances, weights = (part[close] for part in as_labelled(words, self.samples))
        clean = [one.name for one in self.samples if one.clean]
        kinds = [np.isin(words.samples, clean), words.right | (words.samples == PROJECTS)]
        counts = np.select(kinds, [_CLEAN_WEIGHT, 1.0], 0.0)[close] * (weights > 0)
        return lambda rows: fit_linear(table.features(rows), table.names, chances[rows], counts=counts[rows])

    @cached_property
    def _odds(self) -> Floats:
        """[close case] cross-validated."""
        return ByFold(self._fit, self._folds)(self._table, self._folds)

    @cached_property
    def _shifts(self) -> Floats:
        odds = self._before.copy()
        odds[self._close] = self._odds
        return self.default.shifts_of_others(self._cases, self.samples, odds > _SUSPECT)

    @cached_property
    def _looks(self) -> Table:
        return Table(["odds", "document"], np.column_stack([self._odds, self._shifts[self._close]]))

    def _in_projects(self, rows: Flags) -> Fitted:
        """What the rest of the document takes off is as for the default, so here it only makes the fit a fair one."""
        rows = rows & (self.words.samples == PROJECTS)[self._close] & (self._odds > _SUSPECT)
        fitted = fit_linear(self._looks.features(rows), self._looks.names, self.words.right[self._close][rows])
        return Fitted(fitted.names[:-1], fitted.direct[:-1], fitted.bias)


def _progress(total: int) -> Callable[[int], None]:
    done = 0

    def note(count: int) -> None:
        nonlocal done
        if (done + count) // 2_000 > done // 2_000 or not done:
            log.info("the encoder has read %d of %d cases", done, total)
        done += count

    return note
