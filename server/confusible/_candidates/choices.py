"""Foci and their alternatives, as arrays. This is what scoring methods work on."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from confusible._arrays import Flags, Floats, Ints, expand_ranges, is_among, run_starts
from confusible._candidates.candidate import Candidate
from confusible._classes import words_of
from confusible._model.vocabulary import ABSENT
from confusible._settings.schema import RULES
from confusible._settings.values import Phrase
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, SYMBOL, Tokens

RULE_NUMBERS = {rule: number for number, rule in enumerate(("", *RULES))}  # what is written has no rule

_REREAD = 20  # tokens on each side of a fix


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
    rules: Ints  # [alternative] from RULE_NUMBERS
    own: Flags  # [alternative] whether it comes from the user's sets or models
    kinships: Ints  # [alternative]

    def __iter__(self) -> Iterator[Candidate]:
        return map(self.candidate, range(len(self.ids)))

    def followed_by(self, other: "Alternatives") -> "Alternatives":
        count = len(self.ids)
        ids = np.full((count + len(other.ids), max(self.ids.shape[1], other.ids.shape[1])), ABSENT)
        ids[:count, : self.ids.shape[1]], ids[count:, : other.ids.shape[1]] = self.ids, other.ids
        return Alternatives(
            lambda at: self.candidate(at) if at < count else other.candidate(at - count),
            ids,
            np.append(self.lengths, other.lengths),
            np.append(self.priors, other.priors),
            np.append(self.rules, other.rules),
            np.append(self.own, other.own),
            np.append(self.kinships, other.kinships),
        )


@dataclass(frozen=True)
class Choices:
    """A row for each alternative at each focus. A focus's rows are adjacent, and the first is what was written."""

    tokens: Tokens
    alternatives: Alternatives
    foci: Ints  # [row] a number for its focus, rising
    starts: Ints  # [row] the focus's first token
    ends: Ints  # [row] the token after its last. A gap between two tokens ends where it starts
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

    @property
    def own(self) -> Flags:
        return self.alternatives.own[self.which]

    @property
    def rules(self) -> Ints:
        return self.alternatives.rules[self.which]

    def akin(self, bits: int) -> Flags:
        """[row] whether the pair has any of these kinships."""
        return np.asarray(self.alternatives.kinships[self.which] & bits != 0)

    def of_rule(self, *rules: str) -> Flags:
        return np.array([rule in rules for rule in RULE_NUMBERS])[self.rules]

    @cached_property
    def first_words(self) -> Ints:
        """[row] the alternative's first token, or ABSENT if it is empty."""
        return np.asarray(self.alternatives.ids[self.which, 0])

    def against_written(self, scores: Floats) -> Floats:
        return scores - scores[self.written]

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

    def followed_by(self, other: "Choices") -> "Choices":
        """The foci of both. They are in the same tokens, and neither is empty."""
        return Choices(
            self.tokens,
            self.alternatives.followed_by(other.alternatives),
            np.append(self.foci, other.foci + self.foci[-1] + 1),
            np.append(self.starts, other.starts),
            np.append(self.ends, other.ends),
            np.append(self.which, other.which + len(self.alternatives.ids)),
        )

    def applied(self) -> tuple[Tokens, Ints, Ints]:
        """A sentence for each row, with its alternative put in, and [row] where that starts and ends."""
        tokens, starts, ends = self.tokens, self.starts, self.ends
        before = np.minimum(starts - tokens.sentence_starts[starts] - 1, _REREAD)
        after = np.minimum(tokens.sentence_ends[starts] - ends, _REREAD)
        sizes = 1 + before + self.lengths + after
        new_starts = np.cumsum(sizes) - self.lengths - after
        ids, shapes = np.full(sizes.sum() + 1, EDGE_ID), np.full(sizes.sum() + 1, SYMBOL)
        for old, new, size in (
            (starts - before, new_starts - before, before),
            (ends, new_starts + self.lengths, after),
        ):
            source, target = expand_ranges(old, size), expand_ranges(new, size)
            ids[target], shapes[target] = tokens.ids[source], tokens.shapes[source]
        meant, target = self.alternatives.ids[self.which], expand_ranges(new_starts, self.lengths)
        ids[target] = meant[meant != ABSENT]
        shapes[target] = [LOWER if tokens.words.texts[word][0].isalpha() else SYMBOL for word in ids[target].tolist()]
        # The first word has the case of the one whose place it takes, but an added word never looks like a name.
        cased = ((before == 0) | ((ends > starts) & (self.lengths > 0))) & (shapes[new_starts] != SYMBOL)
        shapes[new_starts[cased]] = np.maximum(tokens.shapes[starts[cased]], LOWER)
        # "I" has its capital wherever it stands, and passes it on to no other word.
        capital = tokens.words.numbers(words_of("always capital"))
        shapes[new_starts[cased & (before > 0) & is_among(tokens.ids[starts], capital)]] = LOWER
        shapes[target[is_among(ids[target], capital)]] = CAPITALISED
        return Tokens.without_text(tokens.words, ids, shapes), new_starts, new_starts + self.lengths


def gather(tokens: Tokens, rivals_of: Callable[[str], Rivals], eligible: Flags) -> Choices:
    """The choices at every eligible token that has rivals. Adds their words to `tokens.words`."""
    texts = tokens.words.texts
    places = np.flatnonzero(eligible & (tokens.ids != EDGE_ID))
    ids = tokens.ids[places].astype(np.intp)
    candidates: list[Candidate] = []
    groups = np.zeros((len(texts), 2), np.intp)  # [word] its first alternative, and how many it has
    phrases = {}
    for number in sorted(set(ids.tolist())):  # a plain `np.unique` imports `numpy.ma`, which is slow
        rivals = rivals_of(texts[number])
        if rivals.alone:
            groups[number] = len(candidates), len(rivals.alone)
            candidates += rivals.alone
        if rivals.phrases:
            phrases[number] = rivals.phrases
    foci = [np.column_stack([places, places + 1, groups[ids]])]

    heads = places[is_among(ids, list(phrases))]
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
    foci.append(np.array(found, np.intp).reshape(-1, 4))

    return Choices.of(tokens, alternatives_of(candidates, tokens), *np.concatenate(foci).T)


def single(tokens: Tokens, start: int, candidate: Candidate) -> Choices:
    """One focus, whose second row is the candidate."""
    both = [Candidate(candidate.written, candidate.written, "", 0.0), candidate]
    return Choices.of(
        tokens, alternatives_of(both, tokens), *np.array([[start], [start + len(candidate.written)], [0], [2]])
    )


def alternatives_of(candidates: list[Candidate], tokens: Tokens) -> Alternatives:
    """Adds their words to `tokens.words`."""
    lengths = np.array([len(candidate.meant) for candidate in candidates], np.intp)
    ids = np.full((len(candidates), lengths.max(initial=1)), ABSENT)
    add = tokens.words.add
    ids[np.arange(ids.shape[1]) < lengths[:, None]] = [add(word) for one in candidates for word in one.meant]
    priors, own = np.array([one.prior for one in candidates], np.float32), [one.own for one in candidates]
    rules = np.array([RULE_NUMBERS[one.rule] for one in candidates], np.uint8)
    kinships = np.array([one.kinship for one in candidates], np.uint8)
    return Alternatives(candidates.__getitem__, ids, lengths, priors, rules, np.array(own, bool), kinships)
