"""The thresholds of the three sensitivities, and the cross-validated figures that the docs quote."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from confusible._arrays import Floats
from confusible._evaluation.labelled import Sample
from confusible._evaluation.slips import Outcome, Tally
from confusible._scoring.default.combined import WORTH_REREADING
from confusible._settings.schema import GRAMMAR_RULES

from .cases import Cases
from .materials import COMMITS, LESSONS


class Limits(NamedTuple):
    swap_alarms: float  # for each 10,000 clean words, from the rules that swap one word for another
    alarms: float  # from those and the rules of grammar
    precision: float  # on slips at their natural rate


# The default keeps clear of its targets of 1, 2 and 0.82, as other text will differ by chance.
LIMITS = {"low": Limits(0.3, 0.6, 0.88), "normal": Limits(0.9, 1.8, 0.83), "high": Limits(3.0, 6.0, 0.0)}

_LOWEST, _STEP = -5.0, 0.02  # in log odds
_CURVE = (0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 8, 10)
_BANDS = ((0.1, 0.3), (0.3, 0.6), (0.6, 0.9), (0.9, 1.0))


class Report:
    """`first_looks` and `verdicts` are by case, each from a fit that did not see the case's repository."""

    def __init__(self, cases: Cases, samples: Sequence[Sample], first_looks: Floats, verdicts: Floats) -> None:
        self._cases, self._samples = cases, samples
        # A case gets its verdict only if the first look leaves it near its threshold.
        self._verdicts = np.minimum(verdicts, first_looks + WORTH_REREADING + cases.allowances)

    def thresholds(self) -> dict[str, dict[str, float]]:
        """The lowest that keep within the limits."""
        found = self._found(self._verdicts, np.full(len(self._verdicts), _LOWEST))
        swaps, grammar = (
            self._tally([one for one in found if (one.rule in GRAMMAR_RULES) == wanted], _of_swaps)
            for wanted in (False, True)
        )
        thresholds: dict[str, dict[str, float]] = {"swap": {}, "grammar": {}}
        for level, limits in LIMITS.items():
            least = max(swaps.threshold_at(limits.swap_alarms), 0.0)
            while ((figures := swaps.figures(least))["web_precision"] or 1) < limits.precision:
                least += _STEP
            left = limits.alarms - (figures["alarms_per_10k"] or 0)
            thresholds["swap"][level] = _LOWEST + least
            thresholds["grammar"][level] = _LOWEST + max(grammar.threshold_at(left), 0.0)
        return thresholds

    def figures(self) -> dict[str, Any]:
        limits, grammar = self.thresholds(), self._cases.grammar
        by_level = {level: np.where(grammar, limits["grammar"][level], limits["swap"][level]) for level in LIMITS}
        everything = self._found(self._verdicts, by_level["normal"] + _LOWEST)
        curves = {"commits": self._tally(everything, _of_commits), "slips": self._tally(everything, _of_swaps)}
        return {
            "sensitivities": {level: self._at(thresholds) for level, thresholds in by_level.items()},
            "recall_by_alarms": {
                name: {str(rate): tally.recall_at(rate) for rate in _CURVE} for name, tally in curves.items()
            },
            "calibration": self._calibration(),
        }

    def _at(self, thresholds: Floats) -> dict[str, Any]:
        found = self._found(self._verdicts, thresholds)
        swaps, clean = self._tally(found, _of_swaps), {sample.name for sample in self._samples if sample.clean}
        by_rule = Counter(one.rule for one in swaps.found if one.sample in clean)
        figures = swaps.figures()
        figures["alarms_by_rule"] = {
            rule: round(10_000 * by_rule[rule] / swaps.clean_words, 3) for rule in sorted(by_rule)
        }
        for name in (COMMITS, LESSONS):
            of_sample = Tally(
                [one for one in self._samples if one.name == name], [o for o in found if o.sample == name]
            )
            figures[name] = {key: of_sample.figures()[key] for key in ("slips", "recall", "recall_by_kind")}
        return figures

    def _found(self, odds: Floats, thresholds: Floats) -> list[Outcome]:
        """The findings that these odds give. Of adjacent ones only the better counts, much as in the checker."""
        cases, margins = self._cases, odds - thresholds - self._cases.allowances
        passing, found = np.flatnonzero(margins > 0), []
        taken: set[int] = set()
        for case in passing[np.argsort(-odds[passing])].tolist():
            place = int(cases.places[case])
            if taken.isdisjoint((place - 1, place, place + 1)):
                taken.add(place)
                if not cases.excused[case]:
                    facts = cases.samples[case], cases.kinds[case] or None, cases.rules[case]
                    found.append(Outcome(float(margins[case]), *facts))
        return found

    def _tally(self, found: list[Outcome], wanted: Callable[[Sample], bool]) -> Tally:
        samples = {sample.name: sample for sample in self._samples if sample.clean or wanted(sample)}
        return Tally(list(samples.values()), [one for one in found if one.sample in samples])

    def _calibration(self) -> list[dict[str, Any]]:
        """Stated confidence against the share of findings that were right, where slips come at their natural rate."""
        natural = {sample.name for sample in self._samples if sample.natural}
        found = self._found(self._verdicts, np.full(len(self._verdicts), _LOWEST))
        counted = [one for one in found if one.sample in natural and one.rule not in GRAMMAR_RULES]
        stated = 1 / (1 + np.exp(-np.array([one.margin + _LOWEST for one in counted])))
        right = np.array([one.kind is not None for one in counted])
        return [
            {
                "confidence": [low, high],
                "findings": int(inside.sum()),
                "stated": round(stated[inside].mean(), 2),
                "right": round(right[inside].mean(), 2),
            }
            for low, high in _BANDS
            if (inside := (stated > low) & (stated <= high)).any()
        ]


def _of_commits(sample: Sample) -> bool:
    return sample.name == COMMITS


def _of_swaps(sample: Sample) -> bool:
    return sample.name not in (COMMITS, LESSONS)
