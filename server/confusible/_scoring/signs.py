"""Signs, beside its context, that a word is meant as written or is not.

None looks beyond the word's own paragraph, so typing in one paragraph never changes the findings of another.
"""

import numpy as np

from confusible._arrays import Flags, Ints
from confusible._candidates.choices import Choices
from confusible._scoring.predictor import shouted
from confusible._tokens import CAPITALISED, EDGE, UPPER, Tokens

_OPENERS = (EDGE, '"', "'", "(", ":")
_ALWAYS_CAPITAL = ("i", "i'd", "i'll", "i'm", "i've")


def is_any(tokens: Tokens, ids: Ints, words: tuple[str, ...]) -> Flags:
    return np.isin(ids, [tokens.words.ids[word] for word in words if word in tokens.words.ids])


def opens_clause(tokens: Tokens, places: Ints) -> Flags:
    """Whether a word there would have a capital in any case."""
    return is_any(tokens, tokens.ids[places - 1], _OPENERS)


def signs(choices: Choices, rare: Flags) -> dict[str, Flags]:
    """[row] each sign, by its name. `rare` marks the rows whose written word is no everyday word."""
    tokens, starts, lasts = choices.tokens, choices.starts, choices.ends - 1
    ids, calm = tokens.ids.astype(np.int64), ~shouted(tokens)
    capital = (tokens.shapes == CAPITALISED) & calm & ~is_any(tokens, ids, _ALWAYS_CAPITAL)
    width, meant = len(tokens.words), choices.alternatives.ids[choices.which, 0]
    paragraphs = tokens.paragraphs * width
    all_words, all_pairs = np.sort(paragraphs + ids), np.sort((paragraphs + ids) * width + np.roll(ids, -1))

    def in_company(first: Ints, last: Ints) -> Ints:
        """How often the paragraph has `first` after the focus's left neighbour, or `last` before its right one."""
        left, right = (paragraphs[starts] + ids[starts - 1]) * width + first, (paragraphs[starts] + last) * width
        return _count(all_pairs, left) + _count(all_pairs, right + ids[lasts + 1])

    return {
        "it looks like a name": (capital[starts] & ~opens_clause(tokens, starts)) | (capital[lasts] & (lasts > starts)),
        "it looks like an acronym": ((tokens.shapes[starts] == UPPER) | (tokens.shapes[lasts] == UPPER)) & calm[starts],
        "the paragraph repeats the word": rare & (_count(all_words, paragraphs[starts] + ids[starts]) > 1),
        "the paragraph repeats the phrase": in_company(ids[starts], ids[lasts]) > 2,
        "the paragraph has the fixed phrase": (choices.lengths == 1) & (in_company(meant, meant) > 0),
    }


def _count(ordered: Ints, keys: Ints) -> Ints:
    return np.asarray(np.searchsorted(ordered, keys, side="right") - np.searchsorted(ordered, keys))
