"""Writing to a terminal or a log, where text from users' files must stay text."""

import os
import re
import sys
import time
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import TextIO

_UNSAFE = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
# CI systems obey "::name::" at the start of a line, and "##[name]" or "##vso[name]" anywhere in it.
_WORKFLOW_COMMAND = re.compile(r"^(\s*:)(?=:\w.*::)|(#)(?=#\w*\[)")
_VIRTUAL_TERMINAL = 4  # a flag of a Windows console's mode


def inert(text: str) -> str:
    """One line, with whatever a terminal or a CI system would obey made visible instead."""
    return _WORKFLOW_COMMAND.sub(lambda match: match[0] + "\\", visible(text))


def visible(text: str) -> str:
    """The same, for a terminal alone."""
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def width(text: str) -> int:
    return sum(0 if unicodedata.combining(one) else 1 + (unicodedata.east_asian_width(one) in "WF") for one in text)


@cache
def _takes_escapes(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":  # a console shows them as text until it is told otherwise
        import ctypes
        import msvcrt

        kernel, mode = ctypes.windll.kernel32, ctypes.c_ulong()
        console = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
        known = kernel.GetConsoleMode(console, ctypes.byref(mode))
        return bool(known and kernel.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL))
    return True


def styled(text: str, code: str) -> str:
    return f"\x1b[{code}m{text}\x1b[0m" if _takes_escapes(sys.stdout) and not os.environ.get("NO_COLOR") else text


def complain(message: str, level: str = "error") -> None:
    with suppress(OSError):  # the terminal may be gone, and there may still be answers to save
        print("\r\x1b[K" * _takes_escapes(sys.stderr) + inert(f"confusible: {level}: {message}"), file=sys.stderr)


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def table(rows: Sequence[Sequence[object]], indent: str = "") -> str:
    """Aligned columns: the first to the left, the others to the right."""
    cells = [[inert("-" if cell is None else str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        indent + "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]).rstrip() for row in cells
    )


class Progress:
    """A line on standard error, once a run has gone on long enough to need one."""

    def __init__(self) -> None:
        self._live = _takes_escapes(sys.stderr)
        self._due = time.monotonic() + (0.5 if self._live else 3)
        self._shown = False

    def show(self, message: str) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + (0.1 if self._live else 5)
            self._shown = True
            sys.stderr.write(f"\r\x1b[K{inert(message)[:79]}" if self._live else inert(message) + "\n")
            sys.stderr.flush()

    def clear(self) -> None:
        if self._live and self._shown:
            self._shown = False
            sys.stderr.write("\r\x1b[K")
            sys.stderr.flush()
