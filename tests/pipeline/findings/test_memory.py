"""Where memory runs out, one line names the file, and the other files are still checked."""

import os
import signal
import sys

import pytest

from confusible._checking.engine import Engine
from confusible._pipeline.findings import workers
from tests.cli.support import paths, write
from tests.support import SLIP

FILES = {"a.md": f"One. {SLIP}", "big.md": "Huge.", "c.md": f"Two. {SLIP}"}


def fail_on_the_big_file(monkeypatch, fail):
    examine = Engine.examine

    def examining(engine, passages):
        if any("Huge" in one.text for one in passages):
            fail()
        return examine(engine, passages)

    monkeypatch.setattr(Engine, "examine", examining)


@pytest.mark.parametrize(("names", "flagged"), [(["big.md"], []), (list(FILES), ["a.md", "c.md"])])
def test_memory_is_refused(cli, tmp_path, monkeypatch, names, flagged):
    write(tmp_path, FILES)
    fail_on_the_big_file(monkeypatch, lambda: bytearray(sys.maxsize // 2))
    run = cli("check", "--format", "json", *names)
    assert run.err.splitlines() == ["confusible: error: big.md: there is not enough memory to check this file"]
    assert run.status == 2 and paths(run) == flagged


@pytest.mark.skipif(sys.platform != "linux", reason="only a forked worker has the test's patches")
def test_a_worker_is_killed(cli, tmp_path, monkeypatch):
    write(tmp_path, FILES)
    own = os.getpid()
    fail_on_the_big_file(monkeypatch, lambda: os.getpid() == own or signal.raise_signal(signal.SIGKILL))
    monkeypatch.setattr(workers, "workers_for", lambda size: 2)
    run = cli("check", "--format", "json", ".")
    assert run.err.splitlines() == [
        "confusible: error: big.md: a worker process was killed, perhaps for lack of memory"
    ]
    assert run.status == 2 and paths(run) == ["a.md", "c.md"]
