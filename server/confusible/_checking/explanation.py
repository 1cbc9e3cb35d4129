"""Why each word of a text is flagged or not."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import single
from confusible._checking.engine import Engine
from confusible._checking.finding import LocatedSlip, confidence_of
from confusible._checking.passages import Passage, passages_of, tokens_of
from confusible._checking.review import Review
from confusible._checking.slip import Slip
from confusible._checking.suspects import Judged
from confusible._checking.wording import spelled
from confusible._model.stack import Counts
from confusible._model.vocabulary import ABSENT
from confusible._prose.shared.items import Paragraph
from confusible._scoring.ngrams import through_focus

_SHOWN = 5  # candidates for each word
_GRAMS = ((0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2))  # tokens of context on the left and on the right
_CLEAR_EVIDENCE = 99.0
_NEARBY = 100  # characters, which hold the words that one slip can bring into doubt


@dataclass(frozen=True)
class Alternative:
    text: str
    counts: list[int]
    evidence: float | None  # the log likelihood ratio against what is written
    prior: float | None
    confidence: float | None  # None if it never reached a verdict


@dataclass(frozen=True)
class Elsewhere:
    """What the rest of the document has, in different sentences, and the confidence that is left after that."""

    trusted: int
    suspect: int
    in_phrase: int
    fixes: int
    confidence: float


@dataclass(frozen=True)
class Focus:
    text: str  # for the gap before a word, an underscore and that word
    column: int
    flagged: bool
    reason: str
    grams: list[str]  # the phrases that were counted, with _ for the gap
    alternatives: list[Alternative]  # what is written, then the best candidates
    document: Elsewhere | None = None  # if it spoke for the word


def explain(engine: Engine, text: str, document: Sequence[Paragraph] = ()) -> list[Focus]:
    """`document` has the paragraphs of the file that the text is in, which may include the text."""
    review, texts = Review(engine), [text, *(paragraph.text for paragraph in document)]
    parts = [(0, 0, Passage(text))]
    parts += [(number, *part) for number, one in enumerate(document, start=1) for part in passages_of(one)]
    charges = [
        (number, review.charge(slip, texts[number], offset))
        for (number, offset, _), found in zip(parts, engine.examine([one for *_, one in parts]), strict=True)
        for slip in found
    ]
    weighed = zip(charges, review.weighed(texts, charges), strict=True)
    slips = {(slip.start, slip.end): slip for (number, _), slip in weighed if number == 0}
    judged = engine.judged(engine.read([Passage(text)]), every_word=True)
    return sorted((focus for some in judged for focus in _foci(engine, slips, some)), key=lambda focus: focus.column)


def _foci(engine: Engine, slips: dict[tuple[int, int], Slip], judged: Judged) -> Iterator[Focus]:
    choices, verdicts, thresholds = judged
    tokens, counts = choices.tokens, Counts(engine.language.stack, choices.tokens.words)
    grams = np.column_stack([through_focus(counts, choices, left, right)[:, -1] for left, right in _GRAMS])
    scores = engine.method.scores(choices)
    with np.errstate(invalid="ignore"):
        evidence = np.clip(np.nan_to_num(scores - scores[choices.written]), -_CLEAR_EVIDENCE, _CLEAR_EVIDENCE)
    context = {offset: choices.context(offset) for offset in (-2, -1, 1, 2)}
    for written, *rows in map(np.ndarray.tolist, np.split(np.arange(len(choices)), choices.firsts[1:])):
        rows.sort(key=lambda row: (-verdicts[row], -evidence[row] - choices.priors[row]))
        rows = sorted({choices.candidate(row).meant: row for row in reversed(rows)}.values(), key=rows.index)
        start, end = int(choices.starts[written]), int(choices.ends[written])
        span = int(tokens.starts[start]), int(tokens.ends[end - 1] if end > start else tokens.starts[start])
        best, text = choices.candidate(rows[0]), tokens.texts[0][slice(*span)] or f"_ {tokens.written(start)}"
        fix, threshold = _named(best), thresholds[rows[0]]
        slip = slips.get(span)
        slip = slip if slip and bool(slip.candidates[0].meant) == bool(best.meant) else None
        flagged = slip is not None and slip.margin > 0
        document = Elsewhere(*slip.elsewhere, confidence_of(slip.odds)) if slip and slip.elsewhere else None
        accusing, silencing = engine.method.reasons(choices, rows[0])
        if flagged and best.by_decree:
            reason = "flagged. One of your sets says so, whatever the context."
        elif flagged and best.rule == "unknown-word":
            reason = f"flagged. It is not in the dictionary, and {fix} is close to it and fits here."
        elif flagged and accusing:
            reason = f"flagged. {accusing[0]} {fix} is the likeliest fix."
        elif flagged:
            reason = f"flagged. {fix} fits so much better that a slip is the likely cause."
        elif document:
            reason = "not flagged. The document uses it in other sentences too."
        elif slip:
            reason = "not flagged. The text around it is in another language."
        elif verdicts[rows[0]] > threshold and engine.is_ignored(tokens, start, end):
            reason = "not flagged. It is in an ignored phrase."
        elif verdicts[rows[0]] > threshold and any(abs(at - span[0]) < _NEARBY for at, _ in slips):
            reason = "not flagged. A better repair nearby accounts for the same slip."
        elif engine.candidates.is_disabled(best):
            reason = f"not flagged. {fix} is switched off for it."
        elif silencing:
            reason = f"not flagged. {silencing[0]}"
        elif np.isfinite(verdicts[rows[0]]) and verdicts[rows[0]] <= threshold:
            reason = f"not flagged. {fix} might be meant, but a finding needs {confidence_of(threshold):.0%}."
        elif evidence[rows].max() <= 0:
            reason = "not flagged. No candidate fits better."
        else:
            reason = "not flagged. A first reading found too little wrong here to outweigh how rare such a slip is."
        around = {offset: tokens.words.texts[ids[written]] for offset, ids in context.items() if ids[written] != ABSENT}
        shown = {
            column: " ".join(around.get(offset, "_") for offset in range(-left, right + 1))
            for column, (left, right) in enumerate(_GRAMS)
            if {-left, right} <= {0, *around}
        }
        alternatives = [
            Alternative(
                spelled(choices.candidate(row).meant) or "(nothing)",
                grams[row, list(shown)].tolist(),
                round(float(evidence[row]), 2) if row != written else None,
                math.exp(choices.priors[row]) if choices.priors[row] else None,
                confidence_of(verdicts[row]) if row != written and np.isfinite(verdicts[row]) else None,
            )
            for row in (written, *rows[:_SHOWN])
        ]
        yield Focus(text, span[0] + 1, flagged, reason, list(shown.values()), alternatives, document)


def reasons_for(engine: Engine, finding: LocatedSlip) -> Sequence[str]:
    """The rules of English that a finding rests on, if any. Its sentence is read again, so a check need keep none."""
    slip, text = finding.slip, finding.lead + finding.prose + finding.trail
    tokens, best = tokens_of([Passage(text)]), slip.candidates[0]
    texts, first = tokens.words.texts, int(tokens.ends.searchsorted(len(finding.lead), side="right"))
    for start in range(max(first, 1), min(first + 2, len(tokens) - len(best.written))):
        around = [texts[word] for word in tokens.ids[start - 1 : start + len(best.written) + 1].tolist()]
        if around == [slip.before, *best.written, slip.after]:
            return engine.method.reasons(single(tokens, start, best), 1).accusing
    return ()


def _named(candidate: Candidate) -> str:
    if not candidate.meant:
        return "Leaving it out"
    return f'"{spelled(candidate.meant)}"' if candidate.written else f'Adding "{spelled(candidate.meant)}"'
