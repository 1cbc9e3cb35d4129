"""What the predictor trains on: shuffled sentences with gaps, each gap's true filler, and its rivals."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from confusible._arrays import Floats, Ints, expand_ranges
from confusible._candidates.edits import adjacent_keys, single_edit
from confusible._model.stack import Stack
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._scoring.predictor import ANY_WORD, input_rows
from confusible._tokens import CAPITALISED, EDGE_ID, LOWER, SYMBOL

from .corpus import Corpus, genre
from .pairs import Pairs
from .words import WordList

ROWS, COLUMNS = 112, 64  # a batch of tokens

_LEXICON_COUNT, _OTHER_COUNT, _PHRASE_COUNT = 25, 250, 12  # how often a token must occur to get a vector
# How often a genre's sentences come up. The checker's users write more like manuals and blogs than like Wikipedia.
_GENRE_WEIGHTS = {"docs": 1.0, "informal": 0.8, "textbook": 0.6, "fiction": 0.5, "encyclopaedia": 0.35}
_OTHER_GENRE_WEIGHT = 0.6
_RIVALS = 3
_NEGATIVES = 400
_RIVAL_FREE_SHARE = 0.35  # words that nothing competes with only teach the language, so most are skipped
_ANY_WORD_SHARE, _LOWER_CASE_SHARE, _NO_STOP_SHARE = 0.01, 0.03, 0.06


@dataclass(frozen=True)
class Batch:
    """Each `*_logs` is the log of how likely sampling was to bring that thing up. The loss corrects for it."""

    inputs: Ints  # [row, column] rows of the input table
    shapes: Ints  # [row, column]
    lefts: Ints  # [gap] the flat index of the token before the gap
    rights: Ints  # [gap] and after it
    fillers: Ints  # [gap, 1 + rival] the true filler, then its rivals
    rival_logs: Floats  # [gap, rival] for the reverse pair less for this pair; -inf where there is no rival
    true_logs: Floats  # [gap]
    negatives: Ints  # [negative] fillers that stand in for the whole vocabulary
    negative_logs: Floats


def choose_vocabulary(corpus: Corpus, words: WordList, pairs: Pairs, stack: Stack) -> dict[str, int]:
    """The tokens and the two-token phrases that the predictor knows, with their counts."""
    chosen = {
        word: count
        for word, count in corpus.counts.items()
        if count >= (_LEXICON_COUNT if word in words.sizes else _OTHER_COUNT)
    }
    phrases = sorted({one for pair in pairs for one, other in (pair, pair[::-1]) if one.count(" ") == 1})
    counts = stack.count([phrase.split() for phrase in phrases])
    return chosen | {phrase: count for phrase, count in zip(phrases, counts, strict=True) if count >= _PHRASE_COUNT}


def _pair_weight(first: str, second: str, rule: str) -> float:
    edit = single_edit(first, second)
    if rule != "neighbour" or edit is None:
        return 3.0
    return 0.5 if edit.kind == "replaced" and not adjacent_keys(edit.meant, edit.written) else 1.0


class Examples:
    """Batches by number. The same seed and number always give the same batch."""

    def __init__(self, corpus: Corpus, counts: dict[str, int], pairs: Pairs, seed: int) -> None:
        self._corpus, self._seed = corpus, seed
        self.vocabulary = Vocabulary.of(counts)
        known = self.vocabulary.words()
        self._inputs = input_rows(self.vocabulary, corpus.words)
        self._fillers = self.vocabulary.ids(corpus.words)
        self._stop = corpus.words.index(".")
        frequencies = np.array([counts[word] for word in known], np.float64)
        is_word = np.array([word[0].isalpha() and word[-1].isalpha() for word in known])
        self.log_frequencies = np.log(frequencies / frequencies[is_word].sum()).astype(np.float32)
        self._index_phrases(known)
        self._index_rivals(known, frequencies, pairs)
        self._kept = np.append(np.where(self._has_rivals, 1.0, _RIVAL_FREE_SHARE) * is_word, 0)
        flattened = (frequencies * self._kept[:-1]) ** 0.75
        self._negative_chances = np.minimum(1, _NEGATIVES * flattened / flattened.sum())
        self._edges = np.flatnonzero(corpus.ids == EDGE_ID)
        weights = [_GENRE_WEIGHTS.get(genre(name), _OTHER_GENRE_WEIGHT) for name in corpus.files]
        file_of = np.searchsorted(np.cumsum(list(corpus.files.values())), self._edges[:-1], side="right")
        self._sentence_weights = np.array(weights)[file_of]
        self._batches_a_pass = max(1, int(self._sentence_weights @ np.diff(self._edges)) // (ROWS * COLUMNS))
        self._pass: tuple[int, Ints, Ints] | None = None

    def _index_phrases(self, known: list[str]) -> None:
        ids = {word: number for number, word in enumerate(known)}
        keyed = sorted(
            (ids[parts[0]] * len(known) + ids[parts[1]], number)
            for number, parts in enumerate(map(str.split, known))
            if len(parts) == 2 and parts[0] in ids and parts[1] in ids
        )
        self._phrase_keys, self._phrases = np.array([*keyed, (1 << 62, ABSENT)]).T

    def _index_rivals(self, known: list[str], frequencies: Floats, pairs: Pairs) -> None:
        ids = {word: number for number, word in enumerate(known)}
        weights: dict[int, dict[int, float]] = defaultdict(dict)
        for (first, second), rule in pairs.items():
            if first in ids and second in ids:
                weight = _pair_weight(first, second, rule)
                weights[ids[first]][ids[second]] = weight * frequencies[ids[second]] ** 0.5
                weights[ids[second]][ids[first]] = weight * frequencies[ids[first]] ** 0.5
        totals = {one: sum(rivals.values()) for one, rivals in weights.items()}
        rows = [
            (one, other, weight / totals[one], weights[other][one] / totals[other])
            for one in sorted(weights)
            for other, weight in sorted(weights[one].items())
        ]
        owners, rivals, chances, reverse_chances = np.array(rows).T
        self._has_rivals = np.isin(np.arange(len(known)), owners)
        self._rivals = rivals.astype(np.int64)
        self._rival_logs = np.log(reverse_chances / chances).astype(np.float32)
        # Each word's chances add up to 1, so its rivals fill one unit of this scale.
        self._rival_scale = np.cumsum(chances)
        self._rival_origins = np.cumsum(self._has_rivals) - 1

    def _sentences(self, number: int) -> Ints:
        """The sentences of one batch. A pass draws by genre, and the next pass first takes what it left."""
        which, place = divmod(number, self._batches_a_pass)
        if self._pass is None or self._pass[0] != which:
            phases = np.random.default_rng([self._seed, 0]).random(len(self._sentence_weights))
            before, after = (np.floor(phases + self._sentence_weights * passes) for passes in (which, which + 1))
            order = np.random.default_rng([self._seed, 1, which]).permutation(np.flatnonzero(after > before))
            self._pass = which, order, np.cumsum(np.diff(self._edges)[order])
        _, order, totals = self._pass
        first = int(np.searchsorted(totals, place * ROWS * COLUMNS))
        return order.take(np.arange(first, first + ROWS * COLUMNS // 8), mode="wrap")

    def batch(self, number: int) -> Batch:
        random = np.random.default_rng([self._seed, 2, number])
        sentences = self._sentences(number)
        starts, lengths = self._edges[sentences], self._edges[sentences + 1] - self._edges[sentences]
        # Informal writers leave out full stops and capitals.
        lengths -= (self._corpus.ids[starts + lengths - 1] == self._stop) & (
            random.random(len(starts)) < _NO_STOP_SHARE
        )
        size = ROWS * COLUMNS
        places = np.resize(expand_ranges(starts, lengths), size)
        ids, shapes = self._corpus.ids[places], self._corpus.shapes[places].astype(np.int64)
        careless = np.resize(np.repeat(random.random(len(starts)) < _LOWER_CASE_SHARE, lengths), size)
        shapes[careless & (shapes == CAPITALISED)] = LOWER
        inputs = self._inputs[ids]
        hidden = (random.random(size) < _ANY_WORD_SHARE) & (shapes != SYMBOL)
        inputs[hidden], shapes[hidden] = ANY_WORD, SYMBOL

        words = self._fillers[ids]
        keys = np.where(np.roll(words, -1) == ABSENT, -1, words * len(self.vocabulary) + np.roll(words, -1))
        slots = np.searchsorted(self._phrase_keys, keys)
        phrases = np.where(self._phrase_keys[slots] == keys, self._phrases[slots], ABSENT)
        fillers, firsts = np.concatenate([words, phrases]), np.tile(np.arange(size), 2)
        widths = np.repeat([1, 2], size)
        inside = (firsts % COLUMNS >= 2) & (firsts % COLUMNS + widths < COLUMNS - 1)
        gaps = np.flatnonzero(inside & (random.random(2 * size) < self._kept[fillers]))
        true = fillers[gaps]

        draws = self._rival_origins[true, None] + (np.arange(_RIVALS) + random.random((len(true), 1))) / _RIVALS
        drawn = np.minimum(np.searchsorted(self._rival_scale, draws), len(self._rivals) - 1)
        negatives = np.flatnonzero(random.random(len(self.vocabulary)) < self._negative_chances)
        return Batch(
            inputs.reshape(ROWS, COLUMNS),
            shapes.reshape(ROWS, COLUMNS),
            firsts[gaps] - 1,
            firsts[gaps] + widths[gaps],
            np.column_stack([true, self._rivals[drawn]]),
            np.where(self._has_rivals[true, None], self._rival_logs[drawn], np.float32(-np.inf)),
            np.log(self._kept[true]).astype(np.float32),
            negatives,
            np.log(self._kept[negatives] / self._negative_chances[negatives]).astype(np.float32),
        )
