"""RoBERTa in PyTorch, frozen, with an adapter of low rank on each of its matrices and a head that tags each piece."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

from confusible._model.container import open_container, write_container
from confusible._networks.encoder.layout import EMBEDDINGS, EPSILON, FIRST_POSITION, HEADS, LAYERS, MATRICES, layer_name
from confusible._networks.encoder.windows import Window
from confusible._networks.tagger import TAGS

from ..networks.frozen import Frozen, evening
from ..networks.learning import PRECISION

_RANK, _SCALE = 16, 2.0
_AT_FIRST = -5.0  # the score of each tag but `keep`


class Adapted(nn.Module):
    def __init__(self, matrix: Tensor, bias: Tensor) -> None:
        super().__init__()
        self._frozen = Frozen(matrix, bias)
        self.down = nn.Parameter(torch.randn(_RANK, matrix.shape[1]) / (3 * matrix.shape[1]) ** 0.5)
        self.up = nn.Parameter(torch.zeros(matrix.shape[0], _RANK))
        self.evened = torch.ones(matrix.shape[1])

    def forward(self, inputs: Tensor) -> Tensor:
        if not self.training:
            self.evened = evening(inputs.float())
        low = inputs @ self.down.to(PRECISION).T
        return torch.as_tensor(self._frozen(inputs)).addmm_(low, self.up.to(PRECISION).T, alpha=_SCALE)


class Encoder(nn.Module):
    def __init__(self, weights: Path) -> None:
        super().__init__()
        stored = load_file(weights)

        def joined(layer: int, parts: tuple[str, ...], what: str) -> Tensor:
            return torch.cat([stored[f"{layer_name(layer)}.{part}.{what}"] for part in parts])

        self.layers = nn.ModuleList(
            nn.ModuleDict(
                {name: Adapted(joined(at, of, "weight"), joined(at, of, "bias")) for name, of in MATRICES.items()}
            )
            for at in range(LAYERS)
        )
        self._frozen = {name: one for name, one in stored.items() if "LayerNorm" in name or EMBEDDINGS in name}
        self.final = nn.Linear(self._frozen[f"{EMBEDDINGS}.LayerNorm.bias"].shape[0], len(TAGS))
        with torch.no_grad():
            self.final.weight.zero_()
            self.final.bias.copy_(torch.tensor([0.0] + [_AT_FIRST] * (len(TAGS) - 1)))

    def forward(self, pieces: Tensor, used: Tensor) -> Tensor:
        """[window, piece] -> [window, piece, tag]. `used` marks the pieces that are no padding."""
        count, length = pieces.shape
        words, places, types = (
            self._frozen[f"{EMBEDDINGS}.{name}_embeddings.weight"] for name in ("word", "position", "token_type")
        )
        states = words[pieces] + places[FIRST_POSITION : FIRST_POSITION + length] + types[0]
        states = self._normal(states.flatten(0, 1).to(PRECISION), EMBEDDINGS)
        hidden = torch.zeros(count, 1, 1, length).masked_fill_(~used[:, None, None], -torch.inf).to(PRECISION)
        for at, layer in enumerate(self.layers):
            assert isinstance(layer, nn.ModuleDict)
            queries, keys, values = layer["asking"](states).view(count, length, 3, HEADS, -1).permute(2, 0, 3, 1, 4)
            shares = (queries @ keys.transpose(2, 3) * queries.shape[3] ** -0.5 + hidden).softmax(3)
            heard = (shares @ values).transpose(1, 2).reshape(count * length, -1)
            states = self._normal(layer["mixing"](heard) + states, f"{layer_name(at)}.attention.output")
            thought = layer["narrowing"](functional.gelu(layer["widening"](states)))
            states = self._normal(thought + states, f"{layer_name(at)}.output")
        return torch.as_tensor(self.final(states.float())).view(count, length, -1)

    def _normal(self, states: Tensor, name: str) -> Tensor:
        weight, bias = (self._frozen[f"{name}.LayerNorm.{part}"] for part in ("weight", "bias"))
        return functional.layer_norm(states, weight.shape, weight, bias, EPSILON)

    def restore(self, path: Path) -> None:
        """From what `export` wrote."""
        arrays = open_container(path).arrays
        with torch.no_grad():
            for name, weight in self.named_parameters():
                array = arrays[name] if name.startswith("final") else arrays[name] * arrays[f"{name}.scale"]
                weight.copy_(torch.tensor(array.T / _SCALE if name.endswith("up") else array))

    def export(self, path: Path, windows: Sequence[Window]) -> None:
        """The adapter's matrices become bytes, with a scale for each of their few rows.

        `windows` show which inputs of each matrix are large, so that the checker can round those with less loss.
        """
        length = min(len(one.pieces) for one in windows)
        pieces = torch.tensor([[*one.pieces[: length - 1], one.pieces[-1]] for one in windows])
        with torch.no_grad():
            self.eval()(pieces, pieces >= 0)
        with write_container(path, "adapter") as writer:
            for name, part in self.named_modules():
                if isinstance(part, Adapted):
                    writer.add(f"{name}.evened", part.evened.numpy())
            for name, weight in self.named_parameters():
                array = weight.detach().numpy()
                if name.startswith("final"):
                    writer.add(name, array)
                    continue
                array = _SCALE * array.T if name.endswith("up") else array
                scales = np.maximum(np.abs(array).max(axis=1, keepdims=True), 1e-9) / 127
                writer.add(name, np.round(array / scales).astype(np.int8))
                writer.add(f"{name}.scale", scales)
