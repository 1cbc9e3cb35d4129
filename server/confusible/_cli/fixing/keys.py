"""Answers: single keys at a terminal, and whole lines from a pipe."""

import os
import sys
from contextlib import suppress

from confusible._cli.terminal import inert

_ESCAPE = b"\x1b"
_ESCAPE_PAUSE = 0.05  # seconds within which the rest of an arrow key's sequence arrives
_INTERRUPT, _ENDS = "\x03", ("", "\x04", "\x1a")


def at_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def read_line(prompt: str) -> str:
    line = input(prompt).strip()
    if not sys.stdin.isatty():  # a terminal would have shown it
        print(inert(line))
    return line


def read_answer(prompt: str) -> str:
    """In lower case. Raises `EOFError` or `KeyboardInterrupt` if none will come."""
    if not at_terminal():
        return read_line(prompt).lower()
    key = _read_key(prompt)
    if key == _INTERRUPT:
        raise KeyboardInterrupt
    if key in _ENDS:
        raise EOFError
    print(key if key.isprintable() else "")
    return key.lower()


if sys.platform == "win32":

    def _read_key(prompt: str) -> str:
        import msvcrt

        print(prompt, end="", flush=True)
        while (key := msvcrt.getwch()) in "\0\xe0" or key.isspace():
            if not key.isspace():
                msvcrt.getwch()  # the second half of an arrow key
        return key

else:

    def _read_key(prompt: str) -> str:
        import termios
        import tty
        from select import select

        terminal = sys.stdin.fileno()
        before = None
        try:
            before = termios.tcgetattr(terminal)
            tty.setcbreak(terminal, termios.TCSANOW)
            print(prompt, end="", flush=True)
            while (key := os.read(terminal, 1)) == _ESCAPE or key.isspace():
                # The up arrow ends in "A", which must not be taken for "all".
                while key == _ESCAPE and select([terminal], [], [], _ESCAPE_PAUSE)[0] and os.read(terminal, 64):
                    pass
            return key.decode(errors="replace")
        except termios.error as error:  # the terminal was closed
            raise EOFError from error
        finally:
            if before:
                with suppress(termios.error):
                    termios.tcsetattr(terminal, termios.TCSANOW, before)
