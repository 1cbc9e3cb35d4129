"""A matrix that does not learn, multiplied in the quickest way that the processor has."""

import shutil
from collections.abc import Callable
from functools import cache
from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

from .learning import PRECISION

_CAN = torch.cpu.get_capabilities()
# Without bfloat16, bytes are two or three times as quick as float32, where the processor can multiply them.
_IN_BYTES = torch.float32 == PRECISION and bool(_CAN.get("avx2"))
_MATRIX_LEVELS = 127 if _CAN.get("avx512_vnni") else 63  # without VNNI, a sum of two products must fit in 16 bits
_ZERO = 128  # inputs are bytes with no sign


def _rounded(rows: Tensor, evened: Tensor, levels: int) -> tuple[Tensor, Tensor]:
    """Whole numbers up to `levels`, and a scale for each row."""
    rows = rows * evened
    scales = rows.abs().amax(1, keepdim=True).clamp(min=1e-20) / levels
    return (rows * (1 / scales)).round(), scales


def _as_bytes(inputs: Tensor, evened: Tensor) -> tuple[Tensor, Tensor]:
    rows, scales = _rounded(inputs, evened, _ZERO - 1)
    return (rows + _ZERO).to(torch.uint8), scales


@cache
def _fused(steps: Callable[..., Any]) -> Callable[..., Any]:
    return torch.compile(steps, dynamic=True) if shutil.which("g++") else steps


def evening(inputs: Tensor) -> Tensor:
    """[unit] A few of RoBERTa's inputs are far larger than the rest. These factors move half of that to the matrix."""
    sizes = inputs.square().mean(0).clamp(min=1e-30).pow(0.25)
    return (sizes.median() / sizes).clamp(max=1)


class _InBytes:
    def __init__(self, matrix: Tensor, offsets: Tensor, inputs: Tensor) -> None:
        self._evened = evening(inputs)
        rows, scales = _rounded(matrix, 1 / self._evened, _MATRIX_LEVELS)
        packed = torch.ops.onednn.qlinear_prepack(rows.to(torch.int8).contiguous(), list(inputs.shape))
        self._matrix, self._offsets = (packed, scales.flatten(), torch.zeros(len(rows), dtype=torch.long)), offsets

    def __call__(self, inputs: Tensor) -> Tensor:
        rows, scales = _fused(_as_bytes)(inputs.detach().contiguous(), self._evened)
        sums = torch.ops.onednn.qlinear_pointwise(
            rows, 1.0, _ZERO, *self._matrix, None, 1.0, 0, torch.float32, "none", [], ""
        )
        return torch.addcmul(self._offsets, sums, scales, out=sums)


class _Product(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, inputs: Tensor, frozen: "Frozen") -> Tensor:
        context.frozen = frozen
        frozen.forwards = frozen.forwards or _InBytes(frozen.matrix, frozen.offsets, inputs)
        return frozen.forwards(inputs)

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> tuple[Tensor, None]:
        frozen, matrix = context.frozen, context.frozen.matrix.T
        frozen.backwards = frozen.backwards or _InBytes(matrix, torch.zeros(len(matrix)), gradients[0])
        return frozen.backwards(gradients[0]), None


class Frozen(nn.Module):
    def __init__(self, matrix: Tensor, offsets: Tensor) -> None:
        super().__init__()
        self.matrix, self.offsets = matrix.detach().to(PRECISION), offsets.detach().to(PRECISION)
        self.forwards: _InBytes | None = None
        self.backwards: _InBytes | None = None

    def forward(self, inputs: Tensor) -> Tensor:
        if not _IN_BYTES:
            return functional.linear(inputs, self.matrix, self.offsets)
        outputs: Tensor = _Product.apply(inputs.flatten(0, -2), self)  # type: ignore[no-untyped-call]
        return outputs if inputs.dim() == 2 else outputs.view(*inputs.shape[:-1], -1)
