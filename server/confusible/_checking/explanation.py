"""Why each word of a text is flagged or not."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.choices import Choices
from confusible._checking.engine import Engine, Passage, Slip
from confusible._checking.finding import confidence_of, spelled
from confusible._model.stack import Counts
from confusible._model.vocabulary import ABSENT
from confusible._scoring.ngrams import through_focus
from confusible._tokens import tokenize

_SHOWN = 5  # candidates for each word
_GRAMS = ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))  # tokens of context on the left and on the right
_CLEAR_EVIDENCE = 99.0


@dataclass(frozen=True)
class Alternative:
    text: str
    counts: list[int]
    evidence: float | None  # the log likelihood ratio against what is written
    prior: float | None
    confidence: float | None  # None if it never reached a verdict


@dataclass(frozen=True)
class Focus:
    text: str
    column: int
    flagged: bool
    reason: str
    grams: list[str]  # the phrases that were counted, with _ for the gap
    alternatives: list[Alternative]  # what is written, then the best candidates


def explain(engine: Engine, text: str) -> list[Focus]:
    tokens, slips = tokenize([text]), {(slip.start, slip.end): slip for slip in engine.examine([Passage(text)])[0]}
    eligible, unknown = engine.screen(tokens)
    foci: list[Focus] = []
    if engine.typos and len(choices := engine.typos.choices(tokens, eligible, unknown)):
        foci += _foci(engine, text, slips, choices, engine.typos.verdicts(choices), engine.typos.threshold)
    for choices in engine.candidates.choices(tokens, eligible):
        foci += _foci(engine, text, slips, choices, engine.method.verdicts(choices), engine.method.threshold)
    return sorted(foci, key=lambda focus: focus.column)


def _foci(
    engine: Engine, text: str, slips: dict[tuple[int, int], Slip], choices: Choices, verdicts: Floats, threshold: float
) -> Iterator[Focus]:
    tokens, counts = choices.tokens, Counts(engine.language.stack, choices.tokens.words)
    grams = np.column_stack([through_focus(counts, choices, left, right)[:, -1] for left, right in _GRAMS])
    scores = engine.method.scores(choices)
    with np.errstate(invalid="ignore"):
        evidence = np.clip(np.nan_to_num(scores - scores[choices.written]), -_CLEAR_EVIDENCE, _CLEAR_EVIDENCE)
    context = {offset: choices.context(offset) for offset in (-2, -1, 1, 2)}
    for written, *rows in map(np.ndarray.tolist, np.split(np.arange(len(choices)), choices.firsts[1:])):
        rows.sort(key=lambda row: (-verdicts[row], -evidence[row] - choices.priors[row]))
        start, end = int(choices.starts[written]), int(choices.ends[written])
        span = int(tokens.starts[start]), int(tokens.ends[end - 1])
        best, fix = rows[0], f'"{spelled(choices.candidate(rows[0]).meant)}"'
        if span in slips:
            reason = f"flagged. {fix} fits so much better that a slip is the likely cause."
        elif verdicts[best] > threshold and engine.is_ignored(tokens, start, end):
            reason = "not flagged. It is in an ignored phrase."
        elif verdicts[best] > threshold:
            reason = "not flagged. A better repair nearby accounts for the same slip."
        elif evidence[rows].max() <= 0:
            reason = "not flagged. No candidate fits better."
        elif np.isfinite(verdicts[best]):
            reason = f"not flagged. {fix} might be meant, but a finding needs {confidence_of(threshold):.0%}."
        else:
            reason = "not flagged. No candidate fits better by enough to outweigh how rare such a slip is."
        around = {offset: tokens.words.texts[ids[written]] for offset, ids in context.items() if ids[written] != ABSENT}
        shown = {
            column: " ".join(around.get(offset, "_") for offset in range(-left, right + 1))
            for column, (left, right) in enumerate(_GRAMS)
            if {-left, right} <= {0, *around}
        }
        alternatives = [
            Alternative(
                spelled(choices.candidate(row).meant),
                grams[row, list(shown)].tolist(),
                round(float(evidence[row]), 2) if row != written else None,
                math.exp(choices.priors[row]) if choices.priors[row] else None,
                confidence_of(verdicts[row]) if row != written and np.isfinite(verdicts[row]) else None,
            )
            for row in (written, *rows[:_SHOWN])
        ]
        yield Focus(text[slice(*span)], span[0] + 1, span in slips, reason, list(shown.values()), alternatives)
