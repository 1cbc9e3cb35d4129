"""Parse the command line and run a subcommand. Each is imported only when it is asked for."""

import argparse
import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from confusible._cli.arguments import build_parser
from confusible._cli.terminal import complain
from confusible._errors import ConfusibleError


def main(argv: Sequence[str] | None = None) -> int:
    arguments: argparse.Namespace = build_parser().parse_args(argv)
    module, _, function = arguments.run.rpartition(".")
    try:
        return int(getattr(import_module(f"confusible.{module}"), function)(arguments))
    except ConfusibleError as error:
        for line in str(error).split("\n"):
            complain(line)
        return 2


def run() -> NoReturn:
    # The matrices are small: more threads only spin, and whole files are what is spread over the cores.
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))  # so that partial files are removed
    try:
        status = main()
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = 130
    except BrokenPipeError:  # as in `confusible check . | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 1
    except OSError as error:
        complain(str(error))
        status = 2
    sys.exit(status)
