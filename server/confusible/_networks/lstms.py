"""Two LSTMs that read sentences, one from the left and one from the right."""

from collections.abc import Callable

import numpy as np

from confusible._arrays import Floats, Ints, renumbered
from confusible._model.container import Container
from confusible._networks.lanes import Lanes
from confusible._networks.weights import on_grid, rows, snap, tanh
from confusible._tokens import Tokens

_SHARED_STEPS = 2  # many stretches open alike: with an edge, and then a full stop or a common word

Inputs = Callable[[Ints], tuple[Floats, Ints]]  # for some tokens: the distinct vectors, and [token] which it has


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
            enter, keep, new, leave = tanh(gates)
            cell = cell[:active]
            keep *= cell
            enter *= new
            for term in (keep, enter, new):
                cell += term
            state = np.multiply(cell, 0.5, out=found[origin : origin + active])
            cell[:] = state
            tanh(state)
            leave *= state
            state += leave
            state *= 0.5
            snap(state)
            origin += active
        return found


class Join:
    """A layer that takes the states of two LSTMs. Each side's half is applied while its states are in the cache."""

    def __init__(self, weights: Container, name: str) -> None:
        self.halves = dict(zip((1, -1), np.vsplit(on_grid(rows(weights, name).T), 2), strict=True))
        self.bias = weights.arrays[f"{name}.bias"]


class Lstms:
    def __init__(self, weights: Container) -> None:
        self._readers = {1: _Reader(weights, "left"), -1: _Reader(weights, "right")}

    def read(self, tokens: Tokens, inputs: Inputs, within: Ints, lefts: Ints, rights: Ints, join: Join) -> Floats:
        """[wanted, unit] what `join` makes of the left reader's state after `lefts` and the right's after `rights`.

        `within` is a token of each one's sentence, other than its edges.
        """
        if not len(within):
            return np.zeros((0, len(join.bias)), np.float32)
        left, right = Lanes(1, tokens.sentence_starts[within], lefts), Lanes(-1, tokens.sentence_ends[within], rights)
        vectors, which = inputs(np.append(left.places, right.places))
        found = self._share(left, vectors, which[: len(left.places)], join)
        found += self._share(right, vectors, which[len(left.places) :], join)
        found += join.bias
        return found

    def _share(self, lanes: Lanes, vectors: Floats, inputs: Ints, join: Join) -> Floats:
        """[wanted, unit] what one reader adds to the layer's output."""
        reader, half = self._readers[lanes.direction], join.halves[lanes.direction]
        used, inputs = renumbered(inputs)
        driven, found = reader.drive(vectors[used]), np.empty((len(lanes.steps), half.shape[1]), np.float32)
        for group in lanes.groups():
            states = reader.states(driven, inputs[group.places], group.sizes)
            found[group.wanted] = states.take(group.lasts, axis=0) @ half
        return found
