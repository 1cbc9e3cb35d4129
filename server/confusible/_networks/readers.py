"""Two LSTMs that read sentences, one from the left and one from the right."""

import zlib
from collections.abc import Sequence

import numpy as np

from confusible._arrays import Floats, Ints, expand_ranges
from confusible._model.container import Container
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._networks.weights import on_grid, rows, snap
from confusible._tokens import HIDDEN, LOWER, SHAPES, Tokens

# The input table begins with a row for "any word", then rows that unknown words share by their endings.
ANY_WORD = 0
SPARE_ROWS = 2048

_REACH, _BLOCK = 16, 48  # reading begins at the sentence's edge, or this far before a token's block of tokens
_LANES = 192  # stretches read side by side: enough for fast products, and few enough to stay in the cache


def ending_row(word: str) -> int:
    return 1 + zlib.crc32(word[-3:].encode()) % (SPARE_ROWS - 1)


def input_rows(vocabulary: Vocabulary, words: Sequence[str]) -> Ints:
    found = vocabulary.ids(words)
    unknown = np.flatnonzero(found == ABSENT).tolist()
    found += SPARE_ROWS
    found[unknown] = [ANY_WORD if words[at] == HIDDEN else ending_row(words[at]) for at in unknown]
    return found


class _Reader:
    """One LSTM. Its arrays are by gate first: input, forget, cell, output."""

    def __init__(self, weights: Container, side: str) -> None:
        # sigmoid(x) = (tanh(x / 2) + 1) / 2, so with halved weights one tanh serves all four gates.
        halves = np.array([0.5, 0.5, 1, 0.5], np.float32)[:, None, None]
        self._bias = weights.arrays[f"{side}.bias"].reshape(4, 1, -1) * halves
        self.size = self._bias.shape[2]
        self._from_input, self._from_state = (
            on_grid(rows(weights, f"{side}.{name}").reshape(4, self.size, -1).swapaxes(1, 2) * halves)
            for name in ("input", "state")
        )

    def drive(self, vectors: Floats) -> Floats:
        """[gate, vector, unit] what each input adds to the gates."""
        driven = vectors @ self._from_input
        driven += self._bias
        return np.asarray(driven)

    def states(self, driven: Floats, inputs: Ints, origins: Ints, lanes: Ints) -> Floats:
        """[input, unit] the state after each input. Step n has `lanes[n]` inputs from `origins[n]`. `lanes` falls."""
        found = np.empty((len(inputs), self.size), np.float32)
        state = cell = np.zeros((lanes[0], self.size), np.float32)
        for origin, active in zip(origins.tolist(), lanes.tolist(), strict=True):
            gates = driven.take(inputs[origin : origin + active], axis=1)
            if origin:
                gates += state[:active] @ self._from_state
            enter, keep, new, leave = np.tanh(gates, out=gates)
            cell = cell[:active]
            keep *= cell
            enter *= new
            for term in (keep, enter, new):
                cell += term
            cell *= 0.5
            state = np.tanh(cell, out=found[origin : origin + active])
            leave *= state
            state += leave
            state *= 0.5
            snap(state)
        return found


class Readers:
    def __init__(self, weights: Container) -> None:
        self.vocabulary = Vocabulary(weights.arrays["vocabulary"])
        self._weights, self._shapes = weights, rows(weights, "shapes")
        self._readers = {1: _Reader(weights, "left"), -1: _Reader(weights, "right")}

    def read(self, tokens: Tokens, within: Ints, lefts: Ints, rights: Ints) -> Floats:
        """[wanted, unit] the left reader's state after `lefts`, then the right reader's after `rights`.

        `within` is a token of each one's sentence, other than its edges.
        """
        size = self._readers[1].size
        found = np.empty((len(within), 2 * size), np.float32)
        if len(within):
            self._read(1, tokens, tokens.sentence_starts[within], lefts, found[:, :size])
            self._read(-1, tokens, tokens.sentence_ends[within], rights, found[:, size:])
        return found

    def _read(self, direction: int, tokens: Tokens, edges: Ints, lasts: Ints, found: Floats) -> None:
        """Tokens share a lane of reading. Where a lane begins depends on the sentence alone."""
        origins = edges + direction * np.maximum((lasts - edges) * direction // _BLOCK * _BLOCK - _REACH, 0)
        steps = (lasts - origins) * direction
        begins, lane_of = np.unique(origins, return_inverse=True)
        lengths = np.zeros(len(begins), np.int64)
        np.maximum.at(lengths, lane_of, steps + 1)
        order = np.argsort(-lengths, kind="stable")
        begins, lengths, lane_of = begins[order], lengths[order], np.argsort(order)[lane_of]

        places = direction * expand_ranges(direction * begins, lengths)
        shapes = np.where(tokens.shouted[places], LOWER, tokens.shapes[places])  # the corpus hardly ever shouts
        distinct, inputs = np.unique(tokens.ids[places] * SHAPES + shapes, return_inverse=True)
        words = [tokens.words.texts[word] for word in (distinct // SHAPES).tolist()]
        vectors = rows(self._weights, "inputs", input_rows(self.vocabulary, words)) + self._shapes[distinct % SHAPES]
        reader = self._readers[direction]
        driven, offsets = reader.drive(snap(vectors)), np.append(0, np.cumsum(lengths))
        for first in range(0, len(begins), _LANES):
            group = lengths[first : first + _LANES]
            lanes = np.searchsorted(-group, -np.arange(group[0]))  # by step
            firsts = np.cumsum(lanes) - lanes
            by_step = offsets[first + expand_ranges(0 * lanes, lanes)] + np.repeat(np.arange(len(lanes)), lanes)
            wanted = np.flatnonzero(lane_of // _LANES == first // _LANES)
            states = reader.states(driven, inputs[by_step], firsts, lanes)
            found[wanted] = states.take(firsts[steps[wanted]] + lane_of[wanted] - first, axis=0)
