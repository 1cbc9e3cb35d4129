"""Parse the command line and run a subcommand. Each is imported only when it is asked for."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from confusible._cli import signals
from confusible._cli.arguments import build_parser
from confusible._cli.terminal import complain, inert
from confusible._errors import ConfusibleError
from confusible._files.globs import is_pattern


def main(argv: Sequence[str] | None = None) -> int:
    arguments: argparse.Namespace = build_parser().parse_args(argv)
    if "paths" in arguments and not arguments.walks_patterns:
        arguments.paths = [found for path in arguments.paths for found in _expanded(path)]
    module, _, function = arguments.run.rpartition(".")
    try:
        return int(getattr(import_module(f"confusible.{module}"), function)(arguments))
    except ConfusibleError as error:
        for line in str(error).split("\n"):
            complain(line)
    except MemoryError:
        complain("there is not enough memory")
    except OSError:
        raise
    except Exception:  # Python's own status would be 1, which means "there are findings"
        import traceback

        print(*map(inert, traceback.format_exc().splitlines()), sep="\n", file=sys.stderr)
        complain("this is a fault in Confusible. Please report it, with the lines above.", "internal error")
    return 2


def _expanded(path: str) -> list[str]:
    """The files that a pattern matches, whether or not git ignores them, as it often does a corpus."""
    if not is_pattern(path):
        return [path]
    from glob import glob

    return sorted(glob(path.replace("[", "[[]"), recursive=True)) or [path]  # noqa: PTH207 - it may be absolute


def run() -> NoReturn:
    # The matrices are small: more threads only spin, and whole files are what is spread over the cores.
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Windows gives a pipe its old code page, which has few of the characters in users' text.
    encoding = "utf-8" if sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING") else None
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=encoding, errors="surrogateescape" if stream is sys.stdin else "backslashreplace"
            )
    gc.set_threshold(50_000)  # importing and checking make many small objects and few cycles
    signals.install()
    try:
        status = main()
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = 130
    except BrokenPipeError:  # as in `confusible check . | head`
        status = 1
    except OSError as error:
        complain(str(error))
        status = 2
    _flush_or_drop()
    gc.freeze()  # or Python looks for cycles among all that is about to go anyway
    sys.exit(signals.exit_status(status))


def _flush_or_drop() -> None:
    """Where the terminal or the pipe has gone, Python's own last flush would fail, and change the exit status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
