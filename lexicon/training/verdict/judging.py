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
from .functions import Fit, held_out, network, odds_of, own_verdict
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
        both, first, _ = self._in_projects
        # A case gets a second look only if the first leaves it near its threshold.
        return np.asarray(np.minimum(both, first + WORTH_REREADING) + self.shifts)

    def in_passages(self, thresholds: Thresholds) -> Floats:
        """The same before the rest of the document is heard, for known thresholds, and so right far below them too."""
        both, first, _ = self._in_projects
        least = np.array([thresholds[rule] for rule in self.cases.rules.tolist()]) - WORTH_REREADING
        return np.asarray(np.where(first > least, both, first))

    @property
    def shifts(self) -> Floats:
        """[case] what the rest of its document adds."""
        return np.asarray(self._in_projects[2])

    @cached_property
    def _in_projects(self) -> Floats:
        """[both looks, the first look or the document; case]"""
        found, firsts = np.zeros((3, len(self._raw))), np.append(self._first_odds, self._typo_odds)
        looks = [self.by_rule(odds) for odds in (self._raw, firsts)]
        for fold in range(FOLDS):
            last, tested = self._last_steps(self._judged & (self.cases.folds != fold)), self.cases.folds == fold
            found[:, tested] = np.array([*map(last.in_projects, looks), last.document(self._document)])[:, tested]
        return found

    @cached_property
    def targets(self) -> Targets:
        rough = network(self.words.table, as_labelled(self.words, self.samples), _FIRST_LOOK, self._seeds(1))
        odds = odds_of(rough(self.words.samples != PROJECTS), self.words.table)
        return as_taught(self.words, self.samples, odds, self.teacher)

    def _first_look(self, seeds: int) -> Fit:
        return network(self.words.table, self.targets, _FIRST_LOOK, self._seeds(seeds))

    @cached_property
    def _first_odds(self) -> Floats:
        log.info("fitting the first look to %d cases", len(self.words.spots))
        return held_out(self._first_look(_FIRST_SEEDS), self.words.table, self.words.folds)

    @cached_property
    def _close(self) -> Flags:
        return self._first_odds > _CLOSE

    @cached_property
    def _reread(self) -> Table:
        log.info("rereading %d cases", self._close.sum())
        more, first = self.reread(self._close, Combined.reread), self.words.table
        return Table([*first.names, *more.names], np.hstack([first.values[self._close], more.values]))

    def _second_look(self, seeds: int) -> Fit:
        targets = Targets(*(part[self._close] for part in self.targets))
        return network(self._reread, targets, _SECOND_LOOK, self._seeds(seeds))

    @cached_property
    def _of_typos(self) -> Fit:
        typos = self.typos
        rough = network(typos.table, of_typos(typos), _TYPOS, self._seeds(1))(typos.samples != PROJECTS)
        targets = less_real_typos(typos, odds_of(rough, typos.table))
        return network(typos.table, targets, _TYPOS, self._seeds(_TYPO_SEEDS))

    @cached_property
    def _typo_odds(self) -> Floats:
        return held_out(self._of_typos, self.typos.table, self.typos.folds)

    @cached_property
    def _raw(self) -> Floats:
        """[case] the networks' cross-validated odds."""
        odds, close = self._first_odds.copy(), self._close
        odds[close] = both_looks(
            odds[close], held_out(self._second_look(_SECOND_SEEDS), self._reread, self.words.folds[close])
        )
        return np.append(odds, self._typo_odds)

    @cached_property
    def _judged(self) -> Flags:
        return np.asarray((self.cases.samples == PROJECTS) & (self.cases.states != EXCUSED) & (self._raw > _CLOSE))

    @cached_property
    def _document(self) -> Features:
        apart = (UNLABELLED, *MADE_UP, CLASSICS, HOMOPHONES, SPELLING)  # each row stands alone
        whole = [sample for sample in self.samples if sample.name not in apart]
        suspect = (self._raw > _SUSPECT) & np.isin(self.cases.samples, [sample.name for sample in whole])
        return document_features(self.language, whole, self.cases.spots, suspect)

    def _last_steps(self, rows: Flags) -> LastSteps:
        return fit_last_steps(self.by_rule(self._raw), self._document, self.cases.right, rows & (self._raw > _SUSPECT))

    def by_rule(self, odds: Floats) -> Features:
        return by_rule(odds, np.array([RULE_NUMBERS[rule] for rule in self.cases.rules.tolist()]))

    def _seeds(self, count: int) -> range:
        return range(self.seed, self.seed + count)
