"""What a team's own text says. It is often the text that is being checked, so no passage may vouch for itself."""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._candidates.choices import Choices
from confusible._language import Language
from confusible._model.compact import CompactModel
from confusible._model.stack import Counts, Stack
from confusible._model.vocabulary import ABSENT
from confusible._scoring.ngrams import through_focus

_REACH = 6  # an occurrence is a copy if this many of the tokens around it are the same
_CHANCE = 1  # a phrase that the team has only so often elsewhere may be the same slip again
_ACCUSING_WEIGHT = 0.5


def copies_of(language: Language, choices: Choices) -> Ints:
    """[row] for what is written, how often the user's models hold this very passage. 0 for a candidate."""
    copies, written = np.zeros(len(choices), np.int64), choices.take(choices.firsts)
    for model in language.own if len(choices) else ():
        counts = Counts(Stack([model]), choices.tokens.words)
        if isinstance(model, CompactModel):  # it has only short n-grams, so all of those must be there
            copies[choices.firsts] += np.min([_count(counts, written, left, 2 - left) for left in range(3)], axis=0)
        else:  # the passage may have been edited since, on either side
            lefts = (1, _REACH // 2, _REACH - 1)
            copies[choices.firsts] += np.max([_count(counts, written, at, _REACH - at) for at in lefts], axis=0)
    return copies


def _count(counts: Counts, written: Choices, left: int, right: int) -> Ints:
    """[focus] the count of what is written with so many tokens on each side. At an edge, the other side gets more."""
    tokens, starts, ends = written.tokens, written.starts, written.ends
    opening, closing, size = tokens.sentence_starts[starts], tokens.sentence_ends[starts], ends - starts + left + right
    first = np.maximum(np.minimum(starts - left, closing + 1 - size), opening)
    size = np.minimum(size, closing + 1 - first)
    steps = np.arange(size.max())
    sequences = np.where(steps < size[:, None], tokens.ids.take(first[:, None] + steps, mode="clip"), ABSENT)
    return np.asarray(counts.of_prefixes(sequences)[np.arange(len(first)), size - 1])


def house_style(language: Language, choices: Choices) -> Floats:
    """[row] the log of how much more often the user's own text has the candidate in this company.

    A team's counts are few beside the bundled ones and the predictor never saw them, so they get their own say.
    They may defend any word, but accuse only a member of the user's own sets.
    """
    if not (language.own and language.bundled and len(choices)):
        return np.zeros(len(choices))
    counts, copies = Counts(Stack(language.own), choices.tokens.words), copies_of(language, choices)
    from_left, from_focus = through_focus(counts, choices, 1, 1, copies), through_focus(counts, choices, 0, 1, copies)
    company = np.column_stack([from_left[:, 1:], from_focus[:, 2]])
    company[choices.firsts] = np.maximum(company[choices.firsts] - _CHANCE, 0)
    # A gap or a small word has the same neighbours all over a text, so only the whole phrase tells.
    small = (choices.lengths == 0) | (choices.lengths[choices.written] == 0)
    ratios = choices.against_written(np.log(company + 0.5))
    ratios = np.where(small, ratios[:, 1], ratios.sum(axis=1))
    return np.where(ratios < 0, ratios, ratios * in_own_set(choices) * _ACCUSING_WEIGHT)


def in_own_set(choices: Choices) -> np.ndarray:
    found = choices.own.copy()
    found[found] = [choices.candidate(row).listed for row in np.flatnonzero(found).tolist()]
    return found
