"""From the cases to every function of a verdict, each with its cross-validated odds."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.choices import RULE_NUMBERS
from confusible._evaluation.labelled import Sample
from confusible._language import Language
from confusible._networks.fitted import Features, Fitted
from confusible._scoring.default.combined import WORTH_REREADING, Combined
from confusible._scoring.default.verdict import both_looks, by_rule

from ..fits.network import Plan
from ..materials import CLASSICS, HOMOPHONES, MADE_UP, MEASURES, SPELLING, UNLABELLED
from ..text.projects import PROJECTS
from ..text.real import FOLDS
from .cases import EXCUSED, Cases, Rereader, Table
from .documents import LastSteps, document_features, fit_last_steps
from .functions import ByFold, Fit, network, odds_of, own_verdict
from .report import Thresholds
from .targets import Targets, as_labelled, as_taught, less_real_typos, of_typos
from .teacher import Teacher

_FIRST_LOOK, _SECOND_LOOK, _TYPOS = Plan((48,), 6, 0.3), Plan((64, 24), 8, 0.5), Plan((48,), 20, 0.1)
_FIRST_SEEDS, _SECOND_SEEDS, _TYPO_SEEDS = 2, 5, 6  # a look is the mean of so many networks
_MORE_SEEDS = 3  # for the fit that ships, which is made only once
_CLOSE = -2.5  # a first look's odds, below which no sensitivity asks for a second
_SUSPECT = -0.5  # about where a case becomes a finding

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Judging:
    words: Cases  # those of the default method
    typos: Cases
    reread: Rereader
    samples: Sequence[Sample]
    language: Language
    teacher: Teacher
    seed: int

    def functions(self) -> dict[str, Fitted]:
        words, typos = (np.ones(len(cases.spots), bool) for cases in (self.words, self.typos))
        natural = np.isin(
            self.words.samples, [one.name for one in self.samples if one.natural and one.name != PROJECTS]
        )
        real = ~np.isin(self.words.samples, (*MEASURES, *MADE_UP, SPELLING)) & ~self.words.grammar
        real &= self.words.states != EXCUSED
        last = self._last_steps(self._judged)
        return {
            "first look": self._first_look(_FIRST_SEEDS + _MORE_SEEDS)(words),
            "second look": self._second_look(_SECOND_SEEDS + _MORE_SEEDS)(words[self._close]),
            "unknown-word": self._of_typos(typos),
            "in projects": last.in_projects,
            "document": last.document,
            "own.both": own_verdict(self.words, "by both", real, real & natural),
            "own.counts": own_verdict(self.words, "by counts", real, real & natural),
        }

    @cached_property
    def cases(self) -> Cases:
        """Of both sorts."""
        return self.words.followed_by(self.typos)

    @cached_property
    def odds(self) -> Floats:
        """[case] the odds that the checker would give it, from fits that did not see its project or repository."""
        both, first = (self._in_projects(self.cases, odds) for odds in (self._raw, self._firsts))
        # A case gets a second look only if the first leaves it near its threshold.
        return np.asarray(np.minimum(both, first + WORTH_REREADING) + self._shifts(self.cases, self._document))

    def of_others(self, words: Cases, typos: Cases, reread: Rereader, thresholds: Thresholds) -> Floats:
        """The same for the cases of another screen, at known thresholds, before the rest of the document is heard."""
        cases, first = words.followed_by(typos), self._first_looks(words.table, words.folds)
        odds = np.append(first, self._typo_looks(typos.table, typos.folds))
        least = np.array([thresholds[rule] for rule in words.rules.tolist()]) - WORTH_REREADING
        close = self._in_projects(cases, odds)[: len(first)] > least
        second = self._second_looks(_with_rereading(words.table, close, reread), words.folds[close])
        odds[np.flatnonzero(close)] = both_looks(first[close], second)
        return self._in_projects(cases, odds)

    def shifts_of_others(self, cases: Cases, samples: Sequence[Sample], suspect: Flags) -> Floats:
        """[case] what the rest of its document adds."""
        return self._shifts(cases, self._heard(cases, samples, suspect))

    def _in_projects(self, cases: Cases, odds: Floats) -> Floats:
        features = _by_rule(cases, odds)
        return np.asarray(np.choose(cases.folds, [last.in_projects(features) for last in self._last_by_fold]))

    def _shifts(self, cases: Cases, document: Features) -> Floats:
        return np.asarray(np.choose(cases.folds, [last.document(document) for last in self._last_by_fold]))

    @cached_property
    def _last_by_fold(self) -> list[LastSteps]:
        return [self._last_steps(self._judged & (self.cases.folds != fold)) for fold in range(FOLDS)]

    @cached_property
    def targets(self) -> Targets:
        rough = network(self.words.table, as_labelled(self.words, self.samples), _FIRST_LOOK, self._seeds(1))
        odds = odds_of(rough(self.words.samples != PROJECTS), self.words.table)
        return as_taught(self.words, self.samples, odds, self.teacher)

    def _first_look(self, seeds: int) -> Fit:
        return network(self.words.table, self.targets, _FIRST_LOOK, self._seeds(seeds))

    @cached_property
    def _first_looks(self) -> ByFold:
        log.info("fitting the first look to %d cases", len(self.words.spots))
        return ByFold(self._first_look(_FIRST_SEEDS), self.words.folds)

    @cached_property
    def _firsts(self) -> Floats:
        """[case] the networks' cross-validated odds, with no second look."""
        words, typos = self.words, self.typos
        return np.append(self._first_looks(words.table, words.folds), self._typo_looks(typos.table, typos.folds))

    @cached_property
    def _close(self) -> Flags:
        return self._firsts[: len(self.words.spots)] > _CLOSE

    @cached_property
    def _reread(self) -> Table:
        return _with_rereading(self.words.table, self._close, self.reread)

    def _second_look(self, seeds: int) -> Fit:
        targets = Targets(*(part[self._close] for part in self.targets))
        return network(self._reread, targets, _SECOND_LOOK, self._seeds(seeds))

    @cached_property
    def _second_looks(self) -> ByFold:
        return ByFold(self._second_look(_SECOND_SEEDS), self.words.folds[self._close])

    @cached_property
    def _of_typos(self) -> Fit:
        typos = self.typos
        rough = network(typos.table, of_typos(typos), _TYPOS, self._seeds(1))(typos.samples != PROJECTS)
        targets = less_real_typos(typos, odds_of(rough, typos.table))
        return network(typos.table, targets, _TYPOS, self._seeds(_TYPO_SEEDS))

    @cached_property
    def _typo_looks(self) -> ByFold:
        return ByFold(self._of_typos, self.typos.folds)

    @cached_property
    def _raw(self) -> Floats:
        """[case] the networks' cross-validated odds."""
        odds, close = self._firsts.copy(), np.flatnonzero(self._close)
        odds[close] = both_looks(odds[close], self._second_looks(self._reread, self.words.folds[close]))
        return odds

    @cached_property
    def _judged(self) -> Flags:
        return np.asarray((self.cases.samples == PROJECTS) & (self.cases.states != EXCUSED) & (self._raw > _CLOSE))

    @cached_property
    def _document(self) -> Features:
        return self._heard(self.cases, self.samples, self._raw > _SUSPECT)

    def _heard(self, cases: Cases, samples: Sequence[Sample], suspect: Flags) -> Features:
        apart = (UNLABELLED, *MADE_UP, CLASSICS, HOMOPHONES, SPELLING)  # each row stands alone
        whole = [sample for sample in samples if sample.name not in apart]
        suspect = suspect & np.isin(cases.samples, [sample.name for sample in whole])
        return document_features(self.language, whole, cases.spots, suspect)

    def _last_steps(self, rows: Flags) -> LastSteps:
        passage = _by_rule(self.cases, self._raw)
        return fit_last_steps(passage, self._document, self.cases.right, rows & (self._raw > _SUSPECT))

    def _seeds(self, count: int) -> range:
        return range(self.seed, self.seed + count)


def _by_rule(cases: Cases, odds: Floats) -> Features:
    return by_rule(odds, np.array([RULE_NUMBERS[rule] for rule in cases.rules.tolist()]))


def _with_rereading(table: Table, close: Flags, reread: Rereader) -> Table:
    log.info("rereading %d cases", close.sum())
    more = reread(close, Combined.reread)
    return Table([*table.names, *more.names], np.hstack([table.values[close], more.values]))
