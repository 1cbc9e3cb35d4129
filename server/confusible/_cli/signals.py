"""Ctrl+C, a closed terminal and `kill` all interrupt a command in the same way, but never half-way through a change."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

_HANG_UP = getattr(signal, "SIGHUP", None)  # Windows has none


@dataclass
class _State:
    is_held: bool = False
    is_waiting: bool = False  # a signal came while they were held
    ended_by: int | None = None  # a signal other than Ctrl+C's


_state = _State()


def install() -> None:
    """A signal that is ignored, as under `nohup`, stays so."""
    for number in filter(None, (signal.SIGINT, signal.SIGTERM, _HANG_UP)):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _interrupt)


def exit_status(usual: int) -> int:
    return 128 + _state.ended_by if _state.ended_by else usual


@contextmanager
def interrupts(*, held: bool) -> Iterator[None]:
    """A signal that is held raises `KeyboardInterrupt` as soon as they are no longer."""
    before = _state.is_held
    try:
        _hold(held)
        yield
    finally:
        _hold(before)


def _hold(held: bool) -> None:
    _state.is_held = held
    if _state.is_waiting and not held:
        _state.is_waiting = False
        raise KeyboardInterrupt


def _interrupt(number: int, frame: object) -> None:
    if number != signal.SIGINT:
        _state.ended_by = number
    if number == _HANG_UP:  # the shell and the system may each send one
        signal.signal(number, signal.SIG_IGN)
    if not _state.is_held:
        raise KeyboardInterrupt
    _state.is_waiting = True
