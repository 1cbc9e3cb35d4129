"""A learned function of named features: a weighted sum, with or without a small network beside it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from confusible._arrays import Floats
from confusible._model.container import Container, Writer

Features = Mapping[str, NDArray[Any]]  # each one [row]


def stacked(features: Features, names: list[str]) -> Floats:
    """[row, feature]"""
    return np.array([features[name] for name in names], np.float64).T


@dataclass(frozen=True)
class Fitted:
    names: list[str]  # of the features that it was fitted to
    direct: Floats  # [feature]
    bias: float = 0.0
    layers: tuple[tuple[Floats, Floats], ...] = ()  # matrices and biases. The last layer has one output

    def __call__(self, features: Features) -> Floats:
        """[row] in float64, whose rounding is too fine for the rest of the batch to matter."""
        hidden = inputs = stacked(features, self.names)
        for number, (matrix, bias) in enumerate(self.layers):
            hidden = (np.maximum(hidden, 0) if number else hidden) @ matrix + bias
        return np.round(inputs @ self.direct + self.bias + (hidden[:, 0] if self.layers else 0), 6)

    @classmethod
    def load(cls, container: Container, name: str) -> Self:
        facts, arrays = container.manifest["functions"][name], container.arrays
        layers = [(arrays[f"{name}.{at}"], arrays[f"{name}.{at}.bias"]) for at in range(facts["layers"])]
        wide = tuple((matrix.astype(np.float64), bias) for matrix, bias in layers)
        return cls(facts["features"], arrays[name], facts["bias"], wide)

    def save(self, writer: Writer, name: str) -> None:
        facts = {"features": self.names, "bias": float(self.bias), "layers": len(self.layers)}
        writer.manifest.setdefault("functions", {})[name] = facts
        writer.add(name, self.direct.astype(np.float32))
        for at, (matrix, bias) in enumerate(self.layers):
            writer.add(f"{name}.{at}", matrix.astype(np.float32))
            writer.add(f"{name}.{at}.bias", bias.astype(np.float32))
