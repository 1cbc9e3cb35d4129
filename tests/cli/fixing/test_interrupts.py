"""`fix` loses no answer and leaves no litter, however it is stopped."""

import os
import re
import select
import signal
import subprocess
import sys

import pytest

from confusible._baseline.file import NAME
from tests.cli.support import posix, write
from tests.support import COMMAND, OTHER_SLIP, SLIP

pytestmark = posix

TEXT = f"{SLIP}\n\n{OTHER_SLIP}\n\n{SLIP}\n"
SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"]
# It gets the signal while the new text of b.md is still in a file of its own.
SIGNALLED_IN_A_WRITE = """
import os, pathlib, signal, sys
from confusible._cli.main import run
number, fsync = signal.Signals[sys.argv.pop()], os.fsync
signal.signal(number, signal.SIG_DFL)
def signalling(descriptor):
    if any(pathlib.Path().glob(".b.md.*")):
        signal.raise_signal(number)
    fsync(descriptor)
os.fsync = signalling
run()
"""


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("how", [*SIGNALS, "closed", "closed, with no signal"])
def test_the_answers_so_far_are_kept(tmp_path, how):
    import fcntl
    import pty
    import termios

    def own_the_terminal():
        for name in SIGNALS:
            signal.signal(signal.Signals[name], signal.SIG_DFL)
        if how == "closed":
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)

    write(tmp_path, {"a.md": TEXT})
    ours, theirs = pty.openpty()
    place = {"cwd": tmp_path, "stdin": theirs, "stdout": theirs, "stderr": theirs, "start_new_session": True}
    with (
        os.fdopen(ours, "r+b", 0) as terminal,
        subprocess.Popen([*COMMAND, "fix"], **place, preexec_fn=own_the_terminal) as fix,
    ):
        os.close(theirs)
        try:
            for awaited, typed in [(b"(1/3)", b"y"), (b"(2/3)", b"r"), (b"(3/3)", b"")]:
                seen = b""
                while awaited not in seen:
                    assert select.select([terminal], [], [], 60)[0], seen
                    seen += terminal.read(4096)
                terminal.write(typed)
            if how in SIGNALS:
                fix.send_signal(signal.Signals[how])
            else:
                terminal.close()
            status = fix.wait(60)
        finally:
            fix.kill()
    assert (tmp_path / "a.md").read_text() == TEXT.replace("then", "than", 1)
    assert "[form]" in (tmp_path / NAME).read_text() and names_in(tmp_path) == [NAME, "a.md"]
    assert status == {"SIGINT": 1, "SIGTERM": 143, "SIGHUP": 129}.get(how, status) > 0


@pytest.mark.parametrize("name", SIGNALS)
def test_yes_ends_the_file_that_it_is_writing_and_names_those_that_it_changed(tmp_path, name):
    files = ["a.md", "b.md", "c.md"]
    write(tmp_path, dict.fromkeys(files, SLIP))
    command = [sys.executable, "-c", SIGNALLED_IN_A_WRITE, "fix", "--yes", name]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 128 + signal.Signals[name] and names_in(tmp_path) == files
    assert ["than" in (tmp_path / file).read_text() for file in files] == [True, True, False]
    assert re.findall(r"confusible: note: (.*)", run.stderr) == [
        "a.md: changed",
        "b.md: changed",
        "interrupted. Only the 2 files above changed.",
    ]
