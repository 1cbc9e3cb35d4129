"""Spread work over the cores."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import numpy as np

from confusible._errors import ConfusibleError
from confusible._files.cores import cores

Job = TypeVar("Job")
Result = TypeVar("Result")

_FORKS = sys.platform == "linux"
# Bytes of text that repay starting workers. A forked one starts at once; a spawned one must import everything.
WORTH_SPREADING = 100_000 if _FORKS else 1_000_000


class KilledError(ConfusibleError):
    """A worker died, and all the work that was under way is lost."""


def workers_for(size: int) -> int:
    wanted = 1 + size // WORTH_SPREADING
    return min(cores(), wanted, 61) if wanted > 1 else 1  # Windows allows no more


def tune_memory() -> None:
    """For a process that checks much text and then ends."""
    np.empty(30 << 20, np.uint8)  # once glibc has freed a block this large, it keeps smaller ones for the next batch
    # So these are kept. numpy asks Linux for huge pages under them, which spares later arrays many page faults.
    np.empty(29 << 20, np.uint8), np.empty(29 << 20, np.uint8)


def spread(work: Callable[[Job], Result], jobs: Iterable[Job], size: int) -> Iterator[Result]:
    """Like `map`, for jobs that hold `size` bytes of text in all. Only a few are under way at a time."""
    count = workers_for(size)
    yield from _in_processes(work, jobs, count) if count > 1 else map(work, jobs)


def apart(work: Callable[[Job], Result], job: Job) -> Result:
    """In a process of its own, so that this one outlives it."""
    [result] = _in_processes(work, [job], 1)
    return result


def _in_processes(work: Callable[[Job], Result], jobs: Iterable[Job], count: int) -> Iterator[Result]:
    from concurrent.futures import Future
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(count, get_context("fork" if _FORKS else "spawn"), _start_worker)
    pending: deque[Future[Result]] = deque()
    try:
        for job in jobs:
            pending.append(pool.submit(work, job))
            while pending and (pending[0].done() or len(pending) > 8 * count):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenProcessPool as error:
        raise KilledError("a worker process was killed, perhaps for lack of memory") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave interrupts to the parent, and end when it does, however it does."""
    from multiprocessing import parent_process

    def follow() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()
