"""The loop that tunes the adapter."""

import logging
import time
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np
import torch
from torch import Tensor

from confusible._files.atomic import replacing
from confusible._networks.encoder.windows import Cutter, Window

from ..networks.learning import keep_freed_memory
from .encoder import Encoder
from .lessons import Lesson

WINDOWS_A_STEP = 32

_RATE, _HEAD_RATE, _WARM_UP, _COOLING_SHARE = 5e-4, 2e-3, 80, 0.7
# Real slips teach most once the rest is known, so their share of the lessons rises for the last part of the steps.
_REAL_AT_FIRST, _REAL_AT_LAST, _LAST_PART = 0.14, 0.65, 0.53
_UNMARKED = 0.04  # of the slips in the lessons have no tag, as nobody noticed them
_STEPS_SORTED = 40  # are drawn together, so that each step has windows of one length
_CHECKPOINT_STEPS = 100
_NO_TAG = -1

log = logging.getLogger(__name__)


def tune(
    encoder: Encoder, cutter: Cutter, planted: Sequence[Lesson], real: Sequence[Lesson], steps: int, checkpoint: Path
) -> None:
    """Up to `steps`, from the checkpoint if there is one."""
    keep_freed_memory()
    torch.set_flush_denormal(True)
    groups = [{"params": encoder.layers.parameters()}, {"params": encoder.final.parameters()}]
    optimizer, done = torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.0, fused=True), 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        done = saved["step"]
        encoder.load_state_dict(saved["network"])
        optimizer.load_state_dict(saved["optimizer"])
    recent, since = [], time.monotonic()
    for step, batch in enumerate(islice(_batches(cutter, planted, real, steps), done, steps), start=done + 1):
        pace = min(step / _WARM_UP, 1, (steps + 1 - step) / (_COOLING_SHARE * steps))
        for group, rate in zip(optimizer.param_groups, (_RATE, _HEAD_RATE), strict=True):
            group["lr"] = rate * pace
        optimizer.zero_grad()
        loss = _loss(encoder, batch)
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(encoder.parameters(), 2.0)
        optimizer.step()
        recent.append(loss.item())
        if step % _CHECKPOINT_STEPS == 0 or step == steps:
            each = (time.monotonic() - since) / len(recent)
            log.info("step %d of %d: loss %.3f; %.2f s a step", step, steps, np.mean(recent), each)
            recent, since = [], time.monotonic()
            with replacing(checkpoint) as stream:
                torch.save({"step": step, "network": encoder.state_dict(), "optimizer": optimizer.state_dict()}, stream)


def _loss(encoder: Encoder, batch: Sequence[tuple[Window, list[int]]]) -> Tensor:
    """For each window. A word with no tag may be a slip all the same, so no doubt of one costs without bound."""
    length = max(len(window.pieces) for window, _ in batch)
    pieces, tags = torch.full((len(batch), length), _NO_TAG), torch.full((len(batch), length), _NO_TAG)
    for row, (window, its_tags) in enumerate(batch):
        pieces[row, : len(window.pieces)] = torch.tensor(window.pieces)
        tags[row, list(window.firsts)] = torch.tensor(its_tags)
    logs = encoder(pieces.clamp(min=0), pieces != _NO_TAG)[tags != _NO_TAG].log_softmax(1)
    tags = tags[tags != _NO_TAG]
    kept = torch.log(_UNMARKED + (1 - _UNMARKED) * logs[:, 0].exp())
    # To doubt the right word matters more than to name its sort of slip.
    slipped = (logs[range(len(tags)), tags] + logs[:, 1:].logsumexp(1)) / 2
    return -torch.where(tags == 0, kept, slipped).sum() / len(batch)


def _batches(
    cutter: Cutter, planted: Sequence[Lesson], real: Sequence[Lesson], steps: int
) -> Iterator[Sequence[tuple[Window, list[int]]]]:
    random, size = np.random.default_rng(0), _STEPS_SORTED * WINDOWS_A_STEP
    of_planted, of_real = (_shuffled(some, np.random.default_rng(1)) for some in (planted, real))
    for step in range(0, steps, _STEPS_SORTED):
        count = round(size * (_REAL_AT_FIRST if step < (1 - _LAST_PART) * steps else _REAL_AT_LAST))
        lessons = [*islice(of_real, count), *islice(of_planted, size - count)]
        windows = [(cutter.window(one.words, one.opens, one.closes), one.tags) for one in lessons]
        windows.sort(key=lambda one: len(one[0].pieces))
        yield from (windows[at : at + WINDOWS_A_STEP] for at in WINDOWS_A_STEP * random.permutation(_STEPS_SORTED))


def _shuffled(lessons: Sequence[Lesson], random: np.random.Generator) -> Iterator[Lesson]:
    while True:
        yield from (lessons[at] for at in random.permutation(len(lessons)).tolist())
