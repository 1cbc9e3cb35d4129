"""Muon (Jordan and others, 2024): momentum, with each matrix's update made nearly orthogonal.

PyTorch's own always works in bfloat16, which on a processor without it costs more than all the rest of a step.
"""

import math
from typing import Any

import torch
from torch import Tensor

_MOMENTUM = 0.95
_QUINTIC, _ROUNDS = (3.4445, -4.7750, 2.0315), 5  # a polynomial that pushes every singular value towards 1
_TYPICAL_ADAM_UPDATE = 0.2  # its root mean square. Matching that lets the two share their rates


class Muon(torch.optim.Optimizer):
    def __init__(self, matrices: list[torch.nn.Parameter], decay: float, precision: torch.dtype) -> None:
        super().__init__(matrices, {"lr": 0.0})
        self._decay, self._precision = decay, precision

    @torch.no_grad()
    def step(self, closure: Any = None) -> Any:
        group = self.param_groups[0]
        for matrix in group["params"]:
            trend = self.state[matrix].setdefault("trend", torch.zeros_like(matrix)).lerp_(matrix.grad, 1 - _MOMENTUM)
            update = _orthogonal(matrix.grad.lerp(trend, _MOMENTUM).to(self._precision))
            matrix.mul_(1 - group["lr"] * self._decay)
            matrix.sub_(update, alpha=group["lr"] * _TYPICAL_ADAM_UPDATE * math.sqrt(max(matrix.shape)))


def _orthogonal(matrix: Tensor) -> Tensor:
    if len(matrix) > matrix.shape[1]:
        return _orthogonal(matrix.T).T
    linear, cubic, quintic = _QUINTIC
    matrix = matrix / (matrix.norm() + 1e-7)
    for _ in range(_ROUNDS):
        square = matrix @ matrix.T
        matrix = torch.addmm(
            matrix, torch.addmm(square, square, square, beta=cubic, alpha=quintic), matrix, beta=linear
        )
    return matrix
