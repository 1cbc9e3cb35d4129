"""`confusible check`"""

import gc
import os
import stat
import sys
from argparse import Namespace

import numpy as np

from confusible._cli import reports
from confusible._cli.session import STDIN, Session
from confusible._cli.terminal import plural


def run(arguments: Namespace) -> int:
    gc.set_threshold(200_000)  # checking makes many small objects and few cycles
    np.empty(30 << 20, np.uint8)  # once glibc has freed a block this large, it keeps smaller ones for the next batch
    session = Session(arguments)
    flagged = []
    for checked in session.check(arguments.paths or [STDIN if _piped() or arguments.stdin_filename else "."]):
        if checked.findings:
            flagged.append(checked)
            if arguments.format in reports.BY_FILE:
                session.progress.clear()
                print(*reports.BY_FILE[arguments.format](checked), sep="\n")
    if arguments.format in reports.WHOLE:
        print(reports.WHOLE[arguments.format](flagged))
    elif arguments.format == "text":
        count = sum(len(checked.findings) for checked in flagged)
        print(f"{plural(count, 'finding') if count else 'No findings'} in {plural(session.files, 'file')}.")
    return 2 if session.failed else int(bool(flagged))


def _piped() -> bool:
    try:
        mode = os.fstat(sys.stdin.fileno()).st_mode
    except (AttributeError, OSError, ValueError):
        return False
    return stat.S_ISFIFO(mode) or stat.S_ISREG(mode)
