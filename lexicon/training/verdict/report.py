"""The cross-validated figures that the docs quote, at any thresholds."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._evaluation.labelled import Sample
from confusible._settings.schema import GRAMMAR_RULES, RULES

from ..materials import (
    CLASSICS,
    COMMITS,
    HOMOPHONES,
    LESSONS,
    PLAIN,
    PLANTED,
    SIGNED,
    SPELLING,
    SWAPPED,
    TRICKY,
    TYPOS,
    UNLABELLED,
)
from ..text.projects import PROJECTS, RIGHT, ProjectFile
from .cases import EXCUSED, Cases

Thresholds = Mapping[str, float]  # log odds, by rule

_RECALLED = (PLAIN, COMMITS, LESSONS, CLASSICS, HOMOPHONES, SPELLING, PLANTED, SWAPPED, SIGNED)
_LOWEST = -3.0  # log odds that no threshold goes below
_SHIFTS = np.arange(-2.5, 3.1, 0.25)  # of the default thresholds, for a curve
_BANDS = ((0.3, 0.5), (0.5, 0.7), (0.7, 0.85), (0.85, 0.95), (0.95, 1.0))


class Report:
    """`odds` is by case, each from fits that did not see the case's repository or project."""

    def __init__(self, cases: Cases, samples: Sequence[Sample], odds: Floats) -> None:
        self._samples = {sample.name: sample for sample in samples}
        self.rows = _best_at_each_place(cases, odds)
        self.odds, self.rules, self.names = odds[self.rows], cases.rules[self.rows], cases.samples[self.rows]
        self.right, self._counted = cases.right[self.rows], cases.states[self.rows] != EXCUSED
        self._kinds, rows = cases.kinds[self.rows], [cases.spots[at].prose.row for at in self.rows.tolist()]
        self._texts = np.array(list(map(id, rows)))
        self.latex = np.array([isinstance(row, ProjectFile) and row.format == "latex" for row in rows])
        self._clean = [one.name for one in samples if one.clean and one.name not in (UNLABELLED, TRICKY)]
        self.in_projects = (self.names == PROJECTS) & self._counted
        self._real_words = self.rules != "unknown-word"  # the only findings that count outside the projects
        self.false_alarms = np.isin(self.names, self._clean) & self._counted & self._real_words
        self.unknown_words = np.isin(self.names, self._clean) & ~self._real_words
        self.clean_words = sum(self._samples[name].words for name in self._clean)

    def found(self, thresholds: Thresholds) -> Flags:
        by_rule = [(self.rules == rule) & (self.odds > least) for rule, least in thresholds.items()]
        return np.asarray(np.any(by_rule, axis=0))

    def figures(self, levels: Mapping[str, Thresholds]) -> dict[str, Any]:
        shifted = (self.found({rule: least + shift for rule, least in levels["normal"].items()}) for shift in _SHIFTS)
        return {
            "sensitivities": {level: self.at(thresholds) for level, thresholds in levels.items()},
            "commit_recall_by_false_alarms": [
                [self._per_10k(found & self.false_alarms), self._recall(found, COMMITS)["recall"]] for found in shifted
            ],
            "calibration": self._calibration(),
        }

    def at(self, thresholds: Thresholds) -> dict[str, Any]:
        found, slips = self.found(thresholds), [name for name in self._samples if name.startswith("slips-")]
        natural = [name for name in slips if self._samples[name].natural]
        swaps = found & np.isin(self.names, natural) & self._real_words & self._counted
        flagged = set(self._texts[found & self._real_words & (self.names == TRICKY)].tolist())
        return {
            "projects": self._projects(found & self.in_projects),
            "false_alarms_per_10k": self._per_10k(found & self.false_alarms),
            "false_alarms_by_file": {
                name: round(
                    10_000 * int((found & self.false_alarms & (self.names == name)).sum()) / self._samples[name].words,
                    2,
                )
                for name in self._clean
            },
            "alarms_per_10k": self._per_10k(found & np.isin(self.names, self._clean) & self._real_words),
            "unknown_words_per_10k": self._per_10k(found & self.unknown_words),
            "tricky_flagged": round(len(flagged) / len(self._samples[TRICKY].rows), 3),
            "web_precision": self._precision(swaps & ~np.isin(self.rules, GRAMMAR_RULES)),
            "slips": self._recall(found, *slips),
            **{name: self._recall(found, name) for name in _RECALLED},
        }

    def precision_at(self, thresholds: Thresholds, share: float) -> float | None:
        """In the projects, with the thresholds shifted together until this share of the right findings is found."""
        for shift in np.arange(3, -3, -0.02):
            shifted = {rule: least + shift * (rule != "unknown-word") for rule, least in thresholds.items()}
            if self._projects(found := self.found(shifted) & self.in_projects)["found"] >= share:
                return self._precision(found)
        return None

    def _projects(self, found: Flags) -> dict[str, Any]:
        files = [row for row in self._samples[PROJECTS].rows if isinstance(row, ProjectFile)]
        known = sum(label == RIGHT for file in files for label, _ in file.labels.values())
        return {
            "findings": int(found.sum()),
            "precision": self._precision(found),
            "latex_precision": self._precision(found & self.latex),
            "precision_by_rule": {rule: self._precision(found & (self.rules == rule)) for rule in RULES},
            "found": round(int((found & self.right).sum()) / known, 3),
        }

    def _recall(self, found: Flags, *names: str) -> dict[str, Any]:
        slips = Counter(error.kind for name in names for row in self._samples[name].rows for error in row.errors)
        counted = (self._real_words | (self.names == SPELLING)) & np.isin(self.names, names)
        fixed = Counter(self._kinds[found & self.right & counted].tolist())
        return {
            "slips": slips.total(),
            "recall": round(fixed.total() / slips.total(), 3),
            "recall_by_kind": {kind: round(fixed[kind] / count, 3) for kind, count in slips.most_common()},
        }

    def _precision(self, found: Flags) -> float | None:
        return round(float(self.right[found].mean()), 3) if found.any() else None

    def _per_10k(self, alarms: Flags) -> float:
        return round(10_000 * int(alarms.sum()) / self.clean_words, 3)

    def _calibration(self) -> list[dict[str, Any]]:
        """Stated confidence against the share of findings that were right in the projects."""
        stated = 1 / (1 + np.exp(-self.odds))
        return [
            {
                "confidence": [low, high],
                "findings": int(inside.sum()),
                "stated": round(float(stated[inside].mean()), 2),
                "right": self._precision(inside),
            }
            for low, high in _BANDS
            if (inside := self.in_projects & (stated > low) & (stated <= high)).any()
        ]


def _best_at_each_place(cases: Cases, odds: Floats) -> Ints:
    """Of adjacent cases only the better can be a finding, much as in the checker."""
    likely, kept = np.flatnonzero((odds > _LOWEST) & (cases.samples != TYPOS)), []
    taken: set[int] = set()
    for case in likely[np.argsort(-odds[likely], kind="stable")].tolist():
        place = int(cases.places[case])
        if taken.isdisjoint((place - 1, place, place + 1)):
            taken.add(place)
            kept.append(case)
    return np.array(kept)
