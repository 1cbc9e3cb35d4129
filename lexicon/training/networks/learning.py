"""The loop that trains the networks, and the file that each is saved in."""

import ctypes
import logging
import platform
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from confusible._arrays import Floats
from confusible._files.atomic import replacing
from confusible._model.container import write_container
from confusible._model.vocabulary import Vocabulary

from ..text.sentences import COLUMNS, ROWS
from .muon import Muon
from .vectors import Table, Used

# Without the processor's own bfloat16, PyTorch emulates it, several times slower than float32.
_NATIVE_BFLOAT16 = any(torch.cpu.get_capabilities().get(name) for name in ("avx512_bf16", "amx_bf16", "bf16"))
PRECISION = torch.bfloat16 if _NATIVE_BFLOAT16 else torch.float32

BATCHES_A_STEP = 2
SIDES = (("left", "l0"), ("right", "l0_reverse"))  # our name for each LSTM, and PyTorch's

_MATRIX_RATE, _VECTOR_RATE, _DECAY = 0.003, 0.002, 0.03
_WARM_UP, _COOLING_SHARE = 100, 0.5
_CHECKPOINT_STEPS = 100
# A trained network goes on more gently. Its first steps only measure the gradients, and stand for so many times more.
_TRAINED_PACE, _SETTLING_STEPS, _SETTLING_TIMES = 0.6, 40, 25
_MALLOC_OPTIONS = {-1: 2**31 - 1, -4: 0, -8: 1}  # M_TRIM_THRESHOLD, M_MMAP_MAX and M_ARENA_MAX

# For a batch's number: the loss to lower, then any others to log. It notes the word vectors that it looked up.
Losses = Callable[[int, list[Used]], tuple[Tensor, ...]]

log = logging.getLogger(__name__)


def mixed_precision() -> torch.autocast:
    return torch.autocast("cpu", torch.bfloat16, enabled=torch.bfloat16 == PRECISION)


def keep_freed_memory() -> None:
    """glibc gives each large array back to the system, and to fault it in again takes a third of a step."""
    if platform.libc_ver()[0] == "glibc":
        for option, value in _MALLOC_OPTIONS.items():
            ctypes.CDLL(None).mallopt(option, value)


def learn(network: nn.Module, losses_of: Losses, steps: int, checkpoint: Path | None, trained: bool = False) -> None:
    """Train up to `steps`, from the checkpoint if there is one. `trained` says that the weights are not random."""
    torch.set_num_threads(1)
    keep_freed_memory()
    matrices = [weight for name, weight in network.named_parameters() if "weight" in name]
    vectors = [weight for name, weight in network.named_parameters() if "weight" not in name]
    weights = matrices + vectors
    optimizers = [
        (Muon(matrices, _DECAY, PRECISION), _MATRIX_RATE),
        (torch.optim.Adam(vectors, betas=(0.9, 0.99)), _VECTOR_RATE),
    ]
    done = 0
    if checkpoint and checkpoint.exists():
        saved = torch.load(checkpoint)
        done = saved["step"]
        network.load_state_dict(saved["network"])
        for (optimizer, _), state in zip(optimizers, saved["optimizers"], strict=True):
            optimizer.load_state_dict(state)

    def gradients(number: int) -> tuple[list[Used], tuple[Tensor, ...], list[float]]:
        torch.set_flush_denormal(True)
        used: list[Used] = []
        losses = losses_of(number, used)
        found = torch.autograd.grad(losses[0], weights + [part.vectors for part in used])
        return used, found, [loss.item() for loss in losses]

    recent, since = [], time.monotonic()
    # A thread for each batch uses two cores far better than PyTorch's own threads do on matrices this small.
    with ThreadPoolExecutor(BATCHES_A_STEP) as pool:
        for step in range(done + 1, steps + 1):
            warm = step / min(_WARM_UP, steps / 10)
            pace = min(warm, 1, (steps + 1 - step) / (_COOLING_SHARE * steps))
            if trained:
                pace *= _TRAINED_PACE * (step > _SETTLING_STEPS)
            results = list(pool.map(gradients, range((step - 1) * BATCHES_A_STEP, step * BATCHES_A_STEP)))
            for place, weight in enumerate(weights):
                weight.grad = torch.stack([found[place] for _, found, _ in results]).mean(0)
            for optimizer, rate in optimizers:
                optimizer.param_groups[0]["lr"] = rate * pace
            stepping = pool.map(lambda pair: pair[0].step(), optimizers)
            for used, found, losses in results:
                for part, gradient in zip(used, found[len(weights) :], strict=True):
                    part.table.step(part.rows, gradient, pace)
                recent.append(losses)
            list(stepping)
            if trained and step == _SETTLING_STEPS:
                for table in network.modules():
                    if isinstance(table, Table):
                        table.settle(_SETTLING_TIMES)
            if step % _CHECKPOINT_STEPS == 0 or step == steps:
                speed = len(recent) * ROWS * COLUMNS / (time.monotonic() - since)
                log.info("step %d of %d: losses %s; %.0f tokens/s", step, steps, np.mean(recent, 0).round(4), speed)
                recent, since = [], time.monotonic()
                if checkpoint:
                    states = [optimizer.state_dict() for optimizer, _ in optimizers]
                    with replacing(checkpoint) as stream:
                        torch.save({"step": step, "network": network.state_dict(), "optimizers": states}, stream)


def export(network: nn.Module, vocabulary: Vocabulary | None, tables: Mapping[str, Floats], path: Path) -> None:
    """Write a network's weights and its other `tables`. A matrix becomes bytes, with a scale for each row."""
    arrays = {name: value.detach().numpy() for name, value in network.named_parameters()}
    for side, suffix in SIDES:
        arrays[f"{side}.input"] = arrays.pop(f"readers.weight_ih_{suffix}")
        arrays[f"{side}.state"] = arrays.pop(f"readers.weight_hh_{suffix}")
        arrays[f"{side}.bias"] = arrays.pop(f"readers.bias_ih_{suffix}") + arrays.pop(f"readers.bias_hh_{suffix}")
    with write_container(path, path.stem) as writer:
        if vocabulary is not None:
            writer.add("vocabulary", vocabulary.data)
        for name, array in (arrays | dict(tables)).items():
            if array.ndim == 1:
                writer.add(name, array)
            else:
                levels = 31 if name in tables else 127  # word vectors lose nothing at six bits
                scales = np.maximum(np.abs(array).max(axis=1, keepdims=True), 1e-9) / levels
                writer.add(name.removesuffix(".weight"), np.round(array / scales).astype(np.int8))
                writer.add(name.removesuffix(".weight") + ".scale", scales)
