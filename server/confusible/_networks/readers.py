"""Two LSTMs that read sentences, one from the left and one from the right."""

import zlib
from collections.abc import Sequence

import numpy as np

from confusible._arrays import Floats, Ints, renumbered
from confusible._model.container import Container
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._networks.lanes import Lanes
from confusible._networks.weights import on_grid, rows, snap
from confusible._tokens import HIDDEN, LOWER, SHAPES, Tokens

# The input table begins with a row for "any word", then rows that unknown words share by their endings.
ANY_WORD = 0
SPARE_ROWS = 2048

_SHARED_STEPS = 2  # many stretches open alike: with an edge, and then a full stop or a common word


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

    def states(self, driven: Floats, inputs: Ints, sizes: Ints) -> Floats:
        """[input, unit] the state after each input. They are in order of step, and step n has `sizes[n]` lanes."""
        found = np.empty((len(inputs), self.size), np.float32)
        state = cell = np.zeros((sizes[0], self.size), np.float32)
        origin, opening = 0, inputs  # [lane] a number that is the same for lanes that have read the same so far
        for step, active in enumerate(sizes.tolist()):
            gates = driven.take(inputs[origin : origin + active], axis=1)
            if step > _SHARED_STEPS:
                gates += state[:active] @ self._from_state
            elif step:
                _, once, opening = np.unique(opening[:active], return_index=True, return_inverse=True)
                gates += (state[once] @ self._from_state).take(opening, axis=1)
                opening = opening * driven.shape[1] + inputs[origin : origin + active]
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
            origin += active
        return found


class Readers:
    """The two LSTMs, and the layer that takes their states."""

    def __init__(self, weights: Container, layer: str) -> None:
        self.vocabulary = Vocabulary(weights.arrays["vocabulary"])
        self._weights, self._shapes, self._bias = weights, rows(weights, "shapes"), weights.arrays[f"{layer}.bias"]
        self._readers = {1: _Reader(weights, "left"), -1: _Reader(weights, "right")}
        # Each side's half is applied while its states are still in the cache.
        self._halves = dict(zip((1, -1), np.vsplit(on_grid(rows(weights, layer).T), 2), strict=True))

    def read(self, tokens: Tokens, within: Ints, lefts: Ints, rights: Ints) -> Floats:
        """[wanted, unit] the layer's output for the left reader's state after `lefts` and the right's after `rights`.

        `within` is a token of each one's sentence, other than its edges.
        """
        if not len(within):
            return np.zeros((0, len(self._bias)), np.float32)
        left, right = Lanes(1, tokens.sentence_starts[within], lefts), Lanes(-1, tokens.sentence_ends[within], rights)
        vectors, inputs = self._vectors(tokens, np.append(left.places, right.places))
        found = self._share(left, vectors, inputs[: len(left.places)])
        found += self._share(right, vectors, inputs[len(left.places) :])
        found += self._bias
        return found

    def _vectors(self, tokens: Tokens, places: Ints) -> tuple[Floats, Ints]:
        """The distinct input vectors, and [place] which it has."""
        shapes = np.where(tokens.shouted[places], LOWER, tokens.shapes[places])  # the corpus hardly ever shouts
        distinct, inputs = renumbered(tokens.ids[places] * SHAPES + shapes)
        words = list(map(tokens.words.texts.__getitem__, (distinct // SHAPES).tolist()))
        vectors = rows(self._weights, "inputs", input_rows(self.vocabulary, words)) + self._shapes[distinct % SHAPES]
        return snap(vectors), inputs

    def _share(self, lanes: Lanes, vectors: Floats, inputs: Ints) -> Floats:
        """[wanted, unit] what one reader adds to the layer's output."""
        reader, half = self._readers[lanes.direction], self._halves[lanes.direction]
        used, inputs = renumbered(inputs)
        driven, found = reader.drive(vectors[used]), np.empty((len(lanes.steps), half.shape[1]), np.float32)
        for group in lanes.groups():
            states = reader.states(driven, inputs[group.places], group.sizes)
            found[group.wanted] = states.take(group.lasts, axis=0) @ half
        return found
