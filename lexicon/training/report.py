"""The thresholds of the three sensitivities, and the cross-validated figures that the docs quote."""

from typing import Any

import numpy as np

from confusible._arrays import Floats
from confusible._evaluation.slips import Tally
from confusible._settings.schema import SENSITIVITIES

from .prior import Priors
from .verdicts import Cases, ablations

# The most alarms for each 10,000 clean words, and the least precision on slips at their natural rate.
# The default keeps clear of its targets of 2 and 0.8, as other text will differ by chance.
LIMITS = {"low": (0.4, 0.88), "normal": (1.5, 0.82), "high": (4.0, 0.0)}

_CURVE = (0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 8, 10)
_BANDS = ((0.1, 0.3), (0.3, 0.6), (0.6, 0.9), (0.9, 1.0))


def report(cases: Cases, priors: Priors) -> tuple[Floats, dict[str, Any]]:
    steps = ablations(cases, priors)
    whole = list(steps.values())[-1]
    thresholds = [_threshold(whole, *LIMITS[level]) for level in SENSITIVITIES]
    return np.array(thresholds), {
        "sensitivities": {level: whole.figures(least) for level, least in zip(SENSITIVITIES, thresholds, strict=True)},
        "recall_by_alarms": {str(rate): whole.recall_at(rate) for rate in _CURVE},
        "recall_by_alarms_as_parts_are_added": {
            name: {str(rate): found.recall_at(rate) for rate in (0.5, 1, 2, 4)} for name, found in steps.items()
        },
        "calibration": _calibration(whole),
    }


def _threshold(found: Tally, alarms: float, precision: float) -> float:
    """The lowest threshold that keeps within both limits."""
    lowest = max(found.threshold_at(alarms), -5.0)
    raised = (lowest + 0.05 * step for step in range(200))
    return next((one for one in raised if (found.figures(one)["web_precision"] or 1) >= precision), lowest)


def _calibration(found: Tally) -> list[dict[str, Any]]:
    """Stated confidence against the share of findings that were right, where slips come at their natural rate."""
    natural = {sample.name for sample in found.samples if sample.natural}
    counted = [one for one in found.found if one.sample in natural]
    stated = 1 / (1 + np.exp(-np.array([one.odds for one in counted])))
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
