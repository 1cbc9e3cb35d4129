"""Each rule's threshold at each sensitivity: those that fix the most slips within the limits."""

from itertools import product
from typing import NamedTuple

import numpy as np

from confusible import ConfusibleError
from confusible._arrays import Flags, Floats
from confusible._settings.schema import RULES

from ..materials import COMMITS, LESSONS, PLANTED, SPELLING, SWAPPED
from ..text.projects import PROJECTS
from .report import Report, Thresholds


class Limits(NamedTuple):
    precision: float  # in the projects
    in_latex: float
    of_a_rule: float
    false_alarms: float  # for each 10,000 clean words. Real errors that nobody has listed count too
    unknown_words: float  # likewise


LIMITS = {
    "low": Limits(0.95, 0.9, 0.9, 0.3, 0.3),
    "normal": Limits(0.905, 0.85, 0.805, 0.7, 0.39),
    "high": Limits(0.0, 0.0, 0.6, 5.0, 2.0),
}
# For a user's own pairs, whose function has another scale.
OWN = {"low": 1.0, "normal": -1.1, "high": -3.0}
OWN_IF_DEEP = OWN | {"normal": -0.5}  # so that it flags about as few right uses as the default

# What it is worth to fix all of a sample's slips.
_WORTH = {LESSONS: 2.0, COMMITS: 0.2, PLANTED: 0.5, SWAPPED: 0.5, SPELLING: 0.5, PROJECTS: 1.5}
_WORTH |= {"slips-docs": 0.2, "slips-web": 0.1}
_GRID = np.arange(-1.0, 4.0, 0.05).round(2)  # log odds
_BLUR = 0.25  # log odds. Counts are blurred, so that no threshold is set for the sake of one finding
_PRICES = np.append(0, np.geomspace(1e-5, 3e-2, 90))  # of a wrong finding, one in LaTeX, and a false alarm
_STEP = 0.3  # the least by which a rule's thresholds differ from one sensitivity to the next


def choose_thresholds(report: Report) -> dict[str, Thresholds]:
    normal = _within(report, LIMITS["normal"])
    low, high = (_within(report, LIMITS[level]) for level in ("low", "high"))
    return {
        "low": {rule: round(max(low[rule], least + _STEP), 2) for rule, least in normal.items()},
        "normal": normal,
        "high": {rule: round(min(high[rule], least - _STEP), 2) for rule, least in normal.items()},
    }


def _within(report: Report, limits: Limits) -> Thresholds:
    """At each price of mistakes, each rule takes its own best threshold. The best set within the limits wins."""
    worth = np.zeros(len(report.odds))
    for name, share in _WORTH.items():
        fixes = report.right & (report.names == name)
        worth += fixes * share / max(fixes.sum(), 1)
    right, wrong, latex = report.in_projects & report.right, report.in_projects & ~report.right, report.latex
    blurred = (_curves(report, values, _BLUR) for values in (worth, wrong, wrong & latex, report.false_alarms))
    gains, wrongs, in_latex, alarms = blurred
    exact = np.array(
        [_curves(report, flags, 0) for flags in (right, wrong, right & latex, wrong & latex, report.false_alarms)]
    )
    allowed = exact[0] >= limits.of_a_rule * (exact[0] + exact[1])
    allowed &= 10_000 * _curves(report, report.unknown_words, 0) <= limits.unknown_words * report.clean_words
    best, most = np.full(len(RULES), len(_GRID) - 1), -1.0
    for of_wrong, of_alarm, of_latex in product(_PRICES, _PRICES, _PRICES[::3]):
        costs = of_wrong * wrongs + of_alarm * alarms + of_latex * in_latex
        chosen = np.where(allowed, gains - costs, -np.inf).argmax(axis=1)
        hits, misses, latex_hits, latex_misses, raised = exact[:, range(len(RULES)), chosen].sum(axis=1)
        within = hits >= limits.precision * (hits + misses) and latex_hits >= limits.in_latex * (
            latex_hits + latex_misses
        )
        gain = gains[range(len(RULES)), chosen].sum()
        if within and 10_000 * raised <= limits.false_alarms * report.clean_words and gain > most:
            best, most = chosen, gain
    if most < 0:
        raise ConfusibleError(f"no thresholds keep the verdict within {limits}")
    return dict(zip(RULES, _GRID[best].tolist(), strict=True))


def _curves(report: Report, values: Floats | Flags, blur: float) -> Floats:
    """[rule, threshold] the sum of the values of its findings."""
    found = []
    for rule in RULES:
        rows = (report.rules == rule) & (values != 0)
        margins = report.odds[rows] - _GRID[:, None]
        found.append(((np.tanh(margins / blur / 2) + 1) / 2 if blur else margins > 0) @ values[rows].astype(np.float64))
    return np.array(found)
