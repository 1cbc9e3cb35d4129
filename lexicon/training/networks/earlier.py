"""Set a network to the weights of an earlier release, so that its training goes on from there."""

from pathlib import Path

import numpy as np
import torch
from torch import nn

from confusible._arrays import Floats
from confusible._model.container import Container, open_container
from confusible._model.vocabulary import ABSENT, Vocabulary
from confusible._networks.readers import SPARE_ROWS
from confusible._networks.weights import rows

from .learning import SIDES
from .vectors import Table


def copy_weights(earlier: Container, network: nn.Module) -> dict[str, Floats]:
    """The reverse of `learning.export`, but for the word vectors. Gives all the arrays."""
    arrays = {
        name: rows(earlier, name) if f"{name}.scale" in earlier.arrays else np.array(array)
        for name, array in earlier.arrays.items()
    }
    for side, suffix in SIDES:
        arrays[f"readers.weight_ih_{suffix}"] = arrays[f"{side}.input"]
        arrays[f"readers.weight_hh_{suffix}"] = arrays[f"{side}.state"]
        arrays[f"readers.bias_ih_{suffix}"] = arrays[f"readers.bias_hh_{suffix}"] = arrays[f"{side}.bias"] / 2
    with torch.no_grad():
        for name, weight in network.named_parameters():
            weight.copy_(torch.from_numpy(arrays[name.removesuffix(".weight")]))
    return arrays


def start_from(path: Path, network: nn.Module, words: list[str]) -> None:
    """The vocabulary may differ, but not the layers' sizes."""
    earlier = open_container(path)
    arrays = copy_weights(earlier, network)
    ids = Vocabulary(earlier.arrays["vocabulary"]).ids(words)
    known = np.flatnonzero(ids != ABSENT)
    for name, table in network.named_children():
        if isinstance(table, Table):
            spare = np.arange(SPARE_ROWS if name == "inputs" else 0)
            table.match(np.append(spare, known + len(spare)), arrays[name][np.append(spare, ids[known] + len(spare))])
