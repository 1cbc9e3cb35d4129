"""The verdict of `deep`. It is fitted to, and scored on, only the text that the encoder was not tuned on."""

import logging
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from confusible._arrays import Flags, Floats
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
from ..text.real import FOLDS
from ..verdict.cases import EXCUSED, RIVAL, Cases, Table
from ..verdict.functions import Fit, held_out
from ..verdict.judging import Judging
from ..verdict.report import Report, Thresholds
from .real import is_taught

_ONE_IN = {PLANTED: 16, SWAPPED: 8, SIGNED: 4}  # the encoder is slow, so it reads one row in so many of these samples
_CLEAN_WEIGHT, _RIVAL_WEIGHT = 4.0, 0.3  # of a case in edited prose, and of another fix beside a marked slip
_SUSPECT = -1.0  # log odds, from which on the projects show what the odds mean

log = logging.getLogger(__name__)


def _is_read(sample: str, row: Row) -> bool:
    if sample in (LESSONS, PROJECTS):
        return not is_taught(row)
    drawn = zlib.crc32(row.text.encode(errors="replace")) % _ONE_IN.get(sample, 1) == 0
    return drawn and sample not in (TYPOS, UNLABELLED)


@dataclass(frozen=True)
class DeepJudging:
    default: Judging
    thresholds: Thresholds  # the default's, at the normal sensitivity
    encoder: Encoder

    def functions(self) -> dict[str, Fitted]:
        everything = np.ones(len(self._table.values), bool)
        return {"deep look": self._fit(everything), "in projects": self._in_projects(everything)}

    def reports(self) -> tuple[Report, Report]:
        """For this method and for the default, on the same text."""
        default, odds = self.default, self._before.copy()
        at, folds = np.flatnonzero(self._close), self._cases.folds[self._close]
        for fold in range(FOLDS):
            odds[at[folds == fold]] = self._in_projects(folds != fold)(self._looks)[folds == fold]
        deep, quick = (np.where(self._read, one + default.shifts, -np.inf) for one in (odds, self._before))
        return Report(self._cases, self._samples, deep), Report(self._cases, self._samples, quick)

    @property
    def _cases(self) -> Cases:
        return self.default.cases

    @cached_property
    def _samples(self) -> Sequence[Sample]:
        return [replace(one, rows=[row for row in one.rows if _is_read(one.name, row)]) for one in self.default.samples]

    @cached_property
    def _read(self) -> Flags:
        rows = {id(row) for sample in self._samples for row in sample.rows}
        return np.array([id(spot.prose.row) in rows for spot in self._cases.spots])

    @cached_property
    def _before(self) -> Floats:
        return self.default.in_passages(self.thresholds)

    @cached_property
    def _close(self) -> Flags:
        cases = self._cases
        unjudged = (cases.samples == PROJECTS) & (cases.states == EXCUSED)  # these neither teach nor count
        return np.asarray(self._read & (self._before > WORTH_READING) & (cases.rules != "unknown-word") & ~unjudged)

    @cached_property
    def _table(self) -> Table:
        words, log_every = self.default.words, _progress(int(self._close.sum()))
        close = self._close[: len(words.spots)]

        def read(method: Combined, choices: Choices) -> Features:
            log_every(int((choices.rules > 0).sum()))
            return reading(self.encoder, choices, choices.rules > 0)

        doubts = self.default.reread(close, read)
        known = [self._before[self._close], *(words.table[name][close] for name in DESCRIBING)]
        return Table(["odds", *DESCRIBING, *doubts.names], np.column_stack([*known, doubts.values]))

    @cached_property
    def _fit(self) -> Fit:
        """A regression, as the encoder reads too few cases for a network to do better.

        It sees the real errors that nobody marked, so only text that somebody judged may show what is correct.
        """
        cases, close, table = self._cases, self._close, self._table
        chances, weights = (part[close[: len(part)]] for part in self.default.targets)
        clean = [one.name for one in self._samples if one.clean]
        kinds = [np.isin(cases.samples, clean), cases.right | (cases.samples == PROJECTS), cases.states == RIVAL]
        counts = np.select(kinds, [_CLEAN_WEIGHT, 1.0, _RIVAL_WEIGHT], 0.0)[close] * (weights > 0)
        return lambda rows: fit_linear(table.features(rows), table.names, chances[rows], counts=counts[rows])

    @cached_property
    def _looks(self) -> Features:
        odds = held_out(self._fit, self._table, self._cases.folds[self._close])
        return {"odds": odds, "document": self.default.shifts[self._close]}

    def _in_projects(self, rows: Flags) -> Fitted:
        """What the rest of the document takes off is as for the default, so here it only makes the fit a fair one."""
        rows = rows & (self._cases.samples == PROJECTS)[self._close] & (self._looks["odds"] > _SUSPECT)
        chosen = {name: values[rows] for name, values in self._looks.items()}
        fitted = fit_linear(chosen, list(chosen), self._cases.right[self._close][rows])
        return Fitted(fitted.names[:-1], fitted.direct[:-1], fitted.bias)


def _progress(total: int) -> Callable[[int], None]:
    done = 0

    def note(count: int) -> None:
        nonlocal done
        if (done + count) // 2_000 > done // 2_000 or not done:
            log.info("the encoder has read %d of %d cases", done, total)
        done += count

    return note
