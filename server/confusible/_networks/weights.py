"""Stored matrices, and products with them that do not depend on what else is in the batch.

A matrix library adds in an order that varies with a matrix's size, and floating-point sums round differently in each
order. So both factors are put on grids, coarse enough that every partial sum is exact in float32.
"""

import numpy as np

from confusible._arrays import Floats, Ints
from confusible._model.container import Container

# Their product is 2 ** -17, which leaves the 24 bits of a float32 room for sums up to 128.
_VALUE_GRID, _WEIGHT_GRID = 2.0**-7, 2.0**-10

# A fraction that was fitted to tanh, and that reaches 1 at `_FLAT`.
_FLAT, _STRAIGHT, _CURVED, _POLE = np.array([3.26, 0.1276023, 2.40192, 2.78], np.float32)


def snap(values: Floats, grid: float = _VALUE_GRID) -> Floats:
    """Round to multiples of `grid`, in place."""
    large = np.float32(grid * 1.5 * 2**23)  # beside this, a float32 has no bits for anything finer
    values += large
    values -= large
    return values


def tanh(values: Floats) -> Floats:
    """In place, and within 0.003. Without AVX-512, numpy's own takes three times as long."""
    values.clip(-_FLAT, _FLAT, out=values)
    factors = np.square(values)
    factors += _POLE
    np.divide(_CURVED, factors, out=factors)
    factors += _STRAIGHT
    values *= factors
    return values


def rows(weights: Container, name: str, which: Ints | slice = slice(None)) -> Floats:
    """Rows of a matrix that is stored as bytes, with a scale for each row."""
    return np.asarray(weights.arrays[name][which] * weights.arrays[f"{name}.scale"][which])


def on_grid(matrix: Floats) -> Floats:
    return snap(np.array(matrix, np.float32, order="C"), _WEIGHT_GRID)


class Layer:
    def __init__(self, weights: Container, name: str) -> None:
        self._matrix, self._bias = on_grid(rows(weights, name).T), weights.arrays[f"{name}.bias"]

    def __call__(self, inputs: Floats) -> Floats:
        """This rounds `inputs`."""
        outputs = snap(inputs) @ self._matrix
        outputs += self._bias
        return np.asarray(outputs)
