"""What the predictor trains on: shuffled sentences with gaps, each gap's true filler, and its rivals.

A gap is a word, a phrase of two tokens, or the space between two tokens, whose filler is the empty phrase.
"""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._candidates.edits import adjacent_keys, single_edit
from confusible._model.stack import Stack
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._networks.readers import ANY_WORD, input_rows
from confusible._tokens import SYMBOL

from ..candidates.pairs import Kind, Pairs
from ..text.corpus import Corpus
from ..text.sentences import COLUMNS, ROWS, Sentences
from ..words.scowl import WordList

_LEXICON_COUNT, _OTHER_COUNT, _PHRASE_COUNT = 25, 300, 12  # how often a token must occur to get a vector
_RIVALS = 3
_NEGATIVES = 400
_RIVAL_FREE_SHARE = 0.25  # words that nothing competes with only teach the language, so most are skipped
_EMPTY_SHARE = 0.25  # of the spaces between tokens become gaps
_ANY_WORD_SHARE = 0.01
# How often a rival of each rule is drawn, beside a neighbour. The empty phrase is so common that it needs no help.
_RULE_WEIGHTS = {"confusible": 3.0, "split-join": 3.0, "word-form": 4.0, "missing-word": 1.5, "extra-word": 1.5}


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
    chosen[""] = len(corpus.ids)
    return chosen | {phrase: count for phrase, count in zip(phrases, counts, strict=True) if count >= _PHRASE_COUNT}


def _pair_weight(first: str, second: str, kind: Kind) -> float:
    edit = single_edit(first, second)
    if kind.rule != "neighbour" or edit is None:
        return _RULE_WEIGHTS.get(kind.rule, 1.0)
    return 0.5 if edit.kind == "replaced" and not adjacent_keys(edit.meant, edit.written) else 1.0


class Examples:
    """Batches by number. The same seed and number always give the same batch."""

    def __init__(self, corpus: Corpus, counts: dict[str, int], pairs: Pairs, seed: int) -> None:
        self._sentences, self._seed = Sentences(corpus, seed), seed
        self.vocabulary = Vocabulary.of(counts)
        known = self.vocabulary.words()
        self._inputs = np.append(input_rows(self.vocabulary, corpus.words), ANY_WORD)  # the last is for UNWRITTEN
        self._fillers = np.append(self.vocabulary.ids(corpus.words), ABSENT)
        self._empty = known.index("")
        frequencies = np.array([counts[word] for word in known], np.float64)
        is_word = np.array([word[:1].isalpha() and not word.endswith(".") for word in known])
        self.log_frequencies = np.log(frequencies / frequencies[is_word].sum()).astype(np.float32)
        self._index_phrases(known)
        self._index_rivals(known, frequencies, pairs)
        self._kept = np.append(np.where(self._has_rivals, 1.0, _RIVAL_FREE_SHARE) * is_word, 0)
        self._kept[self._empty] = _EMPTY_SHARE
        flattened = (frequencies * self._kept[:-1]) ** 0.75
        self._negative_chances = np.minimum(1, _NEGATIVES * flattened / flattened.sum())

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
        drawn = np.sqrt(frequencies * np.where(np.arange(len(known)) == self._empty, _EMPTY_SHARE, 1))
        weights: dict[int, dict[int, float]] = defaultdict(dict)
        for (first, second), kind in pairs.items():
            if first in ids and second in ids:
                weight = _pair_weight(first, second, kind)
                weights[ids[first]][ids[second]] = weight * drawn[ids[second]]
                weights[ids[second]][ids[first]] = weight * drawn[ids[first]]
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

    def batch(self, number: int) -> Batch:
        random = np.random.default_rng([self._seed, 2, number])
        ids, shapes = self._sentences.batch(number, random)
        size = len(ids)
        inputs = self._inputs[ids]
        hidden = (random.random(size) < _ANY_WORD_SHARE) & (shapes != SYMBOL)
        inputs[hidden], shapes[hidden] = ANY_WORD, SYMBOL

        words = self._fillers[ids]
        keys = np.where(np.roll(words, -1) == ABSENT, -1, words * len(self.vocabulary) + np.roll(words, -1))
        slots = np.searchsorted(self._phrase_keys, keys)
        phrases = np.where(self._phrase_keys[slots] == keys, self._phrases[slots], ABSENT)
        fillers, firsts = np.concatenate([np.full(size, self._empty), words, phrases]), np.tile(np.arange(size), 3)
        widths = np.repeat([0, 1, 2], size)
        inside = (firsts % COLUMNS >= 2) & (firsts % COLUMNS + widths < COLUMNS - 1)
        gaps = np.flatnonzero(inside & (random.random(len(fillers)) < self._kept[fillers]))
        true = fillers[gaps]

        draws = self._rival_origins[true, None] + (np.arange(_RIVALS) + random.random((len(true), 1))) / _RIVALS
        drawn = np.minimum(np.searchsorted(self._rival_scale, draws), len(self._rivals) - 1)
        rival_logs = self._rival_logs[drawn] + np.log(self._kept[self._rivals[drawn]] / self._kept[true, None])
        negatives = np.flatnonzero(random.random(len(self.vocabulary)) < self._negative_chances)
        return Batch(
            inputs.reshape(ROWS, COLUMNS),
            shapes.reshape(ROWS, COLUMNS),
            firsts[gaps] - 1,
            firsts[gaps] + widths[gaps],
            np.column_stack([true, self._rivals[drawn]]),
            np.where(self._has_rivals[true, None], rival_logs, -np.inf).astype(np.float32),
            np.log(self._kept[true]).astype(np.float32),
            negatives,
            np.log(self._kept[negatives] / self._negative_chances[negatives]).astype(np.float32),
        )
