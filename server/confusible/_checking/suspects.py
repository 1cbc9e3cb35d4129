"""The places whose verdicts call for a finding, and which of them to keep when several may be one slip."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from confusible._arrays import Floats
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices
from confusible._checking.passages import Passage
from confusible._settings.values import Phrase
from confusible._tokens import EDGE_ID, HIDDEN, Tokens

_MOST_SUGGESTIONS = 4
_RUNNER_UP_MARGIN = 4.0  # in log odds
_RIVAL_REACH = 6  # tokens between two findings that may be one slip, such as a subject and its verb
_RETEST_REACH = 20
_MOST_RETESTS = 500  # at a time, so that they are no more text than a batch


class Judged(NamedTuple):
    choices: Choices
    verdicts: Floats  # [row] log odds
    thresholds: Floats  # [row]


class Suspect(NamedTuple):
    start: int  # in tokens
    end: int
    candidates: tuple[Candidate, ...]  # the best first
    odds: float
    margin: float  # above its threshold


def above(judged: Judged) -> Iterator[Suspect]:
    choices, verdicts, thresholds = judged
    verdicts[choices.firsts] = -np.inf
    passes, bounds = verdicts > thresholds, [*choices.firsts.tolist(), len(choices)]
    for focus in np.flatnonzero(np.logical_or.reduceat(passes, choices.firsts)).tolist():
        rows = sorted(range(bounds[focus], bounds[focus + 1]), key=lambda row: (not passes[row], -verdicts[row]))
        best = rows[0]
        close = (row for row in rows if verdicts[row] > verdicts[best] - _RUNNER_UP_MARGIN or passes[row])
        offered: dict[Phrase, Candidate] = {}  # a pair may be in a user's set, and built in as well
        for candidate in map(choices.candidate, close):
            offered.setdefault(candidate.meant, candidate)
        span, odds = (int(choices.starts[best]), int(choices.ends[best])), float(verdicts[best])
        yield Suspect(*span, tuple(offered.values())[:_MOST_SUGGESTIONS], odds, odds - float(thresholds[best]))


def one_for_each_slip(
    tokens: Tokens,
    passages: Sequence[Passage],
    suspects: list[Suspect],
    retest: Callable[[list[Passage]], tuple[Tokens, list[Suspect]]],
) -> list[Suspect]:
    """Of two repairs that touch, keep the better. Of two that are near, keep the weaker only if it is still needed
    once the better is made. What a user's set always shows counts as better than any guess."""
    kept: list[Suspect] = []
    owners: dict[int, Suspect] = {}  # by token
    doubtful: list[tuple[Suspect, Passage, int]] = []
    for one in sorted(suspects, key=lambda one: (not one.candidates[0].by_decree, -one.odds, one.start, one.end)):
        if any(place in owners for place in _claimed(one)):
            continue
        first, last = within_sentence(tokens, one, _RIVAL_REACH + 1)
        rivals = [owners[place] for place in range(first, last + 1) if place in owners]
        owners.update(dict.fromkeys(_claimed(one), one))
        if rivals and not one.candidates[0].by_decree:
            rival = max(rivals, key=lambda rival: rival.odds)
            doubtful.append((one, *_repaired(tokens, passages[tokens.paragraphs[one.start]], rival, one)))
        else:
            kept.append(one)
    for at in range(0, len(doubtful), _MOST_RETESTS):
        some = doubtful[at : at + _MOST_RETESTS]
        again, found = retest([passage for _, passage, _ in some])
        still = {(again.paragraphs[one.start], again.starts[one.start]) for one in found}
        kept += [one for number, (one, _, start) in enumerate(some) if (number, start) in still]
    return kept


def within_sentence(tokens: Tokens, suspect: Suspect, reach: int) -> tuple[int, int]:
    """The first and the last token that are within reach of a suspect."""
    first = max(suspect.start - reach, int(tokens.sentence_starts[suspect.start]) + 1)
    return first, min(suspect.end - 1 + reach, int(tokens.sentence_ends[suspect.start]) - 1)


def _claimed(suspect: Suspect) -> range:
    """The tokens that its finding may cover. One that adds or drops a word takes in a neighbour."""
    best = suspect.candidates[0]
    return range(suspect.start - 1, suspect.end + 1) if not (best.written and best.meant) else range(*suspect[:2])


def _repaired(tokens: Tokens, passage: Passage, rival: Suspect, suspect: Suspect) -> tuple[Passage, int]:
    """The text around a suspect with its rival's fix made, and where the suspect then starts."""
    first, last = within_sentence(tokens, suspect, _RETEST_REACH)
    unfinished = tokens.words.texts[tokens.ids[last]] == HIDDEN
    begin, finish = int(tokens.starts[first]), int(tokens.ends[last - unfinished])
    start, text = int(tokens.starts[rival.start]), passage.text
    end = int(tokens.ends[rival.end - 1]) if rival.end > rival.start else start
    fix = " ".join(rival.candidates[0].meant).replace(" '", "'") + " " * (end == start)
    if text[start : start + 1].isupper() and (end > start or tokens.ids[rival.start - 1] == EDGE_ID):
        fix = fix.capitalize()

    def moved(offset: int) -> int:
        return offset - begin + (len(fix) - (end - start)) * (offset >= end)

    code_words = tuple((moved(at), word) for at, word in passage.code_words if begin <= at < finish)
    repaired = Passage(text[begin:start] + fix + text[end:finish], passage.clipped, (), code_words, unfinished)
    return repaired, moved(int(tokens.starts[suspect.start]))
