"""The encoder's evidence. It reads the words around a candidate as they are, and again with the fix made."""

from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats
from confusible._candidates.candidate import Candidate
from confusible._candidates.choices import Choices
from confusible._networks.encoder.encoder import Encoder
from confusible._networks.encoder.windows import LEFT, RIGHT, Window, shown
from confusible._networks.fitted import Features
from confusible._networks.tagger import tag_of
from confusible._tokens import CAPITALISED, EDGE_ID, Tokens

WORTH_FIXING = -2.5  # log odds. With less doubt in the text as it is, a second reading could not make it a finding

_NO_DOUBT = -9.0
_NEAR = 3  # words on each side, at which one slip may show as well


class _Stretch(NamedTuple):
    window: Window
    first: int  # the words that the candidate is about
    end: int


class _Doubts(NamedTuple):
    """In log odds."""

    of_its_sort: float = _NO_DOUBT
    here: float = _NO_DOUBT
    beside: float = _NO_DOUBT
    further: float = _NO_DOUBT


def reading(encoder: Encoder, choices: Choices, rows: Flags, always_twice: bool = False) -> Features:
    """[row] for the candidates that are marked."""
    wanted = np.flatnonzero(rows).tolist()
    before, after = np.full((2, len(choices), len(_Doubts._fields)), _NO_DOUBT)
    before[wanted] = _read(encoder, choices, wanted, fixed=False)
    again = rows & (always_twice | (before[:, 1:3].max(axis=1) > WORTH_FIXING))
    after[again] = _read(encoder, choices, np.flatnonzero(again).tolist(), fixed=True)
    after[~again] = before[~again]
    names = [f"the encoder's doubt {name.replace('_', ' ')}" for name in _Doubts._fields]
    in_all = [np.logaddexp.reduce(doubts[:, 1:3], axis=1) for doubts in (before, after)]
    return {
        **dict(zip(names, before.T, strict=True)),
        **{f"{name}, once fixed": values for name, values in zip(names, after.T, strict=True)},
        "the encoder read the fix": again,
        "doubt that the fix clears": in_all[0] - in_all[1],
    }


def _read(encoder: Encoder, choices: Choices, rows: list[int], fixed: bool) -> Floats:
    candidates = list(map(choices.candidate, rows))
    stretches = [
        _stretch(encoder, choices.tokens, int(choices.starts[row]), int(choices.ends[row]), one if fixed else None)
        for row, one in zip(rows, candidates, strict=True)
    ]
    odds = encoder.odds([one.window for one in stretches])
    return np.array(list(map(_doubts, odds, stretches, candidates))).reshape(len(rows), len(_Doubts._fields))


def _stretch(encoder: Encoder, tokens: Tokens, start: int, end: int, fix: Candidate | None) -> _Stretch:
    opening, closing = int(tokens.sentence_starts[start]) + 1, int(tokens.sentence_ends[start])
    first, last = max(start - LEFT, opening), min(max(start + 1 + RIGHT, end), closing)
    head, middle, tail = (
        [shown(tokens, at) for at in range(*span)] for span in ((first, start), (start, end), (end, last))
    )
    if fix:
        middle, tail = _mended(tokens, start, [*middle, *tail][0], fix, tail)
    window = encoder.cutter.window([*head, *middle, *tail], first == opening, last == closing)
    return _Stretch(window, len(head), len(head) + len(middle))


def _mended(tokens: Tokens, start: int, old: str, fix: Candidate, tail: list[str]) -> tuple[list[str], list[str]]:
    """The words of the fix and those after it. The first takes over the space and the capital of the `old` word."""
    words = [
        word if word[0] in "'-" else " I" + word[1:] if word.split("'")[0] == "i" else " " + word for word in fix.meant
    ]
    opens, is_i = tokens.ids[start - 1] == EDGE_ID or not old.startswith(" "), old.strip().split("'")[0] == "I"
    capital = tokens.shapes[start] == CAPITALISED and (opens or bool(fix.written and fix.meant and not is_i))
    if capital and not fix.written and not is_i:
        tail = [" " + tail[0].strip().lower(), *tail[1:]]
    both = [*words, *tail]
    if both and (words or opens):
        word = both[0].lstrip()
        both[0] = " " * old.startswith(" ") + (word[:1].upper() + word[1:] if capital else word)
    return both[: len(words)], both[len(words) :]


def _doubts(odds: Floats, stretch: _Stretch, candidate: Candidate) -> _Doubts:
    """A gap shows at the word after it."""
    _, first, end = stretch
    end, any_sort = max(end, first + 1), np.logaddexp.reduce(odds, axis=1)
    low, high = max(first - _NEAR, 0), end + _NEAR
    parts = (
        odds[first:end, tag_of(candidate.rule) - 1],
        any_sort[first:end],
        np.append(any_sort[low:first], any_sort[end:high]),
        np.append(any_sort[:low], any_sort[high:]),
    )
    return _Doubts(*(float(part.max(initial=_NO_DOUBT)) for part in parts))
