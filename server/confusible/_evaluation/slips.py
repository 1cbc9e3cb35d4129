"""Recall on real slips against false alarms on clean prose."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

from confusible._checking.draft import Draft
from confusible._checking.engine import Engine
from confusible._evaluation.labelled import Sample
from confusible._settings.schema import GRAMMAR_RULES

ALARM_RATES = (0.5, 1, 2, 3, 5, 10)  # for each 10,000 words

_CURVE_REACH = 3.0  # how far below the method's threshold the curve looks, in log odds


class Outcome(NamedTuple):
    """A finding that counts."""

    margin: float  # in log odds. Only the order counts
    sample: str
    kind: str | None  # of the slip that it fixed; None for a wrong flag
    rule: str


def outcomes(engine: Engine, sample: Sample) -> Iterator[Outcome]:
    """Check the sample as one document, a paragraph for each row."""
    starts = list(accumulate((len(row.text) + 2 for row in sample.rows), initial=0))
    for finding in Draft(engine, sample.format).check("\n\n".join(row.text for row in sample.rows)):
        number = bisect_right(starts, finding.start) - 1
        row, start, end = sample.rows[number], finding.start - starts[number], finding.end - starts[number]
        fixed = row.fixed_by(start, end, finding.suggestions[0])
        if finding.rule != "unknown-word" and (fixed or not row.excuses(start, end)):
            yield Outcome(finding.slip.margin, sample.name, fixed.kind if fixed else None, finding.rule)


def measure(engine: Engine, samples: Sequence[Sample]) -> dict[str, Any]:
    report = Tally(samples, [one for sample in samples for one in outcomes(engine, sample)])
    curve = report
    if engine.method.is_fitted:  # the other methods have no verdicts below their threshold
        engine.method.slack = _CURVE_REACH
        curve = Tally(samples, [one for sample in samples for one in outcomes(engine, sample)])
        engine.method.slack = 0.0
    points = [{"alarms_per_10k": rate, "recall": curve.recall_at(rate)} for rate in ALARM_RATES]
    return {"method": engine.settings.method} | report.figures() | {"curve": points if report.clean_words else []}


@dataclass(frozen=True)
class Tally:
    samples: Sequence[Sample]
    found: Sequence[Outcome]

    @property
    def clean_words(self) -> int:
        return sum(sample.words for sample in self.samples if sample.clean)

    def figures(self, threshold: float = -math.inf) -> dict[str, Any]:
        found = [one for one in self.found if one.margin > threshold]
        slips = Counter(error.kind for sample in self.samples for row in sample.rows for error in row.errors)
        fixed = Counter(one.kind for one in found if one.kind)
        right, wrong = (Counter(one.sample for one in found if bool(one.kind) == wanted) for wanted in (True, False))
        natural = [sample.name for sample in self.samples if sample.natural]
        clean = [sample for sample in self.samples if sample.clean]
        # Labels of natural text seldom mark faults of grammar, so they cannot show those rules' findings wrong.
        judged = [one for one in found if one.sample in natural and one.rule not in GRAMMAR_RULES]
        hits = sum(right[name] for name in natural)
        return {
            "slips": slips.total(),
            "recall": _share(fixed.total(), slips.total()),
            "recall_by_kind": {kind: _share(fixed[kind], count) for kind, count in sorted(slips.items())},
            "web_precision": _share(hits, hits + sum(not one.kind for one in judged)),
            "alarms_per_10k": _share(10_000 * sum(wrong[sample.name] for sample in clean), self.clean_words),
            "alarms_by_file": {sample.name: _share(10_000 * wrong[sample.name], sample.words) for sample in clean},
        }

    def threshold_at(self, rate: float) -> float:
        """The lowest threshold that raises no more than so many alarms for each 10,000 clean words."""
        clean = {sample.name for sample in self.samples if sample.clean}
        alarms = sorted((one.margin for one in self.found if one.sample in clean), reverse=True)
        allowed = int(rate * self.clean_words / 10_000)
        return alarms[allowed] if allowed < len(alarms) else -math.inf

    def recall_at(self, rate: float) -> float | None:
        recall: float | None = self.figures(self.threshold_at(rate))["recall"]
        return recall


def _share(part: int, whole: int) -> float | None:
    return round(part / whole, 3) if whole else None
