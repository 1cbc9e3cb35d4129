"""Foci and their alternatives, as arrays. This is what scoring methods work on."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from confusible._arrays import Flags, Floats, Ints, expand_ranges, run_starts
from confusible._candidates.candidate import Candidate
from confusible._model.vocabulary import ABSENT
from confusible._settings.values import Phrase
from confusible._tokens import EDGE_ID, Tokens


class Rivals(NamedTuple):
    """The candidates for one word and for the phrases that it begins. Each list begins with the text as written."""

    alone: Sequence[Candidate]
    phrases: dict[str, dict[Phrase, list[Candidate]]]  # by their second token, then whole

    @classmethod
    def of(cls, candidates: Iterable[Candidate]) -> Self:
        groups: dict[Phrase, list[Candidate]] = {}
        for candidate in candidates:
            if candidate.written not in groups:
                groups[candidate.written] = [Candidate(candidate.written, candidate.written, "", 0.0)]
            groups[candidate.written].append(candidate)
        alone: list[Candidate] = []
        phrases: dict[str, dict[Phrase, list[Candidate]]] = {}
        for written, group in groups.items():
            if len(written) == 1:
                alone = group
            else:
                phrases.setdefault(written[1], {})[written] = group
        return cls(alone, phrases)


@dataclass(frozen=True)
class Alternatives:
    """The distinct alternatives in a batch."""

    candidate: Callable[[int], Candidate]
    ids: Ints  # [alternative, position] its tokens' numbers in the batch's words, then ABSENT
    lengths: Ints  # [alternative]
    priors: Floats  # [alternative]
    own: Flags  # [alternative] whether it comes from the user's sets or models

    def __iter__(self) -> Iterator[Candidate]:
        return map(self.candidate, range(len(self.ids)))


@dataclass(frozen=True)
class Choices:
    """A row for each alternative at each focus. A focus's rows are adjacent, and the first is what was written."""

    tokens: Tokens
    alternatives: Alternatives
    foci: Ints  # [row] a number for its focus, rising
    starts: Ints  # [row] the focus's first token
    ends: Ints  # [row] the token after its last
    which: Ints  # [row] its index in `alternatives`

    @classmethod
    def of(
        cls, tokens: Tokens, alternatives: Alternatives, starts: Ints, ends: Ints, firsts: Ints, sizes: Ints
    ) -> Self:
        """From each focus's span, its first alternative, and how many it has."""
        foci = np.repeat(np.arange(len(starts)), sizes)
        return cls(tokens, alternatives, foci, starts[foci], ends[foci], expand_ranges(firsts, sizes))

    def __len__(self) -> int:
        return len(self.foci)

    @cached_property
    def firsts(self) -> Ints:
        """[focus] its first row."""
        return run_starts(self.foci)

    def spread(self, values: np.ndarray) -> np.ndarray:
        """[focus] -> [row]"""
        return np.repeat(values, np.diff(self.firsts, append=len(self)), axis=0)

    @cached_property
    def written(self) -> Ints:
        """[row] the row of what was written at the same focus."""
        return self.spread(self.firsts)

    @cached_property
    def lengths(self) -> Ints:
        return self.alternatives.lengths[self.which]

    @property
    def priors(self) -> Floats:
        return self.alternatives.priors[self.which]

    def candidate(self, row: int) -> Candidate:
        return self.alternatives.candidate(int(self.which[row]))

    def context(self, offset: int) -> Ints:
        """[row] the token so far before (negative) or after the focus; ABSENT beyond the sentence's edges."""
        if offset < 0:
            places = self.starts + offset
            inside = places >= self.tokens.sentence_starts[self.starts]
        else:
            places = self.ends + offset - 1
            inside = places <= self.tokens.sentence_ends[self.starts]
        return np.where(inside, self.tokens.ids.take(places, mode="clip"), ABSENT)

    def narrowed(self, kept: Flags) -> tuple[Self, Ints]:
        """Only some candidates, with what was written at their foci. Also gives the rows that those were."""
        kept = kept.copy()
        kept[self.firsts] = False
        kept[self.written[kept]] = True
        rows = np.flatnonzero(kept)
        return self.take(rows), rows

    def take(self, rows: Ints) -> Self:
        return replace(
            self, foci=self.foci[rows], starts=self.starts[rows], ends=self.ends[rows], which=self.which[rows]
        )


def gather(tokens: Tokens, rivals_of: Callable[[str], Rivals], eligible: Flags) -> Choices:
    """The choices at every eligible token that has rivals. Adds their words to `tokens.words`."""
    texts = tokens.words.texts
    places = np.flatnonzero(eligible & (tokens.ids != EDGE_ID))
    ids = tokens.ids[places].astype(np.int64)
    candidates: list[Candidate] = []
    groups = np.zeros((len(texts), 2), np.int64)  # [word] its first alternative, and how many it has
    phrases = {}
    for number in np.unique(ids).tolist():
        rivals = rivals_of(texts[number])
        if rivals.alone:
            groups[number] = len(candidates), len(rivals.alone)
            candidates += rivals.alone
        if rivals.phrases:
            phrases[number] = rivals.phrases
    foci = [np.column_stack([places, places + 1, groups[ids]])]

    heads = places[np.isin(ids, list(phrases))]
    found, seen = [], {}
    for place, head, second in zip(
        heads.tolist(), tokens.ids[heads].tolist(), tokens.ids[heads + 1].tolist(), strict=True
    ):
        if texts[second] in phrases[head]:
            for written, group in phrases[head][texts[second]].items():
                end = place + len(written)
                if tuple(texts[number] for number in tokens.ids[place:end]) == written:
                    if written not in seen:
                        seen[written] = len(candidates)
                        candidates += group
                    found.append((place, end, seen[written], len(group)))
    foci.append(np.array(found, np.int64).reshape(-1, 4))

    return Choices.of(tokens, _alternatives(candidates, tokens), *np.concatenate(foci).T)


def _alternatives(candidates: list[Candidate], tokens: Tokens) -> Alternatives:
    lengths = np.array([len(candidate.meant) for candidate in candidates], np.int64)
    ids = np.full((len(candidates), lengths.max(initial=1)), ABSENT)
    add = tokens.words.add
    ids[np.arange(ids.shape[1]) < lengths[:, None]] = [add(word) for one in candidates for word in one.meant]
    priors, own = np.array([one.prior for one in candidates], np.float32), [one.own for one in candidates]
    return Alternatives(candidates.__getitem__, ids, lengths, priors, np.array(own, bool))
