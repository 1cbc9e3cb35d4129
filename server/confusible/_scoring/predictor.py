"""A word predictor in numpy: two LSTMs read up to a gap from either side, and a small network says what belongs there.

The score of a filler is about its log probability. A filler is a word, or one of the two-token phrases that
compete with a word (set up, may be), so alternatives of different lengths compare directly.
"""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from confusible._arrays import Flags, Floats, Ints, expand_ranges
from confusible._candidates.choices import Choices
from confusible._model.container import Container
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._tokens import CAPITALISED, LOWER, SHAPES, SYMBOL, UPPER, Tokens

# The input table begins with a row for "any word", then rows that unknown words share by their endings.
ANY_WORD = 0
SPARE_ROWS = 2048
HIDDEN = "<any>"  # the token that stands for any word

_REACH, _BLOCK = 16, 32  # a gap's readers begin at the sentence's edge, or this far before its block of tokens
_LANES = 256  # stretches read side by side


def ending_row(word: str) -> int:
    return 1 + zlib.crc32(word[-3:].encode()) % (SPARE_ROWS - 1)


def input_rows(vocabulary: Vocabulary, words: Sequence[str]) -> Ints:
    rows = vocabulary.ids(words)
    unknown = np.flatnonzero(rows == ABSENT)
    rows += SPARE_ROWS
    rows[unknown] = [ending_row(words[at]) for at in unknown.tolist()]
    rows[[at for at in unknown.tolist() if words[at] == HIDDEN]] = ANY_WORD
    return rows


@dataclass(frozen=True)
class _Reader:
    """An LSTM's weights, for gates in the order input, forget, cell, output."""

    from_input: Floats  # [width, 4 * state]
    from_state: Floats  # [state, 4 * state]
    bias: Floats

    def states(self, vectors: Floats, lanes: Ints, lengths: Ints, lane_of: Ints, step_of: Ints) -> Floats:
        """[wanted, state] the state of lane `lane_of` after step `step_of`.

        `lanes` holds each lane's inputs in turn, as rows of `vectors`. `lengths` falls.
        """
        size = len(self.from_state)
        driven = vectors @ self.from_input + self.bias
        origins = np.cumsum(lengths) - lengths
        cell: Floats = np.zeros((len(lengths), size), np.float32)
        state = cell
        found = np.empty((len(lane_of), size), np.float32)
        by_step = np.argsort(step_of, kind="stable")
        bounds = np.searchsorted(step_of[by_step], np.arange(lengths[0] + 1)).tolist()
        for step, active in enumerate(np.searchsorted(-lengths, -np.arange(lengths[0])).tolist()):
            gates = driven[lanes[origins[:active] + step]]
            if step:
                gates += state[:active] @ self.from_state
            np.tanh(gates, out=gates)
            enter, keep, new, leave = gates.reshape(active, 4, size).swapaxes(0, 1)
            cell = ((keep + 1) * cell[:active] + (enter + 1) * new) * 0.5  # sigmoid(x) = (tanh(x / 2) + 1) / 2
            state = (leave + 1) * np.tanh(cell) * 0.5
            if bounds[step] < bounds[step + 1]:
                wanted = by_step[bounds[step] : bounds[step + 1]]
                found[wanted] = state[lane_of[wanted]]
        return found


class Predictor:
    def __init__(self, weights: Container) -> None:
        self._arrays = weights.arrays
        self._vocabulary = Vocabulary(weights.arrays["vocabulary"])
        self._layers = {name: self._matrix(name) for name in ("gated", "residual", "final")}
        self._readers = {}
        for side, direction in (("left", 1), ("right", -1)):
            bias = self._arrays[f"{side}.bias"]
            halves = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), len(bias) // 4)
            from_input, from_state = (self._matrix(f"{side}.{name}") * halves for name in ("input", "state"))
            self._readers[direction] = _Reader(from_input, from_state, bias * halves)

    def scores(self, choices: Choices) -> tuple[Floats, Flags]:
        """[row] the log probability of the alternative, and whether the predictor knows it at all."""
        distinct, which = np.unique(choices.which, return_inverse=True)
        texts, sequences = choices.tokens.words.texts, choices.alternatives.ids[distinct].tolist()
        phrases = [" ".join([texts[word] for word in words if word != ABSENT]) for words in sequences]
        fillers = self._vocabulary.ids(phrases)[which]
        written = choices.take(choices.firsts)
        contexts = choices.spread(self._contexts(choices.tokens, written.starts, written.ends))
        scores = np.einsum("ij,ij->i", contexts, self._rows("outputs", fillers)) + self._arrays["outputs.bias"][fillers]
        return scores, fillers != ABSENT

    def _contexts(self, tokens: Tokens, starts: Ints, ends: Ints) -> Floats:
        shapes = _unshouted(tokens)
        left = self._read(1, tokens, shapes, tokens.sentence_starts[starts], starts - 1)
        right = self._read(-1, tokens, shapes, tokens.sentence_ends[starts], ends)
        values, gates = np.hsplit(self._layer("gated", np.hstack([left, right])), 2)
        hidden = values * gates * (np.tanh(gates * 0.5) + 1) * 0.5
        return self._layer("final", hidden + np.maximum(self._layer("residual", hidden), 0))

    def _read(self, direction: int, tokens: Tokens, shapes: Ints, edges: Ints, lasts: Ints) -> Floats:
        """[gap, state] after reading from each edge as far as each of `lasts`. Gaps share the reading.

        Where a lane begins depends on the sentence alone, so a score never depends on what else is in the batch.
        """
        distances = (lasts - edges) * direction
        origins = edges + direction * np.maximum(distances // _BLOCK * _BLOCK - _REACH, 0)
        steps = (lasts - origins) * direction
        begins, lane_of = np.unique(origins, return_inverse=True)
        lengths = np.zeros(len(begins), np.int64)
        np.maximum.at(lengths, lane_of, steps + 1)
        order = np.argsort(-lengths, kind="stable")
        begins, lengths, lane_of = begins[order], lengths[order], np.argsort(order)[lane_of]
        reader = self._readers[direction]
        found = np.empty((len(lasts), len(reader.from_state)), np.float32)
        for first in range(0, len(begins), _LANES):
            group = slice(first, first + _LANES)
            places = direction * expand_ranges(direction * begins[group], lengths[group])
            distinct, lanes = np.unique(tokens.ids[places] * SHAPES + shapes[places], return_inverse=True)
            rows = input_rows(self._vocabulary, [tokens.words.texts[word] for word in (distinct // SHAPES).tolist()])
            vectors = self._rows("inputs", rows) + self._arrays["shapes"][distinct % SHAPES]
            gaps = np.flatnonzero(lane_of // _LANES == first // _LANES)
            found[gaps] = reader.states(vectors, lanes, lengths[group], lane_of[gaps] - first, steps[gaps])
        return found

    def _rows(self, name: str, rows: Ints | slice) -> Floats:
        return np.asarray(self._arrays[name][rows] * self._arrays[f"{name}.scale"][rows])

    def _matrix(self, name: str) -> Floats:
        return np.ascontiguousarray(self._rows(name, slice(None)).T)

    def _layer(self, name: str, inputs: Floats) -> Floats:
        return np.asarray(inputs @ self._layers[name] + self._arrays[f"{name}.bias"])


def _unshouted(tokens: Tokens) -> Ints:
    """Shapes, with runs of capitals read as ordinary words: the corpus has too few to have taught anything."""
    shapes = np.where(shouted(tokens), LOWER, tokens.shapes)
    return np.where(tokens.ids == tokens.words.ids.get(HIDDEN), SYMBOL, shapes)


def shouted(tokens: Tokens) -> Flags:
    """[token] whether it is in a sentence that is written in capitals."""
    upper, lower = (np.bincount(tokens.sentence_starts, tokens.shapes == shape) for shape in (UPPER, LOWER))
    return np.asarray(
        ((upper >= 3) & (upper > 2 * lower))[tokens.sentence_starts] & np.isin(tokens.shapes, (UPPER, CAPITALISED))
    )
