"""What the tagger and the proofreader train on: the corpus, with slips planted in it, and a tag for each token."""

from collections.abc import Collection, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from confusible._arrays import Flags, Floats, Ints
from confusible._candidates.candidate import AGAIN, Candidate
from confusible._classes import words_of
from confusible._model.vocabulary import Vocabulary
from confusible._networks.readers import ANY_WORD, input_rows
from confusible._networks.tagger import TAGS, tag_of
from confusible._settings.values import Phrase
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, SYMBOL, Words

from ..candidates.pairs import Pairs
from ..text.corpus import Corpus
from ..text.sentences import COLUMNS, ROWS, Sentences
from .habits import Habits
from .plain import Plain, plain_kinds

# A slip is planted at `_BOOST * rate ** _FLATTENING`: more often than in life, and rare ones most of all.
_BOOST, _FLATTENING = 1.9, 0.75
_MOST_SPOILED = 0.25  # of any word's occurrences
_EXTRA_SHARE, _DOUBLED_SHARE = 0.006, 0.001  # of all tokens
_COMMON = 7e-4  # of all tokens. A kind that is planted evenly has its own chance at such a word
_COMPANY_SAMPLE = 20_000_000  # tokens
NOTHING = -2  # an unused place among the tokens that stand for one token of the corpus
_KEEP, _MISSING, _EXTRA = 0, TAGS.index("missing"), TAGS.index("extra")


class Tagged(NamedTuple):
    ids: Ints  # [row, column] the planter's numbers for the words
    shapes: Ints
    tags: Ints


class _Slips:
    """Slips to draw from. Each phrase that is meant has a stretch of one scale, which its slips share by chance."""

    def __init__(self, rows: list[tuple[int, int, int, int, float]]) -> None:
        """A row has the key of what is meant, the two tokens that are written, the tag, and the chance."""
        table = np.array(sorted(rows))
        keys, firsts, owners = np.unique(table[:, 0].astype(np.int64), return_index=True, return_inverse=True)
        totals = np.bincount(owners, table[:, -1])
        self._keys = np.append(keys, 1 << 62)
        self._chances = np.append(np.minimum(totals, _MOST_SPOILED), 0)
        self._scale = np.cumsum(table[:, -1] * (self._chances[:-1] / totals)[owners])
        self._origins = np.append(0, self._scale)[firsts]
        self._outcomes = table[:, 1:4].astype(np.int64)

    def draw(self, keys: Ints, random: np.random.Generator) -> tuple[Ints, Ints]:
        """Which of the phrases slip, and [slip, 3] the two tokens that are written and the tag."""
        slots, draws = np.searchsorted(self._keys, keys), random.random(len(keys))
        hit = np.flatnonzero((self._keys[slots] == keys) & (draws < self._chances[slots]))
        return hit, self._outcomes[np.searchsorted(self._scale[:-1], self._origins[slots[hit]] + draws[hit])]


class Planter:
    """Batches by number. The same seed and number always give the same batch."""

    def __init__(
        self, corpus: Corpus, vocabulary: Vocabulary, candidates: Iterable[Candidate], pairs: Pairs, seed: int
    ) -> None:
        self._sentences, self._seed, self.vocabulary = Sentences(corpus, seed + 1), seed, vocabulary
        words, extras, rows = Words(), {}, []
        words.add_all(corpus.words)

        def row(written: Phrase, meant: Phrase, rule: str, chance: float) -> tuple[int, int, int, int, float]:
            one, other = ([*map(words.add, part), NOTHING, NOTHING][:2] for part in (meant, written))
            return int(_key(*one)), other[0], other[1], tag_of(rule), chance

        def chance(kind: Plain, meant: str) -> float:
            share = corpus.counts.get(meant.split()[0], 1) / len(corpus.ids)
            return float(kind.chance * (_COMMON / share) ** 0.5 if kind.evenly else kind.chance)

        for one in candidates:
            if not one.meant and one.written != (AGAIN,):
                extras[words.add(one.written[0])] = np.exp(one.prior)
            elif one.meant and max(len(one.written), len(one.meant)) <= 2:
                rows.append(row(one.written, one.meant, one.rule, _BOOST * np.exp(_FLATTENING * one.prior)))
        self._usual = _Slips(rows)
        self._plain: list[tuple[Plain, _Slips]] = []
        self._plain_extras: list[tuple[Plain, Ints]] = []
        for kind in (kind for kind in plain_kinds(pairs) if kind.chance):
            slips = kind.slips(pairs)
            if "" in slips:
                self._plain_extras.append((kind, words.add_all(slips[""])))
            elif rows := [
                row(
                    tuple(one.split()), tuple(meant.split()), pairs[one, meant].rule, chance(kind, meant) / len(written)
                )
                for meant, written in slips.items()
                for one in written
                if max(one.count(" "), meant.count(" ")) < 2
            ]:
                self._plain.append((kind, _Slips(rows)))
        self.words, self._masks = words, dict[Collection[str], Flags]()
        self._inputs, self._habits = self.input_rows(vocabulary), Habits(corpus)
        self._word_like = np.array([word[:1].isalpha() for word in (*words.texts, "")])
        self._extras = np.array(list(extras))
        self._after, self._before = _company(corpus, self._inputs, self._extras, np.array(list(extras.values())))

    def input_rows(self, vocabulary: Vocabulary) -> Ints:
        """[id] its row in the input table of a network with this vocabulary."""
        return np.append(input_rows(vocabulary, self.words.texts), ANY_WORD)  # the last is for UNWRITTEN

    def _among(self, ids: Ints, wanted: Collection[str]) -> Flags:
        if wanted not in self._masks:
            self._masks[wanted] = np.isin(np.arange(len(self.words) + 1), self.words.numbers(wanted))
        return self._masks[wanted][ids]

    def _slips(self, ids: Ints, random: np.random.Generator) -> tuple[Ints, Flags]:
        """[token, 3] what `_Slips.draw` gives, with the tag `_KEEP` for no slip; and whether a phrase slipped."""
        outcomes, of_phrase = np.full((len(ids), 3), _KEEP), np.zeros(len(ids), bool)
        keys = _key(ids, NOTHING), _key(ids, np.roll(ids, -1))
        plain = [(kind.places(partial(self._among, ids), added=False), slips) for kind, slips in self._plain]
        for allowed, slips in [(np.ones(len(ids), bool), self._usual), *plain]:
            places = np.flatnonzero(allowed)
            for is_phrase, some in enumerate(keys):
                hit, drawn = slips.draw(some[places], random)
                outcomes[places[hit]], of_phrase[places[hit]] = drawn, is_phrase
        dropped = random.random(len(ids)) < self._habits.chances(ids)
        outcomes[dropped], of_phrase[dropped] = (NOTHING, NOTHING, _MISSING), False
        return outcomes, of_phrase

    def batch(self, number: int) -> Tagged:
        random = np.random.default_rng([self._seed, 3, number])
        planted = self.plant(*self._sentences.batch(number, random), random)
        return Tagged(*(np.resize(part[planted.ids != NOTHING], (ROWS, COLUMNS)) for part in planted))

    def plant(self, ids: Ints, shapes: Ints, random: np.random.Generator) -> Tagged:
        """[token, place] for each token an extra word, then the one or two that are written for it, or `NOTHING`."""
        ids, size = ids.astype(np.int64), len(ids)
        outcomes, of_phrase = self._slips(ids, random)
        slipped = outcomes[:, 2] != _KEEP
        slipped &= ~np.roll(slipped, 1) & (shapes != SYMBOL)
        spoiled = np.flatnonzero(slipped)

        written = np.column_stack([np.full(size, NOTHING), ids, np.full(size, NOTHING)])
        tags = np.full(written.shape, _KEEP)
        written[spoiled, 1:], tags[spoiled, 1] = outcomes[spoiled, :2], outcomes[spoiled, 2]
        written[(spoiled[of_phrase[spoiled]] + 1) % size, 1] = NOTHING
        tags[(np.flatnonzero(tags[:, 1] == _MISSING) + 1) % size, 1] = _MISSING

        intact = ~slipped & ~np.roll(slipped, 1) & (ids != EDGE_ID)
        rows = self._inputs[ids]
        chances = np.cumsum(self._after[np.roll(rows, 1)] + self._before[rows], axis=1)
        drawn = (chances < random.random((size, 1), np.float32)).sum(axis=1)
        extra = np.flatnonzero(intact & (drawn < len(self._extras)))
        written[extra, 0], tags[extra, 0] = self._extras[drawn[extra]], _EXTRA
        for kind, words in self._plain_extras:
            extra = np.flatnonzero(intact & kind.places(partial(self._among, ids), added=True))
            extra = extra[random.random(len(extra)) < kind.chance]
            written[extra, 0], tags[extra, 0] = random.choice(words, len(extra)), _EXTRA
        doubled = np.flatnonzero(intact & (shapes == LOWER) & (random.random(size) < _DOUBLED_SHARE))
        written[doubled, 2], tags[doubled, 2] = ids[doubled], _EXTRA

        shapes = np.column_stack(
            [np.full(size, LOWER), shapes, np.where(self._word_like[written[:, 2]], LOWER, SYMBOL)]
        )
        self._move_capitals(ids, written, shapes)
        return Tagged(written, shapes, tags)

    def _move_capitals(self, ids: Ints, written: Ints, shapes: Ints) -> None:
        """Capitals stay where a writer would have them, or they would give a slip away."""
        always, changed = words_of("always capital"), (written[:, 1] != ids) | (written[:, 0] != NOTHING)
        shapes[changed & self._among(ids, always) & (np.roll(ids, 1) != EDGE_ID), 1] = LOWER
        openers = np.flatnonzero(ids[:-2] == EDGE_ID) + 1
        added, dropped = openers[written[openers, 0] != NOTHING], openers[written[openers, 1] == NOTHING]
        shapes[added, 0], shapes[added, 1] = np.maximum(shapes[added, 1], LOWER), np.minimum(shapes[added, 1], LOWER)
        dropped = dropped[shapes[dropped + 1, 1] == LOWER]
        shapes[dropped + 1, 1] = shapes[dropped, 1]
        shapes[changed[:, None] & self._among(np.maximum(written, -1), always)] = CAPITALISED


def _key(first: Ints | int, second: Ints | int) -> Ints:
    return np.asarray(first * (1 << 24) + second - NOTHING)


def _company(corpus: Corpus, inputs: Ints, extras: Ints, rates: Floats) -> tuple[Floats, Floats]:
    """[input row, extra word] the chance of planting it after that word, and before.

    A real extra word is left over from another wording, so it nearly always suits one of its neighbours.
    """
    ids = corpus.ids[:_COMPANY_SAMPLE]
    rows, width = inputs[ids], int(inputs.max()) + 1
    uses, shares = np.bincount(rows, minlength=width) + 1, _EXTRA_SHARE / 2 * rates / rates.sum()
    sides = []
    for shift in (-1, 1):
        beside = np.column_stack([np.bincount(np.roll(rows, -shift)[ids == word], minlength=width) for word in extras])
        sides.append((beside / uses[:, None] * len(ids) / (beside.sum(axis=0) + 1) * shares).astype(np.float32))
    return sides[0], sides[1]
